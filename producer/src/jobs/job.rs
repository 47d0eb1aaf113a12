//! What a job is, and its line in the table.

use super::parameters::problem::{answers_over, restated};
use super::reading::Reading;
use super::{Certified, JOBS, Outcome, Statement, Task};
use crate::allowance::{Allowance, within_limits};
use crate::arith::provisos::has_provisos;
use crate::doc::{Data, Report, Spell, counted};
use crate::error::{Error, ErrorKind, Result};
use crate::progress;
use clap::{ArgMatches, Args, Command};
use lincert_kernel::matrix::Matrix;
use lincert_kernel::meter;
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::Claim;
use std::any::Any;
use std::path::Path;

/// The type holds the job's own options. Its doc comment and its `after_help` are the job's `--help`.
pub(crate) trait Job: clap::Args + Send + Sync + 'static {
    const NAME: &'static str;
    const INPUTS: Inputs = Inputs::Each(&[("MATRIX", "")]);
    /// Whether it works over fractions in parameters.
    const TAKES_PARAMETERS: bool = false;

    type Problem;

    /// The problem as it will be certified. `check --input` reads through this too.
    fn read(&self, task: &Task) -> Result<(Ring, Self::Problem)>;

    /// Finds an answer and its witness, and seals them.
    fn solve(&self, ring: Ring, problem: Self::Problem, task: &Task) -> Result<Outcome>;

    /// The file that an option of the job's own names for the outcome's export, and its extension in a batch.
    fn export_target(&self) -> Option<(&Path, &'static str)> {
        None
    }

    /// How to show a claim, if it is one of this job's. For a job with one claim, [`answers`] writes this and the next.
    fn statement(claim: &Claim) -> Option<&dyn Statement>;

    /// For one of this job's claims: the ring of the task's problem, and where the claim's problem differs from it.
    fn compare(&self, claim: &Claim, task: &Task) -> Result<(Ring, Option<String>)>;
}

/// The last two methods of a [`Job`] whose claim is this variant, and holds the job's [`Problem`].
macro_rules! answers {
    ($variant:ident) => {
        fn statement(claim: &Claim) -> Option<&dyn $crate::jobs::Statement> {
            if let Claim::$variant(proof) = claim { Some(&**proof) } else { None }
        }

        fn compare(&self, claim: &Claim, task: &Task) -> Result<(Ring, Option<String>)> {
            let Claim::$variant(proof) = claim else { unreachable!("the table found this job by the claim") };
            let (ring, problem) = self.read(task)?;
            let difference = $crate::jobs::Problem::difference(&proof.problem, &problem, &ring);
            Ok((ring, difference))
        }
    };
}
pub(crate) use answers;

pub(crate) trait Problem {
    /// Where this, a certificate's problem, first differs from the one that was read.
    fn difference(&self, read: &Self, ring: &Ring) -> Option<String>;
}

impl Problem for Matrix {
    fn difference(&self, read: &Self, ring: &Ring) -> Option<String> {
        super::expect::matrix_difference(ring, self, read)
    }
}

/// What a job takes. Each input has a name for `--help`, and its help there, which may be empty.
#[derive(Clone, Copy)]
pub(crate) enum Inputs {
    /// One of each.
    Each(&'static [(&'static str, &'static str)]),
    /// One or more, which make one problem together.
    List(&'static str, &'static str),
    /// One. The command line also takes several, or folders, and runs the job on each.
    Batch(&'static str, &'static str, Batch),
}

#[derive(Clone, Copy)]
pub(crate) struct Batch {
    /// What an input is called, such as `proof`.
    pub noun: &'static str,
    /// Whether a file in a folder is an input.
    pub is_input: fn(&Path) -> bool,
    /// The table under the verdicts.
    pub summary: fn(&[Tally]) -> Report,
}

/// How one input of a batch fared.
pub(crate) struct Tally {
    /// `None` if it was verified.
    pub failure: Option<ErrorKind>,
    /// What the job recorded with [`Task::tag`].
    pub tags: Data,
}

/// A job with its options, whatever its type.
pub(crate) trait AnyJob: Any + Send + Sync {
    /// The outcome, or the error, carries the notes.
    fn run(&self, task: &Task) -> Result<Outcome>;

    fn export_target(&self) -> Option<(&Path, &'static str)>;

    fn compare(&self, claim: &Claim, task: &Task) -> Result<(Ring, Option<String>)>;
}

impl<J: Job> AnyJob for J {
    fn run(&self, task: &Task) -> Result<Outcome> {
        let solve = || {
            J::INPUTS.demand(J::NAME, task.len())?;
            if let Some(ring) = task.read.ring.as_ref().filter(|ring| !J::TAKES_PARAMETERS && has_provisos(ring)) {
                return Err(Error::input(format!(
                    "`{}` takes no fractions in parameters, as {} has",
                    J::NAME,
                    ring.name()
                )));
            }
            progress::phase("reading");
            let (ring, problem) = self.read(task)?;
            progress::phase("computing");
            self.solve(ring, problem, task)
        };
        task.annotate(within_limits(solve))
    }

