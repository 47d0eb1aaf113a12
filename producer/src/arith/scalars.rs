//! One interface to ring elements and to the much faster residues modulo a word-sized prime.

use super::modular::Field;
use super::ring::RingOps;
use fastrand::Rng;
use lincert_kernel::element::{Element, ONE, ZERO};
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;
use num_bigint::BigInt;

pub(crate) trait Scalars: Sync {
    type Value: Clone + PartialEq + Send + Sync;

    fn value(&self, element: &Element) -> Self::Value;
    fn element(&self, value: &Self::Value) -> Element;
    fn is_zero(&self, value: &Self::Value) -> bool;
    fn negative(&self, value: &Self::Value) -> Self::Value;
    /// The ring must be a field, and the value not zero.
    fn reciprocal(&self, value: &Self::Value) -> Self::Value;
    fn inner_product(&self, a: &[Self::Value], b: &[Self::Value]) -> Self::Value;
    fn scale_by(&self, vector: &mut [Self::Value], factor: &Self::Value);
    /// `vector += factor·other`, as far as both reach.
    fn add_multiple(&self, vector: &mut [Self::Value], factor: &Self::Value, other: &[Self::Value]);
    /// Any element of a finite ring. Over Z or Q, its coordinates are integers of at most this size.
    fn random(&self, random: &mut Rng, size: i64) -> Self::Value;

    fn zeros(&self, length: usize) -> Vec<Self::Value> {
        vec![self.value(&ZERO); length]
    }

    fn rows_of(&self, matrix: &Matrix) -> Vec<Vec<Self::Value>> {
        let mut rows = vec![self.zeros(matrix.columns); matrix.rows.len()];
        matrix.entries().for_each(|(i, j, entry)| rows[i][j] = self.value(entry));
        rows
    }

    fn elements(&self, values: &[Self::Value]) -> Vec<Element> {
        values.iter().map(|value| self.element(value)).collect()
    }
}

impl Scalars for Field {
    type Value = u32;

    fn value(&self, element: &Element) -> u32 {
        self.residue(element.parts().0)
    }

    fn element(&self, value: &u32) -> Element {
        Element::integer(*value)
    }

    fn is_zero(&self, value: &u32) -> bool {
        *value == 0
    }

    fn negative(&self, value: &u32) -> u32 {
        self.neg(*value)
    }

    fn reciprocal(&self, value: &u32) -> u32 {
        self.inv(*value)
    }

    fn inner_product(&self, a: &[u32], b: &[u32]) -> u32 {
        self.inner(a, b)
    }

    fn scale_by(&self, vector: &mut [u32], factor: &u32) {
        self.scale(vector, *factor);
    }

    fn add_multiple(&self, vector: &mut [u32], factor: &u32, other: &[u32]) {
        if *factor != 0 {
            self.add_scaled(vector, *factor, other);
        }
    }

    fn random(&self, random: &mut Rng, _: i64) -> u32 {
        random.u32(..self.prime())
    }
}

impl Scalars for Ring {
    type Value = Element;

    fn value(&self, element: &Element) -> Element {
        element.clone()
    }

    fn element(&self, value: &Element) -> Element {
        value.clone()
    }

    fn is_zero(&self, value: &Element) -> bool {
        value.is_zero()
    }

    fn negative(&self, value: &Element) -> Element {
        self.negate(value)
    }

    fn reciprocal(&self, value: &Element) -> Element {
        self.inverse(value).expect("a nonzero element of a field is a unit")
    }

    fn inner_product(&self, a: &[Element], b: &[Element]) -> Element {
        self.dot(a.iter().zip(b).filter(|(a, b)| !a.is_zero() && !b.is_zero()))
    }

    fn scale_by(&self, vector: &mut [Element], factor: &Element) {
        vector.iter_mut().filter(|entry| !entry.is_zero()).for_each(|entry| *entry = self.multiply(entry, factor));
    }

    fn add_multiple(&self, vector: &mut [Element], factor: &Element, other: &[Element]) {
        for (entry, other) in vector.iter_mut().zip(other).filter(|(_, other)| !factor.is_zero() && !other.is_zero()) {
            *entry = self.dot([(&ONE, &*entry), (factor, other)]);
        }
    }

    fn random(&self, random: &mut Rng, size: i64) -> Element {
        match self {
            Ring::Quotient(base, _, modulus) => {
                Element::polynomial((0..modulus.degree()).map(|_| base.random(random, size)).collect())
            }
            Ring::Residues(modulus) => Element::Integer(BigInt::from(random.u64(..)) % modulus.parts().0),
            _ => Element::integer(random.i64(-size..=size)),
        }
    }
}
