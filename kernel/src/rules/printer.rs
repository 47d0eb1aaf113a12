//! The words in which the rules state what they prove (SPEC section P).

use super::*;

/// Unless the statement is asked for whole, lists and matrices with more entries than this are left out,
const SHORT: usize = 400;
/// and so are numbers with more bits than this.
const SHORT_BITS: u64 = 8192;

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub ring: &'a Ring,
    pub whole: bool,
}

impl Printer<'_> {
    pub fn element(&self, element: &Element) -> String {
        let text = self.terms(self.ring, element, "").join(" + ").replace("+ -", "- ");
        if element.is_zero() { "0".into() } else { text }
    }

    /// The terms of an element, each followed by `monomial`, which is empty or starts with `*`.
    fn terms(&self, ring: &Ring, element: &Element, monomial: &str) -> Vec<String> {
        let Some((base, name)) = ring.level() else {
            let (top, bottom) = element.parts();
            return vec![match (element, monomial.strip_prefix('*')) {
                _ if !self.whole && top.bits() + bottom.bits() > SHORT_BITS => format!("[long number]{monomial}"),
                (Element::Fraction(_), _) => format!("{top}/{bottom}{monomial}"),
                (_, Some(bare)) if top.bits() == 1 => top.to_string().replace('1', bare),
                _ => format!("{top}{monomial}"),
            }];
        };
        let terms = |(degree, coefficient)| match degree {
            0 => self.terms(base, coefficient, monomial),
            1 => self.terms(base, coefficient, &format!("*{name}{monomial}")),
            _ => self.terms(base, coefficient, &format!("*{name}^{degree}{monomial}")),
        };
        // Each term repeats the monomial, and the text is copied several times before it is returned.
        let nonzero = element.coefficients().iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        nonzero.take_while(|_| afford(32 * monomial.len())).flat_map(terms).collect()
    }

    /// A polynomial over the ring.
    pub fn polynomial(&self, polynomial: &Element) -> String {
        Printer { ring: &self.ring.polynomials(), ..*self }.element(polynomial)
    }

    pub fn list<T>(&self, items: &[T], show: impl Fn(&T) -> String) -> String {
        let shown = (self.whole || items.len() <= SHORT).then(|| Vec::from_iter(items.iter().map(show)).join(", "));
        format!("[{}]", shown.unwrap_or_else(|| format!("{} items", items.len())))
    }

    pub fn elements(&self, elements: &[Element]) -> String {
        self.list(elements, |element| self.element(element))
    }

    /// A large matrix shows only its nonzero entries, as `column: value`.
    pub fn matrix(&self, matrix: &Matrix) -> String {
        let (rows, columns) = (matrix.rows.len(), matrix.columns);
        let dense = |i: &usize| self.list(&Vec::from_iter(0..columns), |j| self.element(matrix.entry(*i, *j)));
        let sparse = |row: &Row| self.list(row, |(j, entry)| format!("{j}: {}", self.element(entry)));
        match rows.saturating_mul(columns) {
            1..=SHORT => self.list(&Vec::from_iter(0..rows), dense),
            _ if self.whole => format!("[{rows}×{columns} matrix {}]", self.list(&matrix.rows, sparse)),
            _ => format!("[{rows}×{columns} matrix]"),
        }
    }

    /// The kernel proves no ring to be a field, so a statement about roots says how to read it in other rings.
    pub fn field_caveat(&self) -> &'static str {
        let is_field = *self.ring == Ring::Rationals || self.ring.is_gaussian();
        if is_field { "" } else { "\nIf the ring is no field, read this in each field that it maps onto." }
    }

    pub fn ring_name(&self) -> String {
        let over = |ring, name| format!("{}[{name}]", Printer { ring, ..*self }.ring_name());
        match self.ring {
            Ring::Integers => "Z".into(),
            Ring::Rationals => "Q".into(),
            Ring::Residues(modulus) => format!("Z/{}", self.element(modulus)),
            Ring::Polynomials(base, name) => over(base, name),
            Ring::Quotient(base, name, modulus) => format!("{}/({})", over(base, name), self.element(modulus)),
        }
    }
}
