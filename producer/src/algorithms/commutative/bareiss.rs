//! Bareiss's fraction-free elimination, in which every entry is a minor.
//!
//! It works in place: a column that has been cleared holds the multipliers of its pivot's row.

use crate::algorithms::forms::ReducedRows;
use crate::arith::algebra::numbers;
use crate::arith::dense::{Dense, from_dense, to_dense};
use crate::arith::divisor::Divisor;
use crate::arith::poly::long;
use crate::arith::ring::RingOps;
use crate::arith::scalars::Scalars;
use crate::progress;
use lincert_kernel::element::{Element, ONE, ZERO};
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;
use rayon::prelude::*;

use super::{Eliminated, unswapped};

/// Rows of plain numbers that one thread takes at least.
const CHUNK: usize = 16;

#[derive(Clone, Copy, PartialEq)]
enum Goal {
    /// Clears above the pivots too, and keeps no multipliers.
    Reduced,
    Triangular,
    /// Like `Triangular`, but rescales no row, and stops at a row that vanishes.
    Determinant,
}

struct Elimination<'a> {
    ring: &'a Ring,
    goal: Goal,
    rows: Dense,
    /// Row k has been swapped with row `swaps[k]`, in order.
    swaps: Vec<usize>,
    pivots: Vec<usize>,
    /// The last pivot.
    minor: Element,
}

/// The reduced row echelon form over the fractions of a domain. None if a pivot turns out to be a zero divisor.
pub(crate) fn fraction_free_rows(ring: &Ring, matrix: &Matrix) -> Option<ReducedRows> {
    let mut done = Elimination::run(ring, matrix, Goal::Reduced)?;
    let mut independent = done.origins()[..done.pivots.len()].to_vec();
    independent.sort_unstable();
    done.rows.iter_mut().zip(&done.pivots).for_each(|(row, pivot)| row[*pivot] = done.minor.clone());
    let numerator = from_dense(matrix.columns, done.rows);
    Some(ReducedRows { numerator, denominator: done.minor, independent, prime: None })
}

/// For independent rows, an X with `matrix·X` lower triangular and evidently no zero divisor on its diagonal.
pub(crate) fn triangularising_columns(ring: &Ring, matrix: &Matrix) -> Option<Matrix> {
    let done = Elimination::run(ring, &matrix.transposed(), Goal::Triangular)?;
    let (count, origins) = (matrix.rows.len(), done.origins());
    let columns = (0..done.pivots.len()).map(|k| done.combination(&origins, k));
    (done.pivots.len() == count).then(|| from_dense(matrix.columns, columns).transposed())
}

/// None if the elimination finds only pivots that may be zero divisors.
pub(super) fn eliminate(ring: &Ring, a: &Matrix) -> Option<Eliminated> {
    let mut done = Elimination::run(ring, a, Goal::Determinant)?;
    let (size, rank) = (a.columns, done.pivots.len());
    if rank < size {
        let origins = done.origins();
        let mut row = done.combination(&origins, rank);
        row[origins[rank]] = done.minor;
        return Some(Eliminated::Dependent(from_dense(size, [row])));
    }
    done.rows.iter_mut().enumerate().for_each(|(k, row)| row.truncate(k + 1));
    let determinant = unswapped(ring, &done.swaps, &done.minor);
    Some(Eliminated::Triangular { swaps: done.swaps, multipliers: from_dense(size, done.rows), determinant })
}

impl<'a> Elimination<'a> {
    fn run(ring: &'a Ring, matrix: &Matrix, goal: Goal) -> Option<Self> {
        let (swaps, pivots) = (Vec::new(), Vec::new());
        let mut state = Self { ring, goal, rows: to_dense(matrix), swaps, pivots, minor: ONE.clone() };
        for column in progress::steps("eliminating", 0..matrix.columns) {
            let rest = state.pivots.len()..state.rows.len();
            if let Some(row) = state.vanished_row(column) {
                state.swap_up(row);
                return Some(state);
            }
            let candidates = rest.filter(|i| !state.rows[*i][column].is_zero());
            if let Some(row) = candidates.min_by_key(|i| state.pivot_cost(&state.rows[*i][column])) {
                state.swap_up(row);
                state.clear(column)?;
            }
        }
        Some(state)
    }

    fn vanished_row(&self, column: usize) -> Option<usize> {
        let has_vanished = |i: &usize| self.rows[*i][column..].iter().all(Element::is_zero);
        (self.pivots.len()..self.rows.len()).find(|i| self.goal == Goal::Determinant && has_vanished(i))
    }

    fn pivot_cost(&self, entry: &Element) -> (bool, u64) {
        let bits = |number: &Element| 1 + number.parts().0.bits() + number.parts().1.bits();
        (!self.ring.is_regular(entry), numbers(entry).map(bits).sum())
    }

    fn swap_up(&mut self, row: usize) {
        self.rows.swap(self.swaps.len(), row);
        self.swaps.push(row);
    }

    /// Replaces each row that is due by `(pivot·row − row[column]·pivot's row) / last pivot`.
    fn clear(&mut self, column: usize) -> Option<()> {
        let (ring, k) = (self.ring, self.pivots.len());
        let mut source = std::mem::take(&mut self.rows[k]);
        let unit = match self.goal {
            Goal::Determinant => (k + 1 == self.rows.len() || ring.is_regular(&source[column])).then(|| ONE.clone())?,
            _ => regulariser(ring, &source[column])?,
        };
        let own = if self.goal == Goal::Reduced { ZERO.clone() } else { unit.clone() };
        if unit != ONE {
            ring.scale_by(&mut source, &unit);
        }
        let pivot = std::mem::replace(&mut source[column], ring.multiply(&own, &self.minor));
        let divisor = Divisor::new(ring, &self.minor)?;
        let due = &mut self.rows[if self.goal == Goal::Reduced { 0 } else { k }..];
        let chunk = if ring.base().is_none() { CHUNK } else { 1 };
        due.par_iter_mut().with_min_len(chunk).filter(|row| !row.is_empty()).for_each(|row| {
            let factor = ring.negate(&row[column]);
            for (j, (entry, other)) in row.iter_mut().zip(&source).enumerate() {
                if j != column && !(entry.is_zero() && (factor.is_zero() || other.is_zero())) {
                    *entry = divisor.divide(long::dot(ring, [(&pivot, &*entry), (&factor, other)]));
                }
            }
            row[column] = ring.multiply(&own, &factor);
        });
        (self.rows[k], self.minor) = (source, pivot);
        self.pivots.push(column);
        Some(())
    }

    /// Where each row stood at first.
    fn origins(&self) -> Vec<usize> {
        let mut origins = Vec::from_iter(0..self.rows.len());
        self.swaps.iter().enumerate().for_each(|(k, other)| origins.swap(k, *other));
        origins
    }

    /// The multiples of the pivots' original rows that make up row k.
    fn combination(&self, origins: &[usize], k: usize) -> Vec<Element> {
        let mut multiples = vec![ZERO.clone(); origins.len()];
        for (origin, column) in origins.iter().zip(&self.pivots).take(k + 1) {
            multiples[*origin] = self.rows[k][*column].clone();
        }
        multiples
    }
}

/// A unit whose product with the element is one that the kernel sees to be no zero divisor.
fn regulariser(ring: &Ring, element: &Element) -> Option<Element> {
    match ring {
        _ if ring.is_regular(element) => Some(ONE.clone()),
        Ring::Polynomials(base, _) => Some(Element::monomial(&regulariser(base, element.leading())?, 0)),
        _ => ring.inverse(element),
    }
}
