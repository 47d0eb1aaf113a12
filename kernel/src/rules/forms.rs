//! Echelon, Hermite and Smith forms (SPEC section E).

use super::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Shape {
    Echelon,
    ColumnEchelon,
    Hermite,
    Smith,
}

/// P·A·T = `form`, where P comes from the steps on the `left` and T from those on the `right`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Reduction {
    pub shape: Shape,
    pub form: Matrix,
    pub left: Vec<Step>,
    pub right: Vec<Step>,
}

pub type FormProof = Proof<Matrix, Reduction>;

/// Demands row echelon form, and gives the pivots' columns.
pub(super) fn pivots(ring: &Ring, form: &Matrix) -> Check<Vec<usize>> {
    let firsts: Vec<_> = form.rows.iter().map_while(|row| row.first()).collect();
    let zero_rows_last = form.rows[firsts.len()..].iter().all(Vec::is_empty);
    require(zero_rows_last && firsts.is_sorted_by(|a, b| a.0 < b.0), "E1", "the pivots are not in echelon order")?;
    require(firsts.iter().all(|(_, pivot)| ring.is_regular(pivot)), "E2", "a pivot may be a zero divisor")?;
    Ok(firsts.iter().map(|(column, _)| *column).collect())
}

fn check_hermite(ring: &Ring, form: &Matrix) -> Check {
    let pivots = pivots(ring, form)?;
    let is_reduced = |(i, j, entry): (usize, usize, &Element)| match pivots.binary_search(&j) {
        Ok(row) if row == i => divides(ring, entry, &ZERO),
        Ok(row) => remainder(ring, entry, form.entry(row, j)).as_ref() == Some(entry),
        Err(_) => true,
    };
    require(form.entries().all(is_reduced), "E3", "a pivot is not normalised, or an entry above it not reduced")
}

/// Demands Smith form, and gives the nonzero entries.
pub(super) fn smith_diagonal<'a>(ring: &Ring, form: &'a Matrix) -> Check<Vec<&'a Element>> {
    let is_diagonal = form.entries().enumerate().all(|(k, (i, j, _))| (i, j) == (k, k));
    require(is_diagonal, "E4", "the form is not diagonal with its zeros last")?;
    let chained = form.entries().all(|(i, _, entry)| divides(ring, entry, form.entry(i + 1, i + 1)));
    require(chained, "E5", "a diagonal entry is not normalised or does not divide the next")?;
    Ok(form.entries().map(|(_, _, entry)| entry).collect())
}

/// The transpose turned by half a circle, which is in row echelon form when the matrix is in column echelon form.
fn flipped(matrix: &Matrix) -> Matrix {
    let reversed = |matrix: &Matrix| Matrix { rows: matrix.rows.iter().rev().cloned().collect(), ..*matrix };
    reversed(&reversed(matrix).transposed())
}

pub(super) fn form(ring: &Ring, show: Printer, proof: &FormProof) -> Check<String> {
    let (a, Reduction { shape, form, left, right }) = (&proof.problem, &proof.answer);
    a.check(ring)?;
    leads_to(&on_both(ring, a, left, right)?, form)?;
    let (name, unused) = match shape {
        Shape::Echelon => pivots(ring, form).and(Ok(("row echelon form P·A", &right[..])))?,
        Shape::ColumnEchelon => pivots(ring, &flipped(form)).and(Ok(("column echelon form A·T", &left[..])))?,
        Shape::Hermite => check_hermite(ring, form).and(Ok(("Hermite form P·A", &right[..])))?,
        Shape::Smith => smith_diagonal(ring, form).and(Ok(("Smith form P·A·T", &[][..])))?,
    };
    require(unused.is_empty(), "E6", "the form allows no steps on that side")?;
    let (a, form, p, t) = (show.matrix(a), show.matrix(form), show_steps(show, left), show_steps(show, right));
    Ok(format!("A = {a}\nhas the {name} = {form},\nwhere P is {p} from right to left,\nand T is {t}."))
}
