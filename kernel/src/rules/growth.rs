//! The dominant roots, and the growth of a matrix's powers (SPEC section G).

use super::*;

/// The witness of a count of roots against a circle.
pub type Circle = (Divisors, Divisors);

/// k^degree · ρ^k, where ρ equals both bounds or else lower < ρ ≤ upper.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Rate {
    pub degree: u64,
    pub lower: Element,
    pub upper: Element,
}

/// For each polynomial, the witnesses at the lower radius and, if it has a root beyond that, at the upper. For a tie,
/// also a polynomial that vanishes at the products of the leading roots, with its chain.
pub type Dominance = (Vec<(Circle, Circle)>, Option<(Element, Divisors)>);

/// Demands that ρ is the largest modulus of a root of these square-free polynomials, and that `degree` is the largest
/// number that comes with a polynomial that attains it. No rate means that every root is 0.
pub(super) fn check_dominance(factors: &[(&Element, u64)], rate: &Option<Rate>, (circles, tie): &Dominance) -> Check {
    let Some(Rate { degree, lower, upper }) = rate else {
        return require(factors.iter().all(|(q, _)| **q == Element::monomial(&ONE, 1)), "G1", "a root is not 0");
    };
    Ring::Rationals.element(upper)?;
    let mut leading = Vec::new();
    for ((q, degree), (inner, outer)) in paired(factors, circles)? {
        let [_, on, outside] = circle_counts(q, lower, inner)?;
        require(outside == 0 || circle_counts(q, upper, outer)?[2] == 0, "G2", "a root lies beyond the upper bound")?;
        if outside > 0 || (on > 0 && lower == upper) {
            leading.push((*q, *degree));
        }
    }
    let largest = leading.iter().map(|(_, degree)| degree).max();
    require(largest == Some(degree), "G3", "the leading roots are missing or give another degree")?;
    require(!less(lower, &ONE) || less(upper, &ONE), "G4", "the bounds do not place the radius against 1")?;
    if lower == upper || leading.iter().all(|(_, other)| other == degree) {
        return Ok(());
    }
    let (tie, divisors) = present(tie.as_ref(), "G5", "leading roots of unequal degree are not shown to tie")?;
    Ring::Rationals.monic(tie)?;
    let [low, high] = [lower, upper].map(|radius| Ring::Rationals.power(radius, 2));
    require(Chain::of_roots(tie, divisors)?.roots_between(&low, &high) == 1, "G6", "the tie is not at a single root")?;
    // The value of the tie's polynomial at x·y, modulo q(x) and q(y).
    let xy = Element::monomial(&Element::monomial(&ONE, 1), 1);
    leading.iter().try_for_each(|(q, _)| {
        let value = Ring::Rationals.modulo(q).modulo(q).horner(tie.coefficients().iter(), &xy);
        require(value.is_zero(), "G7", "the tie misses a product of two roots")
    })
}

pub(super) fn show_rate(show: Printer, Rate { degree, lower, upper }: &Rate) -> String {
    let relation = if lower == upper { "ρ =".into() } else { format!("{} < ρ ≤", show.element(lower)) };
    format!("(k^{degree}·ρ^k) with {relation} {}", show.element(upper))
}

pub type GrowthWitness = (Vec<Factor>, JordanWitness, Dominance);

/// One claim holds the growth of any number of matrices.
pub type GrowthProof = Proof<Vec<Matrix>, Vec<Option<Rate>>, Vec<GrowthWitness>>;

pub(super) fn growth(ring: &Ring, show: Printer, proof: &GrowthProof) -> Check<String> {
    suits(*ring == Ring::Rationals)?;
    let mut statements = Vec::new();
    for (a, rate, (factors, jordan, dominance)) in tripled(&proof.problem, &proof.answer, &proof.witness)? {
        check_blocks(ring, a, factors, jordan)?;
        check_dominance(&Vec::from_iter(factors.iter().map(|f| (&f.poly, f.blocks[0] - 1))), rate, dominance)?;
        let growth = rate.as_ref().map_or("0 for large k".into(), |rate| format!("Θ{}", show_rate(show, rate)));
        statements.push(format!("A = {}\nhas ‖A^k‖ = {growth}.", show.matrix(a)));
    }
    Ok(statements.join("\n"))
}
