//! Chinese remaindering of many values modulo the same primes.

use num_bigint::{BigInt, BigUint};
use num_traits::One;
use rayon::prelude::*;

use super::Field;
use super::vector::{add_multiple, vectorised};

/// Up to this many primes are combined by one linear combination, and more by halves.
const LEAF_PRIMES: usize = 256;
const VALUES_PER_TASK: usize = 256;

/// The tables that turn residues modulo distinct primes into the integer of least magnitude.
///
/// With M the primes' product, that integer is Σ (rᵢ·wᵢ mod pᵢ)·M/pᵢ modulo M, where wᵢ inverts M/pᵢ modulo pᵢ.
pub struct Crt {
    fields: Vec<Field>,
    weights: Vec<u32>,
    tree: Tree,
}

struct Tree {
    modulus: BigInt,
    node: Node,
}

enum Node {
    /// The 32-bit digits of the modulus over each prime.
    Leaf(Vec<Vec<u32>>),
    /// The number of primes in the first half, and both halves.
    Halves(usize, Box<[Tree; 2]>),
}

impl Crt {
    pub fn new(fields: &[Field]) -> Self {
        let tree = Tree::new(fields);
        let mut weights = Vec::with_capacity(fields.len());
        tree.push_weights(fields, &BigInt::one(), &mut weights);
        Self { fields: fields.to_vec(), weights, tree }
    }

    pub fn modulus(&self) -> &BigInt {
        &self.tree.modulus
    }

    /// The integer of least magnitude with these residues, one for each prime.
    pub fn combine(&self, residues: impl Iterator<Item = u32>) -> BigInt {
        let weighted = residues.zip(self.fields.iter().zip(&self.weights));
        let factors: Vec<u32> = weighted.map(|(residue, (field, &weight))| field.mul(residue, weight)).collect();
        if factors.iter().all(|&factor| factor == 0) {
            return BigInt::ZERO;
        }
        // The sum over M is the sum of these fractions. Rounded down, it is off by at most one.
        let fractions = factors.iter().zip(&self.fields).map(|(&factor, field)| field.fraction(factor));
        let quotient = (fractions.fold(1 << 63, |sum, fraction| sum + u128::from(fraction)) >> 64) as u64;
        let value = self.tree.sum(&factors) - self.modulus() * quotient;
        let is_near_half = value.bits() + 2 > self.modulus().bits();
        if is_near_half { super::symmetric_residue(&value, self.modulus()) } else { value }
    }

    /// Combines the entries at each index of the images, one image for each prime.
    pub fn combine_all(&self, images: &[impl AsRef<[u32]> + Sync]) -> Vec<BigInt> {
        let count = images.first().map_or(0, |image| image.as_ref().len());
        let combine = |index: usize| self.combine(images.iter().map(|image| image.as_ref()[index]));
        if count <= VALUES_PER_TASK {
            return (0..count).map(combine).collect();
        }
        (0..count).into_par_iter().with_min_len(VALUES_PER_TASK).map(combine).collect()
    }
}

impl Tree {
    fn new(fields: &[Field]) -> Self {
        let sum_of_primes: u64 = fields.iter().map(|field| u64::from(field.prime())).sum();
        // The bound on the sum keeps a leaf's digits, and their carries, within 64 bits.
        if fields.len() <= LEAF_PRIMES && sum_of_primes < 1 << 32 {
            let modulus: BigInt = fields.iter().map(|field| field.prime()).product();
            let cofactors = fields.iter().map(|field| (modulus.magnitude() / field.prime()).to_u32_digits()).collect();
            return Self { modulus, node: Node::Leaf(cofactors) };
        }
        let (first, second) = fields.split_at(fields.len() / 2);
        let halves = [Self::new(first), Self::new(second)];
        Self { modulus: &halves[0].modulus * &halves[1].modulus, node: Node::Halves(first.len(), Box::new(halves)) }
    }

    /// `outer` is congruent to the product of the primes outside this tree.
    fn push_weights(&self, fields: &[Field], outer: &BigInt, weights: &mut Vec<u32>) {
        let outer = outer % &self.modulus;
        match &self.node {
            Node::Leaf(cofactors) => weights.extend(fields.iter().zip(cofactors).map(|(field, cofactor)| {
                let cofactor = BigUint::from_slice(cofactor).into();
                field.inv(field.mul(field.residue(&outer), field.residue(&cofactor)))
            })),
            Node::Halves(middle, halves) => {
                halves[0].push_weights(&fields[..*middle], &(&outer * &halves[1].modulus), weights);
                halves[1].push_weights(&fields[*middle..], &(&outer * &halves[0].modulus), weights);
            }
        }
    }

    /// Σ factorᵢ·modulus/pᵢ.
    fn sum(&self, factors: &[u32]) -> BigInt {
        match &self.node {
            Node::Leaf(cofactors) => linear_combination(factors, cofactors, self.modulus.iter_u32_digits().len()),
            Node::Halves(middle, halves) => {
                let (first, second) = factors.split_at(*middle);
                halves[0].sum(first) * &halves[1].modulus + halves[1].sum(second) * &halves[0].modulus
            }
        }
    }
}

fn linear_combination(factors: &[u32], numbers: &[Vec<u32>], length: usize) -> BigInt {
    let mut sums = vec![0u64; length + 1];
    vectorised(
        #[inline(always)]
        || {
            for (&factor, digits) in factors.iter().zip(numbers) {
                add_multiple(&mut sums, factor, digits);
            }
        },
    );
    let mut carry = 0;
    let digits = sums.iter().map(|sum| {
        carry = (carry >> 32) + sum;
        carry as u32
    });
    BigUint::new(digits.collect()).into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::modular::Primes;

    #[test]
    fn values_come_back_up_to_half_the_modulus() {
        let long_primes = [4294967291, 4294967279, 3].map(Field::new).to_vec();
        for fields in
            [1, 2, 30, 700].map(|count| Primes::seeded(0).take(count).collect()).into_iter().chain([long_primes])
        {
            let crt = Crt::new(&fields);
            let half: BigInt = crt.modulus() / 2;
            let values = [BigInt::ZERO, 1.into(), (-1).into(), &half / 3, &half - 1, -&half, half];
            let images: Vec<Vec<u32>> = fields.iter().map(|field| field.residues(&values)).collect();
            assert_eq!(crt.combine_all(&images), values);
        }
    }
}
