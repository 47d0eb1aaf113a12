//! Bézout identities and partial fractions (SPEC section B).

use super::*;

/// The problem is a and b; the answer is g, u and v.
pub type BezoutProof = Proof<[Element; 2], [Element; 3]>;

pub(super) fn bezout(ring: &Ring, show: Printer, proof: &BezoutProof) -> Check<String> {
    let ([a, b], [g, u, v]) = (&proof.problem, &proof.answer);
    [a, b, u, v].into_iter().try_for_each(|element| ring.element(element))?;
    require(ring.dot([(u, a), (v, b)]) == *g, "B1", "u·a + v·b is not the gcd")?;
    require(divides(ring, g, a) && divides(ring, g, b), "B2", "the gcd is not normalised or no common divisor")?;
    let [a, b, g, u, v] = [a, b, g, u, v].map(|element| show.element(element));
    Ok(format!("({u})·({a}) + ({v})·({b}) = {g},\nthe greatest common divisor of {a} and {b}."))
}

/// The problem is a numerator and a denominator. The answer is the whole part and, for each base, the numerators over
/// its powers 1, 2, …. For polynomials the witness shows that the bases have distinct roots.
pub type ApartProof = Proof<[Element; 2], (Element, Vec<(Element, Vec<Element>)>), Option<Independence>>;

pub(super) fn apart(ring: &Ring, show: Printer, proof: &ApartProof) -> Check<String> {
    let ([numerator, denominator], (whole, parts)) = (&proof.problem, &proof.answer);
    [numerator, denominator, whole].into_iter().try_for_each(|element| ring.element(element))?;
    require(ring.is_regular(denominator), "B3", "the denominator may be a zero divisor")?;
    match (ring, &proof.witness) {
        (Ring::Polynomials(field, _), Some(witness)) if is_artinian(field) => {
            square_free(field, parts.iter().map(|(base, _)| base).collect(), witness)?;
        }
        _ => suits(*ring == Ring::Integers)?,
    }
    let (mut top, mut bottom) = (whole.clone(), ONE.clone());
    for (base, numerators) in parts {
        numerators.iter().chain([base]).try_for_each(|element| ring.element(element))?;
        let is_new = || less(&ONE, base) && gcd(bottom.parts().0, base.parts().0) == *ONE.parts().0;
        require(*ring != Ring::Integers || is_new(), "B4", "a base is below 2 or shares a divisor with another")?;
        let is_reduced = |c| remainder(ring, c, base).as_ref() == Some(c);
        require(!numerators.is_empty() && numerators.iter().all(is_reduced), "B5", "numerators are missing or large")?;
        let earlier = bottom.clone();
        for c in numerators {
            (top, bottom) = (ring.dot([(&top, base), (c, &earlier)]), ring.multiply(&bottom, base));
        }
    }
    require(ring.multiply(&top, denominator) == ring.multiply(numerator, &bottom), "B6", "the sum is another")?;
    let [top, bottom, whole] = [numerator, denominator, whole].map(|element| show.element(element));
    let parts = show.list(parts, |(base, tops)| format!("{} over {}", show.elements(tops), show.element(base)));
    Ok(format!("({top})/({bottom})\nis {whole} plus reduced numerators over powers 1, 2, … of coprime bases: {parts}."))
}
