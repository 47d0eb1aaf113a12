//! A Jordan basis as a product of elementary matrices.

use crate::arith::dense::to_dense;
use crate::arith::scalars::Scalars;
use lincert_kernel::element::{Element, ONE};
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;

/// An elementary matrix, by what it does to the rows of another.
pub(crate) enum Elementary {
    Swap(usize, usize),
    Scale(usize, Element),
    Add { target: usize, source: usize, factor: Element },
}

/// Factors whose product, like P, takes A to the Jordan matrix `form`.
///
/// They are the inverses of the operations that reduce P to I. As similarities, the first half make A upper
/// triangular, and the second half turn it into `form`, each half one column after another.
pub(crate) fn elementary_factors(field: &Ring, p: &Matrix, form: &Matrix) -> Vec<Elementary> {
    let (size, mut rows, mut factors) = (p.columns, to_dense(p), Vec::new());
    let mut chain_scale = ONE.clone();
    for k in 0..size {
        let found = (k..size).find(|i| !rows[*i][k].is_zero()).expect("P is invertible");
        if found != k {
            rows.swap(k, found);
            factors.push(Elementary::Swap(k, found));
        }
        // A chain may be scaled as a whole, which saves a step.
        if starts_chain(form, k) {
            chain_scale = field.reciprocal(&rows[k][k]);
        }
        rows.iter_mut().for_each(|row| row[k] = field.multiply(&row[k], &chain_scale));
        clear(field, &mut rows, k, k + 1..size, &mut factors);
    }
    simplify(field, &mut rows, form);
    for k in 0..size {
        if rows[k][k] != ONE {
            factors.push(Elementary::Scale(k, rows[k][k].clone()));
            let inverse = field.reciprocal(&rows[k][k]);
            field.scale_by(&mut rows[k], &inverse);
        }
        clear(field, &mut rows, k, (0..k).rev(), &mut factors);
    }
    factors
}

/// Makes zeros in the triangular matrix that cost no step. A chain stays one if an earlier chain of its eigenvalue,
/// or itself shifted up, is added to it, and that clears the row where the other chain starts.
fn simplify(field: &Ring, rows: &mut [Vec<Element>], form: &Matrix) {
    let starts: Vec<_> = (0..rows.len()).filter(|k| starts_chain(form, *k)).chain([rows.len()]).collect();
    for (index, (&start, &end)) in starts.iter().zip(&starts[1..]).enumerate() {
        let related =
            starts[..=index].iter().rev().filter(|other| form.entry(**other, **other) == form.entry(start, start));
        for (k, &other) in
            (start..end).flat_map(|k| related.clone().map(move |other| (k, other))).filter(|(k, other)| k != *other)
        {
            let factor = field.negative(&rows[other][k]);
            for row in rows.iter_mut() {
                let added = row[other..other + end - k].to_vec();
                field.add_multiple(&mut row[k..end], &factor, &added);
            }
        }
    }
}

fn starts_chain(form: &Matrix, k: usize) -> bool {
    k == 0 || form.entry(k - 1, k).is_zero()
}

/// Clears column k in the targets with row k.
fn clear(
    field: &Ring,
    rows: &mut [Vec<Element>],
    k: usize,
    targets: impl Iterator<Item = usize>,
    factors: &mut Vec<Elementary>,
) {
    let (pivot, inverse) = (rows[k].clone(), field.reciprocal(&rows[k][k]));
    for target in targets {
        let factor = field.multiply(&rows[target][k], &inverse);
        if !factor.is_zero() {
            field.add_multiple(&mut rows[target], &field.negative(&factor), &pivot);
            factors.push(Elementary::Add { target, source: k, factor });
        }
    }
}
