//! The largest modulus among the roots of several polynomials, enclosed by short fractions, with its witness.

use crate::progress;
use std::collections::BTreeMap;

use lincert_kernel::element::{Element, ONE};
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::Either;
use lincert_kernel::rules::discs;
use lincert_kernel::rules::dominance::Dominance;
use lincert_kernel::rules::dominance::Rate;
use lincert_kernel::rules::dominance::{self, Circles};
use lincert_kernel::sturm::Circle;
use lincert_kernel::sturm::Divisors;
use num_bigint::BigInt;
use num_traits::Signed;
use rayon::prelude::*;

use super::discs::is_palindrome;
use super::products::root_products;
use super::{Chain, CircleCount, Discs, Obstacles, Ratio, Roots, short_bounds, suit_discs, width_for};
use crate::allowance::afford;
use crate::arith::convert::{monic_poly, primitive_poly};
use crate::arith::poly::IntPoly;
use crate::error::{Error, Result};
use crate::limits::MAX_TIE_DEGREE;

/// Moduli that agree to this many bits more than their coefficients have are first suspected of being equal.
const TIE_BITS: u64 = 150;

/// An irreducible polynomial other than x, with bounds on the largest modulus of its roots.
struct Contender {
    poly: IntPoly,
    degree: u64,
    /// `None` if the modulus is rational, and so both bounds.
    roots: Option<Roots>,
    low: Ratio,
    high: Ratio,
}

impl Contender {
    fn new(poly: IntPoly, degree: u64) -> Result<Self> {
        if poly.degree() > 1 {
            // Some hundred long products and quotients go into the bounds.
            let task = format!("bounding the roots of a polynomial with coefficients of {} bits", poly.bits());
            afford(task, 1000.0 * (poly.bits() as f64 / 64.0).powi(2))?;
        }
        let exact = rational_modulus(&poly)?;
        let roots = exact.is_none().then(|| Roots::new(&poly));
        let bound = exact.unwrap_or(Ratio::from(&ONE));
        Ok(Self { poly, degree, roots, low: bound.clone(), high: bound })
    }

    fn refine(&mut self, bits: u64) {
        if let Some(root) = self.roots.as_mut().and_then(|roots| roots.largest(bits + 4)) {
            let modulus = Ratio::dyadic(root.modulus(), root.scale);
            (self.low, self.high) = (modulus.nudged(-1, bits), modulus.nudged(1, bits));
        }
    }
}

/// An irreducible polynomial with a root of rational modulus r has r²/α as a root beside each α. So r is the largest
/// modulus only if it is the only one, and then the constant term gives it.
fn rational_modulus(poly: &IntPoly) -> Result<Option<Ratio>> {
    let (degree, monic) = (poly.degree(), monic_poly(poly));
    let root =
        |value: &BigInt| Some(value.abs().nth_root(degree as u32)).filter(|r| r.pow(degree as u32) == value.abs());
    let constant = monic.coefficient(0);
    let (Some(top), Some(bottom)) = (root(constant.parts().0), root(constant.parts().1)) else { return Ok(None) };
    let radius = Ratio(top, bottom);
    if degree == 1 {
        return Ok(Some(radius));
    }
    if !is_palindrome(&poly.with_roots_scaled(&radius.1, &radius.0)) {
        return Ok(None);
    }
    Ok((CircleCount::new(&monic, &radius.to_element())?.outside == 0).then_some(radius))
}

/// The rate of these monic irreducible polynomials, each with the power of k that it brings, and its witness. Unless the
/// radius is rational, its bounds agree to `digits` significant digits.
pub(crate) fn dominance(factors: &[(&Element, u64)], digits: u32) -> Result<(Option<Rate>, Dominance)> {
    let nonzero = factors.iter().filter(|(poly, _)| !poly.coefficient(0).is_zero());
    let contender = |(poly, degree): &(&Element, u64)| Contender::new(primitive_poly(poly), *degree);
    let mut search =
        Search { contenders: nonzero.map(contender).collect::<Result<_>>()?, beaten: Vec::new(), tie: None };
    let Some((rate, tie)) = search.run(digits)? else { return Ok((None, Dominance::default())) };
    let mut known = BTreeMap::from_iter(
        search
            .contenders
            .into_iter()
            .chain(search.beaten)
            .filter_map(|c| Some((c.poly.coefficients().to_vec(), c.roots?))),
    );
    let with_roots = |&(poly, _): &(_, u64)| (poly, known.remove(primitive_poly(poly).coefficients()));
    let polys = Vec::from_iter(factors.iter().map(with_roots));
    let circles = polys.into_par_iter().map(|(poly, roots)| circles(poly, roots, &rate)).collect::<Result<_>>()?;
    Ok((Some(rate), Dominance { circles, tie: tie.map(|(poly, chain)| dominance::Tie { poly, chain }) }))
}

