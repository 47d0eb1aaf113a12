//! The greatest common divisor with its coefficients.

use crate::render::math::Math;
use crate::render::report::{Report, words};
use crate::render::{Render, View, json};
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::fractions::BezoutProof;
use serde_json::{Value, json};

impl Render for BezoutProof {
    fn answer(&self, ring: &Ring, _: View) -> Value {
        let [gcd, u, v] = self.answer.each_ref().map(|element| json::element(ring, element));
        json!({ "gcd": gcd, "u": u, "v": v })
    }

    fn report<'a>(&'a self, ring: &'a Ring, _: View) -> Report<'a> {
        let ([a, b], [gcd, u, v]) = (&self.problem, &self.answer);
        let mut report = Report::new(words("gcd = u·a + v·b = ").math(Math::element(ring, gcd)));
        for (name, value) in [("a", a), ("b", b), ("u", u), ("v", v)] {
            report.line(words(format!("{name} = ")).math(Math::element(ring, value)));
        }
        report
    }
}
