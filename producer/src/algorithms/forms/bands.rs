//! A triangular form of a large integer matrix, by steps that are cheap to check.
//!
//! One transform for the whole matrix has n² entries as long as the determinant, and takes 2n³ products to check. Here
//! a band of rows at a time is cleared in the columns of an invertible square above it, whose rows stay short. All
//! bands together have n²/2 multipliers of about a tenth of that length, and take n³/3 products.

use super::{RowForm, brun, complement, hermite, select_columns, spread_columns, steps};
use crate::algorithms::integer::{self, Fractions};
use crate::arith::convert::{from_integers, to_integers};
use crate::arith::euclid::Euclid;
use crate::arith::integer_matrix::IntegerMatrix;
use crate::arith::modular::Primes;
use crate::progress;
use lincert_kernel::element::ONE;
use lincert_kernel::matrix::{Matrix, Row};
use lincert_kernel::rules::steps::Step;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;
use std::ops::Range;

/// A wider band has shorter multipliers, but its own Hermite form costs more.
pub(super) const BAND_ROWS: usize = 24;

/// Steps on rows after which most columns hold a single 1. None if many rows are dependent, or many pivots are not 1.
pub(super) fn triangular(ring: Euclid, matrix: &Matrix, band_rows: usize) -> Option<RowForm> {
    let (_phase, height) = (progress::inner("clearing bands of rows"), matrix.height());
    let mut rest = Rest::new(ring, matrix);
    let mut units = Vec::new();
    while !rest.rows.is_empty() {
        progress::step(height - rest.rows.len(), height);
        let size = rest.choose_square(band_rows)?;
        rest.clear_band(size)?;
        units.extend(rest.remove_band(size));
        if height - rest.rows.len() >= units.len() + 2 * band_rows {
            return None;
        }
    }
    let others = complement(matrix.columns, &Vec::from_iter(units.iter().map(|(_, column)| *column)));
    let mut form = select_columns(matrix, &others);
    rest.steps.iter().for_each(|step| steps::apply(ring, &mut form, &step.indices, &step.block));
    form = spread_columns(form, &others, matrix.columns);
    for (row, column) in units {
        let row = &mut form.rows[row];
        row.insert(row.partition_point(|(j, _)| *j < column), (column, ONE));
    }
    Some(RowForm { form, steps: rest.steps })
}

/// The part of the matrix that is in no band yet, and the steps so far.
struct Rest<'a> {
    ring: Euclid<'a>,
    entries: IntegerMatrix,
    /// Where its rows and columns are in the matrix.
    rows: Vec<usize>,
    columns: Vec<usize>,
    steps: Vec<Step>,
}

/// Rows of the rest as combinations of the square's rows, in the square's columns.
struct Coordinates {
    rows: Vec<usize>,
    values: Fractions,
}

fn list(range: Range<usize>) -> Vec<usize> {
    range.collect()
}

impl<'a> Rest<'a> {
    /// The fullest rows and columns come last, so that they leave first.
    fn new(ring: Euclid<'a>, matrix: &Matrix) -> Self {
        let by_length = |matrix: &Matrix| {
            let mut order = list(0..matrix.height());
            order.sort_by_key(|i| matrix.rows[*i].len());
            order
        };
        let (rows, columns) = (by_length(matrix), by_length(&matrix.transposed()));
        Self { ring, entries: to_integers(matrix).select(&rows, &columns), rows, columns, steps: Vec::new() }
    }

    fn keep(&mut self, rows: &[usize], columns: &[usize]) {
        self.entries = self.entries.select(rows, columns);
        self.rows = rows.iter().map(|i| self.rows[*i]).collect();
        self.columns = columns.iter().map(|j| self.columns[*j]).collect();
    }

    /// Moves an invertible square to the top left, and gives its size. The rows below it are the band.
    fn choose_square(&mut self, band_rows: usize) -> Option<usize> {
        let echelon = self.entries.modulo(Primes::for_values(self.entries.entries()).next_field()).echelon();
        let size = echelon.rank().saturating_sub(band_rows);
        let first = |chosen: &[usize], count| [&chosen[..size], &complement(count, &chosen[..size])].concat();
        self.keep(&first(&echelon.rows, self.rows.len()), &first(&echelon.pivot_columns, self.columns.len()));
        (self.rows.len() < echelon.rank() + band_rows).then_some(size)
    }

