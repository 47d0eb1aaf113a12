//! Linear systems and inverses (SPEC section I).

use super::{
    Check, Element, Integers, MINUS_ONE, Matrix, ONE, Polynomials, Proof, Quotient, Residues, Ring,
    Statement, ZERO,
    determinant::{DetWitness, determinant},
    format_2, present,
    rank::{Scaled, SpaceWitness, null_space},
    remainders::divides,
    require, row_from, suits,
};

arrays! {
    /// y·A ≡ 0 and y·B ≢ 0, for the `row` y.
    struct Obstruction {
        row: Matrix,
        modulus: Element,
    }

    /// A·x = b, for a column b.
    struct Equations {
        a: Matrix,
        b: Matrix,
    }

    struct Solutions {
        /// A column.
        particular: Matrix,
        /// Of the nullspace, as rows.
        basis: Matrix,
    }
}

maps! {
    pub enum SolveWitness {
        Basis(SpaceWitness),
        Obstruction(Obstruction),
    }

    pub enum Singularity {
        Obstruction(Obstruction),
        /// A determinant that is no unit.
        Determinant(DetWitness),
        /// A determinant, and why multiplying by it has no inverse one level down.
        Norm(DetWitness, Box<Singularity>),
    }
}

/// Demands that A·X = B has no solution.
fn unsolvable(
    ring: &Ring,
    a: &Matrix,
    b: &Matrix,
    Obstruction { row, modulus }: &Obstruction,
) -> Check {
    row.check_shape(ring, 1, a.height())?;
    ring.element(modulus)?;
    let is_multiple = |entry: &Element| divides(ring, modulus, entry);
    let vanishes = |matrix| row.times(ring, matrix).values().all(is_multiple);
    #[cfg(feature = "parameters")]
    if let Ring::Provided(..) = ring {
        require(
            row.times(ring, b)
                .values()
                .any(|entry| ring.is_regular(entry)),
            "Q2: the obstruction may vanish where no proviso does",
        )?;
    }
    // Just the normalised elements divide 0.
    require(
        is_multiple(&ZERO) && vanishes(a) && !vanishes(b),
        "I1: the obstruction does not obstruct",
    )
}

fn misfit<T>() -> Check<T> {
    present(None, "I2: the witness is not of the answer's kind")
}

pub type SolveProof = Proof<Equations, Option<Solutions>, SolveWitness>;

pub fn solve(ring: &Ring, proof: &SolveProof) -> Statement {
    let Equations { a, b } = &proof.problem;
    a.check(ring)?;
    b.check_shape(ring, a.height(), 1)?;
    let solutions = match (&proof.answer, &proof.witness) {
        (Some(Solutions { particular, basis }), SolveWitness::Basis(witness)) => {
            particular.check_shape(ring, a.columns, 1)?;
            require(
                a.times(ring, particular) == *b,
                "I3: the solution does not solve the system",
            )?;
            let space = null_space(ring, a, basis, witness)?;
            let x = ring.print_matrix(particular);
            match basis.rows[..] {
                [] => format!("just the solution {x}"),
                _ => format!("just the solutions {x}\nplus the space {space}"),
            }
        }
        (None, SolveWitness::Obstruction(witness)) => {
            unsolvable(ring, a, b, witness)?;
            "no solution in this ring".into()
        }
        _ => misfit()?,
    };
    Ok(format!(
        "§A·§x = §b with §A = {}\nand §b = {}\nhas {solutions}.",
        ring.print_matrix(a),
        ring.print_matrix(b)
    ))
}

/// A power at which every nilpotent element of the ring vanishes, if that fits
/// a word.
fn nilpotency_bound(ring: &Ring) -> Option<u64> {
    match ring {
        Residues(modulus) => Some(modulus.numerator().bits()),
        Quotient(base, _, modulus) => nilpotency_bound(base)?.checked_mul(modulus.degree() as u64),
        _ => ring.base().map_or(Some(1), nilpotency_bound),
    }
}

/// Whether the element is evidently no unit.
pub fn is_nonunit(ring: &Ring, element: &Element) -> bool {
    let constant = element.coefficient(0);
    let mut higher = element.coefficients().iter().skip(1);
    match ring {
        Integers => *element != ONE && *element != MINUS_ONE,
        Residues(_) => !ring.is_regular(element),
        Polynomials(base, _) => {
            let is_not_nilpotent =
                |c| nilpotency_bound(base).is_some_and(|k| base.power(c, k) != ZERO);
            is_nonunit(base, constant) || higher.any(is_not_nilpotent)
        }
        Quotient(base, ..) => element.degree() == 0 && is_nonunit(base, constant),
        _ => element.is_zero(),
    }
}

/// Demands that the checked square matrix has no inverse.
fn check_singular(ring: &Ring, a: &Matrix, witness: &Singularity) -> Check {
    match witness {
        Singularity::Obstruction(witness) => {
            unsolvable(ring, a, &Matrix::identity(a.columns), witness)
        }
        Singularity::Determinant(witness) => {
            let det = determinant(ring, a, witness)?;
            require(is_nonunit(ring, &det), "I5: the determinant may be a unit")
        }
        Singularity::Norm(witness, lower) => {
            format_2()?;
            let base = ring.base().unwrap_or(ring);
            suits(base != ring)?;
            // The matrix over R that multiplies by the determinant in R[x]/(f),
            // or in R[x] modulo x (SPEC section A).
            let det = determinant(ring, a, witness)?;
            let size = if let Quotient(_, _, f) = ring {
                f.degree()
            } else {
                1
            };
            let row = |k| {
                let coefficients = match ring.multiply(&det, &Element::monomial(&ONE, k)) {
                    Element::Polynomial(coefficients) => coefficients,
                    number => vec![number],
                };
                row_from(0, coefficients.into_iter().take(size))
            };
            check_singular(base, &Matrix::new(size, (0..size).map(row)), lower)
        }
    }
}

pub type InverseProof = Proof<Matrix, Option<Scaled>, Option<Singularity>>;

pub fn inverse(ring: &Ring, proof: &InverseProof) -> Statement {
    let a = &proof.problem;
    let identity = Matrix::identity(a.check_square(ring)?);
    match (&proof.answer, &proof.witness) {
        (Some(inverse), None) => {
            inverse.check(ring, a)?;
            require(
                a.times(ring, &inverse.numerator) == identity.scaled(ring, &inverse.denominator),
                "I4: the inverse is wrong",
            )?;
            ring.has(a, format!("the inverse {}", inverse.show(ring)))
        }
        (None, Some(witness)) => {
            check_singular(ring, a, witness)?;
            ring.has(a, "no inverse with entries in this ring".into())
        }
        _ => misfit(),
    }
}
