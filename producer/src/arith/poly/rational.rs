//! Polynomials over Q, as integer polynomials over one denominator.

use std::ops::{Add, Mul, Neg, Sub};

use lincert_kernel::element::Element;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::{Extent, IntPoly, Swell};
use crate::arith::convert::{cleared, common_denominator};
use crate::arith::integer::gcd;
use crate::arith::ring::fraction;
use crate::progress;

/// In lowest terms, with a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct RatPoly {
    numerator: IntPoly,
    denominator: BigInt,
}

impl RatPoly {
    /// The denominator must not be zero.
    pub(crate) fn new(numerator: IntPoly, denominator: BigInt) -> Self {
        let mut common = denominator.abs();
        // After a long division the powers of a factor rise or fall with the degree, so one end has the fewest.
        for coefficient in numerator.coefficients().last().into_iter().chain(numerator.coefficients()) {
            if common.is_one() {
                break;
            }
            common = gcd(&common, coefficient);
        }
        if denominator.is_negative() {
            common = -common;
        }
        if common.is_one() {
            return Self { numerator, denominator };
        }
        let numerator = IntPoly::new(numerator.coefficients().iter().map(|c| c / &common).collect());
        Self { numerator, denominator: denominator / common }
    }

    pub(crate) fn zero() -> Self {
        IntPoly::default().into()
    }

    pub(crate) fn one() -> Self {
        IntPoly::one().into()
    }

    pub(crate) fn coefficient(&self, degree: usize) -> Element {
        fraction(self.numerator.coefficient(degree).clone(), self.denominator.clone())
    }

    pub(crate) fn to_element(&self) -> Element {
        Element::polynomial((0..=self.degree()).map(|degree| self.coefficient(degree)).collect())
    }

    pub(crate) fn numerator(&self) -> &IntPoly {
        &self.numerator
    }

    pub(crate) fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub(crate) fn degree(&self) -> usize {
        self.numerator.degree()
    }

    pub(crate) fn scaled(&self, numerator: &BigInt, denominator: &BigInt) -> Self {
        Self::new(self.numerator.scaled(numerator), &self.denominator * denominator)
    }

    /// The terms with degrees in the range, moved down to start at degree 0.
    pub(crate) fn slice(&self, degrees: std::ops::Range<usize>) -> Self {
        let coefficients = degrees.map(|degree| self.numerator.coefficient(degree).clone());
        Self::new(IntPoly::new(coefficients.collect()), self.denominator.clone())
    }

    /// The divisor must not be zero.
    pub(crate) fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        self.div_rem_watched(divisor, |_, _| progress::poll())
    }

    fn div_rem_watched(&self, divisor: &Self, watch: impl FnMut(f64, u64)) -> (Self, Self) {
        if self.degree() < divisor.degree() {
            return (Self::zero(), self.clone());
        }
        let (quotient, remainder, scale) = self.numerator.pseudo_division(&divisor.numerator, watch);
        let denominator = scale * &self.denominator;
        (Self::new(quotient.scaled(&divisor.denominator), denominator.clone()), Self::new(remainder, denominator))
    }

    pub(crate) fn rem(&self, divisor: &Self) -> Self {
        if self.degree() < divisor.degree() {
            return self.clone();
        }
        let (_, remainder, scale) = self.numerator.pseudo_division(&divisor.numerator, |_, _| progress::poll());
        Self::new(remainder, scale * &self.denominator)
    }

    /// The monic gcd g of two nonzero polynomials, and the u and v of least degree with g = u·self + v·other.
    pub(crate) fn bezout(&self, other: &Self) -> [Self; 3] {
        let common = self.numerator.gcd_with_cofactors(&other.numerator).0;
        let gcd = Self::new(common.clone(), common.leading().clone());
        let modulus = other.div_rem(&gcd).0;
        let u = if modulus.degree() == 0 { Self::zero() } else { self.div_rem(&gcd).0.inverse_mod(&modulus) };
        let v = (&gcd - &(&u * self)).div_rem(other).0;
        [gcd, u, v]
    }

    /// The inverse modulo a polynomial of positive degree; zero if they share a factor.
    pub(crate) fn inverse_mod(&self, modulus: &Self) -> Self {
        // Remainders are kept primitive, which holds them to the size of subresultants.
        let normalised = |remainder: Self, cofactor: Self| {
            let content = remainder.numerator.content().max(BigInt::one());
            let rescale = |poly: &Self| poly.scaled(&remainder.denominator, &content);
            (rescale(&remainder), rescale(&cofactor))
        };
        let mut swell = Swell::of_integers(&self.numerator, &modulus.numerator);
        let divide = |swell: &mut Swell, poly: &Self, divisor: &Self| {
            swell.before_division(poly.degree(), divisor.numerator.extent());
            let (quotient, rest) =
                poly.div_rem_watched(divisor, |work, bits| swell.watch(work, bits, divisor.degree()));
            swell.watch(quotient.numerator.product_work(), quotient.numerator.bits(), divisor.degree());
            (quotient, rest)
        };
        let first = divide(&mut swell, self, modulus).1;
        let (mut previous, mut current) = ((modulus.clone(), Self::zero()), normalised(first, Self::one()));
        let _phase = progress::inner("running Euclid's algorithm");
        while current.0.degree() > 0 {
            progress::step(modulus.degree() - current.0.degree(), modulus.degree());
            for poly in [&current.0.numerator, &current.1.numerator] {
                swell.watch(poly.product_work(), poly.bits(), current.0.degree());
            }
            let (quotient, remainder) = divide(&mut swell, &previous.0, &current.0);
            let next = normalised(remainder, &previous.1 - &(&quotient * &current.1));
            (previous, current) = (current, next);
        }
        // The last remainder is 1, −1 or 0.
        &current.1 * &current.0
    }
}

