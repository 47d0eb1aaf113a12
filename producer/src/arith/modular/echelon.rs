//! Blocked Gauss–Jordan elimination over a prime field, and what follows from it.

use std::ops::Range;

use super::{ModularMatrix, Span};

/// At most this many rows are eliminated one by one.
const BASE_ROWS: usize = 12;

/// A reduced row echelon form, with its rows in the order of the rows they came from.
pub struct Echelon {
    /// The rows that are independent of the rows before them, ascending.
    pub rows: Vec<usize>,
    /// The column of each row's leading 1. Sorted, these are the first independent columns.
    pub pivot_columns: Vec<usize>,
    /// The other columns, ascending.
    pub free_columns: Vec<usize>,
    /// The form's entries in the free columns.
    pub free_part: ModularMatrix,
    /// The determinant of the submatrix on `rows` and `pivot_columns`, in their order.
    pivot_product: u32,
}

impl Echelon {
    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// The free part with its rows in the order of their pivots.
    pub fn sorted_free_part(&self) -> ModularMatrix {
        let mut order: Vec<usize> = (0..self.rank()).collect();
        order.sort_unstable_by_key(|&row| self.pivot_columns[row]);
        let entries = order.iter().map(|&row| self.free_part.row(row)).collect::<Vec<_>>().concat();
        ModularMatrix::new(self.free_part.field(), self.rank(), self.free_columns.len(), entries)
    }

    /// The determinant of the submatrix on the independent rows and columns, both ascending.
    fn minor(&self) -> u32 {
        let columns = &self.pivot_columns;
        let inversions: usize =
            (0..columns.len()).map(|index| columns[..index].iter().filter(|&&c| c > columns[index]).count()).sum();
        if inversions % 2 == 1 { self.free_part.field().neg(self.pivot_product) } else { self.pivot_product }
    }
}

impl ModularMatrix {
    pub fn echelon(&self) -> Echelon {
        eliminate(self, 0..self.rows())
    }

    /// The determinant of a square matrix.
    pub fn determinant(&self) -> u32 {
        let echelon = self.echelon();
        if echelon.rank() == self.rows() { echelon.minor() } else { 0 }
    }

    /// The X with `self·X = right`, if this square matrix is invertible.
    pub fn solve(&self, right: &Self) -> Option<Self> {
        let echelon = self.beside(right).echelon();
        let pivots_on_the_left = echelon.pivot_columns.iter().filter(|&&column| column < self.columns()).count();
        (pivots_on_the_left == self.rows()).then(|| echelon.sorted_free_part())
    }

    pub fn inverse(&self) -> Option<Self> {
        self.solve(&Self::identity(self.field(), self.rows()))
    }
}

/// Eliminates the upper half, clears its pivot columns in the lower half, and then does the reverse.
fn eliminate(matrix: &ModularMatrix, rows: Range<usize>) -> Echelon {
    if rows.len() <= BASE_ROWS || matrix.columns() == 0 {
        return eliminate_one_by_one(matrix, rows);
    }
    let middle = rows.start + (rows.len() / 2).next_multiple_of(BASE_ROWS / 2);
    let upper = eliminate(matrix, rows.start..middle);
    let factors = matrix.select(middle..rows.end, &upper.pivot_columns);
    let lower =
        matrix.select(middle..rows.end, &upper.free_columns).minus_product(&factors, &upper.free_part).echelon();

    let factors = upper.free_part.select(0..upper.rank(), &lower.pivot_columns);
    let cleared =
        upper.free_part.select(0..upper.rank(), &lower.free_columns).minus_product(&factors, &lower.free_part);
    let original = |column: &usize| upper.free_columns[*column];
    Echelon {
        rows: upper.rows.iter().copied().chain(lower.rows.iter().map(|row| middle + row)).collect(),
        pivot_columns: upper.pivot_columns.iter().copied().chain(lower.pivot_columns.iter().map(original)).collect(),
        free_columns: lower.free_columns.iter().map(original).collect(),
        free_part: cleared.above(&lower.free_part),
        pivot_product: matrix.field().mul(upper.pivot_product, lower.pivot_product),
    }
}

fn eliminate_one_by_one(matrix: &ModularMatrix, range: Range<usize>) -> Echelon {
    let field = matrix.field();
    let mut span = Span::new(field);
    let (mut rows, mut pivot_columns, mut pivot_product) = (Vec::new(), Vec::new(), 1);
    for row in range {
        if let Some((column, pivot)) = span.insert(matrix.row(row)) {
            rows.push(row);
            pivot_columns.push(column);
            pivot_product = field.mul(pivot_product, pivot);
        }
    }
    let mut form = ModularMatrix::zero(field, rows.len(), matrix.columns());
    for (row, (column, tail)) in span.into_reduced_basis().into_iter().enumerate() {
        form.row_mut(row)[column..].copy_from_slice(&tail);
    }
    let free_columns: Vec<usize> = (0..matrix.columns()).filter(|column| !pivot_columns.contains(column)).collect();
    let free_part = form.select(0..rows.len(), &free_columns);
    Echelon { rows, pivot_columns, free_columns, free_part, pivot_product }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::modular::Field;

    #[test]
    fn blocks_give_the_form_that_single_rows_give() {
        let mut random = fastrand::Rng::with_seed(2);
        for field in [2, 3, 8388617, 4294967291].map(Field::new) {
            for (rows, rank, columns) in [(0, 0, 4), (20, 0, 0), (40, 40, 40), (70, 25, 50), (30, 30, 90), (90, 9, 9)] {
                let left = ModularMatrix::random(field, rows, rank, &mut random);
                let matrix = left.product(&ModularMatrix::random(field, rank, columns, &mut random));
                let (blocked, plain) = (matrix.echelon(), eliminate_one_by_one(&matrix, 0..rows));
                assert_eq!((&blocked.rows, &blocked.pivot_columns), (&plain.rows, &plain.pivot_columns));
                assert_eq!((&blocked.free_part, blocked.minor()), (&plain.free_part, plain.minor()));
                let spanned = matrix.select(0..rows, &blocked.pivot_columns).product(&blocked.free_part);
                assert_eq!(spanned, matrix.select(0..rows, &blocked.free_columns));
            }
        }
    }

    #[test]
    fn determinants_multiply_and_inverses_invert() {
        let (field, mut random) = (Field::new(3), fastrand::Rng::with_seed(3));
        assert_eq!(ModularMatrix::new(field, 2, 2, vec![0, 1, 1, 0]).determinant(), 2);
        for size in 0..40 {
            let [a, b] = [(); 2].map(|()| ModularMatrix::random(field, size, size, &mut random));
            assert_eq!(a.product(&b).determinant(), field.mul(a.determinant(), b.determinant()));
            let expected = (a.determinant() != 0).then(|| ModularMatrix::identity(field, size));
            assert_eq!(a.inverse().map(|inverse| a.product(&inverse)), expected);
        }
    }
}
