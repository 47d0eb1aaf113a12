//! The value of an expression in a ring.

use lincert_kernel::element::{Element, MINUS_ONE, ONE, ZERO};
use lincert_kernel::ring::Ring;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::constants;
use super::expression::{Call, Expression, Node, SUFFIX_J};
use super::source::{Source, quote};

use crate::algorithms::field::Constant;
use crate::allowance::{RAISE, scaled};
use crate::arith::algebra::over_rationals;
use crate::arith::provisos::{has_provisos, lifted, numerators};
use crate::arith::radicals::Radical;
use crate::arith::ring::RingOps;
use crate::doc::Spell;
use crate::error::{Error, Result};
use crate::limits::{MAX_DIGITS, MAX_EXPANSION_WORK, MAX_INPUT_DEGREE};

/// The names of √−1, unless the ring has an indeterminate of that name.
pub(super) const IMAGINARY_UNITS: [&str; 4] = ["i", "I", "im", SUFFIX_J];

const MAX_BITS: u64 = MAX_DIGITS as u64 * 10 / 3;

/// The value as an element of the ring.
pub(crate) fn evaluate(source: &Source, ring: &Ring, expression: &Expression) -> Result<Element> {
    evaluate_within(source, ring, expression).or_else(|error| constants::by_detour(ring, expression).ok_or(error))
}

/// The same, if each part of the expression is in the ring too.
pub(super) fn evaluate_within(source: &Source, ring: &Ring, expression: &Expression) -> Result<Element> {
    let (top, bottom) = evaluate_fraction(source, ring, expression)?;
    if bottom == ONE {
        return Ok(top);
    }
    ring.exact_quotient(&top, &bottom).ok_or_else(|| {
        let (divisor, name) = (quote(&ring.show(&bottom)), ring.name());
        if has_provisos(ring) {
            // Only an expected answer is read in the ring of a verified one.
            return Error::rejected(format!("it divides by {divisor}, and the verified answer does not"));
        }
        let advice = if *scalars(ring) == Ring::Integers && is_number(&bottom) { "; Q has fractions" } else { "" };
        source.error(expression.at, format!("this is not in {name}, where the division by {divisor} fails{advice}"))
    })
}

/// The value as numerator and nonzero denominator, not in lowest terms.
pub(crate) fn evaluate_fraction(source: &Source, ring: &Ring, expression: &Expression) -> Result<(Element, Element)> {
    if has_provisos(ring) {
        let (top, bottom) = evaluate_fraction(source, &numerators(ring), expression)?;
        return Ok((lifted(ring, &top), lifted(ring, &bottom)));
    }
    Evaluator { source, ring }.value(expression).map(|Fraction { top, bottom }| (top, bottom))
}

/// The ring at the bottom of the tower.
pub(super) fn scalars(ring: &Ring) -> &Ring {
    if let Ring::Provided(base, _) = ring { scalars(base) } else { ring.base().map_or(ring, scalars) }
}

pub(super) fn integer(ring: &Ring, value: impl Into<BigInt>) -> Element {
    let value = value.into();
    match scalars(ring) {
        Ring::Residues(Element::Integer(modulus)) if value.is_negative() || value >= *modulus => {
            Element::Integer(value.mod_floor(modulus))
        }
        _ => Element::Integer(value),
    }
}

/// The denominator is 1 unless the ring could not invert it.
struct Fraction {
    top: Element,
    bottom: Element,
}

impl From<Element> for Fraction {
    fn from(top: Element) -> Self {
        Self { top, bottom: ONE.clone() }
    }
}

struct Evaluator<'a> {
    source: &'a Source,
    ring: &'a Ring,
}

