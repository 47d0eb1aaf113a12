//! Any job on the command line, on one problem or on a batch of them.

use super::batch::{self, Item};
use super::files::{self, shown};
use super::options::{Global, Shared};
use super::present::present;
use super::terminal::{Terminal, Verdict};
use super::{refusal, status};
use crate::allowance::Allowance;
use crate::api::run_watched;
use crate::doc::write::{Format, json, latex, text};
use crate::error::{Error, ErrorKind, Result};
use crate::jobs::{AnyJob, Batch, Certified, Entry, Finding, Inputs, Outcome, Tally, Task, expect};
use crate::parse::{ReadOptions, Source};
use crate::progress;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(super) fn command(entry: &Entry) -> Command {
    let operand = |(name, help, is_list): (&'static str, &'static str, bool)| {
        let help = if help.is_empty() { "A file, `-` for standard input, or the text itself" } else { help };
        let operand = Arg::new(name).help(help).required(true).value_parser(value_parser!(PathBuf));
        // `-x^2 + 1` is an input, not an option. In a list of inputs that would swallow the options after it.
        if is_list { operand.action(ArgAction::Append).num_args(1..) } else { operand.allow_hyphen_values(true) }
    };
    let command = (entry.augment)(Command::new(entry.name).args(entry.inputs.operands().into_iter().map(operand)));
    Shared::augment_args(command.next_help_heading(None))
}

/// Runs a job, and gives the certificate that the kernel accepted.
///
/// `job` and `options` are spelled as on the command line. Each input is the text itself, in any form that the
/// command line reads; no file is opened or written. The functions named after the jobs give typed answers instead.
///
/// ```
/// let certified = lincert::certify("bezout", &["x^2 + 1", "x + 1"], &["--ring", "GF(2)[x]"])?;
/// assert_eq!(certified.answer()["gcd"], "x + 1");
/// # Ok::<(), lincert::Error>(())
/// ```
///
/// # Errors
///
/// If an input or option cannot be read, or the job is past a limit.
///
/// ```
/// let error = lincert::certify("jordan", &["1 2\n3"], &[]).unwrap_err();
/// assert_eq!(error.kind(), lincert::ErrorKind::Input);
/// assert!(error.to_string().contains("line 2"));
/// ```
pub fn certify(job: &str, inputs: &[&str], options: &[&str]) -> Result<Certified> {
    let entry = Entry::named(job)?;
    let command = Allowance::augment_args(Shared::augment_args(entry.command()));
    let matches = Global::augment_args(command).try_get_matches_from(options)?;
    let shared = Shared::from_arg_matches(&matches)?;
    let job = entry.job(&matches)?;
    if shared.expect.is_some() || written(&*job, &shared).next().is_some() {
        return Err(Error::input("the options that name files are for the command line only"));
    }
    let mut task = Task::new(inputs.iter().map(|text| Source::from_text("input", text)), shared.reading.options()?);
    task.wanted = shared.display.names();
    match run_watched(job, task, Allowance::from_arg_matches(&matches)?)?.finding {
        Finding::Verified(certified) => Ok(certified),
        Finding::Undecided(_) => unreachable!("an undecided result is an error"),
    }
}

pub(super) fn run(entry: &Entry, matches: &ArgMatches, json: bool, terminal: &Terminal) -> Result<u8> {
    let (job, shared) = (entry.job(matches)?, Shared::from_arg_matches(matches)?);
    let (format, read) = (shared.display.format(json)?, shared.reading.options()?);
    let paths = entry.inputs.operands().into_iter().flat_map(|(name, ..)| matches.get_many::<PathBuf>(name)).flatten();
    let paths = Vec::from_iter(paths.map(PathBuf::as_path));
    if let Inputs::Batch(_, _, batch) = entry.inputs
        && (paths.len() > 1 || paths[0].is_dir())
    {
        return Many { job, batch, read, format }.run(&paths, &shared, terminal);
    }
    let answer = shared.expect.as_deref();
    files::check_targets(written(&*job, &shared), &[&paths, answer.as_slice()].concat())?;
    let (sources, expected) = files::open_all(&paths, answer, terminal)?;
    let mut task = Task::new(sources, read);
    task.wanted = shared.display.names();
    task.opens_files = true;
    let outcome = job.run(&task)?;
    drop(task);
    terminal.notes(&outcome.notes);
    match (&shared.output, outcome.certified()) {
        (Some(path), Some(certified)) => files::write_whole(path, certified.bytes())?,
        (Some(_), None) => terminal.note("nothing could be certified, so no certificate was written"),
        (None, _) => {}
    }
    if let Some(((path, _), text)) = job.export_target().zip(outcome.export.as_ref()) {
        files::write_whole(path, text.as_bytes())?;
    }
    if let Some(path) = shared.output.as_ref().filter(|_| !outcome.cases.is_empty()) {
        save_cases(&outcome, path, terminal)?;
    }
    progress::phase("printing");
    let comparison = match (&outcome.finding, &expected) {
        (Finding::Verified(certified), Some(expected)) => {
            let comparison = expect::compare(certified, expected);
            terminal.notes(&expected.notes());
            Some(comparison?)
        }
        (Finding::Undecided(_), _) if shared.asks_for_more(format) => {
            terminal.note("an undecided result is only printed, as text, JSON or LaTeX; it is not compared or saved");
            None
        }
        _ => None,
    };
    present(&outcome, &shared.display, format, comparison.as_ref(), terminal)?;
    let is_refuted = comparison.is_some_and(|comparison| comparison.is_err());
    Ok(status(if is_refuted { Some(ErrorKind::Rejected) } else { outcome.failure() }))
}

