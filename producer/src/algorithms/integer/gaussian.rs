//! The cyclic decomposition of a matrix of Gaussian integers.
//!
//! Modulo a prime that is 1 modulo 4, i has two images. The two results give real and imaginary parts.

use fastrand::Rng;
use num_bigint::BigInt;

use super::cyclic_modular::{Summands, decompose, evaluate, factors_of_degrees, kernel_element};
use super::images::{Images, fraction_bits};
use crate::arith::integer_matrix::IntegerMatrix;
use crate::arith::modular::{Field, ModularMatrix, Operator, Primes, reconstruct_fractions};

/// The real and the imaginary part of each entry, one after the other.
pub type GaussianVector = Vec<BigInt>;

/// Each invariant factor, the minimal polynomial first, with a generator that it annihilates.
pub fn gaussian_cycles(real: &IntegerMatrix, imaginary: &IntegerMatrix) -> Vec<(GaussianVector, GaussianVector)> {
    let mut primes = Primes::for_values(real.entries().iter().chain(imaginary.entries())).one_modulo_four();
    loop {
        let field = primes.next_field();
        if let Some(cycles) = (Lifting { real, imaginary, primes: &primes }).cycles(field) {
            return cycles;
        }
    }
}

struct Lifting<'a> {
    real: &'a IntegerMatrix,
    imaginary: &'a IntegerMatrix,
    primes: &'a Primes,
}

impl Lifting<'_> {
    fn modulo(&self, field: Field, i: u32) -> ModularMatrix {
        let mut imaginary = self.imaginary.modulo(field);
        field.scale(imaginary.entries_mut(), i);
        imaginary.plus(&self.real.modulo(field))
    }

    /// Fails if `field` is unlucky.
    fn cycles(&self, field: Field) -> Option<Vec<(GaussianVector, GaussianVector)>> {
        let groups =
            decompose(&self.modulo(field, root_of_minus_one(field)), &mut Rng::with_seed(field.prime().into()))?;
        let degrees: Vec<usize> =
            groups.iter().flat_map(|group| vec![group.factor.len() - 1; group.coordinates.len()]).collect();
        let factors = self.factors(&degrees)?;
        let mut generators = Vec::new();
        for group in &groups {
            generators.extend(self.generators(&factors[generators.len()], group)?);
        }
        Some(factors.into_iter().zip(generators).collect())
    }

    fn factors(&self, degrees: &[usize]) -> Option<Vec<GaussianVector>> {
        let image = |field: Field, i: u32| {
            let mut random = Rng::with_seed(field.prime().into());
            Some(factors_of_degrees(&Operator::new(&self.modulo(field, i)), degrees, &mut random)?.concat())
        };
        let mut parts = Images::of_integers(self.primes, |field| both_parts(field, image))?.combine().0.into_iter();
        Some(degrees.iter().map(|degree| parts.by_ref().take(2 * (degree + 1)).collect()).collect())
    }

    /// The vectors in the factor's kernel that have the group's coordinates, with their denominators cleared.
    fn generators(&self, factor: &[BigInt], group: &Summands) -> Option<Vec<GaussianVector>> {
        if group.free_columns.len() == self.real.columns() {
            let real = |vector: &Vec<i32>| vector.iter().flat_map(|&entry| [entry.into(), BigInt::ZERO]).collect();
            return Some(group.coordinates.iter().map(real).collect());
        }
        let image = |field: Field, i: u32| {
            let factor: Vec<u32> =
                field.residues(factor).chunks(2).map(|c| field.add(c[0], field.mul(c[1], i))).collect();
            let kernel = evaluate(&factor, &self.modulo(field, i)).echelon();
            let vectors = group.coordinates.iter().flat_map(|coordinates| kernel_element(&kernel, coordinates));
            (kernel.free_columns == group.free_columns).then(|| vectors.collect())
        };
        let (residues, modulus) = Images::of_fractions(self.primes, |field| both_parts(field, image))?.combine();
        let bits = fraction_bits(&modulus);
        let numerators = |vector: &[BigInt]| Some(reconstruct_fractions(vector.to_vec(), &modulus, bits, bits)?.0);
        residues.chunks(2 * self.real.columns()).map(numerators).collect()
    }
}

/// The parts of the values whose residues `image` gives for each image of i.
fn both_parts(field: Field, image: impl Fn(Field, u32) -> Option<Vec<u32>>) -> Option<Vec<u32>> {
    let i = root_of_minus_one(field);
    let (half, half_over_i) = (field.inv(2), field.inv(field.add(i, i)));
    let parts =
        |(plus, minus)| [field.mul(field.add(plus, minus), half), field.mul(field.sub(plus, minus), half_over_i)];
    Some(image(field, i)?.into_iter().zip(image(field, field.neg(i))?).flat_map(parts).collect())
}

/// For a prime that is 1 modulo 4.
pub fn root_of_minus_one(field: Field) -> u32 {
    let mut candidates = (2..field.prime()).map(|base| field.pow(base, (field.prime() / 4).into()));
    candidates.find(|&root| field.mul(root, root) == field.neg(1)).expect("the prime is 1 modulo 4")
}
