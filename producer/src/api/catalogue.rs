//! The jobs and their options, for programs that offer them all.

use crate::jobs::{Entry, Inputs, JOBS};

/// A job, as [`Request::named`](crate::Request::named) takes it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct JobInfo {
    /// Such as `gram-schmidt`.
    pub name: &'static str,
    /// What it finds, in a line.
    pub about: String,
    /// The names of its inputs, such as `MATRIX`.
    pub inputs: Vec<&'static str>,
    /// Whether its one input may be given any number of times.
    pub takes_list: bool,
    /// Its own options, then those that say how to read text, and then the limits.
    pub options: Vec<OptionInfo>,
}

/// An option, as [`Request::arguments`](crate::Request::arguments) takes it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct OptionInfo {
    /// Without the dashes before it, such as `at-most`.
    pub name: String,
    /// What it does, in a line.
    pub help: String,
    /// How many values may follow it. A flag has none.
    pub values: usize,
    /// Whether this job alone has it.
    pub is_own: bool,
}

/// All jobs, in the order of `lincert --help`.
pub fn jobs() -> Vec<JobInfo> {
    JOBS.iter().map(describe).collect()
}

fn describe(entry: &Entry) -> JobInfo {
    let (own, mut command) = (entry.command(), entry.library_command());
    command.build();
    let option = |option: &clap::Arg| OptionInfo {
        name: option.get_long().unwrap_or_default().into(),
        help: option.get_help().map(ToString::to_string).unwrap_or_default(),
        values: option.get_num_args().map_or(0, |range| range.max_values()),
        is_own: own.get_arguments().any(|other| other.get_id() == option.get_id()),
    };
    JobInfo {
        name: entry.name,
        about: own.get_about().map(ToString::to_string).unwrap_or_default(),
        inputs: entry.inputs.operands().into_iter().map(|(name, ..)| name).collect(),
        takes_list: matches!(entry.inputs, Inputs::List(..)),
        options: command.get_arguments().map(option).collect(),
    }
}
