//! Determinants and inverses over every ring of the tower.

mod bareiss;
mod inverse;
mod minors;
mod obstruction;
mod sasaki_murao;
mod terms;

pub(crate) use bareiss::{fraction_free_rows, triangularising_columns};
pub(crate) use inverse::{algebra_inverse, inverse, inverse_by_adjugate, is_small_algebra, unit_inverse};
pub(crate) use obstruction::obstruction;
pub(crate) use sasaki_murao::{adjugate, characteristic_elimination};
pub(crate) use terms::{demand_few_terms, possible_terms};

use super::forms::row_dependence;
use super::integer::{self, MOST_FRACTION_FREE_ROWS};
use crate::allowance::stop;
use crate::arith::algebra::word_field;
use crate::arith::convert::{demand_cubic, from_integers, has_empty_line, row_denominators, to_integers, to_residues};
use crate::arith::integer_matrix::IntegerMatrix;
use crate::arith::ring::fraction;
use lincert_kernel::element::{Element, ONE};
use lincert_kernel::matrix::{Matrix, Row};
use lincert_kernel::ring::Ring;

/// The outcome of a fraction-free elimination.
pub(crate) enum Eliminated {
    /// Row k is swapped with row `swaps[k]`, in order; then the multipliers make the matrix upper triangular.
    /// Over Q they do so once each row is cleared of its denominators.
    Triangular { swaps: Vec<usize>, multipliers: Matrix, determinant: Element },
    /// A row y with y·A = 0, one of whose entries is no zero divisor.
    Dependent(Matrix),
}

/// None if the elimination finds only pivots that may be zero divisors.
pub(crate) fn eliminate(ring: &Ring, a: &Matrix) -> Option<Eliminated> {
    let words = word_field(ring);
    if words.is_none() && !matches!(ring, Ring::Integers | Ring::Rationals) {
        return minors::eliminate(ring, a).or_else(|| bareiss::eliminate(ring, a));
    }
    if !has_empty_line(a) {
        demand_cubic(ring, a).unwrap_or_else(stop);
    }
    if let Some(row) = row_dependence(ring, a) {
        return Some(Eliminated::Dependent(row));
    }
    let integers = to_integers(a);
    let mut found = match words {
        Some(field) => in_order(ring, a, integer::word_multipliers(&to_residues(field, a))),
        None if a.columns <= MOST_FRACTION_FREE_ROWS => bareiss::eliminate(&Ring::Integers, &from_integers(integers))?,
        None => {
            let multipliers = integer::multipliers(&integers);
            in_order(ring, &from_integers(integers), multipliers)
        }
    };
    if let Eliminated::Triangular { determinant, .. } = &mut found {
        *determinant = fraction(determinant.parts().0.clone(), row_denominators(a).iter().product());
    }
    Some(found)
}

/// The elimination whose multipliers act on the rows in the given order.
fn in_order(ring: &Ring, a: &Matrix, (order, multipliers): (Vec<usize>, IntegerMatrix)) -> Eliminated {
    let (mut rows, multipliers) = (Vec::from_iter(0..order.len()), from_integers(multipliers));
    let swap = |(place, wanted): (usize, &usize)| {
        let found = place + rows[place..].iter().take_while(|&row| row != wanted).count();
        rows.swap(place, found);
        found
    };
    let swaps = Vec::from_iter(order.iter().enumerate().map(swap));
    let last_pivot = |last: &Row| ring.dot(last.iter().map(|(k, entry)| (entry, a.entry(order[*k], a.columns - 1))));
    let determinant = unswapped(ring, &swaps, &multipliers.rows.last().map_or(ONE.clone(), last_pivot));
    Eliminated::Triangular { swaps, multipliers, determinant }
}

/// The determinant of the matrix, given that of the matrix after the swaps.
fn unswapped(ring: &Ring, swaps: &[usize], determinant: &Element) -> Element {
    let count = swaps.iter().enumerate().filter(|(row, other)| row != *other).count();
    signed(ring, count, determinant)
}

/// (−1)^exponent · element.
pub(crate) fn signed(ring: &Ring, exponent: usize, element: &Element) -> Element {
    ring.multiply(&Element::integer(if exponent.is_multiple_of(2) { 1 } else { -1 }), element)
}
