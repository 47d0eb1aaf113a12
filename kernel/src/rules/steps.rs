//! Sequences of invertible steps (SPEC section T).

use super::{BTreeSet, Check, Matrix, Ring, list, require};

maps! {
    /// The identity matrix with `block` in the rows and columns `indices`.
    pub struct Step {
        pub indices: Vec<usize>,
        pub block: Matrix,
        pub inverse: Matrix,
    }
}

/// Checks each step in turn, and multiplies from the left by it, with `part` of
/// it as the block.
pub fn apply(
    ring: &Ring,
    mut matrix: Matrix,
    steps: &[Step],
    part: fn(&Step) -> Matrix,
) -> Check<Matrix> {
    for step in steps {
        let size = step.indices.len();
        let in_range = step.indices.iter().filter(|i| **i < matrix.height());
        require(
            BTreeSet::from_iter(in_range).len() == size,
            "T1: a step's indices are repeated or out of range",
        )?;
        step.block.check_shape(ring, size, size)?;
        step.inverse.check_shape(ring, size, size)?;
        require(
            step.inverse.times(ring, &step.block) == Matrix::identity(size),
            "T2: a step's inverse is wrong",
        )?;

        let taken = step
            .indices
            .iter()
            .map(|i| std::mem::take(&mut matrix.rows[*i]));
        let mixed = part(step).times(ring, &Matrix::new(matrix.columns, taken));
        for (i, row) in step.indices.iter().zip(mixed.rows) {
            matrix.rows[*i] = row;
        }
    }
    Ok(matrix)
}

/// S_k ⋯ S_1 · A.
pub fn on_rows(ring: &Ring, a: &Matrix, steps: &[Step]) -> Check<Matrix> {
    apply(ring, a.clone(), steps, |step| step.block.clone())
}

/// The steps on the rows, times T_1 ⋯ T_k from the right.
pub fn on_both(ring: &Ring, a: &Matrix, left: &[Step], right: &[Step]) -> Check<Matrix> {
    let columns = on_rows(ring, a, left)?.transposed();
    Ok(apply(ring, columns, right, |step| step.block.transposed())?.transposed())
}

pub fn leads_to(result: &Matrix, form: &Matrix) -> Check {
    require(result == form, "T3: the steps do not lead to the answer")
}

/// The product of the steps, where `order` says in which they are multiplied.
pub fn show_steps(ring: &Ring, steps: &[Step], order: &str) -> String {
    if steps.is_empty() {
        return "the identity".into();
    }
    let steps = list(steps, |step| {
        format!(
            "{} at {} with the inverse {}",
            ring.print_matrix(&step.block),
            list(&step.indices, usize::to_string),
            ring.print_matrix(&step.inverse)
        )
    });
    format!("the product, {order}, of the invertible steps {steps}")
}
