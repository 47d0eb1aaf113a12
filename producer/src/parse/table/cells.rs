//! Finding a table's separator, and cutting its lines into cells.

use super::{Layout, decimals};
use crate::error::Result;
use crate::parse::numbers::is_number;
use crate::parse::scan;
use crate::parse::source::{Origin, Source, Span, has_word};
use rayon::prelude::*;

/// The separator is judged by this many lines at the end, where no title is.
const SAMPLE_LINES: usize = 20;
const LINES_FOR_A_THREAD: usize = 64;

pub(in crate::parse) struct Row {
    pub(in crate::parse) line: Span,
    /// Never empty, and until the row is padded the last cell is not.
    pub(in crate::parse) cells: Vec<Span>,
}

impl Row {
    /// Takes back as many of the empty cells at the end of the line as make `width`, if there are enough.
    pub(super) fn pad(&mut self, source: &Source, separator: u8, width: usize) {
        let is_short = self.cells.len() < width && !b" |".contains(&separator);
        // A row that was joined from several bands ends on a later line.
        let Some(last) = self.cells.last().filter(|last| is_short && last.end <= self.line.end) else { return };
        let empty = scan::split(source, &(last.end..self.line.end), separator).into_iter().skip(1);
        // A sheet's rows end with their last value.
        let beyond = (source.origin() == Origin::Sheet).then_some(self.line.end..self.line.end).into_iter().cycle();
        let empty: Vec<Span> = empty.chain(beyond).take(width - self.cells.len()).collect();
        if self.cells.len() + empty.len() == width {
            self.cells.extend(empty);
        }
    }
}

/// The rows that hold anything, and the separator.
pub(in crate::parse) fn rows(source: &Source, layout: &Layout) -> Result<(Vec<Row>, u8)> {
    let mut lines: Vec<Span> = source.lines(source.all()).filter(|line| !is_rule(source.at(line))).collect();
    let declared = match lines.first().map(|line| source.at(line).trim_matches(['"', ' ']).as_bytes()) {
        Some(&[b's', b'e', b'p', b'=', separator]) => Some(separator),
        _ => None,
    };
    lines.drain(..usize::from(declared.is_some()));
    let named = layout.separator.or(declared);
    if named != Some(b';') {
        split_at_semicolons(source, &mut lines, layout)?;
    }
    let separator = named.unwrap_or_else(|| separator(source, &lines, layout));
    let rows = lines
        .into_par_iter()
        .with_min_len(LINES_FOR_A_THREAD)
        .map(|line| Row { cells: cells(source, &line, separator), line });
    let mut rows: Vec<Row> = rows.filter(|row| !row.cells.is_empty()).collect();
    let ends_open = |row: &Row| source.at(&row.line).trim_ascii_end().as_bytes().last() == Some(&separator);
    if !b"| ".contains(&separator) && !rows.is_empty() && rows.iter().all(ends_open) {
        source.note("skipped empty columns on the right");
    }
    let margin = rows.iter().map(|row| row.cells.iter().take_while(|cell| cell.is_empty()).count()).min();
    if let Some(margin @ 1..) = margin {
        if !b"|\t".contains(&separator) {
            source.note("skipped empty columns on the left");
        }
        rows.iter_mut().for_each(|row| drop(row.cells.drain(..margin)));
    }
    Ok((rows, separator))
}

/// A line such as `|---|---|` or `=====`.
pub(super) fn is_rule(line: &str) -> bool {
    line.chars().all(|character| "-=+|: \t".contains(character)) && (line.contains("--") || line.contains("=="))
}

