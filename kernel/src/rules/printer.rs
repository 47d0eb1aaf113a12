//! The words in which the rules state what they prove (SPEC section P).
//!
//! A rule writes `§` before each letter of its own, as in `§A` and `§n`. No
//! text from a certificate has that sign, and `statement` keeps such a letter
//! apart from any name that is spelled like it.

use super::{
    BTreeSet, Element, Integers, Matrix, Polynomials, Quotient, Rationals, Residues, Ring, Row,
    Statement, gather, mapped,
};
use crate::meter;

/// Unless the statement is asked for whole, lists and matrices with more
/// entries than this are left out,
const SHORT: usize = 400;
/// and so are numbers with more bits than this.
const SHORT_BITS: u64 = 8192;

thread_local! {
    /// Whether the statement is asked for whole. No guard reads it.
    pub static WHOLE: std::cell::Cell<bool> = Default::default();
}

/// Joins terms with their signs.
pub fn sum(terms: Vec<String>) -> String {
    if terms.is_empty() {
        return "0".into();
    }
    terms.join(" + ").replace("+ -", "- ")
}

/// The factor `*name^exponent`, as short as it can be written.
pub fn times_power(name: &str, exponent: u64) -> String {
    match exponent {
        0 => String::new(),
        1 => format!("*{name}"),
        _ => format!("*{name}^{exponent}"),
    }
}

/// The items with `separator` between them.
pub fn joined<T>(items: &[T], separator: &str, show: impl Fn(&T) -> String) -> String {
    if items.len() > SHORT && !WHOLE.get() {
        return format!("{} items; see --whole", items.len());
    }
    mapped(items, show).join(separator)
}

pub fn list<T>(items: &[T], show: impl Fn(&T) -> String) -> String {
    format!("[{}]", joined(items, ", ", show))
}

impl Ring {
    /// The rule's text as the user sees it. Where the text has a name like one
    /// of the rule's letters, x becomes λ and any other letter gets a prime.
    pub fn statement(&self, text: &str) -> String {
        let text = if text.is_empty() {
            "the list is empty, and nothing is claimed."
        } else {
            text
        };
        let mut text = format!("Over {}: {text}", self.notation());
        let words = text.split(|c: char| !c.is_ascii_alphanumeric() && !"_§".contains(c));
        let letters = words.filter(|word| word.len() == 1).flat_map(str::chars);
        for letter in BTreeSet::from_iter(letters.filter(char::is_ascii_alphabetic)) {
            let other = if letter == 'x' {
                "λ".into()
            } else {
                format!("{letter}′")
            };
            text = text.replace(&format!("§{letter}"), &other);
        }
        text.replace('§', "")
    }

    pub fn notation(&self) -> String {
        match self {
            Integers => "Z".into(),
            Rationals => "Q".into(),
            Residues(modulus) => format!("Z/{}", self.print(modulus)),
            Polynomials(base, name) if name.eq_ignore_ascii_case("i") => {
                format!("{}[an indeterminate {name}]", base.notation())
            }
            Polynomials(base, name) => format!("{}[{name}]", base.notation()),
            #[cfg(feature = "parameters")]
            Self::Provided(base, provisos) => {
                format!(
                    "{}[inverses of {}]",
                    base.notation(),
                    base.print_all(provisos)
                )
            }
            Quotient(base, name, modulus) => {
                format!("{}[{name}]/({})", base.notation(), self.print(modulus))
            }
        }
    }

    /// The kernel proves no ring to be a field, so a statement about roots says
    /// how to read it in other rings.
    pub fn field_caveat(&self) -> &'static str {
        if *self == Rationals || self.is_gaussian() {
            return "";
        }
        "\nIf the ring is no field, read this in each field that it maps onto."
    }

    pub fn print(&self, element: &Element) -> String {
        sum(self.terms(element, ""))
    }

    /// A polynomial over the ring.
    pub fn print_polynomial(&self, polynomial: &Element) -> String {
        sum(self.terms_in("§x", polynomial, ""))
    }

    /// The terms of an element, each followed by `monomial`, which is empty or
    /// starts with `*`.
    pub fn terms(&self, element: &Element, monomial: &str) -> Vec<String> {
        if let Some((ring, name)) = self.level() {
            return ring.terms_in(name, element, monomial);
        }
        if element.is_zero() {
            return vec![];
        }
        #[cfg(feature = "parameters")]
        if let (Ring::Provided(ring, provisos), Element::Polynomial(parts)) = (self, element) {
            let mut product = format!("({})", ring.print(&parts[0]));
            for (proviso, exponent) in provisos.iter().zip(&parts[1..]) {
                if !exponent.is_zero() {
                    product += &format!("*({})^{}", ring.print(proviso), ring.print(exponent));
                }
            }
            return vec![product + monomial];
        }
        let (top, bottom) = element.parts();
        let is_long = top.bits() + bottom.bits() > SHORT_BITS;
        vec![match (element, monomial.strip_prefix('*')) {
            _ if is_long && !WHOLE.get() => format!("[long number; see --whole]{monomial}"),
            (Element::Fraction(_), _) => format!("{top}/{bottom}{monomial}"),
            // The coefficients 1 and −1 leave only their sign.
            (_, Some(bare)) if top.bits() == 1 => top.to_string().replace('1', bare),
            _ => format!("{top}{monomial}"),
        }]
    }

    /// The same for a polynomial over the ring, in the variable `name`.
    pub fn terms_in(&self, name: &str, polynomial: &Element, monomial: &str) -> Vec<String> {
        let mut terms = vec![];
        for (degree, coefficient) in polynomial.coefficients().iter().enumerate().rev() {
            if !coefficient.is_zero() {
                meter::slots(monomial.len());
                let monomial = times_power(name, degree as u64) + monomial;
                terms.extend(self.terms(coefficient, &monomial));
            }
        }
        terms
    }

    pub fn print_all(&self, elements: &[Element]) -> String {
        list(elements, |element| self.print(element))
    }

    /// A large matrix shows only its nonzero entries, as `column: value`.
    pub fn print_matrix(&self, matrix: &Matrix) -> String {
        let rows = matrix.height();
        let columns = matrix.columns;
        let dense = |i: &usize| list(&gather(0..columns), |j| self.print(matrix.entry(*i, *j)));
        let sparse = |row: &Row| list(row, |(j, entry)| format!("{j}: {}", self.print(entry)));
        match rows.saturating_mul(columns) {
            0 => format!("[{rows}×{columns} matrix]"),
            1..=SHORT => list(&gather(0..rows), dense),
            _ if WHOLE.get() => format!("[{rows}×{columns} matrix {}]", list(&matrix.rows, sparse)),
            _ => format!("[{rows}×{columns} matrix; see --whole]"),
        }
    }

    /// The commonest statement: the matrix A has some property.
    pub fn has(&self, a: &Matrix, property: String) -> Statement {
        Ok(format!("§A = {}\nhas {property}.", self.print_matrix(a)))
    }
}
