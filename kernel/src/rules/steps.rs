//! Sequences of invertible steps, and similarity by steps (SPEC section T).

use super::*;

/// The identity matrix with `block` in the rows and columns `indices`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Step {
    pub indices: Vec<usize>,
    pub block: Matrix,
    pub inverse: Matrix,
}

/// Multiplies from the left by each step in turn, with `side` of it as the block.
fn apply(ring: &Ring, mut matrix: Matrix, steps: &[Step], side: fn(&Step) -> Matrix) -> Check<Matrix> {
    for step in steps {
        let size = step.indices.len();
        let distinct = BTreeSet::from_iter(step.indices.iter().filter(|i| **i < matrix.rows.len())).len();
        require(distinct == size, "T1", "a step's indices are repeated or out of range")?;
        step.block.check_shape(ring, size, size)?;
        step.inverse.check_shape(ring, size, size)?;
        let undone = step.inverse.times(ring, &step.block)?;
        require(undone == Matrix::identity(size), "T2", "a step's inverse is wrong")?;
        let rows = step.indices.iter().map(|i| std::mem::take(&mut matrix.rows[*i])).collect();
        let mixed = side(step).times(ring, &Matrix { columns: matrix.columns, rows })?;
        step.indices.iter().zip(mixed.rows).for_each(|(i, row)| matrix.rows[*i] = row);
    }
    Ok(matrix)
}

/// S_k ⋯ S_1 · A.
pub fn on_rows(ring: &Ring, a: &Matrix, steps: &[Step]) -> Check<Matrix> {
    apply(ring, a.clone(), steps, |step| step.block.clone())
}

/// The steps on the rows, times T_1 ⋯ T_k from the right.
pub fn on_both(ring: &Ring, a: &Matrix, left: &[Step], right: &[Step]) -> Check<Matrix> {
    Ok(apply(ring, on_rows(ring, a, left)?.transposed(), right, |step| step.block.transposed())?.transposed())
}

pub(super) fn leads_to(result: &Matrix, form: &Matrix) -> Check {
    require(result == form, "T3", "the steps do not lead to the answer")
}

pub(super) fn show_steps(show: Printer, steps: &[Step]) -> String {
    let step = |s: &Step| format!("{} at {:?}, inverse {}", show.matrix(&s.block), s.indices, show.matrix(&s.inverse));
    format!("the product of the steps {}", show.list(steps, step))
}

/// P⁻¹·A·P = `form` over a larger ring, where P is the product of the steps.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Similarity {
    pub ring: Ring,
    pub form: Matrix,
    pub steps: Vec<Step>,
}

/// The matrix over `ring` as one over `larger`, if that arises from `ring` by adjoining roots.
pub fn embed(a: &Matrix, ring: &Ring, larger: &Ring) -> Option<Matrix> {
    match larger {
        _ if larger == ring => Some(a.clone()),
        Ring::Quotient(base, ..) => Some(embed(a, ring, base)?.map(|entry| Element::monomial(entry, 0))),
        _ => None,
    }
}

pub(super) fn similar(show: Printer, a: &Matrix, Similarity { ring, form, steps }: &Similarity) -> Check<String> {
    ring.check()?;
    let a = present(embed(a, show.ring, ring), "T4", "the similarity's ring does not extend the problem's")?;
    leads_to(&apply(ring, on_both(ring, &a, &[], steps)?, steps, |step| step.inverse.clone())?, form)?;
    let show = Printer { ring, ..show };
    Ok(format!("Over {}, P⁻¹·A·P = {},\nwhere P is {}.", show.ring_name(), show.matrix(form), show_steps(show, steps)))
}

pub type SchurProof = Proof<Matrix, Similarity>;

pub(super) fn schur(ring: &Ring, show: Printer, proof: &SchurProof) -> Check<String> {
    proof.problem.check_square(ring)?;
    let similarity = similar(show, &proof.problem, &proof.answer)?;
    require(proof.answer.form.entries().all(|(i, j, _)| i <= j), "T5", "the form is not upper triangular")?;
    Ok(format!("A = {}\nhas an upper triangular form over the ring below.\n{similarity}", show.matrix(&proof.problem)))
}
