//! Gram–Schmidt without normalising, and so without square roots.

use super::Conjugation;
use crate::algorithms::commutative::unit_inverse;
use crate::algorithms::forms::{select_columns, select_rows, spread_columns};
use crate::allowance::afford;
use crate::arith::algebra::{map_numbers, numbers};
use crate::arith::convert::without_fractions;
use crate::arith::dense::{from_dense, to_dense};
use crate::arith::divisor::Divisor;
use crate::arith::integer::content;
use crate::arith::ring::fraction;
use crate::arith::scalars::Scalars;
use crate::error::Result;
use crate::progress;
use lincert_kernel::element::{Element, ONE};
use lincert_kernel::matrix::{Matrix, Row, row_from};
use lincert_kernel::ring::Ring;
use num_bigint::BigInt;
use rayon::prelude::*;

/// Word operations in changing one entry by one earlier row, at the least.
const STEP_PRICE: f64 = 200.0;

/// A nonzero result, scaled to (Gaussian) integers.
struct Integral {
    index: usize,
    /// The result times `scale`.
    vector: Vec<Element>,
    conjugate: Vec<Element>,
    scale: BigInt,
    /// The Gram determinant of the cleared rows that have given a nonzero result, up to this one.
    gram: BigInt,
}

/// Over Q or Q(i): W with orthogonal rows, and the unit lower triangular T with V = T·W.
pub(crate) fn gram_schmidt(field: &Ring, v: &Matrix) -> Result<(Matrix, Matrix)> {
    let (mut w, mut t) = (Matrix::new(v.columns, vec![Row::new(); v.height()]), Matrix::identity(v.height()));
    let groups = overlapping_rows(v);
    let steps = |(rows, columns): &(Vec<usize>, Vec<usize>)| {
        rows.len() as f64 * rows.len().min(columns.len()) as f64 * columns.len() as f64 / 2.0
    };
    let task = format_args!("Gram–Schmidt on {}×{} entries", v.height(), v.columns);
    afford(task, STEP_PRICE * groups.iter().map(steps).sum::<f64>())?;
    for (rows, columns) in groups {
        let (vectors, parts) = by_elimination(field, &select_columns(&select_rows(v, &rows), &columns));
        let found = spread_columns(vectors, &columns, v.columns).rows.into_iter();
        for (row, found) in rows.iter().zip(found.zip(spread_columns(parts, &rows, v.height()).rows)) {
            (w.rows[*row], t.rows[*row]) = found;
        }
    }
    Ok((w, t))
}

/// The nonzero rows in groups that share no column, and so are orthogonal already, each with its columns. All ascend.
fn overlapping_rows(v: &Matrix) -> Vec<(Vec<usize>, Vec<usize>)> {
    let mut rows_of = vec![Vec::new(); v.columns];
    v.entries().for_each(|(i, j, _)| rows_of[j].push(i));
    let (mut is_placed, mut groups) = (vec![false; v.height()], Vec::new());
    for first in (0..v.height()).filter(|row| !v.rows[*row].is_empty()) {
        let (mut rows, mut columns, mut pending) = (Vec::new(), Vec::new(), vec![first]);
        while let Some(row) = pending.pop() {
            if std::mem::replace(&mut is_placed[row], true) {
                continue;
            }
            rows.push(row);
            for (column, _) in &v.rows[row] {
                columns.extend((!rows_of[*column].is_empty()).then_some(*column));
                pending.append(&mut rows_of[*column]);
            }
        }
        rows.sort_unstable();
        columns.sort_unstable();
        groups.extend((!rows.is_empty()).then_some((rows, columns)));
    }
    groups
}

/// Bareiss's elimination of the Gram matrix, so every division is exact and no gcd is taken before the end.
fn by_elimination(field: &Ring, v: &Matrix) -> (Matrix, Matrix) {
    let (mut done, mut results, mut coefficients) = (Vec::<Integral>::new(), Vec::new(), Vec::new());
    let divided = |element: &Element, bottom: &BigInt| {
        map_numbers(element, &|top| fraction(top.parts().0.clone(), bottom.clone()))
    };
    for (index, row) in progress::steps("orthogonalising", to_dense(v).into_iter().enumerate()) {
        let (given, denominator) = integral(row);
        let (mut vector, mut gram, mut parts) = (given.clone(), BigInt::ONE, Row::new());
        for earlier in &done {
            let product = field.inner_product(&given, &earlier.conjugate);
            let multiple = field.multiply(&product, &Element::Integer(earlier.scale.clone()));
            parts.extend(row_from(earlier.index, [divided(&multiple, &(&earlier.gram * &gram * &denominator))]));
            let divisor = Divisor::Integer(std::mem::replace(&mut gram, earlier.gram.clone()));
            let (own, other) = (Element::Integer(gram.clone()), field.negate(&product));
            let pairs = vector.par_iter_mut().zip(&earlier.vector).with_min_len(32);
            pairs.for_each(|(entry, w)| *entry = divisor.divide(field.dot([(&own, &*entry), (&other, w)])));
        }
        parts.push((index, ONE.clone()));
        coefficients.push(parts);
        let scale = gram * denominator;
        results.push(vector.iter().map(|entry| divided(entry, &scale)).collect());
        if vector.iter().any(|entry| !entry.is_zero()) {
            let conjugate: Vec<_> = vector.iter().map(gaussian_conjugate).collect();
            let gram = field.inner_product(&given, &conjugate).parts().0.clone();
            done.push(Integral { index, vector, conjugate, scale, gram });
        }
    }
    (from_dense(v.columns, results), Matrix { columns: v.rows.len(), rows: coefficients })
}

fn gaussian_conjugate(element: &Element) -> Element {
    Element::polynomial(vec![element.coefficient(0).clone(), Ring::Rationals.negate(element.coefficient(1))])
}

/// Over any number field: Q with orthogonal columns that span the same flag as those of P, and Q⁻¹.
pub(crate) fn orthogonal_basis(
    field: &Ring,
    p: &Matrix,
    conjugation: &Conjugation,
) -> Result<Option<(Matrix, Matrix)>> {
    let (mut columns, mut duals) = (Vec::<Vec<Element>>::new(), Vec::<Vec<Element>>::new());
    for given in to_dense(&p.transposed()) {
        let mut column = given.clone();
        for (earlier, dual) in columns.iter().zip(&duals) {
            field.add_multiple(&mut column, &field.negate(&field.inner_product(dual, &given)), earlier);
        }
        let column = primitive(column);
        let mut dual: Vec<_> = column.iter().map(|entry| conjugation.apply(entry)).collect();
        let Some(inverse) = unit_inverse(field, &field.inner_product(&dual, &column))? else { return Ok(None) };
        field.scale_by(&mut dual, &inverse);
        columns.push(column);
        duals.push(dual);
    }
    Ok(Some((from_dense(p.columns, columns).transposed(), from_dense(p.columns, duals))))
}

/// The rational multiple of a nonzero vector whose numbers are coprime integers.
pub(super) fn primitive(vector: Vec<Element>) -> Vec<Element> {
    let (integral, _) = integral(vector);
    let divisor = Divisor::Integer(content(integral.iter().flat_map(numbers).map(|number| number.parts().0)));
    integral.into_iter().map(|entry| divisor.divide(entry)).collect()
}

fn integral(vector: Vec<Element>) -> (Vec<Element>, BigInt) {
    let (row, denominator) = without_fractions(&from_dense(vector.len(), [vector]));
    (to_dense(&row).concat(), denominator)
}
