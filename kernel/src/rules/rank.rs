//! Rank, reduced echelon form and the fundamental subspaces (SPEC section N).

use super::{
    Check, Either, Element, Independence, Integers, Matrix, New, ONE, Old, Proof, Rationals,
    Residues, Ring, Statement, ZERO, format_2,
    forms::{pivots, smith_modulo},
    independent, is_artinian, reciprocal, require, row_from,
    steps::{Step, apply, leads_to, on_both, on_rows},
    suits,
};

arrays! {
    /// Some rows of a matrix, and why they are independent.
    struct Rows {
        indices: Vec<usize>,
        independence: Independence,
    }

    struct NullWitness {
        /// As many independent rows as the basis leaves room for.
        rows: Rows,
        /// A right inverse of the basis.
        dual: Matrix,
    }

    /// Bases, as rows, of a matrix's nullspace and row space.
    struct Bases {
        null: Matrix,
        span: Matrix,
    }

    struct BasesWitness {
        null: NullWitness,
        /// Steps on the rows that leave just the row space's basis. Without
        /// them, that basis is the independent rows themselves.
        steps: Option<Vec<Step>>,
    }
}

maps! {
    pub enum RankWitness {
        /// Independent vectors in the nullspace, and independent rows, of the
        /// matrix or else of its transpose.
        Kernel {
            transposed: bool,
            kernel: Matrix,
            independence: Independence,
            rows: Rows,
        },
        /// Steps on the rows and on the columns that lead to a row echelon form.
        Steps(Vec<Step>, Vec<Step>),
    }

    /// The steps that take a matrix over Z/m to its Smith form.
    pub struct SmithSteps {
        pub left: Vec<Step>,
        pub right: Vec<Step>,
    }

    /// A matrix and a unit that it is divided by. Entries that share a long
    /// denominator stay short in this form.
    pub struct Scaled {
        pub numerator: Matrix,
        pub denominator: Element,
    }
}

/// The rows with these indices.
fn select(matrix: &Matrix, indices: &[usize]) -> Check<Matrix> {
    require(
        indices.is_sorted_by(usize::lt) && indices.iter().all(|i| *i < matrix.height()),
        "N1: row indices do not ascend or are out of range",
    )?;
    let rows = indices.iter().map(|i| matrix.rows[*i].clone());
    Ok(Matrix::new(matrix.columns, rows))
}

/// Demands that the rank is at least `rank`.
fn rank_at_least(ring: &Ring, a: &Matrix, rank: usize, rows: &Rows) -> Check {
    require(
        rows.indices.len() == rank,
        "N2: the independent rows are not as many as the rank",
    )?;
    independent(
        ring,
        a.columns,
        select(a, &rows.indices)?.rows,
        &rows.independence,
    )
}

/// Demands that A takes the rows of `kernel` to zero and has as many independent
/// rows as they leave room for, and gives that number.
fn complementary(ring: &Ring, a: &Matrix, kernel: &Matrix, rows: &Rows) -> Check<usize> {
    kernel.check_shape(ring, kernel.height(), a.columns)?;
    require(
        a.times(ring, &kernel.transposed()).is_zero(),
        "N3: a vector is not in the nullspace",
    )?;
    let rank = a.columns.saturating_sub(kernel.height());
    rank_at_least(ring, a, rank, rows)?;
    Ok(rank)
}

/// Demands that the rows of `basis` are a basis of the nullspace over the ring,
/// and gives the rank.
pub fn null_basis(ring: &Ring, a: &Matrix, basis: &Matrix, witness: &NullWitness) -> Check<usize> {
    let rank = complementary(ring, a, basis, &witness.rows)?;
    let nullity = basis.height();
    witness.dual.check_shape(ring, a.columns, nullity)?;
    require(
        basis.times(ring, &witness.dual) == Matrix::identity(nullity),
        "N4: the basis's right inverse is wrong",
    )?;
    Ok(rank)
}

/// The space that has these rows as a basis.
fn show_space(ring: &Ring, basis: &Matrix) -> String {
    if basis.rows.is_empty() {
        return "{0}".into();
    }
    format!("with the basis {}", ring.print_matrix(basis))
}

pub type SpaceWitness = Either<NullWitness, SmithSteps>;

