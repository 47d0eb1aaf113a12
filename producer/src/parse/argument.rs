//! An INPUT argument: a file, a part of one, `-` for standard input, or the text itself.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::binary::Allowance;
use super::source::{Source, has_word, printable, quote};
use crate::error::{Error, Result};

/// Answers for `--expect` that would otherwise be taken for the names of missing files.
const ANSWER_WORDS: [&str; 8] =
    ["none", "stable", "unstable", "zero", "decaying", "bounded", "polynomial", "exponential"];

impl Source {
    pub(crate) fn open(argument: impl AsRef<Path>) -> Result<Self> {
        let path = argument.as_ref();
        let name = path.to_string_lossy();
        if name == "-" {
            return Self::read("standard input", io::stdin().lock(), 0);
        }
        if path.is_dir() {
            return Err(Error::input(format!("{} is a folder, not a file", quote(&name))));
        }
        let error = match File::open(path) {
            Ok(file) => {
                let length = file.metadata().map_or(0, |metadata| metadata.len());
                return Self::read(&printable(&name), file, length);
            }
            Err(error) => error,
        };
        let mut splits = name.match_indices(':').take(3).map(|(at, _)| (&name[..at], &name[at + 1..]));
        if let Some((file, part)) = splits.find(|(file, part)| !part.is_empty() && Path::new(file).is_file()) {
            return Ok(Self::open(file)?.with_part(part));
        }
        if path.exists() || looks_like_path(&name) {
            return Err(Error::input(format!("cannot open the file `{}`: {error}", printable(&name))));
        }
        Self::typed(&name)
    }

    /// The argument of `--expect`.
    pub(crate) fn open_answer(path: &Path) -> Result<Self> {
        match path.to_str().filter(|word| ANSWER_WORDS.contains(word) && !path.is_file()) {
            Some(word) => Ok(Self::from_text("input", word)),
            None => Self::open(path),
        }
    }

    /// A lone word is more often a mistyped file name than an indeterminate.
    fn typed(text: &str) -> Result<Self> {
        let is_word = text.chars().all(|character| character.is_alphanumeric() || "_-".contains(character));
        if is_word && has_word(text) {
            return Err(Error::input(format!(
                "there is no file {}; if you mean an expression, put it in parentheses",
                quote(text)
            )));
        }
        let source = Self::from_text("input", text);
        if is_word && text.starts_with(char::is_alphabetic) {
            source.note(format!("there is no file {}; read it as an expression", quote(text)));
        }
        Ok(source)
    }

    fn read(name: &str, reader: impl Read, promised_length: u64) -> Result<Self> {
        let bytes = Allowance::default().read(reader, promised_length).map_err(|error| error.within(name))?;
        Self::from_bytes(name, bytes)
    }
}

fn looks_like_path(text: &str) -> bool {
    let extension = text.rsplit_once('.').map_or("", |(_, extension)| extension);
    let extension = extension.split_once(':').map_or(extension, |(extension, _)| extension);
    let has_extension = extension.starts_with(char::is_alphabetic)
        && extension.chars().all(char::is_alphanumeric)
        && !extension.trim_start_matches(['e', 'E', 'j']).chars().all(|character| character.is_ascii_digit());
    let has_folder = text.contains('/') && has_word(text) && !text.contains(['(', '+', '*', '^', '{']);
    let is_rooted = ["/", "./", "../", "~/", ".\\"].iter().any(|root| text.starts_with(root));
    !text.contains(['\n', '=', '[', ';']) && (has_extension || has_folder || is_rooted)
}
