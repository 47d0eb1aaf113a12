//! Rank, reduced row echelon form and the fundamental subspaces.

use super::congruences;
use crate::algorithms::commutative::fraction_free_rows;
use crate::algorithms::forms::{self, NullBasis, ReducedRows, Smith, euclidean, select_rows, steps};
use crate::arith::convert::{demand_dense, demand_dense_nullspace};
use crate::arith::euclid::Euclid;
use crate::arith::modular::Field;
use crate::error::Result;
use crate::jobs::shared::euclidean::{demand_euclidean, nearest_euclidean, unsuited};
use crate::jobs::shared::independence::{independence, modulo};
use lincert_kernel::element::Element;
use lincert_kernel::matrix::{Matrix, Row};
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::rank::{Bases, BasesWitness};
use lincert_kernel::rules::rank::{NullWitness, RankWitness, Rows, Scaled};
use lincert_kernel::rules::{Claim, Either, Proof};
use lincert_kernel::span::Independence;

/// Dense methods spend on this many places what sparse elimination and its check spend on one operation.
const PLACES_PER_OPERATION: usize = 2;
/// Some minutes of sparse elimination.
const LONGEST_BUDGET: usize = 1 << 29;
/// A dense core is worth its transform if it is this many times smaller than the matrix,
const CORE_SHARE: usize = 8;
/// and has at most this many rows or columns.
const LARGEST_CORE: usize = 1000;

pub(crate) fn rank(ring: &Ring, a: Matrix) -> Result<Claim> {
    let (answer, witness) = match euclidean(ring).and_then(|ring| rank_by_steps(ring, &a)) {
        Some(found) => found,
        None => rank_by_kernel(ring, &a)?,
    };
    Ok(Claim::Rank(Box::new(Proof { problem: a, answer, witness })))
}

/// A Smith form is an echelon form. None unless the matrix is sparse and stays so.
fn rank_by_steps(ring: Euclid, a: &Matrix) -> Option<(usize, RankWitness)> {
    if !forms::is_sparse(a) {
        return None;
    }
    let budget = (forms::places(a) / PLACES_PER_OPERATION).min(LONGEST_BUDGET);
    // Pivots of ±1 make no fractions, and leave a core that the dense method over Z handles well.
    let is_integral = *ring == Ring::Rationals && a.entries().all(|(_, _, entry)| matches!(entry, Element::Integer(_)));
    let over_integers = || {
        let core = (a.rows.len().min(a.columns) / CORE_SHARE).min(LARGEST_CORE);
        forms::sparse_smith(euclidean(&Ring::Integers)?, a.clone(), budget, core)
    };
    let found = (is_integral || ring.is_integers()).then(over_integers).flatten();
    let Smith { diagonal, left, right } = found.or_else(|| forms::sparse_smith(ring, a.clone(), budget, 0))?;
    Some((diagonal.len(), RankWitness::Steps(left, right.into_iter().map(steps::transposed).collect())))
}

/// By the smaller of the two nullspaces, over Z, a field or polynomials in any number of variables.
fn rank_by_kernel(ring: &Ring, a: &Matrix) -> Result<(usize, RankWitness)> {
    demand_dense(a)?;
    let transposed = a.rows.len() < a.columns;
    let a = if transposed { &a.transposed() } else { a };
    let reduced = if euclidean(ring).is_some_and(|ring| ring.is_field() || ring.is_integers()) {
        Some(forms::reduced_rows(ring, a))
    } else {
        has_domain_coefficients(ring).then(|| fraction_free_rows(ring, a)).flatten()
    };
    let needs = "Z, a field, or polynomials over one of these";
    let reduced = reduced.ok_or_else(|| unsuited(ring, "rank", needs, &nearest_euclidean(ring)))?;
    let kernel = reduced.null_vectors(ring);
    let free = select_rows(&Matrix::identity(a.columns), &reduced.free_columns()).transposed();
    let rows = independent_rows(ring, a, reduced.independent, reduced.prime)?;
    Ok((
        rows.indices.len(),
        RankWitness::Kernel { transposed, kernel, independence: Independence::Triangular(free), rows },
    ))
}

fn has_domain_coefficients(ring: &Ring) -> bool {
    matches!(ring, Ring::Polynomials(base, _) if euclidean(base).is_some() || has_domain_coefficients(base))
}

fn independent_rows(ring: &Ring, a: &Matrix, indices: Vec<usize>, prime: Option<Field>) -> Result<Rows> {
    let witness =
        prime.map_or_else(|| independence(ring, &select_rows(a, &indices)), |prime| Ok(modulo(ring, prime)))?;
    Ok(Rows { indices, independence: witness })
}

pub(crate) fn rref(ring: &Ring, a: Matrix) -> Result<Claim> {
    let field = euclidean(ring).filter(|ring| ring.is_field()).ok_or_else(|| {
        let instead = if euclidean(ring).is_some() { "`hermite` over this ring, or " } else { "" };
        unsuited(ring, "rref", "a field", &format!("{instead}Q, Q(i) or GF(p) for a prime p"))
    })?;
    demand_dense(&a)?;
    let ReducedRows { numerator, denominator, independent, prime } = forms::reduced_rows(&field, &a);
    let (answer, witness) = (Scaled { numerator, denominator }, independent_rows(ring, &a, independent, prime)?);
    Ok(Claim::Rref(Box::new(Proof { problem: a, answer, witness })))
}

pub(crate) fn nullspace(ring: &Ring, a: Matrix) -> Result<Claim> {
    if let Some(modulus) = congruences::composite_modulus(ring) {
        return congruences::nullspace(ring, modulus, a);
    }
    let (answer, witness) = null_basis(demand_euclidean(ring, "nullspace")?, &a)?;
    Ok(Claim::Nullspace(Box::new(Proof { problem: a, answer, witness: Either::Old(witness) })))
}

fn null_basis(ring: Euclid, a: &Matrix) -> Result<(Matrix, NullWitness)> {
    demand_dense_nullspace(a)?;
    witnessed(&ring, a, forms::null_basis(ring, a))
}

pub(crate) fn witnessed(ring: &Ring, a: &Matrix, null: NullBasis) -> Result<(Matrix, NullWitness)> {
    Ok((null.basis, NullWitness { rows: independent_rows(ring, a, null.independent, null.prime)?, dual: null.dual }))
}

pub(crate) fn subspaces(ring: &Ring, a: Matrix) -> Result<Claim> {
    let ring = demand_euclidean(ring, "subspaces")?;
    let side = |a: &Matrix| -> Result<_> {
        let (null, witness) = null_basis(ring, a)?;
        if ring.is_field() {
            return Ok((
                Bases { null, span: select_rows(a, &witness.rows.indices) },
                BasesWitness { null: witness, steps: None },
            ));
        }
        // Over a ring, independent rows may span only part of what all rows do.
        let mut found = forms::hermite(ring, a);
        found.form.rows.retain(|row: &Row| !row.is_empty());
        Ok((Bases { null, span: found.form }, BasesWitness { null: witness, steps: Some(found.steps) }))
    };
    let ((rows, rows_witness), (columns, columns_witness)) = (side(&a)?, side(&a.transposed())?);
    let proof = Proof { problem: a, answer: [rows, columns], witness: [rows_witness, columns_witness] };
    Ok(Claim::Subspaces(Box::new(proof)))
}
