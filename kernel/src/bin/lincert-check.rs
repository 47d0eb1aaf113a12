//! The kernel alone: for each certificate, its statement, digest and verdict.

#![forbid(unsafe_code)]

use std::io::{Read, Write};
use std::{ffi::OsString, fs::File, process::ExitCode};

const USAGE: &str = "usage: lincert-check [--whole] CERT...   (--whole prints long lists and large matrices too)\n\
                     exit status: 0 verified, 1 rejected, 2 wrong usage or unreadable, 3 past a limit";

/// The exit status for one file, and the report. The path is quoted, so that it cannot forge a verdict.
fn check(path: &OsString, whole: bool) -> (u8, String) {
    let (mut bytes, most) = (Vec::new(), lincert_kernel::limits::MAX_BYTES as u64 + 1);
    match File::open(path)
        .and_then(|file| file.take(most).read_to_end(&mut bytes))
        .map(|_| lincert_kernel::verify(&bytes))
    {
        Ok(Ok(proved)) => {
            (0, format!("{}\nproblem sha256 {}\nVERIFIED {path:?}", proved.statement(whole), proved.digest()))
        }
        Ok(Err(rejection)) => (if rejection.is_limit() { 3 } else { 1 }, format!("REJECTED {path:?}: {rejection}")),
        Err(error) => (2, format!("cannot read {path:?}: {error}\n{USAGE}")),
    }
}

fn main() -> ExitCode {
    let (flags, paths): (Vec<_>, Vec<_>) = std::env::args_os().skip(1).partition(|argument| argument == "--whole");
    let usage = paths.is_empty().then(|| (2, USAGE.to_string()));
    let print = |(status, report): (u8, String)| {
        let written =
            if status == 2 { writeln!(std::io::stderr(), "{report}") } else { writeln!(std::io::stdout(), "{report}") };
        // A closed pipe loses the text, never the verdict.
        if written.is_err_and(|error| error.kind() != std::io::ErrorKind::BrokenPipe) { status.max(2) } else { status }
    };
    let statuses = paths.iter().map(|path| check(path, !flags.is_empty())).chain(usage).map(print);
    ExitCode::from(statuses.filter(|status| *status != 0).min().unwrap_or(0))
}
