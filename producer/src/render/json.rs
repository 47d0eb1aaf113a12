//! Elements, polynomials and matrices in the JSON answers.

use super::report::NamedMatrix;
use crate::arith::ring::RingOps;
use lincert_kernel::element::Element;
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;
use serde_json::Value;

pub(crate) fn element(ring: &Ring, element: &Element) -> Value {
    ring.show(element).into()
}

pub(crate) fn elements<'a>(ring: &Ring, elements: impl IntoIterator<Item = &'a Element>) -> Value {
    elements.into_iter().map(|entry| element(ring, entry)).collect()
}

/// The coefficients of a polynomial over the ring, lowest degree first.
pub(crate) fn poly(ring: &Ring, polynomial: &Element) -> Value {
    elements(ring, polynomial.coefficients())
}

pub(crate) fn matrix(ring: &Ring, matrix: &Matrix) -> Value {
    quotient(ring, matrix, None)
}

pub(crate) fn quotient(ring: &Ring, matrix: &Matrix, denominator: Option<&Element>) -> Value {
    NamedMatrix { name: "", ring, matrix: std::borrow::Cow::Borrowed(matrix), denominator }.cells().into()
}
