//! Linear systems and inverses (SPEC section I).

use super::*;

/// A row y and a modulus d with y·A ≡ 0 and y·B ≢ 0.
pub type Obstruction = (Matrix, Element);

/// Demands that A·X = B has no solution.
fn unsolvable(ring: &Ring, a: &Matrix, b: &Matrix, (y, modulus): &Obstruction) -> Check {
    y.check_shape(ring, 1, a.rows.len())?;
    ring.element(modulus)?;
    let vanishes = |m: &Matrix| Ok(y.times(ring, m)?.entries().all(|(_, _, entry)| divides(ring, modulus, entry)));
    require(divides(ring, modulus, &ZERO) && vanishes(a)? && !vanishes(b)?, "I1", "the obstruction does not obstruct")
}

fn misfit<T>() -> Check<T> {
    present(None, "I2", "the witness is not of the answer's kind")
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum SolveWitness {
    Basis(NullWitness),
    Obstruction(Obstruction),
}

/// The problem is A and the column b. The answer is a column x and a basis of the nullspace, or none.
pub type SolveProof = Proof<(Matrix, Matrix), Option<(Matrix, Matrix)>, SolveWitness>;

pub(super) fn solve(ring: &Ring, show: Printer, proof: &SolveProof) -> Check<String> {
    let (a, b) = &proof.problem;
    a.check(ring)?;
    b.check_shape(ring, a.rows.len(), 1)?;
    let solutions = match (&proof.answer, &proof.witness) {
        (Some((x, basis)), SolveWitness::Basis(witness)) => {
            x.check_shape(ring, a.columns, 1)?;
            require(a.times(ring, x)? == *b, "I3", "the solution does not solve the system")?;
            null_basis(ring, a, basis, witness)?;
            format!("just the solutions {}\nplus the span of the basis {}", show.matrix(x), show.matrix(basis))
        }
        (None, SolveWitness::Obstruction(witness)) => unsolvable(ring, a, b, witness).and(Ok("no solution".into()))?,
        _ => misfit()?,
    };
    Ok(format!("A·x = b with A = {}\nand b = {}\nhas {solutions}.", show.matrix(a), show.matrix(b)))
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Singularity {
    Obstruction(Obstruction),
    /// A determinant that is no unit.
    Determinant(DetWitness),
}

pub type InverseProof = Proof<Matrix, Option<Scaled>, Option<Singularity>>;

/// A power at which every nilpotent element of the ring vanishes, if that fits a word.
fn nilpotency_bound(ring: &Ring) -> Option<u64> {
    match ring {
        Ring::Residues(modulus) => Some(modulus.parts().0.bits()),
        Ring::Quotient(base, _, modulus) => nilpotency_bound(base)?.checked_mul(modulus.degree() as u64),
        _ => ring.base().map_or(Some(1), nilpotency_bound),
    }
}

/// Whether the element is evidently no unit.
pub fn is_nonunit(ring: &Ring, element: &Element) -> bool {
    let survives = |base, c| nilpotency_bound(base).is_some_and(|bound| !base.power(c, bound).is_zero());
    let mut higher = element.coefficients().iter().skip(1);
    match ring {
        Ring::Integers => ![&ONE, &MINUS_ONE].contains(&element),
        Ring::Rationals | Ring::Residues(_) => !ring.is_regular(element),
        Ring::Polynomials(base, _) => is_nonunit(base, element.coefficient(0)) || higher.any(|c| survives(base, c)),
        Ring::Quotient(base, ..) => element.degree() == 0 && is_nonunit(base, element.coefficient(0)),
    }
}

pub(super) fn inverse(ring: &Ring, show: Printer, proof: &InverseProof) -> Check<String> {
    let (a, identity) = (&proof.problem, Matrix::identity(proof.problem.check_square(ring)?));
    match (&proof.answer, &proof.witness) {
        (Some(inverse @ Scaled { numerator, denominator }), None) => {
            let shown = scaled(ring, show, a, inverse)?;
            require(a.times(ring, numerator)? == identity.scaled(ring, denominator), "I4", "the inverse is wrong")?;
            return Ok(format!("A = {}\nhas the inverse {shown}.", show.matrix(a)));
        }
        (None, Some(Singularity::Obstruction(witness))) => unsolvable(ring, a, &identity, witness)?,
        (None, Some(Singularity::Determinant(witness))) => {
            require(is_nonunit(ring, &determinant(ring, a, witness)?), "I5", "the determinant may be a unit")?;
        }
        _ => misfit()?,
    }
    Ok(format!("A = {}\nhas no inverse.", show.matrix(a)))
}
