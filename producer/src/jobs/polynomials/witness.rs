//! Factors, partial fractions and counts of roots.

use crate::algorithms::factor::{Evidence, irreducibility_evidence};
use crate::algorithms::field;
use crate::algorithms::partial_fractions::expand;
use crate::algorithms::roots::{Chain, CircleCount, Discs, Obstacles, Roots, suit_discs};
use crate::allowance::afford;
use crate::arith::convert::primitive_poly;
use crate::arith::integer::factorise;
use crate::arith::poly::{IntPoly, RatPoly, RationalPolys};
use crate::arith::ring::fraction;
use crate::doc::Spell;
use crate::error::{Error, Result};
use crate::jobs::shared::independence::square_free;
use crate::limits::{MAX_FACTOR_DEGREE, MAX_IRREDUCIBILITY_DEGREE};
use lincert_kernel::element::Element;
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::coprime::Powers;
use lincert_kernel::rules::factor::Factorisation;
use lincert_kernel::rules::factor::{LocalFactors, Reductions, Trace};
use lincert_kernel::rules::roots::Region;
use lincert_kernel::rules::roots::RootsWitness;
use lincert_kernel::rules::{Claim, Either, Proof};
use lincert_kernel::rules::{
    fractions::{Part, PartialFractions},
    roots::{Chains, RootCounts},
};
use lincert_kernel::span::Independence;
use rayon::prelude::*;

/// The monic irreducible factors of a polynomial over a field.
fn irreducible_factors(field: &Ring, poly: &Element) -> Result<Powers> {
    if poly.is_zero() {
        return Err(Error::input("the polynomial is zero, and so has every factor and every root"));
    }
    if poly.degree() > MAX_FACTOR_DEGREE {
        return Err(Error::limit(format!("a polynomial to factor has degree at most {MAX_FACTOR_DEGREE}")));
    }
    field::demand_field(field, "a factorisation")?;
    field::factor(field, poly)
}

fn distinct_roots(field: &Ring, powers: &Powers) -> Result<Independence> {
    square_free(field, powers.iter().map(|(base, _)| base))
}

pub(crate) fn factor(field: &Ring, poly: Element) -> Result<Claim> {
    let powers = irreducible_factors(field, &poly)?;
    let proofs = powers.par_iter().map(|(factor, _)| irreducibility(field, factor)).collect();
    let witness = distinct_roots(field, &powers)?;
    Ok(Claim::Factor(Box::new(Proof { problem: poly, answer: Factorisation { powers, irreducible: proofs }, witness })))
}

/// The proof that a factor is irreducible, where the kernel's rules reach.
fn irreducibility(field: &Ring, factor: &Element) -> Option<Either<Reductions, Trace>> {
    let elements = |polys: Vec<IntPoly>| polys.into_iter().map(|g| RatPoly::from(g).to_element()).collect();
    Some(match field {
        _ if factor.degree() == 1 => Either::Old(Vec::new()),
        Ring::Residues(prime) => {
            let prime =
                u32::try_from(prime.numerator()).ok().filter(|_| factor.degree() <= MAX_IRREDUCIBILITY_DEGREE)?;
            Either::Old(vec![LocalFactors { prime, factors: vec![factor.clone()] }])
        }
        Ring::Rationals => match irreducibility_evidence(&primitive_poly(factor))? {
            Evidence::Degrees(evidence) => {
                let evidence = evidence.into_iter();
                Either::Old(
                    evidence
                        .map(|local| LocalFactors { prime: local.prime, factors: elements(local.factors) })
                        .collect(),
                )
            }
            Evidence::Trace(trace) => Either::New(Trace {
                prime: trace.prime,
                exponent: trace.exponent.into(),
                lifts: elements(trace.lifts),
                radius_bits: trace.radius_bits,
                y: RatPoly::from(trace.y).to_element(),
            }),
        },
        _ => return None,
    })
}

