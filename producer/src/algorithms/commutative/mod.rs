//! Determinants and inverses over every ring of the tower.

mod bareiss;
mod inverse;
mod minors;
mod obstruction;
mod sasaki_murao;
mod terms;

pub(crate) use inverse::{algebra_inverse, inverse, is_small_algebra, unit_inverse};
pub(crate) use obstruction::obstruction;
pub(crate) use sasaki_murao::{adjugate, characteristic_elimination};
pub(crate) use terms::demand_few_terms;

use crate::arith::algebra::word_field;
use lincert_kernel::element::Element;
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;

/// The outcome of a fraction-free elimination.
pub(crate) enum Eliminated {
    /// Row k is swapped with row `swaps[k]`, in order; then the multipliers make the matrix upper triangular.
    Triangular { swaps: Vec<usize>, multipliers: Matrix, determinant: Element },
    /// A row y with y·A = 0, one of whose entries is no zero divisor.
    Dependent(Matrix),
}

/// None if the elimination finds only pivots that may be zero divisors.
pub(crate) fn eliminate(ring: &Ring, a: &Matrix) -> Option<Eliminated> {
    match word_field(ring) {
        Some(field) => bareiss::eliminate(&field, ring, a),
        None => minors::eliminate(ring, a).or_else(|| bareiss::eliminate(ring, ring, a)),
    }
}

/// The determinant of the matrix, given that of the matrix after the swaps.
fn unswapped(ring: &Ring, swaps: &[usize], determinant: &Element) -> Element {
    let count = swaps.iter().enumerate().filter(|(row, other)| row != *other).count();
    signed(ring, count, determinant)
}

/// (−1)^exponent · element.
pub(crate) fn signed(ring: &Ring, exponent: usize, element: &Element) -> Element {
    ring.multiply(&Element::integer(if exponent.is_multiple_of(2) { 1 } else { -1 }), element)
}
