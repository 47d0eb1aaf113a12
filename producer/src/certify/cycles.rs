//! The cyclic decomposition, which is the witness of characteristic polynomials and Jordan forms.

use super::independence::independence;
use crate::algorithms::field::{cyclic_decomposition, rational_decomposition};
use crate::arith::algebra::{numbers, word_field};
use crate::arith::convert::{common_denominator, demand_dense};
use crate::arith::dense::from_dense;
use crate::error::Result;
use lincert_kernel::element::Element;
use lincert_kernel::matrix::{Matrix, Row};
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::jordan::Cycles;
use lincert_kernel::span::Independence;

/// The invariant factors of a square matrix over a field, Z or Z[i], the minimal polynomial first, and their cycles.
pub(crate) fn cycles(ring: &Ring, a: &Matrix) -> Result<(Vec<Element>, Cycles)> {
    demand_dense(a)?;
    if matches!(ring, Ring::Integers | Ring::Rationals) {
        return Ok(rational_cycles(a));
    }
    let (factors, generators): (Vec<_>, Vec<_>) = cyclic_decomposition(ring, a).into_iter().unzip();
    let generators = from_dense(a.columns, generators);
    if let Some(field) = word_field(ring) {
        return Ok((factors, (generators, Independence::Modulo { modulus: field.prime(), i: 0 })));
    }
    // A multiple of A has multiples of the same orbits, without fractions.
    let denominator = common_denominator(a.entries().flat_map(|(_, _, entry)| numbers(entry)));
    let transposed = a.scaled(ring, &Element::Integer(denominator)).transposed();
    let mut basis = Matrix { columns: a.columns, rows: Vec::new() };
    for (factor, generator) in factors.iter().zip(&generators.rows) {
        basis.rows.extend(orbit(ring, &transposed, generator, factor.degree())?.rows);
    }
    Ok((factors, (generators, independence(ring, &basis)?)))
}

/// The same over Z or Q.
pub(crate) fn rational_cycles(a: &Matrix) -> (Vec<Element>, Cycles) {
    let (cycles, field) = rational_decomposition(a);
    let (factors, generators): (Vec<_>, Vec<_>) = cycles.into_iter().unzip();
    (factors, (from_dense(a.columns, generators), Independence::Modulo { modulus: field.prime(), i: 0 }))
}

/// The rows v, A·v, A²·v, ….
pub(crate) fn orbit(ring: &Ring, transposed: &Matrix, generator: &Row, length: usize) -> Result<Matrix> {
    let mut rows = vec![generator.clone()];
    while rows.len() < length {
        let last = Matrix { columns: transposed.columns, rows: vec![rows[rows.len() - 1].clone()] };
        rows.extend(last.times(ring, transposed)?.rows);
    }
    Ok(Matrix { columns: transposed.columns, rows })
}
