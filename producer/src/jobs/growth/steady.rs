//! The stationary distributions of a Markov chain.

use super::chains::{Lines, Normalize, rounding_advice};
use super::classes::{self, Role};
use crate::algorithms::classes::{Classes, towards};
use crate::algorithms::perron::{row_sum, stationary_weights};
use crate::algorithms::roots::Ratio;
use crate::arith::ring::fraction;
use crate::doc::decimal::decimal;
use crate::doc::write::expression::text;
use crate::doc::{Block, Data, Expr, Line, Picture, Report, Spell, counted, data, math, words};
use crate::error::{Error, Result};
use crate::jobs::expect::{Expected, matrix_difference};
use crate::jobs::{Job, Outcome, Statement, Task, View, answers, seal};
use crate::parse::Suits;
use lincert_kernel::element::{Element, ONE};
use lincert_kernel::matrix::{Matrix, Row};
use lincert_kernel::ring::Ring::{self, Rationals};
use lincert_kernel::rules::steady::{Stationary, SteadyProof};
use lincert_kernel::rules::{Claim, Proof};
use num_traits::Signed;
use rayon::prelude::*;

/// The text shows no more classes, no more states of a class, and no longer fraction than these.
const MOST_CLASSES: usize = 20;
const MOST_STATES: usize = 50;
const MOST_FRACTION_BITS: u64 = 100;
const DIGITS: usize = 6;

/// The stationary distributions of a Markov chain: one for each closed class, and there are no others
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  lincert steady '[[0.9,0.1],[0.5,0.5]]'\n  lincert steady counts.csv --normalize rows"
)]
pub(crate) struct Steady {
    #[command(flatten)]
    pub normalize: Normalize,
}

impl Job for Steady {
    const NAME: &'static str = "steady";
    type Problem = Matrix;

    fn read(&self, task: &Task) -> Result<(Ring, Matrix)> {
        match task.square_matrix(Suits::Field)? {
            (Ring::Integers | Rationals, matrix) => Ok((Rationals, self.normalize.apply(matrix, task)?)),
            (ring, _) => Err(Error::input(format!("steady needs entries in Q, not {}", ring.name()))),
        }
    }

    fn solve(&self, ring: Ring, a: Matrix, task: &Task) -> Result<Outcome> {
        let lines = stochastic_lines(&a, task)?;
        let (weights, witness) = lines.of(&a, closed_classes)?;
        let answer = Stationary { by_columns: lines == Lines::Columns, weights };
        Ok(seal(ring, Claim::Steady(Box::new(Proof { problem: a, answer, witness })))?.into())
    }

    answers!(Steady);
}

/// The rows if they are probability distributions, or else the columns.
fn stochastic_lines(a: &Matrix, task: &Task) -> Result<Lines> {
    let refused = |cause: String| Error::input(format!("the matrix is not stochastic: {cause}"));
    if let Some((i, j, _)) = a.entries().find(|(_, _, entry)| entry.numerator().is_negative()) {
        let (row, column) = (Lines::Rows.name(i, task), Lines::Columns.name(j, task));
        return Err(refused(format!("the entry in {row} and {column} is negative")));
    }
    if let Some(lines) = Lines::BOTH.into_iter().find(|lines| lines.add_up_to_one(a)) {
        return Ok(lines);
    }
    let first_fault = |lines: Lines| {
        let is_faulty = |(_, sum): &(usize, Ratio)| *sum != Ratio::from(&ONE);
        let fault = lines.of(a, |lines| lines.rows.iter().map(|row| row_sum(row)).enumerate().find(is_faulty));
        let (index, Ratio(top, bottom)) = fault.expect("these lines are not stochastic");
        format!("{} adds up to {}", lines.name(index, task), text(&decimal(&top, &bottom, 20)))
    };
    let [row, column] = Lines::BOTH.map(first_fault);
    let advice = "--normalize rows, or --normalize columns, divides each by its sum";
    Err(refused(rounding_advice(a, task).unwrap_or(format!("{row}, and {column}; {advice}"))))
}

/// The weights of each closed class, by its first state, and an order in which each state leads towards those.
fn closed_classes(chain: &Matrix) -> Result<(Matrix, Vec<usize>)> {
    let classes = Classes::of(chain);
    let weights = |class: usize| {
        let weights = stationary_weights(&classes.block(chain, class))?.into_iter().map(Element::Integer);
        Ok(classes.members[class].iter().copied().zip(weights).collect())
    };
    let closed = (0..classes.members.len()).into_par_iter().filter(|&c| classes.successors(chain, c).next().is_none());
    let mut rows: Vec<Row> = closed.map(weights).collect::<Result<_>>()?;
    rows.sort_by_key(|row| row[0].0);
    let order = towards(chain, rows.iter().map(|row| row[0].0).collect());
    Ok((Matrix::new(chain.columns, rows), order))
}

