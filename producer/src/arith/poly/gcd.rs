//! Greatest common divisors and square-free parts in Z[x].

use num_bigint::BigInt;
use num_traits::One;

use super::{IntPoly, ModPolys};
use crate::arith::integer::gcd;
use crate::arith::modular::Primes;

impl IntPoly {
    /// The primitive gcd g, then self/g and other/g. It is assembled from its images modulo primes.
    pub(crate) fn gcd_with_cofactors(&self, other: &Self) -> (Self, Self, Self) {
        let cofactors = |g: Self| Some((self.divided_by(&g)?, other.divided_by(&g)?)).map(|(a, b)| (g, a, b));
        if self.is_zero() || other.is_zero() {
            return cofactors((self + other).primitive()).unwrap_or_default();
        }
        let leading = gcd(self.leading(), other.leading());
        let (mut candidate, mut modulus) = (Self::default(), BigInt::one());
        for field in Primes::seeded(0) {
            let ring = ModPolys(field);
            let scale = field.residue(&leading);
            if scale == 0 {
                continue;
            }
            let image = ring.scaled(&ring.gcd(&ring.reduce(self), &ring.reduce(other)), &scale);
            if image.len() == 1 {
                break;
            }
            // An unlucky prime shows as a gcd of too high a degree.
            if candidate.is_zero() || image.len() <= candidate.degree() {
                (candidate, modulus) = (Self::default(), BigInt::one());
            } else if image.len() > candidate.degree() + 1 {
                continue;
            }
            let error = ring.sub(&image, &ring.reduce(&candidate));
            if error.is_empty()
                && let Some(found) = cofactors(candidate.primitive())
            {
                return found;
            }
            let digit = ring.lift_balanced(&ring.scaled(&error, &field.inv(field.residue(&modulus))));
            candidate = &candidate + &digit.scaled(&modulus);
            modulus *= field.prime();
        }
        (Self::one(), self.clone(), other.clone())
    }

    /// The primitive polynomial with the same roots, each once.
    pub(crate) fn square_free_part(&self) -> Self {
        self.gcd_with_cofactors(&self.derivative()).1.primitive()
    }

    /// Yun's decomposition: primitive, square-free, pairwise coprime polynomials of positive degree, with increasing
    /// multiplicities, whose product is this polynomial up to a constant.
    pub(crate) fn square_free_decomposition(&self) -> Vec<(Self, usize)> {
        let primitive = self.primitive();
        let (_, mut rest, mut slope) = primitive.gcd_with_cofactors(&primitive.derivative());
        let mut parts = Vec::new();
        let mut multiplicity = 0;
        while rest.degree() > 0 {
            multiplicity += 1;
            let part;
            (part, rest, slope) = rest.gcd_with_cofactors(&(&slope - &rest.derivative()));
            if part.degree() > 0 {
                parts.push((part, multiplicity));
            }
        }
        parts
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gcd_survives_an_unlucky_first_prime() {
        let common = IntPoly::from_small(&[-(1 << 62), 5, 3]).pow(2);
        let unlucky = Primes::seeded(0).next_field().prime().into();
        let (a, b) = (IntPoly::from_small(&[0, 1]), IntPoly::from_small(&[unlucky, 1]));
        assert_eq!((&common * &a).gcd_with_cofactors(&(&common * &b)), (common, a, b));
    }

    #[test]
    fn yun_finds_each_multiplicity() {
        let parts = [(IntPoly::from_small(&[-1, 2]), 1), (IntPoly::from_small(&[1, 0, 3]), 4)];
        let product = parts.iter().fold(IntPoly::from_small(&[-6]), |all, (part, power)| &all * &part.pow(*power));
        assert_eq!(product.square_free_decomposition(), parts);
        assert_eq!(IntPoly::from_small(&[7]).square_free_decomposition(), []);
        assert_eq!(IntPoly::default().square_free_decomposition(), []);
    }
}