impl Evaluator<'_> {
    fn value(&self, expression: &Expression) -> Result<Fraction> {
        let at = expression.at;
        match &expression.node {
            Node::Number { numerator, denominator } => self.number(numerator, denominator, at),
            Node::Name(name) => self.variable(name, 1, at).map(Fraction::from),
            Node::Term { sequence, .. } => {
                Err(self.source.error(at, format!("a term of the sequence {} cannot stand here", quote(sequence))))
            }
            Node::Negative(inner) => {
                let Fraction { top, bottom } = self.value(inner)?;
                Ok(Fraction { top: scale(scalars(self.ring), &MINUS_ONE, &top), bottom })
            }
            Node::Reciprocal(inner) => self.reciprocal(self.value(inner)?, at),
            Node::Sum(terms) => {
                terms.iter().try_fold(ZERO.clone().into(), |sum, term| self.add(sum, self.value(term)?, term.at))
            }
            Node::Product(factors) => factors.iter().try_fold(ONE.clone().into(), |product: Fraction, factor| {
                let Fraction { top, bottom } = self.value(factor)?;
                Ok(Fraction {
                    top: self.multiply(&product.top, &top, at)?,
                    bottom: self.multiply(&product.bottom, &bottom, at)?,
                })
            }),
            Node::Power { base, exponent } => self.power(base, exponent),
            Node::Call(call) => self.call(call, at).map(Fraction::from),
        }
    }

    fn call(&self, call: &Call, at: usize) -> Result<Element> {
        if let Some(constant) = constants::angle(call) {
            return self.constant(constant, &quote(&call.written), at);
        }
        self.variable(&call.symbol, 1, at).map_err(|_| {
            let (written, symbol, ring) = (quote(&call.written), &call.symbol, self.ring.name());
            self.source
                .error(at, format!("{written} is not in {ring}; a parameter `{symbol}` in --ring would stand for it"))
        })
    }

    fn constant(&self, constant: Constant, what: &str, at: usize) -> Result<Element> {
        let found = constants::value(self.ring, constant).map_err(|error| error.within(self.source.place(at)))?;
        found.ok_or_else(|| self.source.error(at, format!("{what} is not in the ring {}", self.ring.name())))
    }

    /// The principal root.
    fn root(&self, radicand: &Expression, index: &BigInt) -> Result<Element> {
        let (ring, at) = (&over_rationals(self.ring), radicand.at);
        let Fraction { top, bottom } = Evaluator { ring, ..*self }.value(radicand)?;
        let radicand = ring.exact_quotient(&top, &bottom).and_then(|value| constants::lowered(ring, &value));
        let cause = "only a number can stand under a root; for √x, write `s`, and `s^2` for x";
        let radicand = radicand.ok_or_else(|| self.source.error(at, cause))?;
        if radicand.parts().0.is_negative() && index.bit(0) {
            self.source.note("an odd root of a negative number is the principal one, which is not real");
        }
        self.constant(Constant::Root { radicand, index: index.try_into().unwrap_or(u32::MAX) }, "this root", at)
    }

    fn number(&self, numerator: &BigInt, denominator: &BigInt, at: usize) -> Result<Fraction> {
        let number = Element::fraction(numerator.clone(), denominator.clone());
        if *scalars(self.ring) == Ring::Rationals {
            return Ok(number.into());
        }
        let (top, bottom) = number.parts();
        let (top, bottom) = (integer(self.ring, top.clone()), integer(self.ring, bottom.clone()));
        if bottom == ONE { Ok(top.into()) } else { self.reciprocal(Fraction { top: bottom, bottom: top }, at) }
    }

    fn variable(&self, name: &str, degree: usize, at: usize) -> Result<Element> {
        let own = if name == SUFFIX_J { "j" } else { name };
        let found = monomial(self.ring, &|ring| ring.level().is_some_and(|level| level.1 == own), degree);
        let unit = || monomial(self.ring, &adjoins_imaginary_unit, degree).filter(|_| IMAGINARY_UNITS.contains(&name));
        let found = found.or_else(unit);
        if let Some(radical) =
            Radical::named(if IMAGINARY_UNITS.contains(&name) { "i" } else { name }).filter(|_| found.is_none())
        {
            return self.raise(&self.constant(radical.into(), &quote(own), at)?, degree as u64, at);
        }
        found.ok_or_else(|| {
            let is_product = own.len() > 1
                && own.chars().all(|letter| self.ring.variables().any(|known| known.chars().eq([letter])));
            let advice = if is_product { "; write `*` between the factors" } else { "" };
            self.source.error(at, format!("{} is not in the ring {}{advice}", quote(own), self.ring.name()))
        })
    }

    fn reciprocal(&self, Fraction { top, bottom }: Fraction, at: usize) -> Result<Fraction> {
        if top.is_zero() {
            let is_modular = matches!(scalars(self.ring), Ring::Residues(_));
            let place = if is_modular { format!(" in {}", self.ring.name()) } else { String::new() };
            return Err(self.source.error(at, format!("division by zero{place}")));
        }
        match self.ring.inverse(&top) {
            Some(inverse) => self.multiply(&bottom, &inverse, at).map(Fraction::from),
            None if self.ring.is_regular(&top) => Ok(Fraction { top: bottom, bottom: top }),
            None => {
                let cause = format!("{} has no inverse in {}", quote(&self.ring.show(&top)), self.ring.name());
                Err(self.source.error(at, cause))
            }
        }
    }

    fn add(&self, left: Fraction, right: Fraction, at: usize) -> Result<Fraction> {
        if left.bottom == right.bottom {
            return Ok(Fraction { top: add(scalars(self.ring), left.top, &right.top), bottom: left.bottom });
        }
        let (first, second) =
            (self.multiply(&left.top, &right.bottom, at)?, self.multiply(&right.top, &left.bottom, at)?);
        Ok(Fraction {
            top: add(scalars(self.ring), first, &second),
            bottom: self.multiply(&left.bottom, &right.bottom, at)?,
        })
    }

    /// Refuses a product past the limits before working on it.
    fn multiply(&self, left: &Element, right: &Element, at: usize) -> Result<Element> {
        if *left == ONE || *right == ONE {
            return Ok(if *left == ONE { right } else { left }.clone());
        }
        let (a, b) = (Size::of(left), Size::of(right));
        if a.bits + b.bits > MAX_BITS {
            return Err(self.too_many_digits(at));
        }
        if is_number(left) || is_number(right) {
            let (number, other) = if is_number(left) { (left, right) } else { (right, left) };
            return Ok(scale(scalars(self.ring), number, other));
        }
        let work = a.words.saturating_mul(b.words).saturating_add(a.terms.saturating_mul(100 * b.slots));
        if work > scaled(MAX_EXPANSION_WORK) {
            return Err(self
                .source
                .limit(at, format!("multiplying out takes at most {} steps; {RAISE}", scaled(MAX_EXPANSION_WORK))));
        }
        let product = self.ring.multiply(left, right);
        if Size::of(&product).degree > MAX_INPUT_DEGREE { Err(self.too_high_degree(at)) } else { Ok(product) }
    }

    fn too_many_digits(&self, at: usize) -> Error {
        self.source.limit(at, format!("a number has at most {MAX_DIGITS} digits"))
    }

    fn too_high_degree(&self, at: usize) -> Error {
        self.source.limit(at, format!("a polynomial has degree at most {MAX_INPUT_DEGREE}"))
    }

    fn power(&self, base: &Expression, exponent: &Expression) -> Result<Fraction> {
        let at = exponent.at;
        let mut has_name = false;
        exponent.walk(&mut |part| has_name |= matches!(part.node, Node::Name(_)));
        if has_name {
            return Err(self.source.error(at, "an exponent must be a whole number or a fraction"));
        }
        let value = evaluate(self.source, &Ring::Rationals, exponent)?;
        let (exponent, index) = value.parts();
        let count =
            u64::try_from(exponent.magnitude()).map_err(|_| self.source.limit(at, "an exponent is below 2^64"))?;
        if let (Node::Name(name), Ok(degree @ 0..=MAX_INPUT_DEGREE)) = (&base.node, usize::try_from(exponent))
            && index.is_one()
        {
            return self.variable(name, degree, base.at).map(Fraction::from);
        }
        let base = if index.is_one() { self.value(base)? } else { self.root(base, index)?.into() };
        let Fraction { top, bottom } = if exponent.is_negative() { self.reciprocal(base, at)? } else { base };
        Ok(Fraction { top: self.raise(&top, count, at)?, bottom: self.raise(&bottom, count, at)? })
    }

    fn raise(&self, base: &Element, exponent: u64, at: usize) -> Result<Element> {
        let size = Size::of(base);
        if is_number(base) && size.bits > 1 && !matches!(scalars(self.ring), Ring::Residues(_)) {
            let fits = (size.bits - 1).saturating_mul(exponent) <= MAX_BITS;
            let exponent = u32::try_from(exponent).ok().filter(|_| fits).ok_or_else(|| self.too_many_digits(at))?;
            // Powers of a fraction in lowest terms are in lowest terms.
            let (top, bottom) = (base.parts().0.pow(exponent), base.parts().1.pow(exponent));
            return Ok(if bottom.is_one() {
                Element::Integer(top)
            } else {
                Element::Fraction(std::sync::Arc::new((top, bottom)))
            });
        }
        if matches!(self.ring, Ring::Polynomials(..))
            && (base.degree() as u64).saturating_mul(exponent) > MAX_INPUT_DEGREE as u64
        {
            return Err(self.too_high_degree(at));
        }
        (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(ONE.clone(), |power, bit| {
            let square = self.multiply(&power, &power, at)?;
            if exponent >> bit & 1 == 1 { self.multiply(&square, base, at) } else { Ok(square) }
        })
    }
}

