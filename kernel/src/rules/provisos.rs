//! Parameters: polynomials, some of which may be divided by (SPEC section Q).
//!
//! With the provisos p₁, p₂, …, the element [n, e₁, e₂, …] is n·p₁^e₁·p₂^e₂ ⋯.
//! Only units pass as regular, so the rules for Artinian rings apply as they
//! are, and what they prove survives putting values for the parameters.

use super::{
    Element, Integers, ONE, Rationals, Residues, Ring, Statement, ZERO, format_2, gather,
    reciprocal, require, suits,
};

/// a/b, if long division finds that it is a polynomial.
pub fn quotient(ring: &Ring, a: &Element, b: &Element) -> Option<Element> {
    let Some(base) = ring.base() else {
        return (*ring == Rationals || *b == ONE).then(|| ring.multiply(a, &reciprocal(b)));
    };
    let mut rest = a.clone();
    let mut whole = ZERO;
    while rest != ZERO {
        let shift = rest.degree().checked_sub(b.degree())?;
        let term = Element::monomial(&quotient(base, rest.leading(), b.leading())?, shift);
        rest = ring.subtract(&rest, &ring.multiply(&term, b));
        whole = ring.add(&whole, &term);
    }
    Some(whole)
}

/// The sum of the products.
pub fn sum(base: &Ring, provisos: &[Element], products: &[[Element; 2]]) -> Element {
    let parts = |k| {
        products
            .iter()
            .map(move |[a, b]| (a.coefficient(k), b.coefficient(k)))
    };
    // Each proviso's least power is set aside, and the rest is multiplied out.
    let mut numerators = gather(parts(0).map(|(a, b)| base.multiply(a, b)));
    let mut sum = vec![ZERO];
    for (k, proviso) in (1..).zip(provisos) {
        let exponents = parts(k).map(|(a, b)| Integers.add(a, b));
        let Some(least) = exponents.clone().min() else {
            return ZERO;
        };
        sum.push(least);
        for (numerator, mut exponent) in numerators.iter_mut().zip(exponents) {
            while exponent != sum[k] {
                *numerator = base.multiply(numerator, proviso);
                exponent = Integers.subtract(&exponent, &ONE);
            }
        }
    }
    sum[0] = base.horner(numerators.iter(), &ONE);
    if sum[0] == ZERO {
        return ZERO;
    }
    for (k, proviso) in (1..).zip(provisos) {
        while let Some(smaller) = quotient(base, &sum[0], proviso) {
            sum[0] = smaller;
            sum[k] = Integers.add(&sum[k], &ONE);
        }
    }
    Element::polynomial(sum)
}

/// The ring at the bottom of the tower, or the first with provisos.
fn ground(ring: &Ring) -> &Ring {
    ring.base().map_or(ring, ground)
}

/// If the ring has provisos, demands proper ones and a claim that survives
/// putting values for the parameters. Says for which values it does.
pub fn scope(ring: &Ring, claim: &str) -> Statement {
    let Ring::Provided(base, provisos) = ground(ring) else {
        return Ok(String::new());
    };
    format_2()?;
    suits(matches!(ground(base), Rationals | Residues(_)))?;
    let claims =
        "adjugate charpoly det inverse jordan nullspace power rank recurrence rref solve subspaces";
    suits(
        claim == "apart" || ring.base().is_none() && claims.split(' ').any(|name| name == claim),
    )?;
    base.check()?;
    for proviso in provisos {
        base.element(proviso)?;
        require(
            base.is_regular(proviso) && quotient(base, &ONE, proviso).is_none(),
            "Q1: a proviso may be zero, or is a number",
        )?;
    }
    let condition = match claim {
        "det" => "no denominator is 0",
        _ => "those inverses exist",
    };
    Ok(format!(
        "\nThis holds too after any homomorphism to a field, with any values of the parameters, where {condition}."
    ))
}
