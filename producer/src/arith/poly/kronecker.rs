//! Products of integer polynomials, by packing each into one integer when that pays.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, Zero};

/// With fewer nonzero terms than this in a factor, term-by-term multiplication is faster.
const PACKING_THRESHOLD: usize = 12;

pub(super) fn product(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let terms = |poly: &[BigInt]| poly.iter().filter(|c| !c.is_zero()).count();
    let (sparse, dense) = if terms(a) <= terms(b) { (a, b) } else { (b, a) };
    if terms(sparse) < PACKING_THRESHOLD {
        return term_by_term(sparse, dense);
    }
    let bits = |poly: &[BigInt]| poly.iter().map(BigInt::bits).max().unwrap_or(0) as usize;
    let width = (bits(a) + bits(b) + sparse.len().ilog2() as usize + 2).div_ceil(32);
    unpack(&(pack(a, width) * pack(b, width)), width, a.len() + b.len() - 1)
}

fn term_by_term(sparse: &[BigInt], dense: &[BigInt]) -> Vec<BigInt> {
    let mut product = vec![BigInt::ZERO; sparse.len() + dense.len() - 1];
    for (shift, factor) in sparse.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        product[shift..].iter_mut().zip(dense).for_each(|(sum, c)| *sum += c * factor);
    }
    product
}

/// The value at 2^(32·width).
fn pack(poly: &[BigInt], width: usize) -> BigInt {
    let part = |sign: Sign| {
        let mut digits = vec![0; poly.len() * width];
        for (slot, coefficient) in digits.chunks_mut(width).zip(poly).filter(|(_, c)| c.sign() == sign) {
            slot.iter_mut().zip(coefficient.iter_u32_digits()).for_each(|(place, digit)| *place = digit);
        }
        BigInt::from(BigUint::new(digits))
    };
    part(Sign::Plus) - part(Sign::Minus)
}

fn unpack(value: &BigInt, width: usize, length: usize) -> Vec<BigInt> {
    let (sign, mut digits) = value.to_u32_digits();
    digits.resize(length * width, 0);
    let base = BigInt::one() << (32 * width);
    let mut borrowed = false;
    let coefficient = |slot: &[u32]| {
        let mut digit = BigInt::from_slice(Sign::Plus, slot) + u32::from(borrowed);
        borrowed = digit.bits() >= 32 * width as u64;
        if borrowed {
            digit -= &base;
        }
        if sign == Sign::Minus { -digit } else { digit }
    };
    digits.chunks(width).map(coefficient).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn packing_agrees_with_term_by_term() {
        let mut random = fastrand::Rng::with_seed(1);
        for round in 0..200 {
            let mut poly = || -> Vec<BigInt> {
                (0..random.usize(12..40)).map(|_| BigInt::from(random.i8(-3..=3)) << (round % 70)).collect()
            };
            let (a, b) = (poly(), poly());
            assert_eq!(product(&a, &b), term_by_term(&a, &b));
        }
    }
}
