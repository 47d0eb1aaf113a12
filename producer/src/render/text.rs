//! Reports as aligned plain text.

use super::report::{Block, Inline, Line, NamedMatrix, Report};
use crate::arith::ring::RingOps;

impl NamedMatrix<'_> {
    /// The entries as text, row by row.
    pub(crate) fn cells(&self) -> Vec<Vec<String>> {
        let scale = self.denominator.and_then(|denominator| self.ring.inverse(denominator));
        let cell = |i, j| match (self.matrix.entry(i, j), &scale) {
            (entry, Some(scale)) => self.ring.show(&self.ring.multiply(entry, scale)),
            (entry, None) => self.ring.show(entry),
        };
        (0..self.matrix.rows.len()).map(|i| (0..self.matrix.columns).map(|j| cell(i, j)).collect()).collect()
    }
}

pub(crate) fn line(line: &Line) -> String {
    let text = |inline: &Inline| match inline {
        Inline::Words(words) => words.clone(),
        Inline::Math(math) => math.text.clone(),
    };
    line.0.iter().map(text).collect()
}

fn aligned(rows: &[Vec<String>]) -> String {
    let width = |j: usize| rows.iter().filter_map(|row| row.get(j)).map(|cell| cell.chars().count()).max().unwrap_or(0);
    let widths: Vec<_> = (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(width).collect();
    let padded = |(cell, width): (&String, &usize)| " ".repeat(width + 2 - cell.chars().count()) + cell;
    rows.iter().map(|row| row.iter().zip(&widths).map(padded).collect::<String>() + "\n").collect()
}

pub(crate) fn blocks(report: &Report) -> String {
    let block = |block: &Block| match block {
        Block::Line(text) => line(text) + "\n",
        Block::Matrix(matrix) => format!("{} =\n{}", matrix.name, aligned(&matrix.cells())),
        Block::Table(rows) => aligned(&rows.iter().map(|row| row.iter().map(line).collect()).collect::<Vec<_>>()),
    };
    report.blocks.iter().map(block).collect()
}
