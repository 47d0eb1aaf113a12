//! Echelon, Hermite and Smith forms (SPEC section E).

use super::{
    Check, Element, Integers, Matrix, ONE, Proof, Residues, Ring, Statement, ZERO, format_2,
    gather, mapped,
    remainders::{divides, is_reduced},
    require,
    steps::{Step, leads_to, on_both, show_steps},
};
use Shape::{ColumnEchelon, Echelon, Hermite, Smith};

maps! {
    #[derive(Copy)]
    pub enum Shape {
        Echelon,
        ColumnEchelon,
        Hermite,
        Smith,
    }

    /// P·A·T = `form`, where P comes from the steps on the `left` and T from
    /// those on the `right`.
    pub struct Reduction {
        pub shape: Shape,
        pub form: Matrix,
        pub left: Vec<Step>,
        pub right: Vec<Step>,
    }
}

pub type FormProof = Proof<Matrix, Reduction>;

/// Demands row echelon form, and gives the pivots' columns.
pub fn pivots(ring: &Ring, form: &Matrix) -> Check<Vec<usize>> {
    let firsts = gather(form.rows.iter().map_while(|row| row.first()));
    let columns = mapped(&firsts, |(column, _)| *column);
    let zero_rows_last = form.rows[firsts.len()..].iter().all(Vec::is_empty);
    require(
        zero_rows_last && columns.is_sorted_by(usize::lt),
        "E1: the pivots are not in echelon order",
    )?;
    require(
        firsts.iter().all(|(_, pivot)| ring.is_regular(pivot)),
        "E2: a pivot may be a zero divisor",
    )?;
    Ok(columns)
}

fn check_hermite(ring: &Ring, form: &Matrix) -> Check {
    let pivots = pivots(ring, form)?;
    let is_fine = |(i, j, entry)| match pivots.binary_search(&j) {
        // Just the normalised elements divide 0.
        Ok(row) if row == i => divides(ring, entry, &ZERO),
        Ok(row) => is_reduced(ring, entry, form.entry(row, j)),
        Err(_) => true,
    };
    require(
        form.entries().all(is_fine),
        "E3: a pivot is not normalised, or an entry above it not reduced",
    )
}

/// Demands Smith form, and gives the nonzero entries.
pub fn smith_diagonal<'a>(ring: &Ring, form: &'a Matrix) -> Check<Vec<&'a Element>> {
    require(
        form.entries()
            .enumerate()
            .all(|(k, (i, j, _))| i == k && j == k),
        "E4: the form is not diagonal with its zeros last",
    )?;
    let divides_next = |(i, _, entry)| divides(ring, entry, form.entry(i + 1, i + 1));
    require(
        form.entries().all(divides_next),
        "E5: a diagonal entry is not normalised or does not divide the next",
    )?;
    Ok(form.values().collect())
}

/// The same over Z/m, where the entries are divisors of m (SPEC section A). No
/// rule may take them for regular.
pub fn smith_modulo<'a>(m: &Element, form: &'a Matrix) -> Check<Vec<&'a Element>> {
    for entry in form.values().filter(|entry| **entry != ONE) {
        format_2()?;
        require(
            divides(&Integers, entry, m),
            "A1: an entry does not divide the modulus",
        )?;
    }
    smith_diagonal(&Integers, form)
}

/// The transpose turned by half a circle, which is in row echelon form when the
/// matrix is in column echelon form.
fn flipped(matrix: &Matrix) -> Matrix {
    let mut matrix = matrix.clone();
    matrix.rows.reverse();
    matrix = matrix.transposed();
    matrix.rows.reverse();
    matrix
}

pub fn form(ring: &Ring, proof: &FormProof) -> Statement {
    let a = &proof.problem;
    let Reduction {
        shape,
        form,
        left,
        right,
    } = &proof.answer;
    a.check(ring)?;
    leads_to(&on_both(ring, a, left, right)?, form)?;
    let name = match shape {
        Echelon => pivots(ring, form).and(Ok("row echelon form §P·§A")),
        ColumnEchelon => pivots(ring, &flipped(form)).and(Ok("column echelon form §A·§T")),
        Hermite => check_hermite(ring, form).and(Ok("Hermite form §P·§A")),
        Smith => match ring {
            Residues(m) => smith_modulo(m, form),
            _ => smith_diagonal(ring, form),
        }
        .and(Ok("Smith form §P·§A·§T")),
    }?;
    let has_p = *shape != ColumnEchelon;
    let has_t = matches!(shape, ColumnEchelon | Smith);
    require(
        (has_p || left.is_empty()) && (has_t || right.is_empty()),
        "E6: the form allows no steps on that side",
    )?;

    let mut statement = ring.has(a, format!("the {name} = {}", ring.print_matrix(form)))?;
    if has_p {
        statement += &format!("\n§P is {}.", show_steps(ring, left, "right to left"));
    }
    if has_t {
        statement += &format!("\n§T is {}.", show_steps(ring, right, "left to right"));
    }
    Ok(statement)
}