    /// Makes the band zero below the square. A few rows of the square change, so that its lattice holds the band.
    fn clear_band(&mut self, size: usize) -> Option<()> {
        let Some(last) = size.checked_sub(1) else { return Some(()) };
        let (inside, band) = (list(0..size), list(size..self.rows.len()));
        let square = self.entries.select(&inside, &inside);
        // One coordinate has nearly all of the denominator. Once it is gone, the others are short and quick to find.
        let column = integer::solve(&square, &IntegerMatrix::from_fn(size, 1, |i, _| u8::from(i == last).into()))?;
        let values = self.entries.select(&band, &inside).product(&column.numerators).into_entries();
        self.gather(last, column.denominator, &band, values);

        let transposed = square.transpose();
        let coordinates = |rows: Vec<usize>| {
            let Fractions { numerators, denominator } =
                integer::solve(&transposed, &self.entries.select(&rows, &inside).transpose())?;
            Some(Coordinates { rows, values: Fractions { numerators: numerators.transpose(), denominator } })
        };
        let (changed, below) = rayon::join(|| coordinates(vec![last]), || coordinates(band.clone()));
        let (mut changed, mut below) = (vec![changed?], below?);
        let mut unchanged = Vec::new();
        for row in (0..last).rev() {
            if below.numerators(row).iter().all(|value| value.is_multiple_of(&below.values.denominator)) {
                unchanged.push(row);
                continue;
            }
            self.reduce(changed.iter_mut().chain([&mut below]), &[row]);
            let denominator = below.values.denominator.clone();
            let block = self.gather(row, denominator.clone(), &band, below.numerators(row));
            changed.push(below.mix_with(row, &block));
        }
        self.reduce(changed.iter_mut().chain([&mut below]), &unchanged);
        Some(())
    }

    /// Leaves the gcd of one coordinate with the square's row, and 0 with the band. Returns the block of the step.
    fn gather(&mut self, row: usize, own: BigInt, band: &[usize], values: Vec<BigInt>) -> IntegerMatrix {
        let (block, inverse) = brun::gathering(&[vec![own], values].concat());
        let rows = [&[row], band].concat();
        let mixed = block.product(&self.whole_rows(&rows));
        self.update(&rows, mixed, |entry, new| *entry = new);
        let indices = rows.iter().map(|i| self.rows[*i]).collect();
        self.steps.push(Step { indices, block: from_integers(block.clone()), inverse: from_integers(inverse) });
        block
    }