    fn export_target(&self) -> Option<(&Path, &'static str)> {
        Job::export_target(self)
    }

    fn compare(&self, claim: &Claim, task: &Task) -> Result<(Ring, Option<String>)> {
        Job::compare(self, claim, task)
    }
}

impl Inputs {
    /// Each input's name and help, and whether it may be repeated.
    pub(crate) fn operands(self) -> Vec<(&'static str, &'static str, bool)> {
        match self {
            Self::Each(each) => each.iter().map(|(name, help)| (*name, *help, false)).collect(),
            Self::List(name, help) | Self::Batch(name, help, _) => vec![(name, help, true)],
        }
    }

    /// How many there must be, if `count` is not that.
    fn instead_of(self, count: usize) -> Option<String> {
        match self {
            Self::Each(each) => (count != each.len()).then(|| counted(each.len(), "input")),
            Self::List(..) => (count == 0).then(|| "one input or more".into()),
            Self::Batch(..) => (count != 1).then(|| "1 input".into()),
        }
    }

    fn demand(self, job: &str, count: usize) -> Result<()> {
        self.instead_of(count)
            .map_or(Ok(()), |wanted| Err(Error::input(format!("`{job}` takes {wanted}, not {count}"))))
    }
}

pub(crate) struct Entry {
    pub name: &'static str,
    pub inputs: Inputs,
    /// Adds the job's help and its own options to a command.
    pub augment: fn(Command) -> Command,
    options: fn(&ArgMatches) -> clap::error::Result<Box<dyn AnyJob>>,
    statement: fn(&Claim) -> Option<&dyn Statement>,
}

impl Entry {
    pub(crate) const fn of<J: Job>() -> Self {
        Self {
            name: J::NAME,
            inputs: J::INPUTS,
            augment: J::augment_args,
            options: |matches| Ok(Box::new(J::from_arg_matches(matches)?)),
            statement: J::statement,
        }
    }

    pub(crate) fn named(name: &str) -> Result<&'static Self> {
        JOBS.iter().find(|entry| entry.name == name).ok_or_else(|| Error::input(format!("there is no job `{name}`")))
    }

    /// The first job that answers with this claim.
    pub(crate) fn of_claim(claim: &Claim) -> Option<(&'static Self, &dyn Statement)> {
        JOBS.iter().find_map(|entry| Some((entry, (entry.statement)(claim)?)))
    }

    /// A command with the job's own options and no others.
    pub(crate) fn command(&self) -> Command {
        (self.augment)(Command::new(self.name).no_binary_name(true).disable_help_flag(true))
    }

    /// A command with the job's own options, those that say how to read text, and the limits.
    pub(crate) fn library_command(&self) -> Command {
        Allowance::augment_args(Reading::augment_args(self.command()))
    }

    pub(crate) fn job(&self, matches: &ArgMatches) -> Result<Box<dyn AnyJob>> {
        Ok((self.options)(matches)?)
    }
}

/// Demands that a certificate is about the task's problem, as its job reads it with these options.
///
/// The ring has to agree too: a rank modulo 2 is not a rank over Q.
pub(crate) fn demand_problem(certified: &Certified, task: &Task, options: &[String]) -> Result<()> {
    let (verified, named) = (certified.verified(), &task.read.ring);
    let (ring, claim) = (&verified.certificate().ring, &verified.certificate().claim);
    let (wanted, difference) = match (task.len(), named) {
        (0, None) => return Ok(()),
        (0, Some(named)) if answers_over(claim, ring, named) => return Ok(()),
        (0, Some(named)) => (named.clone(), None),
        (count, _) => {
            let unknown = || Error::input(format!("no job reads the problem of a `{}` certificate", verified.claim()));
            let (entry, _) = Entry::of_claim(claim).ok_or_else(unknown)?;
            if let Some(inputs) = entry.inputs.instead_of(count) {
                let claim = verified.claim();
                return Err(Error::rejected(format!("it is a `{claim}` certificate, whose problem has {inputs}")));
            }
            let job = entry.job(&entry.command().try_get_matches_from(options)?)?;
            match job.compare(claim, task)? {
                (read, _) if read != *ring && answers_over(claim, ring, &read) => {
                    let restated =
                        meter::within(meter::budget(certified.bytes().len()), || restated(claim, ring, &read))?;
                    let other_poles = Ok(Some("it divides by something else".into()));
                    (
                        ring.clone(),
                        restated
                            .map_or(other_poles, |claim| job.compare(&claim, task).map(|(_, difference)| difference))?,
                    )
                }
                compared => compared,
            }
        }
    };
    if wanted != *ring {
        let advice = if named.is_none() { "; if that is meant, pass it as --ring" } else { "" };
        return Err(Error::rejected(format!("its problem is over {}, not {}{advice}", ring.name(), wanted.name())));
    }
    difference.map_or(Ok(()), |difference| Err(Error::rejected(format!("its problem is not the input: {difference}"))))
}
