//! All solutions of a linear system over Q.

use super::cleared::Cleared;
use super::rank::basis_and_dual;
use crate::algorithms::integer::{RankProfile, kernel_vector, reduced_echelon};
use crate::arith::ring::fraction;
use crate::error::Result;
use lincert_kernel::element::ZERO;
use lincert_kernel::matrix::{Matrix, Row, row_from};
use lincert_kernel::rules::solve::SolveWitness;
use num_bigint::BigInt;

/// The solution of A·x = b whose free unknowns are 0, with a basis of the nullspace; or a refutation.
pub(crate) fn solve(a: &Matrix, b: &Matrix) -> Result<(Option<(Matrix, Matrix)>, SolveWitness)> {
    let unknowns = a.columns;
    let augmented_row = |(i, row): (usize, &Row)| [row.clone(), row_from(unknowns, [b.entry(i, 0).clone()])].concat();
    let augmented = Matrix { columns: unknowns + 1, rows: a.rows.iter().enumerate().map(augmented_row).collect() };
    let cleared = Cleared::new(&augmented)?;
    let echelon = reduced_echelon(&cleared.integers);
    let profile = &echelon.profile;
    if profile.columns.last() == Some(&unknowns) {
        return Ok((None, SolveWitness::Obstruction((obstruction(&cleared, profile), ZERO.clone()))));
    }
    let mut solution = vec![Row::new(); unknowns];
    for (row, &pivot) in profile.columns.iter().enumerate() {
        let numerator = &echelon.free_part.numerators[(row, profile.free_columns.len() - 1)];
        solution[pivot] = row_from(0, [fraction(numerator.clone(), echelon.free_part.denominator.clone())]);
    }
    let (basis, dual) = basis_and_dual(&echelon, unknowns);
    let witness = SolveWitness::Basis((cleared.independent_rows(profile)?, dual));
    Ok((Some((Matrix { columns: 1, rows: solution }, basis)), witness))
}

/// The independent rows of the augmented matrix are dependent without its last column. This is their relation.
fn obstruction(cleared: &Cleared, profile: &RankProfile) -> Matrix {
    let left = cleared.integers.select(&profile.rows, &profile.columns[..profile.rank() - 1]);
    let mut vector = vec![BigInt::ZERO; cleared.integers.rows()];
    for (&row, entry) in profile.rows.iter().zip(kernel_vector(&left.transpose()).unwrap_or_default()) {
        vector[row] = entry;
    }
    cleared.combination(vector)
}
