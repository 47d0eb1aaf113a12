//! Cyclotomic factors. They split into many factors modulo every prime, but are quickly found directly.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::arith::poly::IntPoly;

/// The order m exceeds the degree φ(m) by less than this factor for all m below 9,699,690.
const ORDER_PER_DEGREE: usize = 6;

/// The cyclotomic factors of a square-free polynomial, and what is left of it.
pub(super) fn split_off(mut poly: IntPoly) -> (Vec<IntPoly>, IntPoly) {
    let mut point = BigInt::from(2);
    while poly.value_at(&point).is_zero() {
        point += 1;
    }
    let value = poly.value_at(&point);
    let mut factors = Vec::new();
    for order in 1..=ORDER_PER_DEGREE * poly.degree() {
        let (above, below) = binomial_exponents(order);
        if above.iter().sum::<usize>() - below.iter().sum::<usize>() > poly.degree() {
            continue;
        }
        let at_point = |exponents: &[usize]| exponents.iter().map(|&e| point.pow(e as u32) - 1).product::<BigInt>();
        if value.is_multiple_of(&(at_point(&above) / at_point(&below)))
            && let Some(factor) = binomial_product(&above).divided_by(&binomial_product(&below))
            && let Some(quotient) = poly.divided_by(&factor)
        {
            factors.push(factor);
            poly = quotient;
        }
    }
    (factors, poly)
}

/// The cyclotomic polynomial is the product of x^e − 1 over the first list, divided by that over the second.
fn binomial_exponents(order: usize) -> (Vec<usize>, Vec<usize>) {
    let (mut above, mut below) = (vec![order], Vec::new());
    let mut rest = order;
    let mut prime = 2;
    while rest > 1 {
        if rest.is_multiple_of(prime) {
            let divided = |exponents: &[usize]| exponents.iter().map(|e| e / prime).collect::<Vec<_>>();
            let (more_above, more_below) = (divided(&below), divided(&above));
            above.extend(more_above);
            below.extend(more_below);
            while rest.is_multiple_of(prime) {
                rest /= prime;
            }
        }
        prime = if prime * prime > rest { rest } else { prime + 1 };
    }
    (above, below)
}

fn binomial_product(exponents: &[usize]) -> IntPoly {
    exponents.iter().fold(IntPoly::one(), |product, &exponent| {
        let mut binomial = vec![BigInt::ZERO; exponent + 1];
        (binomial[0], binomial[exponent]) = (-BigInt::one(), BigInt::one());
        &product * &IntPoly::new(binomial)
    })
}
