//! The tower of commutative rings, and what belongs to them (SPEC section R).

use crate::{
    element::{Element, MINUS_ONE, ONE, ZERO, gcd},
    guard::{Check, require},
    limits::{MAX_BITS, MAX_DEGREE, MAX_VARIABLES},
    sum::Sum,
};
use Ring::{Integers, Polynomials, Quotient, Rationals, Residues};
use num_bigint::BigInt;
use num_traits::{One, Signed};

maps! {
    pub enum Ring {
        Integers,
        Rationals,
        /// Z/m.
        Residues(Element),
        /// R[x], with the name of x.
        Polynomials(Box<Ring>, String),
        /// R[x]/(f), with the name of x, and f.
        Quotient(Box<Ring>, String, Element),
        /// R with the inverses of these elements, the provisos (SPEC section Q).
        #[cfg(feature = "parameters")]
        Provided(Box<Ring>, Vec<Element>),
    }
}

/// Names are short and plain ASCII, so none can pass for another or for other
/// text.
pub fn check_names<'a>(names: impl IntoIterator<Item = &'a str>) -> Check {
    let mut seen = std::collections::BTreeSet::new();
    for name in names {
        let is_word = name.bytes().all(|c| c.is_ascii_alphanumeric() || c == b'_');
        let is_identifier = is_word && name.starts_with(char::is_alphabetic);
        require(
            is_identifier && name.len() <= 64 && seen.insert(name),
            "R1: a name is repeated or no short ASCII identifier",
        )?;
    }
    Ok(())
}

impl Ring {
    /// The coefficient ring and the name of the variable.
    pub fn level(&self) -> Option<(&Ring, &str)> {
        match self {
            Polynomials(base, name) | Quotient(base, name, _) => Some((base, name)),
            _ => None,
        }
    }

    pub fn base(&self) -> Option<&Ring> {
        self.level().map(|(base, _)| base)
    }

    /// The names of all variables, outermost first.
    pub fn variables(&self) -> impl Iterator<Item = &str> {
        std::iter::successors(Some(self), |ring| match ring {
            #[cfg(feature = "parameters")]
            Self::Provided(base, _) => Some(base),
            _ => ring.base(),
        })
        .filter_map(Self::level)
        .map(|(_, name)| name)
    }

    /// R[x], for arithmetic. No statement prints this name.
    pub fn polynomials(&self) -> Ring {
        Polynomials(self.clone().into(), "x".into())
    }

    /// R[x]/(f) for a monic f.
    pub fn modulo(&self, modulus: &Element) -> Ring {
        Quotient(self.clone().into(), String::new(), modulus.clone())
    }

    /// Whether this is Z[i]/(i² + 1) or Q[i]/(i² + 1).
    pub fn adjoins_i(&self) -> bool {
        let Quotient(base, _, modulus) = self else {
            return false;
        };
        matches!(**base, Integers | Rationals) && modulus.coefficients() == [ONE, ZERO, ONE]
    }

    /// Whether this is the field Q(i).
    pub fn is_gaussian(&self) -> bool {
        self.adjoins_i() && self.base() == Some(&Rationals)
    }

    /// Demands a well-formed ring. Provisos are left to `provisos::scope`.
    pub fn check(&self) -> Check {
        require(
            self.variables().count() <= MAX_VARIABLES,
            "L2: the ring is past the limit of 100 variables",
        )?;
        check_names(self.variables())?;
        self.base().map_or(Ok(()), Ring::check)?;
        match self {
            Residues(modulus) => {
                Integers.element(modulus)?;
                require(
                    *modulus.numerator() > BigInt::ONE,
                    "R2: the modulus is below 2",
                )
            }
            Quotient(base, _, modulus) => base.monic(modulus),
            _ => Ok(()),
        }
    }

