//! Echelon, Hermite and Smith forms.

use crate::algorithms::forms::steps::{compose, transposed};
use crate::algorithms::forms::{self, RowForm};
use crate::arith::convert::demand_dense;
use crate::arith::euclid::Euclid;
use crate::error::Result;
use crate::jobs::shared::euclidean::demand_euclidean;
use crate::jobs::systems::congruences::composite_modulus;
use crate::jobs::systems::working::demand_few_entries;
use lincert_kernel::matrix::{Matrix, Row};
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::forms::{Reduction, Shape};
use lincert_kernel::rules::steps::Step;
use lincert_kernel::rules::{Claim, Proof};

/// Up to this size the transforms are always multiplied out. Above it they may be far denser than their steps.
const ALWAYS_WHOLE: usize = 200;

/// How the certificate states the transforms.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Transforms {
    /// As whichever steps are cheap.
    Any,
    /// As one matrix for each side.
    Whole,
    /// As operations on one or two rows or columns.
    Pairs,
}

pub(crate) fn form(ring: &Ring, a: Matrix, shape: Shape, transforms: Transforms) -> Result<Claim> {
    let job = match shape {
        Shape::Echelon | Shape::ColumnEchelon => "echelon",
        Shape::Hermite => "hermite",
        Shape::Smith => "smith",
    };
    let modulus = composite_modulus(ring).filter(|_| shape == Shape::Smith);
    let ring = if modulus.is_some() { Euclid::residues(ring) } else { demand_euclidean(ring, job)? };
    let (rows, columns) = (a.rows.len(), a.columns);
    refuse_too_large(&a, shape, transforms)?;
    let is_whole = match transforms {
        Transforms::Any => rows.max(columns) <= ALWAYS_WHOLE,
        other => other == Transforms::Whole,
    };
    let stated = |size, steps| if is_whole { vec![compose(ring, size, steps)] } else { steps };
    let on_columns = |steps: Vec<Step>| stated(columns, steps).into_iter().map(transposed).collect();
    let by_rows = if transforms == Transforms::Pairs { forms::hermite_by_pairs } else { forms::hermite };
    let (form, left, right) = match shape {
        Shape::Echelon | Shape::Hermite => {
            let RowForm { form, steps } = by_rows(ring, &a);
            (form, stated(rows, steps), Vec::new())
        }
        Shape::ColumnEchelon => {
            let RowForm { form, mut steps } = by_rows(ring, &mirrored(&a));
            steps.iter_mut().flat_map(|step| &mut step.indices).for_each(|index| *index = columns - 1 - *index);
            (mirrored(&form), Vec::new(), on_columns(steps))
        }
        Shape::Smith if transforms == Transforms::Pairs => {
            demand_few_entries(&a)?;
            let (form, [left, right]) = forms::smith_by_pairs(ring, &a);
            (form, left, on_columns(right))
        }
        Shape::Smith => {
            let smith = match modulus {
                Some(modulus) => forms::smith_modulo(&ring, modulus, a.clone()),
                None if is_whole => forms::smith(ring, a.clone()),
                None => forms::smith_in_bands(ring, a.clone()),
            };
            let mut form = Vec::from_iter(smith.diagonal.into_iter().enumerate().map(|entry| vec![entry]));
            form.resize(rows, Row::new());
            (Matrix { columns, rows: form }, stated(rows, smith.left), on_columns(smith.right))
        }
    };
    Ok(Claim::Form(Box::new(Proof { problem: a, answer: Reduction { shape, form, left, right }, witness: () })))
}

/// The Smith form alone is a list. Every other form or transform is given with its zeros.
fn refuse_too_large(a: &Matrix, shape: Shape, transforms: Transforms) -> Result<()> {
    let size = match shape {
        Shape::Smith => a.rows.len().max(a.columns),
        Shape::ColumnEchelon => demand_dense(a).and(Ok(a.columns))?,
        Shape::Echelon | Shape::Hermite => demand_dense(a).and(Ok(a.rows.len()))?,
    };
    if transforms == Transforms::Whole {
        demand_dense(&Matrix::identity(size)).map_err(|error| error.within("the transform"))?;
    }
    Ok(())
}

/// The reflection in the antidiagonal, which exchanges the row and the column echelon forms.
pub(super) fn mirrored(matrix: &Matrix) -> Matrix {
    let mut upside_down = matrix.clone();
    upside_down.rows.reverse();
    let mut mirrored = upside_down.transposed();
    mirrored.rows.reverse();
    mirrored
}
