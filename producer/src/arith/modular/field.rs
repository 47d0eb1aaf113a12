//! The field of integers modulo a prime below 2^32.

use num_bigint::BigInt;
use num_traits::Signed;

/// A prime field. Its elements are the `u32` values below the prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    prime: u32,
    /// ⌊(2^64 − 1) / prime⌋, for Barrett's reduction.
    reciprocal: u64,
}

impl Field {
    /// The caller knows that `prime` is one.
    pub fn new(prime: u32) -> Self {
        Self { prime, reciprocal: u64::MAX / u64::from(prime) }
    }

    pub fn prime(self) -> u32 {
        self.prime
    }

    #[inline(always)]
    pub fn reduce(self, value: u64) -> u32 {
        let prime = u64::from(self.prime);
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = value - quotient * prime;
        rest.min(rest.wrapping_sub(prime)) as u32
    }

    #[inline(always)]
    pub fn add(self, a: u32, b: u32) -> u32 {
        self.sub(a, self.prime - b)
    }

    #[inline(always)]
    pub fn sub(self, a: u32, b: u32) -> u32 {
        a.wrapping_sub(b).wrapping_add(if a < b { self.prime } else { 0 })
    }

    #[inline(always)]
    pub fn neg(self, a: u32) -> u32 {
        self.sub(0, a)
    }

    #[inline(always)]
    pub fn mul(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    pub fn pow(self, base: u32, exponent: u64) -> u32 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// The inverse of a nonzero element.
    pub fn inv(self, a: u32) -> u32 {
        let (mut previous, mut current) = ((self.prime, 0i64), (a, 1i64));
        while current.0 != 0 {
            let quotient = previous.0 / current.0;
            (previous, current) = (current, (previous.0 % current.0, previous.1 - i64::from(quotient) * current.1));
        }
        previous.1.rem_euclid(self.prime.into()) as u32
    }

    /// The representative of least magnitude.
    #[inline(always)]
    pub fn symmetric(self, a: u32) -> i32 {
        a.wrapping_sub(if a > self.prime / 2 { self.prime } else { 0 }) as i32
    }

    /// The residue of an integer.
    pub fn residue(self, value: &BigInt) -> u32 {
        let digits = value.iter_u32_digits().rev();
        let magnitude = digits.fold(0, |high, digit| self.reduce(u64::from(high) << 32 | u64::from(digit)));
        if value.is_negative() { self.neg(magnitude) } else { magnitude }
    }

    /// The residues of many integers, which share one table of the powers of 2^64.
    pub fn residues(self, values: &[BigInt]) -> Vec<u32> {
        let radix = self.add(self.reduce(u64::MAX), 1);
        let mut powers = vec![1];
        let residue = |value: &BigInt| {
            let mut digits = value.iter_u64_digits();
            let magnitude = if digits.len() <= 1 {
                self.reduce(digits.next().unwrap_or(0))
            } else {
                while powers.len() < digits.len() {
                    powers.push(self.mul(powers[powers.len() - 1], radix));
                }
                let sum: u128 = digits.zip(&powers).map(|(digit, &power)| u128::from(digit) * u128::from(power)).sum();
                self.add(self.mul(self.reduce((sum >> 64) as u64), radix), self.reduce(sum as u64))
            };
            std::hint::select_unpredictable(value.is_negative(), self.neg(magnitude), magnitude)
        };
        values.iter().map(residue).collect()
    }

    /// `a / prime` in units of 2^−64, too small by less than 2^32 of them.
    pub(super) fn fraction(self, a: u32) -> u64 {
        u64::from(a) * self.reciprocal
    }

    /// How many products of two elements can be added to an element within 64 bits.
    pub(super) fn products_per_word(self) -> usize {
        (self.reciprocal / u64::from(self.prime)).min(1 << 30) as usize
    }
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;

    use super::*;

    #[test]
    fn operations_agree_with_big_integers() {
        let values: Vec<BigInt> = (0..200).map(|power| BigInt::from(-7).pow(power) - 1).collect();
        for prime in [2, 3, 8388617, 4294967291] {
            let field = Field::new(prime);
            let expected = |value: BigInt| u32::try_from(value.mod_floor(&prime.into())).unwrap();
            let residues = field.residues(&values);
            for (pair, residues) in values.windows(2).zip(residues.windows(2)) {
                let (a, b) = (residues[0], residues[1]);
                assert_eq!([a, field.residue(&pair[0])], [expected(pair[0].clone()); 2]);
                assert_eq!(field.add(a, b), expected(&pair[0] + &pair[1]));
                assert_eq!(field.sub(a, b), expected(&pair[0] - &pair[1]));
                assert_eq!(field.pow(a, 5), expected(pair[0].pow(5)));
                assert!(a == 0 || field.mul(a, field.inv(a)) == 1);
            }
        }
    }
}
