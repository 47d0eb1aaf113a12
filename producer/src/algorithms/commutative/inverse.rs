//! Inverses of matrices and of elements. Each is found whenever it exists.

use super::sasaki_murao::{adjugate, characteristic_elimination, determinant};
use crate::algorithms::integer::{self, Fractions};
use crate::allowance::stop;
use crate::arith::algebra::{
    Algebra, dimension, ground, is_prime_field, multiplication_matrix, over_rationals, word_field,
};
use crate::arith::convert::{
    common_denominator, demand_cubic, from_integers, has_empty_line, row_denominators, to_integers, to_residues,
};
use crate::arith::dense::from_dense;
use crate::arith::integer::inverse_modulo;
use crate::arith::integer_matrix::IntegerMatrix;
use crate::arith::poly::long;
use crate::arith::ring::{RingOps, fraction};
use crate::error::Result;
use crate::limits::MAX_DENSE_ENTRIES;
use lincert_kernel::element::{Element, ONE};
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

pub(crate) fn inverse(ring: &Ring, a: &Matrix) -> Result<Option<Matrix>> {
    if is_small_algebra(ring, a) {
        let divided =
            |(numerator, denominator): (Matrix, BigInt)| numerator.scaled(ring, &fraction(1.into(), denominator));
        return Ok(algebra_inverse(ring, a).map(divided));
    }
    let (polynomial, _) = characteristic_elimination(ring, a)?;
    let Some(factor) = unit_inverse(ring, &determinant(ring, &polynomial))? else { return Ok(None) };
    Ok(Some(scaled_adjugate(ring, a, &polynomial, &factor)?))
}

/// The inverse, given that of the determinant.
pub(crate) fn inverse_by_adjugate(ring: &Ring, a: &Matrix, factor: &Element) -> Result<Matrix> {
    scaled_adjugate(ring, a, &characteristic_elimination(ring, a)?.0, factor)
}

fn scaled_adjugate(ring: &Ring, a: &Matrix, polynomial: &Element, factor: &Element) -> Result<Matrix> {
    Ok(adjugate(ring, a, polynomial)?.map(|entry| long::dot(ring, [(factor, entry)])))
}

/// Whether the matrix can be written out over the ring's ground.
pub(crate) fn is_small_algebra(ring: &Ring, a: &Matrix) -> bool {
    let size = dimension(ring).and_then(|dimension| dimension.checked_mul(a.columns.max(a.rows.len()).max(1)));
    size.is_some_and(|size| size <= MAX_DENSE_ENTRIES.isqrt())
}

/// The inverse over a tower of quotients, from one system over its ground. Only over Q is the denominator not 1.
pub(crate) fn algebra_inverse(ring: &Ring, a: &Matrix) -> Option<(Matrix, BigInt)> {
    if has_empty_line(a) {
        return None;
    }
    demand_cubic(ring, a).unwrap_or_else(stop);
    if let Some(field) = word_field(ring) {
        let inverse = to_residues(field, a).inverse()?;
        let row = |i| inverse.row(i).iter().map(|entry| Element::integer(*entry)).collect();
        return Some((from_dense(a.columns, (0..a.columns).map(row)), BigInt::ONE));
    }
    let algebra = Algebra::new(ring);
    let (restricted, step) = (algebra.restrict(a), algebra.dimension());
    let (matrix, scales) = (to_integers(&restricted), row_denominators(&restricted));
    let unit = |i: usize, j: usize| if i == j * step { scales[i].clone() } else { BigInt::ZERO };
    let Fractions { numerators, denominator } =
        solve(ground(ring), &matrix, &IntegerMatrix::from_fn(matrix.rows(), a.columns, unit))?;
    if step == 1 {
        return Some((from_integers(numerators), denominator));
    }
    let column =
        |coordinates: Vec<BigInt>| algebra.vector(&Vec::from_iter(coordinates.into_iter().map(Element::Integer)));
    Some((from_dense(a.columns, numerators.transpose().into_rows().into_iter().map(column)).transposed(), denominator))
}

