//! Ring elements as formulas. Every element that the producer prints passes through here.

use super::radicals::{self, has_radicals, shows_itself};
use super::write::expression::text;
use super::{Expr, Sign, Style, symbol};
use crate::arith::algebra::ground;
use crate::arith::integer::is_prime;
use crate::arith::radicals::pure_root;
use crate::arith::ring::RingOps;
use crate::limits::MAX_NAMED_PRIME_BITS;
use crate::value::rings::is_imaginary_unit;
use crate::value::rings::shown_polynomials;
use lincert_kernel::element::{Element, MINUS_ONE, ONE};
use lincert_kernel::ring::Ring;

/// Elements and rings as text that lincert reads back.
pub(crate) trait Spell {
    /// The element with explicit `*` and `^`.
    fn show(&self, element: &Element) -> String;

    /// The ring as `--ring` takes it.
    fn name(&self) -> String;

    /// Whether this is Z/p for a prime p. A very long modulus, which any certificate may hold, is not tested.
    fn is_named_prime_field(&self) -> bool;
}

impl Spell for Ring {
    fn show(&self, element: &Element) -> String {
        text(&Expr::plain(self, element))
    }

    fn name(&self) -> String {
        match self {
            Ring::Integers => "Z".into(),
            Ring::Rationals => "Q".into(),
            Ring::Residues(modulus) if self.is_named_prime_field() => format!("GF({})", modulus.parts().0),
            Ring::Residues(modulus) => format!("Z/{}", modulus.parts().0),
            Ring::Quotient(..) if is_imaginary_unit(self) => if self.is_gaussian() { "Q(i)" } else { "Z[i]" }.into(),
            Ring::Quotient(base, name, modulus) => format!("{}[{name}]/({})", base.name(), self.show(modulus)),
            // `Z[i]` names the Gaussian integers.
            Ring::Polynomials(base, name) if name == "i" && base.base().is_none() => {
                format!("{}[an indeterminate i]", base.name())
            }
            Ring::Polynomials(base, name) => match &**base {
                Ring::Polynomials(..) => format!("{},{name}]", base.name().trim_end_matches(']')),
                _ => format!("{}[{name}]", base.name()),
            },
            Ring::Provided(base, _) => super::fractions::name(base),
        }
    }

    fn is_named_prime_field(&self) -> bool {
        let Ring::Residues(modulus) = self else { return false };
        modulus.parts().0.bits() <= MAX_NAMED_PRIME_BITS && is_prime(modulus.parts().0)
    }
}

/// The name, with a prime if the ring has a variable of that name. No variable has a prime.
pub(super) fn distinct(ring: &Ring, name: &str) -> String {
    if ring.variables().any(|own| own == name) { format!("{name}′") } else { name.into() }
}

/// One of a statement's own letters, such as the n in A^n, which never prints like a variable of the ring.
pub(crate) fn letter(ring: &Ring, name: &str) -> Expr {
    let is_taken = |name: &str| ring.variables().any(|own| own == name);
    // Beside a variable n, an exponent n′ is easily misread.
    symbol(if name == "n" && is_taken("n") { distinct(ring, "m") } else { distinct(ring, name) })
}

/// The product of such letters: `PA` gives P·A.
pub(crate) fn letters(ring: &Ring, names: &str) -> Expr {
    Expr::product(names.chars().map(|name| letter(ring, name.encode_utf8(&mut [0; 4]))))
}

impl Expr {
    /// An integer or a fraction.
    pub(crate) fn number(number: &Element) -> Self {
        let (top, bottom) = number.parts();
        if let Element::Fraction(_) = number { Self::big(top).over(Self::big(bottom)) } else { Self::big(top) }
    }

    /// The element in the ring's variables, term by term: `3/25 - 4/25*i`.
    pub(crate) fn plain(ring: &Ring, element: &Element) -> Self {
        if !matches!(element, Element::Polynomial(_)) {
            return Self::number(element).styled(Style::Explicit);
        }
        let terms = terms(ring, element, ring.adjoins_i());
        Self::sum(terms.into_iter().map(|(number, monomial)| Self::number(number).times(monomial)))
            .styled(Style::Explicit)
    }

    /// The element for a person. With radicals it stands over one denominator: `(9 + √177)/2`.
    pub(crate) fn element(ring: &Ring, element: &Element) -> Self {
        if let Ring::Provided(base, provisos) = ring
            && has_radicals(base)
        {
            return super::fractions::factored(base, provisos, element, Self::element).styled(Style::Hyphen);
        }
        if has_radicals(ring) { radicals::element(ring, element) } else { Self::plain(ring, element) }
    }