fn is_number(element: &Element) -> bool {
    !matches!(element, Element::Polynomial(_))
}

fn adjoins_imaginary_unit(ring: &Ring) -> bool {
    matches!(ring, Ring::Quotient(_, _, modulus) if modulus.coefficients().iter().eq([&ONE, &ZERO, &ONE]))
}

/// A power of the variable of the outermost level that `is_level` accepts.
fn monomial(ring: &Ring, is_level: &dyn Fn(&Ring) -> bool, degree: usize) -> Option<Element> {
    match ring {
        Ring::Polynomials(..) if is_level(ring) => Some(Element::monomial(&ONE, degree)),
        Ring::Quotient(..) if is_level(ring) => Some(ring.power(&Element::monomial(&ONE, 1), degree as u64)),
        _ => Some(Element::polynomial(vec![monomial(ring.base()?, is_level, degree)?])),
    }
}

/// Skips zeros, so that a long sum of monomials is quick.
fn scale(scalars: &Ring, number: &Element, element: &Element) -> Element {
    match element {
        Element::Polynomial(coefficients) => {
            Element::polynomial(coefficients.iter().map(|coefficient| scale(scalars, number, coefficient)).collect())
        }
        _ if element.is_zero() => ZERO.clone(),
        _ if *number == MINUS_ONE && *scalars == Ring::Rationals => match element.parts() {
            (top, bottom) if bottom.is_one() => Element::Integer(-top),
            (top, bottom) => Element::Fraction(std::sync::Arc::new((-top, bottom.clone()))),
        },
        _ => scalars.multiply(number, element),
    }
}

