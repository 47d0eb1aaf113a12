//! Dense matrices over a prime field.

use std::ops::{Index, IndexMut, Range};

use super::Field;

/// A dense matrix of residues, stored by rows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ModularMatrix {
    field: Field,
    rows: usize,
    columns: usize,
    entries: Vec<u32>,
}

impl ModularMatrix {
    /// `entries` holds the reduced residues, row after row.
    pub fn new(field: Field, rows: usize, columns: usize, entries: Vec<u32>) -> Self {
        debug_assert_eq!(entries.len(), rows * columns);
        Self { field, rows, columns, entries }
    }

    pub fn zero(field: Field, rows: usize, columns: usize) -> Self {
        Self::new(field, rows, columns, vec![0; rows * columns])
    }

    pub fn identity(field: Field, size: usize) -> Self {
        Self::from_fn(field, size, size, |row, column| u32::from(row == column))
    }

    pub fn from_fn(field: Field, rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> u32) -> Self {
        let mut entries = Vec::with_capacity(rows * columns);
        for row in 0..rows {
            entries.extend((0..columns).map(|column| entry(row, column)));
        }
        Self::new(field, rows, columns, entries)
    }

    pub fn field(&self) -> Field {
        self.field
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    pub fn entries(&self) -> &[u32] {
        &self.entries
    }

    pub fn entries_mut(&mut self) -> &mut [u32] {
        &mut self.entries
    }

    pub fn into_entries(self) -> Vec<u32> {
        self.entries
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> &[u32] {
        &self.entries[row * self.columns..][..self.columns]
    }

    pub fn row_mut(&mut self, row: usize) -> &mut [u32] {
        &mut self.entries[row * self.columns..][..self.columns]
    }

    pub fn transpose(&self) -> Self {
        let mut entries = Vec::with_capacity(self.entries.len());
        for column in 0..self.columns {
            entries.extend(self.entries.chunks_exact(self.columns).map(|row| row[column]));
        }
        Self::new(self.field, self.columns, self.rows, entries)
    }

    /// A copy of a block, padded with zeros where it reaches past the matrix.
    pub fn block(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        let mut block = Self::zero(self.field, rows.len(), columns.len());
        let present = columns.start..columns.end.min(self.columns);
        for (target, source) in (rows.start..rows.end.min(self.rows)).enumerate() {
            block.row_mut(target)[..present.len()].copy_from_slice(&self.row(source)[present.clone()]);
        }
        block
    }

    /// Overwrites the entries from `(top, left)` on, leaving out what reaches past the matrix.
    pub fn set_block(&mut self, top: usize, left: usize, block: &Self) {
        let width = block.columns.min(self.columns - left);
        for row in 0..block.rows.min(self.rows - top) {
            self.row_mut(top + row)[left..][..width].copy_from_slice(&block.row(row)[..width]);
        }
    }

    /// The given columns of a range of rows.
    pub fn select(&self, rows: Range<usize>, columns: &[usize]) -> Self {
        if let (Some(&first), true) = (columns.first(), columns.is_sorted_by(|a, b| a + 1 == *b)) {
            return self.block(rows, first..first + columns.len());
        }
        Self::from_fn(self.field, rows.len(), columns.len(), |row, column| self[(rows.start + row, columns[column])])
    }

    /// This matrix with `right` beside it.
    pub fn beside(&self, right: &Self) -> Self {
        let mut both = self.block(0..self.rows, 0..self.columns + right.columns);
        both.set_block(0, self.columns, right);
        both
    }

    /// This matrix with `below` under it.
    pub fn above(mut self, below: &Self) -> Self {
        self.entries.extend(&below.entries);
        self.rows += below.rows;
        self
    }

    pub fn plus(self, other: &Self) -> Self {
        self.combine(other, Field::add)
    }

    pub fn minus(self, other: &Self) -> Self {
        self.combine(other, Field::sub)
    }

    fn combine(mut self, other: &Self, operation: impl Fn(Field, u32, u32) -> u32) -> Self {
        let field = self.field;
        for (entry, &operand) in self.entries.iter_mut().zip(&other.entries) {
            *entry = operation(field, *entry, operand);
        }
        self
    }

    #[cfg(test)]
    pub fn random(field: Field, rows: usize, columns: usize, random: &mut fastrand::Rng) -> Self {
        Self::from_fn(field, rows, columns, |_, _| random.u32(..field.prime()))
    }
}

impl Index<(usize, usize)> for ModularMatrix {
    type Output = u32;

    fn index(&self, (row, column): (usize, usize)) -> &u32 {
        &self.entries[row * self.columns + column]
    }
}

impl IndexMut<(usize, usize)> for ModularMatrix {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut u32 {
        &mut self.entries[row * self.columns + column]
    }
}
