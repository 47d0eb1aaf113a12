//! Between the kernel's rational values and the integer types of the fast algorithms.

use super::integer::lcm;
use super::integer_matrix::IntegerMatrix;
use super::poly::IntPoly;
use super::ring::fraction;
use crate::error::{Error, Result};
use crate::limits::MAX_DENSE_ENTRIES;
use lincert_kernel::element::Element;
use lincert_kernel::matrix::{Matrix, row_from};
use num_bigint::BigInt;
use num_traits::One;

/// The least positive integer that clears the denominators of these numbers.
pub(crate) fn common_denominator<'a>(numbers: impl IntoIterator<Item = &'a Element>) -> BigInt {
    let denominators = numbers.into_iter().map(|number| number.parts().1).filter(|bottom| !bottom.is_one());
    denominators.fold(BigInt::ONE, |common, bottom| lcm(&common, bottom))
}

/// The number times a multiple of its denominator.
pub(crate) fn cleared(number: &Element, multiple: &BigInt) -> BigInt {
    let (top, bottom) = number.parts();
    if multiple.is_one() { top.clone() } else { multiple / bottom * top }
}

/// Refuses a matrix that is too large to be stored with its zeros.
pub(crate) fn demand_dense(matrix: &Matrix) -> Result<()> {
    demand_entries("the matrix", matrix.rows.len(), matrix.columns)
}

/// The same, and for the basis of its nullspace, which is the larger of the two if the matrix is wide.
pub(crate) fn demand_dense_nullspace(matrix: &Matrix) -> Result<()> {
    demand_dense(matrix)?;
    demand_entries("the least possible basis", matrix.columns.saturating_sub(matrix.rows.len()), matrix.columns)
}

fn demand_entries(name: &str, rows: usize, columns: usize) -> Result<()> {
    if rows.saturating_mul(columns) > MAX_DENSE_ENTRIES {
        return Err(Error::limit(format!(
            "{name} is {rows}×{columns}, and this job takes at most {MAX_DENSE_ENTRIES} entries, zeros included"
        )));
    }
    Ok(())
}

/// B and the least positive d with `matrix` = B/d.
pub(crate) fn integer_matrix(matrix: &Matrix) -> (IntegerMatrix, BigInt) {
    let denominator = common_denominator(matrix.entries().map(|(_, _, entry)| entry));
    let mut integers = IntegerMatrix::zero(matrix.rows.len(), matrix.columns);
    for (i, j, entry) in matrix.entries() {
        integers.row_mut(i)[j] = cleared(entry, &denominator);
    }
    (integers, denominator)
}

pub(crate) fn matrix_of_rows(columns: usize, rows: Vec<Vec<BigInt>>) -> Matrix {
    Matrix { columns, rows: rows.into_iter().map(|row| row_from(0, row.into_iter().map(Element::Integer))).collect() }
}

pub(crate) fn from_integers(integers: IntegerMatrix) -> Matrix {
    matrix_of_rows(integers.columns(), integers.into_rows())
}

/// The primitive integer polynomial with the roots of a rational one.
pub(crate) fn primitive_poly(polynomial: &Element) -> IntPoly {
    let denominator = common_denominator(polynomial.coefficients());
    IntPoly::new(polynomial.coefficients().iter().map(|c| cleared(c, &denominator)).collect()).primitive()
}

/// The monic rational polynomial with the roots of a nonzero integer one.
pub(crate) fn monic_poly(poly: &IntPoly) -> Element {
    Element::polynomial(poly.coefficients().iter().map(|c| fraction(c.clone(), poly.leading().clone())).collect())
}
