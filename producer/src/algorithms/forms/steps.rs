//! Making steps, applying them to rows, and multiplying a sequence out.

use super::{complement, places};
use crate::arith::convert::{from_integers, to_integers};
use crate::arith::dense::from_dense;
use crate::arith::euclid::Euclid;
use crate::arith::ring::Bezout;
use lincert_kernel::element::{Element, ONE, ZERO};
use lincert_kernel::matrix::{Matrix, Row};
use lincert_kernel::rules::steps::Step;
use rayon::prelude::*;

/// Products with fewer multiplications than this are worth neither threads nor a change of representation.
const SMALL_PRODUCT: usize = 1 << 12;
/// A combination of up to this many rows is merged one row at a time.
const FEW_ROWS: usize = 4;

/// The step with a 2×2 block of determinant 1.
pub(super) fn pair(ring: Euclid, indices: [usize; 2], [[a, b], [c, d]]: [[Element; 2]; 2]) -> Step {
    let inverse = from_dense(2, [vec![d.clone(), ring.negate(&b)], vec![ring.negate(&c), a.clone()]]);
    Step { indices: indices.into(), block: from_dense(2, [vec![a, b], vec![c, d]]), inverse }
}

/// Adds `factor` times the source row to the target row.
pub(super) fn addition(ring: Euclid, target: usize, factor: Element, source: usize) -> Step {
    pair(ring, [target, source], [[ONE.clone(), factor], [ZERO.clone(), ONE.clone()]])
}

/// Adds to each target the listed multiples of other rows.
///
/// No target is a source, so the step is I + N with N² = 0, and I − N undoes it.
pub(super) fn additions(ring: Euclid, targets: &[(usize, &Row)]) -> Step {
    let mut indices = Vec::from_iter(targets.iter().flat_map(|(_, terms)| terms.iter().map(|(source, _)| *source)));
    indices.sort_unstable();
    indices.dedup();
    let mut block = Matrix::identity(indices.len());
    let mut inverse = block.clone();
    for (_, terms) in targets {
        let local = |(source, factor): &(usize, Element)| (indices.partition_point(|i| i < source), factor.clone());
        let mut row = Row::from_iter(terms.iter().map(local));
        row.sort_unstable_by_key(|(j, _)| *j);
        let diagonal = [(block.rows.len(), ONE.clone())];
        inverse.rows.push(row.iter().map(|(j, factor)| (*j, ring.negate(factor))).chain(diagonal.clone()).collect());
        block.rows.push(row.into_iter().chain(diagonal).collect());
    }
    indices.extend(targets.iter().map(|(target, _)| target));
    (block.columns, inverse.columns) = (indices.len(), indices.len());
    Step { indices, block, inverse }
}

/// Turns the entries `a` and `b` of one column into their gcd and 0.
pub(super) fn bezout(ring: Euclid, indices: [usize; 2], a: &Element, b: &Element) -> Step {
    let Bezout { gcd, u, v } = ring.gcd(a, b);
    pair(ring, indices, [[u, v], [ring.negate(&ring.quotient(b, &gcd)), ring.quotient(a, &gcd)]])
}

pub(super) fn swap(first: usize, second: usize) -> Step {
    let block = Matrix { columns: 2, rows: vec![vec![(1, ONE.clone())], vec![(0, ONE.clone())]] };
    Step { indices: vec![first, second], inverse: block.clone(), block }
}

pub(super) fn scaling(ring: Euclid, row: usize, unit: Element) -> Step {
    let inverse = from_dense(1, [vec![ring.unit_inverse(&unit)]]);
    Step { indices: vec![row], block: from_dense(1, [vec![unit]]), inverse }
}

/// The step on all rows.
pub(super) fn whole(block: Matrix, inverse: Matrix) -> Step {
    Step { indices: (0..block.columns).collect(), block, inverse }
}

/// Moves the given rows to the top, in order and each times its unit. The rows that they displace take their places.
/// None if nothing changes.
pub(super) fn arrangement(ring: Euclid, first: Vec<(usize, Element)>) -> Option<Step> {
    let count = first.len();
    let (near, mut vacated): (Vec<usize>, Vec<usize>) = first.iter().map(|(row, _)| *row).partition(|row| *row < count);
    vacated.sort_unstable();
    let displaced = complement(count, &near).into_iter().map(|row| (row, ONE.clone()));
    let moves = first.into_iter().enumerate().chain(vacated.into_iter().zip(displaced));
    let changes = moves.filter(|(place, (row, unit))| place != row || *unit != ONE);
    let (indices, sources): (Vec<usize>, Vec<_>) = changes.unzip();
    let local = |(row, unit): (usize, Element)| vec![(indices.partition_point(|index| *index < row), unit)];
    let block = Matrix { columns: indices.len(), rows: sources.into_iter().map(local).collect() };
    let mut inverse = Matrix::identity(indices.len());
    block.entries().for_each(|(i, j, unit)| inverse.rows[j][0] = (i, ring.unit_inverse(unit)));
    (!indices.is_empty()).then_some(Step { indices, block, inverse })
}

/// The step that does to columns what this one does to rows.
pub(crate) fn transposed(step: Step) -> Step {
    Step { block: step.block.transposed(), inverse: step.inverse.transposed(), indices: step.indices }
}

pub(super) fn apply(ring: Euclid, matrix: &mut Matrix, indices: &[usize], block: &Matrix) {
    let rows = indices.iter().map(|i| std::mem::take(&mut matrix.rows[*i])).collect();
    let mixed = product(ring, block, &Matrix { columns: matrix.columns, rows });
    indices.iter().zip(mixed.rows).for_each(|(i, row)| matrix.rows[*i] = row);
}

/// The one step on all `size` rows that does what the sequence does.
pub(crate) fn compose(ring: Euclid, size: usize, steps: Vec<Step>) -> Step {
    let mut steps = steps.into_iter().peekable();
    let first = steps.next_if(|step| step.indices.iter().copied().eq(0..size));
    let first = first.unwrap_or_else(|| whole(Matrix::identity(size), Matrix::identity(size)));
    if steps.peek().is_none() {
        return first;
    }
    let (mut block, mut inverse_columns) = (first.block, first.inverse.transposed());
    for step in steps {
        apply(ring, &mut block, &step.indices, &step.block);
        apply(ring, &mut inverse_columns, &step.indices, &step.inverse.transposed());
    }
    whole(block, inverse_columns.transposed())
}

/// The product of matrices of matching shapes, by the method that suits their density.
pub(super) fn product(ring: Euclid, left: &Matrix, right: &Matrix) -> Matrix {
    let work: usize = left.entries().map(|(_, k, _)| right.rows[k].len()).sum();
    if ring.is_integers() && work >= SMALL_PRODUCT && 8 * work >= places(left).saturating_mul(right.columns) {
        return from_integers(to_integers(left).product(&to_integers(right)));
    }
    let times_right = |row: &Row| {
        if row.len() <= FEW_ROWS {
            return ring.combination(row.iter().map(|(k, factor)| (factor, &right.rows[*k])));
        }
        let single = Matrix { columns: left.columns, rows: vec![row.clone()] };
        single.times(&ring, right).rows.remove(0)
    };
    let rows = if work < SMALL_PRODUCT {
        left.rows.iter().map(times_right).collect()
    } else {
        left.rows.par_iter().map(times_right).collect()
    };
    Matrix { columns: right.columns, rows }
}
