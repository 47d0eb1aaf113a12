//! The Hermite form with its transform, by the method that suits the ring.

use super::field::transform_over_field;
use super::{hermite_by_pairs, lattice, pivot_columns, shorten, suits_dense_methods};
use crate::arith::euclid::Euclid;
use crate::arith::ring::RingOps;
use lincert_kernel::matrix::{Matrix, Row};
use lincert_kernel::rules::steps::Step;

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
    let at_once = match suits_dense_methods(matrix) {
        true if ring.is_field() => Some(transform_over_field(ring, matrix)),
        true if ring.is_integers() => lattice::hermite(matrix).map(shorten::transform),
        _ => None,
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
