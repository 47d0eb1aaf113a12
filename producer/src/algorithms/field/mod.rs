//! Linear algebra and factorisation over every field of the tower: Q, GF(p) and their finite extensions.

mod chains;
mod conjugation;
mod cyclic;
mod echelon;
mod elementary;
mod factor;
mod orthogonal;
mod splitting;

pub(crate) use chains::{chains, jordan_basis};
pub(crate) use conjugation::Conjugation;
pub(crate) use echelon::{Echelon, nullspace, reduced_echelon, row_dependence};
pub(crate) use elementary::{Elementary, elementary_factors};
pub(crate) use factor::{factor, multiplicity};
pub(crate) use orthogonal::{gram_schmidt, orthogonal_basis};
pub(crate) use splitting::{Splitting, radical_name, splitting_field};

use super::integer;
use crate::arith::algebra::{is_prime_field, map_numbers, numbers, word_field};
use crate::arith::convert::{cleared, common_denominator, integer_matrix};
use crate::arith::modular::Field;
use crate::arith::ring::{RingOps, fraction};
use crate::error::{Error, Result};
use crate::limits::MAX_NORM_DEGREE;
use lincert_kernel::element::Element;
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;
use num_bigint::BigInt;

/// Refuses a ring that is no field, with the cause. `job` is what needs one, such as "a Jordan form".
pub(crate) fn demand_field(ring: &Ring, job: &str) -> Result<()> {
    why_no_field(ring)?.map_or(Ok(()), |cause| {
        Err(Error::input(format!("{job} needs a field, and {} is not a field: {cause}", ring.name())))
    })
}

fn why_no_field(ring: &Ring) -> Result<Option<String>> {
    Ok(match ring {
        _ if is_prime_field(ring) || ring.is_gaussian() => None,
        Ring::Integers | Ring::Rationals => Some("2 has no inverse in Z; Q would work".into()),
        Ring::Residues(modulus) => Some(format!("{} is not prime", modulus.parts().0)),
        Ring::Polynomials(_, name) => Some(format!("the indeterminate {name} has no inverse")),
        Ring::Quotient(_, _, modulus) if modulus.degree() > MAX_NORM_DEGREE => {
            return Err(Error::limit(format!("an extension field has a degree of at most {MAX_NORM_DEGREE}")));
        }
        Ring::Quotient(base, _, modulus) => match why_no_field(base)? {
            Some(cause) => Some(cause),
            None => factor(base, modulus)?
                .first()
                .filter(|(q, _)| q != modulus)
                .map(|(q, _)| format!("{} has the factor {}", ring.show(modulus), ring.show(q))),
        },
    })
}

/// The invariant factors of a square matrix over a field, Z or Z[i], the minimal polynomial first. Each comes with a
/// generator that it annihilates, and the generators' orbits are a basis.
pub(crate) fn cyclic_decomposition(field: &Ring, a: &Matrix) -> Vec<(Element, Vec<Element>)> {
    if matches!(field, Ring::Integers | Ring::Rationals) {
        return rational_decomposition(a).0;
    }
    if field.adjoins_i() {
        let denominator = common_denominator(a.entries().flat_map(|(_, _, entry)| numbers(entry)));
        let part = |k| integer_matrix(&a.map(|entry| Element::Integer(cleared(entry.coefficient(k), &denominator)))).0;
        return unscaled(integer::gaussian_cycles(&part(0), &part(1)), 2, &denominator);
    }
    word_field(field).map_or_else(|| cyclic::decompose(field, a), |words| cyclic::decompose(&words, a))
}

/// The same over Z or Q, with a field in which the orbits stay independent.
pub(crate) fn rational_decomposition(a: &Matrix) -> (Vec<(Element, Vec<Element>)>, Field) {
    let (scaled, denominator) = integer_matrix(a);
    let found = integer::cyclic_decomposition(&scaled);
    (unscaled(found.factors.into_iter().zip(found.generators), 1, &denominator), found.field)
}

/// The cycles of A from those of `denominator`·A, in which each element is written as `width` integers.
fn unscaled(
    cycles: impl IntoIterator<Item = (Vec<BigInt>, Vec<BigInt>)>,
    width: usize,
    denominator: &BigInt,
) -> Vec<(Element, Vec<Element>)> {
    let element = |parts: &[BigInt]| Element::polynomial(parts.iter().cloned().map(Element::Integer).collect());
    let cycle = |(factor, generator): (Vec<BigInt>, Vec<BigInt>)| {
        let powers = std::iter::successors(Some(BigInt::ONE), |power| Some(power * denominator));
        let divided = |(parts, power): (&[BigInt], BigInt)| {
            map_numbers(&element(parts), &|number| fraction(number.parts().0.clone(), power.clone()))
        };
        let mut coefficients: Vec<_> = factor.chunks(width).rev().zip(powers).map(divided).collect();
        coefficients.reverse();
        (Element::polynomial(coefficients), generator.chunks(width).map(element).collect())
    };
    cycles.into_iter().map(cycle).collect()
}
