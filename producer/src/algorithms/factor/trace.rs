//! The trace witness of irreducibility (SPEC section F).
//!
//! It needs a polynomial y whose traces over the r local factors are all near M/r modulo M. We take y = c·z for a
//! random z, and find the integer c as a closest vector. This succeeds once the traces of z obey no integer relation
//! but the one that their sum does, and for a general z of full degree the normal basis theorem sees to that.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};
use rayon::prelude::*;

use super::degrees::LocalFactors;
use super::{float_lll, hensel};
use crate::arith::poly::{IntPoly, Residues};

/// The degree of the first z. A low one often serves, and keeps M short.
const FIRST_DEGREE: usize = 12;
const ATTEMPTS: usize = 8;
/// The most bits by which c may grow in one reduction.
const STEP_BITS: usize = 20;
/// A lattice vector this short shows a relation among the traces.
const COLLAPSED: f64 = 1e-10;

pub(crate) struct Trace {
    pub(crate) prime: u32,
    /// M is the prime to this power.
    pub(crate) exponent: u32,
    /// The local factors modulo M.
    pub(crate) lifts: Vec<IntPoly>,
    /// Each root's absolute value is below 2 to this power.
    pub(crate) radius_bits: u64,
    pub(crate) y: IntPoly,
}

/// `irreducible` is primitive, and has two or more local factors.
pub(super) fn find(irreducible: &IntPoly, local: &LocalFactors) -> Option<Trace> {
    let (count, radius_bits) = (local.factors.len(), root_bits(irreducible));
    let radius = BigInt::one() << radius_bits;
    let mut random = fastrand::Rng::with_seed(0);
    let mut degree = FIRST_DEGREE;
    // Each trace takes log r bits to place, and the reduction loses some more.
    let mut multiplier_bits = count * (count.ilog2() as usize + 1) + count * count / 28 + STEP_BITS;
    for attempt in 0..ATTEMPTS {
        degree = degree.min(irreducible.degree() - 1);
        let z = IntPoly::new((0..=degree).map(|_| random.u64(1..=16 << (2 * attempt)).into()).collect());
        let scale = irreducible.leading().pow(degree as u32);
        let margin = z.value_at(&radius) * &scale * (32 * count * irreducible.degree());
        let bits = margin.bits() as usize + multiplier_bits;
        let exponent = (bits as f64 / f64::from(local.prime).log2()).ceil() as u32;
        let ring = hensel::residues_modulo(local.prime, exponent);
        let lifts = hensel::lift(irreducible, &local.factors, local.prime, exponent);
        let scaled = ring.reduce(&z.scaled(&scale));
        let trace = |lift: &IntPoly| {
            let g = lift.coefficients();
            let product = ring.mul_mod(&ring.rem(&scaled, g), &ring.derivative(g), g);
            product.get(lift.degree() - 1).cloned().unwrap_or_default()
        };
        let traces: Vec<BigInt> = lifts.par_iter().map(trace).collect();
        match Search::new(&traces, &ring.0.modulus(), multiplier_bits).run() {
            Ok(multiplier) => {
                return Some(Trace { prime: local.prime, exponent, lifts, radius_bits, y: z.scaled(&multiplier) });
            }
            Err(Failure::Relation) => degree *= 4,
            Err(Failure::Precision) => multiplier_bits += multiplier_bits / 2,
        }
    }
    None
}

/// The least b for which the leading term outweighs all others together at 2^b.
fn root_bits(poly: &IntPoly) -> u64 {
    let (degree, leading) = (poly.degree() as u64, poly.leading());
    let lower = || (0..degree).zip(poly.coefficients());
    let mut bits = lower().map(|(k, c)| c.bits().saturating_sub(leading.bits() + 1) / (degree - k)).max().unwrap_or(0);
    while lower().map(|(k, c)| c.abs() << (bits * k)).sum::<BigInt>() >= leading << (bits * degree) {
        bits += 1;
    }
    bits
}

enum Failure {
    Relation,
    Precision,
}

/// The point c·(the traces)/M, plus a vector of integers.
#[derive(Clone)]
struct Point {
    multiplier: BigInt,
    position: Vec<f64>,
}

/// A basis of the lattice of all points, in which c weighs less with each round.
struct Search {
    /// The traces over M, as their words after the point, from the highest down.
    fractions: Vec<Vec<u64>>,
    multiplier_bits: usize,
    /// The basis, and last a point from whose position the target (1/r, …, 1/r) has been taken.
    points: Vec<Point>,
}

