//! Bézout identities and partial fractions (SPEC section B).

use super::{
    Element, Independence, Integers, ONE, Polynomials, Proof, Ring, Statement,
    coprime::square_free,
    gcd, is_artinian, less, mapped,
    printer::sum,
    remainders::{divides, is_reduced},
    require, suits,
};

/// The problem is a and b; the answer is g, u and v.
pub type BezoutProof = Proof<[Element; 2], [Element; 3]>;

pub fn bezout(ring: &Ring, proof: &BezoutProof) -> Statement {
    let [a, b] = &proof.problem;
    let [g, u, v] = &proof.answer;
    ring.elements([a, b, u, v])?;
    require(
        ring.dot([(u, a), (v, b)]) == *g,
        "B1: u·a + v·b is not the gcd",
    )?;
    require(
        divides(ring, g, a) && divides(ring, g, b),
        "B2: the gcd is not normalised or no common divisor",
    )?;
    let [a, b, g, u, v] = [a, b, g, u, v].map(|element| ring.print(element));
    Ok(format!(
        "({u})·({a}) + ({v})·({b}) = {g},\nthe greatest common divisor of {a} and {b}."
    ))
}

arrays! {
    struct Part {
        base: Element,
        /// Over the base's powers 1, 2, ….
        numerators: Vec<Element>,
    }

    struct PartialFractions {
        whole: Element,
        parts: Vec<Part>,
    }
}

/// The problem is a numerator and a denominator. For polynomials, the witness
/// shows that the bases have distinct roots.
pub type ApartProof = Proof<[Element; 2], PartialFractions, Option<Independence>>;

pub fn apart(ring: &Ring, proof: &ApartProof) -> Statement {
    let [numerator, denominator] = &proof.problem;
    let PartialFractions { whole, parts } = &proof.answer;
    ring.elements([numerator, denominator, whole])?;
    require(
        ring.is_regular(denominator),
        "B3: the denominator may be a zero divisor",
    )?;
    match (ring, &proof.witness) {
        (Polynomials(field, _), Some(witness)) if is_artinian(field) => {
            square_free(field, mapped(parts, |part| &part.base), witness)?;
        }
        _ => suits(*ring == Integers)?,
    }

    // The sum so far is top/bottom.
    let mut top = whole.clone();
    let mut bottom = ONE;
    let mut terms = ring.terms(whole, "");
    for Part { base, numerators } in parts {
        ring.elements(numerators.iter().chain([base]))?;
        let is_coprime = || gcd(bottom.numerator(), base.numerator()) == *ONE.numerator();
        require(
            *ring != Integers || (less(&ONE, base) && is_coprime()),
            "B4: a base is below 2 or shares a divisor with another",
        )?;
        require(
            !numerators.is_empty() && numerators.iter().all(|c| is_reduced(ring, c, base)),
            "B5: numerators are missing or large",
        )?;
        let earlier = bottom.clone();
        for (power, c) in (1usize..).zip(numerators) {
            top = ring.dot([(&top, base), (c, &earlier)]);
            bottom = ring.multiply(&bottom, base);
            if !c.is_zero() {
                terms.push(format!(
                    "({})/({})^{power}",
                    ring.print(c),
                    ring.print(base)
                ));
            }
        }
    }
    require(
        ring.multiply(&top, denominator) == ring.multiply(numerator, &bottom),
        "B6: the sum is another",
    )?;
    Ok(format!(
        "({})/({})\n= {},\nin partial fractions with coprime bases and reduced numerators.",
        ring.print(numerator),
        ring.print(denominator),
        sum(terms)
    ))
}