/// A semicolon ends a row if it is last on its line, or in one line such as `1 2; 3 4`.
fn split_at_semicolons(source: &Source, lines: &mut Vec<Span>, layout: &Layout) -> Result<()> {
    let bare = |line: &Span| source.at(line).trim_ascii_end().trim_end_matches(';');
    if !lines.iter().any(|line| bare(line).contains(';')) {
        let ended = lines.iter_mut().filter(|line| source.at(line).contains(';'));
        ended.for_each(|line| *line = source.span_of(bare(line)));
    }
    let [line] = &lines[..] else { return Ok(()) };
    let pieces = scan::split(source, &source.span_of(bare(line)), b';');
    let widths: Vec<usize> = pieces.iter().map(|piece| scan::split_items(source, piece).len()).collect();
    if pieces.len() == 1 || layout.decimal_mark == Some(',') || widths.iter().all(|&width| width <= 1) {
        return Ok(());
    }
    let are_decimals = pieces.iter().all(|piece| decimals::is_decimal_with_comma(source.at(piece)));
    if !are_decimals || layout.separator.is_some() || layout.decimal_mark.is_some() {
        *lines = pieces;
    } else if widths.iter().all(|&width| width == widths[0]) {
        let cause = "this is several rows or one row with decimal commas; put rows in `[ ]`, or pass --decimal-comma";
        return Err(source.error(line.start, cause));
    }
    Ok(())
}

fn separator(source: &Source, lines: &[Span], layout: &Layout) -> u8 {
    let sample = &lines[lines.len().saturating_sub(SAMPLE_LINES)..];
    let is_title = |line: &&Span| has_word(source.at(line)) && Some(*line) != sample.last();
    let sample: Vec<&Span> = sample.iter().filter(|line| !is_title(line)).collect();
    let is_common = |separator: u8| {
        let count = sample.iter().filter(|line| scan::contains(source.at(line).trim_ascii(), separator)).count();
        2 * count >= sample.len()
    };
    let has_labels = sample.iter().any(|line| source.at(line).contains(char::is_alphabetic));
    // Beside commas or tabs, `&` is part of a label.
    let cuts = |separator: &u8| {
        is_common(*separator) && !(*separator == b'&' && (is_common(b',') || is_common(b'\t') && has_labels))
    };
    if let Some(separator) = [b';', b'|', b'&'].into_iter().find(cuts) {
        // The bars of a determinant or of an augmented matrix leave the cells to spaces.
        let is_drawn = separator == b'|'
            && sample.iter().any(|line| source.at(line).split('|').any(|cell| holds_two_numbers(cell.trim())));
        return if is_drawn { b' ' } else { separator };
    }
    if is_common(b'\t') && sample.iter().all(|line| !source.at(line).contains(",\t")) {
        // Tabs that only align the numbers are white space like any other.
        let cut: Vec<Vec<Span>> = sample
            .iter()
            .map(|line| scan::split(source, &source.span_of(source.at(line).trim_ascii_end()), b'\t'))
            .collect();

        let is_ragged = cut.iter().any(|cells| cells.len() != cut[0].len());
        let has_gaps = cut.iter().flatten().any(Span::is_empty);
        let has_two_in_one = cut.iter().flatten().any(|cell| holds_two_numbers(source.at(cell)));
        return if has_two_in_one || is_ragged && has_gaps { b' ' } else { b'\t' };
    }
    let has_quotes = sample.iter().any(|line| source.at(line).contains('"'));
    if is_common(b',') && (layout.decimal_mark != Some(',') || has_quotes) { b',' } else { b' ' }
}

fn holds_two_numbers(cell: &str) -> bool {
    cell.contains(' ') && cell.split_ascii_whitespace().all(is_number) && !decimals::is_grouped(cell)
}

pub(super) fn cells(source: &Source, line: &Span, separator: u8) -> Vec<Span> {
    crate::progress::poll();
    if separator == b' ' {
        return scan::split_spaced(source, line);
    }
    let mut cells = scan::split(source, line, separator);
    for cell in cells.iter_mut().filter(|cell| source.at(cell) == "\"\"") {
        cell.end = cell.start;
    }
    while cells.pop_if(|last| Span::is_empty(last)).is_some() {}
    cells
}