/// The weights divided by their sum, for the states that are `wanted`. A stranger's take the kernel's metered arithmetic.
fn probabilities<'a>(row: &Row, wanted: impl IntoIterator<Item = &'a (usize, Element)>, view: &View) -> Row {
    let sum = Rationals.dot(row.iter().map(|(_, weight)| (weight, &ONE)));
    let divide = if view.is_foreign { Element::fraction } else { fraction };
    let share = |weight: &Element| divide(weight.parts().0 * sum.parts().1, weight.parts().1 * sum.parts().0);
    wanted.into_iter().map(|(state, weight)| (*state, share(weight))).collect()
}

fn distributions(weights: &Matrix, view: &View) -> Matrix {
    Matrix::new(weights.columns, weights.rows.iter().map(|row| probabilities(row, row, view)))
}

fn lines(proof: &SteadyProof) -> Lines {
    if proof.answer.by_columns { Lines::Columns } else { Lines::Rows }
}

/// A class's states in their order, or the likeliest of them if they are many.
fn add_table(report: &mut Report, row: &Row, view: &View) {
    let mut shown = Vec::from_iter(row);
    if row.len() > MOST_STATES {
        shown.sort_by_cached_key(|(_, weight)| std::cmp::Reverse(Ratio::from(weight)));
        shown.truncate(MOST_STATES);
    }
    let shown = probabilities(row, shown, view);
    let is_short = shown.iter().all(|(_, probability)| probability.parts().1.bits() <= MOST_FRACTION_BITS);
    let cells = |state: Line, exact: Line, rounded: Line| {
        [Some(state), is_short.then_some(exact), Some(rounded)].into_iter().flatten().collect()
    };
    let body = shown.iter().map(|(state, probability)| {
        let rounded = decimal(probability.parts().0, probability.parts().1, DIGITS);
        let exact = if is_short { math(Expr::number(probability)) } else { Line::default() };
        cells(words(classes::state_name(*state, view)), exact, math(rounded))
    });
    let heading = cells(words("state"), words("probability"), words(if is_short { "rounded" } else { "probability" }));
    report.blocks.push(Block::Table([heading].into_iter().chain(body).collect()));
    if row.len() > MOST_STATES {
        report.line(words(format!("These are the {MOST_STATES} likeliest of {} states; --json has all.", row.len())));
    }
    if !is_short {
        report.line(words("The probabilities are rounded here; --json has the fractions."));
    }
}

impl Statement for SteadyProof {
    fn answer(&self, ring: &Ring, view: &View) -> Data {
        let weights = &self.answer.weights;
        let states = |row: &Row| Data::from_iter(row.iter().map(|(state, _)| *state));
        data! {
            "distributions": data::matrix(ring, &distributions(weights, view)),
            "classes": Data::from_iter(weights.rows.iter().map(states)),
            "by_columns": self.answer.by_columns,
            "states": view.labels.states().to_vec(),
        }
    }

    fn report(&self, _: &Ring, view: &View) -> Report {
        let rows = &self.answer.weights.rows;
        let mut report = Report::new(words(match rows.len() {
            0 => "the chain has no states".into(),
            1 => "the chain has exactly one stationary distribution".into(),
            count => {
                format!("the stationary distributions are just the mixtures of {count}, one for each closed class")
            }
        }));
        let (size, recurrent) = (self.problem.columns, rows.iter().map(Vec::len).sum::<usize>());
        let (noun, states) = (lines(self).noun(), counted(size, "state"));
        report.line(words(format!(
            "a chain on {states}; each {noun} holds the probabilities of the steps from its state"
        )));
        for (number, row) in (1..).zip(rows).take(MOST_CLASSES) {
            if rows.len() > 1 || recurrent < size {
                report.line(words(format!("closed class {number}, of {}:", counted(row.len(), "state"))));
            }
            add_table(&mut report, row, view);
        }
        if rows.len() > MOST_CLASSES {
            report.line(words(format!("These are {MOST_CLASSES} of {} closed classes; --json has all.", rows.len())));
        }
        if recurrent < size {
            let mut is_transient = vec![true; size];
            rows.iter().flatten().for_each(|(state, _)| is_transient[*state] = false);
            let transient = Vec::from_iter((0..size).filter(|&state| is_transient[state]));
            report.line(words(format!("transient, with probability 0: {}", classes::state_names(&transient, view))));
        }
        report
    }

    fn pictures(&self, _: &Ring, _: &View) -> Vec<Picture> {
        let closed = self.answer.weights.rows.iter().map(|row| row[0].0);
        Vec::from_iter(lines(self).of(&self.problem, |chain| classes::picture(chain, Role::Closed, closed)))
    }

    /// A row for each distribution, in any order, or one column.
    fn judge(&self, expected: &Expected) -> Result<Option<String>> {
        let mut expected = expected.read_matrix()?;
        if expected.columns == 1 && self.problem.columns > 1 {
            expected = expected.transposed();
        }
        let mut found = distributions(&self.answer.weights, &View::default());
        for matrix in [&mut found, &mut expected] {
            matrix.rows.sort_by_key(|row| row.first().map(|(state, _)| *state));
        }
        Ok(matrix_difference(&Rationals, &found, &expected))
    }
}
