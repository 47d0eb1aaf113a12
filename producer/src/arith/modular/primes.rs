//! A reproducible supply of primes for multi-modular work.

use num_bigint::BigInt;

use super::Field;

/// Consecutive primes from above 2^23: so short that hundreds of products add up exactly in an `f64`.
#[derive(Clone, Debug)]
pub struct Primes {
    candidate: u32,
    step: u32,
}

impl Primes {
    /// Each prime is above 2 to this power.
    pub const BITS: u64 = 23;

    /// Different seeds start at unrelated places.
    pub fn seeded(seed: u64) -> Self {
        Self { candidate: (1 << Self::BITS) | (scramble(seed) >> (65 - Self::BITS)) as u32 | 1, step: 2 }
    }

    /// Starts at a place that depends on all the values, so that no fixed input is unlucky by design.
    pub fn for_values<'a>(values: impl IntoIterator<Item = &'a BigInt>) -> Self {
        let absorb = |seed: u64, value: &BigInt| {
            let seed = seed.rotate_left(5).wrapping_add(value.sign() as u64);
            value.iter_u64_digits().fold(seed, |seed, digit| scramble(seed ^ digit))
        };
        Self::seeded(values.into_iter().fold(0, absorb))
    }

    /// Only those primes in whose fields −1 is a square.
    pub fn one_modulo_four(self) -> Self {
        Self { candidate: self.candidate.next_multiple_of(4) + 1, step: 4 }
    }

    pub fn next_field(&mut self) -> Field {
        loop {
            let field = Field::new(self.candidate);
            self.candidate += self.step;
            if is_prime(field) {
                return field;
            }
        }
    }
}

impl Iterator for Primes {
    type Item = Field;

    fn next(&mut self) -> Option<Field> {
        Some(self.next_field())
    }
}

fn scramble(seed: u64) -> u64 {
    fastrand::Rng::with_seed(seed).u64(..)
}

/// The strong test to the bases 2, 7 and 61, which is exact for odd numbers between 61 and 2^32.
fn is_prime(candidate: Field) -> bool {
    let order = candidate.prime() - 1;
    let twos = order.trailing_zeros();
    [2, 7, 61].into_iter().all(|base| {
        let power = candidate.pow(base, (order >> twos).into());
        let squares = std::iter::successors(Some(power), |&x| Some(candidate.mul(x, x)));
        power == 1 || squares.take(twos as usize).any(|x| x == order)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sequence_is_that_of_trial_division() {
        let primes: Vec<u32> = Primes::seeded(1).take(200).map(Field::prime).collect();
        let expected: Vec<u32> = (primes[0]..).filter(|n| (2..4096).all(|d| n % d != 0)).take(200).collect();
        assert_eq!(primes, expected);
    }
}
