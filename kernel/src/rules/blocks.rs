//! The Jordan blocks of a matrix, from its cycles (SPEC section J) or from its
//! block triangular form (section U).

use super::{
    BTreeMap, Check, Either, Element, Independence, Matrix, New, Old, Rationals, Residues, Ring,
    Span,
    classes::diagonal_blocks,
    common_denominator,
    coprime::square_free,
    cycles::{Cycles, Factor, JordanWitness, check_cycles, check_orbits, invariant_factors},
    format_2, mapped, require, row_from, suits,
};

maps! {
    pub struct Triangular {
        pub classes: Vec<Diagonal>,
        /// Why the factors that are not linear have distinct roots.
        pub separable: Independence,
        /// One for each block of a factor with several, cut to the second size.
        pub chains: Cycles,
        /// The images of `start` are independent modulo this.
        pub modulus: u32,
        pub start: Matrix,
    }
}

arrays! {
    /// One class, with the invariant factors of its block.
    struct Diagonal {
        indices: Vec<usize>,
        factors: Vec<Factor>,
        cycles: Cycles,
    }
}

fn multiplicities<'a>(
    factors: impl IntoIterator<Item = &'a Factor>,
) -> BTreeMap<&'a Element, u128> {
    let mut totals = BTreeMap::new();
    for Factor { poly, blocks } in factors {
        *totals.entry(poly).or_default() += blocks.iter().copied().map(u128::from).sum::<u128>();
    }
    totals
}

pub type BlocksWitness = Either<JordanWitness, Triangular>;

/// Demands that A is square and has just these Jordan blocks.
pub fn check_blocks(ring: &Ring, a: &Matrix, factors: &[Factor], witness: &BlocksWitness) -> Check {
    a.check_square(ring)?;
    for Factor { blocks, .. } in factors {
        require(
            blocks.last() >= Some(&1) && blocks.is_sorted_by(|a, b| a >= b),
            "J3: block sizes are missing, zero or out of order",
        )?;
    }
    match witness {
        Old(witness) => {
            let polys = mapped(factors, |factor| &factor.poly);
            square_free(ring, polys, &witness.separable)?;
            check_cycles(ring, a, &invariant_factors(ring, factors), &witness.cycles)
        }
        New(witness) => check_triangular(ring, a, factors, witness),
    }
}

fn check_triangular(ring: &Ring, a: &Matrix, factors: &[Factor], witness: &Triangular) -> Check {
    format_2()?;
    suits(*ring == Rationals)?;
    let totals = multiplicities(factors);
    require(
        totals.len() == factors.len()
            && totals == multiplicities(witness.classes.iter().flat_map(|class| &class.factors)),
        "U13: a factor is repeated, or the classes give it another multiplicity",
    )?;
    // The product of a thousand linear factors would be far longer than they are.
    let (linear, others): (Vec<_>, Vec<_>) = totals.into_keys().partition(|q| q.degree() == 1);
    square_free(ring, others.clone(), &witness.separable)?;
    for q in linear {
        ring.monic(q)?;
        let root = ring.negate(q.coefficient(0));
        for other in &others {
            require(
                !ring.value_at(other, &root).is_zero(),
                "U14: the root of a linear factor is a root of another",
            )?;
        }
    }
    let classes = mapped(&witness.classes, |class| &class.indices[..]);
    for (block, class) in diagonal_blocks(a, &classes)?.iter().zip(&witness.classes) {
        check_cycles(
            ring,
            block,
            &invariant_factors(ring, &class.factors),
            &class.cycles,
        )?;
    }

    // All blocks but the largest are at least as large as claimed.
    let mut orders = vec![];
    let mut degree = 0;
    for Factor { poly, blocks } in factors {
        if let Some(second) = blocks.get(1) {
            let sizes = blocks.iter().map(|size| *size.min(second));
            orders.extend(sizes.map(|size| ring.polynomials().power(poly, size)));
        }
        // The multiplicities add up to the size of A, so nothing overflows.
        degree += poly.degree() * blocks[0] as usize;
    }
    check_orbits(ring, a, &orders, &witness.chains)?;
    if factors.iter().all(|factor| factor.blocks[0] == 1) {
        return Ok(());
    }

    // So are the largest, as the minimal polynomial has at least this degree.
    let modulus = witness.modulus;
    let residues = &Residues(Element::integer(modulus));
    let independence = Independence::Modulo { modulus, i: 0 };
    let mut span = Span::new(residues, a.columns, &independence)?;
    let scaled = a.scaled(ring, &common_denominator(a.values()));
    let mut vector = witness.start.clone();
    vector.check_shape(residues, 1, a.columns)?;
    for &i in &classes.concat()[..degree] {
        span.insert(vector.rows[0].clone())?;
        // Any shift would do. This one keeps the vectors of a triangular A triangular.
        let shift = Matrix::new(1, [row_from(0, [residues.negate(scaled.entry(i, i))])]);
        vector = Matrix::dot(residues, &[(&vector, &scaled), (&shift, &vector)]);
    }
    Ok(())
}
