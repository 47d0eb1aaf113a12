//! Persistent homology.

mod bars;
mod expect;
mod pictures;
mod report;
mod witness;

use crate::error::{Error, Result};
use crate::jobs::{Inputs, Job, Outcome, Statement, Task, View, seal};
use crate::limits::MAX_RIPS_DIMENSION;
use crate::parse::{is_point_file, read_distances, read_filtration, read_points, read_rational};
use lincert_kernel::element::{Element, ZERO};
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::persistence::Shape;
use lincert_kernel::rules::{Claim, less};

/// The barcode of a filtration, a point cloud or a distance matrix
#[derive(clap::Args, Clone)]
#[command(after_help = "Examples:
  lincert persistence --points '[[0,0],[3,0],[3,4],[0,4]]'
  lincert persistence --distances matrix.csv --dimension 2 --threshold 0.5 --ring 'GF(3)'
  lincert persistence filtration.txt --save diagram=bars.pers --report bars.html")]
pub(crate) struct Persistence {
    /// The input has a point a line. The values are squared distances, so that they are exact
    #[arg(long, conflicts_with = "distances")]
    pub points: bool,
    /// The input is a distance matrix, or its triangle
    #[arg(long)]
    pub distances: bool,
    /// The highest homology, for points and distances [default: 1]
    #[arg(long, value_name = "K")]
    pub dimension: Option<usize>,
    /// Leave out the edges with a higher value; for points that is a squared distance
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    pub threshold: Option<String>,
    /// Give a representative cocycle for each bar
    #[arg(long)]
    pub cocycles: bool,
}

impl Job for Persistence {
    const NAME: &'static str = "persistence";
    const INPUTS: Inputs = Inputs::Each(&[("INPUT", "A simplex a line: its dimension, its vertices and its value")]);
    type Problem = (Shape, Element);

    fn read(&self, task: &Task) -> Result<(Ring, Self::Problem)> {
        let threshold = self.threshold.as_ref().filter(|text| !["inf", "infinity"].contains(&&*text.to_lowercase()));
        let threshold = threshold.map(|text| read_rational("--threshold", text)).transpose()?;
        let (source, layout) = (task.source(0), &task.read.layout);
        let field = task.read.ring.clone().unwrap_or(Ring::Residues(Element::integer(2)));
        if self.points && self.distances {
            return Err(Error::input("the input is either points or distances, not both"));
        }
        let are_points = self.points || !self.distances && is_point_file(source, layout);
        if !are_points && !self.distances {
            if self.dimension.is_some() || threshold.is_some() {
                return Err(Error::input("--dimension and --threshold need --points or --distances"));
            }
            return Ok((field, witness::listed(read_filtration(source, layout)?)?));
        }
        if self.dimension > Some(MAX_RIPS_DIMENSION) {
            return Err(Error::limit(format!("--dimension is at most {MAX_RIPS_DIMENSION}")));
        }
        if threshold.as_ref().is_some_and(|threshold| less(threshold, &ZERO)) {
            return Err(Error::input("--threshold is negative, and no distance is"));
        }
        if are_points && threshold.is_some() {
            task.note("for points, --threshold bounds the squared distance");
        }
        let rows = if are_points { read_points(source, layout)? } else { read_distances(source, layout)? };
        Ok((field, witness::rips(rows, are_points, threshold)?))
    }

    fn solve(&self, field: Ring, problem: Self::Problem, _: &Task) -> Result<Outcome> {
        let claim = witness::persistence(&field, problem, self.dimension.unwrap_or(1))?;
        Ok(Outcome::from(seal(field, claim)?).viewed(View { cocycles: self.cocycles, ..View::default() }))
    }

    fn statement(claim: &Claim) -> Option<&dyn Statement> {
        if let Claim::Persistence(proof) = claim { Some(&**proof) } else { None }
    }

    /// What the options leave open is as in the certificate, whose verdict names it.
    fn compare(&self, claim: &Claim, task: &Task) -> Result<(Ring, Option<String>)> {
        let Claim::Persistence(proof) = claim else { unreachable!("the table found this job by the claim") };
        let (field, read) = match proof.problem.0 {
            Shape::Rips(_, are_points, _) => {
                let points = self.points || are_points && !self.distances;
                Self { points, distances: !points, ..self.clone() }.read(task)?
            }
            Shape::Listed(_) => self.read(task)?,
        };
        let missing = self.dimension.filter(|highest| *highest >= proof.answer.len());
        let missing = missing.map(|highest| format!("it has no bars for dimension {highest}"));
        Ok((field, expect::problem_difference(&proof.problem, &read, self.threshold.is_some()).or(missing)))
    }
}
