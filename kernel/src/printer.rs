//! The words of a statement's parts.

use crate::element::Element;
use crate::matrix::{Matrix, Row};
use crate::ring::Ring;

/// Lists and matrices with more entries than this are abbreviated, unless the statement is asked for whole.
const SHORT: usize = 400;

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub ring: &'a Ring,
    pub whole: bool,
}

impl Printer<'_> {
    pub fn element(&self, element: &Element) -> String {
        self.ring.show(element)
    }

    /// A polynomial over the ring.
    pub fn polynomial(&self, polynomial: &Element) -> String {
        self.ring.polynomials().show(polynomial)
    }

    pub fn list<T>(&self, items: &[T], show: impl Fn(&T) -> String) -> String {
        if items.len() > SHORT && !self.whole {
            return format!("[{} items, not shown]", items.len());
        }
        format!("[{}]", items.iter().map(show).collect::<Vec<_>>().join(", "))
    }

    /// A large matrix shows only its nonzero entries, as `column: value`.
    pub fn matrix(&self, matrix: &Matrix) -> String {
        let (rows, columns) = (matrix.rows.len(), matrix.columns);
        let dense = |i: &usize| self.list(&Vec::from_iter(0..columns), |j| self.element(matrix.entry(*i, *j)));
        let sparse = |row: &Row| self.list(row, |(j, entry)| format!("{j}: {}", self.element(entry)));
        match rows.saturating_mul(columns) {
            1..=SHORT => self.list(&Vec::from_iter(0..rows), dense),
            _ if self.whole => format!("{rows}×{columns} matrix {}", self.list(&matrix.rows, sparse)),
            _ => format!("[{rows}×{columns} matrix, not shown]"),
        }
    }
}

impl Ring {
    pub fn show(&self, element: &Element) -> String {
        if element.is_zero() { "0".into() } else { self.terms(element, "").join(" + ").replace("+ -", "- ") }
    }

    /// The terms of an element, each followed by `monomial`, which is empty or starts with `*`.
    fn terms(&self, element: &Element, monomial: &str) -> Vec<String> {
        let Some((base, name)) = self.level() else {
            let (top, bottom) = element.parts();
            let number =
                if matches!(element, Element::Fraction(_)) { format!("{top}/{bottom}") } else { top.to_string() };
            return vec![match (number.as_str(), monomial.strip_prefix('*')) {
                ("1" | "-1", Some(bare)) => number.replace('1', bare),
                _ => number + monomial,
            }];
        };
        let terms = |(degree, coefficient)| match degree {
            0 => base.terms(coefficient, monomial),
            1 => base.terms(coefficient, &format!("*{name}{monomial}")),
            _ => base.terms(coefficient, &format!("*{name}^{degree}{monomial}")),
        };
        element.coefficients().iter().enumerate().rev().filter(|(_, c)| !c.is_zero()).flat_map(terms).collect()
    }

    pub fn name(&self) -> String {
        match self {
            Self::Integers => "Z".into(),
            Self::Rationals => "Q".into(),
            Self::Residues(modulus) => format!("Z/{}", modulus.parts().0),
            Self::Polynomials(base, name) => format!("{}[{name}]", base.name()),
            Self::Quotient(base, name, modulus) => format!("{}[{name}]/({})", base.name(), self.show(modulus)),
        }
    }
}
