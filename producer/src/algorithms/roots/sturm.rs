//! Sturm chains, built as the kernel rebuilds them, with the divisors that keep their members primitive.

use crate::progress;
use lincert_kernel::element::Element;
use lincert_kernel::sturm::Circle;
use lincert_kernel::sturm::{Divisors, axis_parts, integral};
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use rayon::prelude::*;

use crate::allowance::{RAISE, scaled};
use crate::arith::integer::gcd;
use crate::arith::poly::{IntPoly, RatPoly};
use crate::error::{Error, Result};
use crate::limits::MAX_STURM_WORK;

const PARALLEL_BITS: u64 = 8192;

/// What a chain keeps of the members before its last. Their signs at infinity need only the leading terms.
#[derive(Clone, Copy, PartialEq)]
enum Keep {
    Members,
    LeadingTerms,
}

pub(crate) struct Chain {
    members: Vec<IntPoly>,
    pub(crate) divisors: Divisors,
}

impl Chain {
    fn new(first: IntPoly, mut next: IntPoly, keep: Keep) -> Result<Self> {
        let (_phase, degree, mut work) = (progress::inner("building a Sturm chain"), first.degree(), 0);
        let (mut chain, most) = (Self { members: vec![first], divisors: Vec::new() }, scaled(MAX_STURM_WORK));
        while !next.is_zero() {
            progress::step(degree.saturating_sub(next.degree()), degree);
            let (member, content) = without_content(&next);
            work += products_cost(&member, member.degree(), member.bits());
            if work > most / 100 && work + chain.cost_after(&member) > most {
                return Err(too_long());
            }
            next = negated_remainder(chain.last(), &member);
            if let Some(last) = chain.members.last_mut().filter(|_| keep == Keep::LeadingTerms) {
                *last = IntPoly::new([vec![BigInt::ZERO; last.degree()], vec![last.leading().clone()]].concat());
            }
            chain.members.push(member);
            chain.divisors.push(Element::Integer(content));
        }
        Ok(chain)
    }

    /// The chain that counts the real roots of a square-free rational polynomial.
    pub(crate) fn of_roots(poly: &Element) -> Result<Self> {
        Self::of_integer_roots(integers(&integral(poly)))
    }

    fn of_integer_roots(poly: IntPoly) -> Result<Self> {
        let derivative = poly.derivative();
        Self::new(poly, derivative, Keep::Members)
    }

    /// The work of the members after this one, if their coefficients go on growing as they have.
    fn cost_after(&self, member: &IntPoly) -> u64 {
        let growth = member.bits() / (self.members[0].degree() - member.degree()).max(1) as u64;
        (1..=member.degree())
            .map(|k| products_cost(member, member.degree() - k, member.bits() + growth * k as u64))
            .sum()
    }

    fn last(&self) -> &IntPoly {
        &self.members[self.members.len() - 1]
    }

    fn changes(&self, sign: impl Fn(&IntPoly) -> Sign) -> i64 {
        let signs: Vec<Sign> = self.members.iter().map(sign).filter(|sign| *sign != Sign::NoSign).collect();
        signs.windows(2).map(|pair| i64::from(pair[0] != pair[1])).sum()
    }

    /// The Cauchy index over the real line. For `of_roots`, that is the number of real roots.
    pub(crate) fn index(&self) -> i64 {
        let on_the_left = |p: &IntPoly| if p.degree().is_even() { p.leading().sign() } else { -p.leading().sign() };
        self.changes(on_the_left) - self.changes(|p| p.leading().sign())
    }

    /// For `of_roots`, the number of roots in (low, high].
    pub(crate) fn roots_between(&self, low: &Element, high: &Element) -> i64 {
        self.changes(|p| sign_at(p, low)) - self.changes(|p| sign_at(p, high))
    }

    pub(crate) fn starts_with_root(&self, point: &Element) -> bool {
        sign_at(&self.members[0], point) == Sign::NoSign
    }
}

