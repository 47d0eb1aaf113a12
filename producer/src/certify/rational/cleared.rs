//! A rational matrix with each row's denominators cleared, which keeps its row space and nullspace.

use crate::algorithms::integer::RankProfile;
use crate::arith::convert::{cleared, common_denominator, demand_dense};
use crate::arith::integer_matrix::IntegerMatrix;
use crate::certify::independence::independence;
use crate::error::Result;
use lincert_kernel::element::Element;
use lincert_kernel::matrix::{Matrix, Row, row_from};
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::rank::Rows;
use lincert_kernel::span::Independence;
use num_bigint::BigInt;

pub(super) struct Cleared<'a> {
    original: &'a Matrix,
    /// The original rows times their scales.
    pub integers: IntegerMatrix,
    pub scales: Vec<BigInt>,
}

impl<'a> Cleared<'a> {
    pub fn new(original: &'a Matrix) -> Result<Self> {
        demand_dense(original)?;
        let scale = |row: &Row| common_denominator(row.iter().map(|(_, entry)| entry));
        let scales: Vec<BigInt> = original.rows.iter().map(scale).collect();
        let mut integers = IntegerMatrix::zero(original.rows.len(), original.columns);
        for (i, j, entry) in original.entries() {
            integers[(i, j)] = cleared(entry, &scales[i]);
        }
        Ok(Self { original, integers, scales })
    }

    /// The profile's rows, and why they are independent in the original matrix.
    pub fn independent_rows(&self, profile: &RankProfile) -> Result<Rows> {
        let (field, rows) = (profile.field, profile.rows.clone());
        if rows.iter().all(|&row| field.residue(&self.scales[row]) != 0) {
            return Ok((rows, Independence::Modulo { modulus: field.prime(), i: 0 }));
        }
        let selected = rows.iter().map(|&row| self.original.rows[row].clone()).collect();
        Ok((rows, independence(&Ring::Rationals, &Matrix { columns: self.original.columns, rows: selected })?))
    }

    /// The one-row matrix that acts on the original rows as `vector` acts on the cleared ones.
    pub fn combination(&self, vector: Vec<BigInt>) -> Matrix {
        let entries = vector.into_iter().zip(&self.scales).map(|(entry, scale)| Element::Integer(entry * scale));
        Matrix { columns: self.scales.len(), rows: vec![row_from(0, entries)] }
    }
}
