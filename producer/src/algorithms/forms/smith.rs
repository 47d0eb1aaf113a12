//! The Smith form with its transforms.
//!
//! Sparse elimination takes out the pivots that are units. What is left, the core, is brought to Hermite form by rows
//! and by columns in turn, which makes new units or isolates entries. Bézout steps then order the diagonal.

use super::bands::BAND_ROWS;
use super::residues::associate;
use super::sparse::Elimination;
use super::{
    DENSE_PLACES, bands, euclidean, forcing, hermite, is_sparse, pencil, shorten, sparse, steps, suits_dense_methods,
};
use crate::arith::euclid::Euclid;
use crate::arith::ring::Bezout;
use crate::progress;
use lincert_kernel::element::{Element, ONE};
use lincert_kernel::matrix::{Matrix, Row};
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::steps::Step;
use num_bigint::BigInt;

/// A core with fewer rows or columns has one transform that is quick to find and to check.
const LEAST_FOR_BANDS: usize = 80;

pub(crate) struct Smith {
    /// The nonzero entries.
    pub diagonal: Vec<Element>,
    pub left: Vec<Step>,
    /// Steps on the rows of the transpose.
    pub right: Vec<Step>,
}

pub(crate) fn smith(ring: Euclid, matrix: Matrix) -> Smith {
    let mut work = Work::new(ring, matrix);
    work.prepare();
    work.diagonalise().finish()
}

/// The same by more and shorter steps, which are quicker to check but slower to multiply out.
pub(crate) fn smith_in_bands(ring: Euclid, matrix: Matrix) -> Smith {
    if !ring.is_integers() || matrix.height().abs_diff(matrix.columns) >= BAND_ROWS {
        return smith(ring, matrix);
    }
    let mut work = Work::new(ring, matrix);
    if is_sparse(&work.core) {
        work = work.with_small_core();
    }
    work.prepare();
    if work.core_size() >= LEAST_FOR_BANDS && suits_dense_methods(&work.core) {
        work.clear_bands();
    }
    work.diagonalise().finish()
}

/// The Smith form, if sparse elimination needs at most `budget` operations and leaves at most `core` rows or columns.
pub(crate) fn sparse_smith(ring: Euclid, matrix: Matrix, budget: usize, core: usize) -> Option<Smith> {
    let mut work = Work::new(ring, matrix);
    work.take_pivots_within(budget)?;
    (work.core_size() <= core).then(|| work.diagonalise().finish())
}

/// Over Z/m for this modulus. The diagonal's entries divide it.
///
/// What is left after the pivots that are units is taken as a matrix over Z, whose steps are invertible modulo m too.
pub(crate) fn smith_modulo(ring: &Ring, modulus: &BigInt, matrix: Matrix) -> Smith {
    let (residues, integers) = (Euclid::residues(ring), euclidean(&Ring::Integers).expect("Z is Euclidean"));
    let mut work = Work::new(residues, matrix);
    work.take_pivots();
    work.ring = integers;
    let mut smith = work.diagonalise().arranged(residues, |entry| associate(entry, modulus));
    smith.make_chain(integers);
    smith.diagonal.retain(|entry| entry.numerator() != modulus);
    for matrix in smith.left.iter_mut().chain(&mut smith.right).flat_map(|step| [&mut step.block, &mut step.inverse]) {
        *matrix = matrix.map(|entry| residues.times(&ONE, entry));
    }
    smith
}

/// The rows, or the columns.
#[derive(Clone)]
struct Side {
    steps: Vec<Step>,
    /// Where the core's rows are in the matrix.
    core: Vec<usize>,
    /// Where the diagonal's entries are.
    pivots: Vec<usize>,
}

impl Side {
    fn new(size: usize) -> Self {
        Self { steps: Vec::new(), core: (0..size).collect(), pivots: Vec::new() }
    }

    /// Notes steps on the core.
    fn record(&mut self, steps: Vec<Step>) {
        for mut step in steps {
            step.indices.iter_mut().for_each(|index| *index = self.core[*index]);
            self.steps.push(step);
        }
    }
}

#[derive(Clone)]
struct Work<'a> {
    ring: Euclid<'a>,
    core: Matrix,
    rows: Side,
    columns: Side,
    is_transposed: bool,
    diagonal: Vec<Element>,
}

