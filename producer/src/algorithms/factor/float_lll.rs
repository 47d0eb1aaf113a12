//! Lattice reduction in floating point, for a basis that is a few dozen bits away from being reduced.
//!
//! Only the change of basis comes out, and that is exact. The caller applies it to exact data, so rounding errors do
//! not outlive one call.

use crate::progress;
use pulp::{Arch, Simd, WithSimd};

/// Lovász's constant.
const DELTA: f64 = 0.9;
/// Multiples stay far below 2^53, up to which floats hold every integer.
const LARGEST_MULTIPLE: f64 = (1u64 << 44) as f64;
/// Exchanges for each pair of rows, past which rounding errors are taken to have the upper hand.
const PATIENCE: usize = 1000;
/// Sums are kept in this many parts on every processor, so that all round alike.
const LANES: usize = 8;

/// The rows in an orthonormal basis of their own: row k has k + 1 coordinates, and ends in its Gram–Schmidt length.
pub(super) fn triangular(mut rows: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
    for k in 0..rows.len() {
        let (done, later) = rows.split_at_mut(k + 1);
        let mut normal = done[k].split_off(k.min(done[k].len()));
        let length = dot(&normal, &normal).sqrt().copysign(normal.first().copied().unwrap_or(0.0));
        done[k].resize(k, 0.0);
        done[k].push(-length);
        if length == 0.0 {
            continue;
        }
        // Householder's reflection.
        normal[0] += length;
        for row in later {
            let multiple = dot(&row[k..], &normal) / (length * normal[0]);
            subtract(&mut row[k..], multiple, &normal);
        }
    }
    rows
}

/// The integer matrix that LLL-reduces the first `rank` rows, and takes from each later row a nearby vector of their
/// lattice. `None` if floats are too coarse for it.
pub(super) fn reducing_matrix(rows: Vec<Vec<f64>>, rank: usize) -> Option<Vec<Vec<i64>>> {
    let count = rows.len();
    let unit = |i: usize| (0..count).map(|j| f64::from(i == j)).collect();
    let mut basis = Basis { rows: triangular(rows), change: (0..count).map(unit).collect() };
    Arch::new().dispatch(Reduction { basis: &mut basis, rank })?;
    let exact = |entry: &f64| (entry.abs() < LARGEST_MULTIPLE).then_some(*entry as i64);
    basis.change.iter().map(|row| row.iter().map(exact).collect()).collect()
}

struct Basis {
    rows: Vec<Vec<f64>>,
    change: Vec<Vec<f64>>,
}

/// The loops of the reduction, which are compiled once for each instruction set.
struct Reduction<'a> {
    basis: &'a mut Basis,
    rank: usize,
}

impl WithSimd for Reduction<'_> {
    type Output = Option<()>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> Option<()> {
        let (Self { basis, rank }, mut k) = (self, 1);
        let count = basis.rows.len();
        let mut exchanges = PATIENCE * count * count;
        while k < count {
            if k < rank && basis.is_out_of_order(k) {
                progress::poll();
                exchanges = exchanges.checked_sub(1)?;
                basis.shorten(k, k - 1)?;
                basis.exchange(k);
                k = (k - 1).max(1);
            } else {
                for j in (0..k.min(rank)).rev() {
                    basis.shorten(k, j)?;
                }
                k += 1;
            }
        }
        Some(())
    }
}

impl Basis {
    #[inline(always)]
    fn is_out_of_order(&self, k: usize) -> bool {
        let (before, link, own) = (self.rows[k - 1][k - 1], self.rows[k][k - 1], self.rows[k][k]);
        let link = link - (link / before).round_ties_even() * before;
        link * link + own * own < DELTA * before * before
    }

    /// Takes from row k the nearest multiple of row j.
    #[inline(always)]
    fn shorten(&mut self, k: usize, j: usize) -> Option<()> {
        let (entry, height) = (self.rows[k][j], self.rows[j][j]);
        if entry.abs() <= 0.51 * height.abs() {
            return Some(());
        }
        let multiple = (entry / height).round_ties_even();
        let ((rows, later_rows), (change, later_change)) = (self.rows.split_at_mut(k), self.change.split_at_mut(k));
        subtract(&mut later_rows[0], multiple, &rows[j]);
        subtract(&mut later_change[0], multiple, &change[j]);
        (multiple.abs() < LARGEST_MULTIPLE).then_some(())
    }

    /// Exchanges rows k − 1 and k, and rotates the coordinates so that the rows are triangular again.
    #[inline(always)]
    fn exchange(&mut self, k: usize) {
        self.rows[k - 1].push(0.0);
        self.rows.swap(k - 1, k);
        self.change.swap(k - 1, k);
        let (link, own) = (self.rows[k - 1][k - 1], self.rows[k - 1][k]);
        let length = (link * link + own * own).sqrt();
        let (cosine, sine) = (link / length, own / length);
        for row in &mut self.rows[k - 1..] {
            (row[k - 1], row[k]) = (cosine * row[k - 1] + sine * row[k], cosine * row[k] - sine * row[k - 1]);
        }
        self.rows[k - 1].pop();
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_parts, a_rest), (b_parts, b_rest)) = (a.as_chunks::<LANES>(), b.as_chunks::<LANES>());
    let mut sums = [0.0; LANES];
    for (x, y) in a_parts.iter().zip(b_parts) {
        (0..LANES).for_each(|lane| sums[lane] += x[lane] * y[lane]);
    }
    sums.into_iter().chain(a_rest.iter().zip(b_rest).map(|(x, y)| x * y)).sum()
}

/// By indices, because `zip` is built out of line and hides the lengths from the vectoriser.
#[inline(always)]
pub(super) fn subtract(target: &mut [f64], multiple: f64, source: &[f64]) {
    let target = &mut target[..source.len()];
    for k in 0..source.len() {
        target[k] -= multiple * source[k];
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_minimal_polynomial_of_the_golden_ratio() {
        let rows = [[1.0, 0.0, 0.0, 1e6], [0.0, 1.0, 0.0, 1_618_034.0], [0.0, 0.0, 1.0, 2_618_034.0]];
        let shortest = reducing_matrix(rows.map(Vec::from).to_vec(), 3).unwrap().remove(0);
        assert!(shortest == [1, 1, -1] || shortest == [-1, -1, 1], "{shortest:?}");
    }

    #[test]
    fn a_later_row_loses_the_nearest_lattice_vector() {
        let rows = vec![vec![10.0, 0.0], vec![0.0, 10.0], vec![31.0, -18.0]];
        assert_eq!(reducing_matrix(rows, 2).unwrap()[2], [-3, 2, 1]);
    }
}
