//! Complex conjugation on a number field, as an exact automorphism.
//!
//! Floating point picks an embedding and suggests each generator's image. The image is then checked exactly.

use super::factor;
use crate::arith::algebra::{embed, ground};
use lincert_kernel::element::{Element, ONE};
use lincert_kernel::ring::Ring;
use num_complex::Complex64;
use num_traits::ToPrimitive;

const ITERATIONS: usize = 2_000;
/// The relative distance within which two values count as the same.
const TOLERANCE: f64 = 1e-7;

pub(crate) struct Conjugation<'a> {
    field: &'a Ring,
    /// The image of each generator, the innermost first.
    images: Vec<Element>,
}

impl<'a> Conjugation<'a> {
    /// None if the field is finite or not closed under conjugation, or its numbers are beyond floating point.
    /// `likely` are elements to try as images before anything is factored.
    pub(crate) fn find(field: &'a Ring, likely: &[Element]) -> Option<Self> {
        if *ground(field) != Ring::Rationals {
            return None;
        }
        let mut levels = Vec::new();
        for level in std::iter::successors(Some(field), |level| level.base()) {
            if let Ring::Quotient(_, _, modulus) = level {
                levels.insert(0, (level, modulus));
            }
        }
        let mut values = Vec::new();
        for (_, modulus) in &levels {
            values.push(some_root(&Vec::from_iter(modulus.coefficients().iter().map(|c| value(c, &values)))));
        }
        if values.iter().any(|value| value.is_nan()) {
            return None;
        }
        let mut found = Self { field, images: Vec::new() };
        for ((level, modulus), own) in levels.into_iter().zip(&values) {
            let conjugated = Element::polynomial(modulus.coefficients().iter().map(|c| found.apply(c)).collect());
            let is_image = |candidate: &Element| {
                (value(candidate, &values) - own.conj()).l1_norm() <= TOLERANCE * own.l1_norm()
                    && field.horner(conjugated.coefficients().iter(), candidate).is_zero()
            };
            let generator = embed(&level.multiply(&ONE, &Element::monomial(&ONE, 1)), level, field);
            let mut cheap = [field.negate(&generator), generator].into_iter().chain(likely.iter().cloned());
            let image = cheap.find(is_image).or_else(|| roots(field, &conjugated).into_iter().find(is_image))?;
            found.images.push(image);
        }
        Some(found)
    }

    pub(crate) fn apply(&self, element: &Element) -> Element {
        substitute(self.field, element, &self.images)
    }
}

fn roots(field: &Ring, polynomial: &Element) -> Vec<Element> {
    let linear = factor(field, polynomial).unwrap_or_default().into_iter().filter(|(q, _)| q.degree() == 1);
    linear.map(|(q, _)| field.negate(q.coefficient(0))).collect()
}

fn substitute(field: &Ring, element: &Element, images: &[Element]) -> Element {
    let Some((image, lower)) = images.split_last() else { return element.clone() };
    let coefficients: Vec<_> = element.coefficients().iter().map(|c| substitute(field, c, lower)).collect();
    field.horner(coefficients.iter(), image)
}

/// The element, given the values of the generators.
fn value(element: &Element, generators: &[Complex64]) -> Complex64 {
    let Some((generator, lower)) = generators.split_last() else {
        let (top, bottom) = element.parts();
        let excess = top.bits().min(bottom.bits()).saturating_sub(64);
        let [top, bottom] = [top, bottom].map(|part| (part >> excess).to_f64().unwrap_or(f64::NAN));
        return (top / bottom).into();
    };
    element.coefficients().iter().rev().fold(Complex64::ZERO, |sum, c| sum * generator + value(c, lower))
}

/// The root of a monic polynomial that is nearest to the real line, by the iteration of Weierstrass.
fn some_root(coefficients: &[Complex64]) -> Complex64 {
    let turn = Complex64::new(0.4, 0.9);
    let mut points: Vec<_> =
        std::iter::successors(Some(turn), |z| Some(z * turn)).take(coefficients.len() - 1).collect();
    for _ in 0..ITERATIONS {
        for k in 0..points.len() {
            let z = points[k];
            let height = coefficients.iter().rev().fold(Complex64::ZERO, |sum, c| sum * z + c);
            let others: Complex64 = points.iter().enumerate().filter(|(j, _)| *j != k).map(|(_, w)| z - w).product();
            points[k] -= height.fdiv(others);
        }
    }
    points.into_iter().min_by(|a, b| a.im.abs().total_cmp(&b.im.abs())).unwrap_or_default()
}
