//! Orthogonal vectors, and which of the given ones were dependent.

use crate::render::report::{Report, words};
use crate::render::{Render, View, json};
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::gram_schmidt::GramSchmidtProof;
use serde_json::{Value, json};

/// The rows that lie in the span of those before them, and so give zero.
fn dependent(vectors: &Matrix) -> Vec<usize> {
    (0..vectors.rows.len()).filter(|i| vectors.rows[*i].is_empty()).collect()
}

impl Render for GramSchmidtProof {
    fn answer(&self, ring: &Ring, _: View) -> Value {
        let dependent = dependent(&self.answer);
        let rank = self.answer.rows.len() - dependent.len();
        json!({ "vectors": json::matrix(ring, &self.answer), "rank": rank, "dependent": dependent })
    }

    fn report<'a>(&'a self, ring: &'a Ring, _: View) -> Report<'a> {
        let dependent: Vec<_> = dependent(&self.answer).iter().map(|i| (i + 1).to_string()).collect();
        let rank = self.answer.rows.len() - dependent.len();
        let mut report =
            Report::new(words(format!("the rows of W are orthogonal, and span a space of dimension {rank}")));
        report.matrix("W", ring, &self.answer);
        match &dependent[..] {
            [] => {}
            [row] => report.line(words(format!("Row {row} depends on the rows before it, and gives zero."))),
            rows => {
                report.line(words(format!("Rows {} depend on the rows before them, and give zero.", rows.join(", "))))
            }
        }
        report
    }
}
