//! A job that is being set up.

use super::convert::FromData;
use super::{Answer, Input, Value};
use crate::allowance::Allowance;
use crate::doc::Data;
use crate::error::{Error, Result};
use crate::jobs::reading::Reading;
use crate::jobs::{AnyJob, Entry, Finding, Job, Outcome, Task};
use crate::parse::{ReadOptions, parse_ring};
use crate::progress::{self, Progress};
use clap::FromArgMatches;
use std::any::Any;
use std::fmt;
use std::ops::ControlFlow;

/// A job with its inputs and options. [`run`](Self::run) gives an answer of type `T`.
///
/// ```
/// use std::time::{Duration, Instant};
///
/// let deadline = Instant::now() + Duration::from_secs(60);
/// let answer = lincert::rank([[1, 1], [1, 3]])
///     .ring("GF(2)")
///     .on_progress(|progress| eprintln!("{} {:?}", progress.phase, progress.steps))
///     .cancel_when(|| Instant::now() > deadline)
///     .run()?;
/// assert_eq!(answer.rank, 1);
/// # Ok::<(), lincert::Error>(())
/// ```
#[must_use = "a request does nothing until it is run"]
pub struct Request<'a, T> {
    order: Order,
    on_progress: Box<dyn FnMut(Progress) + 'a>,
    is_cancelled: Box<dyn FnMut() -> bool + 'a>,
    convert: fn(Data) -> Option<T>,
}

type Setter = Box<dyn FnOnce(&mut dyn Any) + Send>;

/// What goes to the job's own threads.
#[derive(Default)]
struct Order {
    job: String,
    inputs: Vec<Input>,
    ring: Option<String>,
    arguments: Vec<String>,
    setters: Vec<Setter>,
    accepts_undecided: bool,
}

impl Request<'_, Value> {
    /// Any job by its name on the command line. [`jobs`](crate::jobs()) lists them, with their options.
    ///
    /// ```
    /// use lincert::{Request, Value};
    ///
    /// let answer = Request::named("roots", ["x^2 - 2"]).arguments(["--between", "0", "2"]).run()?;
    /// assert_eq!(answer.get("distinct_real"), Some(&Value::Count(1)));
    /// # Ok::<(), lincert::Error>(())
    /// ```
    pub fn named(job: &str, inputs: impl IntoIterator<Item = impl Into<Input>>) -> Self {
        Self::new(job, inputs.into_iter().map(Into::into).collect(), Value::from_data)
    }
}

impl<'a, T> Request<'a, T> {
    pub(super) fn new(job: &str, inputs: Vec<Input>, convert: fn(Data) -> Option<T>) -> Self {
        let order = Order { job: job.into(), inputs, ..Order::default() };
        Self { order, on_progress: Box::new(drop), is_cancelled: Box::new(|| false), convert }
    }

    /// Changes the options of the job, whose type is `J`.
    pub(super) fn set<J: Job>(mut self, change: impl FnOnce(&mut J) + Send + 'static) -> Self {
        self.order.setters.push(Box::new(|job| change(job.downcast_mut().expect("the option is this job's"))));
        self
    }

    /// The ring, as `--ring` takes it: `Z`, `GF(7)`, `Q[a]/(a^2-2)`. Without it, the smallest that suits the job.
    pub fn ring(mut self, ring: impl Into<String>) -> Self {
        self.order.ring = Some(ring.into());
        self
    }

    /// The job's own options, those that say how to read text, `--timeout` and `--effort`, as on the command line.
    pub fn arguments(mut self, arguments: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.order.arguments.extend(arguments.into_iter().map(Into::into));
        self
    }

    /// Gives an undecided result as an answer that is not [verified](Answer::is_verified), and not as an error.
    pub fn accept_undecided(mut self) -> Self {
        self.order.accepts_undecided = true;
        self
    }

    /// Calls this twenty times a second while the job runs, on the thread that called [`run`](Self::run).
    pub fn on_progress(self, on_progress: impl FnMut(Progress) + 'a) -> Self {
        Self { on_progress: Box::new(on_progress), ..self }
    }

