//! Rank, reduced row echelon form and the fundamental subspaces.

use super::euclidean::{demand_euclidean, nearest_euclidean, unsuited};
use super::independence::independence;
use super::rational;
use crate::algorithms::forms::{self, NullBasis, ReducedRows, euclidean, select_rows, sparse, steps};
use crate::arith::euclid::Euclid;
use crate::error::Result;
use lincert_kernel::element::ONE;
use lincert_kernel::matrix::{Matrix, Row};
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::rank::{NullWitness, RankWitness, Rows, Scaled};
use lincert_kernel::rules::{Claim, Proof};
use lincert_kernel::span::Independence;

/// Dense methods spend on this many places what sparse elimination and its check spend on one operation.
const PLACES_PER_OPERATION: usize = 2;
/// The operations that sparse elimination may spend on a matrix too large for dense methods to be quick.
const LONG_BUDGET: usize = 1 << 28;

pub(crate) fn rank(ring: &Ring, a: Matrix) -> Result<Claim> {
    let (answer, witness) = match euclidean(ring).and_then(|ring| rank_by_steps(ring, &a)) {
        Some(found) => found,
        None if matches!(ring, Ring::Integers | Ring::Rationals) => rational::rank(&a)?,
        None => rank_by_kernel(ring, &a)?,
    };
    Ok(Claim::Rank(Box::new(Proof { problem: a, answer, witness })))
}

/// None unless the matrix is sparse and stays so.
fn rank_by_steps(ring: Euclid, a: &Matrix) -> Option<(usize, RankWitness)> {
    let budget = if forms::suits_dense_methods(a) { forms::places(a) / PLACES_PER_OPERATION } else { LONG_BUDGET };
    let done = forms::is_sparse(a).then(|| sparse::eliminate(ring, a.clone(), budget))?.filter(|e| e.rest.is_zero())?;
    let rows = done.pivots.iter().map(|pivot| (pivot.row, pivot.inverse.clone())).collect();
    let columns = done.pivots.iter().map(|pivot| (pivot.column, ONE.clone())).collect();
    let mut left = done.row_steps();
    left.push(steps::arrangement(ring, a.rows.len(), rows));
    let right = vec![steps::transposed(steps::arrangement(ring, a.columns, columns))];
    Some((done.pivots.len(), RankWitness::Steps(left, right)))
}

/// By the smaller of the two nullspaces, over a field or polynomials in any number of variables.
fn rank_by_kernel(ring: &Ring, a: &Matrix) -> Result<(usize, RankWitness)> {
    let transposed = a.rows.len() < a.columns;
    let a = if transposed { a.transposed() } else { a.clone() };
    let reduced = match euclidean(ring).filter(|ring| ring.is_field()) {
        Some(field) => Some(forms::reduced_rows(field, &a)),
        None => has_domain_coefficients(ring).then(|| forms::fraction_free_rows(ring, &a)).flatten(),
    };
    let needs = "Z, a field, or polynomials over one of these";
    let reduced = reduced.ok_or_else(|| unsuited(ring, "rank", needs, &nearest_euclidean(ring)))?;
    let kernel = reduced.null_vectors(ring);
    let free = select_rows(&Matrix::identity(a.columns), &reduced.free_columns()).transposed();
    let rows = independent_rows(ring, &a, reduced.independent)?;
    Ok((rows.0.len(), RankWitness::Kernel { transposed, kernel, independence: Independence::Triangular(free), rows }))
}

fn has_domain_coefficients(ring: &Ring) -> bool {
    matches!(ring, Ring::Polynomials(base, _) if euclidean(base).is_some() || has_domain_coefficients(base))
}

fn independent_rows(ring: &Ring, a: &Matrix, indices: Vec<usize>) -> Result<Rows> {
    let witness = independence(ring, &select_rows(a, &indices))?;
    Ok((indices, witness))
}

/// Whether the methods of [`rational`] are the better ones.
pub(super) fn is_dense_rational(ring: &Ring, a: &Matrix) -> bool {
    *ring == Ring::Rationals && forms::suits_dense_methods(a)
}

pub(crate) fn rref(ring: &Ring, a: Matrix) -> Result<Claim> {
    let field = euclidean(ring).filter(|ring| ring.is_field()).ok_or_else(|| {
        let instead = if euclidean(ring).is_some() { "`hermite` over this ring, or " } else { "" };
        unsuited(ring, "rref", "a field", &format!("{instead}Q, Q(i) or GF(p) for a prime p"))
    })?;
    let (answer, witness) = if is_dense_rational(ring, &a) {
        rational::rref(&a)?
    } else {
        let ReducedRows { numerator, denominator, independent } = forms::reduced_rows(field, &a);
        (Scaled { numerator, denominator }, independent_rows(ring, &a, independent)?)
    };
    Ok(Claim::Rref(Box::new(Proof { problem: a, answer, witness })))
}

pub(crate) fn nullspace(ring: &Ring, a: Matrix) -> Result<Claim> {
    let (answer, witness) = null_basis(demand_euclidean(ring, "nullspace")?, &a)?;
    Ok(Claim::Nullspace(Box::new(Proof { problem: a, answer, witness })))
}

fn null_basis(ring: Euclid, a: &Matrix) -> Result<(Matrix, NullWitness)> {
    if is_dense_rational(&ring, a) { rational::null_basis(a) } else { witnessed(&ring, a, forms::null_basis(ring, a)) }
}

pub(super) fn witnessed(ring: &Ring, a: &Matrix, null: NullBasis) -> Result<(Matrix, NullWitness)> {
    Ok((null.basis, (independent_rows(ring, a, null.independent)?, null.dual)))
}

pub(crate) fn subspaces(ring: &Ring, a: Matrix) -> Result<Claim> {
    let ring = demand_euclidean(ring, "subspaces")?;
    let side = |a: &Matrix| -> Result<_> {
        let (null, witness) = null_basis(ring, a)?;
        if ring.is_field() {
            return Ok(((null, select_rows(a, &witness.0.0)), (witness, None)));
        }
        // Over a ring, independent rows may span only part of what all rows do.
        let mut found = forms::hermite(ring, a);
        found.form.rows.retain(|row: &Row| !row.is_empty());
        Ok(((null, found.form), (witness, Some(found.steps))))
    };
    let ((rows, rows_witness), (columns, columns_witness)) = (side(&a)?, side(&a.transposed())?);
    let proof = Proof { problem: a, answer: [rows, columns], witness: [rows_witness, columns_witness] };
    Ok(Claim::Subspaces(Box::new(proof)))
}
