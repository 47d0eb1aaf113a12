//! A running sum of products. All ring arithmetic goes through it, but for the
//! rows of `packed`.

use crate::{
    element::{Element, gcd},
    meter,
    ring::Ring,
};
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

/// In a ring of polynomials the value is `coefficients`. In a ring of numbers
/// it is the first of `digits`, minus the second, plus `fraction`.
#[derive(Default)]
pub struct Sum {
    coefficients: Vec<Sum>,
    digits: [Digits; 2],
    fraction: Option<Box<Fraction>>,
    /// In a ring with provisos, all that was added.
    #[cfg(feature = "parameters")]
    products: Vec<[Element; 2]>,
}

impl Sum {
    /// Adds `a · b`.
    #[inline(always)]
    pub fn add(&mut self, ring: &Ring, a: &Element, b: &Element) {
        if let Some(base) = ring.base() {
            return self.add_polynomials(base, a.coefficients(), b.coefficients());
        }
        #[cfg(feature = "parameters")]
        if let Ring::Provided(..) = ring {
            return self.products.push([a.clone(), b.clone()]);
        }
        if let (Element::Integer(a), Element::Integer(b)) = (a, b) {
            let digits = &mut self.digits[usize::from(a.sign() != b.sign())];
            digits.terms = digits.terms.checked_add(1).unwrap_or_else(meter::give_up);
            match (a.magnitude().to_u32(), b.magnitude().to_u32()) {
                (Some(a), Some(b)) => {
                    digits.short += a as u128 * b as u128;
                    return meter::steps(2);
                }
                (Some(short), _) => return digits.add_multiple(short, b),
                (_, Some(short)) => return digits.add_multiple(short, a),
                _ => {}
            }
        }
        self.add_numbers(a.parts(), b.parts());
    }

    /// Adds a/b · c/d.
    fn add_numbers(&mut self, (a, b): (&BigInt, &BigInt), (c, d): (&BigInt, &BigInt)) {
        meter::product(a, c);
        meter::product(b, d);
        self.fraction.get_or_insert_default().add(a * c, b * d);
    }

    fn add_polynomials(&mut self, base: &Ring, a: &[Element], b: &[Element]) {
        if a.is_empty() || b.is_empty() {
            return meter::word_products(1);
        }
        let length = self.coefficients.len().max(a.len() + b.len() - 1);
        meter::sums(2 * (length - self.coefficients.len()));
        meter::steps(a.len());
        self.coefficients.resize_with(length, Sum::default);
        for (shift, left) in a.iter().enumerate() {
            if left.is_zero() {
                continue;
            }
            meter::steps(b.len());
            for (sum, right) in self.coefficients[shift..].iter_mut().zip(b) {
                sum.add(base, left, right);
            }
        }
    }

    /// The sum as an element of the ring.
    pub fn finish(mut self, ring: &Ring) -> Element {
        if let Ring::Quotient(base, _, modulus) = ring {
            self.reduce(base, modulus);
        }
        if let Some(base) = ring.base() {
            let coefficients = self.coefficients.into_iter().map(|sum| sum.finish(base));
            return Element::polynomial(coefficients.collect());
        }
        meter::sums(1);
        #[cfg(feature = "parameters")]
        if let Ring::Provided(base, provisos) = ring {
            return crate::rules::provisos::sum(base, provisos, &self.products);
        }
        let mut top = self.digits[0].carried() - self.digits[1].carried();
        let mut bottom = BigInt::ONE;
        if let Some(mut fraction) = self.fraction {
            fraction.add(top, bottom);
            top = fraction.tops.into_iter().sum();
            bottom = fraction.bottom;
        }
        if let Ring::Residues(Element::Integer(modulus)) = ring {
            meter::product(&top, modulus);
            top = top.mod_floor(modulus);
        }
        Element::fraction(top, bottom)
    }

    /// Long division by a monic polynomial, keeping the remainder.
    fn reduce(&mut self, base: &Ring, modulus: &Element) {
        let lower = &modulus.coefficients()[..modulus.degree()];
        while self.coefficients.len() > lower.len() {
            meter::word_products(lower.len());
            let leading = self.coefficients.pop().unwrap_or_default();
            let factor = base.negate(&leading.finish(base));
            for (sum, coefficient) in self.coefficients.iter_mut().rev().zip(lower.iter().rev()) {
                sum.add(base, &factor, coefficient);
            }
        }
    }
}

/// The sum of `tops` over `bottom`, not reduced. Terms of each sign are added
/// apart: in one number, +1 and −1 could each carry through all of it.
#[derive(Default)]
struct Fraction {
    tops: [BigInt; 2],
    /// Zero until the first term.
    bottom: BigInt,
}

impl Fraction {
    /// Adds top/bottom, where bottom is positive.
    fn add(&mut self, mut top: BigInt, bottom: BigInt) {
        if self.bottom == BigInt::ZERO {
            self.bottom = bottom;
        } else if self.bottom != bottom {
            let earlier: BigInt = std::mem::take(&mut self.tops).into_iter().sum();
            let common = gcd(&self.bottom, &bottom);
            meter::product(&earlier, &bottom);
            meter::product(&top, &self.bottom);
            let missing = bottom / &common;
            top = earlier * &missing + top * (&self.bottom / common);
            self.bottom *= missing;
        }
        self.tops[usize::from(top.is_negative())] += top;
    }
}

/// A natural number in base 2^64, with its carries pending. A term adds less
/// than 2^96 to a digit, so the fewer than 2^32 `terms` cannot wrap it.
#[derive(Default)]
struct Digits {
    terms: u32,
    /// A further summand, which needs no memory of its own.
    short: u128,
    long: Vec<u128>,
}

impl Digits {
    /// Adds `short · |long|`. This is the inner loop of nearly every large
    /// check: it carries nothing and seldom allocates.
    #[inline]
    fn add_multiple(&mut self, short: u32, long: &BigInt) {
        let length = meter::words(long);
        meter::word_products(16 + length);
        if length > self.long.len() {
            meter::slots(length - self.long.len());
            self.long.resize(length, 0);
        }
        for (sum, digit) in self.long.iter_mut().zip(long.iter_u64_digits()) {
            *sum = sum.wrapping_add(short as u128 * digit as u128);
        }
    }

    fn carried(&self) -> BigInt {
        let mut halves = Vec::with_capacity(2 * self.long.len());
        let mut carry = self.short;
        for digit in &self.long {
            let total = digit + carry;
            // The casts keep the low 32 bits, as intended.
            halves.extend([total as u32, (total >> 32) as u32]);
            carry = total >> 64;
        }
        BigInt::from_slice(Sign::Plus, &halves) + (BigInt::from(carry) << (64 * self.long.len()))
    }
}
