//! The classical Jordan form and the Schur form, over a field that holds the eigenvalues.

use super::witness::factors;
use crate::algorithms::commutative::inverse;
use crate::algorithms::field::{
    Conjugation, Elementary, Splitting, demand_field, elementary_factors, jordan_basis, orthogonal_basis,
    splitting_field,
};
use crate::arith::algebra::{dimension, embed};
use crate::arith::convert::demand_dense;
use crate::arith::dense::from_dense;
use crate::arith::scalars::Scalars;
use crate::doc::Spell;
use crate::error::{Error, Result};
use crate::limits::MAX_SPLIT_ROWS;
use lincert_kernel::element::{Element, ONE, ZERO};
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::cycles::Factor;
use lincert_kernel::rules::similarity::Similarity;
use lincert_kernel::rules::steps::Step;

/// J, with P as one step or as elementary ones.
pub(crate) fn split_jordan(ring: &Ring, a: &Matrix, factors: &[Factor], elementary: bool) -> Result<Similarity> {
    let splitting = split(ring, a, factors)?;
    let (form, p) = jordan_basis(ring, a, factors, &splitting)?;
    let field = splitting.field;
    let steps = if elementary {
        elementary_factors(&field, &p, &form).into_iter().map(|factor| step(&field, factor)).collect()
    } else {
        vec![whole_step(inverted(&field, &p)?, p)]
    };
    Ok(Similarity { ring: field, form, steps })
}

/// Refuses eigenvalues that are not in the ring.
pub(crate) fn demand_linear(ring: &Ring, factors: &[Factor]) -> Result<()> {
    factors.iter().find(|factor| factor.poly.degree() > 1).map_or(Ok(()), |factor| {
        let (ring, degree) = (ring.name(), factor.poly.degree());
        Err(Error::input(format!(
            "--steps needs every eigenvalue in {ring}, but one has degree {degree} over it; add --split to extend the field"
        )))
    })
}

/// An upper triangular form. P has orthogonal columns if the field has a complex conjugation.
pub(crate) fn schur(ring: &Ring, a: &Matrix) -> Result<Similarity> {
    demand_field(ring, "a Schur form")?;
    demand_dense(a)?;
    if a.entries().all(|(i, j, _)| i <= j) {
        return Ok(Similarity { ring: ring.clone(), form: a.clone(), steps: Vec::new() });
    }
    demand_few_rows(ring, a).map_err(advised)?;
    let factors = factors(ring, a)?;
    let splitting = split(ring, a, &factors)?;
    let (jordan, p) = jordan_basis(ring, a, &factors, &splitting)?;
    let field = &splitting.field;
    let conjugation = Conjugation::find(field, &splitting.roots.concat());
    let orthogonal = conjugation.map(|conjugation| orthogonal_basis(field, &p, &conjugation)).transpose()?;
    let (form, step) = match orthogonal.flatten() {
        Some((q, inverse)) => {
            let image = a.map(|entry| embed(entry, ring, field)).times(field, &q);
            (inverse.times(field, &image), whole_step(inverse, q))
        }
        None => (jordan, whole_step(inverted(field, &p)?, p)),
    };
    Ok(Similarity { ring: splitting.field, form, steps: vec![step] })
}

fn split(ring: &Ring, a: &Matrix, factors: &[Factor]) -> Result<Splitting> {
    let splitting =
        splitting_field(ring, &Vec::from_iter(factors.iter().map(|factor| &factor.poly))).map_err(advised)?;
    demand_few_rows(&splitting.field, a).map_err(advised)?;
    Ok(splitting)
}

/// The field is that of the eigenvalues, or one inside it.
fn demand_few_rows(field: &Ring, a: &Matrix) -> Result<()> {
    if dimension(field).is_none_or(|degree| degree.saturating_mul(a.columns) > MAX_SPLIT_ROWS) {
        let cause = format!("the rows times the degree of the eigenvalues' field are more than {MAX_SPLIT_ROWS}");
        return Err(Error::limit(cause));
    }
    Ok(())
}

fn advised(error: Error) -> Error {
    error.with_advice("plain `jordan` gives the blocks without that field")
}

fn inverted(field: &Ring, p: &Matrix) -> Result<Matrix> {
    inverse(field, p)?.ok_or_else(|| Error::internal("the Jordan chains are dependent"))
}

fn whole_step(inverse: Matrix, block: Matrix) -> Step {
    Step { indices: (0..block.columns).collect(), block, inverse }
}

fn step(field: &Ring, factor: Elementary) -> Step {
    let pair = |rows: [[&Element; 2]; 2]| from_dense(2, rows.map(|row| row.map(Element::clone).to_vec()));
    let (indices, [block, inverse]) = match factor {
        Elementary::Swap(i, j) => (vec![i, j], [(); 2].map(|()| pair([[&ZERO, &ONE], [&ONE, &ZERO]]))),
        Elementary::Scale(i, factor) => {
            let inverse = field.reciprocal(&factor);
            (vec![i], [factor, inverse].map(|entry| from_dense(1, [vec![entry]])))
        }
        Elementary::Add { target, source, factor } => {
            (vec![target, source], [&factor, &field.negate(&factor)].map(|entry| pair([[&ONE, entry], [&ZERO, &ONE]])))
        }
    };
    Step { indices, block, inverse }
}