/// The files that the options name for writing.
fn written<'a>(job: &'a dyn AnyJob, shared: &'a Shared) -> impl Iterator<Item = &'a Path> {
    let export = job.export_target().map(|(path, _)| path);
    shared.output.as_deref().into_iter().chain(shared.display.targets()).chain(export)
}

/// Writes `name.case1.cert` and so on beside `name.cert`.
fn save_cases(outcome: &Outcome, path: &Path, terminal: &Terminal) -> Result<()> {
    if !path.is_file() {
        terminal.note("only the general answer's certificate was written; name a file to get those of the cases too");
        return Ok(());
    }
    let mut names = Vec::new();
    for (number, case) in (1..).zip(&outcome.cases) {
        let target = path.with_extension(format!("case{number}.cert"));
        files::write_whole(&target, case.certified.bytes())?;
        names.push(target.display().to_string());
    }
    terminal.note(&format!("each case has its own certificate: {}", names.join(", ")));
    Ok(())
}

/// A job on many inputs: a line for each, in order, and a table.
struct Many {
    job: Box<dyn AnyJob>,
    batch: Batch,
    read: ReadOptions,
    format: Format,
}

impl Many {
    fn run(self, inputs: &[&Path], shared: &Shared, terminal: &Terminal) -> Result<u8> {
        let noun = self.batch.noun;
        if shared.asks_for_more(self.format) {
            let cause = format!("many {noun}s are only printed, as text, JSON or LaTeX; give one for anything else");
            return Err(Error::input(cause));
        }
        let paths = batch::search(inputs, noun, self.batch.is_input, false)?;
        let targets = targets(&paths, noun, shared.output.as_deref().map(|folder| (folder, "cert")))?;
        let exports = self::targets(&paths, noun, self.job.export_target())?;
        let (summary, format) = (self.batch.summary, self.format);
        let item = move |index, path: &Path| self.item(path, targets.get(index), exports.get(index));
        let tallies = batch::run(&paths, format == Format::Json, terminal, Arc::new(item));
        let (report, page) = (summary(&tallies), terminal.page(true));
        match format {
            Format::Json => terminal.note(&page.line(&report.headline)),
            Format::Latex => terminal.print(&latex::report(&report)),
            _ => terminal.print(&format!("\n{}{}\n", page.blocks(&report), page.line(&report.headline))),
        }
        Ok(batch::status(&tallies))
    }

    /// The certificate is written and dropped at once.
    fn item(&self, path: &Path, target: Option<&PathBuf>, export: Option<&PathBuf>) -> Item {
        let task = Source::open(path).map(|source| {
            let mut task = Task::new([source], self.read.clone());
            task.opens_files = true;
            task
        });
        let decide = |task: &Task| {
            let outcome = self.job.run(task)?;
            if let Some((target, certified)) = target.zip(outcome.certified()) {
                files::write_whole(target, certified.bytes())?;
            }
            if let Some((target, text)) = export.zip(outcome.export.as_ref()) {
                files::write_whole(target, text.as_bytes())?;
            }
            Ok((outcome.failure(), outcome.json(), line(task.source(0).name(), &outcome), None))
        };
        let failed = |error: Error| match error.kind() {
            kind @ ErrorKind::Rejected => {
                (Some(kind), refusal(&error), Verdict::Rejected.line(&error.to_string()), None)
            }
            kind => (Some(kind), refusal(&error), String::new(), Some(error)),
        };
        let (failure, mut object, line, error) =
            task.as_ref().map_err(Error::clone).and_then(decide).unwrap_or_else(failed);
        object.set("file", &*path.to_string_lossy());
        let (text, aside) = match self.format {
            Format::Json => (json::line(&object), String::new()),
            Format::Latex => (String::new(), line),
            _ => (line, String::new()),
        };
        let (notes, tags) = task.map(|task| (task.notes(), task.tags())).unwrap_or_default();
        Item { text, aside, notes, error, tally: Tally { failure, tags } }
    }
}

fn line(name: &str, outcome: &Outcome) -> String {
    let headline = text::line(&outcome.report(&outcome.view).headline);
    match &outcome.finding {
        Finding::Verified(_) => Verdict::Verified.line(&format!("{name}: {headline}")),
        Finding::Undecided(open) => Verdict::Undecided.line(&format!("{name}: {headline}: {}", open.reasons[0])),
    }
}

/// Where each input's file goes: into the folder, under the input's name and the extension.
fn targets(inputs: &[PathBuf], noun: &str, output: Option<(&Path, &str)>) -> Result<Vec<PathBuf>> {
    let Some((folder, extension)) = output else { return Ok(Vec::new()) };
    if !folder.is_dir() {
        return Err(Error::input(format!(
            "for many {noun}s the output is a folder, and there is none at {}",
            shown(folder)
        )));
    }
    let target = |input: &PathBuf| {
        let mut name = input.file_name().unwrap_or_default().to_owned();
        name.push(format!(".{extension}"));
        folder.join(name)
    };
    let targets = Vec::from_iter(inputs.iter().map(target));
    files::check_targets(targets.iter().map(PathBuf::as_path), &Vec::from_iter(inputs.iter().map(PathBuf::as_path)))?;
    Ok(targets)
}