    /// Demands an element of this ring, in its one representation. Nothing
    /// unchecked enters the arithmetic.
    pub fn element(&self, element: &Element) -> Check {
        let (top, bottom) = element.parts();
        require(
            top.bits().max(bottom.bits()) <= MAX_BITS,
            "L3: an integer is past the limit of 2^24 bits",
        )?;
        require(
            element.degree() <= MAX_DEGREE,
            "L4: a degree is past the limit of 2^16",
        )?;
        let belongs = match (self, element) {
            (Integers | Rationals, Element::Integer(_)) => true,
            (Rationals, Element::Fraction(_)) => *bottom > BigInt::ONE && gcd(top, bottom).is_one(),
            (Residues(modulus), Element::Integer(_)) => {
                !top.is_negative() && top < modulus.numerator()
            }
            (Quotient(_, _, modulus), _) if element.degree() >= modulus.degree() => false,
            (Polynomials(base, _) | Quotient(base, ..), _) => {
                base.elements(element.coefficients())?;
                Element::polynomial(element.coefficients().to_vec()) == *element
            }
            #[cfg(feature = "parameters")]
            (Self::Provided(base, _), _) => {
                base.element(element.coefficient(0))?;
                Integers.elements(element.coefficients().iter().skip(1))?;
                self.multiply(&ONE, element) == *element
            }
            _ => false,
        };
        require(
            belongs,
            "R3: an element is outside its ring or not in canonical form",
        )
    }

    pub fn elements<'a>(&self, elements: impl IntoIterator<Item = &'a Element>) -> Check {
        elements.into_iter().try_for_each(|each| self.element(each))
    }

    /// Demands a monic polynomial over this ring, of degree at least 1.
    pub fn monic(&self, polynomial: &Element) -> Check {
        self.polynomials().element(polynomial)?;
        require(
            polynomial.degree() >= 1 && *polynomial.leading() == ONE,
            "R4: a polynomial is constant or not monic",
        )
    }

    /// Whether the element is evidently no zero divisor.
    pub fn is_regular(&self, element: &Element) -> bool {
        match self {
            Residues(modulus) => gcd(element.numerator(), modulus.numerator()).is_one(),
            Quotient(base, ..) if !self.adjoins_i() => {
                element.degree() == 0 && base.is_regular(element.leading())
            }
            Polynomials(base, _) => base.is_regular(element.leading()),
            // A number times powers of provisos. A polynomial has the numerator 0.
            #[cfg(feature = "parameters")]
            Self::Provided(base, _) => base.is_regular(&Element::integer(
                element.coefficient(0).numerator().clone(),
            )),
            _ => !element.is_zero(),
        }
    }

    /// The sum of the products of the pairs.
    pub fn dot<'a>(&self, pairs: impl IntoIterator<Item = (&'a Element, &'a Element)>) -> Element {
        let mut sum = Sum::default();
        pairs.into_iter().for_each(|(a, b)| sum.add(self, a, b));
        sum.finish(self)
    }

    pub fn multiply(&self, a: &Element, b: &Element) -> Element {
        self.dot([(a, b)])
    }

    pub fn negate(&self, a: &Element) -> Element {
        self.multiply(&MINUS_ONE, a)
    }

    pub fn add(&self, a: &Element, b: &Element) -> Element {
        self.dot([(&ONE, a), (&ONE, b)])
    }

    pub fn subtract(&self, a: &Element, b: &Element) -> Element {
        self.dot([(&ONE, a), (&MINUS_ONE, b)])
    }

    pub fn power(&self, base: &Element, exponent: u64) -> Element {
        let mut power = ONE;
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.multiply(&power, &power);
            if exponent >> bit & 1 == 1 {
                power = self.multiply(&power, base);
            }
        }
        power
    }

    /// Σ coefficients[k] · point^k.
    pub fn horner<'a>(
        &self,
        coefficients: impl DoubleEndedIterator<Item = &'a Element>,
        point: &Element,
    ) -> Element {
        coefficients.rfold(ZERO, |value, c| self.dot([(point, &value), (&ONE, c)]))
    }

    /// The value of a polynomial at a point.
    pub fn value_at(&self, polynomial: &Element, point: &Element) -> Element {
        self.horner(polynomial.coefficients().iter(), point)
    }

    pub fn product<'a>(&self, factors: impl IntoIterator<Item = &'a Element>) -> Element {
        factors
            .into_iter()
            .fold(ONE, |all, next| self.multiply(&all, next))
    }

    /// The derivative of a polynomial over this ring.
    pub fn derivative(&self, polynomial: &Element) -> Element {
        let term = |k| self.multiply(&Element::integer(k), polynomial.coefficient(k));
        Element::polynomial((1..=polynomial.degree()).map(term).collect())
    }
}
