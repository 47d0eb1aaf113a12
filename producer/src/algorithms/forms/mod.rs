//! Normal forms and linear systems over Euclidean rings.
//!
//! Every transformation is a list of steps on rows. Steps on columns are found as steps on the rows of the transpose.

mod bands;
mod brun;
mod by_hand;
mod completion;
mod forcing;
mod hermite;
mod insertion;
mod lattice;
mod pencil;
mod reduced;
mod residues;
mod shorten;
mod smith;
mod sparse;
pub(crate) mod steps;
mod system;

pub(crate) use by_hand::{gauss_jordan, smith_by_pairs};
pub(crate) use hermite::{RowForm, hermite};
pub(crate) use insertion::hermite_by_pairs;
pub(crate) use reduced::{ReducedRows, reduced_rows, row_dependence};
pub(crate) use residues::{Congruences, solve_modulo};
pub(crate) use smith::{Smith, smith, smith_in_bands, smith_modulo, sparse_smith};
pub(crate) use system::{NullBasis, Solutions, null_basis, solve};

use super::field::demand_field;
use crate::arith::convert::occupied_lines;
use crate::arith::euclid::Euclid;
use crate::limits::MAX_DENSE_ENTRIES;
use lincert_kernel::matrix::{Matrix, Row};
use lincert_kernel::ring::Ring;

/// A matrix with this many places, zero or not, may be stored densely whatever it holds.
const DENSE_PLACES: usize = 1 << 22;

/// Up to this many places, zero rows and columns cost nothing.
const FEW_PLACES: usize = 1 << 16;

/// The ring, if it is known to be Euclidean.
pub(crate) fn euclidean(ring: &Ring) -> Option<Euclid<'_>> {
    Euclid::new(ring, |ring| demand_field(ring, "division").is_ok())
}

pub(crate) fn places(matrix: &Matrix) -> usize {
    matrix.rows.len().saturating_mul(matrix.columns)
}

/// Whether at most one entry in eight is nonzero.
pub(crate) fn is_sparse(matrix: &Matrix) -> bool {
    8 * matrix.rows.iter().map(Vec::len).sum::<usize>() <= places(matrix)
}

pub(crate) fn suits_dense_methods(matrix: &Matrix) -> bool {
    places(matrix) <= DENSE_PLACES || (!is_sparse(matrix) && places(matrix) <= MAX_DENSE_ENTRIES)
}

pub(crate) fn select_rows(matrix: &Matrix, indices: &[usize]) -> Matrix {
    Matrix { columns: matrix.columns, rows: indices.iter().map(|i| matrix.rows[*i].clone()).collect() }
}

/// The indices ascend.
pub(crate) fn select_columns(matrix: &Matrix, indices: &[usize]) -> Matrix {
    let part = |row: &Row| row.iter().filter_map(|(j, e)| Some((indices.binary_search(j).ok()?, e.clone()))).collect();
    Matrix { columns: indices.len(), rows: matrix.rows.iter().map(part).collect() }
}

/// A large matrix without its zero rows and columns, and where the others stood. None if little would be gained.
pub(crate) fn compacted(matrix: &Matrix) -> Option<(Matrix, Vec<usize>, Vec<usize>)> {
    let (rows, columns) = (places(matrix) > FEW_PLACES).then(|| occupied_lines(matrix))?;
    let is_smaller = 2 * rows.len() * columns.len() <= places(matrix);
    is_smaller.then(|| (select_columns(&select_rows(matrix, &rows), &columns), rows, columns))
}

/// The matrix with its columns moved to these ascending places, among `width`.
pub(crate) fn spread_columns(mut matrix: Matrix, places: &[usize], width: usize) -> Matrix {
    matrix.rows.iter_mut().flatten().for_each(|(j, _)| *j = places[*j]);
    Matrix { columns: width, ..matrix }
}

/// The indices below `size` that are not among the given ones.
fn complement(size: usize, indices: &[usize]) -> Vec<usize> {
    let mut is_left = vec![true; size];
    indices.iter().for_each(|i| is_left[*i] = false);
    (0..size).filter(|i| is_left[*i]).collect()
}

/// The columns in which the nonzero rows start.
fn pivot_columns(form: &Matrix) -> Vec<usize> {
    form.rows.iter().filter_map(|row| Some(row.first()?.0)).collect()
}

/// `left` with `right` beside it.
pub(crate) fn beside(left: &Matrix, right: &Matrix) -> Matrix {
    let mut joined = Matrix { columns: left.columns + right.columns, rows: left.rows.clone() };
    right.entries().for_each(|(i, j, entry)| joined.rows[i].push((left.columns + j, entry.clone())));
    joined
}
