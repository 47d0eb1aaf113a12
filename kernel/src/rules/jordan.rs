//! Cyclic decompositions and the Jordan form (SPEC section J).

use super::*;

/// A row for each cycle, its generator; and why all the cycles' vectors are independent.
pub type Cycles = (Matrix, Independence);

/// Demands that A is similar to the block diagonal of the companion matrices of these monic polynomials.
pub(super) fn check_cycles(ring: &Ring, a: &Matrix, polynomials: &[Element], (generators, witness): &Cycles) -> Check {
    let size = a.columns;
    require(polynomials.iter().map(Element::degree).sum::<usize>() == size, "J1", "the cycles do not fill the space")?;
    generators.check_shape(ring, polynomials.len(), size)?;
    // With d·A in place of A, and vectors scaled by powers of d, no fraction enters the loop.
    let d = common_denominator(a.entries().map(|(_, _, entry)| entry));
    let (scaled, mut span) = (a.scaled(ring, &d), Span::new(ring, size, witness)?);
    for (k, f) in polynomials.iter().enumerate() {
        let mut vector = Vec::from_iter((0..size).map(|i| generators.entry(k, i).clone()));
        let mut power = ONE.clone();
        for coefficient in f.coefficients().iter().rev().skip(1) {
            span.insert(row_from(0, vector.iter().cloned()))?;
            power = ring.multiply(&power, &d);
            let multiple = ring.multiply(&power, coefficient);
            let product = |i: usize| scaled.rows[i].iter().map(|(j, entry)| (entry, &vector[*j]));
            vector = (0..size).map(|i| ring.dot(product(i).chain([(generators.entry(k, i), &multiple)]))).collect();
        }
        require(vector.iter().all(Element::is_zero), "J2", "a cycle's polynomial does not annihilate its generator")?;
    }
    Ok(())
}

/// Each root of `poly` has Jordan blocks of just these sizes.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Factor {
    pub poly: Element,
    pub blocks: Vec<u64>,
}

/// The cycles of the invariant factors, and why the product of the factors is square-free.
pub type JordanWitness = (Cycles, Independence);

/// The invariant factors, from the minimal polynomial down: the k-th takes each factor's k-th block.
pub fn invariant_factors(ring: &Ring, factors: &[Factor]) -> Check<Vec<Element>> {
    let count = factors.iter().map(|factor| factor.blocks.len()).max().unwrap_or(0);
    charge(count, 8 * factors.len())?;
    let powers = |k: usize| factors.iter().filter_map(move |factor| Some((&factor.poly, *factor.blocks.get(k)?)));
    let polynomials = ring.polynomials();
    Ok((0..count).map(|k| polynomials.product(powers(k))).collect())
}

pub(super) fn check_blocks(ring: &Ring, a: &Matrix, factors: &[Factor], (cycles, separable): &JordanWitness) -> Check {
    a.check_square(ring)?;
    let descending = |f: &Factor| f.blocks.last() >= Some(&1) && f.blocks.is_sorted_by(|a, b| a >= b);
    require(factors.iter().all(descending), "J3", "block sizes are missing, zero or out of order")?;
    square_free(ring, factors.iter().map(|factor| &factor.poly).collect(), separable)?;
    check_cycles(ring, a, &invariant_factors(ring, factors)?, cycles)
}

/// For each block of size m, m companion matrices on the diagonal, with identity matrices just above them.
pub fn jordan_matrix(ring: &Ring, factors: &[Factor]) -> Matrix {
    let mut rows = Vec::new();
    for (q, size) in factors.iter().flat_map(|factor| factor.blocks.iter().map(|size| (&factor.poly, *size))) {
        for (copy, k) in (0..size).flat_map(|copy| (0..q.degree()).map(move |k| (copy, k))) {
            let (i, last) = (rows.len(), rows.len() - k + q.degree() - 1);
            let below = (k > 0).then(|| (i - 1, ONE.clone()));
            let above = (copy + 1 < size).then(|| (i + q.degree(), ONE.clone()));
            let companion = row_from(last, [ring.multiply(&MINUS_ONE, q.coefficient(k))]);
            rows.push(below.into_iter().chain(companion).chain(above).collect());
        }
    }
    Matrix { columns: rows.len(), rows }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Transform {
    /// P with A·P = P·J for `jordan_matrix`, and why its rows are independent.
    Basis(Matrix, Independence),
    /// A similarity to the classical form, with eigenvalues on the diagonal.
    Split(Similarity),
}

pub type JordanProof = Proof<Matrix, (Vec<Factor>, Option<Transform>), JordanWitness>;

pub(super) fn jordan(ring: &Ring, show: Printer, proof: &JordanProof) -> Check<String> {
    let (a, (factors, transform)) = (&proof.problem, &proof.answer);
    suits(is_artinian(ring))?;
    check_blocks(ring, a, factors, &proof.witness)?;
    let transform = match transform {
        None => String::new(),
        Some(Transform::Basis(p, witness)) => {
            p.check_shape(ring, a.columns, a.columns)?;
            independent(ring, a.columns, p.rows.iter().cloned(), witness)?;
            let j = jordan_matrix(ring, factors);
            require(a.times(ring, p)? == p.times(ring, &j)?, "J4", "A·P is not P·J")?;
            format!("\nP = {}\ngives P⁻¹·A·P = {}.", show.matrix(p), show.matrix(&j))
        }
        Some(Transform::Split(similarity)) => {
            let (statement, form) = (similar(show, a, similarity)?, &similarity.form);
            let links = |i, j, entry: &Element| j == i + 1 && *entry == ONE && form.entry(i, i) == form.entry(j, j);
            require(form.entries().all(|(i, j, e)| i == j || links(i, j, e)), "J5", "the form is no Jordan matrix")?;
            format!("\n{statement}")
        }
    };
    let blocks = show.list(factors, |f| format!("{:?} at each root of {}", f.blocks, show.polynomial(&f.poly)));
    let (a, caveat) = (show.matrix(a), show.field_caveat());
    Ok(format!("A = {a}\nhas Jordan blocks of just the sizes {blocks}; no root repeats.{caveat}{transform}"))
}
