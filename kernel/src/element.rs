//! Ring elements. Each has one representation, so `==` is equality in the ring.

use crate::meter;
use Element::{Fraction, Integer, Polynomial};
use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{One, Zero};
use std::sync::Arc;

/// A number is written the same way in every ring that holds it.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Element {
    Integer(BigInt),
    /// Numerator and denominator, in lowest terms, the denominator above 1.
    /// Copies share them, so that a copy is no larger than an integer's.
    Fraction(Arc<(BigInt, BigInt)>),
    /// Coefficients, lowest degree first. The last is not zero, and a lone one
    /// is not a number.
    Polynomial(Vec<Element>),
}

/// A copy is work too: a rule may copy one long element for each of many short
/// ones.
impl Clone for Element {
    fn clone(&self) -> Self {
        meter::copy(self.parts());
        match self {
            Integer(value) => Integer(value.clone()),
            Fraction(parts) => Fraction(parts.clone()),
            Polynomial(coefficients) => Polynomial(coefficients.clone()),
        }
    }
}

pub const ZERO: Element = Integer(BigInt::ZERO);
pub const ONE: Element = Integer(BigInt::ONE);
pub const MINUS_ONE: Element = Integer(BigInt::NEG_ONE);

impl Element {
    pub fn integer(value: impl Into<BigInt>) -> Self {
        Integer(value.into())
    }

    /// The bottom must be positive.
    pub fn fraction(mut top: BigInt, mut bottom: BigInt) -> Self {
        if !bottom.is_one() {
            let common = gcd(&top, &bottom);
            top /= &common;
            bottom /= common;
        }
        if bottom.is_one() {
            return Integer(top);
        }
        Fraction((top, bottom).into())
    }

    pub fn polynomial(mut coefficients: Vec<Self>) -> Self {
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        match coefficients.as_slice() {
            [] => ZERO,
            [Integer(_) | Fraction(_)] => coefficients.remove(0),
            _ => Polynomial(coefficients),
        }
    }

    /// The polynomial `coefficient · x^degree`.
    pub fn monomial(coefficient: &Self, degree: usize) -> Self {
        let zeros = std::iter::repeat_n(&ZERO, degree);
        Self::polynomial(zeros.chain([coefficient]).cloned().collect())
    }

    /// The polynomial x.
    pub fn variable() -> Self {
        Self::monomial(&ONE, 1)
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Integer(value) if value.is_zero())
    }

    /// Numerator and denominator of a number. A polynomial, which has neither,
    /// gives 0/1.
    pub fn parts(&self) -> (&BigInt, &BigInt) {
        match self {
            Integer(value) => (value, &BigInt::ONE),
            Fraction(parts) => (&parts.0, &parts.1),
            Polynomial(_) => ZERO.parts(),
        }
    }

    /// Those two parts, as integers of the ring Z.
    pub fn integer_parts(&self) -> [Self; 2] {
        <[_; 2]>::from(self.parts()).map(|part| Integer(part.clone()))
    }

    pub fn numerator(&self) -> &BigInt {
        self.parts().0
    }

    /// The coefficients of the element as a polynomial. Zero has none.
    pub fn coefficients(&self) -> &[Self] {
        match self {
            Polynomial(coefficients) => coefficients,
            _ if self.is_zero() => &[],
            _ => std::slice::from_ref(self),
        }
    }

    pub fn coefficient(&self, degree: usize) -> &Self {
        self.coefficients().get(degree).unwrap_or(&ZERO)
    }

    /// Zero counts as having degree 0.
    pub fn degree(&self) -> usize {
        self.coefficients().len().saturating_sub(1)
    }

    pub fn leading(&self) -> &Self {
        self.coefficient(self.degree())
    }
}

/// The greatest common divisor; `b` must be positive. Three divisions come
/// first, as the library's method is slow on unequal sizes.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    meter::product(a, b);
    let rest = a.mod_floor(b);
    if rest.is_zero() {
        return b.clone();
    }
    meter::gcd(meter::words(&rest));
    // From 1 to `rest`, so that it can divide.
    let last = (b - 1u8) % &rest + 1u8;
    (rest % &last).gcd(&last)
}

/// The least positive integer that clears the denominators of these numbers.
pub fn common_denominator<'a>(numbers: impl IntoIterator<Item = &'a Element>) -> Element {
    let mut common = BigInt::ONE;
    for number in numbers {
        let (_, denominator) = number.parts();
        if !denominator.is_one() {
            common *= denominator / gcd(&common, denominator);
        }
    }
    Integer(common)
}

/// Compares rational numbers.
pub fn less(x: &Element, y: &Element) -> bool {
    let (a, b) = x.parts();
    let (c, d) = y.parts();
    meter::product(a, d);
    meter::product(c, b);
    a * d < c * b
}
