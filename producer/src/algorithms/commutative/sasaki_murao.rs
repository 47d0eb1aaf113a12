//! The elimination of x·I − A, after Sasaki and Murao. Its pivots are monic, so it works over every ring.
//!
//! Let M be the leading k×k block of A, with the characteristic polynomial p, and r the row below M. Row k of the
//! multipliers is r·adj(x·I − M) followed by p. Horner's rule gives that in k³ products of elements, with no
//! division and no product of polynomials.

use super::signed;
use crate::arith::dense::from_dense;
use crate::arith::poly::long;
use crate::doc::Spell;
use crate::error::{Error, Result};
use crate::limits::MAX_DIVISION_FREE_ROWS;
use crate::progress;
use lincert_kernel::element::{Element, ONE, ZERO};
use lincert_kernel::matrix::{Matrix, Row};
use lincert_kernel::ring::Ring;
use rayon::prelude::*;

/// Columns that one thread takes at least.
const CHUNK: usize = 16;

/// The characteristic polynomial, and the multipliers that make x·I − A upper triangular.
pub(crate) fn characteristic_elimination(ring: &Ring, a: &Matrix) -> Result<(Element, Matrix)> {
    demand_small(ring, a)?;
    let columns = a.transposed().rows;
    let (mut polynomial, mut multipliers) = (ONE.clone(), Vec::new());
    for k in progress::steps("eliminating without division", 0..a.columns) {
        let row: Vec<_> = (0..k).map(|j| a.entry(k, j).clone()).collect();
        let vectors = horner_rows(ring, &row, &columns[..k], &polynomial);
        let entry = |j: usize| Element::polynomial(vectors.iter().rev().map(|vector| vector[j].clone()).collect());
        let mut entries: Vec<_> = (0..k).map(entry).collect();
        entries.push(polynomial);
        let minus = |i: usize| ring.negate(a.entry(i, k));
        let mut column: Vec<_> = (0..k).map(|i| Element::monomial(&minus(i), 0)).collect();
        column.push(Element::polynomial(vec![minus(k), ONE.clone()]));
        polynomial = long::dot(&ring.polynomials(), column.iter().zip(&entries));
        multipliers.push(entries);
    }
    Ok((polynomial, from_dense(a.columns, multipliers)))
}

fn demand_small(ring: &Ring, a: &Matrix) -> Result<()> {
    if a.columns > MAX_DIVISION_FREE_ROWS {
        return Err(Error::limit(format!(
            "over {}, this matrix needs the division-free method, which takes at most {MAX_DIVISION_FREE_ROWS} rows",
            ring.name()
        )));
    }
    Ok(())
}

/// The coefficients of row·adj(x·I − M), from the highest down. M is the top of the columns, and has this
/// characteristic polynomial.
pub(super) fn horner_rows(ring: &Ring, row: &[Element], columns: &[Row], polynomial: &Element) -> Vec<Vec<Element>> {
    let mut vectors = vec![row.to_vec()];
    for coefficient in (1..row.len()).rev().map(|degree| polynomial.coefficient(degree)) {
        let last = &vectors[vectors.len() - 1];
        let entry = |(column, own): (&Row, &Element)| {
            let terms = column.iter().map_while(|(i, entry)| Some((entry, last.get(*i)?)));
            long::dot(ring, terms.chain([(own, coefficient)]))
        };
        vectors.push(columns.par_iter().zip(row).with_min_len(CHUNK).map(entry).collect());
    }
    vectors
}

pub(super) fn unit_row(size: usize, index: usize) -> Vec<Element> {
    (0..size).map(|j| if j == index { &ONE } else { &ZERO }).cloned().collect()
}

/// The adjugate from the characteristic polynomial, by the theorem of Cayley and Hamilton.
pub(crate) fn adjugate(ring: &Ring, a: &Matrix, polynomial: &Element) -> Result<Matrix> {
    if !matches!(ring, Ring::Integers | Ring::Rationals) {
        demand_small(ring, a)?;
    }
    let (size, columns) = (a.columns, a.transposed().rows);
    let row = |i: usize| horner_rows(ring, &unit_row(size, i), &columns, polynomial).pop().unwrap_or_default();
    let rows: Vec<_> = (0..size).into_par_iter().map(row).collect();
    Ok(from_dense(size, rows).map(|entry| signed(ring, size + 1, entry)))
}

/// The determinant of a matrix with this characteristic polynomial.
pub(super) fn determinant(ring: &Ring, polynomial: &Element) -> Element {
    signed(ring, polynomial.degree(), polynomial.coefficient(0))
}
