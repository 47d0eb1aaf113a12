//! A head start on the Smith form of x·I − A.
//!
//! In a basis of vectors v, v·A, v·A², … the matrix is made of companion blocks, whose pivots of 1 leave one
//! polynomial for each block. That takes only linear algebra over the field, so coefficients stay as short as minors.

use super::steps::{compose, product};
use super::{hermite, reduced_rows, select_rows};
use crate::arith::euclid::Euclid;
use lincert_kernel::element::{Element, ONE};
use lincert_kernel::matrix::{Matrix, row_from};
use lincert_kernel::rules::steps::Step;

/// Smaller matrices get neater transforms from plain elimination.
const LEAST_SIZE: usize = 6;
/// Random vectors have the longest chains. After this many that add nothing, unit vectors finish the basis.
const IDLE_VECTORS: usize = 3;

/// For a matrix c·x·I + B with constant B, the constant K for which K·B·K⁻¹ is made of companion blocks.
pub(super) fn companion_basis(ring: Euclid, matrix: &Matrix) -> Option<Step> {
    let (field, size) = (ring.coefficients()?, matrix.columns);
    let slope = matrix.entry(0, 0).leading();
    let has_slope = |k| matrix.entry(k, k).degree() == 1 && matrix.entry(k, k).leading() == slope;
    let is_pencil = (0..size).all(has_slope) && matrix.entries().all(|(i, j, entry)| i == j || entry.degree() == 0);
    if size < LEAST_SIZE || matrix.rows.len() != size || !is_pencil {
        return None;
    }
    let basis = krylov_basis(field, &matrix.map(|entry| entry.coefficient(0).clone()))?;
    let Step { indices, block, inverse } = compose(field, size, hermite(field, &basis).steps);
    let constants = |matrix: Matrix| matrix.map(|entry| Element::monomial(entry, 0));
    Some(Step { indices, block: constants(inverse), inverse: constants(block) })
}

fn krylov_basis(field: Euclid, matrix: &Matrix) -> Option<Matrix> {
    let size = matrix.columns;
    let mut random = fastrand::Rng::with_seed(0);
    let (mut basis, mut idle) = (Matrix { columns: size, rows: Vec::new() }, 0_usize);
    while basis.rows.len() < size {
        let known = basis.rows.len();
        let start = match idle.checked_sub(IDLE_VECTORS) {
            None => row_from(0, (0..size).map(|_| field.times(&ONE, &Element::integer(random.i8(-3..=3))))),
            Some(unit) => (unit < size).then(|| vec![(unit, ONE.clone())])?,
        };
        let first = Matrix { columns: size, rows: vec![start] };
        let chain = std::iter::successors(Some(first), |vector| Some(product(field, vector, matrix)));
        basis.rows.extend(chain.take(size - known).flat_map(|vector| vector.rows));
        basis = select_rows(&basis, &reduced_rows(field, &basis).independent);
        idle += usize::from(basis.rows.len() <= known);
    }
    Some(basis)
}
