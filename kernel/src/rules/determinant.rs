//! Determinant, characteristic polynomial and adjugate (SPEC section D).

use super::*;

/// Swaps and multipliers: row k is swapped with row `swaps[k]`, in order, and the lower triangular multipliers times
/// the result are upper triangular.
pub type Elimination = (Vec<usize>, Matrix);

/// The determinant, read from a fraction-free elimination.
fn eliminate(ring: &Ring, mut a: Matrix, (swaps, lower): &Elimination) -> Check<Element> {
    let size = a.columns;
    require(swaps.len() <= size && swaps.iter().all(|k| *k < size), "D1", "a swap is out of range")?;
    swaps.iter().enumerate().for_each(|(k, other)| a.rows.swap(k, *other));
    lower.check_shape(ring, size, size)?;
    let upper = lower.times(ring, &a)?;
    let triangular = lower.entries().all(|(i, j, _)| j <= i) && upper.entries().all(|(i, j, _)| i <= j);
    require(triangular, "D2", "the multipliers or their product are not triangular")?;
    let mut minor = &ONE;
    for k in 0..size {
        require(lower.entry(k, k) == minor, "D3", "the multipliers' diagonal does not repeat the pivots")?;
        require(ring.is_regular(minor), "D4", "a pivot before the last may be a zero divisor")?;
        minor = upper.entry(k, k);
    }
    Ok(signed(ring, swaps.iter().enumerate().filter(|(k, other)| k != *other).count(), minor))
}

/// (−1)^exponent · element.
fn signed(ring: &Ring, exponent: usize, element: &Element) -> Element {
    ring.multiply(if exponent.is_multiple_of(2) { &ONE } else { &MINUS_ONE }, element)
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum CharpolyWitness {
    /// An elimination of x·I − A.
    Elimination(Elimination),
    /// Polynomials whose product is the characteristic one, and their cycles.
    Cyclic(Vec<Element>, Cycles),
}

/// x·I − A, over the ring's polynomials.
pub fn characteristic_matrix(ring: &Ring, a: &Matrix) -> Check<Matrix> {
    let (one, minus_a) = (Matrix::identity(a.columns), a.map(|entry| Element::monomial(&signed(ring, 1, entry), 0)));
    Matrix::dot(&ring.polynomials(), &[(&one, &one.map(|_| Element::monomial(&ONE, 1))), (&one, &minus_a)])
}

fn characteristic(ring: &Ring, a: &Matrix, witness: &CharpolyWitness) -> Check<Element> {
    match witness {
        CharpolyWitness::Elimination(steps) => eliminate(&ring.polynomials(), characteristic_matrix(ring, a)?, steps),
        CharpolyWitness::Cyclic(factors, cycles) => {
            factors.iter().try_for_each(|factor| ring.monic(factor))?;
            check_cycles(ring, a, factors, cycles)?;
            Ok(ring.polynomials().product(factors.iter().map(|factor| (factor, 1))))
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum DetWitness {
    Elimination(Elimination),
    /// A row y with y·A = 0.
    Singular(Matrix),
    Charpoly(CharpolyWitness),
}

pub(super) fn determinant(ring: &Ring, a: &Matrix, witness: &DetWitness) -> Check<Element> {
    match witness {
        DetWitness::Elimination(witness) if *ring == Ring::Rationals => {
            // Each row is first cleared of its denominators, so that the multipliers can be integers.
            let scales = Vec::from_iter(a.rows.iter().map(|row| common_denominator(row.iter().map(|(_, e)| e))));
            let rows = scales.iter().enumerate().map(|(i, scale)| vec![(i, scale.clone())]).collect();
            let cleared = eliminate(ring, Matrix { columns: a.columns, rows }.times(ring, a)?, witness)?;
            Ok(ring.multiply(&cleared, &reciprocal(&ring.product(scales.iter().map(|scale| (scale, 1))))))
        }
        DetWitness::Elimination(witness) => eliminate(ring, a.clone(), witness),
        DetWitness::Singular(y) => {
            y.check_shape(ring, 1, a.columns)?;
            let is_dependence = y.entries().any(|(_, _, entry)| ring.is_regular(entry)) && y.times(ring, a)?.is_zero();
            require(is_dependence, "D5", "the rows are not shown to be dependent").map(|()| ZERO.clone())
        }
        DetWitness::Charpoly(witness) => Ok(signed(ring, a.columns, characteristic(ring, a, witness)?.coefficient(0))),
    }
}

pub type DetProof = Proof<Matrix, Element, DetWitness>;

pub(super) fn det(ring: &Ring, show: Printer, proof: &DetProof) -> Check<String> {
    let Proof { problem: a, answer, witness } = proof;
    a.check_square(ring)?;
    require(determinant(ring, a, witness)? == *answer, "D6", "the determinant is another")?;
    Ok(format!("A = {}\nhas the determinant {}.", show.matrix(a), show.element(answer)))
}

pub type CharpolyProof = Proof<Matrix, Element, CharpolyWitness>;

pub(super) fn charpoly(ring: &Ring, show: Printer, proof: &CharpolyProof) -> Check<String> {
    let Proof { problem: a, answer, witness } = proof;
    a.check_square(ring)?;
    require(characteristic(ring, a, witness)? == *answer, "D7", "the characteristic polynomial is another")?;
    Ok(format!("A = {}\nhas the characteristic polynomial {}.", show.matrix(a), show.polynomial(answer)))
}

pub type AdjugateProof = Proof<Matrix, Matrix, DetWitness>;

/// The adjugate, from the characteristic polynomial.
pub fn cayley_hamilton(ring: &Ring, a: &Matrix, charpoly: &Element) -> Check<Matrix> {
    let one = Matrix::identity(a.columns);
    let horner = |sum: Matrix, c| Matrix::dot(ring, &[(a, &sum), (&one, &one.scaled(ring, c))]);
    let sum = charpoly.coefficients().iter().skip(1).rev().try_fold(one.scaled(ring, &ZERO), horner)?;
    Ok(sum.map(|entry| signed(ring, a.columns + 1, entry)))
}

pub(super) fn adjugate(ring: &Ring, show: Printer, proof: &AdjugateProof) -> Check<String> {
    let Proof { problem: a, answer, witness } = proof;
    answer.check_shape(ring, a.check_square(ring)?, a.columns)?;
    let is_adjugate = if let DetWitness::Charpoly(witness) = witness {
        cayley_hamilton(ring, a, &characteristic(ring, a, witness)?)? == *answer
    } else {
        let det = determinant(ring, a, witness)?;
        ring.is_regular(&det) && a.times(ring, answer)? == Matrix::identity(a.columns).scaled(ring, &det)
    };
    require(is_adjugate, "D8", "the matrix is not shown to be the adjugate")?;
    Ok(format!("A = {}\nhas the adjugate {}.", show.matrix(a), show.matrix(answer)))
}
