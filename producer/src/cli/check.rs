//! `check`: the verdict on each of many certificates.

use super::batch::{self, Item};
use super::files::{self, shown};
use super::refusal;
use super::terminal::{Terminal, Verdict};
use crate::doc::write::json;
use crate::doc::{Data, Spell, data};
use crate::error::{Error, ErrorKind, Result};
use crate::jobs::reading::Reading;
use crate::jobs::{Certified, Outcome, Tally, Task, demand_problem};
use crate::progress;
use lincert_kernel::Rejection;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Check certificates, or all the .cert files in folders
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lincert check shear.cert --input '[[1,1],[0,1]]'")]
pub(super) struct Check {
    #[arg(value_name = "CERT", required = true)]
    paths: Vec<PathBuf>,
    /// Demand that this is the problem; give it once for each input of the job
    #[arg(long, value_name = "INPUT", allow_hyphen_values = true)]
    input: Vec<PathBuf>,
    /// Options of the job that bear on how it reads --input, as one argument
    #[arg(long, value_name = "OPTIONS", allow_hyphen_values = true, requires = "input", value_delimiter = ' ')]
    job_options: Vec<String>,
    #[command(flatten)]
    reading: Reading,
}

impl Check {
    pub(super) fn run(mut self, json: bool, terminal: &Terminal) -> Result<u8> {
        self.job_options.retain(|word| !word.is_empty());
        let [inputs, paths] =
            [&self.input, &self.paths].map(|paths| Vec::from_iter(paths.iter().map(PathBuf::as_path)));
        let mut task = Task::new(files::open_all(&inputs, None, terminal)?.0, self.reading.options()?);
        task.opens_files = true;
        let is_certificate = |path: &Path| path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("cert"));
        let paths = batch::search(&paths, ".cert file", is_certificate, true)?;
        let (task, is_alone) = (Arc::new(task), paths.len() == 1);
        let shared = Arc::clone(&task);
        let tallies =
            batch::run(&paths, json, terminal, Arc::new(move |_, path| self.item(path, &shared, json, is_alone)));
        terminal.notes(&task.notes());
        if paths.len() > 1 {
            let verified = tallies.iter().filter(|tally| tally.failure.is_none()).count();
            terminal.note(&format!("{verified} of {} certificates were verified", paths.len()));
        }
        Ok(batch::status(&tallies))
    }

    /// A file that is alone gets the kernel's statement before its verdict.
    fn item(&self, path: &Path, task: &Task, json: bool, is_alone: bool) -> Item {
        let mut rejection = None;
        let mut accept = || {
            progress::phase("checking");
            let checked = Certified::check(files::read_certificate(path)?);
            let certified = checked.inspect_err(|refused| rejection = Some(*refused))?;
            demand_problem(&certified, task, &self.job_options)?;
            if json {
                let outcome = Outcome { notes: task.notes(), ..certified.into() };
                return Ok(json::line(&filed(outcome.json(), path)));
            }
            let statement = if is_alone { certified.verified().statement(false) + "\n" } else { String::new() };
            Ok(statement + &Verdict::Verified.line(&summary(path, &certified)))
        };
        let outcome: Result<String> = accept();
        let failure = outcome.as_ref().err().map(Error::kind);
        let is_verdict = rejection.is_some() || failure == Some(ErrorKind::Rejected);
        let text = match &outcome {
            Ok(text) => text.clone(),
            Err(error) if json => json::line(&filed(rejection.map_or_else(|| refusal(error), rejected), path)),
            Err(error) if is_verdict => Verdict::Rejected.line(&format!("{}: {error}", shown(path))),
            Err(_) => String::new(),
        };
        let (error, tally) = (outcome.err().filter(|_| !is_verdict), Tally { failure, tags: Data::Null });
        Item { text, aside: String::new(), notes: Vec::new(), error, tally }
    }
}

pub(super) fn summary(path: &Path, certified: &Certified) -> String {
    let (claim, digest) = (certified.verified().claim(), certified.verified().digest());
    format!("{}: {claim} over {}, problem sha256 {digest}", shown(path), certified.ring().name())
}

pub(super) fn rejected(rejection: Rejection) -> Data {
    let mut object = data! { "verified": false, "condition": rejection.condition, "reason": rejection.reason };
    rejection.offset.into_iter().for_each(|offset| object.set("offset", offset));
    object
}

pub(super) fn filed(mut object: Data, path: &Path) -> Data {
    object.set("file", &*path.to_string_lossy());
    object
}
