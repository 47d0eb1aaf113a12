//! The reduced row echelon form over a field, and what is read from it.

use super::insertion::hermite_alone;
use super::steps::whole;
use super::{RowForm, beside, complement, from_integers, pivot_columns, select_rows, suits_dense_methods, to_integers};
use crate::algorithms::commutative::is_small_algebra;
use crate::algorithms::{field, integer};
use crate::arith::euclid::Euclid;
use crate::arith::modular::{Field, ModularMatrix};
use crate::arith::ring::{RingOps, fraction};
use lincert_kernel::element::{Element, ONE};
use lincert_kernel::matrix::{Matrix, Row};
use lincert_kernel::ring::Ring;
use rayon::prelude::*;

/// The reduced row echelon form over the field of fractions is `numerator / denominator`.
pub(crate) struct ReducedRows {
    pub numerator: Matrix,
    pub denominator: Element,
    /// Rows of the matrix that are a basis of its row space, ascending.
    pub independent: Vec<usize>,
}

/// The ring is a field.
pub(crate) fn reduced_rows(ring: Euclid, matrix: &Matrix) -> ReducedRows {
    let dense = match &*ring {
        _ if !suits_dense_methods(matrix) => None,
        Ring::Rationals => Some(over_rationals(matrix)),
        Ring::Residues(prime) => u32::try_from(prime.parts().0).ok().map(|prime| over_words(Field::new(prime), matrix)),
        Ring::Quotient(..) if is_small_algebra(&ring, matrix) => Some(over_extension(&ring, matrix)),
        _ => None,
    };
    let mut reduced = dense.unwrap_or_else(|| {
        let (numerator, independent) = hermite_alone(ring, matrix.clone());
        ReducedRows { numerator, denominator: ONE.clone(), independent }
    });
    reduced.numerator.rows.resize(matrix.rows.len(), Row::new());
    reduced
}

fn over_rationals(matrix: &Matrix) -> ReducedRows {
    let echelon = integer::reduced_echelon(&to_integers(matrix));
    let form = echelon.form();
    let (numerator, denominator) = (from_integers(form.numerators), Element::Integer(form.denominator));
    ReducedRows { numerator, denominator, independent: echelon.profile.rows }
}

fn over_words(field: Field, matrix: &Matrix) -> ReducedRows {
    let mut residues = ModularMatrix::zero(field, matrix.rows.len(), matrix.columns);
    matrix.entries().for_each(|(i, j, entry)| residues.row_mut(i)[j] = field.residue(entry.parts().0));
    let echelon = residues.echelon();
    let row = |(i, pivot): (usize, &usize)| -> Row {
        let free = echelon.free_columns.iter().zip(echelon.free_part.row(i)).filter(|(_, residue)| **residue != 0);
        [(pivot, &1)].into_iter().chain(free).map(|(j, residue)| (*j, Element::integer(*residue))).collect()
    };
    let mut rows: Vec<Row> = echelon.pivot_columns.iter().enumerate().map(row).collect();
    rows.sort_by_key(|row| row[0].0);
    let numerator = Matrix { columns: matrix.columns, rows };
    ReducedRows { numerator, denominator: ONE.clone(), independent: echelon.rows }
}

fn over_extension(field: &Ring, matrix: &Matrix) -> ReducedRows {
    let field::Echelon { pivots, free } = field::reduced_echelon(field, matrix);
    let mut rows = Vec::from_iter(pivots.iter().map(|pivot| vec![(*pivot, ONE.clone())]));
    for (column, coordinates) in free {
        let entries = rows.iter_mut().zip(coordinates).filter(|(_, entry)| !entry.is_zero());
        entries.for_each(|(row, entry)| row.push((column, entry)));
    }
    let independent = if pivots.len() == matrix.rows.len() {
        (0..pivots.len()).collect()
    } else {
        field::reduced_echelon(field, &select_rows(&matrix.transposed(), &pivots)).pivots
    };
    ReducedRows { numerator: Matrix { columns: matrix.columns, rows }, denominator: ONE.clone(), independent }
}

impl ReducedRows {
    pub(crate) fn free_columns(&self) -> Vec<usize> {
        complement(self.numerator.columns, &pivot_columns(&self.numerator))
    }

    /// For each free column, the vector of the nullspace that is zero in the other free columns.
    pub(crate) fn null_vectors(&self, ring: &Ring) -> Matrix {
        let (pivots, columns) = (pivot_columns(&self.numerator), self.numerator.transposed());
        let vector = |free: usize| {
            let mut vector: Row = columns.rows[free].iter().map(|(i, e)| (pivots[*i], ring.negate(e))).collect();
            vector.push((free, self.denominator.clone()));
            vector
        };
        Matrix { columns: self.numerator.columns, rows: self.free_columns().into_par_iter().map(vector).collect() }
    }

    /// The entries of the form itself in a range of columns, numbered from its start.
    pub(super) fn columns(&self, range: std::ops::Range<usize>) -> Matrix {
        let divided = |entry: &Element| match &self.denominator {
            one if *one == ONE => entry.clone(),
            // Only the dense method over Q leaves a denominator, and its numerators are integers.
            denominator => fraction(entry.parts().0.clone(), denominator.parts().0.clone()),
        };
        let part = |row: &Row| {
            row.iter().filter(|(j, _)| range.contains(j)).map(|(j, entry)| (j - range.start, divided(entry))).collect()
        };
        Matrix { columns: range.len(), rows: self.numerator.rows.par_iter().map(part).collect() }
    }
}

/// Reducing (A | I) gives (P·A | P), and the columns that hold its pivots make up P⁻¹.
pub(super) fn transform_over_field(field: Euclid, matrix: &Matrix) -> RowForm {
    let joined = beside(matrix, &Matrix::identity(matrix.rows.len()));
    let reduced = reduced_rows(field, &joined);
    let inverse = select_rows(&joined.transposed(), &pivot_columns(&reduced.numerator)).transposed();
    let transform = reduced.columns(matrix.columns..joined.columns);
    RowForm { form: reduced.columns(0..matrix.columns), steps: vec![whole(transform, inverse)] }
}
