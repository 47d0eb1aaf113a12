//! An order of pivots that confines all fill-in to a few columns, which are set aside.
//!
//! A pivot's row has no other entry in a column that is still open. So the open columns never change, and their units
//! stay units. Markowitz's rule spoils those of a graph's Laplacian, and leaves a larger core with longer entries.

use crate::arith::euclid::Euclid;
use lincert_kernel::matrix::Matrix;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The rows and columns of the pivots, in order.
pub(super) fn pivots(ring: Euclid, matrix: &Matrix) -> Vec<(usize, usize)> {
    let columns = matrix.transposed().rows;
    let mut is_open = vec![true; matrix.columns];
    let mut open_counts = Vec::from_iter(matrix.rows.iter().map(Vec::len));
    // Among equals the row that has waited longest goes first. That keeps chains of pivots, and so entries, short.
    let mut queue = BinaryHeap::from_iter(open_counts.iter().enumerate().map(|(row, count)| Reverse((*count, 0, row))));
    let (mut pivots, mut closed) = (Vec::new(), 0);
    while let Some(Reverse((count, _, row))) = queue.pop() {
        if count != open_counts[row] {
            continue;
        }
        let open = Vec::from_iter(matrix.rows[row].iter().filter(|(column, _)| is_open[*column]));
        let Some((column, _)) = open.iter().find(|(_, entry)| ring.is_unit(entry)) else { continue };
        pivots.push((row, *column));
        for (column, _) in open.iter().rev() {
            is_open[*column] = false;
            closed += 1;
            for (other, _) in &columns[*column] {
                open_counts[*other] -= 1;
                queue.push(Reverse((open_counts[*other], closed, *other)));
            }
        }
    }
    pivots
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::forms::euclidean;
    use lincert_kernel::element::Element;
    use lincert_kernel::matrix::row_from;
    use lincert_kernel::ring::Ring;

    #[test]
    fn a_grid_leaves_one_of_its_sides() {
        let side: usize = 12;
        let distance = |i: usize, j: usize| (i / side).abs_diff(j / side) + (i % side).abs_diff(j % side);
        let entry = |i, j| Element::integer(*[4, -1].get(distance(i, j)).unwrap_or(&0));
        let grid =
            Matrix::new(side * side, (0..side * side).map(|i| row_from(0, (0..side * side).map(|j| entry(i, j)))));
        assert_eq!(pivots(euclidean(&Ring::Integers).unwrap(), &grid).len(), side * side - side);
    }
}