fn add(scalars: &Ring, left: Element, right: &Element) -> Element {
    let mut sum = match left {
        _ if right.is_zero() => return left,
        Element::Polynomial(coefficients) => coefficients,
        _ if is_number(right) => return scalars.dot([(&ONE, &left), (&ONE, right)]),
        number => vec![number],
    };
    sum.resize(sum.len().max(right.coefficients().len()), ZERO.clone());
    for (slot, term) in sum.iter_mut().zip(right.coefficients()).filter(|(_, term)| !term.is_zero()) {
        *slot = add(scalars, std::mem::replace(slot, ZERO.clone()), term);
    }
    Element::polynomial(sum)
}

#[derive(Default)]
struct Size {
    /// Numbers stored, zeros included.
    slots: u64,
    terms: u64,
    words: u64,
    /// The largest of any numerator or denominator.
    bits: u64,
    /// The largest in any variable.
    degree: usize,
}

impl Size {
    fn of(element: &Element) -> Self {
        let mut size = Self::default();
        size.include(element);
        size
    }

    fn include(&mut self, element: &Element) {
        if let Element::Polynomial(coefficients) = element {
            self.degree = self.degree.max(element.degree());
            return coefficients.iter().for_each(|coefficient| self.include(coefficient));
        }
        self.slots += 1;
        if !element.is_zero() {
            let bits = element.parts().0.bits().max(element.parts().1.bits());
            self.terms += 1;
            self.words += bits.div_ceil(64);
            self.bits = self.bits.max(bits);
        }
    }
}
