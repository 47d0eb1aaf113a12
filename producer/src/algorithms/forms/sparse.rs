//! Sparse elimination on pivots that are units, each chosen to cause little fill-in (Markowitz's rule).

use super::{complement, steps};
use crate::arith::euclid::{Euclid, entry_at};
use crate::progress;
use lincert_kernel::element::Element;
use lincert_kernel::matrix::{Matrix, Row};
use lincert_kernel::meter::words;
use lincert_kernel::rules::steps::Step;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A new entry costs as much as moving this many old ones.
const FILL_PRICE: usize = 8;
/// When a row is down to this length, its columns may have become cheap.
const SHORT_ROW: usize = 2;

/// The state after some pivots. A pivot's row has left the matrix, and its column is zero there.
pub(super) struct Elimination<'a> {
    ring: Euclid<'a>,
    pub rest: Matrix,
    pub pivots: Vec<Pivot>,
    /// For each row, the pivots' rows that were added to it, with their factors.
    additions: Vec<Row>,
    /// For each column, the rows with an entry there, and perhaps some that once had one.
    rows_of: Vec<Vec<usize>>,
    counts: Vec<usize>,
    /// Columns by a guess at their cost, and the most recently changed first, so that work spreads from one place.
    /// An item counts only while `guesses` agrees with it.
    queue: BinaryHeap<(Reverse<usize>, usize, usize)>,
    guesses: Vec<Option<(usize, usize)>>,
}

pub(super) struct Pivot {
    pub row: usize,
    pub column: usize,
    pub inverse: Element,
    /// The other entries of its row.
    others: Row,
}

/// Takes pivots until no unit is left. None if that needs more than `budget` operations on short integers.
pub(super) fn eliminate<'a>(ring: Euclid<'a>, matrix: Matrix, mut budget: usize) -> Option<Elimination<'a>> {
    let (_phase, most) = (progress::inner("eliminating sparsely"), matrix.rows.len().min(matrix.columns));
    let mut state = Elimination::new(ring, matrix);
    while let Some((row, column)) = state.next_pivot() {
        progress::step(state.pivots.len(), most);
        let row_weight: usize = state.rest.rows[row].iter().map(|(_, entry)| weight(entry)).sum();
        budget = budget.checked_sub(state.counts[column] * row_weight)?;
        state.take_pivot(row, column);
    }
    Some(state)
}

/// Takes the pivots in these rows and columns, each of which is a unit when its turn comes.
pub(super) fn follow<'a>(ring: Euclid<'a>, matrix: Matrix, pivots: &[(usize, usize)]) -> Elimination<'a> {
    let mut state = Elimination::new(ring, matrix);
    progress::steps("eliminating sparsely", pivots.iter()).for_each(|(row, column)| state.take_pivot(*row, *column));
    state
}

/// The cost of an operation on this element, where a short integer's is 1.
fn weight(element: &Element) -> usize {
    match element {
        Element::Integer(value) => words(value).max(1),
        Element::Fraction(parts) => 4 * (words(&parts.0) + words(&parts.1)),
        Element::Polynomial(coefficients) => 4 * coefficients.iter().map(weight).sum::<usize>(),
    }
}

impl<'a> Elimination<'a> {
    fn new(ring: Euclid<'a>, rest: Matrix) -> Self {
        let mut rows_of = vec![Vec::new(); rest.columns];
        rest.entries().for_each(|(i, j, _)| rows_of[j].push(i));
        let (counts, additions) = (rows_of.iter().map(Vec::len).collect(), vec![Row::new(); rest.rows.len()]);
        let (queue, guesses) = (BinaryHeap::new(), vec![None; rest.columns]);
        let mut state = Self { ring, rest, pivots: Vec::new(), additions, rows_of, counts, queue, guesses };
        (0..state.rest.columns).for_each(|column| state.enqueue(column, state.counts[column]));
        state
    }

    fn enqueue(&mut self, column: usize, guess: usize) {
        let time = self.pivots.len();
        if self.guesses[column].replace((guess, time)) != Some((guess, time)) {
            self.queue.push((Reverse(guess), time, column));
        }
    }

    /// A column whose cost turns out higher than guessed goes back into the queue.
    fn next_pivot(&mut self) -> Option<(usize, usize)> {
        loop {
            let (Reverse(guess), time, column) = self.queue.pop()?;
            if self.guesses[column].take_if(|current| *current == (guess, time)).is_none() {
                continue;
            }
            match self.cheapest_in(column) {
                Some((cost, row)) if cost <= guess => return Some((row, column)),
                Some((cost, _)) => self.enqueue(column, cost),
                None => {}
            }
        }
    }

