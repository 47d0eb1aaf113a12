//! The determinant alone.

use num_bigint::BigInt;

use super::images::Images;
use super::solve;
use crate::arith::integer_matrix::IntegerMatrix;
use crate::arith::modular::{Field, Primes};

/// The denominator of a random system's solution is most of the determinant, so few primes find the rest.
pub fn determinant(matrix: &IntegerMatrix) -> BigInt {
    let mut random = fastrand::Rng::with_seed(0);
    let right = IntegerMatrix::from_fn(matrix.rows(), 1, |_, _| random.i16(..).into());
    let Some(solution) = solve(matrix, &right) else { return BigInt::ZERO };
    let image = |field: Field| {
        let divisor = field.residue(&solution.denominator);
        (divisor != 0).then(|| vec![field.mul(matrix.modulo(field).determinant(), field.inv(divisor))])
    };
    let mut primes = Primes::for_values(matrix.entries());
    loop {
        if let Some(images) = Images::of_integers(&primes, image) {
            return &images.combine().0[0] * &solution.denominator;
        }
        primes.next_field();
    }
}
