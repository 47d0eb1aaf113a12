//! A subspace that grows one vector at a time.

use super::{Accumulator, Field};

/// A basis in which each vector has a leading 1, in a column where all later vectors have 0.
pub struct Span {
    field: Field,
    /// Each vector's leading column, and its entries from there on.
    basis: Vec<(usize, Vec<u32>)>,
}

impl Span {
    pub fn new(field: Field) -> Self {
        Self { field, basis: Vec::new() }
    }

    pub fn dimension(&self) -> usize {
        self.basis.len()
    }

    /// Forgets all but the first `dimension` vectors.
    pub fn truncate(&mut self, dimension: usize) {
        self.basis.truncate(dimension);
    }

    /// Adds a vector, unless it lies in the span. Returns the column and the value of its pivot.
    pub fn insert(&mut self, vector: &[u32]) -> Option<(usize, u32)> {
        let mut rest = reduce(self.field, vector, &self.basis);
        let column = rest.iter().position(|&entry| entry != 0)?;
        let pivot = rest[column];
        rest.drain(..column);
        self.field.scale(&mut rest, self.field.inv(pivot));
        self.basis.push((column, rest));
        Some((column, pivot))
    }

    /// The basis in which each leading column is 0 in all other vectors; each vector from its leading column on.
    pub(super) fn into_reduced_basis(mut self) -> Vec<(usize, Vec<u32>)> {
        for index in 0..self.basis.len() {
            let (column, tail) = &self.basis[index];
            let mut sum = Accumulator::new(self.field, tail);
            for (later_column, later_tail) in &self.basis[index + 1..] {
                if let Some(offset) = later_column.checked_sub(*column) {
                    sum.add_multiple(self.field.neg(sum.entry(offset)), later_tail, offset);
                }
            }
            self.basis[index].1 = sum.finish();
        }
        self.basis
    }
}

fn reduce(field: Field, vector: &[u32], basis: &[(usize, Vec<u32>)]) -> Vec<u32> {
    let mut sum = Accumulator::new(field, vector);
    for (column, tail) in basis {
        sum.add_multiple(field.neg(sum.entry(*column)), tail, *column);
    }
    sum.finish()
}
