//! The kernel alone: for each certificate, its statement, digest and verdict.

use lincert_kernel::{limits::MAX_BYTES, verify};
use std::{
    ffi::OsString,
    fs::File,
    io::{self, ErrorKind, Read, Write},
    process::ExitCode,
};

const USAGE: &str = concat!(
    "usage: lincert-check [--whole] CERT...\n",
    "Checks each certificate, and prints its statement, its digest and a verdict.\n",
    "  --whole     print large matrices, long lists and long numbers too\n",
    "  --help      print this\n",
    "  --version   print the version\n",
    "exit status: 0 verified, 1 rejected, 2 wrong usage or unreadable, 3 past a limit"
);

/// Writes the text and passes the exit status on. A closed pipe loses the
/// text, never the verdict.
fn report(status: u8, text: &str) -> u8 {
    let written = match status {
        2 => writeln!(io::stderr(), "{text}"),
        _ => writeln!(io::stdout(), "{text}"),
    };
    match written {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => status.max(2),
        _ => status,
    }
}

/// Reports on one file. Its path is quoted, so that it cannot forge a verdict.
fn check(path: &OsString, whole: bool) -> u8 {
    let mut bytes = vec![];
    let read = |file: File| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes);
    if let Err(error) = File::open(path).and_then(read) {
        return report(2, &format!("cannot read {path:?}: {error}\n{USAGE}"));
    }
    match verify(&bytes) {
        Ok(verified) => {
            let statement = verified.statement(whole);
            let digest = verified.digest();
            report(
                0,
                &format!("{statement}\nproblem sha256 {digest}\nVERIFIED {path:?}"),
            )
        }
        Err(rejection) => {
            let status = if rejection.is_limit() { 3 } else { 1 };
            report(status, &format!("REJECTED {path:?}: {rejection}"))
        }
    }
}

fn run() -> u8 {
    let mut whole = false;
    let mut paths = vec![];
    for argument in std::env::args_os().skip(1) {
        match &*argument.to_string_lossy() {
            "--whole" => whole = true,
            "--help" | "-h" => return report(0, USAGE),
            "--version" | "-V" => {
                return report(0, concat!("lincert-check ", env!("CARGO_PKG_VERSION")));
            }
            flag if flag.starts_with('-') => {
                return report(
                    2,
                    &format!("unknown flag {flag:?}; a file of that name is ./NAME\n{USAGE}"),
                );
            }
            _ => paths.push(argument),
        }
    }
    if paths.is_empty() {
        return report(2, USAGE);
    }
    // The lowest status that is not 0 wins, so a rejection is never hidden.
    let statuses = paths.iter().map(|path| check(path, whole));
    statuses.filter(|status| *status != 0).min().unwrap_or(0)
}

fn main() -> ExitCode {
    run().into()
}
