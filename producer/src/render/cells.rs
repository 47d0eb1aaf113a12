//! The entries of a matrix as text.

use super::math::Math;
use super::radicals::has_radicals;
use super::report::NamedMatrix;
use crate::arith::integer::gcd;
use crate::arith::ring::{RingOps, fraction};
use crate::limits::MAX_PRINTED_ENTRIES;
use lincert_kernel::element::Element;
use lincert_kernel::ring::Ring;
use num_bigint::BigInt;
use rayon::prelude::*;
use std::collections::HashMap;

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
        let row = |i| self.fraction_row(i).unwrap_or_else(|| (0..self.matrix.columns).map(|j| spell(i, j)).collect());
        let rows = 0..self.matrix.rows.len();
        if self.nonzero_count() < PARALLEL_ENTRIES {
            rows.map(row).collect()
        } else {
            rows.into_par_iter().map(row).collect()
        }
    }

    /// A row of integers over a denominator above 1, in lowest terms, with one long gcd for the whole row.
    fn fraction_row(&self, i: usize) -> Option<Vec<String>> {
        let (row, bottom) = (&self.matrix.rows[i], self.denominator?);
        let is_integer = |element: &Element| matches!(element, Element::Integer(_));
        let applies = *self.ring == Ring::Rationals && is_integer(bottom) && row.iter().all(|(_, top)| is_integer(top));
        let bottom = Some(bottom.parts().0).filter(|bottom| applies && **bottom > BigInt::ONE)?;
        // Whatever one entry has in common with the denominator, their product has too.
        let tops = row.iter().map(|(_, top)| top.parts().0).filter(|top| *top != bottom);
        let shared = gcd(&tops.fold(BigInt::ONE, |product, top| product * top % bottom), bottom);
        let mut endings = HashMap::from([(bottom.clone(), String::new())]);
        let mut cells = vec![String::from("0"); self.matrix.columns];
        for (j, top) in row.iter().map(|(j, top)| (*j, top.parts().0)) {
            let common = if top == bottom { top.clone() } else { gcd(top, &shared) };
            let top = (top / &common).to_string();
            let ending = endings.entry(common).or_insert_with_key(|common| format!("/{}", bottom / common));
            cells[j] = [top.as_str(), ending].concat();
        }
        Some(cells)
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

    /// Whether the zeros are too many to write out at all. A short certificate can hold such a matrix.
    pub(crate) fn has_too_many_zeros(&self) -> bool {
        self.matrix.rows.len().saturating_mul(self.matrix.columns) > MAX_PRINTED_ENTRIES && self.is_vast_and_sparse()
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

#[cfg(test)]
mod tests {
    use super::*;
    use lincert_kernel::matrix::{Matrix, row_from};
    use std::borrow::Cow;

    #[test]
    fn rows_of_fractions_read_as_their_single_entries_do() {
        let rows = (-40..40).map(|start| row_from(0, (start..start + 3).map(Element::integer))).collect();
        let matrix = Matrix { columns: 3, rows };
        for bottom in [-6, 1, 7, 12, 36].map(Element::integer) {
            let named = NamedMatrix {
                name: "",
                ring: &Ring::Rationals,
                matrix: Cow::Borrowed(&matrix),
                denominator: Some(&bottom),
            };
            let spell = named.speller();
            assert_eq!(named.cells(), Vec::from_iter((0..80).map(|i| [0, 1, 2].map(|j| spell(i, j)))));
        }
    }
}
