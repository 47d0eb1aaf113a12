//! Elements, polynomials and matrices in the JSON answers.

use super::report::NamedMatrix;
use crate::arith::ring::RingOps;
use lincert_kernel::element::Element;
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;
use serde_json::{Value, json};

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
    let named = NamedMatrix { name: "", ring, matrix: std::borrow::Cow::Borrowed(matrix), denominator };
    if !named.has_too_many_zeros() {
        return named.cells().into();
    }
    let spell = named.speller();
    let entries: Value = matrix.entries().map(|(i, j, _)| json!([i, j, spell(i, j)])).collect();
    json!({ "rows": matrix.rows.len(), "columns": matrix.columns, "entries": entries })
}
