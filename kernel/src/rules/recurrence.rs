//! The claims about closed forms: powers of a matrix, and recurrences with
//! their growth (SPEC section C).

use super::{
    Check, Element, Independence, Matrix, ONE, Proof, Rationals, Ring, Statement, ZERO,
    closed_form::{ClosedForm, Sequence, Summand, Term, check_closed_forms},
    coprime::{coprime, square_free},
    dominance::{Dominance, Rate, check_dominance, show_rate},
    format_2, gather, is_artinian, joined, mapped, paired,
    printer::{sum, times_power},
    require, same_length, suits,
};

/// Demands that the polynomials of the terms have distinct roots.
fn distinct_roots(ring: &Ring, terms: &[Term], witness: &Independence) -> Check {
    square_free(ring, mapped(terms, |term| &term.poly), witness)
}

/// Answer and witness have an item for each entry, row by row. The witness
/// shows that the entry's roots are distinct.
pub type PowerProof = Proof<Matrix, Vec<ClosedForm>, Vec<Independence>>;

/// Entry (i, j) of X(0) = I and X(n) = A·X(n − 1).
fn entry_of_powers(a: &Matrix, i: usize, j: usize) -> Sequence {
    let recursion = mapped(&a.rows[i], |(k, entry)| Summand {
        coefficient: entry.clone(),
        sequence: k * a.columns + j,
        lag: 1,
    });
    Sequence {
        name: String::new(),
        first: 0,
        given: vec![Element::integer(u8::from(i == j))],
        recursion,
        forcing: vec![],
    }
}

pub fn power(ring: &Ring, proof: &PowerProof) -> Statement {
    let a = &proof.problem;
    let forms = &proof.answer;
    let size = a.check_square(ring)?;
    suits(is_artinian(ring))?;
    same_length(size * size, forms.len())?;
    let places = gather((0..size * size).map(|k| (k / size, k % size)));
    let system = mapped(&places, |&(i, j)| entry_of_powers(a, i, j));
    check_closed_forms(ring, &system, forms)?;
    for (form, witness) in paired(forms, &proof.witness)? {
        distinct_roots(ring, &form.terms, witness)?;
    }
    let entries = joined(&places, ";", |(i, j)| {
        let form = show_form(ring, &format!("§f[{i},{j}]"), 0, &forms[i * size + j]);
        format!("\n  {form}")
    });
    let entries =
        format!("the powers §A^§n, with the entry §f[row,column](§n), counted from 0:{entries}");
    Ok(with_legend(ring, ring.has(a, entries)?))
}

arrays! {
    struct Behaviour {
        /// Numerator and denominator of Σ f(first + k)·x^k.
        generating: [Element; 2],
        rate: Option<Rate>,
    }

    /// Both lists have an item for each sequence.
    struct Solved {
        forms: Vec<ClosedForm>,
        behaviours: Vec<Behaviour>,
    }

    struct RateWitness {
        /// Serves for the distinct roots, and again for each term to show that
        /// its last coefficient vanishes at none of them.
        independence: Independence,
        dominance: Dominance,
    }
}

pub type RecurrenceProof = Proof<Vec<Sequence>, Solved, Vec<RateWitness>>;

/// The generating function of a sequence whose form holds after `early` of its
/// `values`.
pub fn generating_function(form: &ClosedForm, early: usize, values: &[Element]) -> [Element; 2] {
    let ring = Rationals.polynomials();
    let mut denominator = ONE;
    for Term { poly, coefficients } in &form.terms {
        let reversed = Element::polynomial(poly.coefficients().iter().rev().cloned().collect());
        denominator = ring.multiply(
            &denominator,
            &ring.power(&reversed, coefficients.len() as u64),
        );
    }
    let length = early + denominator.degree();
    let cut =
        |series: &[Element]| Element::polynomial(series.iter().take(length).cloned().collect());
    let numerator = cut(ring.multiply(&denominator, &cut(values)).coefficients());
    [numerator, denominator]
}

/// Demands the rate of a sum of terms with distinct roots: at each root the
/// polynomial in n has its full degree.
fn check_rate(terms: &[Term], rate: &Option<Rate>, witness: &RateWitness) -> Check {
    let mut degrees = vec![];
    for Term { poly, coefficients } in terms {
        let last = coefficients.last().unwrap_or(&ZERO);
        coprime(&Rationals, poly, last, &witness.independence)?;
        degrees.push((poly, (coefficients.len() as u64).saturating_sub(1)));
    }
    check_dominance(&degrees, rate, &witness.dominance)
}

