//! The command line.

mod jobs;

use crate::error::{Error, ErrorKind, Result};
use crate::input::{ReadOptions, Source, parse_ring};
use crate::render;
use clap::{Args, Parser};
use jobs::{Context, JobCommand};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Exact linear algebra whose answers come with certificates.
#[derive(Parser)]
#[command(name = "lincert", version)]
struct Cli {
    #[command(subcommand)]
    job: JobCommand,
    #[command(flatten)]
    common: Common,
}

#[derive(Args)]
struct Common {
    /// Write the certificate to this file
    #[arg(short, long, global = true, value_name = "CERT")]
    output: Option<PathBuf>,
    /// Print one JSON object a line
    #[arg(long, global = true)]
    json: bool,
    /// The ring: Z, Q, Z/8, GF(7), Q(i), Z[x,y], Q[a]/(a^2-2), …
    #[arg(long, global = true)]
    ring: Option<String>,
}

/// Runs the `lincert` program on the process's arguments.
pub fn main() -> ExitCode {
    ExitCode::from(run(&Cli::parse()).unwrap_or_else(|error| {
        match error.kind() {
            ErrorKind::Rejected => println!("REJECTED {error}"),
            _ => eprintln!("lincert: {error}"),
        }
        error.exit_code()
    }))
}

fn run(Cli { job, common }: &Cli) -> Result<u8> {
    let ring = common.ring.as_deref().map(parse_ring).transpose()?;
    let context = Context { read: ReadOptions { ring, ..ReadOptions::default() } };
    let sources = job.job().inputs().into_iter().map(Source::open).collect::<Result<Vec<_>>>()?;
    let outcome = job.job().run(&sources, &context)?;
    let verified = outcome.certified.verified();
    if let Some(path) = &common.output {
        write_whole(path, outcome.certified.bytes())?;
    }
    if common.json {
        println!("{}", render::to_json(verified, outcome.view));
    } else {
        let report = render::to_report(verified, outcome.view);
        println!("{}VERIFIED {}", render::text::blocks(&report), render::text::line(&report.headline));
    }
    Ok(outcome.remark.map_or(0, |(status, remark)| {
        eprintln!("{remark}");
        status
    }))
}

/// Writes the file completely or not at all.
fn write_whole(path: &Path, bytes: &[u8]) -> Result<()> {
    let write = || {
        let mut file = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(Path::new(".")))?;
        file.write_all(bytes)?;
        file.persist(path).map(drop).map_err(|failure| failure.error)
    };
    write().map_err(|error: std::io::Error| Error::input(format!("cannot write {}: {error}", path.display())))
}