    /// Asks this before the job starts, and then as often as it reports progress, on the same thread.
    ///
    /// When it is true, [`run`](Self::run) fails at once with [`Cancelled`](crate::ErrorKind::Cancelled). The job's
    /// threads stop at the next turn of their loop; a check that the kernel has begun runs to its end unseen.
    pub fn cancel_when(self, is_cancelled: impl FnMut() -> bool + 'a) -> Self {
        Self { is_cancelled: Box::new(is_cancelled), ..self }
    }

    /// Finds the answer, and has the kernel check its certificate.
    ///
    /// # Errors
    ///
    /// If an input or option cannot be read, the job is past a limit or cancelled, or a proof that was given to
    /// `complexity` is faulty or undecided. [`Error::kind`] says which.
    pub fn run(mut self) -> Result<Answer<T>> {
        if (self.is_cancelled)() {
            return Err(Error::cancelled());
        }
        let mut observe = |progress| {
            (self.on_progress)(progress);
            if (self.is_cancelled)() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let (outcome, data) = self.order.watched(&mut observe)?;
        Answer::new(outcome, data, self.convert)
    }
}

impl<T> fmt::Debug for Request<'_, T> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Request").field("job", &self.order.job).finish_non_exhaustive()
    }
}

impl Order {
    fn watched(self, observe: &mut dyn FnMut(Progress) -> ControlFlow<()>) -> Result<(Outcome, Data)> {
        let work = move || {
            let accepts_undecided = self.accepts_undecided;
            let (job, task) = self.prepare()?;
            let outcome = job.run(&task)?;
            let outcome = if accepts_undecided { outcome } else { decided(outcome)? };
            let data = outcome.answer(&outcome.view);
            Ok((outcome, data))
        };
        progress::watch(work, observe).flatten()
    }

    fn prepare(self) -> Result<(Box<dyn AnyJob>, Task)> {
        let entry = Entry::named(&self.job)?;
        let (mut job, mut read) = if self.arguments.is_empty() {
            (entry.job(&entry.command().try_get_matches_from(self.arguments)?)?, ReadOptions::default())
        } else {
            let command = entry.library_command();
            let matches = command.try_get_matches_from(self.arguments)?;
            progress::allow(Allowance::from_arg_matches(&matches)?);
            (entry.job(&matches)?, Reading::from_arg_matches(&matches)?.options()?)
        };
        self.setters.into_iter().for_each(|set| set(&mut *job));
        read.ring = self.ring.as_deref().map(parse_ring).transpose()?.or(read.ring);
        progress::phase("reading");
        Ok((job, Task::new(self.inputs.into_iter().map(Input::open).collect::<Result<Vec<_>>>()?, read)))
    }
}

fn decided(outcome: Outcome) -> Result<Outcome> {
    match &outcome.finding {
        Finding::Verified(_) => Ok(outcome),
        Finding::Undecided(open) => Err(Error::undecided(open.reasons.join("; ")).with_notes(outcome.notes)),
    }
}

/// Runs a job that is set up already, on threads of its own, to a verified outcome.
pub(crate) fn run_watched(job: Box<dyn AnyJob>, task: Task, allowance: Allowance) -> Result<Outcome> {
    let work = move || {
        progress::allow(allowance);
        decided(job.run(&task)?)
    };
    progress::watch(work, &mut |_| ControlFlow::Continue(())).flatten()
}

/// Declares the function for each job: `name(inputs) -> Answer = Job;`.
macro_rules! functions {
    ($($(#[$doc:meta])* $name:ident($($input:ident),*) -> $answer:ty = $job:ty;)*) => {$(
        $(#[$doc])*
        pub fn $name<'a>($($input: impl Into<super::Input>),*) -> super::Request<'a, $answer> {
            let convert = <$answer as super::convert::FromData>::from_data;
            super::Request::new(<$job as $crate::jobs::Job>::NAME, vec![$($input.into()),*], convert)
        }
    )*};
}
pub(super) use functions;

/// Declares a method of the request for each option of a job: `name(arguments) => |job| statement;`.
macro_rules! options {
    ($answer:ty = $job:ty { $($(#[$doc:meta])* $name:ident($($value:ident: $type:ty),*) => |$own:ident| $change:expr;)* }) => {
        impl super::Request<'_, $answer> {$(
            $(#[$doc])*
            pub fn $name(self, $($value: $type),*) -> Self {
                self.set(move |$own: &mut $job| $change)
            }
        )*}
    };
}
pub(super) use options;
