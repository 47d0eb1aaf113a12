//! The cyclic decomposition, which is the witness of characteristic polynomials and Jordan forms.

use crate::algorithms::integer::cyclic_decomposition;
use crate::arith::convert::{integer_matrix, matrix_of_rows};
use crate::arith::ring::fraction;
use lincert_kernel::element::Element;
use lincert_kernel::matrix::Matrix;
use lincert_kernel::rules::jordan::Cycles;
use lincert_kernel::span::Independence;
use num_bigint::BigInt;

/// The invariant factors of a square matrix over Z or Q, the minimal polynomial first, and their cycles.
pub(crate) fn rational_cycles(a: &Matrix) -> (Vec<Element>, Cycles) {
    let (scaled, denominator) = integer_matrix(a);
    let found = cyclic_decomposition(&scaled);
    let factors = found.factors.into_iter().map(|factor| with_roots_divided(factor, &denominator)).collect();
    let independence = Independence::Modulo { modulus: found.field.prime(), i: 0 };
    (factors, (matrix_of_rows(a.columns, found.generators), independence))
}

fn with_roots_divided(monic: Vec<BigInt>, divisor: &BigInt) -> Element {
    let powers = std::iter::successors(Some(BigInt::ONE), |power| Some(power * divisor));
    let mut coefficients: Vec<_> = monic.into_iter().rev().zip(powers).map(|(c, power)| fraction(c, power)).collect();
    coefficients.reverse();
    Element::polynomial(coefficients)
}