/// `ring` is Z or the polynomials over a field, and the denominator is not zero.
pub(crate) fn apart(ring: &Ring, problem: [Element; 2]) -> Result<Claim> {
    let [top, bottom] = &problem;
    let answer = match ring {
        Ring::Integers => {
            // A factor that cancels need not be found.
            let reduced = fraction(top.parts().0.clone(), bottom.parts().0.clone());
            let (top, bottom) = reduced.parts();
            let primes = factorise(bottom)?;
            let terms: usize = primes.iter().map(|(_, power)| power).sum();
            // Each term takes some dozens of passes over the denominator's words, most of them in the kernel.
            afford(format!("a sum of up to {terms} partial fractions"), terms as f64 * bottom.bits() as f64)?;
            let primes = primes.into_iter().map(|(prime, power)| (Element::Integer(prime), power as u64));
            expand(ring, &[top, bottom].map(|part| Element::Integer(part.clone())), &primes.collect::<Vec<_>>())
        }
        Ring::Polynomials(field, _) if **field == Ring::Rationals => {
            expand(&RationalPolys, &problem, &irreducible_factors(field, bottom)?)
        }
        Ring::Polynomials(field, _) => expand(ring, &problem, &irreducible_factors(field, bottom)?),
        _ => None,
    };
    let unsuited = || Error::input(format!("there are no partial fractions in {}; Z or Q[x] would work", ring.name()));
    let answer = answer.ok_or_else(unsuited)?;
    let witness = ring.base().map(|field| square_free(field, answer.1.iter().map(|(base, _)| base))).transpose()?;
    let (whole, parts) = answer;
    let parts = parts.into_iter().map(|(base, numerators)| Part { base, numerators }).collect();
    let answer = PartialFractions { whole, parts };
    Ok(Claim::Apart(Box::new(Proof { problem, answer, witness })))
}

/// The polynomial is over Q, the radius is positive and the interval's ends are in order.
pub(crate) fn roots(region: Region) -> Result<Claim> {
    // Chains of irreducible factors are much shorter than one of their product.
    let powers = irreducible_factors(&Ring::Rationals, &region.poly)?;
    let count = |(factor, multiplicity): &(Element, u64)| {
        let (integral, circles) = (primitive_poly(factor), &[&region.radius]);
        if suit_discs(&integral, circles) {
            let real_points = Some(region.between.as_ref().map_or(&[][..], |ends| ends));
            let discs = Discs::new(&integral, &mut Roots::new(&integral), &Obstacles { circles, real_points })?;
            let (real, outside) = (discs.real(region.between.as_ref()), discs.outside(&region.radius));
            let [inside, outside] = [integral.degree() - outside, outside].map(|n| n as i64 * *multiplicity as i64);
            return Ok(([real as i64, inside, 0, outside], Either::New(discs.into_witness())));
        }
        let (chain, circle) = rayon::join(|| Chain::of_roots(factor), || CircleCount::new(factor, &region.radius));
        let (chain, circle) = (chain?, circle?);
        let real = match &region.between {
            Some([low, high]) => chain.roots_between(low, high) + i64::from(chain.starts_with_root(low)),
            None => chain.index(),
        };
        let [inside, on, outside] = [circle.inside, circle.on, circle.outside].map(|n| n * *multiplicity as i64);
        Ok(([real, inside, on, outside], Either::Old(Chains { real: chain.divisors, circle: circle.witness })))
    };
    let (counts, chains): (Vec<[i64; 4]>, Vec<_>) = powers.par_iter().map(count).collect::<Result<_>>()?;
    let [real, inside, on, outside] = std::array::from_fn(|kind| counts.iter().map(|count| count[kind]).sum());
    let answer = RootCounts { real, inside, on, outside };
    let distinct = distinct_roots(&Ring::Rationals, &powers)?;
    Ok(Claim::Roots(Box::new(Proof {
        problem: region,
        answer,
        witness: RootsWitness { powers, separable: distinct, chains },
    })))
}
