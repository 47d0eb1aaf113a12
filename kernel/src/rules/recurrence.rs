//! The claims about closed forms: powers of a matrix, and recurrences with their growth (SPEC section C).

use super::*;

/// Answer and witness have an item for each entry, row by row. The witness shows that the entry's roots are distinct.
pub type PowerProof = Proof<Matrix, Vec<ClosedForm>, Vec<Independence>>;

pub(super) fn power(ring: &Ring, show: Printer, proof: &PowerProof) -> Check<String> {
    let (a, size) = (&proof.problem, proof.problem.check_square(ring)?);
    suits(is_artinian(ring))?;
    charge(size, 400 * (size + a.entries().count()))?;
    let entry = |(i, j): (usize, usize)| {
        let recursion = a.rows[i].iter().map(|(k, c)| (ring.multiply(&ONE, c), k * size + j, 1)).collect();
        let given = vec![Element::integer(u8::from(i == j))];
        Sequence { name: String::new(), first: 0, given, recursion, forcing: Vec::new() }
    };
    check_closed_forms(ring, &Vec::from_iter((0..size * size).map(|k| entry((k / size, k % size)))), &proof.answer)?;
    for (form, witness) in paired(&proof.answer, &proof.witness)? {
        square_free(ring, form.terms.iter().map(|term| &term.poly).collect(), witness)?;
    }
    let entries = show.list(&proof.answer, |form| format!("\none that {}", show_form(show, form)));
    Ok(format!("A = {}\nhas as the entries of A^n, by rows and from n = 0, {entries}.\n{LEGEND}", show.matrix(a)))
}

/// Numerator and denominator of Σ f(first + k)·x^k, and the rate of growth.
pub type Behaviour = ([Element; 2], Option<Rate>);

/// For each sequence, the witness shows that its roots are distinct and that no term's last coefficient vanishes at one.
pub type RecurrenceProof = Proof<Vec<Sequence>, (Vec<ClosedForm>, Vec<Behaviour>), Vec<(Independence, Dominance)>>;

/// The generating function of a sequence whose form holds after `early` of its `values`.
pub fn generating_function(form: &ClosedForm, early: usize, values: &[Element]) -> [Element; 2] {
    let ring = Ring::Rationals.polynomials();
    let reversed = |q: &Element| Element::polynomial(q.coefficients().iter().rev().cloned().collect());
    let bases = Vec::from_iter(form.terms.iter().map(|term| (reversed(&term.poly), term.coefficients.len() as u64)));
    let denominator = ring.product(bases.iter().map(|(base, exponent)| (base, *exponent)));
    let head = |all: &[Element]| Element::polynomial(all.iter().take(early + denominator.degree()).cloned().collect());
    [head(ring.multiply(&denominator, &head(values)).coefficients()), denominator]
}

/// Demands the rate of a sum of terms: its roots are distinct, and at each the polynomial in n has its full degree.
fn check_rate(terms: &[Term], rate: &Option<Rate>, (independence, dominance): &(Independence, Dominance)) -> Check {
    square_free(&Ring::Rationals, terms.iter().map(|term| &term.poly).collect(), independence)?;
    let mut degrees = Vec::new();
    for Term { poly, coefficients } in terms {
        coprime(&Ring::Rationals, poly, coefficients.last().unwrap_or(&ZERO), independence)?;
        degrees.push((poly, (coefficients.len() as u64).saturating_sub(1)));
    }
    check_dominance(&degrees, rate, dominance)
}

fn show_sequence(show: Printer, system: &[Sequence], sequence: &Sequence) -> String {
    let Sequence { name, first, given, recursion, forcing } = sequence;
    let earlier = show.list(recursion, |(c, s, lag)| format!("{}·{}(n − {lag})", show.element(c), system[*s].name));
    let (given, forcing) = (show.elements(given), show_terms(show, forcing));
    format!("Let {name}(n) be {given} from n = {first}, then the sum of {earlier} and {forcing}.")
}

fn show_behaviour(show: Printer, Sequence { name, first, .. }: &Sequence, (generating, rate): &Behaviour) -> String {
    let [top, bottom] = generating.each_ref().map(|part| show.polynomial(part));
    let growth = rate.as_ref().map_or("0 for large k".into(), |r| format!("O but not o of {}", show_rate(show, r)));
    format!("So {name}(k) is {growth}.\nΣ {name}({first} + k)·x^k = ({top})/({bottom}), in lowest terms.")
}

pub(super) fn recurrence(ring: &Ring, show: Printer, proof: &RecurrenceProof) -> Check<String> {
    let (system, (forms, behaviours)) = (&proof.problem, &proof.answer);
    suits(*ring == Ring::Rationals)?;
    crate::ring::check_names(system.iter().map(|sequence| sequence.name.as_str()))?;
    let unrolled = check_closed_forms(ring, system, forms)?;
    let mut statement = String::new();
    for (k, (form, behaviour @ (generating, rate), witness)) in tripled(forms, behaviours, &proof.witness)?.enumerate()
    {
        check_rate(&form.terms, rate, witness)?;
        let expected = generating_function(form, (form.from - system[k].first) as usize, &unrolled[k]);
        require(*generating == expected, "C7", "the generating function is another")?;
        let (sequence, behaviour) =
            (show_sequence(show, system, &system[k]), show_behaviour(show, &system[k], behaviour));
        statement += &format!("\n{sequence}\nIt {}.\n{behaviour}", show_form(show, form));
    }
    Ok(format!("{statement}\n{LEGEND}"))
}
