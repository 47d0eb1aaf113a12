//! Reports as aligned plain text.

use super::report::{Block, Inline, Line, NamedMatrix, Report};
use std::cell::Cell;

// What fits a terminal.
const MOST_ROWS: usize = 30;
const MOST_COLUMNS: usize = 60;
const MOST_LINES: usize = 200;
const LONGEST_LINE: usize = 1500;
const LONGEST_CELL: usize = 100;
const DIGITS_IN_LINE: usize = 300;
const DIGITS_IN_CELL: usize = 32;

/// The line as text. Control characters are spelled out, so that users' text cannot start a line of its own.
pub(crate) fn line(line: &Line) -> String {
    let text = |inline: &Inline| match inline {
        Inline::Words(words) => printable(words),
        Inline::Math(math) => printable(&math.text),
    };
    line.0.iter().map(text).collect()
}

pub(crate) fn printable(text: &str) -> String {
    let is_unsafe = |next: char| next.is_control() || matches!(next, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    let mut shown = String::with_capacity(text.len());
    text.chars().for_each(|next| if is_unsafe(next) { shown.extend(next.escape_default()) } else { shown.push(next) });
    shown
}

/// Lays out text, whole or abbreviated.
#[derive(Default)]
pub(crate) struct Page {
    /// The width to abbreviate for; `None` shows everything.
    width: Option<usize>,
    abbreviated: Cell<bool>,
}

impl Page {
    pub(crate) fn new(width: Option<usize>) -> Self {
        Self { width, ..Self::default() }
    }

    /// Whether anything has been left out so far.
    pub(crate) fn is_abbreviated(&self) -> bool {
        self.abbreviated.get()
    }

    pub(crate) fn line(&self, words: &Line) -> String {
        self.shorten(line(words), DIGITS_IN_LINE, LONGEST_LINE)
    }

    pub(crate) fn blocks(&self, report: &Report) -> String {
        let block = |index: Option<usize>| match index.map(|index| &report.blocks[index]) {
            None => "⋮\n".into(),
            Some(Block::Line(words)) => match self.line(words) {
                // Only a verdict starts like one, whatever the user's names are.
                text if text.starts_with("VERIFIED") || text.starts_with("REJECTED") => format!(" {text}\n"),
                text => text + "\n",
            },
            Some(Block::Matrix(matrix)) => self.named_matrix(matrix),
            Some(Block::Table(rows)) => self.table(rows),
        };
        self.select(report.blocks.len(), MOST_LINES).into_iter().map(block).collect()
    }

    /// A text that is laid out already.
    pub(crate) fn lines(&self, text: &str, most: usize, longest: usize) -> String {
        let lines: Vec<&str> = text.lines().collect();
        let line = |index: Option<usize>| {
            self.shorten(index.map_or("⋮", |index| lines[index]).into(), DIGITS_IN_LINE, longest) + "\n"
        };
        self.select(lines.len(), most).into_iter().map(line).collect()
    }

    /// The indices to show out of `count`, with `None` for a gap.
    pub(super) fn select(&self, count: usize, most: usize) -> Vec<Option<usize>> {
        if self.width.is_none() || count <= most {
            return (0..count).map(Some).collect();
        }
        self.abbreviated.set(true);
        let tail = most.div_ceil(5);
        (0..most - tail).map(Some).chain([None]).chain((count - tail..count).map(Some)).collect()
    }

    fn table(&self, rows: &[Vec<Line>]) -> String {
        let row = |index: Option<usize>| match index {
            Some(index) => rows[index].iter().map(|cell| self.line(cell)).collect(),
            None => vec!["⋮".into()],
        };
        let rows: Vec<Vec<String>> = self.select(rows.len(), MOST_LINES).into_iter().map(row).collect();
        // One long cell should not push the others in its column off the screen.
        let widths = widths(&rows, 60);
        let padded = |(cell, width): (&String, &usize)| format!("  {cell:width$}");
        rows.iter()
            .map(|row| row.iter().zip(&widths).map(padded).collect::<String>().trim_end().to_owned() + "\n")
            .collect()
    }

    fn named_matrix(&self, matrix: &NamedMatrix) -> String {
        let (name, rows, columns) = (printable(matrix.name), matrix.matrix.rows.len(), matrix.matrix.columns);
        if rows == 0 || columns == 0 {
            return format!("{name} is the empty {rows}×{columns} matrix\n");
        }
        let body = self.matrix(matrix, "  ");
        let size = if body.contains(['⋮', '…']) { format!(" ({rows}×{columns})") } else { String::new() };
        format!("{name}{size} =\n{body}")
    }

    /// A row a line, in brackets, which lincert reads back.
    pub(crate) fn matrix(&self, matrix: &NamedMatrix, indent: &str) -> String {
        let (rows, columns) = (matrix.matrix.rows.len(), matrix.matrix.columns);
        if rows == 0 {
            return format!("{indent}Matrix(0, {columns}, [])\n");
        }
        if self.width.is_none() && matrix.is_vast_and_sparse() {
            return format!("{rows} {columns} M\n{}0 0 0\n", matrix.triples());
        }
        let cells = self.cells(matrix);
        let widths = widths(&cells, 10_000);
        let padded = |(cell, width): (&String, &usize)| format!("{cell:>width$}");
        let row = |row: &Vec<String>| row.iter().zip(&widths).map(padded).collect::<Vec<_>>().join("  ");
        cells.iter().map(|cells| format!("{indent}[{}]\n", row(cells))).collect()
    }

    /// The entries that fit, with dots for the rest.
    pub(super) fn cells(&self, matrix: &NamedMatrix) -> Vec<Vec<String>> {
        let Some(room) = self.width else { return matrix.readable_cells() };
        let (plain, radicals) = (matrix.speller(), matrix.radical_cells());
        let spell =
            |i: usize, j: usize| radicals.as_ref().map_or_else(|| plain(i, j), |cells| cells[i][j].text.clone());
        let rows = self.select(matrix.matrix.rows.len(), MOST_ROWS);
        let mut most = MOST_COLUMNS.min(matrix.matrix.columns);
        loop {
            let columns = self.select(matrix.matrix.columns, most);
            let cell = |i: Option<usize>, j: Option<usize>| match (i, j) {
                (Some(i), Some(j)) => self.shorten(spell(i, j), DIGITS_IN_CELL, LONGEST_CELL),
                (_, None) => "…".into(),
                (None, _) => "⋮".into(),
            };
            let cells: Vec<Vec<String>> = rows.iter().map(|i| columns.iter().map(|j| cell(*i, *j)).collect()).collect();
            let needed = 2 + widths(&cells, usize::MAX).iter().map(|width| width + 2).sum::<usize>();
            if needed <= room || most <= 2 {
                return cells;
            }
            most = (most * room / needed).clamp(2, most - 1);
        }
    }

    /// Cuts the ends off long numbers, and then the middle out of a long text.
    fn shorten(&self, text: String, most_digits: usize, longest: usize) -> String {
        if self.width.is_none() || text.len() <= most_digits {
            return text;
        }
        let mut short = String::new();
        for run in text.split_inclusive(|next: char| !next.is_ascii_digit()) {
            match run.bytes().take_while(u8::is_ascii_digit).count() {
                digits if digits > most_digits => {
                    short += &format!("{}…({digits} digits){}", &run[..most_digits / 8], &run[digits..]);
                }
                _ => short += run,
            }
        }
        let length = short.chars().count();
        if length > longest {
            let (head, tail) = (short.chars().take(longest * 2 / 3), short.chars().skip(length - longest / 4));
            short = head.chain(" … ".chars()).chain(tail).collect();
        }
        self.abbreviated.set(self.abbreviated.get() || short != text);
        short
    }
}

/// The width of each column, not counting cells wider than `widest`.
fn widths(rows: &[Vec<String>], widest: usize) -> Vec<usize> {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for (column, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
        widths[column] = widths[column].max(Some(cell.chars().count()).filter(|&length| length <= widest).unwrap_or(0));
    }
    widths
}
