//! The inverse over every ring, or why there is none.

use super::witness::determinant;
use crate::algorithms::commutative::{
    algebra_inverse, inverse_by_adjugate, is_small_algebra, obstruction, unit_inverse,
};
use crate::algorithms::forms::row_dependence;
use crate::arith::algebra::{ground, is_prime_field, multiplication_matrix};
use crate::arith::convert::demand_dense;
use crate::arith::dense::from_dense;
use crate::doc::Spell;
use crate::error::{Error, Result};
use lincert_kernel::element::{Element, ONE, ZERO};
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::rank::Scaled;
use lincert_kernel::rules::solve::Obstruction;
use lincert_kernel::rules::solve::{Singularity, is_nonunit};

pub(crate) fn inverse(ring: &Ring, a: &Matrix) -> Result<(Option<Scaled>, Option<Singularity>)> {
    demand_dense(a)?;
    if is_small_algebra(ring, a) {
        if let Some((numerator, denominator)) = algebra_inverse(ring, a) {
            return Ok((Some(Scaled { numerator, denominator: Element::Integer(denominator) }), None));
        }
        let has_fractions = *ring == Ring::Integers || is_prime_field(ground(ring));
        if let Some(row) = has_fractions.then(|| row_dependence(ring, a)).flatten() {
            return Ok((None, Some(Singularity::Obstruction(Obstruction { row, modulus: ZERO.clone() }))));
        }
    }
    // Over Z an obstruction is one row, where the determinant's witness is a whole matrix.
    let mut nonunit = None;
    if *ring != Ring::Integers {
        let (det, witness) = determinant(ring, a)?;
        if is_nonunit(ring, &det) {
            return Ok((None, Some(Singularity::Determinant(witness))));
        }
        if let Some(factor) = unit_inverse(ring, &det)? {
            let numerator = inverse_by_adjugate(ring, a, &factor)?;
            return Ok((Some(Scaled { numerator, denominator: ONE.clone() }), None));
        }
        nonunit = Some((det, witness));
    }
    if let Some((row, modulus)) = obstruction(ring, a)? {
        return Ok((None, Some(Singularity::Obstruction(Obstruction { row: from_dense(a.columns, [row]), modulus }))));
    }
    let ((det, witness), base) =
        nonunit.zip(ring.base()).ok_or_else(|| Error::internal("a number has no obstruction"))?;
    let lower = match ring {
        Ring::Quotient(_, _, modulus) => multiplication_matrix(ring, &det, modulus.degree()),
        _ => from_dense(1, [vec![det.coefficient(0).clone()]]),
    };
    let cause = || format!("the degrees in {} are too high to show that this determinant is no unit", ring.name());
    let lower = inverse(base, &lower)?.1.ok_or_else(|| Error::limit(cause()))?;
    Ok((None, Some(Singularity::Norm(witness, Box::new(lower)))))
}
