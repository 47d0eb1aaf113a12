//! Greatest common divisors, primality and factorisation of integers.
//!
//! The work is done in `dashu-int`, whose gcd is Lehmer's and whose modular products need no division.

use std::collections::BTreeMap;

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{BitTest, ExtendedGcd, Gcd};
use dashu_int::{IBig, UBig};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::error::{Error, Result};

/// As bases of the strong test, these expose every composite below 2^81.
const SMALL_PRIMES: [u8; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
const FURTHER_BASES: usize = 12;
const TRIAL_DIVISORS_BELOW: u32 = 1 << 16;
/// Steps of Pollard's rho method on a two-word number, which find prime factors of up to about 14 digits.
const RHO_STEPS: usize = 1 << 25;
/// The longest number without small factors that is tested for primality or split.
const FACTOR_BITS: u64 = 8192;

fn magnitude_to_dashu(value: &BigInt) -> UBig {
    match value.magnitude().to_u128() {
        Some(small) => small.into(),
        None => {
            let bytes: Vec<u8> = value.iter_u64_digits().flat_map(u64::to_le_bytes).collect();
            UBig::from_le_bytes(&bytes)
        }
    }
}

fn to_dashu(value: &BigInt) -> IBig {
    let magnitude = IBig::from(magnitude_to_dashu(value));
    if value.is_negative() { -magnitude } else { magnitude }
}

fn from_dashu(value: impl Into<IBig>) -> BigInt {
    let value: IBig = value.into();
    i64::try_from(&value).map_or_else(|_| BigInt::from_signed_bytes_le(&value.to_le_bytes()), BigInt::from)
}

/// The non-negative greatest common divisor; 0 if both are 0.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    if a.is_zero() || b.is_one() {
        return b.abs();
    }
    if b.is_zero() || a.is_one() {
        return a.abs();
    }
    from_dashu(magnitude_to_dashu(a).gcd(magnitude_to_dashu(b)))
}

/// The non-negative least common multiple.
pub fn lcm(a: &BigInt, b: &BigInt) -> BigInt {
    if a.is_zero() { BigInt::ZERO } else { (a / gcd(a, b) * b).abs() }
}

/// The non-negative greatest common divisor of all the values.
pub fn content<'a>(values: impl IntoIterator<Item = &'a BigInt>) -> BigInt {
    let mut divisor = BigInt::ZERO;
    for value in values {
        divisor = gcd(&divisor, value);
        if divisor.is_one() {
            break;
        }
    }
    divisor
}

/// `(g, u, v)` with `g = gcd(a, b) = u·a + v·b`.
pub fn extended_gcd(a: &BigInt, b: &BigInt) -> (BigInt, BigInt, BigInt) {
    if a.is_zero() || b.is_zero() {
        return (gcd(a, b), a.signum(), b.signum());
    }
    let (g, u, v) = to_dashu(a).gcd_ext(to_dashu(b));
    (from_dashu(g), from_dashu(u), from_dashu(v))
}

/// The inverse of `value` in `0..modulus`, if there is one. The modulus is positive.
pub fn inverse_modulo(value: &BigInt, modulus: &BigInt) -> Option<BigInt> {
    let (g, u, _) = extended_gcd(&value.mod_floor(modulus), modulus);
    g.is_one().then(|| u.mod_floor(modulus))
}

/// The Miller–Rabin test: exact below 2^81, and a test for probable primes above.
pub fn is_prime(n: &BigInt) -> bool {
    if *n < BigInt::from(2) {
        return false;
    }
    let n = magnitude_to_dashu(n);
    if let Some(&divisor) = SMALL_PRIMES.iter().find(|&&prime| &n % prime == 0) {
        return n == UBig::from(divisor);
    }
    let further = if n.bit_len() > 81 { FURTHER_BASES } else { 0 };
    let mut random = fastrand::Rng::with_seed(&n % u64::MAX);
    let bases = SMALL_PRIMES.into_iter().map(u64::from).chain((0..further).map(|_| random.u64(2..)));
    passes_strong_test(&n, bases)
}

fn passes_strong_test(n: &UBig, mut bases: impl Iterator<Item = u64>) -> bool {
    let ring = ConstDivisor::new(n.clone());
    let order = n - 1u8;
    let twos = order.trailing_zeros().unwrap_or(0);
    let odd_part = &order >> twos;
    let (one, minus_one) = (ring.reduce(1u8), ring.reduce(order));
    bases.all(|base| {
        let power = ring.reduce(base).pow(&odd_part);
        power == one || std::iter::successors(Some(power), |x| Some(x.sqr())).take(twos).any(|x| x == minus_one)
    })
}

/// The primes that divide a nonzero `n`, ascending, with their exponents.
///
/// Gives up with a limit error on a number with two different prime factors of more than about 14 digits.
pub fn factorise(n: &BigInt) -> Result<Vec<(BigInt, usize)>> {
    let mut exponents = BTreeMap::new();
    let mut rest = magnitude_to_dashu(n);
    for divisor in 2..TRIAL_DIVISORS_BELOW {
        if rest < UBig::from(divisor * divisor) {
            break;
        }
        if let Some(exponent @ 1..) = rest.remove(&divisor.into()) {
            exponents.insert(BigInt::from(divisor), exponent);
        }
    }
    let rest = from_dashu(rest);
    if rest.bits() > FACTOR_BITS {
        return Err(Error::limit(format!(
            "an integer to factor has a part of over {FACTOR_BITS} bits with no small factor"
        )));
    }
    let mut pending = if rest > BigInt::one() { vec![(rest, 1)] } else { Vec::new() };
    while let Some((part, exponent)) = pending.pop() {
        if is_prime(&part) {
            *exponents.entry(part).or_insert(0) += exponent;
        } else if let Some((root, power)) = as_perfect_power(&part) {
            pending.push((root, exponent * power));
        } else {
            let divisor = rho_divisor(&magnitude_to_dashu(&part)).map(from_dashu).ok_or_else(|| {
                Error::limit(format!("{part} is composite, but the search for prime factors stops at about 14 digits"))
            })?;
            pending.extend([(&part / &divisor, exponent), (divisor, exponent)]);
        }
    }
    Ok(exponents.into_iter().collect())
}

