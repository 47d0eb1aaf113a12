//! A field that holds all roots of some polynomials, built by adjoining one root at a time.

use super::factor;
use crate::algorithms::factor::factor_modulo;
use crate::algorithms::integer::root_of_minus_one;
use crate::allowance::afford;
use crate::arith::algebra::{dimension, ground, numbers};
use crate::arith::integer::split_square;
use crate::arith::modular::Primes;
use crate::arith::poly::IntPoly;
use crate::arith::radicals::Radical;
use crate::arith::ring::{RingOps, fraction};
use crate::error::{Error, Result};
use crate::limits::MAX_SPLITTING_DEGREE;
use lincert_kernel::element::{Element, ONE, ZERO};
use lincert_kernel::ring::Ring;
use lincert_kernel::span::residue;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

/// Primes modulo which a polynomial is factored, to see early that its field is too large.
const SAMPLED_PRIMES: usize = 24;
/// No root of unity of a higher order has a degree within the limit.
const LARGEST_ORDER: usize = 5 * MAX_SPLITTING_DEGREE;

pub(crate) struct Splitting {
    pub field: Ring,
    /// The roots of each polynomial.
    pub roots: Vec<Vec<Element>>,
}

/// The polynomials are monic and irreducible over the field, and have no repeated root.
pub(crate) fn splitting_field(field: &Ring, polynomials: &[&Element]) -> Result<Splitting> {
    if polynomials.iter().map(|q| degree_divisor(field, q)).try_fold(1, lcm_within_limit).is_none() {
        return Err(too_large());
    }
    let mut splitting = Splitting { field: field.clone(), roots: vec![Vec::new(); polynomials.len()] };
    let mut pending: Vec<_> = polynomials.iter().map(|q| (*q).clone()).enumerate().collect();
    let mut degree = 1;
    loop {
        for (index, linear) in pending.extract_if(.., |(_, q)| q.degree() == 1) {
            splitting.roots[index].push(splitting.field.negate(linear.coefficient(0)));
        }
        // Low degrees first: they give square roots, and may split the others.
        let Some((_, next)) = pending.iter().min_by_key(|(_, q)| q.degree()) else { return Ok(splitting) };
        degree *= next.degree();
        if degree > MAX_SPLITTING_DEGREE {
            return Err(too_large());
        }
        // Even the smallest answer takes a dozen gcds of such numbers.
        let bits = numbers(next).map(|number| number.numerator().bits()).max().unwrap_or(0);
        let task = format!("adjoining a root of a polynomial with coefficients of {bits} bits");
        afford(task, 1000.0 * (bits as f64 / 64.0).powi(2))?;
        let root = splitting.adjoin(next);
        let likely = conjugates(&splitting.field, root);
        for (index, q) in std::mem::take(&mut pending) {
            let raised = Element::polynomial(q.coefficients().iter().map(|c| Element::monomial(c, 0)).collect());
            let rest = splitting.take_roots(index, raised, &likely);
            pending.extend(factor(&splitting.field, &rest)?.into_iter().map(|(factor, _)| (index, factor)));
        }
    }
}

fn too_large() -> Error {
    Error::limit(format!("the field of the eigenvalues has a degree above {MAX_SPLITTING_DEGREE}"))
}

fn lcm_within_limit(a: usize, b: Option<usize>) -> Option<usize> {
    Some(a.lcm(&b?)).filter(|multiple| *multiple <= MAX_SPLITTING_DEGREE)
}

/// A divisor of the degree of the splitting field of q, or None if it is past the limit.
///
/// The factors modulo a prime are the cycles of an element of the Galois group. If it fixes a root, its order divides
/// that of the root's stabiliser, whose index is the degree of q.
fn degree_divisor(field: &Ring, q: &Element) -> Option<usize> {
    let mut divisor = lcm_within_limit(1, Some(q.degree()))?;
    if q.degree() <= 4 || !(*field == Ring::Rationals || field.is_gaussian()) {
        return Some(divisor);
    }
    for prime in Primes::seeded(1).one_modulo_four().take(SAMPLED_PRIMES) {
        let reduce = |c| residue(c, prime.prime().into(), root_of_minus_one(prime).into()).map(BigInt::from);
        let Some(residues) = q.coefficients().iter().map(reduce).collect() else { continue };
        let factors = factor_modulo(&IntPoly::new(residues), &prime.prime().into());
        if factors.iter().all(|(_, multiplicity)| *multiplicity == 1) {
            let order = factors.iter().map(|(factor, _)| Some(factor.degree())).try_fold(1, lcm_within_limit)?;
            divisor = lcm_within_limit(divisor, Some(order * if factors[0].0.degree() == 1 { q.degree() } else { 1 }))?;
        }
    }
    Some(divisor)
}

