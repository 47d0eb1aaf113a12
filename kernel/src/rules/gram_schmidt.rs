//! Orthogonalisation without normalising (SPEC section O).

use super::*;

/// The answer is W, and the witness is T with V = T·W.
pub type GramSchmidtProof = Proof<Matrix, Matrix, Matrix>;

pub(super) fn gram_schmidt(ring: &Ring, show: Printer, proof: &GramSchmidtProof) -> Check<String> {
    let Proof { problem: v, answer: w, witness: t } = proof;
    suits(*ring == Ring::Rationals || ring.is_gaussian())?;
    v.check(ring)?;
    w.check_shape(ring, v.rows.len(), v.columns)?;
    t.check_shape(ring, v.rows.len(), v.rows.len())?;
    let unitriangular = t.rows.iter().enumerate().all(|(i, row)| row.last() == Some(&(i, ONE.clone())));
    require(unitriangular, "O1", "the coefficients are not unit lower triangular")?;
    require(t.times(ring, w)? == *v, "O2", "the vectors do not combine to the given ones")?;
    let minus_i = Element::monomial(&MINUS_ONE, 1);
    let conjugate = w.map(|entry| ring.horner(entry.coefficients().iter(), &minus_i)).transposed();
    require(w.times(ring, &conjugate)?.entries().all(|(i, j, _)| i == j), "O3", "two vectors are not orthogonal")?;
    Ok(format!("Gram–Schmidt, not normalising, takes the rows of {}\nto those of {}.", show.matrix(v), show.matrix(w)))
}
