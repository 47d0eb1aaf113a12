//! Rank, reduced echelon form and the fundamental subspaces (SPEC section N).

use super::*;

/// Some rows of a matrix, by index, and why they are independent.
pub type Rows = (Vec<usize>, Independence);

fn select(matrix: &Matrix, indices: &[usize]) -> Check<Matrix> {
    // Refusing a repeat also keeps the copy no larger than the matrix.
    let proper = indices.is_sorted_by(|a, b| a < b) && indices.iter().all(|i| *i < matrix.rows.len());
    require(proper, "N1", "row indices do not ascend or are out of range")?;
    Ok(Matrix { columns: matrix.columns, rows: indices.iter().map(|i| matrix.rows[*i].clone()).collect() })
}

/// Demands that the rank is at least `rank`.
fn rank_at_least(ring: &Ring, a: &Matrix, rank: usize, (indices, witness): &Rows) -> Check {
    require(indices.len() == rank, "N2", "the independent rows are not as many as the rank")?;
    independent(ring, a.columns, select(a, indices)?.rows, witness)
}

/// Demands that A takes the rows of `kernel` to zero and has as many independent rows as they leave room for.
fn complementary(ring: &Ring, a: &Matrix, kernel: &Matrix, rows: &Rows) -> Check<usize> {
    kernel.check_shape(ring, kernel.rows.len(), a.columns)?;
    require(a.times(ring, &kernel.transposed())?.is_zero(), "N3", "a vector is not in the nullspace")?;
    let rank = a.columns.saturating_sub(kernel.rows.len());
    rank_at_least(ring, a, rank, rows).map(|()| rank)
}

/// Independent rows of the matrix, and a right inverse of the basis.
pub type NullWitness = (Rows, Matrix);

/// Demands that the rows of `basis` are a basis of the nullspace over the ring, and gives the rank.
pub(super) fn null_basis(ring: &Ring, a: &Matrix, basis: &Matrix, (rows, dual): &NullWitness) -> Check<usize> {
    let rank = complementary(ring, a, basis, rows)?;
    dual.check_shape(ring, a.columns, basis.rows.len())?;
    require(basis.times(ring, dual)? == Matrix::identity(dual.columns), "N4", "the basis's right inverse is wrong")?;
    Ok(rank)
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum RankWitness {
    /// Independent vectors in the nullspace, and independent rows, of the matrix or else of its transpose.
    Kernel { transposed: bool, kernel: Matrix, independence: Independence, rows: Rows },
    /// Steps on the rows and on the columns that lead to a row echelon form.
    Steps(Vec<Step>, Vec<Step>),
}

pub type RankProof = Proof<Matrix, usize, RankWitness>;

pub(super) fn rank(ring: &Ring, show: Printer, proof: &RankProof) -> Check<String> {
    let a = &proof.problem;
    a.check(ring)?;
    let rank = match &proof.witness {
        RankWitness::Steps(left, right) => pivots(ring, &on_both(ring, a, left, right)?)?.len(),
        RankWitness::Kernel { transposed, kernel, independence, rows } => {
            let rank = complementary(ring, transposed.then(|| a.transposed()).as_ref().unwrap_or(a), kernel, rows)?;
            independent(ring, kernel.columns, kernel.rows.iter().cloned(), independence).and(Ok(rank))?
        }
    };
    require(rank == proof.answer, "N5", "the rank is another")?;
    Ok(format!("A = {}\nhas rank {rank}.", show.matrix(a)))
}

/// A matrix and a unit that it is divided by. Entries that share a long denominator are cheap to check in this form.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Scaled {
    pub numerator: Matrix,
    pub denominator: Element,
}

/// Demands a scaled matrix of the shape of A, and shows it.
pub(super) fn scaled(ring: &Ring, show: Printer, a: &Matrix, quotient: &Scaled) -> Check<String> {
    let Scaled { numerator, denominator } = quotient;
    numerator.check_shape(ring, a.rows.len(), a.columns)?;
    ring.element(denominator)?;
    let is_unit = *denominator == ONE || (is_artinian(ring) && ring.is_regular(denominator));
    require(is_unit, "N6", "the denominator may be no unit")?;
    Ok(format!("{} / ({})", show.matrix(numerator), show.element(denominator)))
}

pub type RrefProof = Proof<Matrix, Scaled, Rows>;

pub(super) fn rref(ring: &Ring, show: Printer, proof: &RrefProof) -> Check<String> {
    let (a, Scaled { numerator, denominator }) = (&proof.problem, &proof.answer);
    suits(is_artinian(ring))?;
    a.check(ring)?;
    let (form, pivots) = (scaled(ring, show, a, &proof.answer)?, pivots(ring, numerator)?);
    let is_reduced = |(i, j, e)| pivots.binary_search(&j).ok().is_none_or(|row| row == i && e == denominator);
    require(numerator.entries().all(is_reduced), "N7", "a pivot's column is not a unit vector")?;
    let combined = select(&a.transposed(), &pivots)?.transposed().times(ring, numerator)?;
    require(combined == a.scaled(ring, denominator), "N8", "the form's rows do not span the matrix's")?;
    rank_at_least(ring, a, pivots.len(), &proof.witness)?;
    Ok(format!("A = {}\nhas the reduced row echelon form {form}.", show.matrix(a)))
}

pub type NullspaceProof = Proof<Matrix, Matrix, NullWitness>;

pub(super) fn nullspace(ring: &Ring, show: Printer, proof: &NullspaceProof) -> Check<String> {
    proof.problem.check(ring)?;
    null_basis(ring, &proof.problem, &proof.answer, &proof.witness)?;
    Ok(format!("A = {}\nhas a nullspace with the basis {}.", show.matrix(&proof.problem), show.matrix(&proof.answer)))
}

/// For A and then for its transpose: the answer has bases of the nullspace and the row space. The witness has steps
/// that leave just the latter; without them it is the independent rows themselves.
pub type SubspacesProof = Proof<Matrix, [(Matrix, Matrix); 2], [(NullWitness, Option<Vec<Step>>); 2]>;

pub(super) fn subspaces(ring: &Ring, show: Printer, proof: &SubspacesProof) -> Check<String> {
    proof.problem.check(ring)?;
    let mut statement = format!("A = {}", show.matrix(&proof.problem));
    for (side, (name, a)) in [("A", &proof.problem), ("Aᵀ", &proof.problem.transposed())].into_iter().enumerate() {
        let ((null, span), (witness, steps)) = (&proof.answer[side], &proof.witness[side]);
        let rank = null_basis(ring, a, null, witness)?;
        let mut generators = match steps {
            Some(steps) => on_rows(ring, a, steps)?,
            None => suits(is_artinian(ring)).and(select(a, &witness.0.0))?,
        };
        generators.rows.retain(|row| !row.is_empty());
        leads_to(&generators, span)?;
        require(span.rows.len() == rank, "N9", "a basis of the row or column space is longer than the rank")?;
        statement += &format!("\nBases for {name}: nullspace {}, row space {}.", show.matrix(null), show.matrix(span));
    }
    Ok(statement)
}