impl<'a> Work<'a> {
    fn new(ring: Euclid<'a>, core: Matrix) -> Self {
        let (rows, columns) = (Side::new(core.rows.len()), Side::new(core.columns));
        let mut work = Self { ring, core, rows, columns, is_transposed: false, diagonal: Vec::new() };
        work.stand_upright();
        work
    }

    /// A tall matrix has the shorter rows for sparse elimination, and the shorter entries in its Hermite form.
    fn stand_upright(&mut self) {
        if self.core.rows.len() < self.core.columns {
            self.transpose();
        }
    }

    fn core_size(&self) -> usize {
        self.core.rows.len().min(self.core.columns)
    }

    /// Takes forced pivots, unless Markowitz's rule does as well in less time than they would take.
    fn with_small_core(mut self) -> Self {
        self.drop_zeros();
        let pivots = forcing::pivots(self.ring, &self.core);
        let left = self.core_size() - pivots.len();
        if left > DENSE_PLACES.isqrt() {
            return self;
        }
        let (mut cheapest, budget) = (self.clone(), self.core.values().count() * (4 + left / 16));
        if cheapest.take_pivots_within(budget).is_some() && cheapest.core_size() <= left {
            return cheapest;
        }
        let done = sparse::follow(self.ring, self.take_core(), &pivots);
        self.absorb(done);
        self
    }

    fn clear_bands(&mut self) {
        if let Some(found) = bands::triangular(self.ring, &self.core, BAND_ROWS) {
            self.rows.record(found.steps);
            self.core = found.form;
            self.take_pivots();
        }
    }

    fn diagonalise(mut self) -> Self {
        self.stand_upright();
        while !self.core.is_zero() {
            progress::poll();
            let found = hermite(self.ring, &self.core);
            self.rows.record(found.steps);
            self.core = found.form;
            self.take_pivots();
            self.transpose();
        }
        if self.is_transposed {
            self.transpose();
        }
        self
    }

    fn transpose(&mut self) {
        self.core = self.core.transposed();
        std::mem::swap(&mut self.rows, &mut self.columns);
        self.is_transposed = !self.is_transposed;
    }

    fn perform(&mut self, step: Step) {
        steps::apply(self.ring, &mut self.core, &step.indices, &step.block);
        self.rows.record(vec![step]);
    }

    /// Does what is cheaper, or gives shorter transforms, than a first Hermite form.
    fn prepare(&mut self) {
        if let Some(basis) = pencil::companion_basis(self.ring, &self.core) {
            let Step { indices, block, inverse } = steps::transposed(basis.clone());
            self.perform(basis);
            self.transpose();
            self.perform(Step { indices, block: inverse, inverse: block });
            self.transpose();
        }
        if is_sparse(&self.core) || self.ring.coefficients().is_some() {
            self.take_pivots();
        }
        if self.ring.is_integers() {
            for _ in 0..2 {
                if let Some(step) = shorten::compression(&self.core) {
                    self.perform(step);
                }
                self.drop_zeros();
                self.transpose();
            }
        }
    }

    fn add_to_diagonal(&mut self, row: usize, column: usize, entry: Element) {
        self.rows.pivots.push(self.rows.core[row]);
        self.columns.pivots.push(self.columns.core[column]);
        self.diagonal.push(entry);
    }

    fn take_pivots(&mut self) {
        self.take_pivots_within(usize::MAX).expect("the budget has no end");
    }

    fn take_pivots_within(&mut self, budget: usize) -> Option<()> {
        sparse::eliminate(self.ring, self.take_core(), budget).map(|done| self.absorb(done))
    }

    fn take_core(&mut self) -> Matrix {
        Matrix { columns: self.core.columns, rows: std::mem::take(&mut self.core.rows) }
    }

