//! Echelon, Hermite and Smith forms, with their transforms.

use super::rank::pivots;
use super::steps::{Sequence, Side};
use crate::render::math::Math;
use crate::render::report::{Line, Report, math, words};
use crate::render::{Render, View, json};
use lincert_kernel::element::Element;
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::forms::{FormProof, Reduction, Shape};
use serde_json::{Value, json};

/// A run of more equal entries than this is given by its length.
const SHORT_RUN: usize = 3;

impl Render for FormProof {
    fn job(&self) -> Option<&'static str> {
        Some(match self.answer.shape {
            Shape::Echelon | Shape::ColumnEchelon => "echelon",
            Shape::Hermite => "hermite",
            Shape::Smith => "smith",
        })
    }

    fn answer(&self, ring: &Ring, view: View) -> Value {
        let Reduction { shape, form, .. } = &self.answer;
        let mut answer = match shape {
            Shape::Smith => json!({ "diagonal": json::elements(ring, diagonal(form)) }),
            _ => json!({ "form": json::matrix(ring, form) }),
        };
        answer["rank"] = rank(&self.answer).into();
        for sequence in sequences(&self.answer).filter(|_| view.transforms || view.steps) {
            let prefix = match (shape, sequence.side) {
                (Shape::Smith, Side::Rows) => "left_",
                (Shape::Smith, Side::Columns) => "right_",
                _ => "",
            };
            match sequence.whole().filter(|_| view.transforms) {
                Some(step) => {
                    answer[format!("{prefix}transform")] = json::matrix(ring, &step.block);
                    answer[format!("{prefix}inverse")] = json::matrix(ring, &step.inverse);
                }
                None => answer[format!("{prefix}steps")] = sequence.json(ring),
            }
        }
        answer
    }

    fn report<'a>(&'a self, ring: &'a Ring, view: View) -> Report<'a> {
        let (title, name, text, latex) = match self.answer.shape {
            Shape::Echelon => ("row echelon form", "E", "P·A = E", "P A = E"),
            Shape::ColumnEchelon => ("column echelon form", "C", "A·T = C", "A T = C"),
            Shape::Hermite => ("Hermite form", "H", "P·A = H", "P A = H"),
            Shape::Smith => ("Smith form", "S", "P·A·T = S", "P A T = S"),
        };
        let headline = words(format!("{title} ")).math(Math::new(text, latex));
        let mut report = Report::new(headline.words(format!(", of rank {}", rank(&self.answer))));
        if self.answer.shape == Shape::Smith {
            report.line(diagonal_line(ring, &diagonal(&self.answer.form)));
        }
        if self.answer.shape != Shape::Smith || view.transforms {
            report.matrix(name, ring, &self.answer.form);
        }
        for sequence in sequences(&self.answer).filter(|_| view.transforms || view.steps) {
            match sequence.whole().filter(|_| view.transforms) {
                Some(step) => report.matrix(sequence.side.transform(), ring, &step.block),
                None => sequence.list(&mut report, ring),
            }
        }
        report
    }
}

/// The steps on each side that the shape allows.
fn sequences(Reduction { shape, form, left, right }: &Reduction) -> impl Iterator<Item = Sequence<'_>> {
    let on_rows = Sequence { side: Side::Rows, size: form.rows.len(), steps: left };
    let on_columns = Sequence { side: Side::Columns, size: form.columns, steps: right };
    let has_right = matches!(shape, Shape::ColumnEchelon | Shape::Smith);
    [(*shape != Shape::ColumnEchelon).then_some(on_rows), has_right.then_some(on_columns)].into_iter().flatten()
}

fn rank(Reduction { shape, form, .. }: &Reduction) -> usize {
    if *shape == Shape::ColumnEchelon { pivots(&form.transposed()).len() } else { pivots(form).len() }
}

fn diagonal(form: &Matrix) -> Vec<&Element> {
    (0..form.rows.len().min(form.columns)).map(|k| form.entry(k, k)).collect()
}

fn diagonal_line(ring: &Ring, diagonal: &[&Element]) -> Line {
    let mut line = math(Math::new("S", "S")).words(if diagonal.is_empty() { " is empty" } else { " has the diagonal" });
    let mut separator = " ";
    for run in diagonal.chunk_by(|a, b| a == b) {
        for _ in 0..if run.len() > SHORT_RUN { 1 } else { run.len() } {
            line = line.words(std::mem::replace(&mut separator, ", ")).math(Math::element(ring, run[0]));
        }
        if run.len() > SHORT_RUN {
            line = line.words(format!(" ({} times)", run.len()));
        }
    }
    line
}
