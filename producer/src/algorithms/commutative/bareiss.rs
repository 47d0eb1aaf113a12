//! Bareiss's fraction-free elimination, in which every entry is a minor.
//!
//! It works in place: the multipliers take the columns that have been cleared.

use super::{Eliminated, unswapped};
use crate::arith::algebra::numbers;
use crate::arith::dense::from_dense;
use crate::arith::divisor::Divisor;
use crate::arith::modular::Field;
use crate::arith::ring::RingOps;
use crate::arith::scalars::Scalars;
use lincert_kernel::element::{Element, ONE, ZERO};
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;
use rayon::prelude::*;

pub(super) trait Pivoting: Scalars {
    /// How long the value is, unless it may be a zero divisor.
    fn pivot_cost(&self, value: &Self::Value) -> Option<u64>;

    /// Outside column k, replaces each row by `(pivot[k]·row − row[k]·pivot) / previous`.
    fn combine(&self, rows: &mut [Vec<Self::Value>], pivot: &[Self::Value], k: usize, previous: &Self::Value);
}

impl Pivoting for Ring {
    fn pivot_cost(&self, value: &Element) -> Option<u64> {
        let bits = |number: &Element| 1 + number.parts().0.bits() + number.parts().1.bits();
        self.is_regular(value).then(|| numbers(value).map(bits).sum())
    }

    fn combine(&self, rows: &mut [Vec<Element>], pivot: &[Element], k: usize, previous: &Element) {
        let divisor = Divisor::new(self, previous).expect("a pivot is no zero divisor");
        rows.par_iter_mut().for_each(|row| {
            let factor = self.negate(&row[k]);
            for (j, (entry, other)) in row.iter_mut().zip(pivot).enumerate() {
                if j != k && !(entry.is_zero() && (factor.is_zero() || other.is_zero())) {
                    *entry = divisor.divide(self.dot([(&pivot[k], &*entry), (&factor, other)]));
                }
            }
        });
    }
}

impl Pivoting for Field {
    fn pivot_cost(&self, value: &u32) -> Option<u64> {
        (*value != 0).then_some(0)
    }

    fn combine(&self, rows: &mut [Vec<u32>], pivot: &[u32], k: usize, previous: &u32) {
        let inverse = self.inv(*previous);
        for row in rows {
            let kept = row[k];
            self.scale(row, self.mul(pivot[k], inverse));
            self.add_multiple(row, &self.mul(self.neg(kept), inverse), pivot);
            row[k] = kept;
        }
    }
}

pub(super) fn eliminate<S: Pivoting>(scalars: &S, ring: &Ring, a: &Matrix) -> Option<Eliminated> {
    let (size, mut rows) = (a.columns, scalars.rows_of(a));
    let (mut swaps, mut previous) = (Vec::new(), scalars.value(&ONE));
    for k in 0..size {
        if let Some(zero) = (k..size).find(|i| rows[*i][k..].iter().all(|entry| scalars.is_zero(entry))) {
            swaps.push(zero);
            let multipliers = scalars.elements(&rows[zero][..k]);
            return Some(dependence(multipliers, scalars.element(&previous), &swaps, size));
        }
        swaps.push(if k + 1 == size { k } else { choose_pivot(scalars, &mut rows, k)? });
        rows.swap(k, swaps[k]);
        let (done, rest) = rows.split_at_mut(k + 1);
        scalars.combine(rest, &done[k], k, &previous);
        rest.iter_mut().for_each(|row| row[k] = scalars.negative(&row[k]));
        std::mem::swap(&mut previous, &mut done[k][k]);
        done[k].truncate(k + 1);
    }
    let multipliers = from_dense(size, rows.iter().map(|row| scalars.elements(row)));
    Some(Eliminated::Triangular {
        determinant: unswapped(ring, &swaps, &scalars.element(&previous)),
        swaps,
        multipliers,
    })
}

/// The row of the shortest pivot. A zero column shows that the rows are dependent, and trades places with another
/// one, which does not change how they depend.
fn choose_pivot<S: Pivoting>(scalars: &S, rows: &mut [Vec<S::Value>], k: usize) -> Option<usize> {
    let column = (k..rows.len()).find(|j| rows[k..].iter().any(|row| !scalars.is_zero(&row[*j])))?;
    rows[k..].iter_mut().for_each(|row| row.swap(k, column));
    (k..rows.len()).filter_map(|i| Some((scalars.pivot_cost(&rows[i][k])?, i))).min().map(|(_, i)| i)
}

/// The multipliers of a row that has vanished, in the order that the rows had before the swaps.
fn dependence(mut multipliers: Vec<Element>, own: Element, swaps: &[usize], size: usize) -> Eliminated {
    multipliers.push(own);
    multipliers.resize(size, ZERO.clone());
    swaps.iter().enumerate().rev().for_each(|(row, other)| multipliers.swap(row, *other));
    Eliminated::Dependent(from_dense(size, [multipliers]))
}