impl Search {
    fn new(traces: &[BigInt], modulus: &BigInt, multiplier_bits: usize) -> Self {
        let (count, words) = (traces.len(), multiplier_bits / 64 + 6);
        let fraction = |trace: &BigInt| {
            let mut digits = ((trace << (64 * words)) / modulus).magnitude().to_u64_digits();
            digits.resize(words, 0);
            digits.into_iter().rev().collect()
        };
        let fractions = traces.iter().map(fraction).collect();
        let unit = |i| Point { multiplier: BigInt::ZERO, position: (0..count).map(|j| f64::from(i == j)).collect() };
        let points = (0..count).map(unit).collect();
        let mut search = Self { fractions, multiplier_bits, points };
        let origin = vec![0.0; count];
        search.points.push(search.point_near(BigInt::one(), &origin, 0.0));
        search.points.push(search.point_near(BigInt::ZERO, &origin, 1.0 / count as f64));
        search
    }

    /// A c below 2^`multiplier_bits` that puts each trace above M/16r, with the sum M but for the whole trace.
    fn run(mut self) -> Result<BigInt, Failure> {
        let count = self.fractions.len();
        for weight_bits in (0..self.multiplier_bits + STEP_BITS).step_by(STEP_BITS.min(2 * count)) {
            self.reduce(weight_bits).ok_or(Failure::Relation)?;
            let Point { multiplier, position } = &self.points[count + 1];
            if position.iter().all(|error| error * count as f64 > -0.9) && position.iter().sum::<f64>() < 0.5 {
                let fits = multiplier.bits() as usize <= self.multiplier_bits;
                return fits.then(|| multiplier.clone()).ok_or(Failure::Precision);
            }
            if self.points[0].position.iter().all(|entry| entry.abs() < COLLAPSED) {
                return Err(Failure::Relation);
            }
        }
        Err(Failure::Precision)
    }

    fn reduce(&mut self, weight_bits: usize) -> Option<()> {
        let count = self.fractions.len();
        let row = |point: &Point| {
            let weighted = ((&point.multiplier << 64u8) >> weight_bits).to_f64()? / 2f64.powi(64);
            Some([&point.position[..], &[weighted]].concat())
        };
        let change = float_lll::reducing_matrix(self.points.iter().map(row).collect::<Option<_>>()?, count + 1)?;
        let combine = |multiples: &Vec<i64>| {
            let (mut multiplier, mut guess) = (BigInt::ZERO, vec![0.0; count]);
            for (&multiple, point) in multiples.iter().zip(&self.points).filter(|(multiple, _)| **multiple != 0) {
                multiplier += &point.multiplier * multiple;
                float_lll::subtract(&mut guess, -multiple as f64, &point.position);
            }
            self.point_near(multiplier, &guess, multiples[count + 1] as f64 / count as f64)
        };
        self.points = change.par_iter().map(combine).collect();
        Some(())
    }

    /// The point for this c whose position, less `offset` in each coordinate, is nearest to the guess.
    fn point_near(&self, multiplier: BigInt, guess: &[f64], offset: f64) -> Point {
        let digits = multiplier.magnitude().to_u64_digits();
        let coordinate = |(fraction, guess): (&Vec<u64>, &f64)| {
            let size = fractional_part(&digits, fraction);
            let word = if multiplier.is_negative() { size.wrapping_neg() } else { size };
            let exact = word.cast_signed() as f64 / 2f64.powi(64) - offset;
            exact + (guess - exact).round()
        };
        let position = self.fractions.iter().zip(guess).map(coordinate).collect();
        Point { multiplier, position }
    }
}

/// The first word after the point in the product of an integer, from its lowest word up, and a fraction.
///
/// Each word of the integer meets three of the fraction there. The higher ones give integers, and the lower too little.
fn fractional_part(integer: &[u64], fraction: &[u64]) -> u64 {
    let add = |sum: u128, (digit, window): (&u64, &[u64])| {
        let times = |k: usize| u128::from(*digit) * u128::from(window[k]);
        sum.wrapping_add(times(0) << 64).wrapping_add(times(1)).wrapping_add(times(2) >> 64)
    };
    (integer.iter().zip(fraction.windows(3)).fold(0, add) >> 64) as u64
}