/// Demands that the rows of `basis` give the nullspace, and shows it. Over Z/m
/// their orders may be less than m (SPEC section A).
pub fn null_space(ring: &Ring, a: &Matrix, basis: &Matrix, witness: &SpaceWitness) -> Statement {
    let SmithSteps { left, right } = match witness {
        Old(witness) => {
            return null_basis(ring, a, basis, witness).map(|_| show_space(ring, basis));
        }
        New(steps) => steps,
    };
    let m = if let Residues(m) = ring { m } else { &ZERO };
    format_2()?;
    suits(*m != ZERO)?;
    basis.check_shape(ring, basis.height(), a.columns)?;
    let form = on_both(ring, a, left, right)?;
    let mut orders = smith_modulo(m, &form)?;
    orders.resize(a.columns, m);
    let cyclic = orders.into_iter().enumerate().filter(|(_, d)| **d != ONE);
    let generator = |(j, d)| row_from(j, [Rationals.multiply(m, &reciprocal(d))]);
    // T⁻¹ takes the rows to the generators of the Smith form's nullspace.
    let undone = apply(ring, basis.transposed(), right, |step| step.inverse.clone())?;
    require(
        undone.transposed() == Matrix::new(a.columns, cyclic.clone().map(generator)),
        "A2: the generators are not those of the Smith form",
    )?;
    Ok(format!(
        "of size {}, the direct sum of the cyclic groups of the rows of {}",
        ring.print(&Integers.product(cyclic.map(|(_, d)| d))),
        ring.print_matrix(basis)
    ))
}

pub type RankProof = Proof<Matrix, usize, RankWitness>;

pub fn rank(ring: &Ring, proof: &RankProof) -> Statement {
    let a = &proof.problem;
    a.check(ring)?;
    let rank = match &proof.witness {
        RankWitness::Steps(left, right) => pivots(ring, &on_both(ring, a, left, right)?)?.len(),
        RankWitness::Kernel {
            transposed,
            kernel,
            independence,
            rows,
        } => {
            let a = if *transposed { &a.transposed() } else { a };
            let rank = complementary(ring, a, kernel, rows)?;
            independent(ring, a.columns, kernel.rows.clone(), independence)?;
            rank
        }
    };
    require(rank == proof.answer, "N5: the rank is another")?;
    ring.has(a, format!("rank {rank}"))
}

impl Scaled {
    /// Demands a scaled matrix of the shape of A.
    pub fn check(&self, ring: &Ring, a: &Matrix) -> Check {
        self.numerator.check_shape(ring, a.height(), a.columns)?;
        let d = &self.denominator;
        ring.element(d)?;
        require(
            *d == ONE || (is_artinian(ring) && ring.is_regular(d)),
            "N6: the denominator may be no unit",
        )
    }

    pub fn show(&self, ring: &Ring) -> String {
        let numerator = ring.print_matrix(&self.numerator);
        if self.denominator == ONE {
            return numerator;
        }
        format!("{numerator} / ({})", ring.print(&self.denominator))
    }
}

pub type RrefProof = Proof<Matrix, Scaled, Rows>;

pub fn rref(ring: &Ring, proof: &RrefProof) -> Statement {
    let a = &proof.problem;
    let Scaled {
        numerator,
        denominator,
    } = &proof.answer;
    suits(is_artinian(ring))?;
    a.check(ring)?;
    proof.answer.check(ring, a)?;
    let pivots = pivots(ring, numerator)?;
    let pivot_columns = select(&a.transposed(), &pivots)?.transposed();
    require(
        pivot_columns.times(ring, numerator) == a.scaled(ring, denominator),
        "N8: the form's rows do not span the matrix's",
    )?;
    rank_at_least(ring, a, pivots.len(), &proof.witness)?;
    ring.has(
        a,
        format!("the reduced row echelon form {}", proof.answer.show(ring)),
    )
}

pub type NullspaceProof = Proof<Matrix, Matrix, SpaceWitness>;

pub fn nullspace(ring: &Ring, proof: &NullspaceProof) -> Statement {
    let a = &proof.problem;
    a.check(ring)?;
    let space = null_space(ring, a, &proof.answer, &proof.witness)?;
    ring.has(a, format!("the nullspace {space}"))
}

/// Answer and witness have an item for A and one for its transpose.
pub type SubspacesProof = Proof<Matrix, [Bases; 2], [BasesWitness; 2]>;

fn check_bases(ring: &Ring, a: &Matrix, bases: &Bases, witness: &BasesWitness) -> Check {
    let rank = null_basis(ring, a, &bases.null, &witness.null)?;
    let mut generators = match &witness.steps {
        Some(steps) => on_rows(ring, a, steps)?,
        None => {
            suits(is_artinian(ring))?;
            select(a, &witness.null.rows.indices)?
        }
    };
    generators.rows.retain(|row| !row.is_empty());
    leads_to(&generators, &bases.span)?;
    require(
        bases.span.height() == rank,
        "N9: a basis of the row or column space is longer than the rank",
    )
}

pub fn subspaces(ring: &Ring, proof: &SubspacesProof) -> Statement {
    let a = &proof.problem;
    let [of_a, of_transpose] = &proof.answer;
    a.check(ring)?;
    check_bases(ring, a, of_a, &proof.witness[0])?;
    check_bases(ring, &a.transposed(), of_transpose, &proof.witness[1])?;
    let spaces = format!(
        "the nullspace {},\nthe row space {},\nthe left nullspace {}\nand the column space {}",
        show_space(ring, &of_a.null),
        show_space(ring, &of_a.span),
        show_space(ring, &of_transpose.null),
        show_space(ring, &of_transpose.span)
    );
    ring.has(a, spaces)
}
