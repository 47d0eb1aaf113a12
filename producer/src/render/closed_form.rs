//! Closed forms as a person writes them: radicals up to degree 2, and a sum over the roots beyond.

use super::formula::{Sum, bracketed, nothing, power, product, side_by_side, symbol};
use super::json;
use super::math::Math;
use super::roots::Surd;
use crate::arith::convert::common_denominator;
use crate::arith::ring::{RingOps, fraction};
use lincert_kernel::element::{Element, ONE};
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::closed_form::{ClosedForm, Term};
use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};
use serde_json::{Value, json};

pub(super) fn to_json(ring: &Ring, form: &ClosedForm) -> Value {
    let term = |term: &Term| {
        let coefficients: Value = term.coefficients.iter().map(|c| json::poly(ring, c)).collect();
        json!({ "poly": json::poly(ring, &term.poly), "coefficients": coefficients })
    };
    json!({ "from": form.from, "terms": form.terms.iter().map(term).collect::<Value>() })
}

/// The terms, whose polynomials are square-free, roughly from the fastest growing down. Exponents count from `start`
/// where that is shorter: 1000·(21/20)^(n − 2020).
pub(super) fn sum_of(ring: &Ring, terms: &[Term], start: i64) -> Sum {
    let mut terms: Vec<&Term> = terms.iter().collect();
    terms.sort_by(|a, b| root_size(&b.poly).total_cmp(&root_size(&a.poly)));
    let mut sum = Sum::default();
    for term in terms {
        let shifted = counted_from(ring, term, start).map(|term| written(ring, &term, start));
        let forms = [written(ring, term, 0)].into_iter().chain(shifted);
        sum.append(forms.min_by_key(|form| form.math().text.chars().count()).unwrap_or_default());
    }
    sum
}

/// The coefficients that go with α^(n − start). `None` if that changes nothing.
fn counted_from(ring: &Ring, term: &Term, start: i64) -> Option<Term> {
    let quotient = ring.modulo(&term.poly);
    let root = quotient.multiply(&ONE, &Element::monomial(&ONE, 1));
    let base = if start < 0 { quotient.inverse(&root)? } else { root };
    let factor = Some(quotient.power(&base, start.unsigned_abs())).filter(|factor| *factor != ONE)?;
    let coefficients = term.coefficients.iter().map(|c| quotient.multiply(c, &factor)).collect();
    Some(Term { poly: term.poly.clone(), coefficients })
}

fn written(ring: &Ring, term: &Term, start: i64) -> Sum {
    let exponent = n_plus(-start);
    let raise = |base: &Math| {
        let text = if start == 0 { exponent.text.clone() } else { bracketed(&exponent).text };
        Math::new(format!("{}^{text}", base.text), format!("{}^{{{}}}", base.latex, exponent.latex))
    };
    match term.poly.degree() {
        1 => at_one_root(ring, term, raise),
        2 if *ring == Ring::Rationals => at_two_roots(term, raise),
        _ => over_all_roots(ring, term, raise),
    }
}

/// `n`, `n + 1`, `n − 2`.
pub(super) fn n_plus(offset: i64) -> Math {
    Sum::monomials(&Ring::Integers, [(&ONE, symbol("n")), (&Element::integer(offset), nothing())]).math()
}

/// The logarithm of the largest root's modulus: exact for a rational root, and otherwise an estimate.
fn root_size(poly: &Element) -> f64 {
    let logarithm = |value: &BigInt| {
        let dropped = value.bits().saturating_sub(53);
        (value.abs() >> dropped).to_f64().unwrap_or(0.0).log2() + dropped as f64
    };
    let size = |(k, c): (usize, &Element)| (logarithm(c.parts().0) - logarithm(c.parts().1)) / k as f64;
    poly.coefficients().iter().rev().enumerate().skip(1).map(size).fold(f64::NEG_INFINITY, f64::max)
}

fn n_to_the(exponent: usize) -> Math {
    power(&symbol("n"), exponent as u64)
}

