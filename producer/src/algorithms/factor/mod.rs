//! Factorisation of polynomials over Q and over GF(p).

mod cyclotomic;
mod degrees;
mod finite;
mod hensel;
mod knapsack;
mod recombine;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

pub(crate) use degrees::irreducibility_evidence;

use crate::arith::modular::Field;
use crate::arith::poly::{BigResidues, IntPoly, ModPolys, Residues};

/// The irreducible factors over Q with their multiplicities: primitive, with positive leading coefficients, ordered by
/// degree and then by their roots' sum, descending. A constant has none.
pub(crate) fn factor(poly: &IntPoly) -> Vec<(IntPoly, usize)> {
    let zeros = poly.coefficients().iter().take_while(|c| c.is_zero()).count();
    let mut factors = if zeros > 0 { vec![(IntPoly::from_small(&[0, 1]), zeros)] } else { Vec::new() };
    for (part, multiplicity) in IntPoly::new(poly.coefficients()[zeros..].to_vec()).square_free_decomposition() {
        factors.extend(factor_square_free(part).into_iter().map(|factor| (factor, multiplicity)));
    }
    factors.sort_by(|a, b| monic_order(&a.0, &b.0));
    factors
}

/// Orders polynomials with positive leading coefficients by degree, then by their monic multiples from the top down.
pub(crate) fn monic_order(a: &IntPoly, b: &IntPoly) -> std::cmp::Ordering {
    a.degree().cmp(&b.degree()).then_with(|| {
        let left = a.coefficients().iter().rev().map(|c| c * b.leading());
        left.cmp(b.coefficients().iter().rev().map(|c| c * a.leading()))
    })
}

/// `poly` is primitive and square-free, and 0 is no root of it.
fn factor_square_free(poly: IntPoly) -> Vec<IntPoly> {
    let (mut factors, rest) = cyclotomic::split_off(poly);
    match rest.degree() {
        0 => {}
        1 => factors.push(rest),
        _ => match degrees::local_factors_unless_irreducible(&rest) {
            Some(local) => factors.extend(recombine::true_factors(rest, local)),
            None => factors.push(rest),
        },
    }
    factors
}

/// The monic irreducible factors modulo a prime with their multiplicities, by degree and then from the top down.
/// Coefficients run from 0 to p − 1.
pub(crate) fn factor_modulo(poly: &IntPoly, prime: &BigInt) -> Vec<(IntPoly, usize)> {
    fn over<R: Residues>(ring: &ModPolys<R>, poly: &IntPoly) -> Vec<(IntPoly, usize)> {
        let factors = finite::factor(ring, &ring.reduce(poly));
        factors.iter().map(|(factor, multiplicity)| (ring.lift(factor), *multiplicity)).collect()
    }
    let mut factors = match prime.to_u32() {
        Some(word) => over(&ModPolys(Field::new(word)), poly),
        None => over(&ModPolys(BigResidues(prime.clone())), poly),
    };
    factors.sort_by(|a, b| monic_order(&a.0, &b.0));
    factors
}
