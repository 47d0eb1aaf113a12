//! What the producer needs of the kernel's rings beyond sums and products: division and gcds.

use super::algebra::{ground, numbers};
use super::integer;
use super::poly::{Extent, RatPoly, Swell, long};
use crate::progress;
use lincert_kernel::element::{Element, ONE, ZERO};
use lincert_kernel::ring::Ring;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

/// `top / bottom` in lowest terms, by a faster gcd than the kernel's. `bottom` must not be zero.
pub(crate) fn fraction(top: BigInt, bottom: BigInt) -> Element {
    let common = integer::gcd(&top, &bottom) * bottom.signum();
    let (top, bottom) = (top / &common, bottom / &common);
    if bottom.is_one() { Element::Integer(top) } else { Element::Fraction(std::sync::Arc::new((top, bottom))) }
}

/// `gcd = u·a + v·b`, with the gcd normalised.
pub(crate) struct Bezout {
    pub gcd: Element,
    pub u: Element,
    pub v: Element,
}

pub(crate) trait RingOps {
    /// The inverse of a unit. It finds every unit of a field, of Z, of Z/m, of polynomials over those that are
    /// constant, and of a quotient of polynomials over a field.
    fn inverse(&self, element: &Element) -> Option<Element>;

    /// `a / b`, if `b` is no zero divisor, divides `a`, and has a leading coefficient that can be divided by in turn.
    fn exact_quotient(&self, a: &Element, b: &Element) -> Option<Element>;

    /// Quotient and remainder: over Z with `0 ≤ r < |b|`, over polynomials with `deg r < deg b`, and elsewhere with
    /// `r = 0`. None if `b`, or its leading coefficient, cannot be divided by.
    fn div_rem(&self, a: &Element, b: &Element) -> Option<(Element, Element)>;

    /// The unit whose product with the element is positive, monic, or 1. It is 1 for zero.
    fn normalising_unit(&self, element: &Element) -> Option<Element>;

    /// The extended Euclidean algorithm. None if the ring turns out not to be Euclidean.
    fn bezout(&self, a: &Element, b: &Element) -> Option<Bezout>;
}

impl RingOps for Ring {
    fn inverse(&self, element: &Element) -> Option<Element> {
        let (top, bottom) = element.parts();
        match self {
            Ring::Integers => top.magnitude().is_one().then(|| element.clone()),
            Ring::Rationals => (!top.is_zero()).then(|| fraction(bottom.clone(), top.clone())),
            Ring::Residues(modulus) => integer::inverse_modulo(top, modulus.parts().0).map(Element::Integer),
            Ring::Polynomials(base, _) | Ring::Quotient(base, ..) if element.degree() == 0 => {
                Some(Element::monomial(&base.inverse(element.leading())?, 0))
            }
            Ring::Polynomials(..) => None,
            Ring::Provided(..) => self.exact_quotient(&ONE, element),
            Ring::Quotient(base, _, modulus) => {
                let Bezout { gcd, u, .. } = base.polynomials().bezout(element, modulus)?;
                (gcd == ONE).then_some(u)
            }
        }
    }

    fn exact_quotient(&self, a: &Element, b: &Element) -> Option<Element> {
        self.div_rem(a, b).filter(|(_, rest)| rest.is_zero()).map(|(quotient, _)| quotient)
    }

    fn div_rem(&self, a: &Element, b: &Element) -> Option<(Element, Element)> {
        match self {
            _ if b.is_zero() => None,
            _ if *b == ONE => Some((a.clone(), ZERO.clone())),
            Ring::Integers => {
                let (quotient, rest) = a.parts().0.div_mod_floor(&b.parts().0.abs());
                Some((Element::Integer(quotient * b.parts().0.signum()), Element::Integer(rest)))
            }
            Ring::Polynomials(base, _) if **base == Ring::Rationals => {
                let (quotient, rest) = RatPoly::from(a).div_rem(&b.into());
                Some((quotient.to_element(), rest.to_element()))
            }
            Ring::Polynomials(base, _) => {
                long::div_rem(base, a, b).or_else(|| divide_polynomials(base, a, b, |_| progress::poll()))
            }
            Ring::Provided(base, _) => Some((super::provisos::exact_quotient(self, base, a, b)?, ZERO.clone())),
            _ => Some((self.multiply(a, &self.inverse(b)?), ZERO.clone())),
        }
    }

    fn normalising_unit(&self, element: &Element) -> Option<Element> {
        match self {
            _ if element.is_zero() => Some(ONE.clone()),
            Ring::Integers => Some(Element::Integer(element.parts().0.signum())),
            Ring::Polynomials(base, _) => Some(Element::monomial(&base.inverse(element.leading())?, 0)),
            _ => self.inverse(element),
        }
    }

