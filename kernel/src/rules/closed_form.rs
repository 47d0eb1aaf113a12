//! Closed forms of linear recurrences (SPEC section C).
//!
//! Lengths and indices are below 2^31 here, so their casts lose nothing and their sums fit.

use super::*;
use crate::limits::MAX_INDEX;

/// At n, the top coefficient of x^n · Σ coefficients[j]·n^j modulo `poly`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Term {
    pub poly: Element,
    pub coefficients: Vec<Element>,
}

/// A sequence starts at index `first` with the `given` values. After them its value at n is the forcing terms plus
/// c · (sequence s at n − lag) for each (c, s, lag) in `recursion`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sequence {
    pub name: String,
    pub first: i64,
    pub given: Vec<Element>,
    pub recursion: Vec<(Element, usize, u32)>,
    pub forcing: Vec<Term>,
}

/// A sequence starts with `values`, is the sum of `terms` from index `from` on, and has the value `at` an index.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ClosedForm {
    pub values: Vec<Element>,
    pub from: i64,
    pub terms: Vec<Term>,
    pub at: Option<(i64, Element)>,
}

fn check_term(ring: &Ring, Term { poly, coefficients }: &Term) -> Check {
    ring.monic(poly)?;
    require(!poly.coefficient(0).is_zero(), "C1", "a term has the root 0")?;
    coefficients.iter().try_for_each(|c| ring.modulo(poly).element(c))
}

/// 1/x modulo a rational polynomial q: the polynomial with x · (1/x) = 1 − q/q(0).
fn reciprocal_of_x(q: &Element) -> Element {
    let scale = Ring::Rationals.multiply(&MINUS_ONE, &reciprocal(q.coefficient(0)));
    Element::polynomial(q.coefficients()[1..].iter().map(|c| Ring::Rationals.multiply(c, &scale)).collect())
}

/// The sums of the terms at `count` indices from `start`, which is negative only over Q.
pub fn evaluate(ring: &Ring, terms: &[Term], start: i64, count: usize) -> Check<Vec<Element>> {
    charge(count, 100)?;
    let (mut values, x) = (vec![ZERO.clone(); count], Element::monomial(&ONE, 1));
    for Term { poly, coefficients } in terms {
        charge(count, 100 * (1 + coefficients.len()))?;
        let quotient = ring.modulo(poly);
        let shift = quotient.power(&if start < 0 { reciprocal_of_x(poly) } else { x.clone() }, start.unsigned_abs());
        let mut shifted: Vec<_> = coefficients.iter().map(|c| quotient.multiply(c, &shift)).collect();
        for (n, value) in (i128::from(start)..).map(Element::integer).zip(&mut values) {
            *value = ring.add(value, &ring.horner(shifted.iter().map(|c| c.coefficient(poly.degree() - 1)), &n));
            shifted.iter_mut().for_each(|c| *c = quotient.multiply(&x, c));
        }
    }
    Ok(values)
}

/// The values of each sequence from its first index to just before `end`.
pub fn unroll(ring: &Ring, system: &[Sequence], end: i64) -> Check<Vec<Vec<Element>>> {
    let start = |sequence: &Sequence| sequence.first + sequence.given.len() as i64;
    let forcing = |s: &Sequence| evaluate(ring, &s.forcing, start(s), (end - start(s)).max(0) as usize);
    let forcings = system.iter().map(forcing).collect::<Check<Vec<_>>>()?;
    let mut values: Vec<_> = system.iter().map(|sequence| sequence.given.clone()).collect();
    for n in system.iter().map(start).min().unwrap_or(end)..end {
        charge(system.len(), 8)?;
        for (i, sequence) in system.iter().enumerate().filter(|(_, sequence)| n >= start(sequence)) {
            let value = |s: usize, index: i64| values.get(s)?.get(usize::try_from(index - system[s].first).ok()?);
            let pairs = sequence.recursion.iter().map(|(c, s, lag)| Some((c, value(*s, n - i64::from(*lag))?)));
            let pairs: Vec<_> = present(pairs.collect(), "C2", "an equation needs a value that is not yet defined")?;
            let next = ring.add(&ring.dot(pairs), &forcings[i][(n - start(sequence)) as usize]);
            values[i].push(next);
        }
    }
    Ok(values)
}

