//! Closed forms as a person writes them: radicals up to degree 2, and a sum over the roots beyond.

use super::quadratic::{as_wave, with_root};
use crate::arith::convert::common_denominator;
use crate::arith::provisos::has_provisos;
use crate::arith::ring::{RingOps, fraction};
use crate::doc::picture::log10;
use crate::doc::write::expression::text;
use crate::doc::{Data, Expr, Picture, data, letter, symbol};
use crate::jobs::View;
use crate::jobs::shared::pictures;
use crate::jobs::shared::roots::Surd;
use lincert_kernel::element::{Element, ONE};
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::closed_form::{ClosedForm, Term};
use std::collections::BTreeSet;

/// In a stranger's certificate, exponents count from an index no further from 0 than this.
const FURTHEST_FOREIGN_START: u64 = 10_000;

pub(crate) fn answer(ring: &Ring, form: &ClosedForm) -> Data {
    let term = |term: &Term| {
        let coefficients = Data::from_iter(term.coefficients.iter().map(|c| data::poly(ring, c)));
        data! { "poly": data::poly(ring, &term.poly), "coefficients": coefficients }
    };
    data! { "from": form.from, "terms": Data::from_iter(form.terms.iter().map(term)) }
}

/// The roots of all terms in the complex plane.
pub(crate) fn picture(name: &str, ring: &Ring, forms: &[ClosedForm], view: &View) -> Option<Picture> {
    let distinct = BTreeSet::from_iter(forms.iter().flat_map(|form| &form.terms).map(|term| &term.poly));
    pictures::roots(name, ring, distinct.into_iter().collect(), &ONE, view)
}

/// The terms, whose polynomials are square-free, roughly from the fastest growing down. Exponents count from `start`
/// where that is shorter: 1000·(21/20)^(n − 2020).
pub(crate) fn sum_of(ring: &Ring, terms: &[Term], start: i64, view: &View) -> Expr {
    let mut terms = Vec::from_iter(terms);
    terms.sort_by(|a, b| root_size(&b.poly).total_cmp(&root_size(&a.poly)));
    let shifts = start != 0 && (!view.is_foreign || start.unsigned_abs() <= FURTHEST_FOREIGN_START);
    Expr::sum(terms.into_iter().map(|term| {
        let plain = written(ring, term, 0, view);
        let shifted = shifts.then(|| counted_from(ring, term, start)).flatten();
        let length = |form: &Expr| text(form).chars().count();
        shifted
            .map(|term| written(ring, &term, start, view))
            .filter(|form| length(form) < length(&plain))
            .unwrap_or(plain)
    }))
}

/// The coefficients that go with α^(n − start). `None` if that changes nothing.
fn counted_from(ring: &Ring, Term { poly, coefficients }: &Term, start: i64) -> Option<Term> {
    let quotient = ring.modulo(poly);
    let base = if start < 0 {
        // With q = q0 + α·r, the inverse of α is −r/q0.
        let scale = Element::monomial(&ring.negate(&ring.inverse(poly.coefficient(0))?), 0);
        quotient.multiply(&Element::polynomial(poly.coefficients()[1..].to_vec()), &scale)
    } else {
        quotient.multiply(&ONE, &Element::monomial(&ONE, 1))
    };
    let factor = Some(quotient.power(&base, start.unsigned_abs())).filter(|factor| *factor != ONE)?;
    Some(Term {
        poly: poly.clone(),
        coefficients: coefficients.iter().map(|c| quotient.multiply(c, &factor)).collect(),
    })
}

fn written(ring: &Ring, term: &Term, start: i64, view: &View) -> Expr {
    let (n, exponent) = (letter(ring, "n"), n_plus(ring, -start));
    let has_radicals = term.poly.degree() == 2 && !view.avoids_radicals;
    let wave = || view.prefers_waves.then(|| as_wave(ring, term, &n, &exponent)).flatten();
    let with_parameters = || {
        (*ring != Ring::Rationals && (view.prefers_waves || has_provisos(ring)))
            .then(|| with_root(ring, term, &n, &exponent))
            .flatten()
    };
    if let Some(formula) = has_radicals.then(|| wave().or_else(with_parameters)).flatten() {
        return formula;
    }
    match term.poly.degree() {
        1 => at_one_root(ring, term, &n, exponent),
        2 if *ring == Ring::Rationals && !view.avoids_radicals => at_two_roots(term, &n, &exponent),
        _ => over_all_roots(ring, term, &n, exponent),
    }
}