/// A root and its exponent, for a number that trial division has left.
fn as_perfect_power(n: &BigInt) -> Option<(BigInt, usize)> {
    let largest = n.bits() as u32 / TRIAL_DIVISORS_BELOW.ilog2();
    (2..=largest).find_map(|power| {
        let root = n.nth_root(power);
        (root.pow(power) == *n).then_some((root, power as usize))
    })
}

/// A proper divisor of a composite number, by Brent's form of Pollard's rho method.
fn rho_divisor(n: &UBig) -> Option<UBig> {
    let ring = ConstDivisor::new(n.clone());
    let steps = RHO_STEPS / n.bit_len().div_ceil(128).pow(2);
    // A walk fails when one gcd catches all factors at once, so each further walk takes gcds more often.
    for (offset, gcd_period) in [128, 16, 4, 1, 1, 1, 1, 1].into_iter().enumerate() {
        let offset = ring.reduce(offset + 1);
        let (mut hare, mut tortoise, mut product) = (ring.reduce(2u8), ring.reduce(2u8), ring.reduce(1u8));
        let divisor = (1..=steps).find_map(|step| {
            hare = hare.sqr() + &offset;
            product *= &hare - &tortoise;
            if step.is_power_of_two() {
                tortoise = hare.clone();
            }
            (step % gcd_period == 0).then(|| product.residue().gcd(n)).filter(|divisor| !divisor.is_one())
        })?;
        if divisor != *n {
            return Some(divisor);
        }
    }
    None
}

/// Powers of numbers below this are taken out of a radical, and so is a rest that is a power.
const RADICAL_DIVISORS: u32 = 10_000;

/// `(s, r)` with `n = s²·r`.
pub fn split_square(n: BigInt) -> (BigInt, BigInt) {
    split_power(n, 2)
}

/// `(s, r)` with `n = s^index·r`.
pub fn split_power(mut n: BigInt, index: u32) -> (BigInt, BigInt) {
    let mut outside = BigInt::ONE;
    // Testing a divisor for a prime costs less than dividing a long number by it.
    let is_long = n.bits() > FACTOR_BITS;
    for divisor in (2..RADICAL_DIVISORS).filter(|divisor| !is_long || is_prime(&(*divisor).into())) {
        let power = BigInt::from(divisor).pow(index);
        if n.magnitude() < power.magnitude() {
            break;
        }
        while (&n % &power).is_zero() {
            n /= &power;
            outside *= divisor;
        }
    }
    let root = from_dashu(magnitude_to_dashu(&n).nth_root(index as usize));
    if root.pow(index) == n.abs() && !root.is_zero() { (outside * root, n.signum()) } else { (outside, n) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn number(digits: &str) -> BigInt {
        digits.parse().unwrap()
    }

    #[test]
    fn gcds_agree_with_euclid_for_all_signs_and_lengths() {
        let magnitudes = [0, 1, 39, 40, 41, 80, 81, 300].map(|power| BigInt::from(3).pow(power) - 1);
        let values: Vec<BigInt> = magnitudes.iter().flat_map(|value: &BigInt| [value.clone(), -value]).collect();
        for a in &values {
            for b in &values {
                let (g, u, v) = extended_gcd(a, b);
                assert_eq!((&g, gcd(a, b), lcm(a, b)), (&Integer::gcd(a, b), Integer::gcd(a, b), a.lcm(b)));
                assert_eq!(u * a + v * b, g);
            }
        }
    }

    #[test]
    fn strong_pseudoprimes_are_composite() {
        assert_eq!((-5..1000).filter(|&n| is_prime(&n.into())).count(), 168);
        assert!(is_prime(&((BigInt::one() << 521) - 1)));
        for composite in ["3215031751", "318665857834031151167461", "3317044064679887385961981"] {
            assert!(!is_prime(&number(composite)));
        }
    }

    #[test]
    fn planted_factors_are_found() {
        let planted = [("2", 5), ("65537", 1), ("65539", 3), ("1000000007", 1), ("618970019642690137449562111", 2)];
        let planted = planted.map(|(prime, exponent)| (number(prime), exponent));
        let product: BigInt = planted.iter().map(|(prime, exponent)| prime.pow(*exponent as u32)).product();
        assert_eq!(factorise(&-product).unwrap(), planted);
        assert_eq!(factorise(&BigInt::one()).unwrap(), []);
    }

    #[test]
    fn factoring_gives_up_on_two_long_primes() {
        let mersenne = |power: usize| (BigInt::one() << power) - 1;
        assert_eq!(factorise(&(mersenne(1279) * mersenne(2203))).unwrap_err().exit_code(), 3);
    }
}
