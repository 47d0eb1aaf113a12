//! The kernel alone: for each certificate, its statement, digest and verdict.

#![forbid(unsafe_code)]

use lincert_kernel::{limits::MAX_BYTES, verify};
use std::io::{ErrorKind, Read, Write, stderr, stdout};
use std::{ffi::OsString, fs::File, process::ExitCode};

const USAGE: &str = "usage: lincert-check [--whole] CERT...   (--whole prints long lists and large matrices too)\n\
                     exit status: 0 verified, 1 rejected, 2 wrong usage or unreadable, 3 past a limit";

/// The exit status for one file, and the report. The path is quoted, so that it cannot forge a verdict.
fn check(path: &OsString, whole: bool) -> (u8, String) {
    let mut bytes = Vec::new();
    if let Err(error) = File::open(path).and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)) {
        return (2, format!("cannot read {path:?}: {error}\n{USAGE}"));
    }
    match verify(&bytes) {
        Ok(fact) => (0, format!("{}\nproblem sha256 {}\nVERIFIED {path:?}", fact.statement(whole), fact.digest())),
        Err(rejection) => (if rejection.is_limit() { 3 } else { 1 }, format!("REJECTED {path:?}: {rejection}")),
    }
}

/// Writes the report and passes its status on. A closed pipe loses the text, never the verdict.
fn print((status, report): (u8, String)) -> u8 {
    let written = if status == 2 { writeln!(stderr(), "{report}") } else { writeln!(stdout(), "{report}") };
    if written.is_err_and(|error| error.kind() != ErrorKind::BrokenPipe) { status.max(2) } else { status }
}

/// With several files the status is the lowest that is not 0, so a rejection is never hidden.
fn main() -> ExitCode {
    let (flags, paths): (Vec<_>, Vec<_>) = std::env::args_os().skip(1).partition(|argument| argument == "--whole");
    let usage = paths.is_empty().then(|| (2, USAGE.to_string()));
    let statuses = paths.iter().map(|path| check(path, !flags.is_empty())).chain(usage).map(print);
    ExitCode::from(statuses.filter(|status| *status != 0).min().unwrap_or(0))
}
