//! The content of one input, the places in it that messages name, and what reading it brought to light.

use std::fmt::Display;
use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::binary::{self, Binary};
use super::labels::Labels;
use super::{characters, comments, encoding};
use crate::error::{Error, Result};

/// A stretch of a source's text, in bytes.
pub(crate) type Span = Range<usize>;

/// Stands for a line break inside a quoted cell, which ends a line but no row. No other is left in a source's text.
pub(super) const QUOTED_BREAK: char = '\r';

/// One input as text with `\n` line ends, plain minus signs and plain spaces. A binary file has no text.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    name: String,
    text: Arc<String>,
    verbatim: Arc<String>,
    binary: Option<Arc<Binary>>,
    /// What followed the colon of `FILE:PART`.
    part: Option<String>,
    origin: Origin,
    lines_above: usize,
    findings: Arc<Mutex<Findings>>,
}

/// What the text stands for, which decides how a place in it is named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    Text,
    /// A line is a row of a sheet, with tabs between its cells.
    Sheet,
    /// Machine numbers, of which so many significant digits can be trusted.
    Array {
        digits: u8,
    },
}

#[derive(Debug, Default)]
struct Findings {
    notes: Vec<String>,
    labels: Labels,
    rounding: Option<f64>,
}

impl Source {
    /// The content of a file: text in any encoding or a binary format, perhaps compressed.
    pub(crate) fn from_bytes(name: &str, bytes: Vec<u8>) -> Result<Self> {
        Self::from_text(name, "").with_bytes(bytes)
    }

    /// `name` is what messages call this text, such as `--ring`.
    pub(crate) fn from_text(name: &str, text: &str) -> Self {
        let (text, verbatim) = plain_and_verbatim(text.to_owned());
        let (name, findings) = (name.into(), Arc::default());
        Self { name, text, verbatim, binary: None, part: None, origin: Origin::Text, lines_above: 0, findings }
    }

    /// The same input, to be read as `FILE:PART` is.
    pub(crate) fn with_part(self, part: &str) -> Self {
        Self { part: Some(part.into()), ..self }
    }

    /// A file inside this input.
    pub(super) fn with_bytes(&self, bytes: Vec<u8>) -> Result<Self> {
        let within = |error: Error| error.within(&self.name);
        let bytes = match Binary::recognise(binary::decompress(bytes).map_err(within)?) {
            Ok(binary) => return Ok(Self { binary: Some(Arc::new(binary)), ..self.clone() }),
            Err(bytes) => bytes,
        };
        let (text, note) = encoding::decode(bytes).map_err(within)?;
        let source = self.with_text(text, Origin::Text);
        if let Some(at) = source.text.find('\0') {
            return Err(source.error(at, "a zero byte; this is not a text file"));
        }
        note.into_iter().for_each(|note| source.note(note));
        Ok(source)
    }

    /// Text that was made from this input.
    pub(super) fn with_text(&self, text: String, origin: Origin) -> Self {
        let (text, verbatim) = plain_and_verbatim(text);
        Self { text, verbatim, binary: None, origin, ..self.clone() }
    }

    /// The same input, which messages now call by the name of a sheet, variable or member too.
    pub(super) fn inside(&self, part: &str) -> Self {
        Self { name: format!("{}:{}", self.name, printable(part)), ..self.clone() }
    }

    /// Whole lines as a text of their own, which keeps their numbers. `lines_above` counts those of this text.
    pub(super) fn excerpt(&self, lines: &Span, lines_above: usize) -> Self {
        let text = Arc::new(self.at(lines).to_owned());
        Self { verbatim: Arc::clone(&text), text, lines_above: self.lines_above + lines_above, ..self.clone() }
    }

    /// The same input for a trial, whose notes nobody sees.
    pub(super) fn muted(&self) -> Self {
        Self { findings: Arc::default(), ..self.clone() }
    }

    /// The same input with typographic characters kept, for formats in which `−` and `-` are different names.
    pub(crate) fn verbatim(&self) -> Self {
        Self { text: Arc::clone(&self.verbatim), ..self.clone() }
    }

    /// The same input with spaces for comments: lines that start with `#`, `%` or `//`, and all after ` # ` or ` % `.
    pub(crate) fn without_comments(&self) -> Self {
        self.without(comments::find(self))
    }

    /// The same input with spaces in `spans`, so that every other place keeps its offset.
    pub(crate) fn without(&self, spans: impl IntoIterator<Item = Span>) -> Self {
        self.overwritten(spans, |byte| if byte == b'\n' { '\n' } else { ' ' })
    }

    /// The same input with an ASCII character for each byte in `spans`.
    pub(super) fn overwritten(&self, spans: impl IntoIterator<Item = Span>, replace: fn(u8) -> char) -> Self {
        let mut text = Arc::clone(&self.text);
        for span in spans {
            let replacement: String = self.at(&span).bytes().map(replace).collect();
            Arc::make_mut(&mut text).replace_range(span, &replacement);
        }
        Self { text, ..self.clone() }
    }

    pub(super) fn binary(&self) -> Option<&Binary> {
        self.binary.as_deref()
    }

    /// Refuses a binary file where only text can hold what is `expected`.
    pub(crate) fn demand_text(&self, expected: &str) -> Result<()> {
        self.binary().map_or(Ok(()), |binary| {
            Err(Error::input(format!("expected {expected}, but the file is {binary}")).within(&self.name))
        })
    }

    pub(super) fn part(&self) -> Option<&str> {
        self.part.as_deref()
    }

