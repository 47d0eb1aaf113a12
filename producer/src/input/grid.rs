//! A matrix as it was written, before its ring is known.

use super::expression::Expression;
use super::scan;
use super::source::{Source, Span};
use crate::error::Result;
use crate::limits::MAX_DIMENSION;

#[derive(Clone, Debug)]
pub(super) enum Entry {
    /// The common case, which needs no syntax tree.
    Integer(i64),
    Expression(Box<Expression>),
}

impl Entry {
    pub(super) fn parse(source: &Source, cell: Span) -> Result<Self> {
        if let Ok(integer) = source.at(&cell).parse() {
            return Ok(Self::Integer(integer));
        }
        let cell = scan::unquote(source, cell);
        if cell.is_empty() {
            return Err(source.error(cell.start, "this entry is empty; write 0 for zero"));
        }
        Expression::parse(source, cell).map(Self::from)
    }
}

impl From<Expression> for Entry {
    fn from(expression: Expression) -> Self {
        Self::Expression(Box::new(expression))
    }
}

#[derive(Debug, Default)]
pub(super) struct Grid {
    pub(super) columns: usize,
    /// Each row's entries after their columns, in ascending order. Zeros may be missing.
    pub(super) rows: Vec<Vec<(usize, Entry)>>,
    /// The ring that the text itself names, as Sage's `matrix(GF(7), …)` does.
    pub(super) ring: Option<Span>,
}

impl Grid {
    /// Appends the row that starts at offset `at`.
    pub(super) fn push_row(
        &mut self,
        source: &Source,
        at: usize,
        cells: &[Span],
        parse: impl Fn(&Source, Span) -> Result<Entry>,
    ) -> Result<()> {
        check_dimensions(source, at, self.rows.len() + 1, cells.len())?;
        let mut row = Vec::with_capacity(cells.len());
        for (column, cell) in cells.iter().enumerate() {
            match parse(source, cell.clone())? {
                Entry::Integer(0) => {}
                entry => row.push((column, entry)),
            }
        }
        if !self.rows.is_empty() && cells.len() != self.columns {
            let (number, found, columns) = (self.rows.len() + 1, entries(cells.len()), self.columns);
            let at = cells.get(columns).map_or(at, |surplus| surplus.start);
            return Err(source.error(at, format!("ragged rows: row {number} has {found}, but row 1 has {columns}")));
        }
        row.shrink_to_fit();
        self.columns = cells.len();
        self.rows.push(row);
        Ok(())
    }

    pub(super) fn expressions(&self) -> impl Iterator<Item = &Expression> {
        self.rows.iter().flatten().filter_map(|(_, entry)| match entry {
            Entry::Integer(_) => None,
            Entry::Expression(expression) => Some(&**expression),
        })
    }
}

pub(super) fn check_dimensions(source: &Source, at: usize, rows: usize, columns: usize) -> Result<()> {
    if rows.max(columns) > MAX_DIMENSION {
        return Err(source.limit(at, format!("a matrix has at most {MAX_DIMENSION} rows and as many columns")));
    }
    Ok(())
}

pub(super) fn entries(count: usize) -> String {
    if count == 1 { "1 entry".into() } else { format!("{count} entries") }
}
