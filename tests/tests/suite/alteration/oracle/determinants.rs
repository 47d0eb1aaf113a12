//! `det`, `charpoly`, `adjugate` and `inverse`, by cofactors.

use super::matrix::Matrix;
use super::ring::Ring;
use super::{Verdict, holds};
use lincert_kernel::{element::Element, matrix::Matrix as Sparse, rules::rank::Scaled};

pub fn det(ring: &Ring, a: &Sparse, answer: &Element) -> Verdict {
    holds(Matrix::read_square(ring, a)?.det(ring) == ring.read_value(answer)?, "the determinant")
}

pub fn charpoly(ring: &Ring, a: &Sparse, answer: &Element) -> Verdict {
    let expected = Matrix::read_square(ring, a)?.charpoly(ring);
    holds(expected == ring.polynomials().read_value(answer)?, "the characteristic polynomial")
}

pub fn adjugate(ring: &Ring, a: &Sparse, answer: &Sparse) -> Verdict {
    let a = Matrix::read_square(ring, a)?;
    let without = |skipped: usize| Vec::from_iter((0..a.columns).filter(|k| *k != skipped));
    let cofactor = |i, j| ring.mul(&ring.pow(&ring.int(-1), i + j), &a.minor(ring, &without(j), &without(i)));
    holds(Matrix::new(a.columns, a.columns, cofactor) == Matrix::read(ring, answer)?, "the adjugate")
}

pub fn inverse(ring: &Ring, a: &Sparse, answer: &Option<Scaled>) -> Verdict {
    let a = Matrix::read_square(ring, a)?;
    let Some(inverse) = answer else { return holds(!ring.is_unit(&a.det(ring)), "there is no inverse") };
    let (numerator, denominator) = (Matrix::read(ring, &inverse.numerator)?, ring.read_value(&inverse.denominator)?);
    holds(ring.is_unit(&denominator), "the denominator is a unit")?;
    holds(numerator.times(ring, &a)? == Matrix::scalar(ring, a.columns, &denominator), "the inverse")
}
