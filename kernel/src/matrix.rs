//! The first primitive: matrix multiplication (SPEC section M).

use crate::element::{Element, ONE, ZERO};
use crate::guard::{Check, require};
use crate::limits::{MAX_DIMENSION, charge};
use crate::ring::Ring;
use crate::sum::Sum;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

/// The nonzero entries of a row with their columns, in ascending order.
pub type Row = Vec<(usize, Element)>;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Matrix {
    pub columns: usize,
    pub rows: Vec<Row>,
}

/// The row with these entries from column `start` on.
pub fn row_from(start: usize, entries: impl IntoIterator<Item = Element>) -> Row {
    (start..).zip(entries).filter(|(_, entry)| !entry.is_zero()).collect()
}

impl Matrix {
    pub fn identity(size: usize) -> Self {
        Self { columns: size, rows: (0..size).map(|i| vec![(i, ONE.clone())]).collect() }
    }

    /// Demands a well-formed matrix over the ring. Nothing unchecked enters the other methods.
    pub fn check(&self, ring: &Ring) -> Check {
        require(self.rows.len().max(self.columns) <= MAX_DIMENSION, "L5", "a dimension is past the limit of 2^21")?;
        let ascending = self.rows.iter().all(|row| row.is_sorted_by(|a, b| a.0 < b.0));
        let proper = self.entries().all(|(_, j, entry)| j < self.columns && !entry.is_zero());
        require(ascending && proper, "M1", "a row's entries are zero, out of order or out of range")?;
        self.entries().try_for_each(|(_, _, entry)| ring.element(entry))
    }

    /// Demands a well-formed matrix of this shape over the ring.
    pub fn check_shape(&self, ring: &Ring, rows: usize, columns: usize) -> Check {
        self.check(ring)?;
        require((self.rows.len(), self.columns) == (rows, columns), "M2", "a matrix has the wrong shape")
    }

    /// Demands a well-formed square matrix over the ring, and gives its size.
    pub fn check_square(&self, ring: &Ring) -> Check<usize> {
        self.check_shape(ring, self.columns, self.columns).map(|()| self.columns)
    }

    /// The nonzero entries, each after its row and column.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, &Element)> {
        self.rows.iter().enumerate().flat_map(|(i, row)| row.iter().map(move |(j, entry)| (i, *j, entry)))
    }

    pub fn entry(&self, i: usize, j: usize) -> &Element {
        let row = self.rows.get(i).map_or(&[][..], Vec::as_slice);
        row.binary_search_by_key(&j, |(column, _)| *column).map_or(&ZERO, |position| &row[position].1)
    }

    pub fn is_zero(&self) -> bool {
        self.rows.iter().all(Vec::is_empty)
    }

    pub fn transposed(&self) -> Self {
        let mut rows = vec![Row::new(); self.columns];
        self.entries().for_each(|(i, j, entry)| rows[j].push((i, entry.clone())));
        Self { columns: self.rows.len(), rows }
    }

    /// Applies a function that keeps zero to each entry.
    pub fn map(&self, function: impl Fn(&Element) -> Element) -> Self {
        let map_row = |row: &Row| row.iter().map(|(j, e)| (*j, function(e))).filter(|(_, e)| !e.is_zero()).collect();
        Self { columns: self.columns, rows: self.rows.iter().map(map_row).collect() }
    }

    pub fn scaled(&self, ring: &Ring, factor: &Element) -> Self {
        self.map(|entry| ring.multiply(factor, entry))
    }

    pub fn times(&self, ring: &Ring, right: &Self) -> Check<Self> {
        Self::dot(ring, &[(self, right)])
    }

    /// The sum of the products of one or more pairs, whose shapes the caller has checked.
    pub fn dot(ring: &Ring, pairs: &[(&Self, &Self)]) -> Check<Self> {
        let columns = pairs[0].1.columns;
        let row = |i: usize| {
            let terms = pairs.iter().flat_map(|(left, right)| left.rows[i].iter().map(|(k, a)| (a, &right.rows[*k])));
            combination(ring, columns, &Vec::from_iter(terms))
        };
        Ok(Self { columns, rows: (0..pairs[0].0.rows.len()).map(row).collect::<Check<_>>()? })
    }
}

/// The sum of multiples of rows.
fn combination(ring: &Ring, columns: usize, terms: &[(&Element, &Row)]) -> Check<Row> {
    charge(4 + terms.len(), 16)?;
    if terms.len() == 1 && *terms[0].0 == ONE {
        return Ok(terms[0].1.clone());
    }
    // There is a sum for each column, unless the rows are too sparse to pay for that; then for each that occurs.
    let occurring = || terms.iter().flat_map(|(_, row)| row.iter().map(|(j, _)| *j));
    let is_dense = occurring().take(columns).count() == columns;
    let used = if is_dense { Vec::from_iter(0..columns) } else { Vec::from_iter(BTreeSet::from_iter(occurring())) };
    charge(used.len(), 128)?;
    let mut sums = Vec::from_iter(used.iter().map(|_| Sum::default()));
    for (a, row) in terms {
        for (j, b) in *row {
            sums[if is_dense { *j } else { used.partition_point(|column| column < j) }].add(ring, a, b);
        }
    }
    let mut row = Row::from_iter(used.into_iter().zip(sums.into_iter().map(|sum| sum.finish(ring))));
    row.retain(|(_, entry)| !entry.is_zero());
    Ok(row)
}
