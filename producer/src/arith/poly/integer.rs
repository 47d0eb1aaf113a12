//! Polynomials over Z.

use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::kronecker;
use crate::arith::integer::content;

/// Coefficients from the lowest degree up; the last is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct IntPoly(Vec<BigInt>);

impl IntPoly {
    pub(crate) fn new(mut coefficients: Vec<BigInt>) -> Self {
        while coefficients.last().is_some_and(Zero::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    pub(crate) fn from_small(coefficients: &[i64]) -> Self {
        Self::new(coefficients.iter().map(|&c| c.into()).collect())
    }

    pub(crate) fn one() -> Self {
        Self::from_small(&[1])
    }

    pub(crate) fn coefficients(&self) -> &[BigInt] {
        &self.0
    }

    pub(crate) fn coefficient(&self, degree: usize) -> &BigInt {
        static ZERO: BigInt = BigInt::ZERO;
        self.0.get(degree).unwrap_or(&ZERO)
    }

    pub(crate) fn leading(&self) -> &BigInt {
        self.coefficient(self.degree())
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree, and 0 for the zero polynomial.
    pub(crate) fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The length of the longest coefficient.
    pub(crate) fn bits(&self) -> u64 {
        self.0.iter().map(BigInt::bits).max().unwrap_or(0)
    }

    /// The greatest common divisor of the coefficients, never negative.
    pub(crate) fn content(&self) -> BigInt {
        content(self.0.iter().rev())
    }

    /// The multiple with coprime coefficients and a positive leading one.
    pub(crate) fn primitive(&self) -> Self {
        let content = if self.leading().is_negative() { -self.content() } else { self.content() };
        Self(self.0.iter().map(|c| c / &content).collect())
    }

    pub(crate) fn scaled(&self, factor: &BigInt) -> Self {
        Self::new(self.0.iter().map(|c| c * factor).collect())
    }

    pub(crate) fn derivative(&self) -> Self {
        Self(self.0.iter().enumerate().skip(1).map(|(degree, c)| c * degree).collect())
    }

    pub(crate) fn value_at(&self, point: &BigInt) -> BigInt {
        self.0.iter().rev().fold(BigInt::ZERO, |value, c| value * point + c)
    }

    /// The polynomial whose roots are this one's times `numerator / denominator`.
    pub(crate) fn with_roots_scaled(&self, numerator: &BigInt, denominator: &BigInt) -> Self {
        fn scale<'a>(coefficients: impl Iterator<Item = &'a mut BigInt>, ratio: &BigInt) {
            let mut power = BigInt::one();
            for coefficient in coefficients {
                *coefficient *= &power;
                power *= ratio;
            }
        }
        let mut coefficients = self.0.clone();
        scale(coefficients.iter_mut(), denominator);
        scale(coefficients.iter_mut().rev(), numerator);
        Self::new(coefficients)
    }

    /// The quotient in Z[x], if there is one.
    pub(crate) fn divided_by(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_zero() {
            return None;
        }
        // A false divisor makes the quotient's coefficients swell, so turn most away first.
        let point = BigInt::from(256);
        if !self.value_at(&point).is_multiple_of(&divisor.value_at(&point)) {
            return None;
        }
        let mut rest = self.0.clone();
        let mut quotient = vec![BigInt::ZERO; rest.len().saturating_sub(divisor.degree())];
        for (shift, slot) in quotient.iter_mut().enumerate().rev() {
            let (digit, remainder) = rest.pop()?.div_rem(divisor.leading());
            if !remainder.is_zero() {
                return None;
            }
            if !digit.is_zero() {
                rest[shift..].iter_mut().zip(&divisor.0).for_each(|(r, d)| *r -= d * &digit);
            }
            *slot = digit;
        }
        rest.iter().all(Zero::is_zero).then(|| Self::new(quotient))
    }

    #[cfg(test)]
    pub(crate) fn pow(&self, exponent: usize) -> Self {
        (0..usize::BITS - exponent.leading_zeros()).rev().fold(Self::one(), |power, bit| {
            let square = &power * &power;
            if exponent >> bit & 1 == 1 { &square * self } else { square }
        })
    }

    /// For each degree k, the height at k of the upper convex hull of the points (degree, bits of the coefficient).
    /// Its slopes estimate the moduli of the roots. The constant term must not be zero.
    pub(crate) fn newton_polygon(&self) -> Vec<f64> {
        let slope = |a: (usize, f64), b: (usize, f64)| (b.1 - a.1) / (b.0 - a.0) as f64;
        let mut corners: Vec<(usize, f64)> = Vec::new();
        for (degree, coefficient) in self.0.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            let point = (degree, coefficient.bits() as f64);
            while matches!(corners[..], [.., a, b] if slope(a, b) <= slope(b, point)) {
                corners.pop();
            }
            corners.push(point);
        }
        let mut heights = Vec::new();
        for edge in corners.windows(2) {
            let rise = slope(edge[0], edge[1]);
            heights.extend((0..edge[1].0 - edge[0].0).map(|step| edge[0].1 + rise * step as f64));
        }
        heights.extend(corners.last().map(|corner| corner.1));
        heights
    }
}

impl Add for &IntPoly {
    type Output = IntPoly;

    fn add(self, other: Self) -> IntPoly {
        IntPoly::new((0..self.0.len().max(other.0.len())).map(|k| self.coefficient(k) + other.coefficient(k)).collect())
    }
}

impl Sub for &IntPoly {
    type Output = IntPoly;

    fn sub(self, other: Self) -> IntPoly {
        IntPoly::new((0..self.0.len().max(other.0.len())).map(|k| self.coefficient(k) - other.coefficient(k)).collect())
    }
}

impl Neg for &IntPoly {
    type Output = IntPoly;

    fn neg(self) -> IntPoly {
        IntPoly(self.0.iter().map(Neg::neg).collect())
    }
}

impl Mul for &IntPoly {
    type Output = IntPoly;

    fn mul(self, other: Self) -> IntPoly {
        IntPoly(kronecker::product(&self.0, &other.0))
    }
}
