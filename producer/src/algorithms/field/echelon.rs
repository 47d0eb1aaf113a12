//! The reduced echelon form and the nullspace over any field of the tower.
//!
//! The work is done over the prime field. Writing a matrix out over it commutes with taking the reduced form.

use crate::algorithms::integer;
use crate::arith::algebra::{Algebra, ground, word_field};
use crate::arith::convert::integer_matrix;
use crate::arith::dense::{Dense, from_dense};
use crate::arith::ring::{RingOps, fraction};
use crate::arith::scalars::Scalars;
use lincert_kernel::element::{Element, ONE, ZERO};
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;

/// A reduced row echelon form, by columns.
pub(crate) struct Echelon {
    /// The columns that are independent of those before them.
    pub pivots: Vec<usize>,
    /// Each other column, with its coordinates in the pivot columns.
    pub free: Vec<(usize, Vec<Element>)>,
}

pub(crate) fn reduced_echelon(field: &Ring, a: &Matrix) -> Echelon {
    let algebra = Algebra::new(field);
    let step = algebra.dimension();
    let Echelon { pivots, free } = over_prime_field(ground(field), &algebra.restrict(a), step);
    Echelon {
        pivots: pivots.iter().step_by(step).map(|column| column / step).collect(),
        free: free.iter().map(|(column, coordinates)| (column / step, algebra.vector(coordinates))).collect(),
    }
}

/// The basis of the x with A·x = 0 that has one vector for each free column, with a 1 there and zeros after it.
pub(crate) fn nullspace(field: &Ring, a: &Matrix) -> Dense {
    let Echelon { pivots, free } = reduced_echelon(field, a);
    free.iter().map(|(column, coordinates)| relation(field, a.columns, &pivots, *column, coordinates)).collect()
}

/// A nonzero y with y·A = 0, if there is one. The ring may be any tower of quotients over Q or GF(p).
pub(crate) fn row_dependence(ring: &Ring, a: &Matrix) -> Option<Matrix> {
    let (algebra, ground) = (Algebra::new(ring), ground(ring));
    let restricted = algebra.restrict(&a.transposed());
    let coordinates = if *ground == Ring::Rationals {
        integer::kernel_vector(&integer_matrix(&restricted).0)?.into_iter().map(Element::Integer).collect()
    } else {
        nullspace(ground, &restricted).into_iter().next()?
    };
    Some(from_dense(a.rows.len(), [algebra.vector(&coordinates)]))
}

fn relation(field: &Ring, length: usize, pivots: &[usize], column: usize, coordinates: &[Element]) -> Vec<Element> {
    let mut vector = vec![ZERO.clone(); length];
    pivots.iter().zip(coordinates).for_each(|(pivot, coordinate)| vector[*pivot] = field.negate(coordinate));
    vector[column] = ONE.clone();
    vector
}

/// Of the free columns, only those at multiples of `step` are given.
fn over_prime_field(field: &Ring, a: &Matrix, step: usize) -> Echelon {
    if *field != Ring::Rationals {
        return word_field(field).map_or_else(|| gauss_jordan(field, a, step), |words| gauss_jordan(&words, a, step));
    }
    let mut matrix = integer_matrix(a).0;
    let mut kept = Vec::from_iter(0..a.columns);
    if step > 1 {
        let pivots = integer::rank_profile(&matrix).columns;
        kept.retain(|column| column % step == 0 || pivots.binary_search(column).is_ok());
        matrix = matrix.select(&Vec::from_iter(0..matrix.rows()), &kept);
    }
    let integer::ReducedEchelon { profile, free_part } = integer::reduced_echelon(&matrix);
    let divided = |top| fraction(top, free_part.denominator.clone());
    let coordinates = free_part.numerators.transpose().into_rows().into_iter().map(|row| row.into_iter().map(divided));
    Echelon {
        pivots: profile.columns.iter().map(|column| kept[*column]).collect(),
        free: profile.free_columns.iter().map(|column| kept[*column]).zip(coordinates.map(Vec::from_iter)).collect(),
    }
}

fn gauss_jordan<S: Scalars>(scalars: &S, a: &Matrix, step: usize) -> Echelon {
    let (mut rows, mut pivots) = (scalars.rows_of(a), Vec::new());
    for column in 0..a.columns {
        let rank = pivots.len();
        let Some(found) = (rank..rows.len()).find(|i| !scalars.is_zero(&rows[*i][column])) else { continue };
        rows.swap(rank, found);
        let mut pivot = std::mem::take(&mut rows[rank]);
        let inverse = scalars.reciprocal(&pivot[column]);
        scalars.scale_by(&mut pivot, &inverse);
        for row in rows.iter_mut().filter(|row| !row.is_empty()) {
            let factor = scalars.negative(&row[column]);
            scalars.add_multiple(&mut row[column..], &factor, &pivot[column..]);
        }
        rows[rank] = pivot;
        pivots.push(column);
    }
    let coordinates = |column: usize| rows[..pivots.len()].iter().map(|row| scalars.element(&row[column])).collect();
    let free = (0..a.columns).step_by(step).filter(|column| pivots.binary_search(column).is_err());
    Echelon { free: free.map(|column| (column, coordinates(column))).collect(), pivots }
}
