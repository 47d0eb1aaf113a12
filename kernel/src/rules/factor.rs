//! Coprime polynomials, factorisation and irreducibility (SPEC section F).

use super::*;
use num_bigint::BigUint;

/// Demands that the monic `f` and `g` share no root: the rows of their Sylvester matrix are independent.
pub(super) fn coprime(ring: &Ring, f: &Element, g: &Element, witness: &Independence) -> Check {
    let shifts = [(f, g.degree()), (g, f.degree())].into_iter().flat_map(|(p, count)| (0..count).map(move |k| (p, k)));
    let rows = shifts.map(|(p, k)| row_from(k, p.coefficients().iter().cloned()));
    independent(ring, f.degree() + g.degree(), rows, witness)
}

/// Demands monic polynomials whose product has no repeated root.
pub(super) fn square_free(ring: &Ring, factors: Vec<&Element>, witness: &Independence) -> Check {
    factors.iter().try_for_each(|factor| ring.monic(factor))?;
    let product = ring.polynomials().product(factors.into_iter().map(|factor| (factor, 1)));
    coprime(ring, &product, &ring.derivative(&product), witness)
}

/// Bases and their exponents.
pub type Powers = Vec<(Element, u64)>;

/// Demands that f is its leading coefficient times these powers, whose bases have distinct roots.
pub(super) fn check_product(ring: &Ring, f: &Element, powers: &Powers, witness: &Independence) -> Check {
    ring.polynomials().element(f)?;
    square_free(ring, powers.iter().map(|(base, _)| base).collect(), witness)?;
    require(!f.is_zero() && powers.iter().all(|(_, m)| *m >= 1), "F1", "the polynomial or a multiplicity is zero")?;
    let content = Element::monomial(f.leading(), 0);
    let product = ring.polynomials().product(powers.iter().map(|(base, m)| (base, *m)).chain([(&content, 1)]));
    require(product == *f, "F2", "the factors' product is another polynomial")
}

/// Berlekamp's test of a monic g over GF(p): it is square-free, and only constants are fixed by the p-th power.
fn irreducible_modulo(field: &Ring, p: u32, g: &Element) -> Check {
    let (quotient, witness) = (field.modulo(g), Independence::Modulo { modulus: p, i: 0 });
    square_free(field, vec![g], &witness)?;
    let frobenius = quotient.power(&Element::monomial(&ONE, 1), p.into());
    let powers = std::iter::successors(Some(frobenius.clone()), |power| Some(quotient.multiply(power, &frobenius)));
    let row = |(k, power)| row_from(0, quotient.subtract(&power, &Element::monomial(&ONE, k)).coefficients().to_vec());
    independent(field, g.degree(), (1..g.degree()).zip(powers).map(row), &witness)
}

/// Primes, each with the monic irreducible factors of a polynomial modulo it.
pub type Reductions = Vec<(u32, Vec<Element>)>;

/// Demands that no proper factor of the monic q has a degree that all the reductions allow.
fn irreducible(ring: &Ring, q: &Element, reductions: &Reductions) -> Check {
    // Bit k is set while a factor of degree k is possible.
    let mut possible = (BigUint::ONE << (q.degree() + 1)) - 1u8;
    for (p, factors) in reductions {
        charge(p.isqrt() as usize + q.degree(), 8)?;
        require(*p >= 2 && (2..=p.isqrt()).all(|d| p % d != 0), "F3", "a modulus is not prime")?;
        let field = Ring::Residues(Element::integer(*p));
        suits(*ring == Ring::Rationals || *ring == field)?;
        factors.iter().try_for_each(|g| irreducible_modulo(&field, *p, g))?;
        let residues = q.coefficients().iter().map(|c| residue(c, (*p).into(), 0).map(Element::integer));
        let reduced = residues.collect::<Option<_>>().map(Element::polynomial);
        let product = field.polynomials().product(factors.iter().map(|g| (g, 1)));
        require(reduced == Some(product), "F4", "the factors modulo a prime have another product")?;
        possible &= factors.iter().fold(BigUint::ONE, |sums, g| &sums | &sums << g.degree());
    }
    require(possible.count_ones() == 2, "F5", "the degrees leave room for a proper factor")
}

/// The answer lists the factors with their multiplicities, and for each the proof of its irreducibility, if any.
pub type FactorProof = Proof<Element, (Powers, Vec<Option<Reductions>>), Independence>;

pub(super) fn factor(ring: &Ring, show: Printer, proof: &FactorProof) -> Check<String> {
    let (f, (powers, proofs)) = (&proof.problem, &proof.answer);
    suits(is_artinian(ring))?;
    check_product(ring, f, powers, &proof.witness)?;
    let mut statement = format!("{}\nis {} times, coprime:", show.polynomial(f), show.element(f.leading()));
    for ((q, multiplicity), reductions) in paired(powers, proofs)? {
        let kind = match reductions {
            Some(reductions) => irreducible(ring, q, reductions).and(Ok("irreducible"))?,
            None => "square-free, not proved irreducible",
        };
        statement += &format!("\n  ({})^{multiplicity}, the base {kind}", show.polynomial(q));
    }
    Ok(statement + show.field_caveat())
}
