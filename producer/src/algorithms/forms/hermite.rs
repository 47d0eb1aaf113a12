//! The Hermite form with its transform, by the method that suits the ring.

use super::completion::Completion;
use super::insertion::HIGH_DEGREE;
use super::reduced::transform_over_field;
use super::{DENSE_PLACES, hermite_by_pairs, is_sparse, lattice, pivot_columns, shorten, suits_dense_methods};
use crate::arith::euclid::Euclid;
use crate::arith::ring::RingOps;
use lincert_kernel::matrix::{Matrix, Row};
use lincert_kernel::rules::steps::Step;

/// A matrix is tall if it has more than twice as many rows as columns, and this many more.
const SPARE_ROWS: usize = 16;

/// A row echelon form, and the steps on rows that lead to it.
pub(crate) struct RowForm {
    pub form: Matrix,
    pub steps: Vec<Step>,
}

impl RowForm {
    pub(crate) fn rank(&self) -> usize {
        pivot_columns(&self.form).len()
    }
}

pub(crate) fn hermite(ring: Euclid, matrix: &Matrix) -> RowForm {
    // Methods that complete the matrix to a square one would make a tall matrix much larger.
    let is_tall = matrix.rows.len() > 2 * matrix.columns + SPARE_ROWS;
    let by_lattice = |completion: Option<Completion>| lattice::hermite(ring, matrix, completion?);
    let at_once = if !suits_dense_methods(matrix) {
        None
    } else if ring.is_integers() {
        by_lattice(Completion::of_integers(matrix)).map(shorten::transform)
    } else if ring.is_field() {
        (!is_tall || matrix.rows.len() <= DENSE_PLACES.isqrt()).then(|| transform_over_field(&ring, matrix))
    } else {
        let is_long_gcd = matrix.columns == 1 && matrix.values().any(|entry| entry.degree() >= HIGH_DEGREE);
        (!is_tall && !is_sparse(matrix) && !is_long_gcd)
            .then(|| by_lattice(Completion::of_polynomials(&ring, matrix)))
            .flatten()
    };
    at_once.unwrap_or_else(|| hermite_by_pairs(ring, matrix))
}

/// Writes as much of the row as it can, from the left, as a combination of the rows of an echelon form with these
/// pivot columns. Returns the combination and what is left.
pub(super) fn express(ring: Euclid, form: &Matrix, pivots: &[usize], mut row: Row) -> (Row, Row) {
    let mut combination = Row::new();
    while let Some((column, entry)) = row.first()
        && let Ok(k) = pivots.binary_search(column)
        && let Some(quotient) = ring.exact_quotient(entry, &form.rows[k][0].1)
    {
        row = ring.add_multiple(row, &ring.negate(&quotient), &form.rows[k]);
        combination.push((k, quotient));
    }
    (combination, row)
}
