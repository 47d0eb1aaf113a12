//! Determinant, characteristic polynomial and adjugate (SPEC section D).

use super::{
    Check, Element, Matrix, ONE, Proof, Rationals, Ring, Row, Statement, ZERO, common_denominator,
    cycles::{Cycles, check_cycles},
    reciprocal, require,
};

arrays! {
    struct Elimination {
        /// Row k is swapped with row `swaps[k]`, for k in order.
        swaps: Vec<usize>,
        /// Lower triangular, and times the swapped matrix upper triangular.
        lower: Matrix,
    }
}

maps! {
    pub enum CharpolyWitness {
        /// An elimination of x·I − A.
        Elimination(Elimination),
        /// Polynomials whose product is the characteristic one, and their cycles.
        Cyclic(Vec<Element>, Cycles),
    }

    pub enum DetWitness {
        Elimination(Elimination),
        /// A row y with y·A = 0.
        Singular(Matrix),
        Charpoly(CharpolyWitness),
    }
}

/// (−1)^exponent · element.
fn signed(ring: &Ring, exponent: usize, element: &Element) -> Element {
    match exponent % 2 {
        0 => element.clone(),
        _ => ring.negate(element),
    }
}

/// The determinant, read from a fraction-free elimination.
fn eliminate(
    ring: &Ring,
    mut a: Matrix,
    Elimination { swaps, lower }: &Elimination,
) -> Check<Element> {
    let size = a.columns;
    require(
        swaps.len() <= size && swaps.iter().all(|k| *k < size),
        "D1: a swap is out of range",
    )?;
    let mut exchanges = 0;
    for (k, &other) in swaps.iter().enumerate() {
        a.rows.swap(k, other);
        exchanges += usize::from(k != other);
    }
    lower.check_shape(ring, size, size)?;
    let upper = lower.times(ring, &a);
    require(
        lower.entries().all(|(i, j, _)| j <= i) && upper.entries().all(|(i, j, _)| i <= j),
        "D2: the multipliers or their product are not triangular",
    )?;
    let mut minor = &ONE;
    for k in 0..size {
        require(
            lower.entry(k, k) == minor,
            "D3: the multipliers' diagonal does not repeat the pivots",
        )?;
        require(
            ring.is_regular(minor),
            "D4: a pivot before the last may be a zero divisor",
        )?;
        minor = upper.entry(k, k);
    }
    Ok(signed(ring, exchanges, minor))
}

/// x·I − A, over the ring's polynomials.
pub fn characteristic_matrix(ring: &Ring, a: &Matrix) -> Matrix {
    let one = Matrix::identity(a.columns);
    let x = one.map(|_| Element::variable());
    let minus_a = a.map(|entry| Element::monomial(&ring.negate(entry), 0));
    Matrix::dot(&ring.polynomials(), &[(&one, &x), (&one, &minus_a)])
}

/// The characteristic polynomial of a checked square matrix.
pub fn characteristic(ring: &Ring, a: &Matrix, witness: &CharpolyWitness) -> Check<Element> {
    let polynomials = ring.polynomials();
    match witness {
        CharpolyWitness::Elimination(steps) => {
            eliminate(&polynomials, characteristic_matrix(ring, a), steps)
        }
        CharpolyWitness::Cyclic(factors, cycles) => {
            factors.iter().try_for_each(|factor| ring.monic(factor))?;
            check_cycles(ring, a, factors, cycles)?;
            Ok(polynomials.product(factors))
        }
    }
}

/// The determinant of a checked square matrix.
pub fn determinant(ring: &Ring, a: &Matrix, witness: &DetWitness) -> Check<Element> {
    match witness {
        // Each row is first cleared of its denominators, so that the
        // multipliers can be integers.
        DetWitness::Elimination(steps) if *ring == Rationals => {
            let scale = |row: &Row| common_denominator(row.iter().map(|(_, entry)| entry));
            let diagonal = (0..a.columns).map(|i| vec![(i, scale(&a.rows[i]))]);
            let scales = Matrix::new(a.columns, diagonal);
            let cleared = eliminate(ring, scales.times(ring, a), steps)?;
            let divisor = ring.product(scales.values());
            Ok(ring.multiply(&cleared, &reciprocal(&divisor)))
        }
        DetWitness::Elimination(steps) => eliminate(ring, a.clone(), steps),
        DetWitness::Singular(y) => {
            y.check_shape(ring, 1, a.columns)?;
            require(
                y.values().any(|entry| ring.is_regular(entry)) && y.times(ring, a).is_zero(),
                "D5: the rows are not shown to be dependent",
            )?;
            Ok(ZERO)
        }
        DetWitness::Charpoly(witness) => {
            let charpoly = characteristic(ring, a, witness)?;
            Ok(signed(ring, a.columns, charpoly.coefficient(0)))
        }
    }
}

pub type DetProof = Proof<Matrix, Element, DetWitness>;

pub fn det(ring: &Ring, proof: &DetProof) -> Statement {
    let a = &proof.problem;
    a.check_square(ring)?;
    let det = determinant(ring, a, &proof.witness)?;
    require(det == proof.answer, "D6: the determinant is another")?;
    ring.has(a, format!("the determinant {}", ring.print(&det)))
}

pub type CharpolyProof = Proof<Matrix, Element, CharpolyWitness>;

pub fn charpoly(ring: &Ring, proof: &CharpolyProof) -> Statement {
    let a = &proof.problem;
    a.check_square(ring)?;
    let charpoly = characteristic(ring, a, &proof.witness)?;
    require(
        charpoly == proof.answer,
        "D7: the characteristic polynomial is another",
    )?;
    let charpoly = ring.print_polynomial(&charpoly);
    ring.has(a, format!("the characteristic polynomial {charpoly}"))
}

pub type AdjugateProof = Proof<Matrix, Matrix, DetWitness>;

/// The adjugate, from the characteristic polynomial.
fn cayley_hamilton(ring: &Ring, a: &Matrix, charpoly: &Element) -> Matrix {
    let one = Matrix::identity(a.columns);
    let mut sum = one.scaled(ring, &ZERO);
    for c in charpoly.coefficients().iter().skip(1).rev() {
        sum = Matrix::dot(ring, &[(a, &sum), (&one, &one.scaled(ring, c))]);
    }
    sum.map(|entry| signed(ring, a.columns + 1, entry))
}

pub fn adjugate(ring: &Ring, proof: &AdjugateProof) -> Statement {
    let Proof {
        problem: a,
        answer,
        witness,
    } = proof;
    let size = a.check_square(ring)?;
    answer.check_shape(ring, size, size)?;
    let is_adjugate = if let DetWitness::Charpoly(witness) = witness {
        cayley_hamilton(ring, a, &characteristic(ring, a, witness)?) == *answer
    } else {
        let det = determinant(ring, a, witness)?;
        ring.is_regular(&det) && a.times(ring, answer) == Matrix::identity(size).scaled(ring, &det)
    };
    require(
        is_adjugate,
        "D8: the matrix is not shown to be the adjugate",
    )?;
    ring.has(a, format!("the adjugate {}", ring.print_matrix(answer)))
}
