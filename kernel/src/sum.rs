//! A running sum of products. All of the kernel's ring arithmetic goes through it.

use crate::element::{Element, MINUS_ONE, ZERO, afford_product, gcd, words};
use crate::limits::afford;
use crate::ring::Ring;
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::ToPrimitive;

/// In a ring of polynomials the value is `coefficients`; in a ring of numbers, `digits` plus `fraction`.
#[derive(Default)]
pub struct Sum {
    coefficients: Vec<Sum>,
    /// The positive terms and the negative ones, as digits in base 2^64 with carries pending. A term adds less than
    /// 2^96 to a digit, so 2^32 terms fit.
    digits: [Vec<u128>; 2],
    /// Numerator and positive denominator, not reduced.
    fraction: Option<(BigInt, BigInt)>,
}

impl Sum {
    /// Adds `a · b`.
    #[inline(always)]
    pub fn add(&mut self, ring: &Ring, a: &Element, b: &Element) {
        if let Some(base) = ring.base() {
            return self.add_polynomials(base, a.coefficients(), b.coefficients());
        }
        if let (Element::Integer(a), Element::Integer(b)) = (a, b) {
            let short = |value: &BigInt| value.magnitude().to_u32();
            if let Some((short, long)) = short(a).zip(Some(b)).or_else(|| short(b).zip(Some(a))) {
                return add_multiple(&mut self.digits[usize::from(a.sign() != b.sign())], short, long);
            }
        }
        self.add_numbers(a.parts(), b.parts());
    }

    /// Adds a/b · c/d.
    fn add_numbers(&mut self, (a, b): (&BigInt, &BigInt), (c, d): (&BigInt, &BigInt)) {
        if afford_product(a, c) && afford_product(b, d) {
            self.add_fraction(a * c, b * d);
        }
    }

    fn add_polynomials(&mut self, base: &Ring, a: &[Element], b: &[Element]) {
        let missing = (a.len() + b.len()).saturating_sub(1 + self.coefficients.len());
        if !a.is_empty() && !b.is_empty() && afford(8 * a.len() + 256 * missing) {
            self.coefficients.resize_with(self.coefficients.len() + missing, Sum::default);
            for (shift, left) in a.iter().enumerate().filter(|(_, left)| !left.is_zero() && afford(8 * b.len())) {
                self.coefficients[shift..].iter_mut().zip(b).for_each(|(sum, right)| sum.add(base, left, right));
            }
        }
    }

    fn add_fraction(&mut self, top: BigInt, bottom: BigInt) {
        match &mut self.fraction {
            None => self.fraction = Some((top, bottom)),
            Some((numerator, denominator)) if *denominator == bottom => *numerator += top,
            Some((numerator, denominator)) => {
                let common = gcd(denominator, &bottom);
                if afford_product(numerator, &bottom) && afford_product(&top, denominator) {
                    let missing = bottom / &common;
                    *numerator = &*numerator * &missing + top * (&*denominator / common);
                    *denominator *= missing;
                }
            }
        }
    }

    /// The sum as an element of the ring.
    pub fn finish(mut self, ring: &Ring) -> Element {
        if let Ring::Quotient(base, _, modulus) = ring {
            self.reduce(base, modulus);
        }
        if let Some(base) = ring.base() {
            return Element::polynomial(self.coefficients.into_iter().map(|sum| sum.finish(base)).collect());
        }
        self.add_fraction(carried(&self.digits[0]) - carried(&self.digits[1]), BigInt::ONE);
        match (self.fraction.filter(|_| afford(150)), ring) {
            (Some((top, _)), Ring::Residues(Element::Integer(m))) if afford_product(&top, m) => {
                Element::Integer(top.mod_floor(m))
            }
            (Some((top, bottom)), _) => Element::fraction(top, bottom),
            (None, _) => ZERO.clone(),
        }
    }

    /// Long division by a monic polynomial, keeping the remainder.
    fn reduce(&mut self, base: &Ring, modulus: &Element) {
        let lower = &modulus.coefficients()[..modulus.degree()];
        while self.coefficients.len() > lower.len() && afford(lower.len()) {
            let factor = base.multiply(&MINUS_ONE, &self.coefficients.pop().unwrap_or_default().finish(base));
            for (sum, coefficient) in self.coefficients.iter_mut().rev().zip(lower.iter().rev()) {
                sum.add(base, &factor, coefficient);
            }
        }
    }
}

/// Adds `short · |long|`. The inner loop of nearly every large check: it carries nothing and seldom allocates.
#[inline]
fn add_multiple(digits: &mut Vec<u128>, short: u32, long: &BigInt) {
    let missing = words(long).saturating_sub(digits.len());
    if afford(16 + words(long) + 32 * missing) {
        if missing > 0 {
            digits.resize(words(long), 0);
        }
        for (sum, digit) in digits.iter_mut().zip(long.iter_u64_digits()) {
            *sum += u128::from(short) * u128::from(digit);
        }
    }
}

/// The integer with these digits in base 2^64.
fn carried(digits: &[u128]) -> BigInt {
    let (mut halves, mut carry) = (Vec::with_capacity(2 * digits.len()), 0);
    for digit in digits {
        let total = digit + carry;
        // The casts keep the low 32 bits, as intended.
        halves.extend([total as u32, (total >> 32) as u32]);
        carry = total >> 64;
    }
    BigInt::from_slice(Sign::Plus, &halves) + (BigInt::from(carry) << (64 * digits.len()))
}
