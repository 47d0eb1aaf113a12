//! How fast all products of some matrices can grow.

mod report;
pub(crate) mod witness;

use crate::doc::Spell;
use crate::error::{Error, Result};
use crate::jobs::growth::{Digits, real_form};
use crate::jobs::shared::time::Time;
use crate::jobs::{Inputs, Job, Outcome, Problem, Task, answers, seal};
use crate::limits::{MAX_JOINT_DIGITS, MAX_JOINT_MATRICES, MAX_JOINT_ROWS};
use crate::parse::{Source, Suits, read_matrices};
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::Claim;
pub use report::Stability;

/// The joint spectral radius: how fast products of the matrices can grow, and whether a switched system is stable
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lincert jsr '[3/5 0; 1/5 3/5]' '[3/5 -3/5; 0 -1/5]'")]
pub(crate) struct Jsr {
    #[command(flatten)]
    pub digits: Digits,
    #[command(flatten)]
    pub time: Time,
}

impl Job for Jsr {
    const NAME: &'static str = "jsr";
    const INPUTS: Inputs = Inputs::List("MATRIX", "Square matrices of one size, or one list of them");
    type Problem = Vec<Matrix>;

    fn read(&self, task: &Task) -> Result<(Ring, Vec<Matrix>)> {
        let expanded = |index| listed(task.source(index)).unwrap_or_else(|| vec![task.source(index).clone()]);
        let sources = Vec::from_iter((0..task.len()).flat_map(expanded));
        let (ring, matrices) = read_matrices(&Vec::from_iter(&sources), &task.read, Suits::Field)?;
        let size = matrices[0].columns;
        for (source, Matrix { columns, rows }) in sources.iter().zip(&matrices) {
            let cause = match rows.len() {
                rows if rows != *columns => format!("the matrix must be square, but it is {rows}×{columns}"),
                rows if rows != size => {
                    format!("the matrices must have one size, but the first is {size}×{size} and this is {rows}×{rows}")
                }
                _ => continue,
            };
            return Err(Error::input(cause).within(source.name()));
        }
        match ring {
            Ring::Integers | Ring::Rationals => Ok((Ring::Rationals, matrices)),
            ring if ring.adjoins_i() => {
                task.note("each matrix stands for the real matrix [[Re, -Im], [Im, Re]], whose products grow alike");
                Ok((Ring::Rationals, matrices.iter().map(real_form).collect()))
            }
            ring => Err(Error::input(format!("jsr needs entries in Q or Q(i), not {}", ring.name()))),
        }
    }

    fn solve(&self, ring: Ring, matrices: Vec<Matrix>, task: &Task) -> Result<Outcome> {
        let (digits, time) = (self.digits.within_limit()?, self.time.duration()?);
        if digits > MAX_JOINT_DIGITS {
            return Err(Error::limit(format!("--digits is at most {MAX_JOINT_DIGITS} for jsr")));
        }
        if matrices.len() > MAX_JOINT_MATRICES || matrices[0].columns > MAX_JOINT_ROWS {
            return Err(Error::limit(format!(
                "jsr takes at most {MAX_JOINT_MATRICES} matrices of {MAX_JOINT_ROWS} rows"
            )));
        }
        if matrices[0].columns == 0 {
            return Err(Error::input("the matrices are empty"));
        }
        let is_single = matrices.len() == 1;
        let (proof, is_close) = witness::bounds(matrices, digits, time)?;
        if !is_close {
            task.note(format!("the bounds do not agree to {digits} digits; more --time may bring them closer"));
        }
        if is_single && proof.answer.lower != proof.answer.upper {
            task.note("for one matrix, `growth` gives the exact rate");
        }
        Ok(seal(ring, Claim::Jsr(Box::new(proof)))?.into())
    }

    answers!(Jsr);
}

/// The matrices in a list of nested lists, if the text is one.
fn listed(source: &Source) -> Option<Vec<Source>> {
    let text = source.text();
    let opening = String::from_iter(text.chars().filter(|character| !character.is_whitespace()).take(3));
    if opening != "[[[" && opening != "{{{" {
        return None;
    }
    let (mut depth, mut start, mut spans) = (0, 0, Vec::new());
    for (at, character) in text.char_indices() {
        let step = i64::from("[{".contains(character)) - i64::from("]}".contains(character));
        match (depth, step) {
            (1, 1) => start = at,
            (2, -1) => spans.push(start..at + 1),
            (0, 1) if spans.is_empty() => {}
            (0, _) if !character.is_whitespace() => return None,
            (1, 0) if !character.is_whitespace() && character != ',' => return None,
            _ => {}
        }
        depth += step;
    }
    let matrix = |(number, span)| Source::from_text(&format!("{}, matrix {number}", source.name()), source.at(span));
    (depth == 0).then(|| (1..).zip(&spans).map(matrix).collect())
}

impl Problem for Vec<Matrix> {
    fn difference(&self, read: &Self, ring: &Ring) -> Option<String> {
        if self.len() != read.len() {
            return Some(format!("the number of its matrices is {}, not {}", self.len(), read.len()));
        }
        let differs = |(number, (own, read)): (usize, (&Matrix, _))| {
            Some(format!("in matrix {number}, {}", own.difference(read, ring)?))
        };
        (1..).zip(self.iter().zip(read)).find_map(differs)
    }
}
