//! Opening inputs and certificates, and writing files completely or not at all.

use super::terminal::Terminal;
use crate::doc::write::text::printable;
use crate::error::{Error, Result};
use crate::parse::Source;
use crate::progress;
use lincert_kernel::limits::MAX_BYTES;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

/// A path for a message or a verdict, on one line.
pub(super) fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

/// The inputs, and the answer that `--expect` gives.
pub(super) fn open_all(
    inputs: &[&Path],
    answer: Option<&Path>,
    terminal: &Terminal,
) -> Result<(Vec<Source>, Option<Source>)> {
    progress::phase("reading");
    if inputs.iter().chain(&answer).filter(|path| **path == Path::new("-")).count() > 1 {
        return Err(Error::input("only one input can be standard input"));
    }
    let is_option = |path: &&&Path| {
        path.to_str().and_then(|text| text.strip_prefix("--")).is_some_and(|rest| rest.starts_with(char::is_alphabetic))
    };
    if let Some(option) = inputs.iter().chain(&answer).find(is_option) {
        return Err(Error::input(format!("unknown option `{}`; --help lists the options", shown(option))));
    }
    terminal.while_typing(|| {
        let sources = inputs.iter().map(Source::open).collect::<Result<_>>()?;
        Ok((sources, answer.map(Source::open_answer).transpose()?))
    })
}

/// Reads one byte past the kernel's limit at most, which is enough for it to decline.
pub(super) fn read_certificate(path: &Path) -> Result<Vec<u8>> {
    let (mut bytes, most) = (Vec::new(), MAX_BYTES as u64 + 1);
    let outcome = if path == Path::new("-") {
        io::stdin().lock().take(most).read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes))
    };
    outcome.map(|_| bytes).map_err(|error| Error::input(format!("cannot read {}: {error}", shown(path))))
}

/// Finds before a long computation what would go wrong in writing its result.
pub(super) fn check_targets<'a>(targets: impl IntoIterator<Item = &'a Path>, inputs: &[&Path]) -> Result<()> {
    let mut taken: Vec<PathBuf> = inputs.iter().filter_map(|input| input.canonicalize().ok()).collect();
    for target in targets {
        let refuse = |cause: &str| Err(Error::input(format!("cannot write {}: {cause}", shown(target))));
        let Ok(folder) = folder(target).canonicalize() else { return refuse("its folder does not exist") };
        let resolved = target.canonicalize().unwrap_or_else(|_| folder.join(target.file_name().unwrap_or_default()));
        if target == Path::new("-") || target.is_dir() {
            return refuse("it is not the name of a file");
        }
        if taken.contains(&resolved) && !is_device(target) {
            return refuse("it is an input, or another output");
        }
        taken.push(resolved);
    }
    Ok(())
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn is_device(path: &Path) -> bool {
    path.exists() && !path.is_file()
}

pub(super) fn write_whole(path: &Path, bytes: &[u8]) -> Result<()> {
    progress::stop_clock();
    // Renaming over a device, a pipe or a link would replace it.
    let written = if is_device(path) {
        fs::write(path, bytes)
    } else {
        replace(&path.canonicalize().unwrap_or_else(|_| path.into()), bytes)
    };
    written.map_err(|error| Error::input(format!("cannot write {}: {error}", shown(path))))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Opened as any new file is, so that it gets the usual permissions and not those of a temporary one.
    let mut file = tempfile::Builder::new().make_in(folder(path), |name| File::create_new(name))?;
    file.write_all(bytes)?;
    file.persist(path).map(drop).map_err(|failure| failure.error)
}
