//! The first primitive: matrix multiplication (SPEC section M).

use crate::{
    element::{Element, ONE, ZERO},
    guard::{Check, require},
    limits::MAX_DIMENSION,
    meter,
    packed::multiplier,
    ring::Ring,
    sum::Sum,
};

/// The nonzero entries of a row after their columns, which ascend.
pub type Row = Vec<(usize, Element)>;

maps! {
    pub struct Matrix {
        pub columns: usize,
        pub rows: Vec<Row>,
    }
}

/// The row with these entries from column `start` on.
pub fn row_from(start: usize, entries: impl IntoIterator<Item = Element>) -> Row {
    without_zeros((start..).zip(entries))
}

fn without_zeros(entries: impl Iterator<Item = (usize, Element)>) -> Row {
    entries.filter(|(_, entry)| !entry.is_zero()).collect()
}

impl Matrix {
    pub fn new(columns: usize, rows: impl IntoIterator<Item = Row>) -> Self {
        let rows = Vec::from_iter(rows);
        Self { columns, rows }
    }

    pub fn identity(size: usize) -> Self {
        Self::new(size, (0..size).map(|i| vec![(i, ONE)]))
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// Demands a well-formed matrix over the ring. Nothing unchecked enters the
    /// other methods.
    pub fn check(&self, ring: &Ring) -> Check {
        require(
            self.height().max(self.columns) <= MAX_DIMENSION,
            "L5: a dimension is past the limit of 2^21",
        )?;
        let ascends = |row: &Row| row.is_sorted_by(|(a, _), (b, _)| a < b);
        let is_proper = |(_, j, entry): (_, _, &Element)| j < self.columns && !entry.is_zero();
        require(
            self.rows.iter().all(ascends) && self.entries().all(is_proper),
            "M1: a row's entries are zero, out of order or out of range",
        )?;
        ring.elements(self.values())
    }

    /// Demands a well-formed matrix of this shape over the ring.
    pub fn check_shape(&self, ring: &Ring, rows: usize, columns: usize) -> Check {
        self.check(ring)?;
        require(
            self.height() == rows && self.columns == columns,
            "M2: a matrix has the wrong shape",
        )
    }

    /// Demands a well-formed square matrix over the ring, and gives its size.
    pub fn check_square(&self, ring: &Ring) -> Check<usize> {
        self.check_shape(ring, self.columns, self.columns)?;
        Ok(self.columns)
    }

    /// The nonzero entries, each after its row and column.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, &Element)> {
        let rows = self.rows.iter().enumerate();
        rows.flat_map(|(i, row)| row.iter().map(move |(j, entry)| (i, *j, entry)))
    }

    /// The nonzero entries alone.
    pub fn values(&self) -> impl Iterator<Item = &Element> {
        self.entries().map(|(_, _, entry)| entry)
    }

    /// Zero outside the matrix.
    pub fn entry(&self, i: usize, j: usize) -> &Element {
        let row = self.rows.get(i).map_or(&[][..], Vec::as_slice);
        let position = row.binary_search_by_key(&j, |(column, _)| *column);
        position.map_or(&ZERO, |position| &row[position].1)
    }

    pub fn is_zero(&self) -> bool {
        self.rows.iter().all(Vec::is_empty)
    }

    pub fn transposed(&self) -> Self {
        let mut rows = vec![vec![]; self.columns];
        for (i, j, entry) in self.entries() {
            rows[j].push((i, entry.clone()));
        }
        Self::new(self.height(), rows)
    }

    /// Applies a function that keeps zero to each entry.
    pub fn map(&self, function: impl Fn(&Element) -> Element) -> Self {
        let map_row = |row: &Row| without_zeros(row.iter().map(|(j, entry)| (*j, function(entry))));
        Self::new(self.columns, self.rows.iter().map(map_row))
    }

    pub fn scaled(&self, ring: &Ring, factor: &Element) -> Self {
        self.map(|entry| ring.multiply(factor, entry))
    }

    /// The product. The caller has checked the shapes.
    pub fn times(&self, ring: &Ring, right: &Self) -> Self {
        let Some(multiply) = multiplier(ring, self, right) else {
            return Self::dot(ring, &[(self, right)]);
        };
        Self::new(
            right.columns,
            self.rows.iter().map(|row| row_from(0, multiply(row))),
        )
    }

    /// The sum of the products of one or more pairs, whose shapes the caller
    /// has checked.
    pub fn dot(ring: &Ring, pairs: &[(&Self, &Self)]) -> Self {
        let (first_left, first_right) = pairs[0];
        let row = |i: usize| {
            let mut terms = vec![];
            for (left, right) in pairs {
                terms.extend(left.rows[i].iter().map(|(k, a)| (a, &right.rows[*k])));
            }
            combination(ring, first_right.columns, &terms)
        };
        Self::new(first_right.columns, (0..first_left.height()).map(row))
    }
}

/// The sum of multiples of rows.
fn combination(ring: &Ring, columns: usize, terms: &[(&Element, &Row)]) -> Row {
    meter::steps(8 + 2 * terms.len());
    if let [(multiple, row)] = terms
        && **multiple == ONE
    {
        return row.to_vec();
    }
    // There is a sum for each column, unless the rows have fewer entries than
    // that. Then there is one for each column that occurs.
    let is_dense = terms.iter().map(|(_, row)| row.len()).sum::<usize>() >= columns;
    let mut used = vec![];
    if is_dense {
        used.extend(0..columns);
    } else {
        used.extend(terms.iter().flat_map(|(_, row)| *row).map(|(j, _)| j));
        used.sort();
        used.dedup();
    }
    meter::sums(used.len());
    let mut sums = Vec::from_iter(used.iter().map(|_| Sum::default()));
    for (multiple, row) in terms {
        for (j, entry) in *row {
            let place = if is_dense {
                *j
            } else {
                used.partition_point(|column| column < j)
            };
            sums[place].add(ring, multiple, entry);
        }
    }
    let entries = sums.into_iter().map(|sum| sum.finish(ring));
    without_zeros(used.into_iter().zip(entries))
}
