//! Rank, reduced row echelon form and nullspace.

use super::cleared::Cleared;
use crate::algorithms::integer::{Fractions, ReducedEchelon, reduced_echelon};
use crate::arith::convert::from_integers;
use crate::certify::independence::independence;
use crate::error::Result;
use lincert_kernel::element::Element;
use lincert_kernel::matrix::{Matrix, Row, row_from};
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::rank::{NullWitness, RankWitness, Rows, Scaled};
use num_bigint::BigInt;

/// The rank over Z or Q. It is proved by the smaller of the two nullspaces.
pub(crate) fn rank(a: &Matrix) -> Result<(usize, RankWitness)> {
    let transposed = a.rows.len() < a.columns;
    let (kernel, (rows, _)) = null_basis(transposed.then(|| a.transposed()).as_ref().unwrap_or(a))?;
    let independence = independence(&Ring::Rationals, &kernel)?;
    Ok((rows.0.len(), RankWitness::Kernel { transposed, kernel, independence, rows }))
}

/// The reduced row echelon form over Q.
pub(crate) fn rref(a: &Matrix) -> Result<(Scaled, Rows)> {
    let cleared = Cleared::new(a)?;
    let echelon = reduced_echelon(&cleared.integers);
    let Fractions { numerators, denominator } = echelon.form();
    let mut numerator = from_integers(numerators);
    numerator.rows.resize(a.rows.len(), Row::new());
    Ok((Scaled { numerator, denominator: Element::Integer(denominator) }, cleared.independent_rows(&echelon.profile)?))
}

/// A basis of the nullspace over Q: a primitive integer row for each free column.
pub(crate) fn null_basis(a: &Matrix) -> Result<(Matrix, NullWitness)> {
    let cleared = Cleared::new(a)?;
    let echelon = reduced_echelon(&cleared.integers);
    let (basis, dual) = basis_and_dual(&echelon, a.columns);
    Ok((basis, (cleared.independent_rows(&echelon.profile)?, dual)))
}

/// The nullspace of the first `columns` columns, which hold all the pivots, and a right inverse of its basis.
pub(super) fn basis_and_dual(echelon: &ReducedEchelon, columns: usize) -> (Matrix, Matrix) {
    let (mut basis, mut dual) = (Vec::new(), vec![Row::new(); columns]);
    for (vector, &free) in echelon.relations().into_iter().zip(&echelon.profile.free_columns) {
        if let Some((_, last)) = vector.last().filter(|_| free < columns) {
            dual[free] = row_from(basis.len(), [Element::fraction(BigInt::ONE, last.clone())]);
            basis.push(vector.into_iter().map(|(column, entry)| (column, Element::Integer(entry))).collect());
        }
    }
    let dual = Matrix { columns: basis.len(), rows: dual };
    (Matrix { columns, rows: basis }, dual)
}
