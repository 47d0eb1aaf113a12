//! Reports as aligned plain text.

use super::expression::text;
use crate::doc::{Block, Expr, Grid, Inline, Line, Report};
use std::cell::Cell;
use unicode_width::UnicodeWidthStr;

type Text = std::borrow::Cow<'static, str>;

// What fits a terminal.
const MOST_ROWS: usize = 30;
const MOST_COLUMNS: usize = 60;
const MOST_LINES: usize = 200;
const LONGEST_LINE: usize = 1500;
const LONGEST_CELL: usize = 100;
const DIGITS_IN_LINE: usize = 300;
const DIGITS_IN_CELL: usize = 32;
const BAR_COLUMNS: f64 = 30.0;

const VERDICTS: [&str; 3] = ["VERIFIED", "REJECTED", "UNDECIDED"];

/// The line as text. Control characters are spelled out, so that users' text cannot start a line of its own.
pub(crate) fn line(line: &Line) -> String {
    let spell = |inline: &Inline| match inline {
        Inline::Words(words) => printable(words),
        Inline::Math(math) => printable(&text(math)),
        Inline::Bar { from, to, goes_on } => {
            let [start, end] = [from, to].map(|place| (place * BAR_COLUMNS).round() as usize);
            " ".repeat(start) + &"━".repeat(end.saturating_sub(start).max(1)) + if *goes_on { "▶" } else { "" }
        }
    };
    line.0.iter().map(spell).collect()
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
                text if VERDICTS.iter().any(|word| text.starts_with(word)) => format!(" {text}\n"),
                text => text + "\n",
            },
            Some(Block::Matrix(name, grid)) => self.named_matrix(&printable(name), grid),
            Some(Block::Display(name, grid)) => self.named_matrix(&printable(&text(name)), grid),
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
    fn select(&self, count: usize, most: usize) -> Vec<Option<usize>> {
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
        let padded = |(cell, width): (&String, &usize)| format!("  {cell}{}", padding(cell, *width));
        rows.iter()
            .map(|row| row.iter().zip(&widths).map(padded).collect::<String>().trim_end().to_owned() + "\n")
            .collect()
    }

    fn named_matrix(&self, name: &str, grid: &Grid) -> String {
        let (rows, columns) = (grid.rows(), grid.columns());
        if rows == 0 || columns == 0 {
            return format!("{name} is the empty {rows}×{columns} matrix\n");
        }
        let before = self.abbreviated.replace(false);
        let body = self.laid_out(grid, "  ", true);
        let size = if self.is_abbreviated() { format!(" ({rows}×{columns})") } else { String::new() };
        self.abbreviated.set(before || self.is_abbreviated());
        format!("{name}{size} {}\n{body}", grid.sign())
    }

    /// A row a line, in brackets, which lincert reads back.
    pub(crate) fn matrix(&self, grid: &Grid, indent: &str) -> String {
        self.laid_out(grid, indent, false)
    }

    fn laid_out(&self, grid: &Grid, indent: &str, has_labels: bool) -> String {
        if grid.rows() == 0 {
            return format!("{indent}Matrix(0, {}, [])\n", grid.columns());
        }
        if self.width.is_none() && grid.is_vast_and_sparse() {
            return format!("{} {} M\n{}0 0 0\n", grid.rows(), grid.columns(), triples(grid));
        }
        let rows = self.select(grid.rows(), MOST_ROWS);
        let (columns, mut cells) = self.cells(grid, &rows);
        let labels = |all: &[String], shown: &[Option<usize>]| -> Vec<Text> {
            let label = |k: &Option<usize>| k.map_or(String::new(), |k| printable(&all[k])).into();
            shown.iter().filter(|_| has_labels && !all.is_empty()).map(label).collect()
        };
        let (heading, names) = (labels(&grid.column_labels, &columns), labels(&grid.row_labels, &rows));
        cells.push(heading);
        let (margin, widths) = (names.iter().map(|name| columns_taken(name) + 2).max(), widths(&cells, 10_000));
        let padded = |(cell, width): (&Text, &usize)| padding(cell, *width) + cell;
        let joined = |row: &[Text]| Vec::from_iter(row.iter().zip(&widths).map(padded)).join("  ");
        let (margin, heading) = (margin.unwrap_or(0), cells.pop().filter(|heading| !heading.is_empty()));
        let heading = heading.map(|heading| format!("{indent}{:margin$} {}\n", "", joined(&heading)));
        let row = |(i, row): (usize, &Vec<Text>)| {
            let name = names.get(i).map_or("", Text::as_ref);
            format!("{indent}{name}{}[{}]\n", padding(name, margin), joined(row))
        };
        heading.into_iter().chain(cells.iter().enumerate().map(row)).collect()
    }

    /// The columns that fit, and their entries in these rows, with dots for the rest.
    fn cells(&self, grid: &Grid, rows: &[Option<usize>]) -> (Vec<Option<usize>>, Vec<Vec<Text>>) {
        let mut most = MOST_COLUMNS.min(grid.columns());
        loop {
            let columns = self.select(grid.columns(), most);
            let Some(room) = self.width else { return (columns, grid.spelled(Expr::element, &text)) };
            let cell = |i: Option<usize>, j: Option<usize>| match (i, j) {
                (Some(i), Some(j)) => {
                    self.shorten(text(&grid.cell(i, j, Expr::element)), DIGITS_IN_CELL, LONGEST_CELL).into()
                }
                (_, None) => "…".into(),
                (None, _) => "⋮".into(),
            };
            let cells: Vec<Vec<Text>> = rows.iter().map(|i| columns.iter().map(|j| cell(*i, *j)).collect()).collect();
            let needed = 2 + widths(&cells, usize::MAX).iter().map(|width| width + 2).sum::<usize>();
            if needed <= room || most <= 2 {
                return (columns, cells);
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

/// On a terminal a wide character takes two columns, and a combining one none.
fn columns_taken(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.width() }
}

fn padding(text: &str, width: usize) -> String {
    " ".repeat(width.saturating_sub(columns_taken(text)))
}

/// The width of each column, not counting cells wider than `widest`.
fn widths(rows: &[Vec<impl AsRef<str>>], widest: usize) -> Vec<usize> {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for (column, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
        widths[column] =
            widths[column].max(Some(columns_taken(cell.as_ref())).filter(|&length| length <= widest).unwrap_or(0));
    }
    widths
}

/// A line `row column value` for each nonzero entry, counting from 1.
pub(super) fn triples(grid: &Grid) -> String {
    let entry = |i: usize, (j, cell): (usize, Expr)| format!("{} {} {}\n", i + 1, j + 1, text(&cell).replace(' ', ""));
    (0..grid.rows()).flat_map(|i| grid.row(i, Expr::plain).into_iter().map(move |cell| entry(i, cell))).collect()
}
