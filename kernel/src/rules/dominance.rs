//! The roots of largest modulus among some polynomials (SPEC section G).

use super::{
    BTreeSet, Chain, Check, Circle, Divisors, Either, Element, New, ONE, Old, Rationals, Ring,
    circle_counts, discs::Discs, format_2, less, paired, present, require,
};

maps! {
    /// k^degree · ρ^k, where ρ equals both bounds or else lower < ρ ≤ upper.
    pub struct Rate {
        pub degree: u64,
        pub lower: Element,
        pub upper: Element,
    }
}

arrays! {
    /// The witnesses for one polynomial.
    struct Circles {
        lower: Circle,
        /// Read only if the polynomial has a root outside the lower circle.
        upper: Circle,
    }

    /// A polynomial that vanishes at the products of two leading roots.
    struct Tie {
        poly: Element,
        chain: Divisors,
    }

    #[derive(Default)]
    struct Dominance {
        circles: Vec<Either<Circles, Discs>>,
        tie: Option<Tie>,
    }
}

/// Demands that the bounds, which are rational, place ρ against 1.
pub fn check_bounds(Rate { lower, upper, .. }: &Rate) -> Check {
    require(
        !less(lower, &ONE) || less(upper, &ONE),
        "G4: the bounds do not place the radius against 1",
    )
}

/// Demands that ρ is the largest modulus of a root of these square-free
/// polynomials, and that the rate's degree is the largest number that comes
/// with a polynomial that attains it. No rate means that every root is 0.
pub fn check_dominance(
    factors: &[(&Element, u64)],
    rate: &Option<Rate>,
    witness: &Dominance,
) -> Check {
    let Some(rate) = rate else {
        let x = Element::variable();
        return require(factors.iter().all(|(q, _)| **q == x), "G1: a root is not 0");
    };
    let Rate { lower, upper, .. } = rate;
    Rationals.element(upper)?;
    let mut leading = vec![];
    let mut degrees = BTreeSet::new();
    for (&(q, degree), circles) in paired(factors, &witness.circles)? {
        let [_, on, outside] = match circles {
            Old(chains) => circle_counts(q, lower, &chains.lower),
            New(discs) => {
                format_2()?;
                discs.check(q)?;
                discs.counts(lower)
            }
        }?;
        if outside > 0 {
            let [_, _, beyond] = match circles {
                Old(chains) => circle_counts(q, upper, &chains.upper),
                New(discs) => discs.counts(upper),
            }?;
            require(beyond == 0, "G2: a root lies beyond the upper bound")?;
        }
        if outside > 0 || (on > 0 && lower == upper) {
            leading.push(q);
            degrees.insert(degree);
        }
    }
    require(
        degrees.last() == Some(&rate.degree),
        "G3: the leading roots are missing or give another degree",
    )?;
    check_bounds(rate)?;
    if lower == upper || degrees.len() == 1 {
        return Ok(());
    }

    let tie = present(
        witness.tie.as_ref(),
        "G5: leading roots of unequal degree are not shown to tie",
    )?;
    Rationals.monic(&tie.poly)?;
    let [low, high] = [lower, upper].map(|radius| Rationals.power(radius, 2));
    require(
        Chain::of_roots(&tie.poly, &tie.chain)?.roots_between(&low, &high) == 1,
        "G6: the tie is not at a single root",
    )?;
    let xy = Element::monomial(&Element::variable(), 1);
    for q in leading {
        let two_roots = Rationals.modulo(q).modulo(q);
        let value = two_roots.value_at(&tie.poly, &xy);
        require(value.is_zero(), "G7: the tie misses a product of two roots")?;
    }
    Ok(())
}

/// The rate in brackets, to follow Θ or O, and what is known of ρ.
pub fn show_rate(ring: &Ring, rate: &Rate) -> String {
    let factor = match rate.degree {
        0 => String::new(),
        1 => "§k·".into(),
        degree => format!("§k^{degree}·"),
    };
    let lower = ring.print(&rate.lower);
    let upper = ring.print(&rate.upper);
    if rate.lower == rate.upper {
        return format!("({factor}ρ^§k) with ρ = {upper}");
    }
    format!("({factor}ρ^§k) with {lower} < ρ ≤ {upper}")
}
