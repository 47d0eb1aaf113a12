//! Many exact divisions by one element.

use super::algebra::{ground, map_numbers};
use super::ring::{RingOps, fraction};
use lincert_kernel::element::{Element, MINUS_ONE, ONE, ZERO};
use lincert_kernel::ring::Ring;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

/// An element that is no zero divisor, prepared for dividing its multiples.
pub(crate) enum Divisor<'a> {
    One,
    Integer(BigInt),
    /// Multiplies by the element, and then divides by the rest.
    Cofactor(&'a Ring, Element, Box<Divisor<'a>>),
    /// A polynomial over the ring, with its leading coefficient.
    Polynomial(&'a Ring, Element, Box<Divisor<'a>>),
}

impl<'a> Divisor<'a> {
    /// Takes every element that the kernel finds regular, and every unit that [`RingOps::inverse`] finds.
    pub(crate) fn new(ring: &'a Ring, element: &Element) -> Option<Self> {
        Some(match (ring, element) {
            _ if element.is_zero() => return None,
            _ if *element == ONE => Self::One,
            (_, Element::Integer(value)) if !matches!(ground(ring), Ring::Residues(_)) => Self::Integer(value.clone()),
            (Ring::Quotient(base, _, modulus), _) if modulus.degree() == 2 && element.degree() == 1 => {
                let other_root = Element::polynomial(vec![base.negate(modulus.coefficient(1)), base.negate(&ONE)]);
                let [constant, slope] = [0, 1].map(|k| Element::monomial(element.coefficient(k), 0));
                let conjugate = ring.dot([(&ONE, &constant), (&slope, &other_root)]);
                let norm = Self::new(ring, &ring.multiply(element, &conjugate))?;
                Self::Cofactor(ring, conjugate, norm.into())
            }
            (Ring::Quotient(..), _) if element.degree() > 0 => Self::unit(ring, element)?,
            (Ring::Polynomials(base, _) | Ring::Quotient(base, ..), _) => {
                Self::Polynomial(base, element.clone(), Self::new(base, element.leading())?.into())
            }
            _ => Self::unit(ring, element)?,
        })
    }

    fn unit(ring: &'a Ring, element: &Element) -> Option<Self> {
        Some(Self::Cofactor(ring, ring.inverse(element)?, Self::One.into()))
    }

    /// The quotient of a multiple.
    pub(crate) fn divide(&self, multiple: Element) -> Element {
        match self {
            _ if multiple.is_zero() => multiple,
            Self::One => multiple,
            Self::Integer(divisor) => map_numbers(&multiple, &|number| divide_number(number, divisor)),
            Self::Cofactor(ring, cofactor, rest) => rest.divide(ring.multiply(&multiple, cofactor)),
            Self::Polynomial(base, divisor, leading) => divide_polynomial(base, &multiple, divisor, leading),
        }
    }
}

fn divide_number(number: &Element, divisor: &BigInt) -> Element {
    let (top, bottom) = number.parts();
    match (number, top.div_rem(divisor)) {
        (Element::Integer(_), (quotient, rest)) if rest.is_zero() => Element::Integer(quotient),
        _ => fraction(top.clone(), bottom * divisor),
    }
}

/// Long division that never computes the remainder.
fn divide_polynomial(base: &Ring, multiple: &Element, divisor: &Element, leading: &Divisor) -> Element {
    let degree = divisor.degree();
    let negated: Vec<_> = divisor.coefficients()[..degree].iter().map(|c| base.multiply(&MINUS_ONE, c)).collect();
    let mut quotient = vec![ZERO.clone(); multiple.coefficients().len().saturating_sub(degree)];
    for shift in (0..quotient.len()).rev() {
        let known = quotient[shift + 1..].iter().zip(negated.iter().rev());
        quotient[shift] = leading.divide(base.dot(known.chain([(&ONE, multiple.coefficient(shift + degree))])));
    }
    Element::polynomial(quotient)
}