/// The index up to which agreement proves the closed forms.
fn horizon(system: &[Sequence], forms: &[ClosedForm]) -> i64 {
    let mut exponents = BTreeMap::<&Element, usize>::new();
    for term in system.iter().flat_map(|sequence| &sequence.forcing).chain(forms.iter().flat_map(|form| &form.terms)) {
        let exponent = exponents.entry(&term.poly).or_default();
        *exponent = term.coefficients.len().max(*exponent);
    }
    let annihilator: usize = exponents.iter().map(|(poly, exponent)| poly.degree() * exponent).sum();
    let order = system.iter().flat_map(|sequence| &sequence.recursion).map(|(_, _, lag)| i64::from(*lag)).max();
    let listed = system.iter().zip(forms).map(|(s, form)| s.first + s.given.len().max(form.values.len()) as i64);
    let settled = listed.chain(forms.iter().map(|form| form.from + order.unwrap_or(0))).max();
    // One index more than the proof needs, so that every equation is applied at least once.
    settled.unwrap_or(0) + annihilator as i64 + 1
}

/// Demands that the forms describe the sequences, and gives the sequences' values up to the horizon.
pub(super) fn check_closed_forms(ring: &Ring, system: &[Sequence], forms: &[ClosedForm]) -> Check<Vec<Vec<Element>>> {
    for (sequence, form) in paired(system, forms)? {
        let furthest = sequence.first.unsigned_abs().max(form.from.unsigned_abs());
        require(furthest <= MAX_INDEX, "L6", "an index is past the limit of 2^30")?;
        sequence.given.iter().chain(sequence.recursion.iter().map(|(c, ..)| c)).try_for_each(|c| ring.element(c))?;
        sequence.forcing.iter().chain(&form.terms).try_for_each(|term| check_term(ring, term))?;
        let is_covered = (sequence.first..=sequence.first + form.values.len() as i64).contains(&form.from);
        require(is_covered, "C3", "the closed form starts before the sequence, or after the listed values")?;
    }
    let unrolled = unroll(ring, system, horizon(system, forms))?;
    for ((sequence, form), values) in system.iter().zip(forms).zip(&unrolled) {
        require(values.starts_with(&form.values), "C4", "a listed value is wrong")?;
        let tail = &values[(form.from - sequence.first) as usize..];
        require(evaluate(ring, &form.terms, form.from, tail.len())? == tail, "C5", "the closed form misses a value")?;
        if let Some((n, value)) = &form.at {
            let is_early = (sequence.first..form.from).zip(values).any(|pair| pair == (*n, value));
            let is_late = *n >= form.from && evaluate(ring, &form.terms, *n, 1)?.contains(value);
            require(is_early || is_late, "C6", "the value at the chosen index is wrong")?;
        }
    }
    Ok(unrolled)
}

pub(super) fn show_terms(show: Printer, terms: &[Term]) -> String {
    let coefficients = |term: &Term| show.list(&term.coefficients, |c| show.polynomial(c));
    show.list(terms, |term| format!("⟨{}; {}⟩", show.polynomial(&term.poly), coefficients(term)))
}

pub(super) fn show_form(show: Printer, ClosedForm { values, from, terms, at }: &ClosedForm) -> String {
    let at = at.as_ref().map_or(String::new(), |(n, value)| format!(", is {} at n = {n}", show.element(value)));
    format!("starts with {}{at}, and for n ≥ {from} is the sum of {}", show.elements(values), show_terms(show, terms))
}

pub(super) const LEGEND: &str = "⟨q; [c_0, c_1, …]⟩ is the top coefficient of x^n·Σ c_j·n^j modulo q, where x is \
                                 q's variable. For square-free q, that is the sum over its roots α of \
                                 α^n/q′(α)·Σ c_j(α)·n^j.";