    /// Moves the pivots to the diagonal, and then each entry that is alone in its row and column.
    fn absorb(&mut self, done: Elimination) {
        self.rows.record(done.row_steps());
        self.columns.record(done.column_steps());
        for pivot in done.pivots {
            self.add_to_diagonal(pivot.row, pivot.column, self.ring.unit_inverse(&pivot.inverse));
        }
        self.core = done.rest;
        let counts = column_counts(&self.core);
        for row in 0..self.core.rows.len() {
            if matches!(self.core.rows[row][..], [(column, _)] if counts[column] == 1) {
                let (column, entry) = self.core.rows[row].remove(0);
                self.add_to_diagonal(row, column, entry);
            }
        }
        self.drop_zeros();
    }

    fn drop_zeros(&mut self) {
        let counts = column_counts(&self.core);
        let columns = Vec::from_iter((0..counts.len()).filter(|j| counts[*j] > 0));
        let rows = std::mem::take(&mut self.core.rows).into_iter().zip(&self.rows.core);
        let renumbered = |row: Row| row.into_iter().map(|(j, e)| (columns.partition_point(|k| *k < j), e)).collect();
        let kept = rows.filter(|(row, _)| !row.is_empty()).map(|(row, place)| (renumbered(row), *place));
        (self.core.rows, self.rows.core) = kept.collect::<(Vec<Row>, Vec<usize>)>();
        self.core.columns = columns.len();
        self.columns.core = columns.iter().map(|j| self.columns.core[*j]).collect();
    }

    fn finish(self) -> Smith {
        let ring = self.ring;
        let mut smith = self.arranged(ring, |entry| {
            let unit = ring.normaliser(entry);
            let normalised = ring.times(entry, &unit);
            (unit, normalised)
        });
        smith.make_chain(ring);
        smith
    }

    /// Moves the diagonal's entries into place, smallest first. `normalise` gives a unit for each, and their product.
    fn arranged(self, ring: Euclid, normalise: impl Fn(&Element) -> (Element, Element)) -> Smith {
        let Self { mut rows, mut columns, diagonal, .. } = self;
        let (units, entries): (Vec<_>, Vec<_>) = diagonal.iter().map(normalise).unzip();
        let mut order = Vec::from_iter(0..entries.len());
        order.sort_by_key(|k| (entries[*k].degree(), &entries[*k], columns.pivots[*k]));
        let first_rows = order.iter().map(|k| (rows.pivots[*k], units[*k].clone())).collect();
        let first_columns = order.iter().map(|k| (columns.pivots[*k], ONE.clone())).collect();
        rows.steps.extend(steps::arrangement(ring, first_rows));
        columns.steps.extend(steps::arrangement(ring, first_columns));
        let diagonal = order.iter().map(|k| entries[*k].clone()).collect();
        Smith { diagonal, left: rows.steps, right: columns.steps }
    }
}

fn column_counts(matrix: &Matrix) -> Vec<usize> {
    let mut counts = vec![0; matrix.columns];
    matrix.entries().for_each(|(_, j, _)| counts[j] += 1);
    counts
}

impl Smith {
    /// Makes each entry divide the later ones.
    fn make_chain(&mut self, ring: Euclid) {
        let divides = |a: &Element, b: &Element| a == b || ring.divide(b, a).1.is_zero();
        if self.diagonal.is_sorted_by(divides) {
            return;
        }
        for i in 0..self.diagonal.len() {
            for j in i + 1..self.diagonal.len() {
                if self.diagonal[i] == ONE {
                    break;
                }
                if !divides(&self.diagonal[i], &self.diagonal[j]) {
                    self.merge(ring, i, j);
                }
            }
        }
    }

    /// Replaces two entries by their gcd and their lcm.
    fn merge(&mut self, ring: Euclid, i: usize, j: usize) {
        let (a, b) = (&self.diagonal[i], &self.diagonal[j]);
        let Bezout { gcd, u, v } = ring.gcd(a, b);
        let (a_part, minus_b_part) = (ring.quotient(a, &gcd), ring.negate(&ring.quotient(b, &gcd)));
        let lcm = ring.times(&a_part, b);
        let lower = [ring.times(&v, &minus_b_part), ring.times(&u, &a_part)];
        self.right.push(steps::pair(ring, [i, j], [[ONE.clone(), ONE.clone()], lower]));
        self.left.push(steps::pair(ring, [i, j], [[u, v], [minus_b_part, a_part]]));
        (self.diagonal[i], self.diagonal[j]) = (gcd, lcm);
    }
}
