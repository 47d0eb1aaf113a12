//! `show` and `pack`: from a certificate to readable text or JSON, and back.

use super::files::{self, shown};
use super::options::Display;
use super::present;
use super::terminal::{Terminal, verdict};
use crate::error::{Error, Result};
use crate::progress;
use crate::render::format::Format;
use crate::render::{self, View, certificate};
use lincert_kernel::rules::Certificate;
use lincert_kernel::{Rejection, Verified, verify, wire};
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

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
        progress::stage("checking");
        let view = View { transforms: true, ..View::default() };
        let outcome = verify(&bytes);
        let is_whole = self.display.print.is_none() && matches!(format, Format::Text | Format::Json);
        // A rejected certificate is shown too, if it decodes, as that is when one wants to look inside.
        let contents = match &outcome {
            _ if !is_whole => None,
            Ok(verified) => Some(certificate::to_json(verified.certificate())?),
            Err(_) => {
                wire::decode::<Certificate>(&bytes).ok().map(|decoded| certificate::to_json(&decoded)).transpose()?
            }
        };
        if is_whole && format == Format::Json {
            let mut object = json_verdict(path, outcome.as_ref(), view);
            object["certificate"] = contents.unwrap_or_default();
            outcome.iter().try_for_each(|verified| present::save(verified, view, &self.display, format))?;
            terminal.print(&format!("{object}\n"));
            return Ok(outcome.err().map_or(0, |rejection| Error::from(rejection).exit_code()));
        }
        if let Some(contents) = contents {
            self.print_outline(&contents, terminal);
        }
        let verified = outcome.map_err(|rejection| Error::from(rejection).within(shown(path)))?;
        if is_whole {
            terminal.print(&format!("problem sha256 {}\n", verified.digest()));
        }
        present::present(&verified, view, &self.display, format, None, terminal).map(|()| 0)
    }

    fn print_outline(&self, contents: &Value, terminal: &Terminal) {
        let page = terminal.page(self.display.full);
        terminal.print(&(page.lines(&certificate::outline(contents), MOST_LINES, LONGEST_LINE) + "\n"));
        if page.is_abbreviated() {
            terminal.note("the contents are abbreviated for the terminal; --full, a pipe or a file has everything");
        }
    }
}

/// The JSON object for one checked file.
pub(super) fn json_verdict(path: &Path, outcome: std::result::Result<&Verified, &Rejection>, view: View) -> Value {
    let mut object = match outcome {
        Ok(verified) => render::to_json(verified, view),
        Err(rejection) => json!({ "verified": false, "condition": rejection.condition, "reason": rejection.reason }),
    };
    object["file"] = path.to_string_lossy().into();
    object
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
        let source = files::open_all(&[&self.input])?.remove(0).verbatim();
        progress::stage("checking");
        let bytes = certificate::from_json(source.text()).map_err(|error| error.within(source.name()))?;
        let outcome = verify(&bytes);
        if outcome.is_ok() || self.force {
            files::write_whole(&self.output, &bytes)?;
        }
        let verified = outcome.map_err(|rejection| Error::from(rejection).within(source.name()))?;
        terminal.print(&if json {
            format!("{}\n", json_verdict(&self.output, Ok(&verified), View::default()))
        } else {
            verdict(true, &super::check::summary(&self.output, &verified))
        });
        Ok(0)
    }
}