fn at_one_root(ring: &Ring, Term { poly, coefficients }: &Term, raise: impl Fn(&Math) -> Math) -> Sum {
    let factor =
        Sum::monomials(ring, coefficients.iter().enumerate().rev().map(|(j, c)| (c.coefficient(0), n_to_the(j))));
    match ring.negate(poly.coefficient(0)) {
        root if root == ONE => factor,
        root => factor.times(raise(&Sum::number(ring, &root).as_base())),
    }
}

fn at_two_roots(Term { poly, coefficients }: &Term, raise: impl Fn(&Math) -> Math) -> Sum {
    let Surd { rational, multiple, radicand, denominator } = Surd::roots_of(poly);
    let (field, size) = (&Ring::Rationals, radicand.abs());
    let radical = side_by_side(
        &if radicand.is_negative() { symbol("i") } else { nothing() },
        &if radicand == -BigInt::one() {
            nothing()
        } else {
            Math::new(format!("√{size}"), format!(r"\sqrt{{{size}}}"))
        },
    );
    let mut sum = Sum::default();
    for multiple in [multiple.clone(), -multiple] {
        // With α = (r + m√D)/d, (c0 + c1·α)/q′(α) is c1/2 + (d·c0 + r·c1)/(2mD)·√D.
        let weights = [&denominator, &rational].map(|top| fraction(top.clone(), &multiple * &radicand * 2));
        let mut parts = Vec::new();
        for (j, c) in coefficients.iter().enumerate().rev() {
            parts.push((field.multiply(c.coefficient(1), &fraction(1.into(), 2.into())), n_to_the(j)));
            parts.push((field.dot(weights.iter().zip(c.coefficients())), product([radical.clone(), n_to_the(j)])));
        }
        let [whole, radicals] = [&rational, &multiple].map(|part| Element::Integer(part.clone()));
        let mut root = Sum::monomials(field, [(&whole, nothing()), (&radicals, radical.clone())]);
        if !denominator.is_one() {
            root = root.over(&Sum::number(field, &Element::Integer(denominator.clone())).math());
        }
        let factor = Sum::monomials(field, parts.iter().map(|(c, symbols)| (c, symbols.clone())));
        sum.append(factor.times(raise(&root.as_base())));
    }
    sum
}

fn over_all_roots(ring: &Ring, Term { poly, coefficients }: &Term, raise: impl Fn(&Math) -> Math) -> Sum {
    let (root, polynomials) = (Math::new("α", r"\alpha"), ring.polynomials());
    let clearing =
        |polys: &[Element]| Element::Integer(common_denominator(polys.iter().flat_map(Element::coefficients)));
    let scaled = |polys: &[Element], factor: &Element| -> Vec<Element> {
        polys.iter().map(|poly| polynomials.multiply(poly, factor)).collect()
    };
    let scale = clearing(std::slice::from_ref(poly));
    let (poly, coefficients) = (polynomials.multiply(poly, &scale), scaled(coefficients, &scale));
    let divisor = clearing(&coefficients);
    let coefficients = scaled(&coefficients, &divisor);
    let monomials = coefficients.iter().enumerate().rev().flat_map(|(j, c)| {
        let terms = c.coefficients().iter().enumerate().rev();
        let root = &root;
        terms.map(move |(k, c)| (c, side_by_side(&power(root, k as u64), &n_to_the(j))))
    });
    let slope = Sum::polynomial(ring, &ring.derivative(&poly), &root);
    let below = if divisor == ONE {
        slope.as_base()
    } else {
        bracketed(&product([Sum::number(ring, &divisor).math(), slope.as_base()]))
    };
    let condition = Sum::polynomial(ring, &poly, &root).math();
    Sum::monomials(ring, monomials).over(&below).times(raise(&root)).map_factor(|summand| {
        let latex = format!(r"\sum_{{{} = 0}} {}", condition.latex, summand.latex);
        Math::new(format!("Σ[{} = 0] {}", condition.text, summand.text), latex)
    })
}
