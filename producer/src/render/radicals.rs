//! Elements of fields with square roots, as a person writes them: `(9 + √177)/2`.
//!
//! A variable is shown as a radical only if its modulus says that it is one. Its name alone decides nothing.

use super::formula::{Sum, equation, nothing, power, product, symbol};
use super::math::Math;
use crate::algorithms::field::radical_name;
use crate::arith::algebra::{ground, numbers};
use crate::arith::convert::{cleared, common_denominator};
use crate::arith::ring::RingOps;
use lincert_kernel::element::{Element, ZERO};
use lincert_kernel::ring::Ring;
use num_bigint::BigInt;
use num_traits::{One, Signed};

/// D, if the ring is R[y]/(y² − D) over Q.
fn square(level: &Ring) -> Option<Element> {
    let Ring::Quotient(base, _, modulus) = level else { return None };
    let is_pure = modulus.degree() == 2 && *modulus.coefficient(1) == ZERO && *ground(level) == Ring::Rationals;
    is_pure.then(|| base.negate(modulus.coefficient(0)))
}

/// The integer whose square root the ring's last variable is, and is named after.
fn radicand(level: &Ring) -> Option<BigInt> {
    let name = level.level()?.1;
    if !name.contains("sqrt") {
        return None;
    }
    let Element::Integer(radicand) = square(level)? else { return None };
    (radical_name(&radicand) == name).then_some(radicand)
}

/// Whether a variable is named after its square root, or is the square root of more than a number.
pub(super) fn has_radicals(ring: &Ring) -> bool {
    radicand(ring).is_some()
        || matches!(square(ring), Some(Element::Polynomial(_)))
        || ring.base().is_some_and(has_radicals)
}

/// The ring's last variable.
pub(super) fn generator(level: &Ring) -> Math {
    let Some(radicand) = radicand(level) else { return symbol(level.variables().next().unwrap_or_default()) };
    let (unit, size) = (if radicand.is_negative() { "i" } else { "" }, radicand.magnitude());
    Math::new(format!("{unit}√{size}"), format!(r"{unit}\sqrt{{{size}}}"))
}

/// What the ring's last variable stands for, unless it shows that itself.
pub(super) fn definition(level: &Ring) -> Option<Math> {
    let Ring::Quotient(base, name, modulus) = level else { return None };
    match square(level) {
        _ if radicand(level).is_some() => None,
        Some(square) if name == "i" && square == Element::integer(-1) => None,
        Some(square) => {
            let Math { text, latex } = element(base, &square);
            Some(equation(&generator(level), &Math::new(format!("√({text})"), format!(r"\sqrt{{{latex}}}"))))
        }
        None => Some(equation(&Math::element(level, modulus), &Math::new("0", "0"))),
    }
}

/// Over one denominator. Numbers come before radicals, and powers of other variables descend.
pub(super) fn element(ring: &Ring, element: &Element) -> Math {
    let denominator = common_denominator(numbers(element));
    let integral = |(number, symbols): (&Element, Math)| (Element::Integer(cleared(number, &denominator)), symbols);
    let terms: Vec<_> = monomials(ring, element, nothing()).into_iter().map(integral).collect();
    let sum = Sum::monomials(&Ring::Rationals, terms.iter().map(|(number, symbols)| (number, symbols.clone())));
    let bottom = denominator.to_string();
    let mut math = if denominator.is_one() { sum.math() } else { sum.over(&Math::new(&bottom, &bottom)).math() };
    // Matrices and steps write the other elements with this sign.
    math.text = math.text.replace('−', "-");
    math
}

/// The nonzero numbers of the element, each with its monomial times `outer`.
fn monomials<'a>(ring: &Ring, element: &'a Element, outer: Math) -> Vec<(&'a Element, Math)> {
    let Some(base) = ring.base() else { return vec![(element, outer)] };
    let mut terms: Vec<_> = element.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero()).collect();
    if square(ring).is_none() {
        terms.reverse();
    }
    let with_power = |degree: usize| product([power(&generator(ring), degree as u64), outer.clone()]);
    terms.into_iter().flat_map(|(degree, c)| monomials(base, c, with_power(degree))).collect()
}