    /// A polynomial over the ring, in x, or in λ if the ring has an x.
    pub(crate) fn polynomial(ring: &Ring, polynomial: &Element) -> Self {
        Self::element(&shown_polynomials(ring), polynomial)
    }

    /// An element times a product of symbols, as a person writes it: `5n/9`.
    pub(crate) fn monomial(ring: &Ring, coefficient: &Element, symbols: Self) -> Self {
        if matches!(coefficient, Element::Polynomial(_)) {
            return Self::element(ring, coefficient).times(symbols);
        }
        let (top, bottom) = coefficient.parts();
        Self::big(top).times(symbols).over(Self::big(bottom))
    }

    /// The terms of a polynomial over the ring as a person writes them, lowest degree first.
    pub(crate) fn powers_of(ring: &Ring, polynomial: &Element, variable: &Self) -> Vec<Self> {
        let nonzero = polynomial.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero());
        nonzero.map(|(degree, c)| Self::monomial(ring, c, variable.clone().pow(degree))).collect()
    }

    /// Their sum from the highest degree down: `n²/3 + 5n/9 − 16/27`.
    pub(crate) fn descending(ring: &Ring, polynomial: &Element, variable: &Self) -> Self {
        Self::sum(Self::powers_of(ring, polynomial, variable).into_iter().rev())
    }

    /// The ring's last variable, by its name.
    pub(crate) fn variable(level: &Ring) -> Self {
        if is_imaginary_unit(level) { Self::Imaginary } else { symbol(level.variables().next().unwrap_or_default()) }
    }

    /// The same for a person: as a radical, if it is named after one.
    pub(crate) fn generator(level: &Ring) -> Self {
        radicals::generator(level)
    }

    /// The square root that the ring's last variable is, unless [`Self::generator`] shows that itself.
    pub(crate) fn hidden_radical(level: &Ring) -> Option<Self> {
        let base = level.base().filter(|_| !shows_itself(level))?;
        let (square, _) = pure_root(level).filter(|(_, index)| *index == 2 && *ground(level) == Ring::Rationals)?;
        Some(Self::Root(Self::element(base, &square).into(), 2))
    }

    /// What the ring's last variable stands for, unless it shows that itself.
    pub(crate) fn definition(level: &Ring) -> Option<Self> {
        let Ring::Quotient(_, _, modulus) = level else { return None };
        (!shows_itself(level)).then(|| match Self::hidden_radical(level) {
            Some(radical) => Self::generator(level).equals(radical),
            None => Self::element(level, modulus).equals(Self::integer(0)),
        })
    }

    /// That an element is not zero: `a ≠ −2` for `2*a + 4`, and `a*d - b*c ≠ 0`.
    pub(crate) fn not_zero(ring: &Ring, element: &Element) -> Self {
        let solved = match (ring, element.coefficients()) {
            (Ring::Provided(base, _), [numerator]) => return Self::not_zero(base, numerator),
            (Ring::Polynomials(base, _), [only @ Element::Polynomial(_)]) => return Self::not_zero(base, only),
            (Ring::Polynomials(base, _), [constant, slope]) if !matches!(slope, Element::Polynomial(_)) => {
                let field = if **base == Ring::Integers { &Ring::Rationals } else { &**base };
                let root = |inverse| field.multiply(&field.multiply(constant, &inverse), &MINUS_ONE);
                field.inverse(slope).map(|inverse| [Self::variable(ring), Self::element(field, &root(inverse))])
            }
            _ => None,
        };
        let [left, right] = solved.unwrap_or_else(|| [Self::element(ring, element), Self::integer(0)]);
        left.related(Sign::NotEqual, right)
    }
}

/// The nonzero numbers of an element, each with its monomial. Powers descend, unless the outermost ones are to ascend.
fn terms<'a>(ring: &Ring, element: &'a Element, ascends: bool) -> Vec<(&'a Element, Expr)> {
    if let (Ring::Provided(base, provisos), Element::Polynomial(_)) = (ring, element) {
        return vec![(&ONE, super::fractions::factored(base, provisos, element, Expr::plain))];
    }
    let (Some(base), Element::Polynomial(coefficients)) = (ring.base(), element) else {
        return vec![(element, Expr::integer(1))];
    };
    let mut nonzero = Vec::from_iter(coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero()));
    if !ascends {
        nonzero.reverse();
    }
    let mut all = Vec::new();
    for (degree, coefficient) in nonzero {
        let (power, inner) = (Expr::variable(ring).pow(degree), terms(base, coefficient, false));
        all.extend(inner.into_iter().map(|(number, monomial)| (number, monomial.times(power.clone()))));
    }
    all
}
