//! Formulas, as text and as LaTeX.

use crate::arith::ring::RingOps;
use lincert_kernel::element::Element;
use lincert_kernel::ring::Ring;

#[derive(Clone, Debug)]
pub(crate) struct Math {
    pub text: String,
    pub latex: String,
}

impl Math {
    pub(crate) fn new(text: impl Into<String>, latex: impl Into<String>) -> Self {
        Self { text: text.into(), latex: latex.into() }
    }

    pub(crate) fn element(ring: &Ring, element: &Element) -> Self {
        let text = ring.show(element);
        Self { latex: text.replace('*', " "), text }
    }

    /// A polynomial over the ring.
    pub(crate) fn polynomial(ring: &Ring, polynomial: &Element) -> Self {
        Self::element(&ring.polynomials(), polynomial)
    }
}
