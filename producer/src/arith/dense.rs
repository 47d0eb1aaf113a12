//! Dense rows of ring elements, for algorithms that change entries in place.

use lincert_kernel::element::{Element, ZERO};
use lincert_kernel::matrix::{Matrix, row_from};

pub(crate) type Dense = Vec<Vec<Element>>;

pub(crate) fn to_dense(matrix: &Matrix) -> Dense {
    let mut rows = vec![vec![ZERO.clone(); matrix.columns]; matrix.rows.len()];
    for (i, j, entry) in matrix.entries() {
        rows[i][j] = entry.clone();
    }
    rows
}

/// `columns` is given because there may be no row to measure.
pub(crate) fn from_dense(columns: usize, rows: impl IntoIterator<Item = Vec<Element>>) -> Matrix {
    Matrix { columns, rows: rows.into_iter().map(|row| row_from(0, row)).collect() }
}