/// `n`, `n + 1`, `n − 2`.
pub(crate) fn n_plus(ring: &Ring, offset: i64) -> Expr {
    letter(ring, "n").plus(Expr::integer(offset))
}

/// The logarithm of the largest root's modulus: exact for a rational root, and otherwise an estimate.
fn root_size(poly: &Element) -> f64 {
    let size = |(k, c): (usize, &Element)| (log10(c.parts().0) - log10(c.parts().1)) / k as f64;
    poly.coefficients().iter().rev().enumerate().skip(1).map(size).fold(f64::NEG_INFINITY, f64::max)
}

fn at_one_root(ring: &Ring, Term { poly, coefficients }: &Term, n: &Expr, exponent: Expr) -> Expr {
    let terms = coefficients.iter().enumerate().rev();
    let factor = Expr::sum(terms.map(|(j, c)| Expr::monomial(ring, c.coefficient(0), n.clone().pow(j))));
    match ring.negate(poly.coefficient(0)) {
        root if root == ONE => factor,
        root => factor.times(Expr::monomial(ring, &root, Expr::integer(1)).raised(exponent)),
    }
}

fn at_two_roots(Term { poly, coefficients }: &Term, n: &Expr, exponent: &Expr) -> Expr {
    let Surd { rational, multiple, radicand, denominator } = Surd::roots_of(poly);
    let (field, radical) = (&Ring::Rationals, Expr::square_root(&radicand));
    Expr::sum([multiple.clone(), -multiple].map(|multiple| {
        // With α = (r + m√D)/d, (c0 + c1·α)/q′(α) is c1/2 + (d·c0 + r·c1)/(2mD)·√D.
        let parts = coefficients.iter().enumerate().rev().flat_map(|(j, c)| {
            // `fraction` reduces long numbers far faster than the kernel's arithmetic does.
            let [(top0, bottom0), (top1, bottom1)] = [0, 1].map(|k| c.coefficient(k).parts());
            let (half, power) = (fraction(top1.clone(), bottom1 * 2), n.clone().pow(j));
            let top = &denominator * top0 * bottom1 + &rational * top1 * bottom0;
            let rest = fraction(top, bottom0 * bottom1 * &multiple * &radicand * 2);
            [Expr::monomial(field, &half, power.clone()), Expr::monomial(field, &rest, radical.clone().times(power))]
        });
        let root = Expr::big(&rational).plus(Expr::big(&multiple).times(radical.clone())).over(Expr::big(&denominator));
        Expr::sum(parts).times(root.raised(exponent.clone()))
    }))
}

fn over_all_roots(ring: &Ring, Term { poly, coefficients }: &Term, n: &Expr, exponent: Expr) -> Expr {
    let name = if ring.variables().any(|name| name == "alpha") { "α′" } else { "α" };
    let (root, polynomials) = (symbol(name), ring.polynomials());
    let clearing =
        |polys: &[Element]| Element::Integer(common_denominator(polys.iter().flat_map(Element::coefficients)));
    let scaled = |polys: &[Element], factor: &Element| -> Vec<Element> {
        polys.iter().map(|poly| polynomials.multiply(poly, factor)).collect()
    };
    let scale = clearing(std::slice::from_ref(poly));
    let (poly, coefficients) = (polynomials.multiply(poly, &scale), scaled(coefficients, &scale));
    let divisor = clearing(&coefficients);
    let top = scaled(&coefficients, &divisor).into_iter().enumerate().rev().flat_map(|(j, c)| {
        Expr::powers_of(ring, &c, &root).into_iter().rev().map(move |term| term.times(n.clone().pow(j)))
    });
    let below = Expr::number(&divisor).times(Expr::descending(ring, &ring.derivative(&poly), &root));
    let (is_negative, size) = match Expr::sum(top).over(below).times(root.clone().raised(exponent)) {
        Expr::Negative(size) => (true, size),
        size => (false, size.into()),
    };
    let sum =
        Expr::RootSum { root: name.into(), polynomial: Expr::descending(ring, &poly, &root).into(), summand: size };
    if is_negative { sum.negated() } else { sum }
}
