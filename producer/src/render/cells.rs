//! The entries of a matrix as text.

use super::math::Math;
use super::radicals::has_radicals;
use super::report::NamedMatrix;
use crate::arith::ring::{RingOps, fraction};
use lincert_kernel::element::Element;
use lincert_kernel::ring::Ring;
use rayon::prelude::*;

/// Fewer nonzero entries than this are not worth waking other threads for.
const PARALLEL_ENTRIES: usize = 400;

impl NamedMatrix<'_> {
    /// A function from a row and a column to the text of that entry.
    pub(crate) fn speller(&self) -> impl Fn(usize, usize) -> String + Sync {
        let is_rational = *self.ring == Ring::Rationals;
        let scale = self.denominator.and_then(|denominator| self.ring.inverse(denominator));
        move |i, j| match (self.matrix.entry(i, j), self.denominator, &scale) {
            (entry, ..) if entry.is_zero() => "0".into(),
            (Element::Integer(top), Some(Element::Integer(bottom)), _) if is_rational => {
                self.ring.show(&fraction(top.clone(), bottom.clone()))
            }
            (entry, _, Some(scale)) => self.ring.show(&self.ring.multiply(entry, scale)),
            (entry, Some(bottom), None) => format!("({})/({})", self.ring.show(entry), self.ring.show(bottom)),
            (entry, None, None) => self.ring.show(entry),
        }
    }

    /// The entries as text, row by row.
    pub(crate) fn cells(&self) -> Vec<Vec<String>> {
        let spell = self.speller();
        let row = |i| (0..self.matrix.columns).map(|j| spell(i, j)).collect();
        let rows = 0..self.matrix.rows.len();
        if self.nonzero_count() < PARALLEL_ENTRIES {
            rows.map(row).collect()
        } else {
            rows.into_par_iter().map(row).collect()
        }
    }

    /// For a person, the entries with their square roots written as such, if the ring has any.
    pub(crate) fn radical_cells(&self) -> Option<Vec<Vec<Math>>> {
        let row = |i| (0..self.matrix.columns).map(|j| Math::element(self.ring, self.matrix.entry(i, j))).collect();
        let applies = self.denominator.is_none() && has_radicals(self.ring) && !self.is_vast_and_sparse();
        applies.then(|| (0..self.matrix.rows.len()).map(row).collect())
    }

    /// The entries as a person reads them, row by row.
    pub(crate) fn readable_cells(&self) -> Vec<Vec<String>> {
        let texts = |row: Vec<Math>| row.into_iter().map(|cell| cell.text).collect();
        self.radical_cells().map_or_else(|| self.cells(), |rows| rows.into_iter().map(texts).collect())
    }

    pub(crate) fn nonzero_count(&self) -> usize {
        self.matrix.rows.iter().map(Vec::len).sum()
    }

    /// Whether writing out the zeros would swamp the rest.
    pub(crate) fn is_vast_and_sparse(&self) -> bool {
        let area = self.matrix.rows.len().saturating_mul(self.matrix.columns);
        area > 4_000_000 && area / 10 > self.nonzero_count()
    }

    /// A line `row column value` for each nonzero entry, counting from 1.
    pub(crate) fn triples(&self) -> String {
        let spell = self.speller();
        self.matrix
            .entries()
            .map(|(i, j, _)| format!("{} {} {}\n", i + 1, j + 1, spell(i, j).replace(' ', "")))
            .collect()
    }
}
