//! Van Hoeij's method: which local factors belong together is a short vector in a lattice.
//!
//! The map g → f·g′/g turns products into sums, and has small coefficients when g is a true factor of f. Each
//! coefficient gives the lattice one more column. The lattice always holds the 0-1 vector of every true factor.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use crate::algorithms::lll;
use crate::arith::poly::{BigResidues, IntPoly, ModPolys};

/// A column with fewer bits of information than this, beyond its rounding error, is not worth a reduction.
const LEAST_GAIN: u64 = 8;

/// Bounds, in bits, on the coefficients of f·g′/g for every factor g of f, the leading one left out.
pub(super) fn coefficient_bounds(poly: &IntPoly) -> Vec<u64> {
    // For a root α, coefficient j of f/(x − α) is the sum of a_k·α^(k−j−1) over k > j, and minus that over k ≤ j. In
    // one of the two sums every term is below the Newton polygon at j + 1. There are n terms and n roots at most.
    let slack = 2 * (u64::from(poly.degree().max(1).ilog2()) + 1) + 1;
    let heights = poly.newton_polygon();
    (1..poly.degree()).map(|degree| heights[degree].ceil() as u64 + slack).collect()
}

/// Yields partitions of the local factors. No true factor cuts through a class, so a class whose product divides the
/// polynomial is an irreducible factor.
pub(super) struct Knapsack {
    modulus: BigInt,
    /// f·g′/g for each local factor g.
    sums: Vec<IntPoly>,
    /// The unused coefficients, as (bits of information, degree), the best last.
    unused: Vec<(u64, usize)>,
    column_bits: u64,
    /// The weight of the first columns, which hold the combination. It balances them against the rounding errors.
    weight: usize,
    rows: Vec<Vec<BigInt>>,
}

impl Knapsack {
    pub(super) fn new(ring: &ModPolys<BigResidues>, poly: &IntPoly, lifted: &[IntPoly], column_bits: u64) -> Self {
        let (image, modulus, count) = (ring.reduce(poly), ring.0.0.clone(), lifted.len());
        let sum = |g: &[BigInt]| IntPoly::new(ring.mul(&ring.quotient(&image, g), &ring.derivative(g)));
        let information = coefficient_bounds(poly).into_iter().map(|bound| (modulus.bits() - 1).saturating_sub(bound));
        let mut unused: Vec<(u64, usize)> = information.zip(0..).collect();
        unused.sort_unstable();
        let weight = count.isqrt();
        let row = |i| (0..count).map(|j| BigInt::from(if i == j { weight } else { 0 })).collect();
        let sums = lifted.iter().map(|factor| sum(factor.coefficients())).collect();
        Self { modulus, sums, unused, column_bits, weight, rows: (0..count).map(row).collect() }
    }

    /// In a true factor's vector, no entry of an added column exceeds this: a half for each rounding, and the sum.
    fn rounding_error(&self) -> usize {
        self.sums.len() / 2 + 2
    }

    /// Adds the leading `bits` of one coefficient and reduces, unless the rows are short in that column already.
    fn add_column(&mut self, degree: usize, bits: u64) -> Option<()> {
        let (wrap, half) = (BigInt::one() << bits, (BigInt::one() << bits) >> 1u8);
        let leading = |sum: &IntPoly| ((sum.coefficient(degree) << bits) + (&self.modulus >> 1u8)) / &self.modulus;
        let data: Vec<BigInt> = self.sums.iter().map(leading).collect();
        let entry = |row: &Vec<BigInt>| {
            let total = row.iter().zip(&data).map(|(a, b)| a * b).sum::<BigInt>() / self.weight;
            (total + &half).mod_floor(&wrap) - &half
        };
        let column: Vec<BigInt> = self.rows.iter().map(entry).collect();
        if column.iter().all(|entry| entry.bits() < u64::from(self.rounding_error().ilog2()) + LEAST_GAIN) {
            return None;
        }
        let width = self.rows.first()?.len();
        let mut rows = vec![std::iter::repeat_n(BigInt::ZERO, width).chain([wrap]).collect()];
        rows.extend(self.rows.iter().zip(column).map(|(row, entry)| row.iter().cloned().chain([entry]).collect()));
        let count = self.sums.len();
        let longest = count * self.weight.pow(2) + (width + 1 - count) * self.rounding_error().pow(2);
        self.rows = lll::reduce(rows)?.rows_for_vectors_within(&longest.into());
        Some(())
    }

    /// The local factors that no row tells apart.
    fn classes(&self) -> Vec<Vec<usize>> {
        let mut classes: BTreeMap<Vec<&BigInt>, Vec<usize>> = BTreeMap::new();
        for index in 0..self.sums.len() {
            classes.entry(self.rows.iter().map(|row| &row[index]).collect()).or_default().push(index);
        }
        classes.into_values().collect()
    }
}

impl Iterator for Knapsack {
    type Item = Vec<Vec<usize>>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let (information, degree) = self.unused.pop()?;
            if self.add_column(degree, information.min(self.column_bits)).is_some() {
                let classes = self.classes();
                if classes.len() <= self.rows.len() {
                    return Some(classes);
                }
            }
        }
    }
}
