//! The Hermite form of an integer matrix from one rational inverse.
//!
//! The first independent columns, with a unit column for each dependent row, make an invertible matrix M. Its rows
//! span the lattice of the v for which v·M⁻¹ is integral. Each column of M⁻¹ is thus a congruence, and for most
//! matrices two or three of them cut out the whole lattice. With H its Hermite basis, the transform is H·M⁻¹, whose
//! entries are about as long as a minor, and the transform's inverse M·H⁻¹ is short.

use super::hermite::express;
use super::insertion::hermite_alone;
use super::steps::{product, whole};
use super::{RowForm, complement, pivot_columns, select_rows, to_integers};
use crate::algorithms::integer::{self, Fractions, RankProfile};
use crate::arith::euclid::Euclid;
use crate::arith::integer::extended_gcd;
use crate::arith::integer_matrix::IntegerMatrix;
use lincert_kernel::element::{Element, ONE};
use lincert_kernel::matrix::{Matrix, Row};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use rayon::prelude::*;

const Z: Euclid = Euclid::INTEGERS;

/// None if the prime that chose the columns was unlucky.
pub(super) fn hermite(matrix: &Matrix) -> Option<RowForm> {
    let integers = to_integers(matrix);
    let profile = integer::rank_profile(&integers);
    let (size, rank) = (matrix.rows.len(), profile.rank());
    let dependent = complement(size, &profile.rows);
    let square = integers.select(&profile.rows, &profile.columns);
    let Fractions { numerators, denominator } = integer::inverse(&square)?;
    let lower = integers.select(&dependent, &profile.columns).product(&numerators);
    let scaled_inverse = completed_inverse(&profile, &dependent, numerators, lower, &denominator);
    let basis = lattice_basis(&scaled_inverse, &profile.rows, &denominator, &integer::determinant(&square).abs());

    let mut transform = product(Z, &basis, &scaled_inverse);
    let divide = |(_, entry): &mut (usize, Element)| *entry = Element::Integer(entry.parts().0 / &denominator);
    transform.rows.par_iter_mut().for_each(|row| row.iter_mut().for_each(divide));
    let diagonal = Vec::from_iter(0..size);
    let completed = completed(matrix, &profile, &dependent).rows;
    let inverse = completed.into_par_iter().map(|row| express(Z, &basis, &diagonal, row).0).collect();

    let mut form = if rank == matrix.columns {
        let left_part = |row: &Row| row.iter().take_while(|(j, _)| *j < rank).cloned().collect();
        Matrix { columns: rank, rows: basis.rows.iter().map(left_part).collect() }
    } else {
        product(Z, &select_rows(&transform, &diagonal[..rank]), matrix)
    };
    form.rows.resize(size, Row::new());
    let steps = vec![whole(transform, Matrix { columns: size, rows: inverse })];
    (pivot_columns(&form) == profile.columns).then_some(RowForm { form, steps })
}

/// M.
fn completed(matrix: &Matrix, profile: &RankProfile, dependent: &[usize]) -> Matrix {
    let kept = |(j, entry): &(usize, Element)| Some((profile.columns.binary_search(j).ok()?, entry.clone()));
    let mut rows: Vec<Row> = matrix.rows.iter().map(|row| row.iter().filter_map(kept).collect()).collect();
    for (column, row) in (profile.rank()..).zip(dependent) {
        rows[*row].push((column, ONE.clone()));
    }
    Matrix { columns: rows.len(), rows }
}

/// d·M⁻¹, from d times the inverse of the independent part, and the dependent rows times that.
fn completed_inverse(
    profile: &RankProfile,
    dependent: &[usize],
    upper: IntegerMatrix,
    lower: IntegerMatrix,
    denominator: &BigInt,
) -> Matrix {
    let spread = |values: Vec<BigInt>| -> Row {
        let entries = profile.rows.iter().copied().zip(values.into_iter().map(Element::Integer));
        entries.filter(|(_, entry)| !entry.is_zero()).collect()
    };
    let mut rows: Vec<Row> = upper.into_rows().into_iter().map(spread).collect();
    for (values, &column) in lower.into_rows().into_iter().zip(dependent) {
        let mut row = spread(values.into_iter().map(|value| -value).collect());
        row.insert(row.partition_point(|(j, _)| *j < column), (column, Element::Integer(denominator.clone())));
        rows.push(row);
    }
    Matrix { columns: rows.len(), rows }
}

/// The Hermite basis of the v for which these columns of `v·congruences` vanish modulo `modulus`. The search ends as
/// soon as the lattice has the known index.
fn lattice_basis(congruences: &Matrix, columns: &[usize], modulus: &BigInt, index: &BigInt) -> Matrix {
    let mut basis = Matrix::identity(congruences.rows.len());
    for &column in columns {
        if basis.rows.iter().map(|row| row[0].1.parts().0).product::<BigInt>() == *index {
            break;
        }
        let value = |row: &Row| {
            let terms = row.iter().map(|(k, entry)| entry.parts().0 * congruences.entry(*k, column).parts().0);
            terms.sum::<BigInt>().mod_floor(modulus)
        };
        let values = basis.rows.par_iter().map(value).collect();
        impose(&mut basis, values, modulus);
    }
    basis.rows.reverse();
    hermite_alone(Z, basis).0
}

/// Restricts a triangular basis to the combinations whose value is 0 modulo `modulus`, given each row's value.
fn impose(basis: &mut Matrix, values: Vec<BigInt>, modulus: &BigInt) {
    // A combination of the rows below whose value is the gcd of theirs and the modulus.
    let (mut carrier, mut gcd) = (Row::new(), modulus.clone());
    for (row, value) in basis.rows.iter_mut().zip(values).rev().filter(|(_, value)| !value.is_zero()) {
        let (quotient, rest) = value.div_rem(&gcd);
        if rest.is_zero() {
            *row = Z.add_multiple(std::mem::take(row), &Element::Integer(-quotient), &carrier);
        } else {
            let (smaller, u, v) = extended_gcd(&value, &gcd);
            let mix = |a, b| Z.combination([(&Element::Integer(a), &*row), (&Element::Integer(b), &carrier)]);
            (*row, carrier) = (mix(&gcd / &smaller, -(value / &smaller)), mix(u, v));
            gcd = smaller;
            shorten_entries(&mut carrier, modulus);
        }
        shorten_entries(row, modulus);
    }
}

/// The lattice holds the modulus times each unit vector. Diagonal entries divide the modulus, so they stay.
fn shorten_entries(row: &mut Row, modulus: &BigInt) {
    for (_, entry) in row.iter_mut().filter(|(_, entry)| entry.parts().0.bits() > modulus.bits()) {
        *entry = Element::Integer(entry.parts().0 % modulus);
    }
    row.retain(|(_, entry)| !entry.is_zero());
}