impl Splitting {
    /// Extends the field by a root of q, and gives that root.
    fn adjoin(&mut self, q: &Element) -> Element {
        let (name, modulus, root) = if q.degree() == 2 && *ground(&self.field) == Ring::Rationals {
            self.square_root_level(q)
        } else {
            (None, q.clone(), Element::monomial(&ONE, 1))
        };
        let letters = ('a'..='h').map(String::from).chain((1..).map(|k| format!("a{k}")));
        let is_free = |name: &String| self.field.variables().all(|used| used != name);
        let name = name.into_iter().chain(letters).find(is_free).unwrap_or_default();
        self.field = Ring::Quotient(self.field.clone().into(), name, modulus);
        self.roots.iter_mut().flatten().for_each(|root| *root = Element::monomial(root, 0));
        root
    }

    /// A name for y if it has its own, y² − D, and a root of the quadratic in terms of y.
    fn square_root_level(&self, q: &Element) -> (Option<String>, Element, Element) {
        let field = &self.field;
        let centre = field.multiply(q.coefficient(1), &fraction((-1).into(), 2.into()));
        let square = field.subtract(&field.multiply(&centre, &centre), q.coefficient(0));
        let (name, radicand, multiple) = if matches!(square, Element::Polynomial(_)) {
            let half = fraction(1.into(), if centre.is_zero() { 1.into() } else { 2.into() });
            (None, field.multiply(&square, &Element::integer(if centre.is_zero() { 1 } else { 4 })), half)
        } else {
            let (top, bottom) = square.parts();
            let (outside, mut radicand) = split_square(top * bottom);
            let mut multiple = fraction(outside, bottom.clone());
            if let Some(i) = imaginary_unit(field).filter(|_| radicand.is_negative()) {
                (radicand, multiple) = (-radicand, field.multiply(&multiple, &i));
            }
            (Radical::square_root(radicand.clone()).name(), Element::Integer(radicand), multiple)
        };
        let modulus = Element::polynomial(vec![field.negate(&radicand), ZERO.clone(), ONE.clone()]);
        (name, modulus, Element::polynomial(vec![centre, multiple]))
    }

    /// Records those candidates that are roots of q, and gives what is left of q.
    fn take_roots(&mut self, index: usize, mut q: Element, candidates: &[Element]) -> Element {
        let polynomials = self.field.polynomials();
        for candidate in candidates {
            let linear = Element::polynomial(vec![self.field.negate(candidate), ONE.clone()]);
            if let Some(quotient) = polynomials.exact_quotient(&q, &linear) {
                self.roots[index].push(candidate.clone());
                q = quotient;
            }
        }
        q
    }
}

fn imaginary_unit(field: &Ring) -> Option<Element> {
    let Ring::Quotient(base, _, modulus) = field else { return None };
    if modulus.coefficients().iter().eq([&ONE, &ZERO, &ONE]) {
        return Some(Element::monomial(&ONE, 1));
    }
    imaginary_unit(base).map(|i| Element::monomial(&i, 0))
}

/// The root, and those of its conjugates that cost no factorisation: its images under the p-th power in a finite
/// field, and its powers if it is a root of unity.
fn conjugates(field: &Ring, root: Element) -> Vec<Element> {
    if let Ring::Residues(prime) = ground(field) {
        let frobenius = |element: &Element| Some(long_power(field, element, prime.parts().0));
        return std::iter::successors(Some(root), frobenius).take(dimension(field).unwrap_or(1)).collect();
    }
    let may_be_cyclotomic = matches!(field, Ring::Quotient(_, _, q) if q.degree() > 2 && *q.coefficient(0) == ONE);
    let powers = std::iter::successors(Some(root.clone()), |power| Some(field.multiply(&root, power)));
    let most = if may_be_cyclotomic { LARGEST_ORDER } else { 1 };
    let mut powers: Vec<_> = powers.take(most).take_while(|power| *power != ONE).collect();
    if powers.len() == most {
        powers.truncate(1);
    }
    powers
}

fn long_power(field: &Ring, base: &Element, exponent: &BigInt) -> Element {
    (0..exponent.bits()).rev().fold(ONE.clone(), |power, bit| {
        field.multiply(&field.multiply(&power, &power), if exponent.bit(bit) { base } else { &ONE })
    })
}
