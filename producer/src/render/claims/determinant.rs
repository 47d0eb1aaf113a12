//! Determinant, characteristic polynomial, adjugate and inverse.

use crate::render::math::Math;
use crate::render::report::{Block, Line, NamedMatrix, Report, math, words};
use crate::render::{Render, View, json};
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::determinant::{AdjugateProof, CharpolyProof, DetProof};
use lincert_kernel::rules::rank::Scaled;
use lincert_kernel::rules::solve::InverseProof;
use serde_json::{Value, json};
use std::borrow::Cow;

/// A longer formula gets a line of its own, which keeps the verdict short.
const HEADLINE_LENGTH: usize = 60;

fn described(a: &Matrix) -> String {
    format!("the {}×{} matrix", a.rows.len(), a.columns)
}

fn formula<'a>(left: Line, value: Math, name: &str, a: &Matrix) -> Report<'a> {
    let is_short = value.text.len() <= HEADLINE_LENGTH;
    let equation = left.words(" = ").math(value);
    if is_short {
        return Report::new(equation);
    }
    let mut report = Report::new(words(format!("{name} of {}", described(a))));
    report.line(equation);
    report
}

impl Render for DetProof {
    fn answer(&self, ring: &Ring, _: View) -> Value {
        json!({ "det": json::element(ring, &self.answer) })
    }

    fn report<'a>(&'a self, ring: &'a Ring, _: View) -> Report<'a> {
        let left = math(Math::new("det A", "\\det A"));
        formula(left, Math::element(ring, &self.answer), "determinant", &self.problem)
    }
}

impl Render for CharpolyProof {
    fn answer(&self, ring: &Ring, _: View) -> Value {
        json!({ "poly": json::poly(ring, &self.answer) })
    }

    fn report<'a>(&'a self, ring: &'a Ring, _: View) -> Report<'a> {
        let is_x = ring.polynomials().variables().next() == Some("x");
        let (text, latex) = if is_x { ("x", "x") } else { ("λ", "\\lambda") };
        let left = math(Math::new(format!("det({text}·I − A)"), format!("\\det({latex} I - A)")));
        formula(left, Math::polynomial(ring, &self.answer), "characteristic polynomial", &self.problem)
    }
}

impl Render for AdjugateProof {
    fn answer(&self, ring: &Ring, _: View) -> Value {
        json!({ "adjugate": json::matrix(ring, &self.answer) })
    }

    fn report<'a>(&'a self, ring: &'a Ring, _: View) -> Report<'a> {
        let mut report = Report::new(words(format!("adjugate of {}", described(&self.problem))));
        report.matrix("adjugate", ring, &self.answer);
        report
    }
}

impl Render for InverseProof {
    fn answer(&self, ring: &Ring, _: View) -> Value {
        let matrix = |inverse: &Scaled| json::quotient(ring, &inverse.numerator, Some(&inverse.denominator));
        Value::from_iter([("inverse", self.answer.as_ref().map(matrix))])
    }

    fn report<'a>(&'a self, ring: &'a Ring, _: View) -> Report<'a> {
        let Some(Scaled { numerator, denominator }) = &self.answer else {
            return Report::new(words(format!("{} has no inverse", described(&self.problem))));
        };
        let mut report = Report::new(words(format!("inverse of {}", described(&self.problem))));
        let matrix = Cow::Borrowed(numerator);
        report.blocks.push(Block::Matrix(NamedMatrix {
            name: "inverse",
            ring,
            matrix,
            denominator: Some(denominator),
        }));
        report
    }
}
