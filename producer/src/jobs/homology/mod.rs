//! Simplicial homology.

mod expect;
mod report;
pub(crate) mod witness;

use crate::error::Result;
use crate::jobs::{Inputs, Job, Outcome, Problem, Task, answers, seal};
use crate::parse::{quote, read_facets, read_simplices};
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::Claim;
use lincert_kernel::rules::homology::Face;
use std::collections::BTreeSet;

/// The numbers of this many named vertices are listed.
const LISTED_NAMES: usize = 50;

/// Homology groups of a simplicial complex, with torsion
#[derive(clap::Args)]
#[command(after_help = "Example, a circle:\n  lincert homology '[[0,1],[1,2],[0,2]]'")]
pub(crate) struct Homology {
    /// Take each line, and each face of an OFF mesh, as the vertices of one simplex
    #[arg(long)]
    pub simplices: bool,
}

impl Job for Homology {
    const NAME: &'static str = "homology";
    const INPUTS: Inputs = Inputs::Each(&[("FACETS", "One facet a line, a nested list, an OFF mesh or a filtration")]);
    type Problem = Vec<Face>;

    fn read(&self, task: &Task) -> Result<(Ring, Vec<Face>)> {
        let read = if self.simplices { read_simplices } else { read_facets };
        let complex = read(task.source(0), &task.read.layout)?;
        if !complex.names.is_empty() {
            let listed = complex.names.iter().take(LISTED_NAMES).enumerate();
            let listed = Vec::from_iter(listed.map(|(number, name)| format!("{number} is {}", quote(name))));
            let more = if listed.len() < complex.names.len() { ", …" } else { "" };
            task.note(format!("in the certificate, {}{more}", listed.join(", ")));
        }
        let facets = complex.facets.iter().map(|facet| facet.iter().map(|vertex| *vertex as u64).collect()).collect();
        Ok((task.read.ring.clone().unwrap_or(Ring::Integers), facets))
    }

    fn solve(&self, ring: Ring, facets: Vec<Face>, _: &Task) -> Result<Outcome> {
        let proof = witness::homology(&ring, facets)?;
        seal(ring, Claim::Homology(proof.into())).map(Outcome::from)
    }

    answers!(Homology);
}

impl Problem for Vec<Face> {
    fn difference(&self, read: &Self, _: &Ring) -> Option<String> {
        let [own, read] = [self, read].map(BTreeSet::from_iter);
        read.symmetric_difference(&own).next().map(|facet| format!("only one has the facet {facet:?}"))
    }
}
