//! Ring elements. Each has one representation, so `==` is equality in the ring.

use crate::limits::afford;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

/// A number is written the same way in every ring that holds it.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Element {
    Integer(BigInt),
    /// Numerator and denominator, in lowest terms, the denominator above 1.
    Fraction(Box<(BigInt, BigInt)>),
    /// Coefficients, lowest degree first. The last is not zero, and a lone one is not a number.
    Polynomial(Vec<Element>),
}

/// A copy is work too: a rule may copy one long element, or the ring that holds it, for each of many short ones.
impl Clone for Element {
    fn clone(&self) -> Self {
        afford(32 + 8 * (words(self.parts().0) + words(self.parts().1)));
        match self {
            Self::Integer(value) => Self::Integer(value.clone()),
            Self::Fraction(parts) => Self::Fraction(parts.clone()),
            Self::Polynomial(coefficients) => Self::Polynomial(coefficients.clone()),
        }
    }
}

pub static ZERO: Element = Element::Integer(BigInt::ZERO);
pub static ONE: Element = Element::Integer(BigInt::ONE);
pub static MINUS_ONE: Element = Element::Integer(BigInt::NEG_ONE);

impl Element {
    pub fn integer(value: impl Into<BigInt>) -> Self {
        Self::Integer(value.into())
    }

    /// The denominator must be positive.
    pub fn fraction(numerator: BigInt, denominator: BigInt) -> Self {
        if denominator.is_one() {
            return Self::Integer(numerator);
        }
        let common = gcd(&numerator, &denominator);
        let (top, bottom) = (numerator / &common, denominator / &common);
        if bottom.is_one() { Self::Integer(top) } else { Self::Fraction(Box::new((top, bottom))) }
    }

    pub fn polynomial(mut coefficients: Vec<Self>) -> Self {
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        match coefficients.as_slice() {
            [] => ZERO.clone(),
            [Self::Integer(_) | Self::Fraction(_)] => coefficients.remove(0),
            _ => Self::Polynomial(coefficients),
        }
    }

    /// The polynomial `coefficient · x^degree`.
    pub fn monomial(coefficient: &Self, degree: usize) -> Self {
        Self::polynomial(std::iter::repeat_n(&ZERO, degree).chain([coefficient]).cloned().collect())
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Integer(value) if value.is_zero())
    }

    /// Numerator and denominator of a number. A polynomial, which has neither, gives 0/1.
    pub fn parts(&self) -> (&BigInt, &BigInt) {
        match self {
            Self::Integer(value) => (value, &BigInt::ONE),
            Self::Fraction(parts) => (&parts.0, &parts.1),
            Self::Polynomial(_) => ZERO.parts(),
        }
    }

    /// The coefficients of the element as a polynomial. Zero has none.
    pub fn coefficients(&self) -> &[Self] {
        match self {
            Self::Polynomial(coefficients) => coefficients,
            number => &std::slice::from_ref(number)[..usize::from(!number.is_zero())],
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

pub fn words(value: &BigInt) -> usize {
    value.iter_u64_digits().len()
}

/// Pays for one product or quotient of `a` and `b`, and for the memory that it takes.
pub fn afford_product(a: &BigInt, b: &BigInt) -> bool {
    let (short, long) = (words(a).min(words(b)), words(a).max(words(b)));
    afford((long + 1).saturating_mul(32 + short.min(8 * short.isqrt())))
}

/// The greatest common divisor; `b` must be positive. Two divisions first, as the library's is slow on unequal sizes.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let rest = if afford_product(a, b) { a.mod_floor(b) } else { BigInt::ONE };
    match words(&rest) {
        0 => b.clone(),
        size if afford(size.saturating_mul(64 * (size + 8))) => b.mod_floor(&rest).gcd(&rest),
        _ => BigInt::ONE,
    }
}

/// The least positive integer that clears the denominators of these numbers.
pub fn common_denominator<'a>(numbers: impl IntoIterator<Item = &'a Element>) -> Element {
    let denominators = numbers.into_iter().map(|number| number.parts().1).filter(|bottom| !bottom.is_one());
    let affordable = denominators.take_while(|_| afford(1));
    Element::Integer(affordable.fold(BigInt::ONE, |common, bottom| bottom / gcd(&common, bottom) * common))
}