fn solve(ground: &Ring, matrix: &IntegerMatrix, right: &IntegerMatrix) -> Option<Fractions> {
    let whole = |entries| Fractions {
        numerators: IntegerMatrix::new(right.rows(), right.columns(), entries),
        denominator: BigInt::ONE,
    };
    if let Some(field) = word_field(ground) {
        let solution = matrix.modulo(field).solve(&right.modulo(field))?;
        return Some(whole(solution.entries().iter().map(|entry| BigInt::from(*entry)).collect()));
    }
    let solution = integer::solve(matrix, right)?;
    match ground {
        Ring::Residues(modulus) => {
            let modulus = modulus.parts().0;
            let factor = inverse_modulo(&solution.denominator, modulus)?;
            Some(whole(
                solution.numerators.entries().iter().map(|entry| (entry * &factor).mod_floor(modulus)).collect(),
            ))
        }
        _ => (*ground == Ring::Rationals || solution.denominator.is_one()).then_some(solution),
    }
}

/// Whether the ring is a quotient of polynomials over Z, Q or GF(p) that is too large for linear algebra.
pub(super) fn suits_euclid(ring: &Ring) -> bool {
    let Ring::Quotient(base, ..) = ring else { return false };
    !is_small_algebra(ring, &Matrix::identity(1)) && (**base == Ring::Integers || is_prime_field(base))
}

/// The inverse of an element, if it is a unit.
pub(crate) fn unit_inverse(ring: &Ring, element: &Element) -> Result<Option<Element>> {
    match ring {
        Ring::Polynomials(base, _) => {
            let Some(start) = unit_inverse(base, element.coefficient(0))? else { return Ok(None) };
            let higher = element.coefficients().get(1..).unwrap_or_default();
            Ok(are_nilpotent(base, higher)?.then(|| refine(ring, element, Element::monomial(&start, 0))))
        }
        Ring::Quotient(base, ..) if suits_euclid(ring) => {
            let inverse = over_rationals(ring).inverse(element);
            Ok(inverse.filter(|inverse| **base != Ring::Integers || common_denominator([inverse]).is_one()))
        }
        Ring::Quotient(base, _, modulus) => {
            let first_row = |matrix: Matrix| (0..matrix.columns).map(|j| matrix.entry(0, j).clone()).collect();
            let inverse = inverse(base, &multiplication_matrix(ring, element, modulus.degree()))?;
            Ok(inverse.map(first_row).map(Element::polynomial))
        }
        _ => Ok(ring.inverse(element)),
    }
}

/// Newton's iteration, from an inverse whose error is nilpotent. Each step squares the error.
fn refine(ring: &Ring, element: &Element, mut inverse: Element) -> Element {
    loop {
        let error = ring.subtract(&ONE, &ring.multiply(element, &inverse));
        if error.is_zero() {
            return inverse;
        }
        inverse = ring.dot([(&ONE, &inverse), (&inverse, &error)]);
    }
}

fn are_nilpotent(ring: &Ring, elements: &[Element]) -> Result<bool> {
    for element in elements.iter().filter(|element| !element.is_zero()) {
        let is_nilpotent = match ring {
            Ring::Integers | Ring::Rationals => false,
            Ring::Residues(modulus) => ring.power(element, modulus.parts().0.bits()).is_zero(),
            Ring::Polynomials(base, _) => are_nilpotent(base, element.coefficients())?,
            Ring::Provided(base, _) => are_nilpotent(base, &element.coefficients()[..1])?,
            Ring::Quotient(base, _, modulus) => {
                let matrix = multiplication_matrix(ring, element, modulus.degree());
                are_nilpotent(base, &characteristic_elimination(base, &matrix)?.0.coefficients()[..modulus.degree()])?
            }
        };
        if !is_nilpotent {
            return Ok(false);
        }
    }
    Ok(true)
}
