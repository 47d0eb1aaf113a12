//! The coefficients of modular polynomials: a word-sized prime field, or Z/m of any size.

use std::fmt::Debug;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::kronecker;
use crate::arith::integer::inverse_modulo;
use crate::arith::modular::Field;

/// Arithmetic in Z/m, on residues from 0 to m − 1.
pub(crate) trait Residues: Clone {
    type Residue: Clone + Debug + Ord + Zero + One;

    fn modulus(&self) -> BigInt;
    fn reduce(&self, value: &BigInt) -> Self::Residue;
    fn lift(&self, residue: &Self::Residue) -> BigInt;
    fn add(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
    fn sub(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
    fn mul(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
    /// The inverse of a unit.
    fn inverse(&self, unit: &Self::Residue) -> Self::Residue;
    /// The sum of products, as far as the shorter slice goes. It takes one reduction in all.
    fn dot(&self, a: &[Self::Residue], b: &[Self::Residue]) -> Self::Residue;
    /// `target −= factor·source`, as far as the shorter slice goes.
    fn subtract_multiple(&self, target: &mut [Self::Residue], factor: &Self::Residue, source: &[Self::Residue]);
    fn random(&self, random: &mut fastrand::Rng) -> Self::Residue;
    /// The coefficients of the product of two nonzero polynomials.
    fn convolve(&self, a: &[Self::Residue], b: &[Self::Residue]) -> Vec<Self::Residue>;
    /// Whether `convolve` beats the quadratic method severalfold on this many coefficients.
    fn convolves_fast(&self, length: usize) -> bool;
}

impl Residues for Field {
    type Residue = u32;

    fn modulus(&self) -> BigInt {
        self.prime().into()
    }

    fn reduce(&self, value: &BigInt) -> u32 {
        self.residue(value)
    }

    fn lift(&self, residue: &u32) -> BigInt {
        (*residue).into()
    }

    fn add(&self, a: &u32, b: &u32) -> u32 {
        Field::add(*self, *a, *b)
    }

    fn sub(&self, a: &u32, b: &u32) -> u32 {
        Field::sub(*self, *a, *b)
    }

    fn mul(&self, a: &u32, b: &u32) -> u32 {
        Field::mul(*self, *a, *b)
    }

    fn inverse(&self, unit: &u32) -> u32 {
        self.inv(*unit)
    }

    fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        let reduce = |value: u64| Field::reduce(*self, value);
        let products = a.iter().zip(b).map(|(&x, &y)| u64::from(x) * u64::from(y));
        if self.prime() < 1 << 16 {
            return reduce(products.sum());
        }
        let (high, low) = products.fold((0, 0), |(high, low), p| (high + (p >> 32), low + (p & 0xffff_ffff)));
        Field::add(*self, reduce(u64::from(reduce(high)) << 32), reduce(low))
    }

    fn subtract_multiple(&self, target: &mut [u32], factor: &u32, source: &[u32]) {
        self.add_scaled(target, self.neg(*factor), source);
    }

    fn random(&self, random: &mut fastrand::Rng) -> u32 {
        random.u32(..self.prime())
    }

    fn convolve(&self, a: &[u32], b: &[u32]) -> Vec<u32> {
        let reversed: Vec<u32> = b.iter().rev().copied().collect();
        let top = b.len() - 1;
        (0..a.len() + top).map(|k| self.dot(&a[k.saturating_sub(top)..], &reversed[top.saturating_sub(k)..])).collect()
    }

    fn convolves_fast(&self, _: usize) -> bool {
        false
    }
}

/// Z/m for any m ≥ 2.
#[derive(Clone, Debug)]
pub(crate) struct BigResidues(pub(crate) BigInt);

impl Residues for BigResidues {
    type Residue = BigInt;

    fn modulus(&self) -> BigInt {
        self.0.clone()
    }

    fn reduce(&self, value: &BigInt) -> BigInt {
        value.mod_floor(&self.0)
    }

    fn lift(&self, residue: &BigInt) -> BigInt {
        residue.clone()
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        let sum = a + b;
        if sum >= self.0 { sum - &self.0 } else { sum }
    }

    fn sub(&self, a: &BigInt, b: &BigInt) -> BigInt {
        let difference = a - b;
        if difference.is_negative() { difference + &self.0 } else { difference }
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a * b % &self.0
    }

    fn inverse(&self, unit: &BigInt) -> BigInt {
        if unit.is_one() { unit.clone() } else { inverse_modulo(unit, &self.0).unwrap_or_default() }
    }

    fn dot(&self, a: &[BigInt], b: &[BigInt]) -> BigInt {
        a.iter().zip(b).map(|(x, y)| x * y).sum::<BigInt>() % &self.0
    }

    fn subtract_multiple(&self, target: &mut [BigInt], factor: &BigInt, source: &[BigInt]) {
        for (entry, term) in target.iter_mut().zip(source).filter(|(_, term)| !term.is_zero()) {
            *entry = (&*entry - factor * term).mod_floor(&self.0);
        }
    }

    fn random(&self, random: &mut fastrand::Rng) -> BigInt {
        let digits = (0..self.0.bits() / 32 + 2).map(|_| random.u32(..)).collect();
        BigInt::new(Sign::Plus, digits) % &self.0
    }

    fn convolve(&self, a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
        kronecker::product(a, b).into_iter().map(|c| c % &self.0).collect()
    }

    fn convolves_fast(&self, length: usize) -> bool {
        length >= 64
    }
}
