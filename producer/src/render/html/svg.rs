//! A square drawing with a caption.

use super::{escape, formula};
use num_bigint::BigInt;
use num_traits::ToPrimitive;

/// The side of a drawing, in its own units.
pub(super) const SIDE: f64 = 280.0;

#[derive(Default)]
pub(super) struct Drawing(String);

impl Drawing {
    pub(super) fn circle(&mut self, class: &str, (x, y): (f64, f64), radius: f64) {
        self.0 += &format!("<circle class=\"{class}\" cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\"/>\n");
    }

    pub(super) fn square(&mut self, class: &str, corner: f64, side: f64) {
        self.0 += &format!(
            "<rect class=\"{class}\" x=\"{corner:.2}\" y=\"{corner:.2}\" width=\"{side:.2}\" height=\"{side:.2}\"/>\n"
        );
    }

    pub(super) fn path(&mut self, class: &str, points: impl IntoIterator<Item = (f64, f64)>) {
        let points: Vec<String> = points.into_iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        self.0 += &format!("<polyline class=\"{class}\" points=\"{}\"/>\n", points.join(" "));
    }

    /// `anchor` is `start`, `middle` or `end`.
    pub(super) fn label(&mut self, (x, y): (f64, f64), anchor: &str, text: &str) {
        self.0 += &format!("<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{}</text>\n", escape(text));
    }

    pub(super) fn figure(self, caption: &str) -> String {
        let (label, caption, shapes) = (escape(caption), formula(caption), self.0);
        let svg = format!("<svg viewBox=\"0 0 {SIDE} {SIDE}\" role=\"img\" aria-label=\"{label}\">\n{shapes}</svg>");
        format!("<figure>{svg}<figcaption>{caption}</figcaption></figure>\n")
    }
}

/// The decimal logarithm of the magnitude, also of numbers beyond the range of `f64`. It is −∞ for 0.
pub(super) fn log10(value: &BigInt) -> f64 {
    let dropped = value.bits().saturating_sub(64);
    (value.magnitude() >> dropped).to_f64().unwrap_or_default().log10() + dropped as f64 * std::f64::consts::LOG10_2
}

/// The number with this logarithm, to three digits.
pub(super) fn rounded(logarithm: f64) -> String {
    let trimmed =
        |text: String| if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').into() } else { text };
    let exponent = (logarithm + 1e-9).floor();
    if (-3.0..5.0).contains(&exponent) {
        trimmed(format!("{:.*}", (2.0 - exponent).max(0.0) as usize, 10_f64.powf(logarithm)))
    } else {
        format!("{}e{exponent}", trimmed(format!("{:.1}", 10_f64.powf(logarithm - exponent))))
    }
}
