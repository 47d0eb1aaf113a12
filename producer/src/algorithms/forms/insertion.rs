//! The Hermite form by operations on one or two rows, after Kannan and Bachem.
//!
//! Rows join one at a time, and those that have joined are always in Hermite form. That form is determined by the
//! input, so entries cannot pile up from one row to the next.

use super::{RowForm, steps};
use crate::arith::euclid::{Euclid, entry_at};
use crate::progress;
use lincert_kernel::element::{Element, ONE};
use lincert_kernel::matrix::Matrix;
use lincert_kernel::rules::steps::Step;
use std::collections::BTreeMap;

/// A quotient of this degree is left to a Bézout step, which foresees its cost where a plain division does not.
pub(super) const HIGH_DEGREE: usize = 1000;

struct Insertion<'a> {
    ring: Euclid<'a>,
    matrix: Matrix,
    /// The row of each pivot, by its column.
    pivots: BTreeMap<usize, usize>,
    /// None if nobody wants them.
    steps: Option<Vec<Step>>,
}

/// The Hermite form, with steps on at most two rows each.
pub(crate) fn hermite_by_pairs(ring: Euclid, matrix: &Matrix) -> RowForm {
    let mut done = Insertion::run(ring, matrix.clone(), Some(Vec::new()));
    done.sort_rows();
    RowForm { form: done.matrix, steps: done.steps.unwrap_or_default() }
}

/// The Hermite form, and the rows of the matrix that are independent of those before them.
pub(super) fn hermite_alone(ring: Euclid, matrix: Matrix) -> (Matrix, Vec<usize>) {
    let mut done = Insertion::run(ring, matrix, None);
    let mut independent = Vec::from_iter(done.pivots.values().copied());
    independent.sort_unstable();
    done.sort_rows();
    (done.matrix, independent)
}

impl<'a> Insertion<'a> {
    fn run(ring: Euclid<'a>, matrix: Matrix, steps: Option<Vec<Step>>) -> Self {
        let mut state = Self { ring, matrix, pivots: BTreeMap::new(), steps };
        for row in progress::steps("reducing rows", 0..state.matrix.rows.len()) {
            let changed = state.insert(row);
            state.reduce_above(&changed);
        }
        state
    }

    /// Eliminates the row until it is zero or has a new pivot. Returns the columns whose pivots changed, ascending.
    fn insert(&mut self, row: usize) -> Vec<usize> {
        let mut changed = Vec::new();
        while let Some((column, entry)) = self.matrix.rows[row].first().cloned() {
            let Some(&pivot_row) = self.pivots.get(&column) else {
                let unit = self.ring.normaliser(&entry);
                if unit != ONE {
                    self.perform(steps::scaling(self.ring, row, unit));
                }
                self.pivots.insert(column, row);
                changed.push(column);
                break;
            };
            let pivot = &self.matrix.rows[pivot_row][0].1;
            let is_long = pivot.degree() > 0 && entry.degree() >= pivot.degree() + HIGH_DEGREE;
            let division = (!is_long).then(|| self.ring.divide(&entry, pivot));
            if let Some((quotient, _)) = division.filter(|(_, rest)| rest.is_zero()) {
                self.subtract(row, &quotient, pivot_row);
            } else {
                self.perform(steps::bezout(self.ring, [pivot_row, row], pivot, &entry));
                changed.push(column);
            }
        }
        changed
    }

    /// Reduces the rows with an entry in a changed column, from the bottom up so that only reduced rows are used.
    fn reduce_above(&mut self, changed: &[usize]) {
        let Some(&last) = changed.last() else { return };
        let is_affected = |row: &usize| changed.iter().any(|j| entry_at(&self.matrix.rows[*row], *j).is_some());
        let affected: Vec<usize> = self.pivots.range(..=last).rev().map(|(_, row)| *row).filter(is_affected).collect();
        affected.into_iter().for_each(|row| self.reduce(row));
    }

    fn reduce(&mut self, row: usize) {
        let mut position = 1;
        while let Some((column, entry)) = self.matrix.rows[row].get(position) {
            let column = *column;
            if let Some(&pivot_row) = self.pivots.get(&column) {
                let quotient = self.ring.quotient(entry, &self.matrix.rows[pivot_row][0].1);
                self.subtract(row, &quotient, pivot_row);
            }
            position += usize::from(self.matrix.rows[row].get(position).is_some_and(|(j, _)| *j == column));
        }
    }

    fn subtract(&mut self, target: usize, multiple: &Element, source: usize) {
        if multiple.is_zero() {
            return;
        }
        let (factor, old) = (self.ring.negate(multiple), std::mem::take(&mut self.matrix.rows[target]));
        self.matrix.rows[target] = self.ring.add_multiple(old, &factor, &self.matrix.rows[source]);
        if let Some(steps) = &mut self.steps {
            steps.push(steps::addition(self.ring, target, factor, source));
        }
    }

    fn perform(&mut self, step: Step) {
        steps::apply(self.ring, &mut self.matrix, &step.indices, &step.block);
        if let Some(steps) = &mut self.steps {
            steps.push(step);
        }
    }

    /// Swaps each pivot's row into its place.
    fn sort_rows(&mut self) {
        for place in 0..self.matrix.rows.len() {
            let Some((_, row)) = self.pivots.pop_first() else { return };
            if row != place {
                self.perform(steps::swap(place, row));
                self.pivots.extend(self.matrix.rows[row].first().map(|(column, _)| (*column, row)));
            }
        }
    }
}
