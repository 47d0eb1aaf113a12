//! `show` and `pack`: from a certificate to readable text or JSON, and back.

use super::check::{filed, rejected, summary};
use super::files::{self, shown};
use super::options::Display;
use super::terminal::{Terminal, Verdict};
use super::{contents, present};
use crate::doc::Data;
use crate::doc::write::Format;
use crate::error::{Error, Result};
use crate::jobs::{Certified, Outcome, View};
use crate::progress;
use lincert_kernel::rules::Certificate;
use lincert_kernel::wire;
use serde::Serialize;
use serde_json::Value;
use std::path::PathBuf;

/// Lines and characters of the outline that a terminal gets.
const MOST_LINES: usize = 120;
const LONGEST_LINE: usize = 400;

/// Show a whole certificate: its contents, its statement and the verdict
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lincert show shear.cert --json > shear.json")]
pub(super) struct Show {
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    #[command(flatten)]
    display: Display,
}

impl Show {
    pub(super) fn run(&self, json: bool, terminal: &Terminal) -> Result<u8> {
        let (path, format) = (self.certificate.as_path(), self.display.format(json)?);
        files::check_targets(self.display.targets(), &[path])?;
        let bytes = files::read_certificate(path)?;
        progress::phase("checking");
        let is_whole = self.display.print.is_none() && matches!(format, Format::Text | Format::Json);
        // A rejected certificate is shown too, if it decodes, as that is when one wants to look inside.
        let decoded = is_whole.then(|| wire::decode::<Certificate>(&bytes).ok()).flatten();
        let contents = decoded.map(|decoded| contents::to_json(&decoded)).transpose()?;
        let view = View { transforms: true, ..View::default() };
        let outcome = Certified::check(bytes).map(|certified| Outcome::from(certified).viewed(view));
        if is_whole && format == Format::Json {
            let verdict = filed(
                outcome
                    .as_ref()
                    .map_or_else(|rejection| rejected(*rejection), |outcome| present::json(outcome, &self.display)),
                path,
            );
            outcome.iter().try_for_each(|outcome| present::save(outcome, &self.display, format, None))?;
            terminal.print_json(&Whole { verdict, certificate: contents });
            return Ok(outcome.err().map_or(0, |rejection| Error::from(rejection).exit_code()));
        }
        if let Some(contents) = contents {
            self.print_outline(&contents, terminal);
        }
        let outcome = outcome.map_err(|rejection| Error::from(rejection).within(shown(path)))?;
        if let Some(certified) = outcome.certified().filter(|_| is_whole) {
            terminal.print(&format!("problem sha256 {}\n", certified.verified().digest()));
        }
        present::present(&outcome, &self.display, format, None, terminal).map(|()| 0)
    }

    fn print_outline(&self, contents: &Value, terminal: &Terminal) {
        let page = terminal.page(self.display.full);
        terminal.print(&(page.lines(&contents::outline(contents), MOST_LINES, LONGEST_LINE) + "\n"));
        if page.is_abbreviated() {
            terminal.note("the contents are abbreviated for the terminal; --full, a pipe or a file has everything");
        }
    }
}

#[derive(Serialize)]
struct Whole {
    #[serde(flatten)]
    verdict: Data,
    certificate: Option<Value>,
}

/// Turn the JSON of `show --json` back into a certificate, and check it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lincert pack shear.json -o shear.cert")]
pub(super) struct Pack {
    /// The output of `show --json`, or only its member `certificate`
    #[arg(value_name = "JSON")]
    input: PathBuf,
    /// Write the certificate to this file
    #[arg(short, long, value_name = "CERT")]
    output: PathBuf,
    /// Write it even if it is rejected, as for testing another checker
    #[arg(long)]
    force: bool,
}

impl Pack {
    pub(super) fn run(&self, json: bool, terminal: &Terminal) -> Result<u8> {
        files::check_targets([self.output.as_path()], &[&self.input])?;
        let source = files::open_all(&[&self.input], None, terminal)?.0.remove(0).verbatim();
        progress::phase("checking");
        let bytes = contents::from_json(source.text()).map_err(|error| error.within(source.name()))?;
        let checked = Certified::check(bytes.clone());
        if checked.is_ok() || self.force {
            files::write_whole(&self.output, &bytes)?;
        }
        let certified = checked.map_err(|rejection| Error::from(rejection).within(source.name()))?;
        if json {
            terminal.print_json(&filed(Outcome::from(certified).json(), &self.output));
        } else {
            terminal.print(&Verdict::Verified.line(&summary(&self.output, &certified)));
        }
        Ok(0)
    }
}
