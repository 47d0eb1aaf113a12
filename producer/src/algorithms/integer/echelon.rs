//! Rank, reduced row echelon form and nullspace: pivots modulo a prime, then one square system.

use num_bigint::BigInt;
use num_traits::{One, Zero};
use rayon::prelude::*;

use super::Fractions;
use super::solve::solve_invertible;
use crate::arith::integer::content;
use crate::arith::integer_matrix::IntegerMatrix;
use crate::arith::modular::{Field, Primes};

/// A largest invertible submatrix. All indices ascend.
#[derive(Clone, Debug)]
pub struct RankProfile {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
    /// The columns that are not in `columns`.
    pub free_columns: Vec<usize>,
    /// The submatrix is invertible in this field too.
    pub field: Field,
}

/// The reduced row echelon form: the identity in the profile's columns, and `free_part` in the others.
#[derive(Clone, Debug)]
pub struct ReducedEchelon {
    pub profile: RankProfile,
    pub free_part: Fractions,
}

pub fn rank_profile(matrix: &IntegerMatrix) -> RankProfile {
    first_lucky(matrix, |profile| {
        if profile.rank() == matrix.rows().min(matrix.columns()) {
            return Some(profile);
        }
        let free_columns = matrix.select(&Vec::from_iter(0..matrix.rows()), &profile.free_columns);
        profile.express(matrix, &free_columns.product(&profile.random_weights())).map(|_| profile)
    })
}

pub fn reduced_echelon(matrix: &IntegerMatrix) -> ReducedEchelon {
    first_lucky(matrix, |profile| {
        let free_columns = matrix.select(&Vec::from_iter(0..matrix.rows()), &profile.free_columns);
        let free_part = profile.express(matrix, &free_columns)?;
        let starts_at_pivot = |(row, &pivot): (usize, &usize)| {
            let before = profile.free_columns.partition_point(|&column| column < pivot);
            free_part.numerators.row(row)[..before].iter().all(BigInt::is_zero)
        };
        profile.columns.iter().enumerate().all(starts_at_pivot).then_some(ReducedEchelon { profile, free_part })
    })
}

/// A basis, over the rationals, of the x with `matrix·x = 0`: one primitive row for each free column.
pub fn nullspace(matrix: &IntegerMatrix) -> IntegerMatrix {
    reduced_echelon(matrix).nullspace()
}

/// One primitive x with `matrix·x = 0`, unless the columns are independent.
pub fn kernel_vector(matrix: &IntegerMatrix) -> Option<Vec<BigInt>> {
    first_lucky(matrix, |profile| {
        let Some(&column) = profile.free_columns.first() else { return Some(None) };
        let coordinates = profile.express(matrix, &matrix.select(&Vec::from_iter(0..matrix.rows()), &[column]))?;
        Some(Some(profile.kernel_vector(&coordinates, 0)))
    })
}

/// Offers `attempt` the profile modulo one prime after another, until it accepts one.
fn first_lucky<T>(matrix: &IntegerMatrix, mut attempt: impl FnMut(RankProfile) -> Option<T>) -> T {
    let mut primes = Primes::for_values(matrix.entries());
    loop {
        if let Some(result) = attempt(RankProfile::modulo(matrix, primes.next_field())) {
            return result;
        }
    }
}

impl RankProfile {
    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn modulo(matrix: &IntegerMatrix, field: Field) -> Self {
        let mut echelon = matrix.modulo(field).echelon();
        echelon.pivot_columns.sort_unstable();
        Self { rows: echelon.rows, columns: echelon.pivot_columns, free_columns: echelon.free_columns, field }
    }

    fn random_weights(&self) -> IntegerMatrix {
        self.random_column(self.free_columns.len())
    }

    fn random_column(&self, length: usize) -> IntegerMatrix {
        let mut random = fastrand::Rng::with_seed(self.field.prime().into());
        IntegerMatrix::from_fn(length, 1, |_, _| random.u32(1..).into())
    }

    /// The coordinates of `targets` in the profile's columns, if they lie in their span.
    pub(super) fn express(&self, matrix: &IntegerMatrix, targets: &IntegerMatrix) -> Option<Fractions> {
        let all_targets = Vec::from_iter(0..targets.columns());
        let square = matrix.select(&self.rows, &self.columns);
        let coordinates = solve_invertible(&square, &targets.select(&self.rows, &all_targets), self.field);
        let others: Vec<usize> = (0..matrix.rows()).filter(|row| self.rows.binary_search(row).is_err()).collect();
        if others.is_empty() || all_targets.is_empty() {
            return Some(coordinates);
        }
        let weights = self.random_column(targets.columns());
        let found = matrix.select(&others, &self.columns).product(&coordinates.numerators.product(&weights));
        let wanted = targets.select(&others, &all_targets).product(&weights).into_entries();
        let holds = wanted.into_iter().map(|entry| entry * &coordinates.denominator).eq(found.into_entries());
        holds.then_some(coordinates)
    }

    /// The relation between the profile's columns and the free column of this index.
    fn kernel_vector(&self, coordinates: &Fractions, index: usize) -> Vec<BigInt> {
        let mut vector = vec![BigInt::ZERO; self.columns.len() + self.free_columns.len()];
        vector[self.free_columns[index]] = coordinates.denominator.clone();
        for (row, &column) in self.columns.iter().enumerate() {
            vector[column] = -&coordinates.numerators[(row, index)];
        }
        let common = content(&vector);
        if !common.is_one() {
            vector.iter_mut().for_each(|entry| *entry /= &common);
        }
        vector
    }
}

impl ReducedEchelon {
    /// The nonzero rows of the form.
    pub fn form(&self) -> Fractions {
        let RankProfile { columns, free_columns, .. } = &self.profile;
        let mut numerators = IntegerMatrix::zero(columns.len(), columns.len() + free_columns.len());
        for (row, &pivot) in columns.iter().enumerate() {
            numerators[(row, pivot)] = self.free_part.denominator.clone();
            for (&column, entry) in free_columns.iter().zip(self.free_part.numerators.row(row)) {
                numerators[(row, column)] = entry.clone();
            }
        }
        Fractions { numerators, denominator: self.free_part.denominator.clone() }
    }

    /// One primitive row for each free column: positive there, and zero in the other free columns.
    pub fn nullspace(&self) -> IntegerMatrix {
        let nullity = self.profile.free_columns.len();
        let vectors = (0..nullity).into_par_iter().map(|index| self.profile.kernel_vector(&self.free_part, index));
        IntegerMatrix::from_rows(self.profile.rank() + nullity, vectors.collect())
    }
}
