//! Eigenvalues with bases of their eigenspaces.

pub(crate) mod enclosures;
mod report;

use super::witness::blocks;
use crate::algorithms::field::{Eigenvectors, coefficient_rows, cyclic_decomposition, demand_field};
use crate::arith::provisos::extended;
use crate::error::{Error, Result};
use crate::jobs::shared::independence::independence;
use crate::jobs::{Job, Outcome, Statement, Task, parameters, seal};
use crate::limits::{MAX_EIGENVALUE_CASE_DEGREE, MAX_EIGENVECTOR_COEFFICIENTS, MAX_RADIUS_DIGITS};
use crate::parse::constants::Contents;
use crate::parse::{Source, Suits, evaluate, parse_expression, quote};
use crate::progress;
use lincert_kernel::element::Element;
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::cycles::Factor;
use lincert_kernel::rules::jordan::{self, JordanForm, Transform};
use lincert_kernel::rules::{Claim, Either, Proof};
use rayon::prelude::*;

/// Eigenvalues, exactly and as decimals, with a basis of each eigenspace
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  lincert eigen '[[1,1],[1,0]]'\n  lincert eigen '[[0.9,0.1],[0.5,0.5]]' --left --value 1"
)]
pub(crate) struct Eigen {
    /// Give the rows v with v·A = λ·v, not the columns with A·v = λ·v
    #[arg(long)]
    pub left: bool,
    /// Give eigenvectors for this exact eigenvalue only, such as 1 or (1+sqrt(5))/2
    #[arg(long, allow_hyphen_values = true)]
    pub value: Option<String>,
    /// Significant digits of each irrational eigenvalue of a rational matrix
    #[arg(long, default_value_t = enclosures::DIGITS, value_parser = clap::value_parser!(u32).range(1..))]
    pub digits: u32,
}

impl Job for Eigen {
    const NAME: &'static str = "eigen";
    const TAKES_PARAMETERS: bool = true;
    type Problem = Matrix;

    fn read(&self, task: &Task) -> Result<(Ring, Matrix)> {
        task.square_matrix(Suits::Fractions)
    }

    fn solve(&self, ring: Ring, a: Matrix, task: &Task) -> Result<Outcome> {
        if let Ring::Provided(..) = ring {
            return self.with_parameters(&ring, &a, task);
        }
        demand_field(&ring, "an eigenspace")?;
        if self.digits > MAX_RADIUS_DIGITS {
            return Err(Error::limit(format!("--digits is at most {MAX_RADIUS_DIGITS}")));
        }
        let (factors, witness) = blocks(&ring, &a)?;
        let wanted = self.wanted(&ring, &factors, task)?;
        refuse_too_large(a.columns, wanted.iter().flatten().copied())?;

        progress::phase("finding eigenvectors");
        // The transpose has the same blocks, but other generators.
        let transposed = self.left.then(|| a.transposed());
        let for_left = transposed.as_ref().map(|transposed| cyclic_decomposition(&ring, transposed).generators);
        let generators = for_left.as_ref().unwrap_or(&witness.cycles.generators);
        let vectors = Eigenvectors::new(&ring, transposed.as_ref().unwrap_or(&a), &factors, generators);
        let space = |(factor, wanted): (&Factor, &Option<&Factor>)| {
            (wanted.map(|factor| vectors.basis(factor)), enclosures::enclose(&ring, &factor.poly, self.digits))
        };
        let spaces: Vec<_> = factors.par_iter().zip(&wanted).map(space).collect();
        let bases = factors
            .iter()
            .zip(&spaces)
            .filter_map(|(factor, (basis, _))| Some((basis.as_ref()?, factor.poly.degree())));
        let rows = Matrix::new(a.columns, bases.flat_map(|(basis, degree)| coefficient_rows(basis, degree)));
        let eigen = jordan::Eigen { left: Some(self.left), spaces, independence: independence(&ring, &rows)? };
        let answer = JordanForm { factors, transform: Some(Transform::Eigen(eigen)) };
        let claim = Claim::Jordan(Box::new(Proof { problem: a, answer, witness: Either::Old(witness) }));
        seal(ring, claim).map(Outcome::from)
    }

