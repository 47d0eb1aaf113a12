//! Counts of a polynomial's roots (SPEC section G).

use super::*;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Region {
    pub poly: Element,
    pub radius: Element,
    /// A closed interval; without it, the real line.
    pub between: Option<[Element; 2]>,
}

/// The answer counts the distinct real roots, then the roots inside, on and outside the circle. The witness is a
/// square-free factorisation and, for each factor, the chains of its real roots and of the circle.
pub type RootsProof = Proof<Region, [i64; 4], (Powers, Independence, Vec<(Divisors, Circle)>)>;

pub(super) fn roots(ring: &Ring, show: Printer, proof: &RootsProof) -> Check<String> {
    let (Region { poly: f, radius, between }, (powers, separable, chains)) = (&proof.problem, &proof.witness);
    suits(*ring == Ring::Rationals)?;
    between.iter().flatten().chain([radius]).try_for_each(|number| ring.element(number))?;
    require(between.iter().all(|[low, high]| !less(high, low)), "G8", "the interval's ends are out of order")?;
    check_product(ring, f, powers, separable)?;
    let mut totals = [0; 4];
    for ((q, multiplicity), (real, circle)) in paired(powers, chains)? {
        let (chain, is_root) = (Chain::of_roots(q, real)?, |at| ring.horner(q.coefficients().iter(), at).is_zero());
        totals[0] += match between {
            Some([low, high]) => chain.roots_between(low, high) + i64::from(is_root(low)),
            None => chain.index(),
        };
        // The product was checked, so a multiplicity is at most the degree and the cast loses nothing.
        let counts = circle_counts(q, radius, circle)?.map(|count| count * *multiplicity as i64);
        totals[1..].iter_mut().zip(counts).for_each(|(total, count)| *total += count);
    }
    require(totals == proof.answer, "G9", "the counts of roots are others")?;
    let ([real, inside, on, outside], interval) = (totals, between.as_ref().map_or("R".into(), |e| show.elements(e)));
    let circle = format!("{inside} inside, {on} on and {outside} outside |z| = {}", show.element(radius));
    Ok(format!("{}\nhas {real} distinct roots in {interval} and, with multiplicity, {circle}.", show.polynomial(f)))
}
