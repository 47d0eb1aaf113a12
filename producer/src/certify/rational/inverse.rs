//! The inverse over Z or Q, or why there is none.

use super::cleared::Cleared;
use crate::algorithms::integer::{Fractions, kernel_vector, solve};
use crate::arith::convert::from_integers;
use crate::arith::integer_matrix::IntegerMatrix;
use crate::error::Result;
use lincert_kernel::element::{Element, ZERO};
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::rank::Scaled;
use lincert_kernel::rules::solve::Singularity;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

pub(crate) fn inverse(ring: &Ring, a: &Matrix) -> Result<(Option<Scaled>, Option<Singularity>)> {
    let cleared = Cleared::new(a)?;
    let refuted = |vector, modulus| Ok((None, Some(Singularity::Obstruction((cleared.combination(vector), modulus)))));
    let Some(Fractions { numerators, denominator }) = rational_inverse(&cleared) else {
        return refuted(kernel_vector(&cleared.integers.transpose()).unwrap_or_default(), ZERO.clone());
    };
    if *ring == Ring::Rationals || denominator.is_one() {
        return Ok((
            Some(Scaled { numerator: from_integers(numerators), denominator: Element::Integer(denominator) }),
            None,
        ));
    }
    // Each row of the numerators, times A, is a multiple of the denominator. Some row is not one itself.
    let is_fractional = |row: &Vec<BigInt>| row.iter().any(|entry| !entry.mod_floor(&denominator).is_zero());
    let row = numerators.into_rows().into_iter().find(is_fractional).unwrap_or_default();
    refuted(row, Element::Integer(denominator))
}

pub(super) fn rational_inverse(cleared: &Cleared) -> Option<Fractions> {
    let size = cleared.scales.len();
    let scales =
        IntegerMatrix::from_fn(size, size, |i, j| if i == j { cleared.scales[i].clone() } else { BigInt::ZERO });
    solve(&cleared.integers, &scales)
}