    fn bezout(&self, a: &Element, b: &Element) -> Option<Bezout> {
        if *self == Ring::Integers {
            let (gcd, u, v) = integer::extended_gcd(a.parts().0, b.parts().0);
            return Some(Bezout { gcd: Element::Integer(gcd), u: Element::Integer(u), v: Element::Integer(v) });
        }
        if matches!(self, Ring::Polynomials(base, _) if **base == Ring::Rationals) && a.degree().min(b.degree()) > 0 {
            let [gcd, u, v] = RatPoly::from(a).bezout(&b.into()).map(|poly| poly.to_element());
            return Some(Bezout { gcd, u, v });
        }
        if let Some([gcd, u, v]) = long::bezout(self, a, b) {
            return Some(Bezout { gcd, u, v });
        }
        // Normalising each remainder keeps rational coefficients short.
        let normalised = |row: [Element; 3]| {
            let unit = self.normalising_unit(&row[0])?;
            Some(row.map(|entry| self.multiply(&unit, &entry)))
        };
        let mut previous = normalised([a.clone(), ONE.clone(), ZERO.clone()])?;
        let mut current = normalised([b.clone(), ZERO.clone(), ONE.clone()])?;
        let can_swell = *ground(self) == Ring::Rationals && !current[0].is_zero();
        let mut swell = can_swell.then(|| Swell::new("a number field", extent(&previous[0]), extent(&current[0])));
        while !current[0].is_zero() {
            let degree = current[0].degree();
            let (quotient, rest) = match (self, &mut swell) {
                (Ring::Polynomials(base, _), Some(swell)) if degree > 0 => {
                    let mut watch = |element: &Element| swell.watch_fractions(extent(element), degree);
                    current.iter().for_each(&mut watch);
                    divide_polynomials(base, &previous[0], &current[0], watch)?
                }
                _ => self.div_rem(&previous[0], &current[0])?,
            };
            let factor = self.negate(&quotient);
            let [u, v] = [1, 2].map(|k| self.dot([(&ONE, &previous[k]), (&factor, &current[k])]));
            previous = std::mem::replace(&mut current, normalised([rest, u, v])?);
        }
        let [gcd, u, v] = previous;
        Some(Bezout { gcd, u, v })
    }
}

fn extent(poly: &Element) -> Extent {
    let lengths =
        Vec::from_iter(numbers(poly).filter(|c| !c.is_zero()).map(|c| c.parts().0.bits().max(c.parts().1.bits())));
    Extent { degree: poly.degree(), terms: lengths.len(), bits: lengths.into_iter().max().unwrap_or(0) }
}

/// Long division, each coefficient found as one sum of products. `watch` sees those of the quotient.
fn divide_polynomials(
    base: &Ring,
    a: &Element,
    b: &Element,
    mut watch: impl FnMut(&Element),
) -> Option<(Element, Element)> {
    let (degree, lead_inverse) = (b.degree(), base.inverse(b.leading()));
    let mut negated = vec![ZERO.clone(); a.coefficients().len().saturating_sub(degree)];
    let terms = Vec::from_iter(b.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero()));
    let residual = |negated: &[Element], k: usize| {
        let reaching = &terms[terms.partition_point(|(power, _)| power + negated.len() <= k)..];
        let pairs = reaching.iter().map_while(|(power, c)| Some((&negated[k.checked_sub(*power)?], *c)));
        base.dot(pairs.chain([(&ONE, a.coefficient(k))]))
    };
    for shift in (0..negated.len()).rev() {
        let top = base.negate(&residual(&negated, shift + degree));
        watch(&top);
        negated[shift] = match &lead_inverse {
            Some(inverse) => base.multiply(&top, inverse),
            None => base.exact_quotient(&top, b.leading())?,
        };
    }
    let rest = (0..degree).map(|k| residual(&negated, k)).collect();
    Some((Element::polynomial(negated.iter().map(|c| base.negate(c)).collect()), Element::polynomial(rest)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::doc::Spell;

    fn poly(coefficients: &[i64]) -> Element {
        Element::polynomial(coefficients.iter().map(|c| Element::integer(*c)).collect())
    }

    #[test]
    fn integer_remainders_are_not_negative() {
        let divided = Ring::Integers.div_rem(&Element::integer(-7), &Element::integer(-2));
        assert_eq!(divided, Some((Element::integer(4), Element::integer(1))));
    }

    #[test]
    fn integer_polynomials_divide_exactly_or_not_at_all() {
        let ring = Ring::Integers.polynomials();
        assert_eq!(ring.exact_quotient(&poly(&[3, 8, 4]), &poly(&[1, 2])), Some(poly(&[3, 2])));
        assert_eq!(ring.exact_quotient(&poly(&[1, 3]), &poly(&[1, 2])), None);
    }

    #[test]
    fn a_quotient_inverts_units_and_no_zero_divisor() {
        let gaussian = Ring::Quotient(Ring::Rationals.into(), "i".into(), poly(&[1, 0, 1]));
        assert_eq!(gaussian.show(&gaussian.inverse(&poly(&[3, 4])).unwrap()), "3/25 - 4/25*i");
        assert_eq!(Ring::Rationals.modulo(&poly(&[-1, 0, 1])).inverse(&poly(&[1, 1])), None);
    }

    #[test]
    fn the_gcd_of_polynomials_is_monic() {
        let (ring, a, b) = (Ring::Rationals.polynomials(), poly(&[-1, 0, 0, 0, 1]), poly(&[2, 0, 0, 2]));
        let Bezout { gcd, u, v } = ring.bezout(&a, &b).unwrap();
        assert_eq!((ring.dot([(&u, &a), (&v, &b)]), gcd), (poly(&[1, 1]), poly(&[1, 1])));
    }
}
