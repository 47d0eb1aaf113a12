//! The answers of `det`, `charpoly`, `adjugate` and `inverse`.

use crate::doc::write::expression::text;
use crate::doc::{Data, Expr, Grid, Picture, Report, Sign, data, letter, math, words};
use crate::error::Result;
use crate::jobs::expect::{Expected, element_difference, existence};
use crate::jobs::shared::{pictures, shape};
use crate::jobs::{Statement, View};
use crate::parse::read_polynomial_over;
use crate::value::rings::shown_polynomials;
use lincert_kernel::element::ONE;
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::determinant::{AdjugateProof, CharpolyProof, DetProof};
use lincert_kernel::rules::solve::InverseProof;

/// A longer formula gets a line of its own, which keeps the verdict short.
const HEADLINE_LENGTH: usize = 60;

fn formula(left: Expr, value: Expr, name: &str, a: &Matrix) -> Report {
    let is_short = text(&value).len() <= HEADLINE_LENGTH;
    let equation = math(left.equals(value));
    if is_short {
        return Report::new(equation);
    }
    let mut report = Report::new(words(format!("{name} of the {} matrix", shape(a))));
    report.line(equation);
    report
}

impl Statement for DetProof {
    fn answer(&self, ring: &Ring, _: &View) -> Data {
        data! { "det": data::element(ring, &self.answer) }
    }

    fn report(&self, ring: &Ring, _: &View) -> Report {
        let left = Expr::word("det").related(Sign::Applied, letter(ring, "A"));
        formula(left, Expr::element(ring, &self.answer), "determinant", &self.problem)
    }

    fn judge(&self, expected: &Expected) -> Result<Option<String>> {
        expected.element("the determinant", &self.answer)
    }
}

impl Statement for CharpolyProof {
    fn answer(&self, ring: &Ring, _: &View) -> Data {
        data! { "poly": data::poly(ring, &self.answer) }
    }

    fn report(&self, ring: &Ring, _: &View) -> Report {
        let (pencil, value) = (Expr::variable(&shown_polynomials(ring)), Expr::polynomial(ring, &self.answer));
        let left = Expr::word("det").of(pencil.times(letter(ring, "I")).minus(letter(ring, "A")));
        let mut report = formula(left, value, "characteristic polynomial", &self.problem);
        report.bindings.push(("polynomial".into(), Expr::plain(&shown_polynomials(ring), &self.answer).into()));
        report
    }

    fn pictures(&self, ring: &Ring, view: &View) -> Vec<Picture> {
        pictures::roots("Eigenvalues", ring, vec![&self.answer], &ONE, view).into_iter().collect()
    }

    /// The expected polynomial may be in any variable that the ring does not have.
    fn judge(&self, Expected { source, ring, .. }: &Expected) -> Result<Option<String>> {
        let (found, (_, expected)) = (&self.answer, read_polynomial_over(source, ring)?);
        let difference = (0..=found.degree().max(expected.degree())).rev().find_map(|k| {
            element_difference(
                ring,
                &format!("the coefficient of degree {k}"),
                found.coefficient(k),
                expected.coefficient(k),
            )
        });
        let is_negated = ring.polynomials().negate(found) == expected;
        let hint = if is_negated { "; the expected one is det(A − x·I), not det(x·I − A)" } else { "" };
        Ok(difference.map(|difference| difference + hint))
    }
}

impl Statement for AdjugateProof {
    fn answer(&self, ring: &Ring, _: &View) -> Data {
        data! { "adjugate": data::matrix(ring, &self.answer) }
    }

    fn report(&self, ring: &Ring, view: &View) -> Report {
        let mut report = Report::new(words(format!("adjugate of the {} matrix", shape(&self.problem))));
        report.grid("adjugate", Grid::new(ring, self.answer.clone()).labelled(&view.labels.columns, &view.labels.rows));
        report
    }

    fn judge(&self, expected: &Expected) -> Result<Option<String>> {
        expected.matrix(&self.answer)
    }
}

fn inverse(ring: &Ring, proof: &InverseProof) -> Option<Grid> {
    proof.answer.as_ref().map(|scaled| Grid::quotient(ring, scaled.numerator.clone(), &scaled.denominator))
}

impl Statement for InverseProof {
    fn answer(&self, ring: &Ring, view: &View) -> Data {
        view.with_steps(data! { "inverse": inverse(ring, self) })
    }

    fn report(&self, ring: &Ring, view: &View) -> Report {
        let Some(inverse) = inverse(ring, self) else {
            return view.after_steps(Report::new(words(format!("the {} matrix has no inverse", shape(&self.problem)))));
        };
        let mut report = Report::new(words(format!("inverse of the {} matrix", shape(&self.problem))));
        report.grid("inverse", inverse.labelled(&view.labels.columns, &view.labels.rows));
        view.after_steps(report)
    }

    fn judge(&self, expected: &Expected) -> Result<Option<String>> {
        match (&self.answer, expected.is_none()) {
            (Some(inverse), false) => expected.scaled(inverse),
            (answer, is_none) => Ok(existence("inverse", answer.is_some(), !is_none)),
        }
    }
}
