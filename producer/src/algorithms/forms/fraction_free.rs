//! Gauss–Jordan elimination without fractions, for rings of polynomials. Every entry is a minor of the input.

use super::ReducedRows;
use crate::arith::dense::{from_dense, to_dense};
use crate::arith::ring::RingOps;
use lincert_kernel::element::ONE;
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;

/// None if a division fails, which takes a zero divisor.
pub(crate) fn fraction_free_rows(ring: &Ring, matrix: &Matrix) -> Option<ReducedRows> {
    let (mut rows, mut denominator) = (to_dense(matrix), ONE.clone());
    let (mut origins, mut rank) = (Vec::from_iter(0..rows.len()), 0);
    for column in 0..matrix.columns {
        let candidates = (rank..rows.len()).filter(|i| !rows[*i][column].is_zero());
        let Some(found) = candidates.min_by_key(|i| rows[*i][column].degree()) else { continue };
        rows.swap(rank, found);
        origins.swap(rank, found);
        let pivot_row = rows[rank].clone();
        for (_, row) in rows.iter_mut().enumerate().filter(|(i, _)| *i != rank) {
            let factor = ring.negate(&row[column]);
            for (entry, above) in row.iter_mut().zip(&pivot_row) {
                let minor = ring.dot([(&pivot_row[column], &*entry), (&factor, above)]);
                *entry = ring.exact_quotient(&minor, &denominator)?;
            }
        }
        denominator = pivot_row[column].clone();
        rank += 1;
    }
    origins.truncate(rank);
    origins.sort_unstable();
    Some(ReducedRows { numerator: from_dense(matrix.columns, rows), denominator, independent: origins })
}