impl IntPoly {
    pub(super) fn extent(&self) -> Extent {
        let terms = self.coefficients().iter().filter(|c| !c.is_zero()).count();
        Extent { degree: self.degree(), terms, bits: self.bits() }
    }

    /// The word operations in multiplying each coefficient by a number as long.
    fn product_work(&self) -> f64 {
        self.coefficients().iter().map(|c| (c.bits() as f64 / 64.0 + 4.0).powi(2)).sum()
    }

    /// The q, r and s with s·self = q·divisor + r and r of lower degree than the divisor, which is no higher than this
    /// one's. `watch` is told the work for each coefficient of q, and by how many bits that has grown.
    ///
    /// s grows only where a coefficient needs it, which is seldom if the division is sparse or exact.
    fn pseudo_division(&self, divisor: &Self, mut watch: impl FnMut(f64, u64)) -> (Self, Self, BigInt) {
        let (leading, degree) = (divisor.leading(), divisor.degree());
        let terms = Vec::from_iter(divisor.coefficients()[..degree].iter().enumerate().filter(|(_, c)| !c.is_zero()));
        let divisor_words: u64 = terms.iter().map(|(_, c)| c.bits() / 64 + 1).sum();
        let (mut rest, mut scale) = (self.coefficients().to_vec(), BigInt::one());
        let (mut digits, own_bits) = (Vec::new(), self.bits());
        for shift in (0..rest.len().saturating_sub(degree)).rev() {
            rest[shift] *= &scale;
            let top = rest.pop().unwrap_or_default();
            let (mut digit, excess) = top.div_rem(leading);
            let mut factor = BigInt::one();
            if !excess.is_zero() {
                let common = gcd(leading, &excess);
                (digit, factor) = (top / &common, leading / &common);
                rest[shift..].iter_mut().filter(|c| !c.is_zero()).for_each(|c| *c *= &factor);
                scale *= &factor;
            }
            if !digit.is_zero() {
                watch((divisor_words * (digit.bits() / 64 + 16)) as f64, digit.bits().saturating_sub(own_bits));
                terms.iter().for_each(|(power, c)| rest[shift + power] -= *c * &digit);
            }
            digits.push((digit, factor));
        }
        let mut later_factors = BigInt::one();
        let in_full = |(digit, factor): (BigInt, BigInt)| {
            let coefficient = digit * &later_factors;
            later_factors *= factor;
            coefficient
        };
        (Self::new(digits.into_iter().rev().map(in_full).collect()), Self::new(rest), scale)
    }
}

impl From<IntPoly> for RatPoly {
    fn from(numerator: IntPoly) -> Self {
        Self { numerator, denominator: BigInt::one() }
    }
}

/// From an element of Q or Q[x].
impl From<&Element> for RatPoly {
    fn from(poly: &Element) -> Self {
        let denominator = common_denominator(poly.coefficients());
        Self {
            numerator: IntPoly::new(poly.coefficients().iter().map(|c| cleared(c, &denominator)).collect()),
            denominator,
        }
    }
}

impl Add for &RatPoly {
    type Output = RatPoly;

    fn add(self, other: Self) -> RatPoly {
        let common = gcd(&self.denominator, &other.denominator);
        let (left, right) = (&other.denominator / &common, &self.denominator / &common);
        RatPoly::new(&self.numerator.scaled(&left) + &other.numerator.scaled(&right), left * &self.denominator)
    }
}

impl Neg for &RatPoly {
    type Output = RatPoly;

    fn neg(self) -> RatPoly {
        RatPoly { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

impl Sub for &RatPoly {
    type Output = RatPoly;

    fn sub(self, other: Self) -> RatPoly {
        self + &-other
    }
}

impl Mul for &RatPoly {
    type Output = RatPoly;

    fn mul(self, other: Self) -> RatPoly {
        RatPoly::new(&self.numerator * &other.numerator, &self.denominator * &other.denominator)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn division_recovers_its_parts() {
        let poly = |coefficients: &[i64], bottom: i64| RatPoly::new(IntPoly::from_small(coefficients), bottom.into());
        let (quotient, rest) = (poly(&[5, 0, 0, -4, 9, 0, 2], 12), poly(&[1, -7], 10));
        for divisor in [poly(&[3, 1, -6], 5), poly(&[1, 0, 0, 0, 4], 1), poly(&[0, 0, 1], 1)] {
            assert_eq!((&(&quotient * &divisor) + &rest).div_rem(&divisor), (quotient.clone(), rest.clone()));
        }
        assert_eq!(poly(&[1, 2], 1).div_rem(&poly(&[-4], 1)), (poly(&[1, 2], -4), RatPoly::zero()));
    }

    #[test]
    fn inverses_multiply_to_one() {
        let modulus = RatPoly::new(IntPoly::from_small(&[1, 2, 3, 4, -5]), (-5).into());
        for coefficients in [&[-3][..], &[0, 2], &[7, 0, 0, -3], &[1, 1, 4, 1, 5, 9, 2]] {
            let poly = RatPoly::new(IntPoly::from_small(coefficients), (-6).into());
            assert_eq!((&poly.inverse_mod(&modulus) * &poly).rem(&modulus), RatPoly::one());
        }
        assert!(
            RatPoly::from(IntPoly::from_small(&[0, 1]))
                .inverse_mod(&(&RatPoly::from(IntPoly::from_small(&[0, 1])) * &modulus))
                .is_zero()
        );
    }
}