    pub(super) fn origin(&self) -> Origin {
        self.origin
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn all(&self) -> Span {
        0..self.text.len()
    }

    #[inline]
    pub(crate) fn at(&self, span: &Span) -> &str {
        &self.text[span.clone()]
    }

    /// The span of `part`, which is a slice of [`Self::text`].
    pub(crate) fn span_of(&self, part: &str) -> Span {
        let start = part.as_ptr().addr() - self.text.as_ptr().addr();
        start..start + part.len()
    }

    pub(crate) fn trim(&self, span: Span) -> Span {
        self.span_of(self.at(&span).trim_ascii())
    }

    /// The lines of `span` that are not blank.
    pub(crate) fn lines(&self, span: Span) -> impl Iterator<Item = Span> {
        self.at(&span).split('\n').filter(|line| !line.trim_ascii().is_empty()).map(|line| self.span_of(line))
    }

    pub(crate) fn line_number(&self, at: usize) -> usize {
        1 + self.lines_above + line_ends(&self.text.as_bytes()[..at.min(self.text.len())])
    }

    /// `line 3`, or in a sheet `row 3`.
    pub(super) fn line_name(&self, at: usize) -> String {
        format!("{} {}", if self.origin == Origin::Text { "line" } else { "row" }, self.line_number(at))
    }

    /// The name of the input, and the line and column or the cell of a byte offset.
    pub(crate) fn place(&self, at: usize) -> String {
        let before = &self.text.as_bytes()[..at.min(self.text.len())];
        let start = before.rsplit(|&byte| is_line_end(byte)).next().unwrap_or_default();
        let (name, line) = (&self.name, self.line_number(at));
        let cells_before = start.iter().filter(|&&byte| byte == b'\t').count();
        match self.origin {
            Origin::Text => {
                format!("{name}, line {line}, column {}", 1 + String::from_utf8_lossy(start).chars().count())
            }
            Origin::Sheet => format!("{name}, cell {}{line}", column_letters(cells_before)),
            Origin::Array { .. } if self.text.is_empty() => name.clone(),
            Origin::Array { .. } => format!("{name}, row {line}, column {}", 1 + cells_before),
        }
    }

    pub(crate) fn error(&self, at: usize, cause: impl Into<String>) -> Error {
        Error::input(cause).within(self.place(at))
    }

    pub(crate) fn limit(&self, at: usize, limit: impl Display) -> Error {
        Error::limit(limit).within(self.place(at))
    }

    fn findings(&self) -> MutexGuard<'_, Findings> {
        self.findings.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Records something that was skipped or assumed, for the user to see.
    pub(crate) fn note(&self, note: impl Display) {
        let note = format!("{}: {note}", self.name);
        let notes = &mut self.findings().notes;
        if !notes.contains(&note) {
            notes.push(note);
        }
    }

    pub(crate) fn notes(&self) -> Vec<String> {
        self.findings().notes.clone()
    }

    /// The names of the rows and columns of the matrix that was read from this input.
    pub(crate) fn labels(&self) -> Labels {
        self.findings().labels.clone()
    }

    pub(super) fn set_labels(&self, labels: Labels) {
        self.findings().labels = labels;
    }

    /// The most by which an entry can have been rounded to its decimals, or `None` if the matrix had no decimals.
    pub(crate) fn rounding(&self) -> Option<f64> {
        self.findings().rounding
    }

    pub(super) fn set_rounding(&self, rounding: Option<f64>) {
        self.findings().rounding = rounding;
    }
}

fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || char::from(byte) == QUOTED_BREAK
}

pub(super) fn line_ends(text: &[u8]) -> usize {
    text.iter().filter(|&&byte| is_line_end(byte)).count()
}

/// A, B, …, Z, AA, … for 0, 1, ….
pub(super) fn column_letters(column: usize) -> String {
    let letter = char::from(b'A' + (column % 26) as u8);
    if column < 26 { letter.into() } else { format!("{}{letter}", column_letters(column / 26 - 1)) }
}

/// A user's text for a message: in backquotes, short and free of control characters.
pub(crate) fn quote(text: &str) -> String {
    let shown: String = text.trim().chars().take(40).collect();
    format!("`{}{}`", printable(&shown), if shown.len() < text.trim().len() { "…" } else { "" })
}

pub(super) fn printable(text: &str) -> String {
    text.chars().map(|character| if character.is_control() { ' ' } else { character }).collect()
}

/// Whether `text` has three letters in a row that do not spell a Greek letter.
pub(super) fn has_word(text: &str) -> bool {
    let mut runs = text.split(|character: char| !character.is_alphabetic());
    runs.any(|run| run.chars().count() >= 3 && !characters::is_greek_name(run))
}

fn plain_and_verbatim(text: String) -> (Arc<String>, Arc<String>) {
    let verbatim = Arc::new(clean(text));
    if verbatim.is_ascii() {
        return (Arc::clone(&verbatim), verbatim);
    }
    (Arc::new(verbatim.chars().filter_map(characters::plain).collect()), verbatim)
}

/// Undoes what saving and pasting add: marks, line ends, colour codes and Markdown fences.
fn clean(mut text: String) -> String {
    text.truncate(text.trim_end_matches(['\0', '\x1A']).len());
    text.drain(..text.len() - text.trim_start_matches('\u{FEFF}').len());
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    if !text.is_ascii() {
        text = text.replace(['\u{2028}', '\u{2029}'], "\n");
    }
    if text.contains("\x1B[") {
        text = anstream::adapter::strip_str(&text).to_string();
    }
    if text.contains("```") {
        let is_fence = |line: &str| line.trim().strip_prefix("```").is_some_and(|rest| !rest.contains(['`', ' ', '[']));
        text = text.split('\n').map(|line| if is_fence(line) { "" } else { line }).collect::<Vec<_>>().join("\n");
    }
    text
}
