//! Coprime and square-free polynomials, and products of them (SPEC section F).

use super::{Check, Element, Independence, Ring, independent, mapped, require, row_from};

/// Demands that the monic `f` and `g` share no root: the rows of their
/// Sylvester matrix are independent.
pub fn coprime(ring: &Ring, f: &Element, g: &Element, witness: &Independence) -> Check {
    let shifted = |p: &Element, k| row_from(k, p.coefficients().to_vec());
    let of_f = (0..g.degree()).map(|k| shifted(f, k));
    let of_g = (0..f.degree()).map(|k| shifted(g, k));
    independent(ring, f.degree() + g.degree(), of_f.chain(of_g), witness)
}

/// Demands monic polynomials whose product has no repeated root.
pub fn square_free(ring: &Ring, factors: Vec<&Element>, witness: &Independence) -> Check {
    factors.iter().try_for_each(|factor| ring.monic(factor))?;
    let product = ring.polynomials().product(factors);
    coprime(ring, &product, &ring.derivative(&product), witness)
}

/// Bases and their exponents.
pub type Powers = Vec<(Element, u64)>;

/// Demands that f is its leading coefficient times these powers, whose bases
/// have distinct roots.
pub fn check_product(ring: &Ring, f: &Element, powers: &Powers, witness: &Independence) -> Check {
    let polynomials = ring.polynomials();
    polynomials.element(f)?;
    square_free(ring, mapped(powers, |(base, _)| base), witness)?;
    require(
        !f.is_zero() && powers.iter().all(|(_, m)| *m >= 1),
        "F1: the polynomial or a multiplicity is zero",
    )?;
    let mut product = Element::monomial(f.leading(), 0);
    for (base, m) in powers {
        product = polynomials.multiply(&product, &polynomials.power(base, *m));
    }
    require(
        product == *f,
        "F2: the factors' product is another polynomial",
    )
}