pub fn recurrence(ring: &Ring, proof: &RecurrenceProof) -> Statement {
    let system = &proof.problem;
    let Solved { forms, behaviours } = &proof.answer;
    suits(is_artinian(ring))?;
    // Only over Q does a sequence have a rate.
    let mut rated = forms.len();
    if *ring != Rationals {
        format_2()?;
        rated = 0;
    }
    crate::ring::check_names(system.iter().map(|sequence| sequence.name.as_str()))?;
    let unrolled = check_closed_forms(ring, system, forms)?;
    same_length(rated, behaviours.len())?;
    let mut lines = mapped(system, |sequence| show_sequence(ring, system, sequence));
    for (s, (form, witness)) in paired(forms, &proof.witness)?.enumerate() {
        let Sequence { name, first, .. } = &system[s];
        lines.push(format!("Then {}.", show_form(ring, name, *first, form)));
        distinct_roots(ring, &form.terms, &witness.independence)?;
        let Some(Behaviour { generating, rate }) = behaviours.get(s) else {
            continue;
        };
        check_rate(&form.terms, rate, witness)?;
        let early = (form.from - first) as usize;
        require(
            *generating == generating_function(form, early, &unrolled[s]),
            "C7: the generating function is another",
        )?;

        let [top, bottom] = generating
            .each_ref()
            .map(|part| ring.print_polynomial(part));
        let index = shifted("§k", *first);
        let growth = match rate {
            Some(rate) => format!("O but not o of {}", show_rate(ring, rate)),
            None => "0 for large §k".into(),
        };
        let series = format!("The sum of {name}({index})*§x^§k over §k ≥ 0");
        lines.extend([
            format!("{series} is ({top})/({bottom}), in lowest terms."),
            format!("So {name}(§k) is {growth}."),
        ]);
    }
    Ok(with_legend(ring, lines.join("\n")))
}

/// An index such as n, n + 1 or n - 2.
fn shifted(letter: &str, shift: i64) -> String {
    match shift {
        0 => letter.into(),
        _ => sum(vec![letter.into(), shift.to_string()]),
    }
}

/// The summands of a term. A single root needs no special notation.
fn show_term(ring: &Ring, term: &Term) -> Vec<String> {
    let top = term.poly.degree() - 1;
    let root = ring.negate(term.poly.coefficient(0));
    let mut power = String::new();
    if top == 0 && root != ONE {
        power = format!("*({})^§n", ring.print(&root));
    }
    let mut summands = vec![];
    for (j, coefficient) in term.coefficients.iter().enumerate().rev() {
        let monomial = times_power("§n", j as u64) + &power;
        summands.extend(ring.terms_in("§x", coefficient, &monomial));
    }
    if top == 0 {
        return summands;
    }
    let modulus = ring.print_polynomial(&term.poly);
    vec![format!(
        "[§x^{top}](({})*§x^§n mod ({modulus}))",
        sum(summands)
    )]
}

/// `f(first) = …, f(first + 1) = …, and f(n) = … for n ≥ from`.
fn show_equation(
    ring: &Ring,
    name: &str,
    first: i64,
    values: &[Element],
    from: i64,
    summands: Vec<String>,
) -> String {
    let values = gather((first..).zip(values));
    let values = joined(&values, ", ", |(n, value)| {
        format!("{name}({n}) = {}", ring.print(value))
    });
    let and = if values.is_empty() { "" } else { ", and " };
    format!(
        "{values}{and}{name}(§n) = {} for §n ≥ {from}",
        sum(summands)
    )
}

fn show_sequence(ring: &Ring, system: &[Sequence], sequence: &Sequence) -> String {
    let mut summands = vec![];
    for summand in &sequence.recursion {
        // By C2 the sequence is one of the system's.
        let name = &system[summand.sequence].name;
        let index = shifted("§n", -i64::from(summand.lag));
        summands.extend(ring.terms(&summand.coefficient, &format!("*{name}({index})")));
    }
    summands.extend(
        sequence
            .forcing
            .iter()
            .flat_map(|term| show_term(ring, term)),
    );
    let Sequence {
        name, first, given, ..
    } = sequence;
    format!(
        "Let {}.",
        show_equation(ring, name, *first, given, sequence.start(), summands)
    )
}

fn show_form(ring: &Ring, name: &str, first: i64, form: &ClosedForm) -> String {
    let summands = form.terms.iter().flat_map(|term| show_term(ring, term));
    let equation = show_equation(
        ring,
        name,
        first,
        &form.values,
        form.from,
        summands.collect(),
    );
    match &form.at {
        Some((n, value)) => format!("{equation}, and {name}({n}) = {}", ring.print(value)),
        None => equation,
    }
}

/// Explains the notation of `show_term`, if the statement uses it.
fn with_legend(ring: &Ring, statement: String) -> String {
    if !statement.contains("[§x^") {
        return statement;
    }
    statement
        + "\n[§x^§j](…) is the coefficient of §x^§j. If §q has degree §j + 1 and no repeated root, "
        + "[§x^§j](§p*§x^§n mod §q)\nis the sum of §p(α)*α^§n/(the derivative of §q at α) "
        + "over the roots α of §q."
        + ring.field_caveat()
}
