//! Determinant, characteristic polynomial and adjugate over Z and Q.

use super::cleared::Cleared;
use super::inverse::rational_inverse;
use crate::algorithms::integer::{DeterminantWitness, Fractions, determinant_witness};
use crate::arith::convert::demand_dense;
use crate::arith::convert::from_integers;
use crate::arith::ring::fraction;
use crate::certify::cycles::rational_cycles;
use crate::error::Result;
use lincert_kernel::element::{Element, ZERO};
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::determinant::{CharpolyWitness, DetWitness, cayley_hamilton};

pub(crate) fn determinant(a: &Matrix) -> Result<(Element, DetWitness)> {
    let cleared = Cleared::new(a)?;
    Ok(match determinant_witness(&cleared.integers) {
        DeterminantWitness::Singular(vector) => (ZERO.clone(), DetWitness::Singular(cleared.combination(vector))),
        DeterminantWitness::Regular { swaps, multipliers, determinant } => (
            fraction(determinant, cleared.scales.iter().product()),
            DetWitness::Elimination((swaps, from_integers(multipliers))),
        ),
    })
}

pub(crate) fn charpoly(a: &Matrix) -> Result<(Element, CharpolyWitness)> {
    demand_dense(a)?;
    let (factors, cycles) = rational_cycles(a);
    let product = Ring::Rationals.polynomials().product(factors.iter().map(|factor| (factor, 1)));
    Ok((product, CharpolyWitness::Cyclic(factors, cycles)))
}

pub(crate) fn adjugate(a: &Matrix) -> Result<(Matrix, DetWitness)> {
    let Some(Fractions { numerators, denominator }) = rational_inverse(&Cleared::new(a)?) else {
        let (polynomial, witness) = charpoly(a)?;
        return Ok((cayley_hamilton(&Ring::Rationals, a, &polynomial)?, DetWitness::Charpoly(witness)));
    };
    let (det, witness) = determinant(a)?;
    let factor = fraction(det.parts().0.clone(), det.parts().1 * denominator);
    let (top, bottom) = factor.parts();
    Ok((from_integers(numerators).map(|entry| fraction(entry.parts().0 * top, bottom.clone())), witness))
}
