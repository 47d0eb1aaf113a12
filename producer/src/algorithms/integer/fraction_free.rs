//! Work on the integers themselves, which is the fastest way for few rows, however long the entries.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::Fractions;
use crate::arith::integer::{content, gcd};
use crate::arith::integer_matrix::IntegerMatrix;

/// The most rows for which these methods are used.
pub const MOST_ROWS: usize = 8;

/// Makes the square on the left upper triangular. Its leading minors must not be zero; they end up on the diagonal.
pub fn triangulate(matrix: &mut IntegerMatrix) {
    for step in 0..matrix.rows() {
        clear_below(matrix, step);
    }
}

fn clear_below(matrix: &mut IntegerMatrix, step: usize) {
    let previous = if step == 0 { BigInt::one() } else { matrix[(step - 1, step - 1)].clone() };
    let pivot_row = matrix.row(step)[step..].to_vec();
    for row in step + 1..matrix.rows() {
        let factor = matrix[(row, step)].clone();
        for (entry, above) in matrix.row_mut(row)[step..].iter_mut().zip(&pivot_row) {
            *entry = (&*entry * &pivot_row[0] - &factor * above) / &previous;
        }
    }
}

/// Solves `matrix·X = right` for an invertible matrix.
pub fn solve(matrix: &IntegerMatrix, right: &IntegerMatrix) -> Fractions {
    let size = matrix.rows();
    let mut system = matrix.beside(right);
    let mut minor = BigInt::one();
    for step in 0..size {
        let pivot_row = (step..size).find(|&row| !system[(row, step)].is_zero()).unwrap_or(step);
        system.swap_rows(step, pivot_row);
        minor = system[(step, step)].abs();
        clear_below(&mut system, step);
    }
    let mut numerators = IntegerMatrix::zero(size, right.columns());
    for row in (0..size).rev() {
        for column in 0..right.columns() {
            let known: BigInt = (row + 1..size).map(|later| &system[(row, later)] * &numerators[(later, column)]).sum();
            numerators[(row, column)] = (&minor * &system[(row, size + column)] - known) / &system[(row, row)];
        }
    }
    let common = gcd(&minor, &content(numerators.entries()));
    numerators.entries_mut().iter_mut().for_each(|numerator| *numerator /= &common);
    Fractions { numerators, denominator: minor / common }
}

/// The characteristic polynomial, lowest degree first, by the recurrence of Faddeev and LeVerrier.
pub fn characteristic_polynomial(matrix: &IntegerMatrix) -> Vec<BigInt> {
    let size = matrix.rows();
    let mut coefficients = vec![BigInt::one(); size + 1];
    let mut horner = IntegerMatrix::identity(size);
    for step in 1..=size {
        horner = matrix.product(&horner);
        coefficients[size - step] = -(0..size).map(|index| &horner[(index, index)]).sum::<BigInt>() / step;
        (0..size).for_each(|index| horner[(index, index)] += &coefficients[size - step]);
    }
    coefficients
}
