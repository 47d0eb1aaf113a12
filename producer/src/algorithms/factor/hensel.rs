//! Hensel lifting of a factorisation from a prime to a power of it.

use crate::progress;
use num_bigint::BigInt;

use crate::arith::modular::Field;
use crate::arith::poly::{BigResidues, IntPoly, ModPolys};

/// The monic factors of `poly` modulo prime^exponent that reduce to the given monic, pairwise coprime ones.
pub(super) fn lift(poly: &IntPoly, factors: &[IntPoly], prime: u32, exponent: u32) -> Vec<IntPoly> {
    let ring = residues_modulo(prime, exponent);
    let _phase = progress::inner("lifting factors");
    lift_monic(ring.lift(&ring.monic(&ring.reduce(poly))), factors, prime, exponent)
}

fn lift_monic(product: IntPoly, factors: &[IntPoly], prime: u32, exponent: u32) -> Vec<IntPoly> {
    progress::poll();
    if factors.len() <= 1 {
        return vec![product];
    }
    let (left, right) = factors.split_at(balanced_split(factors));
    let (g, h) = lift_pair(&product, left, right, prime, exponent);
    let (mut lifted, others) =
        rayon::join(|| lift_monic(g, left, prime, exponent), || lift_monic(h, right, prime, exponent));
    lifted.extend(others);
    lifted
}

pub(super) fn residues_modulo(prime: u32, exponent: u32) -> ModPolys<BigResidues> {
    ModPolys(BigResidues(BigInt::from(prime).pow(exponent)))
}

/// Where to cut two or more factors so that the halves have similar degrees.
fn balanced_split(factors: &[IntPoly]) -> usize {
    let degree = |part: &[IntPoly]| part.iter().map(IntPoly::degree).sum::<usize>();
    (1..factors.len()).min_by_key(|&cut| degree(&factors[..cut]).abs_diff(degree(&factors[cut..]))).unwrap_or(1)
}

/// Newton's iteration on product = g·h, carrying s = 1/h modulo g and t = 1/g modulo h.
fn lift_pair(product: &IntPoly, left: &[IntPoly], right: &[IntPoly], prime: u32, exponent: u32) -> (IntPoly, IntPoly) {
    let field = ModPolys(Field::new(prime));
    let multiply = |part: &[IntPoly]| part.iter().fold(field.one(), |all, f| field.mul(&all, &field.reduce(f)));
    let (g, h) = (multiply(left), multiply(right));
    let inverse = |a, modulus| field.lift(&field.inverse_mod(a, modulus).unwrap_or_default());
    let (mut s, mut t) = (inverse(&h, &g), inverse(&g, &h));
    let (mut g, mut h) = (field.lift(&g), field.lift(&h));
    let mut known = 1;
    for halvings in (0..exponent.next_power_of_two().ilog2()).rev() {
        let target = exponent.div_ceil(1 << halvings);
        let step = Step { known: BigInt::from(prime).pow(known), gained: residues_modulo(prime, target - known) };
        let error = step.new_digits(&(product - &(&g * &h)));
        (g, h) = rayon::join(|| &g + &step.correction(&error, &s, &g), || &h + &step.correction(&error, &t, &h));
        if halvings > 0 {
            let error = step.new_digits(&(&IntPoly::one() - &(&(&s * &h) + &(&t * &g))));
            (s, t) = rayon::join(|| &s + &step.correction(&error, &s, &g), || &t + &step.correction(&error, &t, &h));
        }
        known = target;
    }
    (g, h)
}

/// One step works only on the digits that it gains.
struct Step {
    known: BigInt,
    gained: ModPolys<BigResidues>,
}

impl Step {
    fn new_digits(&self, error: &IntPoly) -> Vec<BigInt> {
        self.gained.reduce(&IntPoly::new(error.coefficients().iter().map(|c| c / &self.known).collect()))
    }

    fn correction(&self, error: &[BigInt], inverse: &IntPoly, factor: &IntPoly) -> IntPoly {
        let (ring, factor) = (&self.gained, self.gained.reduce(factor));
        IntPoly::new(ring.mul_mod(&ring.rem(error, &factor), &ring.reduce(inverse), &factor)).scaled(&self.known)
    }
}
