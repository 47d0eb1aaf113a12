//! Counts of a polynomial's roots (SPEC section G).

use super::{
    Chain, Check, Circle, Divisors, Either, Element, Independence, New, Old, Proof, Rationals,
    Ring, Statement, ZERO, circle_counts,
    coprime::{Powers, check_product},
    discs::{Disc, Discs},
    format_2, gather, less, paired, require, suits,
};

maps! {
    pub struct Region {
        pub poly: Element,
        pub radius: Element,
        /// A closed interval; without it, the real line.
        pub between: Option<[Element; 2]>,
    }
}

arrays! {
    #[derive(Default)]
    struct RootCounts {
        /// Distinct roots in the interval.
        real: i64,
        /// Complex roots against the circle, with multiplicity.
        inside: i64,
        on: i64,
        outside: i64,
    }

    /// The witnesses for one square-free factor.
    struct Chains {
        real: Divisors,
        circle: Circle,
    }

    struct RootsWitness {
        /// A square-free factorisation.
        powers: Powers,
        separable: Independence,
        chains: Vec<Either<Chains, Discs>>,
    }
}

pub type RootsProof = Proof<Region, RootCounts, RootsWitness>;

/// The number of real roots of a square-free q in the closed interval.
fn real_roots(q: &Element, between: &Option<[Element; 2]>, witness: &Divisors) -> Check<i64> {
    let chain = Chain::of_roots(q, witness)?;
    let Some([low, high]) = between else {
        return Ok(chain.index());
    };
    let at_low = Rationals.value_at(q, low);
    Ok(chain.roots_between(low, high) + i64::from(at_low.is_zero()))
}

/// The same for checked discs, which must each hold one root and show whether
/// it is real and in the interval.
fn real_discs(witness: &Discs, between: &Option<[Element; 2]>) -> Check<i64> {
    witness.check_apart()?;
    let scaled = |end| Rationals.multiply(end, &witness.scale);
    let ends = gather(between.iter().flatten().map(scaled));
    let mut count = 0;
    for disc @ Disc { centre, .. } in &witness.discs {
        let is_real = centre.degree() == 0;
        require(
            if is_real {
                ends.iter().all(|end| disc.avoids(end, &ZERO))
            } else {
                disc.avoids(centre.coefficient(0), &ZERO)
            },
            "Z4: a disc meets an end of the interval or, off its centre, the real axis",
        )?;
        let is_within = ends.is_empty() || less(&ends[0], centre) && less(centre, &ends[1]);
        count += i64::from(is_real && is_within);
    }
    Ok(count)
}

pub fn roots(ring: &Ring, proof: &RootsProof) -> Statement {
    let Region {
        poly,
        radius,
        between,
    } = &proof.problem;
    let witness = &proof.witness;
    suits(*ring == Rationals)?;
    ring.elements(between.iter().flatten().chain([radius]))?;
    require(
        between.iter().all(|[low, high]| !less(high, low)),
        "G8: the interval's ends are out of order",
    )?;
    check_product(ring, poly, &witness.powers, &witness.separable)?;
    let mut totals = RootCounts::default();
    for ((q, multiplicity), chains) in paired(&witness.powers, &witness.chains)? {
        let (real, counts) = match chains {
            Old(chains) => (
                real_roots(q, between, &chains.real)?,
                circle_counts(q, radius, &chains.circle)?,
            ),
            New(discs) => {
                format_2()?;
                discs.check(q)?;
                (real_discs(discs, between)?, discs.counts(radius)?)
            }
        };
        totals.real += real;
        // By F2 a multiplicity is at most the degree, so the cast loses nothing.
        let [inside, on, outside] = counts.map(|count| count * *multiplicity as i64);
        totals.inside += inside;
        totals.on += on;
        totals.outside += outside;
    }
    require(totals == proof.answer, "G9: the counts of roots are others")?;

    let f = ring.print_polynomial(poly);
    // Without a factor nothing has shown the radius to be positive.
    if witness.powers.is_empty() {
        return Ok(format!("the constant {f}\nhas no roots."));
    }
    let RootCounts {
        real,
        inside,
        on,
        outside,
    } = totals;
    let interval = between
        .as_ref()
        .map_or("R".into(), |ends| ring.print_all(ends));
    let radius = ring.print(radius);
    let counts =
        format!("{inside} inside, {on} on and {outside} outside the circle |z| = {radius}");
    Ok(format!(
        "{f}\nhas {real} distinct roots in {interval} and, with multiplicity, {counts}."
    ))
}
