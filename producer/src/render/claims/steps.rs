//! A sequence of steps as operations that a person can follow.

use crate::render::json;
use crate::render::math::Math;
use crate::render::report::{Report, words};
use lincert_kernel::element::{Element, ONE};
use lincert_kernel::matrix::{Matrix, Row};
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::steps::Step;
use serde_json::{Value, json};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Rows,
    Columns,
}

impl Side {
    /// The name of the steps' product.
    pub(super) fn transform(self) -> &'static str {
        if self == Self::Rows { "P" } else { "T" }
    }

    /// The name of a row or a column, counted from 1.
    fn name(self, index: usize) -> Math {
        let letter = if self == Self::Rows { 'r' } else { 'c' };
        Math::new(format!("{letter}{}", index + 1), format!("{letter}_{{{}}}", index + 1))
    }
}

pub(super) struct Sequence<'a> {
    pub side: Side,
    /// How many rows, or columns, the matrix has.
    pub size: usize,
    pub steps: &'a [Step],
}

impl<'a> Sequence<'a> {
    /// The only step, if its block is the whole transform.
    pub(super) fn whole(&self) -> Option<&'a Step> {
        self.steps.first().filter(|step| self.steps.len() == 1 && step.indices.iter().copied().eq(0..self.size))
    }

    pub(super) fn json(&self, ring: &Ring) -> Value {
        let step = |Step { indices, block, inverse }: &Step| json!({ "indices": indices, "block": json::matrix(ring, block), "inverse": json::matrix(ring, inverse) });
        self.steps.iter().map(step).collect()
    }

    /// Adds the operations to the report, and then those that undo them.
    pub(super) fn list(&self, report: &mut Report, ring: &Ring) {
        let (transform, lines) = (self.side.transform(), if self.side == Side::Rows { "rows" } else { "columns" });
        if self.steps.is_empty() {
            return report.line(words(format!("{transform} is the identity: the {lines} need no operation.")));
        }
        let width = self.steps.len().to_string().len() + 2;
        let numbered = |k: usize, step: &Step, block| {
            words(format!("{:width$}. ", k + 1)).math(self.operation(ring, &step.indices, block))
        };
        report.line(words(format!("{transform} is these operations on the {lines}, in order:")));
        self.steps.iter().enumerate().for_each(|(k, step)| report.line(numbered(k, step, &step.block)));
        report.line(words("Its inverse is these, in order, each with the number of the one that it undoes:"));
        self.steps.iter().enumerate().rev().for_each(|(k, step)| report.line(numbered(k, step, &step.inverse)));
    }

    /// Assigns to all rows that change at once, as in `(r1, r2) ← (r2 - r1, 3·r1 - 2·r2)`.
    pub(super) fn operation(&self, ring: &Ring, indices: &[usize], block: &Matrix) -> Math {
        let name = |k: usize| self.side.name(indices[k]);
        let rows = if self.side == Side::Rows { block.rows.clone() } else { block.transposed().rows };
        let copies = |k: usize, source: usize| matches!(&rows[k][..], [(j, factor)] if *j == source && *factor == ONE);
        if rows.len() == 2 && copies(0, 1) && copies(1, 0) {
            return joined([name(0), name(1)], " ↔ ", r" \leftrightarrow ");
        }
        let changed = Vec::from_iter((0..rows.len()).filter(|k| !copies(*k, *k)));
        let targets = tuple(changed.iter().map(|k| name(*k)).collect());
        let value = |k: &usize| {
            let mut row = rows[*k].clone();
            // An addition reads better with its own row first.
            row.sort_by_key(|(j, factor)| !(changed.len() == 1 && j == k && *factor == ONE));
            combination(ring, &row, name)
        };
        let values = tuple(changed.iter().map(value).collect());
        joined([targets, values], " ← ", r" \gets ")
    }
}

fn joined(parts: impl IntoIterator<Item = Math>, text: &str, latex: &str) -> Math {
    let (texts, formulas): (Vec<_>, Vec<_>) = parts.into_iter().map(|part| (part.text, part.latex)).unzip();
    Math::new(texts.join(text), formulas.join(latex))
}

fn bracketed(inner: Math) -> Math {
    Math::new(format!("({})", inner.text), format!(r"\left({}\right)", inner.latex))
}

fn tuple(mut parts: Vec<Math>) -> Math {
    if parts.len() == 1 { parts.remove(0) } else { bracketed(joined(parts, ", ", ", ")) }
}

fn combination(ring: &Ring, row: &Row, name: impl Fn(usize) -> Math) -> Math {
    let sum = joined(row.iter().map(|(k, factor)| term(ring, factor, name(*k))), " + ", " + ");
    Math::new(sum.text.replace("+ -", "- "), sum.latex.replace("+ -", "- "))
}

fn term(ring: &Ring, factor: &Element, name: Math) -> Math {
    let shown = Math::element(ring, factor);
    match shown.text.as_str() {
        "1" => name,
        "-1" => Math::new(format!("-{}", name.text), format!("-{}", name.latex)),
        sum if sum.contains(' ') => joined([bracketed(shown), name], "·", r"\, "),
        _ => joined([shown, name], "·", r"\, "),
    }
}
