//! Jordan and Schur forms.

pub(crate) mod eigen;
mod expect;
mod report;
pub(crate) mod similarity;
mod transforms;
pub(crate) mod triangular;
pub(crate) mod witness;

use crate::error::{ErrorKind, Result};
use crate::jobs::parameters;
use crate::jobs::{Job, Outcome, Task, View, answers, seal};
use crate::limits::MAX_EIGENVALUE_CASE_DEGREE;
use crate::parse::Suits;
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::jordan::{JordanForm, Transform};
use lincert_kernel::rules::{Claim, Either, Proof};

/// Jordan blocks of each eigenvalue, with the minimal polynomial and the invariant factors
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  lincert jordan '[[1,1],[0,1]]' --transform\n  lincert jordan '[[0,2],[1,0]]' --split"
)]
pub(crate) struct Jordan {
    /// Also give J and P with P⁻¹·A·P = J, over the matrix's own field
    #[arg(long)]
    pub transform: bool,
    /// Also give the classical J, with the eigenvalues on its diagonal, and P, over a field that holds them
    #[arg(long)]
    pub split: bool,
    /// Also give the way to J as add, scale and swap operations; without --split, the eigenvalues must be in the ring
    #[arg(long)]
    pub steps: bool,
}

impl Job for Jordan {
    const NAME: &'static str = "jordan";
    const TAKES_PARAMETERS: bool = true;
    type Problem = Matrix;

    fn read(&self, task: &Task) -> Result<(Ring, Matrix)> {
        task.square_matrix(Suits::Fractions)
    }

    fn solve(&self, ring: Ring, a: Matrix, task: &Task) -> Result<Outcome> {
        if let Ring::Provided(..) = ring {
            return self.with_parameters(&ring, &a, task);
        }
        let needs_basis = self.transform || task.wants(&["J", "P"]);
        let (factors, witness) = if needs_basis {
            witness::blocks(&ring, &a).map(|(factors, witness)| (factors, Either::Old(witness)))?
        } else {
            witness::form(&ring, &a)?
        };
        if self.steps && !self.split {
            similarity::demand_linear(&ring, &factors)?;
        }
        let transform = if self.split || self.steps {
            match similarity::split_jordan(&ring, &a, &factors, self.steps) {
                Err(error) if error.kind() == ErrorKind::Limit && ring == Ring::Rationals && !self.steps => {
                    task.note("the eigenvalues' field is too large, so J has certified decimals and P is left out; `eigen` gives exact eigenvectors");
                    Some(eigen::discs_alone(&factors)?)
                }
                found => Some(Transform::Split(found?)),
            }
        } else if let (true, Either::Old(cycles)) = (needs_basis, &witness) {
            Some(witness::basis(&ring, &a, &factors, cycles)?)
        } else {
            None
        };
        let claim = Claim::Jordan(Box::new(Proof { problem: a, answer: JordanForm { factors, transform }, witness }));
        Ok(Outcome::from(seal(ring, claim)?).viewed(View { transforms: true, steps: self.steps, ..View::default() }))
    }

    answers!(Jordan);
}

impl Jordan {
    fn with_parameters(&self, ring: &Ring, a: &Matrix, task: &Task) -> Result<Outcome> {
        use parameters::jordan::Wanted;
        let wanted = match self {
            Self { steps: true, .. } => {
                return Err(crate::error::Error::input("--steps takes no parameters; --transform gives P"));
            }
            Self { split: true, .. } => Wanted::Split,
            _ if self.transform || task.wants(&["J", "P"]) => Wanted::Basis,
            _ => Wanted::Blocks,
        };
        let outcome = parameters::sealed(parameters::jordan::jordan(ring, a, wanted))?;
        let general = outcome.viewed(View { transforms: true, ..View::default() });
        general.with_cases((ring, MAX_EIGENVALUE_CASE_DEGREE), task, |root| {
            self.solve(root.ring.clone(), root.put_in(a), task)
        })
    }
}

/// Upper triangular B = P⁻¹·A·P, not normalised, over a field that holds the eigenvalues
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lincert schur '[[3,2,7],[4,1,8],[1,4,5]]'")]
pub(crate) struct Schur {}

impl Job for Schur {
    const NAME: &'static str = "schur";
    type Problem = Matrix;

    fn read(&self, task: &Task) -> Result<(Ring, Matrix)> {
        task.square_matrix(Suits::Field)
    }

    fn solve(&self, ring: Ring, a: Matrix, _: &Task) -> Result<Outcome> {
        let answer = similarity::schur(&ring, &a)?;
        seal(ring, Claim::Schur(Box::new(Proof { problem: a, answer, witness: () }))).map(Outcome::from)
    }

    answers!(Schur);
}
