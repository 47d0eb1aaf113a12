//! Polynomials over Z/m.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::{IntPoly, Residues};
use crate::progress;

/// A quotient with up to this many coefficients, as nearly all in Euclid's algorithm, is taken off one at a time.
const SHORT_QUOTIENT: usize = 3;

/// The ring (Z/m)[x]. Its elements are vectors of residues that do not end in zero. A divisor must have a unit as its
/// leading coefficient, so `gcd` and `inverse_mod` need m prime.
#[derive(Clone, Debug)]
pub(crate) struct ModPolys<R>(pub(crate) R);

type Poly<R> = Vec<<R as Residues>::Residue>;

impl<R: Residues> ModPolys<R> {
    pub(crate) fn trimmed(&self, mut poly: Poly<R>) -> Poly<R> {
        while poly.last().is_some_and(Zero::is_zero) {
            poly.pop();
        }
        poly
    }

    pub(crate) fn one(&self) -> Poly<R> {
        vec![One::one()]
    }

    pub(crate) fn x(&self) -> Poly<R> {
        vec![Zero::zero(), One::one()]
    }

    pub(crate) fn reduce(&self, poly: &IntPoly) -> Poly<R> {
        self.trimmed(poly.coefficients().iter().map(|c| self.0.reduce(c)).collect())
    }

    /// The representative with coefficients from 0 to m − 1.
    pub(crate) fn lift(&self, poly: &[R::Residue]) -> IntPoly {
        IntPoly::new(poly.iter().map(|c| self.0.lift(c)).collect())
    }

    /// The representative with coefficients nearest to zero.
    pub(crate) fn lift_balanced(&self, poly: &[R::Residue]) -> IntPoly {
        let modulus = self.0.modulus();
        let half = &modulus >> 1;
        IntPoly::new(poly.iter().map(|c| self.0.lift(c)).map(|c| if c > half { c - &modulus } else { c }).collect())
    }

    pub(crate) fn add(&self, a: &[R::Residue], b: &[R::Residue]) -> Poly<R> {
        self.combine(a, b, R::add)
    }

    pub(crate) fn sub(&self, a: &[R::Residue], b: &[R::Residue]) -> Poly<R> {
        self.combine(a, b, R::sub)
    }

    fn combine(
        &self,
        a: &[R::Residue],
        b: &[R::Residue],
        operation: impl Fn(&R, &R::Residue, &R::Residue) -> R::Residue,
    ) -> Poly<R> {
        let zero = Zero::zero();
        let coefficient = |k| operation(&self.0, a.get(k).unwrap_or(&zero), b.get(k).unwrap_or(&zero));
        self.trimmed((0..a.len().max(b.len())).map(coefficient).collect())
    }

    pub(crate) fn mul(&self, a: &[R::Residue], b: &[R::Residue]) -> Poly<R> {
        if a.is_empty() || b.is_empty() { Vec::new() } else { self.trimmed(self.0.convolve(a, b)) }
    }

    pub(crate) fn scaled(&self, poly: &[R::Residue], factor: &R::Residue) -> Poly<R> {
        self.trimmed(poly.iter().map(|c| self.0.mul(c, factor)).collect())
    }

    pub(crate) fn monic(&self, poly: &[R::Residue]) -> Poly<R> {
        poly.last().map_or_else(Vec::new, |leading| self.scaled(poly, &self.0.inverse(leading)))
    }

    pub(crate) fn derivative(&self, poly: &[R::Residue]) -> Poly<R> {
        self.trimmed(poly.iter().enumerate().skip(1).map(|(k, c)| self.0.mul(c, &self.0.reduce(&k.into()))).collect())
    }

    /// The first `length` coefficients of the power series a/b.
    fn series_quotient(&self, a: &[R::Residue], b: &[R::Residue], length: usize) -> Poly<R> {
        let head = |series: &[R::Residue], length: usize| series[..length.min(series.len())].to_vec();
        if self.0.convolves_fast(length.min(b.len()) / 2) {
            // One step of Newton's iteration, from the reciprocal to half the length.
            let half = length.div_ceil(2);
            let reciprocal = self.series_quotient(&self.one(), b, half);
            let mut low = self.mul(&head(a, half), &reciprocal);
            low.resize(half, Zero::zero());
            let error = head(&self.sub(a, &self.mul(&head(b, length), &low)), length);
            low.extend(self.mul(error.get(half..).unwrap_or_default(), &reciprocal));
            low.resize(length, Zero::zero());
            return low;
        }
        let (inverse, zero) = (self.0.inverse(&b[0]), R::Residue::zero());
        let mut backwards = vec![zero.clone(); length];
        for k in 0..length {
            let known = self.0.dot(&b[1..], &backwards[length - k..]);
            backwards[length - 1 - k] = self.0.mul(&self.0.sub(a.get(k).unwrap_or(&zero), &known), &inverse);
        }
        backwards.reverse();
        backwards
    }

    pub(crate) fn quotient(&self, a: &[R::Residue], divisor: &[R::Residue]) -> Poly<R> {
        let length = (a.len() + 1).saturating_sub(divisor.len());
        if length == 0 {
            return Vec::new();
        }
        let top = |poly: &[R::Residue]| poly.iter().rev().take(length).cloned().collect::<Vec<_>>();
        let mut quotient = self.series_quotient(&top(a), &top(divisor), length);
        quotient.reverse();
        quotient
    }