    /// The cost and the row of the best pivot in a column.
    fn cheapest_in(&mut self, column: usize) -> Option<(usize, usize)> {
        let (rows, members) = (&self.rest.rows, &mut self.rows_of[column]);
        if members.len() > self.counts[column] {
            members.retain(|i| entry_at(&rows[*i], column).is_some());
            members.sort_unstable();
            members.dedup();
        }
        let moved: usize = members.iter().map(|i| rows[*i].len()).sum();
        let cost = |i: &usize| {
            let entry = entry_at(&rows[*i], column).filter(|entry| self.ring.is_unit(entry))?;
            // Over Q, a pivot other than ±1 brings in fractions.
            let size = if self.ring.has_finite_coefficients() || entry.parts().0.bits() == 1 { 1 } else { 4 };
            let fill = (rows[*i].len() - 1) * (members.len() - 1);
            // Crowded columns are eliminated last, so entries that move there seldom move again.
            let crowd: usize = rows[*i].iter().take(SHORT_ROW).map(|(j, _)| self.counts[*j]).sum();
            Some((FILL_PRICE * fill * size * weight(entry) + moved - rows[*i].len(), Reverse(crowd), *i))
        };
        members.iter().filter_map(cost).min().map(|(cost, _, row)| (cost, row))
    }

    fn take_pivot(&mut self, row: usize, column: usize) {
        let (ring, mut source) = (self.ring, std::mem::take(&mut self.rest.rows[row]));
        let position = source.partition_point(|(j, _)| *j < column);
        let inverse = ring.unit_inverse(&source[position].1);
        let scale = ring.negate(&inverse);
        let mut touched = Vec::from_iter(source.iter().map(|(j, _)| *j));
        touched.iter().for_each(|j| self.counts[*j] -= 1);
        for target in std::mem::take(&mut self.rows_of[column]) {
            let Some(entry) = entry_at(&self.rest.rows[target], column) else { continue };
            let factor = ring.times(entry, &scale);
            let old = std::mem::take(&mut self.rest.rows[target]);
            let new = ring.add_multiple_watching(old, &factor, &source, |j, has_appeared| {
                if has_appeared {
                    self.rows_of[j].push(target);
                    self.counts[j] += 1;
                } else {
                    self.counts[j] -= 1;
                }
            });
            if new.len() <= SHORT_ROW {
                touched.extend(new.iter().map(|(j, _)| *j));
            }
            self.rest.rows[target] = if new.is_empty() { Row::new() } else { new };
            self.additions[target].push((row, factor));
        }
        touched.into_iter().for_each(|j| self.enqueue(j, self.counts[j]));
        source.remove(position);
        self.pivots.push(Pivot { row, column, inverse, others: source });
    }

    /// The steps on rows that clear each pivot's column in all but the rows of earlier pivots.
    pub(super) fn row_steps(&self) -> Vec<Step> {
        in_rounds(self.ring, &self.additions, Vec::from_iter(self.pivots.iter().map(|pivot| pivot.row)))
    }

    /// The steps on the rows of the transpose that then clear the pivots' rows.
    pub(super) fn column_steps(&self) -> Vec<Step> {
        let mut additions = vec![Row::new(); self.rest.columns];
        for pivot in &self.pivots {
            let scale = self.ring.negate(&pivot.inverse);
            for (column, entry) in &pivot.others {
                additions[*column].push((pivot.column, self.ring.times(entry, &scale)));
            }
        }
        in_rounds(self.ring, &additions, Vec::from_iter(self.pivots.iter().map(|pivot| pivot.column)))
    }
}

/// Steps that add to each row the listed multiples of the final `sources`, which depend only on earlier ones.
///
/// A row gets all its additions in one step, together with all rows whose sources are ready by then. So the checker
/// builds each row once, and never one of the longer rows in between.
fn in_rounds(ring: Euclid, additions: &[Row], sources: Vec<usize>) -> Vec<Step> {
    let (mut round_of, mut rounds) = (vec![0; additions.len()], Vec::<Vec<usize>>::new());
    let has_additions = |row: &usize| !additions[*row].is_empty();
    let last = Vec::from_iter(complement(additions.len(), &sources).into_iter().filter(has_additions));
    for row in sources.into_iter().filter(has_additions) {
        let round = additions[row].iter().map(|(source, _)| round_of[*source]).max().unwrap_or(0);
        rounds.resize(rounds.len().max(round + 1), Vec::new());
        rounds[round].push(row);
        round_of[row] = round + 1;
    }
    rounds.extend((!last.is_empty()).then_some(last));
    let listed = |targets: Vec<usize>| Vec::from_iter(targets.into_iter().map(|row| (row, &additions[row])));
    rounds.into_iter().map(|targets| steps::additions(ring, &listed(targets))).collect()
}