    /// Takes from rows the nearest multiples of some rows of the square.
    fn reduce<'c>(&mut self, groups: impl Iterator<Item = &'c mut Coordinates>, sources: &[usize]) {
        let (mut targets, mut factors) = (Vec::new(), Vec::new());
        for Coordinates { rows, values: Fractions { numerators, denominator } } in groups {
            let half = &*denominator >> 1u8;
            for place in (0..rows.len()).flat_map(|i| sources.iter().map(move |j| (i, *j))) {
                let (quotient, rest) = (&numerators[place] + &half).div_mod_floor(denominator);
                numerators[place] = rest - &half;
                factors.push(-quotient);
            }
            targets.extend_from_slice(rows);
        }
        let factors = IntegerMatrix::new(targets.len(), sources.len(), factors);
        self.update(&targets, factors.product(&self.whole_rows(sources)), |entry, change| *entry += change);
        self.record_additions(&targets, factors, sources);
    }

    /// Brings the band to Hermite form, clears the columns above its units, and leaves the square as the rest.
    /// Returns the places of those units in the matrix.
    fn remove_band(&mut self, size: usize) -> Vec<(usize, usize)> {
        let (inside, band, beyond) = (list(0..size), list(size..self.rows.len()), list(size..self.columns.len()));
        let RowForm { form, mut steps } = hermite(self.ring, &from_integers(self.entries.select(&band, &beyond)));
        steps.iter_mut().flat_map(|step| &mut step.indices).for_each(|index| *index = self.rows[size + *index]);
        self.steps.extend(steps);
        let unit =
            |(row, entries): (&usize, &Row)| entries.first().filter(|(_, e)| *e == ONE).map(|e| (*row, size + e.0));
        let (rows, columns): (Vec<usize>, Vec<usize>) = band.iter().zip(&form.rows).filter_map(unit).unzip();
        let factors = IntegerMatrix::from_fn(size, columns.len(), |i, k| -&self.entries[(i, columns[k])]);
        self.record_additions(&inside, factors, &rows);
        let units = rows.iter().zip(&columns).map(|(i, j)| (self.rows[*i], self.columns[*j])).collect();
        self.keep(&inside, &inside);
        units
    }

    fn whole_rows(&self, rows: &[usize]) -> IntegerMatrix {
        self.entries.select(rows, &list(0..self.columns.len()))
    }

    fn update(&mut self, rows: &[usize], values: IntegerMatrix, action: impl Fn(&mut BigInt, BigInt)) {
        for (row, values) in rows.iter().zip(values.into_rows()) {
            values.into_iter().enumerate().for_each(|(j, value)| action(&mut self.entries[(*row, j)], value));
        }
    }

    fn record_additions(&mut self, targets: &[usize], factors: IntegerMatrix, sources: &[usize]) {
        let mut factors = from_integers(factors);
        factors.rows.iter_mut().flatten().for_each(|(k, _)| *k = self.rows[sources[*k]]);
        let additions = targets.iter().map(|i| self.rows[*i]).zip(&factors.rows).filter(|(_, row)| !row.is_empty());
        let additions = Vec::from_iter(additions);
        self.steps.extend((!additions.is_empty()).then(|| steps::additions(self.ring, &additions)));
    }
}

impl Coordinates {
    fn numerators(&self, column: usize) -> Vec<BigInt> {
        (0..self.rows.len()).map(|i| self.values.numerators[(i, column)].clone()).collect()
    }

    /// Follows a step on a row of the square and these rows. Returns the coordinates of that row.
    fn mix_with(&mut self, row: usize, block: &IntegerMatrix) -> Self {
        let Fractions { numerators, denominator } = &mut self.values;
        let (count, size) = (numerators.rows(), numerators.columns());
        let entry = |i: usize, j| match i.checked_sub(1) {
            Some(i) => numerators[(i, j)].clone(),
            None => &*denominator * if j == row { BigInt::one() } else { BigInt::ZERO },
        };
        let (mixed, all) = (block.product(&IntegerMatrix::from_fn(count + 1, size, entry)), list(0..size));
        *numerators = mixed.select(&list(1..count + 1), &all);
        let values = Fractions { numerators: mixed.select(&[0], &all), denominator: denominator.clone() };
        Self { rows: vec![row], values }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::forms::euclidean;
    use lincert_kernel::ring::Ring;
    use lincert_kernel::rules::steps::on_rows;

    #[test]
    fn the_steps_lead_to_a_form_with_the_same_hermite_form() {
        let (ring, mut random) = (euclidean(&Ring::Integers).unwrap(), fastrand::Rng::with_seed(1));
        for (rows, rank, columns) in [(20, 20, 20), (21, 20, 20), (17, 15, 16), (14, 14, 19), (3, 3, 3)] {
            let mut dense = |rows, columns| IntegerMatrix::random(rows, columns, 2, &mut random);
            let matrix =
                if rank == rows { dense(rows, columns) } else { dense(rows, rank).product(&dense(rank, columns)) };
            let matrix = from_integers(matrix);
            let RowForm { form, steps } = triangular(ring, &matrix, 6).unwrap();
            assert_eq!(on_rows(&ring, &matrix, &steps).unwrap(), form);
            assert_eq!(hermite(ring, &form).form, hermite(ring, &matrix).form);
        }
    }

    #[test]
    fn a_matrix_without_unit_pivots_is_declined() {
        let even = Matrix::identity(20).scaled(&Ring::Integers, &lincert_kernel::element::Element::integer(2));
        assert!(triangular(euclidean(&Ring::Integers).unwrap(), &even, 6).is_none());
    }
}