/// The witness for one polynomial, whose roots may have been approximated already.
fn circles(poly: &Element, roots: Option<Roots>, rate: &Rate) -> Result<Either<Circles, discs::Discs>> {
    let (integral, circles) = (primitive_poly(poly), [&rate.lower, &rate.upper]);
    if suit_discs(&integral, &circles) {
        let mut roots = roots.unwrap_or_else(|| Roots::new(&integral));
        let discs = Discs::new(&integral, &mut roots, &Obstacles { circles: &circles, real_points: None })?;
        return Ok(Either::New(discs.into_witness()));
    }
    let inner = CircleCount::new(poly, &rate.lower)?;
    let outer = (inner.outside > 0).then(|| CircleCount::new(poly, &rate.upper)).transpose()?;
    let unread = Circle { main: Vec::new(), axis: Vec::new() };
    Ok(Either::Old(Circles { lower: inner.witness, upper: outer.map_or(unread, |outer| outer.witness) }))
}

type Tie = Option<(Element, Divisors)>;

struct Search {
    contenders: Vec<Contender>,
    beaten: Vec<Contender>,
    /// The polynomial that vanishes at the products of the contenders' roots, and its chain.
    tie: Option<(Element, Chain)>,
}

impl Search {
    fn run(&mut self, digits: u32) -> Result<Option<(Rate, Tie)>> {
        // The bounds lie within a factor 1 ± 2^(−width) of the radius.
        let mut width = width_for(digits);
        let mut bits = width + 8;
        while let Some(degree) = self.eliminate(bits) {
            progress::poll();
            if self.contenders.iter().all(|contender| contender.roots.is_none()) {
                let radius = self.contenders[0].low.to_element();
                return Ok(Some((Rate { degree, lower: radius.clone(), upper: radius }, None)));
            }
            if let Some(rate) = self.enclosure(degree, digits, width) {
                if self.contenders.iter().all(|contender| contender.degree == degree) {
                    return Ok(Some((rate, None)));
                }
                if self.contenders.iter().all(|contender| bits > TIE_BITS + 2 * contender.poly.bits()) {
                    if let Some(tie) = self.prove_tie(&rate)? {
                        return Ok(Some((rate, Some(tie))));
                    }
                    width *= 2;
                }
            }
            bits *= 2;
        }
        Ok(None)
    }

    /// Drops those that are smaller at this precision, and gives the largest degree among the rest.
    fn eliminate(&mut self, bits: u64) -> Option<u64> {
        self.contenders.par_iter_mut().for_each(|contender| contender.refine(bits));
        let floor = self.contenders.iter().map(|contender| &contender.low).max()?.clone();
        let count = self.beaten.len();
        self.beaten.extend(self.contenders.extract_if(.., |contender| contender.high < floor));
        if self.beaten.len() > count {
            self.tie = None;
        }
        self.contenders.iter().map(|contender| contender.degree).max()
    }

    /// Bounds that hold every contender, if the precision suffices. A beaten one may slip in if its degree is the same.
    fn enclosure(&self, degree: u64, digits: u32, width: u64) -> Option<Rate> {
        if self.contenders.iter().any(|contender| contender.roots.is_none()) {
            return None;
        }
        let low = self.contenders.iter().map(|contender| &contender.low).min()?;
        let high = self.contenders.iter().map(|contender| &contender.high).max()?;
        let is_tie = self.contenders.iter().any(|contender| contender.degree != degree);
        let rivals = self.beaten.iter().filter(|other| is_tie || other.degree != degree).map(|other| &other.high);
        let (lower, upper) = short_bounds(low, high, rivals.max().cloned(), digits, width)?;
        Some(Rate { degree, lower, upper })
    }

    fn prove_tie(&mut self, rate: &Rate) -> Result<Tie> {
        let (poly, chain) = match self.tie.take() {
            Some(known) => known,
            None => tie_polynomial(&self.contenders)?,
        };
        let [low, high] = [&rate.lower, &rate.upper].map(|radius| Ring::Rationals.power(radius, 2));
        if chain.roots_between(&low, &high) == 1 {
            return Ok(Some((poly, chain.divisors)));
        }
        self.tie = Some((poly, chain));
        Ok(None)
    }
}

fn tie_polynomial(contenders: &[Contender]) -> Result<(Element, Chain)> {
    let mut multiple = IntPoly::one();
    for Contender { poly, .. } in contenders {
        if poly.degree() > MAX_TIE_DEGREE {
            let limit = format!("factors whose largest roots tie in modulus have degree at most {MAX_TIE_DEGREE}");
            return Err(Error::limit(limit));
        }
        multiple = &multiple * &multiple.gcd_with_cofactors(&root_products(poly)).2;
    }
    let poly = monic_poly(&multiple);
    let chain = Chain::of_roots(&poly)?;
    Ok((poly, chain))
}
