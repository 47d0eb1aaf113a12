//! Foreseeing that Euclid's algorithm over Q or a number field will take too long, because its numbers swell.
//!
//! Hadamard's bound is near the truth for most polynomials, but far above it for sparse, cyclotomic and orthogonal
//! ones. So it is asked only once the numbers have been seen to swell.

use super::IntPoly;
use crate::allowance::{afford, stop};
use crate::progress;

/// Word operations on swollen numbers that are always allowed.
const TRIAL_WORK: f64 = 2e7;
/// A single division of this many word operations is not waited for.
const LONG_DIVISION_WORK: f64 = 1e10;
/// Roots of unity make numbers at most this many times longer than the input's, at any degree that it may have.
const TAME_GROWTH: u64 = 32;
/// Lowest terms cost this many times the square of a number's words.
const GCD_PRICE: f64 = 64.0;
/// The Mahler measure is estimated up to this degree and this many bits, beside a far higher degree.
const MOST_MEASURED: usize = 200;
/// Each squaring of the roots halves the error of that estimate.
const SQUARINGS: u32 = 6;

/// What the bound needs to know of a polynomial.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub degree: usize,
    pub terms: usize,
    /// Of its longest number.
    pub bits: u64,
}

impl Extent {
    fn norm_bits(self) -> f64 {
        self.bits as f64 + (self.terms.max(1) as f64).log2() / 2.0
    }
}

pub(crate) struct Swell {
    field: &'static str,
    degree: usize,
    tame_bits: u64,
    /// The bound on the resultant's length, and so on that of each number on the way.
    last_words: f64,
    work: f64,
}

impl Swell {
    pub(crate) fn new(field: &'static str, a: Extent, b: Extent) -> Self {
        let last_words = (a.norm_bits() * b.degree as f64 + b.norm_bits() * a.degree as f64) / 64.0;
        let tame_bits = TAME_GROWTH * a.bits.max(b.bits) + 64;
        Self { field, degree: a.degree.max(b.degree), tame_bits, last_words, work: 0.0 }
    }

    /// A short polynomial with long coefficients may still have small roots, and then the resultant is short.
    pub(crate) fn of_integers(a: &IntPoly, b: &IntPoly) -> Self {
        let mut swell = Self::new("Q", a.extent(), b.extent());
        let (short, long) = if a.degree() < b.degree() { (a, b) } else { (b, a) };
        if short.degree().max(short.bits() as usize) <= MOST_MEASURED && long.degree() > 5 * MOST_MEASURED {
            let bits = measure_bits(short) * long.degree() as f64 + long.extent().norm_bits() * short.degree() as f64;
            // The numbers on the way can be longer than the resultant.
            swell.last_words = swell.last_words.min(2.0 * bits / 64.0);
        }
        swell
    }

    /// Notes work on numbers of this length, with a divisor of this degree.
    pub(crate) fn watch(&mut self, work: f64, bits: u64, divisor_degree: usize) {
        progress::poll();
        if bits > self.tame_bits {
            self.work += work;
            if self.work > TRIAL_WORK {
                self.demand_time(divisor_degree);
            }
        }
    }

    /// The same for fractions, each of which is kept in lowest terms.
    pub(crate) fn watch_fractions(&mut self, Extent { terms, bits, .. }: Extent, divisor_degree: usize) {
        self.watch(GCD_PRICE * terms as f64 * (bits as f64 / 64.0 + 4.0).powi(2), bits, divisor_degree);
    }

    pub(crate) fn before_division(&self, degree: usize, divisor: Extent) {
        let products = (degree + 1).saturating_sub(divisor.degree) * divisor.terms;
        if products as f64 * (divisor.bits as f64 / 64.0).powi(2) > LONG_DIVISION_WORK {
            self.demand_time(divisor.degree);
        }
    }

    fn demand_time(&self, steps_left: usize) {
        let operations = self.degree as f64 * (steps_left as f64 / 3.0 + GCD_PRICE) * self.last_words.powi(2);
        let task = format_args!("Euclid's algorithm over {} at degree {}", self.field, self.degree);
        afford(task, operations).unwrap_or_else(stop)
    }
}

/// A bound on the bits of the leading coefficient times the roots outside the unit circle, by Graeffe's method.
fn measure_bits(poly: &IntPoly) -> f64 {
    let with_roots_squared = |poly: IntPoly, _| {
        let product = &poly * &poly.with_roots_scaled(&(-1).into(), &1.into());
        IntPoly::new(product.coefficients().iter().step_by(2).cloned().collect())
    };
    (0..SQUARINGS).fold(poly.clone(), with_roots_squared).extent().norm_bits() / f64::from(1 << SQUARINGS)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_measure_counts_only_the_large_roots() {
        let poly = &IntPoly::from_small(&[1, 1, 1]).pow(10) * &IntPoly::from_small(&[-8, 1]);
        assert!((3.0..3.5).contains(&measure_bits(&poly)));
    }
}
