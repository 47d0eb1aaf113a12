//! What factorisations modulo small primes say about the degrees of factors over Q.

use num_bigint::BigUint;
use num_traits::One;

use super::finite::{Group, group_by_degree, split_groups};
use super::trace::{self, Trace};
use crate::arith::integer::is_prime;
use crate::arith::modular::Field;
use crate::arith::poly::{IntPoly, ModPolys};
use crate::limits::MAX_LOCAL_FACTORS;

/// The search for a proof by degrees ends after this many primes in a row that rule out none: the most for a short
/// polynomial, and the fewest for a long one, for which a prime costs more than a trace.
const EVIDENCE_PATIENCE: std::ops::RangeInclusive<usize> = 6..=40;
/// Between those ends, the patience is this number over the degree.
const EVIDENCE_EFFORT: usize = 1000;
/// The search for a prime gets another round for each this many bits of a coefficient, per degree, up to a most.
const BITS_FOR_A_PRIME: usize = 1000;
const MOST_ROUNDS: usize = 20;

/// The monic irreducible factors of a polynomial modulo a prime that keeps its degree and leaves it square-free.
pub(crate) struct LocalFactors {
    pub(crate) prime: u32,
    pub(crate) factors: Vec<IntPoly>,
}

/// A polynomial made monic modulo a prime that keeps its degree and leaves it square-free.
struct Image {
    prime: u32,
    ring: ModPolys<Field>,
    monic: Vec<u32>,
}

impl Image {
    fn groups(&self, limit: usize) -> Vec<Group<u32>> {
        group_by_degree(&self.ring, &self.monic, limit)
    }

    fn factors(&self, groups: Vec<Group<u32>>) -> LocalFactors {
        let factors = split_groups(&self.ring, groups).iter().map(|factor| self.ring.lift(factor)).collect();
        LocalFactors { prime: self.prime, factors }
    }
}

fn images(square_free: &IntPoly) -> impl Iterator<Item = Image> {
    (2..u32::MAX).filter(|&p| is_prime(&p.into())).filter_map(|prime| {
        let ring = ModPolys(Field::new(prime));
        let monic = ring.monic(&ring.reduce(square_free));
        (monic.len() > square_free.degree() && ring.is_square_free(&monic)).then_some(Image { prime, ring, monic })
    })
}

/// The degrees, up to half the polynomial's, that a factor may still have: one bit each.
#[derive(Clone)]
struct Possible(BigUint);

impl Possible {
    fn all(degree: usize) -> Self {
        Self((BigUint::one() << (degree / 2 + 1)) - 1u8)
    }

    /// 0 means that the polynomial is irreducible.
    fn largest(&self) -> usize {
        self.0.bits() as usize - 1
    }

    /// Keeps the sums of the local factors' degrees, and says whether any degree was ruled out.
    fn restrict(&mut self, groups: &[Group<u32>]) -> bool {
        let degrees = groups.iter().flat_map(|group| std::iter::repeat_n(group.degree, group.count()));
        let kept = degrees.fold(BigUint::one(), |sums, degree| (&sums << degree) | sums) & &self.0;
        std::mem::replace(&mut self.0, kept) != self.0
    }
}

/// The factorisation modulo a prime with few factors, or `None` if the degrees show `square_free` irreducible.
pub(super) fn local_factors_unless_irreducible(square_free: &IntPoly) -> Option<LocalFactors> {
    let degree = square_free.degree();
    let mut possible = Possible::all(degree);
    let mut best: Option<(usize, Image, Vec<Group<u32>>)> = None;
    // Work since the last progress, in degrees searched. Once only low degrees are possible, a prime costs little.
    let mut wasted = 0;
    // Lifting costs more the longer the coefficients are, and a prime does not.
    let patience = degree * (1 + square_free.bits() as usize / (BITS_FOR_A_PRIME * degree)).min(MOST_ROUNDS);
    for image in images(square_free) {
        let limit = possible.largest();
        let groups = image.groups(limit);
        wasted = if possible.restrict(&groups) { 0 } else { wasted + limit.max(degree / 12) };
        if possible.largest() == 0 {
            return None;
        }
        let complete = groups.iter().map(|group| group.degree * group.count()).sum::<usize>() == degree;
        let count = groups.iter().map(Group::count).sum();
        if complete && best.as_ref().is_none_or(|(fewest, ..)| count < *fewest) {
            best = Some((count, image, groups));
        }
        if wasted > patience && best.is_some() {
            break;
        }
    }
    best.map(|(_, image, groups)| image.factors(groups))
}

/// Why a polynomial is irreducible.
pub(crate) enum Evidence {
    /// The degrees of these factorisations leave no room for a proper factor. A linear polynomial needs none.
    Degrees(Vec<LocalFactors>),
    /// For those, such as x⁴ + 1, that degrees cannot prove.
    Trace(Trace),
}

/// `irreducible` is primitive. `None` if a trace is needed and it has too many local factors.
pub(crate) fn irreducibility_evidence(irreducible: &IntPoly) -> Option<Evidence> {
    let degree = irreducible.degree();
    let patience = (EVIDENCE_EFFORT / degree).clamp(*EVIDENCE_PATIENCE.start(), *EVIDENCE_PATIENCE.end());
    let mut possible = Possible::all(degree);
    let (mut useful, mut useless, mut in_vain) = (Vec::new(), Vec::new(), 0);
    let mut images = images(irreducible);
    while possible.largest() > 0 && in_vain < patience {
        let image = images.next()?;
        let groups = image.groups(possible.largest());
        if possible.restrict(&groups) {
            useful.push((image.groups(degree), image));
            in_vain = 0;
        } else {
            useless.push((groups, image));
            in_vain += 1;
        }
    }
    if possible.largest() > 0 {
        // Factors above the degrees that were searched are few.
        let count = |groups: &[Group<u32>]| groups.iter().map(Group::count).sum::<usize>();
        let (_, image) = useful.into_iter().chain(useless).min_by_key(|(groups, _)| count(groups))?;
        let groups = image.groups(degree);
        let local = (count(&groups) <= MAX_LOCAL_FACTORS).then(|| image.factors(groups))?;
        return trace::find(irreducible, &local).map(Evidence::Trace);
    }
    // Later primes often make earlier ones needless, and each costs the checker an elimination.
    for index in (0..useful.len()).rev() {
        let mut without = Possible::all(degree);
        for (_, (groups, _)) in useful.iter().enumerate().filter(|(other, _)| *other != index) {
            without.restrict(groups);
        }
        if without.largest() == 0 {
            useful.remove(index);
        }
    }
    Some(Evidence::Degrees(useful.into_iter().map(|(groups, image)| image.factors(groups)).collect()))
}
