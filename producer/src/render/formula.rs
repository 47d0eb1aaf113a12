//! Sums of monomials as a person writes them: `n²/3 + 5n/9 − 16/27`.

use super::math::{Math, latex_name};
use lincert_kernel::element::Element;
use lincert_kernel::ring::Ring;
use num_traits::{One, Signed};

/// The empty product.
pub(super) fn nothing() -> Math {
    Math::new("", "")
}

pub(super) fn side_by_side(left: &Math, right: &Math) -> Math {
    Math::new(format!("{}{}", left.text, right.text), format!("{} {}", left.latex, right.latex).trim())
}

/// A product with a dot in the text. Empty factors are left out.
pub(super) fn product(factors: impl IntoIterator<Item = Math>) -> Math {
    let written = factors.into_iter().filter(|factor| !factor.text.is_empty());
    let (text, latex): (Vec<_>, Vec<_>) = written.map(|factor| (factor.text, factor.latex)).unzip();
    Math::new(text.join("·"), latex.join(r" \cdot "))
}

pub(super) fn bracketed(inner: &Math) -> Math {
    Math::new(format!("({})", inner.text), format!(r"\left({}\right)", inner.latex))
}

/// The base must be a symbol or in brackets.
pub(super) fn power(base: &Math, exponent: u64) -> Math {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raised: String = exponent.to_string().bytes().map(|digit| RAISED[usize::from(digit - b'0')]).collect();
    match exponent {
        0 => nothing(),
        1 => base.clone(),
        _ => Math::new(format!("{}{raised}", base.text), format!("{}^{{{exponent}}}", base.latex)),
    }
}

/// An ASCII identifier.
pub(super) fn symbol(name: &str) -> Math {
    Math::new(name, latex_name(name))
}

pub(super) fn equation(left: &Math, right: &Math) -> Math {
    Math::new(format!("{} = {}", left.text, right.text), format!("{} = {}", left.latex, right.latex))
}

/// Summands, each with whether it is subtracted.
#[derive(Clone, Default)]
pub(super) struct Sum(Vec<(bool, Math)>);

impl Sum {
    pub(super) fn number(ring: &Ring, value: &Element) -> Self {
        Self::monomials(ring, [(value, nothing())])
    }

    /// A polynomial over the ring, from the highest degree down.
    pub(super) fn polynomial(ring: &Ring, poly: &Element, variable: &Math) -> Self {
        let terms = poly.coefficients().iter().enumerate().rev();
        Self::monomials(ring, terms.map(|(degree, c)| (c, power(variable, degree as u64))))
    }

    /// The sum of the coefficients, which are in the ring, times their symbols.
    pub(super) fn monomials<'a>(ring: &Ring, terms: impl IntoIterator<Item = (&'a Element, Math)>) -> Self {
        let nonzero = terms.into_iter().filter(|(coefficient, _)| !coefficient.is_zero());
        Self(nonzero.map(|(coefficient, symbols)| monomial(ring, coefficient, &symbols)).collect())
    }

    pub(super) fn reversed(mut self) -> Self {
        self.0.reverse();
        self
    }

    pub(super) fn append(&mut self, other: Self) {
        self.0.extend(other.0);
    }

    /// Applies `change` to the sum as one factor, keeping the sign of a lone summand outside.
    pub(super) fn map_factor(self, change: impl FnOnce(Math) -> Math) -> Self {
        match &self.0[..] {
            [] => self,
            [(is_negative, only)] => Self(vec![(*is_negative, change(only.clone()))]),
            _ => Self(vec![(false, change(bracketed(&self.math())))]),
        }
    }

    pub(super) fn times(self, factor: Math) -> Self {
        self.map_factor(|own| if own.text == "1" { factor } else { product([own, factor]) })
    }

    /// The divisor is a symbol, a power or in brackets.
    pub(super) fn over(self, divisor: &Math) -> Self {
        let latex = if let [(_, only)] = &self.0[..] { only.latex.clone() } else { self.math().latex };
        let bare = divisor.latex.strip_prefix(r"\left(").and_then(|rest| rest.strip_suffix(r"\right)"));
        let below =
            bare.filter(|inner| !inner.starts_with(r"\right") && !inner.contains(r"\left")).unwrap_or(&divisor.latex);
        self.map_factor(|top| {
            let top = if top.text.contains('/') && !top.text.ends_with(')') { bracketed(&top) } else { top };
            Math::new(format!("{}/{}", top.text, divisor.text), format!(r"\frac{{{latex}}}{{{below}}}"))
        })
    }

    /// The sum as the base of a power or as a divisor: in brackets, unless it is a plain number or one letter.
    pub(super) fn as_base(&self) -> Math {
        let math = self.math();
        let is_plain = math.text.chars().all(|c| c.is_ascii_digit()) || math.text.chars().count() == 1;
        if is_plain || matches!(&self.0[..], [(false, only)] if is_one_bracket(&only.text)) {
            math
        } else {
            bracketed(&math)
        }
    }

    pub(super) fn math(&self) -> Math {
        let mut math = if self.0.is_empty() { Math::new("0", "0") } else { nothing() };
        for (position, (is_negative, summand)) in self.0.iter().enumerate() {
            let (text, latex) = match (position, is_negative) {
                (0, false) => ("", ""),
                (0, true) => ("−", "-"),
                (_, false) => (" + ", " + "),
                (_, true) => (" − ", " - "),
            };
            math.text.extend([text, &summand.text]);
            math.latex.extend([latex, &summand.latex]);
        }
        math
    }
}

fn is_one_bracket(text: &str) -> bool {
    text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).is_some_and(|inner| !inner.contains('('))
}

fn monomial(ring: &Ring, coefficient: &Element, symbols: &Math) -> (bool, Math) {
    if matches!(coefficient, Element::Polynomial(_)) {
        let math = Math::element(ring, coefficient);
        let is_symbol = math.text.chars().all(char::is_alphabetic);
        return (false, product([if is_symbol { math } else { bracketed(&math) }, symbols.clone()]));
    }
    let (top, bottom) = coefficient.parts();
    let digits =
        if top.magnitude().is_one() && !symbols.text.is_empty() { String::new() } else { top.abs().to_string() };
    let Math { text, latex } = side_by_side(&Math::new(&digits, &digits), symbols);
    let math = if bottom.is_one() {
        Math::new(text, latex)
    } else {
        Math::new(format!("{text}/{bottom}"), format!(r"\frac{{{latex}}}{{{bottom}}}"))
    };
    (top.is_negative(), math)
}