/// Word operations for one product at each term of a member of this degree and length, as dense as `model`.
fn products_cost(model: &IntPoly, degree: usize, bits: u64) -> u64 {
    let terms = model.coefficients().iter().filter(|c| !c.is_zero()).count() * (degree + 1) / (model.degree() + 1);
    let words = bits / 64 + 1;
    terms as u64 * words * words.min(8 * words.isqrt())
}

fn too_long() -> Error {
    Error::limit(format!(
        "a Sturm chain takes at most {} word operations; they grow with the degree and with the \
         digits of the radius; {RAISE}",
        scaled(MAX_STURM_WORK)
    ))
}

fn integers(poly: &Element) -> IntPoly {
    RatPoly::from(poly).numerator().clone()
}

fn sign_at(poly: &IntPoly, point: &Element) -> Sign {
    let (top, bottom) = point.parts();
    let step = |(value, power): (BigInt, BigInt), c| (value * top + c * &power, power * bottom);
    poly.coefficients().iter().rev().fold((BigInt::ZERO, BigInt::one()), step).0.sign()
}

/// The polynomial divided by its content, and the content. The divisions test it, which saves nearly all gcds.
fn without_content(poly: &IntPoly) -> (IntPoly, BigInt) {
    let lowest = poly.coefficients().iter().find(|c| !c.is_zero()).unwrap_or(poly.leading());
    let guess = gcd(poly.leading(), lowest);
    let divisions = for_each_degree(poly.degree() + 1, &guess, |k| poly.coefficient(k).div_rem(&guess));
    let content = divisions.iter().fold(guess.clone(), |content, (_, remainder)| gcd(&content, remainder));
    let ratio = guess / &content;
    let quotients = divisions.into_iter().map(|(quotient, remainder)| quotient * &ratio + remainder / &content);
    (IntPoly::new(quotients.collect()), content)
}

/// Works on all cores if the operands, of which `operand` is one, are long enough to pay for it.
fn for_each_degree<T: Send>(count: usize, operand: &BigInt, work: impl Fn(usize) -> T + Sync + Send) -> Vec<T> {
    if operand.bits() < PARALLEL_BITS {
        return (0..count).map(work).collect();
    }
    (0..count).into_par_iter().map(work).collect()
}

/// The same multiple of minus the remainder as the kernel's: one factor |leading coefficient| for each step.
fn negated_remainder(a: &IntPoly, b: &IntPoly) -> IntPoly {
    let scale = b.leading().abs();
    let mut rest = -a;
    while !rest.is_zero() && rest.degree() >= b.degree() {
        let (top, shift) = (rest.leading() * b.leading().signum(), rest.degree() - b.degree());
        let coefficient = |k: usize| match k.checked_sub(shift) {
            Some(j) => rest.coefficient(k) * &scale - b.coefficient(j) * &top,
            None => rest.coefficient(k) * &scale,
        };
        rest = IntPoly::new(for_each_degree(rest.degree(), &scale, coefficient));
    }
    rest
}

/// The roots of a square-free polynomial against a circle, and the witness of these counts.
pub(crate) struct CircleCount {
    pub(crate) inside: i64,
    pub(crate) on: i64,
    pub(crate) outside: i64,
    pub(crate) witness: Circle,
}

impl CircleCount {
    pub(crate) fn new(poly: &Element, radius: &Element) -> Result<Self> {
        let radius_words = (radius.parts().0.bits() + radius.parts().1.bits() + 2) as f64 / 64.0;
        if (poly.degree() as f64).powi(3) * radius_words * radius_words.max(1.0) > scaled(MAX_STURM_WORK) as f64 {
            return Err(too_long());
        }
        let (even, odd) = axis_parts(poly, radius);
        let (degree, mapped_degree) = (poly.degree() as i64, even.degree() as i64);
        let main = Chain::new(integers(&even), integers(&odd), Keep::LeadingTerms)?;
        let axis = Chain::of_integer_roots(main.last().clone())?;
        let (inside, on) = ((mapped_degree - axis.index() + main.index()) / 2, axis.index() + degree - mapped_degree);
        Ok(Self {
            inside,
            on,
            outside: degree - inside - on,
            witness: Circle { main: main.divisors, axis: axis.divisors },
        })
    }
}