    /// `poly − quotient·other`.
    fn minus_product(&self, mut poly: Poly<R>, quotient: &[R::Residue], other: &[R::Residue]) -> Poly<R> {
        if quotient.len() > SHORT_QUOTIENT {
            return self.sub(&poly, &self.mul(quotient, other));
        }
        poly.resize(poly.len().max(quotient.len() + other.len()), Zero::zero());
        for (shift, factor) in quotient.iter().enumerate().filter(|(_, factor)| !factor.is_zero()) {
            self.0.subtract_multiple(&mut poly[shift..], factor, other);
        }
        self.trimmed(poly)
    }

    pub(crate) fn div_rem(&self, a: &[R::Residue], divisor: &[R::Residue]) -> (Poly<R>, Poly<R>) {
        let quotient = self.quotient(a, divisor);
        let Some(top) = quotient.len().checked_sub(1) else { return (quotient, a.to_vec()) };
        if top < SHORT_QUOTIENT || self.0.convolves_fast(quotient.len().min(divisor.len()) * 4) {
            let remainder = self.minus_product(a.to_vec(), &quotient, divisor);
            return (quotient, remainder);
        }
        let reversed: Poly<R> = quotient.iter().rev().cloned().collect();
        let product = |k: usize| self.0.dot(&divisor[k.saturating_sub(top)..], &reversed[top.saturating_sub(k)..]);
        let remainder = (0..divisor.len() - 1).map(|k| self.0.sub(&a[k], &product(k))).collect();
        (quotient, self.trimmed(remainder))
    }

    pub(crate) fn rem(&self, a: &[R::Residue], divisor: &[R::Residue]) -> Poly<R> {
        self.div_rem(a, divisor).1
    }

    pub(crate) fn mul_mod(&self, a: &[R::Residue], b: &[R::Residue], modulus: &[R::Residue]) -> Poly<R> {
        self.rem(&self.mul(a, b), modulus)
    }

    pub(crate) fn pow_mod(&self, base: &[R::Residue], exponent: &BigInt, modulus: &[R::Residue]) -> Poly<R> {
        (0..exponent.bits()).rev().fold(self.one(), |power, bit| {
            let square = self.mul_mod(&power, &power, modulus);
            if exponent.bit(bit) { self.mul_mod(&square, base, modulus) } else { square }
        })
    }

    /// The monic greatest common divisor.
    pub(crate) fn gcd(&self, a: &[R::Residue], b: &[R::Residue]) -> Poly<R> {
        let (mut a, mut b) = (a.to_vec(), b.to_vec());
        while !b.is_empty() {
            let remainder = self.rem(&a, &b);
            (a, b) = (b, remainder);
        }
        self.monic(&a)
    }

    /// The inverse of `a` modulo a polynomial of positive degree, if they are coprime.
    pub(crate) fn inverse_mod(&self, a: &[R::Residue], modulus: &[R::Residue]) -> Option<Poly<R>> {
        let (gcd, inverse) = self.gcd_with_factor(a, modulus);
        (gcd.len() == 1).then_some(inverse)
    }

    /// The monic gcd g of two nonzero polynomials, and the u and v of least degree with g = u·a + v·b.
    pub(crate) fn bezout(&self, a: &[R::Residue], b: &[R::Residue]) -> [Poly<R>; 3] {
        let (gcd, u) = self.gcd_with_factor(a, b);
        let v = self.quotient(&self.sub(&gcd, &self.mul(&u, a)), b);
        [gcd, u, v]
    }

    /// The monic gcd, and the factor that takes `a` to it modulo the nonzero `b`.
    fn gcd_with_factor(&self, a: &[R::Residue], b: &[R::Residue]) -> (Poly<R>, Poly<R>) {
        let (mut previous, mut current) = ((b.to_vec(), Vec::new()), (self.rem(a, b), self.one()));
        let _phase = progress::inner("running Euclid's algorithm");
        while !current.0.is_empty() {
            progress::step(b.len() - current.0.len(), b.len());
            let (quotient, remainder) = self.div_rem(&previous.0, &current.0);
            let factor = self.minus_product(previous.1, &quotient, &current.1);
            (previous, current) = (current, (remainder, factor));
        }
        let unit = self.0.inverse(&previous.0[previous.0.len() - 1]);
        (self.scaled(&previous.0, &unit), self.scaled(&previous.1, &unit))
    }

    pub(crate) fn is_square_free(&self, poly: &[R::Residue]) -> bool {
        self.gcd(poly, &self.derivative(poly)).len() == 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::modular::Field;
    use crate::arith::poly::BigResidues;

    fn division_recovers_its_parts<R: Residues>(ring: &ModPolys<R>) {
        let mut random = fastrand::Rng::with_seed(2);
        for (quotient, divisor) in [(0, 0), (0, 5), (7, 1), (20, 30), (301, 140), (130, 280)] {
            let mut monic = |degree| (0..degree).map(|_| ring.0.random(&mut random)).chain([One::one()]).collect();
            let (q, d): (Poly<R>, Poly<R>) = (monic(quotient), monic(divisor));
            let r = if divisor == 0 { Vec::new() } else { monic(divisor - 1) };
            assert_eq!(ring.div_rem(&ring.add(&ring.mul(&q, &d), &r), &d), (q, r));
        }
    }

    #[test]
    fn division_undoes_multiplication() {
        for modulus in [2, 65_521, 4_294_967_291] {
            division_recovers_its_parts(&ModPolys(Field::new(modulus)));
        }
        division_recovers_its_parts(&ModPolys(BigResidues(BigInt::from(3).pow(50))));
    }
}
