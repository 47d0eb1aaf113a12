//! The divisions that an input may ask for.

use lincert_kernel::element::{Element, ONE, ZERO};
use lincert_kernel::ring::Ring;
use num_traits::Signed;

use crate::arith::integer::inverse_modulo;

pub(super) fn inverse(ring: &Ring, element: &Element) -> Option<Element> {
    divide(ring, &ONE, element)
}

/// The exact quotient, if long division or Euclid's algorithm finds it.
pub(super) fn divide(ring: &Ring, top: &Element, bottom: &Element) -> Option<Element> {
    let (numerator, denominator) = bottom.parts();
    match ring {
        _ if bottom.is_zero() => None,
        Ring::Integers | Ring::Rationals => {
            let reciprocal = Element::fraction(denominator * numerator.signum(), numerator.abs());
            Some(Ring::Rationals.multiply(top, &reciprocal)).filter(|quotient| ring.element(quotient).is_ok())
        }
        Ring::Residues(modulus) => {
            Some(ring.multiply(top, &Element::Integer(inverse_modulo(numerator, modulus.parts().0)?)))
        }
        Ring::Quotient(base, _, modulus) if bottom.degree() > 0 => {
            let polynomials = base.polynomials();
            let (mut previous, mut current) = ((modulus.clone(), ZERO.clone()), (bottom.clone(), ONE.clone()));
            while current.0.degree() > 0 {
                let (quotient, rest) = long_division(base, &previous.0, &current.0)?;
                let cofactor = polynomials.subtract(&previous.1, &polynomials.multiply(&quotient, &current.1));
                previous = std::mem::replace(&mut current, (rest, cofactor));
            }
            divide(ring, &ring.multiply(top, &current.1), &current.0)
        }
        Ring::Polynomials(base, _) | Ring::Quotient(base, ..) => {
            long_division(base, top, bottom).filter(|(_, rest)| rest.is_zero()).map(|(quotient, _)| quotient)
        }
    }
}

fn long_division(base: &Ring, top: &Element, bottom: &Element) -> Option<(Element, Element)> {
    let mut rest = top.coefficients().to_vec();
    let mut quotient = vec![ZERO.clone(); rest.len().saturating_sub(bottom.degree())];
    for shift in (0..quotient.len()).rev() {
        quotient[shift] = divide(base, &rest[shift + bottom.degree()], bottom.leading())?;
        for (slot, coefficient) in rest[shift..].iter_mut().zip(bottom.coefficients()) {
            *slot = base.subtract(slot, &base.multiply(&quotient[shift], coefficient));
        }
    }
    Some((Element::polynomial(quotient), Element::polynomial(rest)))
}