    /// Without a side, the discs are those of `jordan`.
    fn statement(claim: &Claim) -> Option<&dyn Statement> {
        let Claim::Jordan(proof) = claim else { return None };
        matches!(&proof.answer.transform, Some(Transform::Eigen(eigen)) if eigen.left.is_some())
            .then_some(&proof.answer)
    }

    fn compare(&self, claim: &Claim, task: &Task) -> Result<(Ring, Option<String>)> {
        super::Jordan { transform: false, split: false, steps: false }.compare(claim, task)
    }
}

/// For the factors of a rational matrix, in the place of a transform.
pub(super) fn discs_alone(factors: &[Factor]) -> Result<Transform> {
    let ring = &Ring::Rationals;
    let spaces = factors.par_iter().map(|factor| (None, enclosures::enclose(ring, &factor.poly, enclosures::DIGITS)));
    let independence = independence(ring, &Matrix::identity(0))?;
    Ok(Transform::Eigen(jordan::Eigen { left: None, spaces: spaces.collect(), independence }))
}

impl Eigen {
    fn with_parameters(&self, ring: &Ring, a: &Matrix, task: &Task) -> Result<Outcome> {
        let value = self.value.as_ref().map(|text| Source::from_text("--value", text));
        let (stated, claim) = parameters::eigen::eigen(ring, a, self.left, value.as_ref())?;
        if let (Some(text), Claim::Jordan(proof)) = (&self.value, &claim)
            && let Some(Transform::Eigen(found)) = &proof.answer.transform
            && found.spaces.iter().all(|(basis, _)| basis.is_none())
        {
            task.note(format!("{} is not an eigenvalue for all values of the parameters", quote(text)));
        }
        let general = Outcome::from(seal(stated, claim)?);
        if value.is_some() {
            return Ok(general);
        }
        general.with_cases((ring, MAX_EIGENVALUE_CASE_DEGREE), task, |root| {
            self.solve(root.ring.clone(), root.put_in(a), task)
        })
    }

    /// Each factor, unless `--value` names a number that is none of its roots.
    fn wanted<'a>(&self, ring: &Ring, factors: &'a [Factor], task: &Task) -> Result<Vec<Option<&'a Factor>>> {
        let Some(text) = &self.value else { return Ok(factors.iter().map(Some).collect()) };
        let source = Source::from_text("--value", text);
        let expression = parse_expression(&source)?;
        let larger = Contents::of([&expression]).extending(ring)?;
        let value = evaluate(&source, &larger, &expression)?;
        let is_own = |factor: &&Factor| has_root(ring, &factor.poly, &larger, &value);
        let wanted = Vec::from_iter(factors.iter().map(|factor| Some(factor).filter(is_own)));
        if wanted.iter().all(Option::is_none) {
            task.note(format!("{}, taken exactly, is not an eigenvalue, so it has no eigenvector", quote(text)));
        }
        Ok(wanted)
    }
}

/// Whether a polynomial over the ring has this element of a larger one as a root.
fn has_root(ring: &Ring, poly: &Element, larger: &Ring, value: &Element) -> bool {
    let coefficients = Vec::from_iter(poly.coefficients().iter().map(|c| extended(c, ring, larger)));
    larger.horner(coefficients.iter(), value).is_zero()
}

/// A coefficient of an irrational eigenvector is about as long as one of the characteristic polynomial.
fn refuse_too_large<'a>(size: usize, factors: impl Iterator<Item = &'a Factor>) -> Result<()> {
    let irrational = factors.filter(|factor| factor.poly.degree() > 1);
    if size * irrational.map(|factor| factor.poly.degree() * factor.blocks.len()).sum::<usize>()
        > MAX_EIGENVECTOR_COEFFICIENTS
    {
        let limit =
            format!("the rows times the number of irrational eigenvectors are at most {MAX_EIGENVECTOR_COEFFICIENTS}");
        return Err(Error::limit(limit).with_advice("--value gives one eigenspace, and `jordan` the eigenvalues alone"));
    }
    Ok(())
}
