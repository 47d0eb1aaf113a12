//! Why a matrix has no inverse: modulo some element, it takes a nonzero row to zero.

use super::inverse::{suits_euclid, unit_inverse};
use super::sasaki_murao::{characteristic_elimination, horner_rows, unit_row};
use crate::algorithms::integer::{self, Fractions};
use crate::arith::algebra::{multiplication_matrix, over_rationals};
use crate::arith::convert::to_integers;
use crate::arith::integer::gcd;
use crate::arith::poly::{RatPoly, long};
use crate::arith::ring::{Bezout, RingOps};
use crate::error::Result;
use lincert_kernel::element::{Element, ONE, ZERO};
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::remainders::remainder;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

/// For a matrix without an inverse, a row y ≢ 0 and a modulus with y·A ≡ 0, if the kernel has such a modulus.
///
/// Write adj(x·I − A) = Σ Bₖ·xᵏ and the characteristic polynomial as Σ cₖ·xᵏ, so that Bₖ·A = Bₖ₋₁ − cₖ·I. Start with
/// z·c₀ ≡ 0. If z·Bₖ₋₁ ≡ 0, a power of cₖ takes z to zero, and the last nonzero z·cₖʲ has z·Bₖ·A ≡ 0. The top Bₖ is I.
pub(crate) fn obstruction(ring: &Ring, a: &Matrix) -> Result<Option<(Vec<Element>, Element)>> {
    if let Some(found) = (*ring == Ring::Integers).then(|| over_integers(a)).flatten() {
        return Ok(Some(found));
    }
    let (polynomial, _) = characteristic_elimination(ring, a)?;
    let Some((mut factor, modulus)) = annihilator(ring, polynomial.coefficient(0))? else { return Ok(None) };
    let times =
        |a: &Element, b: &Element| remainder(ring, &long::dot(ring, [(a, b)]), &modulus).filter(|rest| !rest.is_zero());
    let (size, columns) = (a.columns, a.transposed().rows);
    for k in 0..size {
        while let Some(multiple) = times(&factor, polynomial.coefficient(k)) {
            factor = multiple;
        }
        for i in 0..size {
            let row = horner_rows(ring, &unit_row(size, i), &columns, &polynomial).swap_remove(size - 1 - k);
            let row: Vec<_> = row.iter().map(|entry| times(&factor, entry).unwrap_or(ZERO.clone())).collect();
            if row.iter().any(|entry| !entry.is_zero()) {
                return Ok(Some((row, modulus)));
            }
        }
    }
    Ok(None)
}

/// A row of the inverse over Q that is not integral: its numerators, times A, are multiples of its denominator.
fn over_integers(a: &Matrix) -> Option<(Vec<Element>, Element)> {
    let Fractions { numerators, denominator } = integer::inverse(&to_integers(a))?;
    let is_fractional = |row: &Vec<BigInt>| row.iter().any(|entry| !entry.is_multiple_of(&denominator));
    let row = numerators.into_rows().into_iter().find(is_fractional)?;
    Some((row.into_iter().map(Element::Integer).collect(), Element::Integer(denominator)))
}

/// For an element that is no unit, z ≢ 0 and a modulus with z·element ≡ 0.
fn annihilator(ring: &Ring, element: &Element) -> Result<Option<(Element, Element)>> {
    let constant = |element: &Element| Element::monomial(element, 0);
    Ok(match ring {
        _ if element.is_zero() => Some((ONE.clone(), ZERO.clone())),
        Ring::Rationals | Ring::Provided(..) => None,
        Ring::Integers => Some((ONE.clone(), Element::Integer(element.parts().0.abs()))),
        Ring::Residues(modulus) => {
            let modulus = modulus.parts().0;
            Some((Element::Integer(modulus / gcd(modulus, element.parts().0)), ZERO.clone()))
        }
        Ring::Polynomials(base, _) if element.degree() == 0 => {
            annihilator(base, element.leading())?.map(|(factor, modulus)| (constant(&factor), constant(&modulus)))
        }
        Ring::Polynomials(base, _) => {
            unit_inverse(base, element.leading())?.map(|unit| (ONE.clone(), ring.multiply(&constant(&unit), element)))
        }
        Ring::Quotient(base, _, modulus) if suits_euclid(ring) => by_euclid(base, modulus, element),
        Ring::Quotient(base, _, modulus) => obstruction(base, &multiplication_matrix(ring, element, modulus.degree()))?
            .map(|(row, modulus)| (Element::polynomial(row), constant(&modulus))),
    })
}

/// A common factor with the quotient's modulus makes the element a zero divisor. Without one the base is Z, and the
/// inverse over Q has a denominator.
fn by_euclid(base: &Ring, modulus: &Element, element: &Element) -> Option<(Element, Element)> {
    let polynomials = over_rationals(base).polynomials();
    let Bezout { gcd, u, .. } = polynomials.bezout(element, modulus)?;
    if gcd != ONE {
        return Some((polynomials.exact_quotient(modulus, &gcd)?, ZERO.clone()));
    }
    let inverse = RatPoly::from(&u);
    Some((RatPoly::from(inverse.numerator().clone()).to_element(), Element::Integer(inverse.denominator().clone())))
}
