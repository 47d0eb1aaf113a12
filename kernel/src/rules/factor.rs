//! Factorisation and irreducibility (SPEC section F).

use super::{
    Check, Either, Element, Independence, Integers, New, ONE, Old, Proof, Rationals, Residues,
    Ring, Statement, ZERO, common_denominator,
    coprime::{Powers, check_product, square_free},
    format_2, independent, is_artinian, mapped, paired, require, residue, row_from, suits,
};
use num_bigint::BigUint;

arrays! {
    /// The monic irreducible factors of a polynomial modulo a prime.
    struct LocalFactors {
        prime: u32,
        factors: Vec<Element>,
    }

    struct Factorisation {
        powers: Powers,
        /// For each base, the proof that it is irreducible, if there is one.
        irreducible: Vec<Option<Either<Reductions, Trace>>>,
    }
}

maps! {
    /// Shows irreducibility by the traces of y over the factors modulo M.
    pub struct Trace {
        pub prime: u32,
        /// M is the prime to this power.
        pub exponent: u64,
        pub lifts: Vec<Element>,
        /// Each root's absolute value is below 2 to this power.
        pub radius_bits: u64,
        pub y: Element,
    }
}

pub type Reductions = Vec<LocalFactors>;
pub type FactorProof = Proof<Element, Factorisation, Independence>;

/// Berlekamp's test of a monic g over GF(p): it is square-free, and only
/// constants are fixed by the p-th power.
fn irreducible_modulo(field: &Ring, p: u32, g: &Element) -> Check {
    let witness = Independence::Modulo { modulus: p, i: 0 };
    square_free(field, vec![g], &witness)?;
    let quotient = field.modulo(g);
    let frobenius = quotient.power(&Element::variable(), p.into());
    let mut power = ONE;
    let rows = (1..g.degree()).map(|k| {
        power = quotient.multiply(&power, &frobenius);
        let moved = quotient.subtract(&power, &Element::monomial(&ONE, k));
        row_from(0, moved.coefficients().to_vec())
    });
    independent(field, g.degree(), rows, &witness)
}

/// Demands that these are the irreducible factors of the monic q modulo a prime.
fn check_local_factors(ring: &Ring, q: &Element, local: &LocalFactors) -> Check {
    let p = local.prime;
    require(
        p >= 2 && (2..=p.isqrt()).all(|d| !p.is_multiple_of(d)),
        "F3: a modulus is not prime",
    )?;
    let field = Residues(Element::integer(p));
    suits(*ring == Rationals || *ring == field)?;
    for g in &local.factors {
        irreducible_modulo(&field, p, g)?;
    }
    let reduce = |c| residue(c, p.into(), 0).map(Element::integer);
    let reduced: Option<_> = q.coefficients().iter().map(reduce).collect();
    let product = field.polynomials().product(&local.factors);
    require(
        reduced.map(Element::polynomial) == Some(product),
        "F4: the factors modulo a prime have another product",
    )
}

/// Demands that no proper factor of the monic q has a degree that all the
/// reductions allow.
fn irreducible(ring: &Ring, q: &Element, reductions: &Reductions) -> Check {
    // Bit k is set while a factor of degree k is possible.
    let mut possible = (BigUint::ONE << (q.degree() + 1)) - 1u8;
    for local in reductions {
        check_local_factors(ring, q, local)?;
        let mut sums = BigUint::ONE;
        for g in &local.factors {
            sums |= &sums << g.degree();
        }
        possible &= sums;
    }
    require(
        possible.count_ones() == 2,
        "F5: the degrees leave room for a proper factor",
    )
}

/// Demands that the trace of y over no proper part of the lifts is as small as
/// its trace over a factor of the monic q would be.
fn check_trace(ring: &Ring, q: &Element, trace: &Trace) -> Check {
    format_2()?;
    suits(*ring == Rationals)?;
    Integers.polynomials().element(&trace.y)?;
    let prime = trace.prime;
    let modulus = Integers.power(&Element::integer(prime), trace.exponent);
    let residues = Residues(modulus.clone());
    residues.check()?;

    let scale = common_denominator(q.coefficients());
    // Both are over Z, and the values of y at the roots are algebraic integers.
    let f = ring.polynomials().multiply(q, &scale);
    let y = ring
        .polynomials()
        .multiply(&trace.y, &ring.power(&scale, trace.y.degree() as u64));
    let radius = Integers.power(&Element::integer(2), trace.radius_bits);
    let majorant = |polynomial: &Element, factor: usize| {
        let size = |c: &Element| Element::integer(c.numerator().magnitude() * factor);
        Integers.horner(mapped(polynomial.coefficients(), size).iter(), &radius)
    };
    // Integers compare by value.
    require(
        majorant(&f, 1) < majorant(&Element::monomial(&scale, q.degree()), 2),
        "F6: the radius does not bound the roots",
    )?;

    let least = majorant(&y, 2 * q.degree());
    let mut room = Integers.add(&modulus, &majorant(&y, q.degree()));
    let mut product = scale;
    let mut factors = vec![];
    for lift in &trace.lifts {
        residues.monic(lift)?;
        let factor = Residues(Element::integer(prime))
            .polynomials()
            .multiply(lift, &ONE);
        require(!factors.contains(&factor), "F7: a local factor is repeated")?;
        factors.push(factor);
        product = residues.polynomials().multiply(&product, lift);
        let weighted = residues
            .modulo(lift)
            .multiply(&y, &residues.derivative(lift));
        let part = weighted.coefficient(lift.degree() - 1);
        room = Integers.subtract(&room, part);
        require(
            least < *part && room >= ZERO,
            "F8: the traces leave room for a proper factor",
        )?;
    }
    require(
        residues.polynomials().subtract(&product, &f).is_zero(),
        "F9: the lifts have another product",
    )?;
    check_local_factors(ring, q, &LocalFactors { prime, factors })
}

pub fn factor(ring: &Ring, proof: &FactorProof) -> Statement {
    let f = &proof.problem;
    let powers = &proof.answer.powers;
    suits(is_artinian(ring))?;
    check_product(ring, f, powers, &proof.witness)?;
    let mut statement = format!(
        "{}\nis {}",
        ring.print_polynomial(f),
        ring.print(f.leading())
    );
    for ((q, multiplicity), evidence) in paired(powers, &proof.answer.irreducible)? {
        let mut kind = "irreducible";
        match evidence {
            Some(Old(reductions)) => irreducible(ring, q, reductions)?,
            Some(New(trace)) => check_trace(ring, q, trace)?,
            None => kind = "square-free, not proved irreducible",
        }
        statement += &format!(
            "\n  times ({})^{multiplicity}, whose base is {kind}",
            ring.print_polynomial(q)
        );
    }
    if powers.len() > 1 {
        statement += ",\nand the bases are coprime";
    }
    Ok(statement + "." + ring.field_caveat())
}
