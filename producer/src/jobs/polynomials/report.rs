//! Factors, partial fractions, counts of roots and greatest common divisors.

use crate::arith::convert::common_denominator;
use crate::doc::{Data, Expr, Fence, Picture, Report, counted, data, letter, letters, math, symbol, words};
use crate::error::Result;
use crate::jobs::expect::{Expected, PartName};
use crate::jobs::shared::pictures;
use crate::jobs::{Statement, View};
use crate::value::rings::shown_polynomials;
use lincert_kernel::element::{Element, ONE};
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::factor::{FactorProof, Factorisation};
use lincert_kernel::rules::fractions::{ApartProof, BezoutProof, Part};
use lincert_kernel::rules::roots::{Region, RootCounts, RootsProof};

/// An element of a ring of numbers, or of polynomials in one variable.
fn written(ring: &Ring, element: &Element) -> Expr {
    match ring {
        Ring::Polynomials(base, _) => Expr::descending(base, element, &Expr::variable(ring)),
        _ => Expr::monomial(ring, element, Expr::integer(1)),
    }
}

impl Statement for FactorProof {
    fn answer(&self, ring: &Ring, _: &View) -> Data {
        let factors = self.answer.powers.iter().zip(&self.answer.irreducible).map(|((poly, multiplicity), proof)| {
            data! { "poly": data::poly(ring, poly), "multiplicity": *multiplicity, "irreducible": proof.is_some() }
        });
        data! { "content": data::element(ring, self.problem.leading()), "factors": Data::from_iter(factors) }
    }

    fn report(&self, ring: &Ring, _: &View) -> Report {
        let (Factorisation { powers, irreducible: proofs }, polynomials) = (&self.answer, shown_polynomials(ring));
        let proved = match proofs.iter().flatten().count() {
            _ if proofs.is_empty() => String::new(),
            1 if proofs.len() == 1 => ", proved irreducible".into(),
            all if all == proofs.len() => ", all proved irreducible".into(),
            0 if proofs.len() == 1 => ", not proved irreducible".into(),
            some => format!(", {some} of them proved irreducible"),
        };
        let mut report = Report::new(words(counted(powers.len(), "distinct factor") + &proved));
        let factors = powers.iter().map(|(poly, multiplicity)| written(&polynomials, poly).pow(*multiplicity));
        let factored = written(ring, self.problem.leading()).times(Expr::product(factors));
        report.line(math(written(&polynomials, &self.problem).equals(factored)));
        for ((poly, _), _) in powers.iter().zip(proofs).filter(|(_, proof)| proof.is_none()) {
            report.line(words("square-free, but not proved irreducible: ").math(written(&polynomials, poly)));
        }
        report
    }

    fn needs_field(&self) -> bool {
        true
    }

    fn pictures(&self, ring: &Ring, view: &View) -> Vec<Picture> {
        let factors = self.answer.powers.iter().map(|(base, _)| base).collect();
        pictures::roots("Roots", ring, factors, &ONE, view).into_iter().collect()
    }

    fn judge(&self, expected: &Expected) -> Result<Option<String>> {
        super::expect::factors(expected, &self.problem, &self.answer.powers)
    }
}

/// Each fraction that is not zero, as numerator, base and power.
fn fractions(proof: &ApartProof) -> impl Iterator<Item = (&Element, &Element, u64)> {
    let parts = proof.answer.parts.iter();
    let all =
        parts.flat_map(|Part { base, numerators }| numerators.iter().zip(1..).map(move |(top, k)| (top, base, k)));
    all.filter(|(numerator, ..)| !numerator.is_zero())
}

impl Statement for ApartProof {
    fn answer(&self, ring: &Ring, _: &View) -> Data {
        let term = |(numerator, base, power): (_, _, u64)| {
            data! { "numerator": data::element(ring, numerator), "base": data::element(ring, base), "power": power }
        };
        data! { "whole": data::element(ring, &self.answer.whole), "terms": Data::from_iter(fractions(self).map(term)) }
    }

    fn report(&self, ring: &Ring, _: &View) -> Report {
        let mut report = Report::new(words(counted(fractions(self).count(), "partial fraction")));
        let terms = fractions(self).map(|(numerator, base, exponent)| {
            let below = match ring {
                Ring::Integers => written(ring, &ring.power(base, exponent)),
                _ => written(ring, base).pow(exponent),
            };
            // The numerator's own denominator goes below too: 3/(4(x − 1)) for (3/4)/(x − 1).
            let scale = Element::Integer(common_denominator(numerator.coefficients()));
            written(ring, &ring.multiply(numerator, &scale)).over(written(ring, &scale).times(below))
        });
        let [top, bottom] = self.problem.each_ref().map(|part| written(ring, part));
        report.line(math(top.over(bottom).equals(written(ring, &self.answer.whole).plus(Expr::sum(terms)))));
        report
    }

    fn judge(&self, expected: &Expected) -> Result<Option<String>> {
        super::expect::fractions(expected, &self.problem, &self.answer.parts)
    }
}

impl Statement for RootsProof {
    fn answer(&self, ring: &Ring, _: &View) -> Data {
        let (RootCounts { real, inside, on, outside }, Region { radius, between, .. }) = (&self.answer, &self.problem);
        data! {
            "distinct_real": *real,
            "between": between.as_ref().map(|ends| data::elements(ring, ends)),
            "radius": data::element(ring, radius),
            "inside": *inside,
            "on": *on,
            "outside": *outside,
        }
    }

    fn report(&self, ring: &Ring, _: &View) -> Report {
        let (RootCounts { real, inside, on, outside }, Region { poly, radius, between }) =
            (&self.answer, &self.problem);
        // The kernel looks at no circle for a constant, so its radius may be any number.
        if poly.degree() == 0 {
            return Report::new(words("the constant ").math(Expr::number(poly)).words(" has no roots"));
        }
        let mut headline = words(counted(*real, "distinct real root"));
        if let Some(ends) = between {
            headline =
                headline.words(" in ").math(Expr::Fenced(Fence::Square, ends.iter().map(Expr::number).collect()));
        }
        let counts = format!("; with multiplicity, {inside} inside, {on} on and {outside} outside ");
        let circle = symbol("z").fenced(Fence::Modulus).equals(Expr::number(radius));
        let mut report = Report::new(headline.words(counts).math(circle));
        report.line(words("roots of ").math(written(&shown_polynomials(ring), poly)));
        report
    }

    fn pictures(&self, ring: &Ring, view: &View) -> Vec<Picture> {
        pictures::roots("Roots", ring, vec![&self.problem.poly], &self.problem.radius, view).into_iter().collect()
    }
}

impl Statement for BezoutProof {
    fn answer(&self, ring: &Ring, _: &View) -> Data {
        let [gcd, u, v] = self.answer.each_ref().map(|element| data::element(ring, element));
        data! { "gcd": gcd, "u": u, "v": v }
    }

    fn report(&self, ring: &Ring, _: &View) -> Report {
        let ([a, b], [gcd, u, v]) = (&self.problem, &self.answer);
        let combination = letters(ring, "ua").plus(letters(ring, "vb"));
        let mut report = Report::new(math(Expr::word("gcd").equals(combination).equals(Expr::element(ring, gcd))));
        for (name, value) in [("a", a), ("b", b), ("u", u), ("v", v)] {
            report.line(math(letter(ring, name).equals(Expr::element(ring, value))));
        }
        report
    }

    fn free_parts(&self) -> &'static [PartName] {
        &super::expect::BEZOUT
    }

    fn judge(&self, expected: &Expected) -> Result<Option<String>> {
        super::expect::bezout(expected, self)
    }
}
