//! Cyclic decompositions (SPEC section J).

use super::{
    Check, Element, Independence, Matrix, ONE, Ring, Span, common_denominator, gather, require,
    row_from,
};
use crate::packed::multiplier;

arrays! {
    struct Cycles {
        /// A row for each cycle.
        generators: Matrix,
        /// Of the vectors of all cycles together.
        independence: Independence,
    }

    struct JordanWitness {
        /// Of the invariant factors.
        cycles: Cycles,
        /// Why the product of the factors is square-free.
        separable: Independence,
    }
}

maps! {
    /// Each root of `poly` has Jordan blocks of just these sizes.
    pub struct Factor {
        pub poly: Element,
        pub blocks: Vec<u64>,
    }
}

/// Demands that the square A is similar to the block diagonal of the companion
/// matrices of these monic polynomials.
pub fn check_cycles(ring: &Ring, a: &Matrix, polynomials: &[Element], cycles: &Cycles) -> Check {
    let degrees: usize = polynomials.iter().map(Element::degree).sum();
    require(degrees == a.columns, "J1: the cycles do not fill the space")?;
    check_orbits(ring, a, polynomials, cycles)
}

/// Demands the same of A on some invariant subspace.
pub fn check_orbits(ring: &Ring, a: &Matrix, polynomials: &[Element], cycles: &Cycles) -> Check {
    let size = a.columns;
    cycles
        .generators
        .check_shape(ring, polynomials.len(), size)?;

    // With d·A in place of A, and vectors scaled by powers of d, no fraction
    // enters the loop.
    let d = common_denominator(a.values());
    let scaled = a.scaled(ring, &d);
    // Over Z/m, where d is 1, a step may be one packed product: the vector and
    // the multiple, times the columns of A and the generators.
    let mut images = a.transposed();
    images.rows.extend(cycles.generators.rows.clone());
    let packed = multiplier(ring, a, &images);
    let mut span = Span::new(ring, size, &cycles.independence)?;
    for (k, f) in polynomials.iter().enumerate() {
        let generator = |i| cycles.generators.entry(k, i);
        let mut vector = gather((0..size).map(generator).cloned());
        let mut power = ONE;
        for coefficient in f.coefficients().iter().rev().skip(1) {
            span.insert(row_from(0, vector.clone()))?;
            power = ring.multiply(&power, &d);
            let multiple = ring.multiply(&power, coefficient);
            let next_entry = |i: usize| {
                let products = scaled.rows[i].iter().map(|(j, entry)| (entry, &vector[*j]));
                ring.dot(products.chain([(generator(i), &multiple)]))
            };
            vector = match &packed {
                Some(multiply) => {
                    multiply(&(0..).zip(vector).chain([(size + k, multiple)]).collect())
                }
                None => (0..size).map(next_entry).collect(),
            };
        }
        require(
            vector.iter().all(Element::is_zero),
            "J2: a cycle's polynomial does not annihilate its generator",
        )?;
    }
    Ok(())
}

/// The invariant factors, from the minimal polynomial down. The k-th takes each
/// factor's k-th block.
pub fn invariant_factors(ring: &Ring, factors: &[Factor]) -> Vec<Element> {
    let polynomials = ring.polynomials();
    let mut invariants = vec![];
    for Factor { poly, blocks } in factors {
        invariants.resize(blocks.len().max(invariants.len()), ONE);
        for (invariant, size) in invariants.iter_mut().zip(blocks) {
            *invariant = polynomials.multiply(invariant, &polynomials.power(poly, *size));
        }
    }
    invariants
}
