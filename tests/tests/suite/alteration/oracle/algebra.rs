//! Operations on polynomials. Those that name no ring are over Q.

use super::ring::{Ring, Value};
use super::{Verdict, at_most};
use dashu_ratio::RBig;

pub const Q: &Ring = &Ring::Rationals;

const MOST_DEGREE: usize = 8;

pub fn derivative(ring: &Ring, p: &Value) -> Value {
    Value::list(p.coefficients().iter().enumerate().skip(1).map(|(k, c)| ring.mul(&ring.int(k), c)).collect())
}

/// Whether the monic polynomials have no repeated root, under any homomorphism onto a field.
pub fn have_distinct_roots(ring: &Ring, monics: &[Value]) -> Verdict<bool> {
    for (k, q) in monics.iter().enumerate() {
        at_most(q.degree(), MOST_DEGREE)?;
        let at_root = ring.modulo(q);
        let others = monics[..k].iter().cloned().chain([derivative(ring, q)]);
        if !at_root.is_unit(&at_root.product(others)) {
            return Ok(false);
        }
    }
    Ok(true)
}

pub fn from_numbers(coefficients: impl IntoIterator<Item = RBig>) -> Value {
    Value::list(coefficients.into_iter().map(Value::Number).collect())
}

pub fn numbers(p: &Value) -> impl DoubleEndedIterator<Item = &RBig> {
    p.coefficients().iter().map(Value::number)
}

pub fn monic(p: &Value) -> Value {
    from_numbers(numbers(p).map(|c| c / p.coefficients()[p.degree()].number()))
}

pub fn reversed(p: &Value) -> Value {
    from_numbers(numbers(p).rev().cloned())
}

pub fn gcd(a: &Value, b: &Value) -> Value {
    if b.is_zero() { monic(a) } else { gcd(&monic(b), &Q.divide(a, &monic(b)).1) }
}

/// The monic polynomial that has each root once.
pub fn radical(p: &Value) -> Value {
    monic(&Q.divide(p, &gcd(p, &derivative(Q, p))).0)
}

pub fn value_at(p: &Value, point: &RBig) -> RBig {
    numbers(p).rev().fold(RBig::ZERO, |sum, c| sum * point + c)
}

/// p(a + b·x).
pub fn substituted(p: &Value, a: &RBig, b: &RBig) -> Value {
    let (ring, line) = (Q.polynomials(), from_numbers([a.clone(), b.clone()]));
    numbers(p).rev().fold(ring.int(0), |sum, c| ring.add(&ring.mul(&sum, &line), &from_numbers([c.clone()])))
}

/// Descartes' bound on the number of positive roots.
pub fn sign_changes(p: &Value) -> usize {
    let signs = Vec::from_iter(numbers(p).filter(|c| !c.is_zero()).map(RBig::sign));
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

/// Cauchy's bound: every root has a smaller modulus.
pub fn root_bound(p: &Value) -> RBig {
    numbers(&monic(p)).fold(RBig::ONE, |sum, c| sum + c.clone() * c.sign())
}
