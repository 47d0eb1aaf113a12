//! Closed forms of linear recurrences (SPEC section C).
//!
//! Lengths and indices are below 2^31 here, and a lag is below 2^32, so their
//! casts lose nothing and their sums fit.

use super::{
    BTreeMap, Check, Element, ONE, Rationals, Ring, ZERO, gather, mapped, paired, present,
    reciprocal, require,
};
use crate::limits::MAX_INDEX;

maps! {
    /// At n, the coefficient of x^(deg poly − 1) in x^n · Σ coefficients[j]·n^j
    /// modulo `poly`.
    pub struct Term {
        pub poly: Element,
        pub coefficients: Vec<Element>,
    }

    /// A sequence starts at index `first` with the `given` values. After them
    /// it is the sum of `recursion` and `forcing`.
    pub struct Sequence {
        pub name: String,
        pub first: i64,
        pub given: Vec<Element>,
        pub recursion: Vec<Summand>,
        pub forcing: Vec<Term>,
    }

    /// A sequence starts with `values`, is the sum of `terms` from index `from`
    /// on, and has the value `at` an index.
    pub struct ClosedForm {
        pub values: Vec<Element>,
        pub from: i64,
        pub terms: Vec<Term>,
        pub at: Option<(i64, Element)>,
    }
}

arrays! {
    /// At n, the coefficient times that sequence of the system at n − lag.
    struct Summand {
        coefficient: Element,
        sequence: usize,
        lag: u32,
    }
}

impl Sequence {
    /// The first index at which the equation applies.
    pub fn start(&self) -> i64 {
        self.first + self.given.len() as i64
    }
}

/// 1/x modulo a rational polynomial q: the p with x·p = 1 − q/q(0).
fn reciprocal_of_x(q: &Element) -> Element {
    let scale = Rationals.negate(&reciprocal(q.coefficient(0)));
    let shifted = Element::polynomial(q.coefficients()[1..].to_vec());
    Rationals.polynomials().multiply(&scale, &shifted)
}

/// The sums of the terms at `count` indices from `start`, which is negative
/// only over Q.
pub fn evaluate(ring: &Ring, terms: &[Term], start: i64, count: usize) -> Vec<Element> {
    let x = Element::variable();
    let mut values = gather((0..count).map(|_| ZERO));
    for Term { poly, coefficients } in terms {
        let quotient = ring.modulo(poly);
        let step = if start < 0 {
            &reciprocal_of_x(poly)
        } else {
            &x
        };
        let shift = quotient.power(step, start.unsigned_abs());
        let mut shifted = mapped(coefficients, |c| quotient.multiply(c, &shift));
        for (n, value) in (i128::from(start)..).zip(&mut values) {
            let tops = shifted.iter().map(|c| c.coefficient(poly.degree() - 1));
            *value = ring.add(value, &ring.horner(tops, &Element::integer(n)));
            for c in &mut shifted {
                *c = quotient.multiply(&x, c);
            }
        }
    }
    values
}

/// The values of each sequence from its first index to just before `end`.
pub fn unroll(ring: &Ring, system: &[Sequence], end: i64) -> Check<Vec<Vec<Element>>> {
    // Each value that is due: its index, its sequence and its forcing.
    let mut due = vec![];
    for (s, sequence) in system.iter().enumerate() {
        let start = sequence.start();
        let forcings = evaluate(
            ring,
            &sequence.forcing,
            start,
            (end - start).max(0) as usize,
        );
        due.extend(gather(
            (start..).zip(forcings).map(|(n, forcing)| (n, s, forcing)),
        ));
    }
    due.sort();

    let mut values = mapped(system, |sequence| sequence.given.clone());
    for (n, s, forcing) in due {
        let earlier = |summand: &Summand| {
            let index = n - i64::from(summand.lag) - system.get(summand.sequence)?.first;
            values[summand.sequence].get(usize::try_from(index).ok()?)
        };
        let mut products = vec![(&ONE, &forcing)];
        for summand in &system[s].recursion {
            let value = present(
                earlier(summand),
                "C2: an equation needs a value that is not yet defined",
            )?;
            products.push((&summand.coefficient, value));
        }
        let next = ring.dot(products);
        values[s].push(next);
    }
    Ok(values)
}

/// The index before which agreement proves the closed forms.
fn horizon(system: &[Sequence], forms: &[ClosedForm]) -> i64 {
    let summands = system.iter().flat_map(|sequence| &sequence.recursion);
    let largest_lag = summands.map(|summand| summand.lag).max().unwrap_or(0);
    let mut exponents = BTreeMap::<&Element, usize>::new();
    let mut settled = None;
    for (sequence, form) in system.iter().zip(forms) {
        for term in sequence.forcing.iter().chain(&form.terms) {
            let exponent = exponents.entry(&term.poly).or_default();
            *exponent = term.coefficients.len().max(*exponent);
        }
        let past_values = sequence
            .start()
            .max(sequence.first + form.values.len() as i64);
        settled = settled.max(Some(past_values.max(form.from + i64::from(largest_lag))));
    }
    let annihilator: usize = exponents.iter().map(|(poly, e)| poly.degree() * e).sum();
    // One index more than the proof needs, so that every equation is applied.
    settled.unwrap_or(0) + annihilator as i64 + 1
}

/// Demands that the forms describe the sequences, and gives the sequences'
/// values up to the horizon.
pub fn check_closed_forms(
    ring: &Ring,
    system: &[Sequence],
    forms: &[ClosedForm],
) -> Check<Vec<Vec<Element>>> {
    for (sequence, form) in paired(system, forms)? {
        let first = sequence.first;
        require(
            first.unsigned_abs().max(form.from.unsigned_abs()) <= MAX_INDEX,
            "L6: an index is past the limit of 2^30",
        )?;
        ring.elements(&sequence.given)?;
        for summand in &sequence.recursion {
            ring.element(&summand.coefficient)?;
        }
        for Term { poly, coefficients } in sequence.forcing.iter().chain(&form.terms) {
            ring.monic(poly)?;
            require(*poly.coefficient(0) != ZERO, "C1: a term has the root 0")?;
            ring.modulo(poly).elements(coefficients)?;
        }
        require(
            (first..=first + form.values.len() as i64).contains(&form.from)
                && (*ring == Rationals || sequence.start().min(form.from) >= 0),
            "C3: the closed form starts too early, or after the listed values",
        )?;
    }
    let unrolled = unroll(ring, system, horizon(system, forms))?;
    for ((sequence, form), values) in system.iter().zip(forms).zip(&unrolled) {
        require(
            values.starts_with(&form.values),
            "C4: a listed value is wrong",
        )?;
        let tail = &values[(form.from - sequence.first) as usize..];
        require(
            evaluate(ring, &form.terms, form.from, tail.len()) == tail,
            "C5: the closed form misses a value",
        )?;
        if let Some((n, value)) = &form.at {
            let mut early = (sequence.first..form.from).zip(values);
            let is_early = early.any(|known| known == (*n, value));
            let is_late = *n >= form.from && evaluate(ring, &form.terms, *n, 1).contains(value);
            require(
                is_early || is_late,
                "C6: the value at the chosen index is wrong",
            )?;
        }
    }
    Ok(unrolled)
}
