//! What algorithms over any field need of polynomials. Over Q they run on [`RatPoly`], which takes far fewer gcds than
//! the kernel's elements do.

use std::ops::Range;

use lincert_kernel::element::{Element, ONE};
use lincert_kernel::ring::Ring;
use num_bigint::BigInt;

use super::{IntPoly, RatPoly};
use crate::arith::ring::RingOps;

/// The polynomials over a field. For partial fractions, which use no degrees, Z will do as well.
pub(crate) trait Euclidean: Sync {
    type Value: Clone + PartialEq + Send + Sync;

    fn value(&self, element: &Element) -> Self::Value;
    fn to_element(&self, value: &Self::Value) -> Element;
    fn plus(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn minus(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn times(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    /// Quotient and remainder.
    fn divide(&self, a: &Self::Value, divisor: &Self::Value) -> Option<(Self::Value, Self::Value)>;
    /// The remainder by a monic polynomial.
    fn modulo_monic(&self, a: &Self::Value, modulus: &Self::Value) -> Self::Value;
    fn inverse_modulo(&self, a: &Self::Value, modulus: &Self::Value) -> Option<Self::Value>;
    /// The terms with degrees in the range, moved down to start at degree 0.
    fn slice(&self, poly: &Self::Value, degrees: Range<usize>) -> Self::Value;
    /// The coefficient of h^power in poly(x + h).
    fn taylor_coefficient(&self, poly: &Self::Value, power: usize) -> Self::Value;
    /// The length of the longest number in the value.
    fn bits(&self, value: &Self::Value) -> u64;

    fn integer(&self, value: i64) -> Self::Value;

    fn times_modulo(&self, a: &Self::Value, b: &Self::Value, modulus: &Self::Value) -> Self::Value {
        self.modulo_monic(&self.times(a, b), modulus)
    }
}

/// C(power, power), C(power + 1, power), …
fn binomials(power: usize) -> impl Iterator<Item = BigInt> {
    (1usize..).scan(BigInt::ONE, move |count, k| {
        let next = &*count * (power + k) / k;
        Some(std::mem::replace(count, next))
    })
}

/// Q[x].
pub(crate) struct RationalPolys;

impl Euclidean for RationalPolys {
    type Value = RatPoly;

    fn value(&self, element: &Element) -> RatPoly {
        element.into()
    }

    fn to_element(&self, value: &RatPoly) -> Element {
        value.to_element()
    }

    fn plus(&self, a: &RatPoly, b: &RatPoly) -> RatPoly {
        a + b
    }

    fn minus(&self, a: &RatPoly, b: &RatPoly) -> RatPoly {
        a - b
    }

    fn times(&self, a: &RatPoly, b: &RatPoly) -> RatPoly {
        a * b
    }

    fn divide(&self, a: &RatPoly, divisor: &RatPoly) -> Option<(RatPoly, RatPoly)> {
        (!divisor.is_zero()).then(|| a.div_rem(divisor))
    }

    fn modulo_monic(&self, a: &RatPoly, modulus: &RatPoly) -> RatPoly {
        a.rem(modulus)
    }

    fn inverse_modulo(&self, a: &RatPoly, modulus: &RatPoly) -> Option<RatPoly> {
        Some(a.inverse_mod(modulus)).filter(|inverse| !inverse.is_zero())
    }

    fn slice(&self, poly: &RatPoly, degrees: Range<usize>) -> RatPoly {
        poly.slice(degrees)
    }

    fn taylor_coefficient(&self, poly: &RatPoly, power: usize) -> RatPoly {
        let terms = poly.numerator().coefficients().iter().skip(power).zip(binomials(power));
        RatPoly::new(IntPoly::new(terms.map(|(c, count)| c * count).collect()), poly.denominator().clone())
    }

    fn bits(&self, value: &RatPoly) -> u64 {
        value.numerator().bits().max(value.denominator().bits())
    }

    fn integer(&self, value: i64) -> RatPoly {
        IntPoly::from_small(&[value]).into()
    }
}

impl Euclidean for Ring {
    type Value = Element;

    fn value(&self, element: &Element) -> Element {
        element.clone()
    }

    fn to_element(&self, value: &Element) -> Element {
        value.clone()
    }

    fn plus(&self, a: &Element, b: &Element) -> Element {
        self.add(a, b)
    }

    fn minus(&self, a: &Element, b: &Element) -> Element {
        self.subtract(a, b)
    }

    fn times(&self, a: &Element, b: &Element) -> Element {
        self.multiply(a, b)
    }

    fn divide(&self, a: &Element, divisor: &Element) -> Option<(Element, Element)> {
        self.div_rem(a, divisor)
    }

    fn modulo_monic(&self, a: &Element, modulus: &Element) -> Element {
        self.div_rem(a, modulus).map_or_else(|| a.clone(), |(_, remainder)| remainder)
    }

    fn inverse_modulo(&self, a: &Element, modulus: &Element) -> Option<Element> {
        self.bezout(a, modulus).filter(|bezout| bezout.gcd == ONE).map(|bezout| bezout.u)
    }

    fn slice(&self, poly: &Element, degrees: Range<usize>) -> Element {
        Element::polynomial(degrees.map(|degree| poly.coefficient(degree).clone()).collect())
    }

    fn taylor_coefficient(&self, poly: &Element, power: usize) -> Element {
        let field = self.base().unwrap_or(self);
        let terms = poly.coefficients().iter().skip(power).zip(binomials(power));
        Element::polynomial(terms.map(|(c, count)| field.multiply(c, &Element::Integer(count))).collect())
    }

    fn bits(&self, value: &Element) -> u64 {
        match value {
            Element::Polynomial(coefficients) => coefficients.iter().map(|c| self.bits(c)).max().unwrap_or(0),
            number => number.parts().0.bits().max(number.parts().1.bits()),
        }
    }

    fn integer(&self, value: i64) -> Element {
        self.multiply(&ONE, &Element::integer(value))
    }
}
