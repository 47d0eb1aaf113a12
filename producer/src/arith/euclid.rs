//! Euclidean rings, in which division and the Bézout operation cannot fail, and row operations over them.

use super::integer::gcd;
use super::poly::{RatPoly, long};
use super::ring::{Bezout, RingOps, fraction};
use lincert_kernel::element::{Element, ONE, ZERO};
use lincert_kernel::matrix::Row;
use lincert_kernel::ring::Ring;
use num_integer::Integer;
use num_traits::One;
use std::ops::Deref;

/// Z, a field, or the polynomials in one variable over a field.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Euclid<'a>(&'a Ring);

impl Deref for Euclid<'_> {
    type Target = Ring;

    fn deref(&self) -> &Ring {
        self.0
    }
}

impl<'a> Euclid<'a> {
    pub(crate) fn new(ring: &'a Ring, is_field: impl Fn(&Ring) -> bool) -> Option<Self> {
        let is_euclidean = match ring {
            Ring::Integers => true,
            Ring::Polynomials(base, _) => is_field(base),
            _ => is_field(ring),
        };
        is_euclidean.then_some(Self(ring))
    }

    /// The caller knows that the ring is a field.
    pub(crate) fn field(ring: &'a Ring) -> Self {
        Self(ring)
    }

    /// Z/m for any m, to add multiples of rows and to divide by units. Other divisions may fail in it.
    pub(crate) fn residues(ring: &'a Ring) -> Self {
        Self(ring)
    }

    pub(crate) fn is_field(self) -> bool {
        !matches!(self.0, Ring::Integers | Ring::Polynomials(..))
    }

    pub(crate) fn is_integers(self) -> bool {
        *self.0 == Ring::Integers
    }

    /// Whether the coefficients lie in a finite field, where they cannot grow.
    pub(crate) fn has_finite_coefficients(self) -> bool {
        std::iter::successors(Some(self.0), |ring| ring.base()).any(|ring| matches!(ring, Ring::Residues(_)))
    }

    /// The field of coefficients, if this is a ring of polynomials.
    pub(crate) fn coefficients(self) -> Option<Self> {
        self.0.base().filter(|_| !self.is_field()).map(Self)
    }

    pub(crate) fn is_unit(self, element: &Element) -> bool {
        match self.0 {
            Ring::Integers => element.parts().0.bits() == 1,
            Ring::Polynomials(..) => element.degree() == 0 && !element.is_zero(),
            Ring::Residues(modulus) => gcd(element.numerator(), modulus.numerator()).is_one(),
            _ => !element.is_zero(),
        }
    }

    pub(crate) fn unit_inverse(self, unit: &Element) -> Element {
        self.inverse(unit).expect("a unit of a Euclidean ring has an inverse")
    }

    /// The unit whose product with the element is positive, monic or 1.
    pub(crate) fn normaliser(self, element: &Element) -> Element {
        self.normalising_unit(element).expect("leading coefficients in a Euclidean ring are invertible")
    }

    /// Quotient and canonical remainder. The divisor is not zero.
    pub(crate) fn divide(self, a: &Element, divisor: &Element) -> (Element, Element) {
        self.div_rem(a, divisor).expect("a Euclidean ring divides by all but zero")
    }

    pub(crate) fn quotient(self, a: &Element, divisor: &Element) -> Element {
        self.divide(a, divisor).0
    }

    pub(crate) fn gcd(self, a: &Element, b: &Element) -> Bezout {
        self.bezout(a, b).expect("a Euclidean ring has gcds")
    }

    /// `sum + a·b`, by faster arithmetic than the kernel's where there is one.
    pub(crate) fn add_product(self, sum: Element, a: &Element, b: &Element) -> Element {
        match (self.0, sum, a, b) {
            (Ring::Residues(modulus), Element::Integer(sum), Element::Integer(a), Element::Integer(b)) => {
                Element::Integer((sum + a * b).mod_floor(modulus.parts().0))
            }
            (Ring::Integers | Ring::Rationals, Element::Integer(sum), Element::Integer(a), Element::Integer(b)) => {
                Element::Integer(sum + a * b)
            }
            (Ring::Rationals, sum, ..) => {
                let ((top, bottom), (a_top, a_bottom), (b_top, b_bottom)) = (sum.parts(), a.parts(), b.parts());
                let product_bottom = a_bottom * b_bottom;
                fraction(top * &product_bottom + a_top * b_top * bottom, bottom * product_bottom)
            }
            (Ring::Polynomials(base, _), sum, ..) if **base == Ring::Rationals => {
                (&RatPoly::from(&sum) + &(&RatPoly::from(a) * &RatPoly::from(b))).to_element()
            }
            (ring, sum, ..) => match long::product(ring, a, b) {
                Some(product) => ring.add(&sum, &product),
                None => long::dot(ring, [(&ONE, &sum), (a, b)]),
            },
        }
    }

    pub(crate) fn times(self, a: &Element, b: &Element) -> Element {
        self.add_product(ZERO.clone(), a, b)
    }

    /// `target + factor·source`.
    pub(crate) fn add_multiple(self, target: Row, factor: &Element, source: &[(usize, Element)]) -> Row {
        self.add_multiple_watching(target, factor, source, |_, _| {})
    }

    /// Like `add_multiple`, and tells `watch` each column where an entry appears (true) or vanishes (false).
    pub(crate) fn add_multiple_watching(
        self,
        target: Row,
        factor: &Element,
        source: &[(usize, Element)],
        mut watch: impl FnMut(usize, bool),
    ) -> Row {
        let mut row = Row::with_capacity(target.len().max(source.len()));
        let mut target = target.into_iter().peekable();
        for (column, entry) in source {
            row.extend(std::iter::from_fn(|| target.next_if(|(j, _)| j < column)));
            let old = target.next_if(|(j, _)| j == column).map(|(_, old)| old);
            let was_there = old.is_some();
            let sum = self.add_product(old.unwrap_or_else(|| ZERO.clone()), factor, entry);
            if was_there == sum.is_zero() {
                watch(*column, !was_there);
            }
            if !sum.is_zero() {
                row.push((*column, sum));
            }
        }
        row.extend(target);
        row
    }

    /// The sum of the rows, each times its factor.
    pub(crate) fn combination<'r>(self, terms: impl IntoIterator<Item = (&'r Element, &'r Row)>) -> Row {
        terms.into_iter().fold(Row::new(), |sum, (factor, row)| {
            if sum.is_empty() && *factor == ONE { row.clone() } else { self.add_multiple(sum, factor, row) }
        })
    }
}

/// The row's entry in a column, unless it is zero.
pub(crate) fn entry_at(row: &Row, column: usize) -> Option<&Element> {
    row.binary_search_by_key(&column, |(j, _)| *j).ok().map(|position| &row[position].1)
}
