//! The cyclic (Frobenius) decomposition of an integer matrix: found modulo one prime, then lifted by remaindering.

use fastrand::Rng;
use num_bigint::BigInt;

use super::cyclic_modular::{Summands, decompose, evaluate, factors_of_degrees, kernel_element};
use super::fraction_free;
use super::images::{Images, fraction_bits};
use crate::arith::integer_matrix::IntegerMatrix;
use crate::arith::modular::{Field, Operator, Primes, reconstruct_fractions};

/// The invariant factors f₁, f₂, … of a matrix A, and for each an integer vector vₖ with fₖ(A)·vₖ = 0.
#[derive(Clone, Debug)]
pub struct CyclicDecomposition {
    /// Monic, lowest degree first. The first is the minimal polynomial, and each is a multiple of the next.
    pub factors: Vec<Vec<BigInt>>,
    pub generators: Vec<Vec<BigInt>>,
    /// The vectors Aⁱ·vₖ with i < deg fₖ form a basis over this field, and so over the rationals.
    pub field: Field,
}

pub fn cyclic_decomposition(matrix: &IntegerMatrix) -> CyclicDecomposition {
    let mut primes = Primes::for_values(matrix.entries());
    loop {
        if let Some(decomposition) = decompose_from(matrix, primes.next_field(), &primes) {
            return decomposition;
        }
    }
}

/// Fails if `field` is unlucky, which the other primes show by disagreeing with it.
pub(super) fn decompose_from(matrix: &IntegerMatrix, field: Field, primes: &Primes) -> Option<CyclicDecomposition> {
    let groups = decompose(&matrix.modulo(field), &mut Rng::with_seed(field.prime().into()))?;
    let degrees: Vec<usize> =
        groups.iter().flat_map(|group| vec![group.factor.len() - 1; group.coordinates.len()]).collect();
    let factors = lift_factors(matrix, &degrees, primes)?;
    let mut generators = Vec::new();
    for group in &groups {
        generators.extend(lift_generators(matrix, &factors[generators.len()], group, primes)?);
    }
    Some(CyclicDecomposition { factors, generators, field })
}

fn lift_factors(matrix: &IntegerMatrix, degrees: &[usize], primes: &Primes) -> Option<Vec<Vec<BigInt>>> {
    if degrees.len() == 1 && matrix.rows() <= fraction_free::MOST_ROWS {
        return Some(vec![fraction_free::characteristic_polynomial(matrix)]);
    }
    let modulo = matrix.reducer();
    let image = |field: Field| {
        let mut random = Rng::with_seed(field.prime().into());
        Some(factors_of_degrees(&Operator::new(&modulo(field)), degrees, &mut random)?.concat())
    };
    let mut coefficients = Images::of_integers(primes, image)?.combine().0.into_iter();
    Some(degrees.iter().map(|degree| coefficients.by_ref().take(degree + 1).collect()).collect())
}

/// The vectors in the factor's kernel that have the group's coordinates, with their denominators cleared.
fn lift_generators(
    matrix: &IntegerMatrix,
    factor: &[BigInt],
    group: &Summands,
    primes: &Primes,
) -> Option<Vec<Vec<BigInt>>> {
    if group.free_columns.len() == matrix.columns() {
        return Some(
            group.coordinates.iter().map(|vector| vector.iter().map(|&entry| entry.into()).collect()).collect(),
        );
    }
    let modulo = matrix.reducer();
    let image = |field: Field| {
        let kernel = evaluate(&field.residues(factor), &modulo(field)).echelon();
        let vectors = group.coordinates.iter().flat_map(|coordinates| kernel_element(&kernel, coordinates));
        (kernel.free_columns == group.free_columns).then(|| vectors.collect())
    };
    let (residues, modulus) = Images::of_fractions(primes, image)?.combine();
    let bits = fraction_bits(&modulus);
    let numerators = |vector: &[BigInt]| Some(reconstruct_fractions(vector.to_vec(), &modulus, bits, bits)?.0);
    residues.chunks(matrix.columns()).map(numerators).collect()
}
