//! The third primitive: counting the roots of a square-free rational polynomial by Sturm chains (SPEC section S).

use crate::element::{Element, MINUS_ONE, ONE, ZERO, afford_product, common_denominator};
use crate::guard::{Check, present, require};
use crate::ring::Ring;
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{Signed, Zero};

/// The witness of a chain: for each member after the first, the positive integer that it is divided by.
pub type Divisors = Vec<Element>;

/// A positive multiple of a rational polynomial that has integer coefficients.
pub fn integral(polynomial: &Element) -> Element {
    Ring::Rationals.polynomials().multiply(polynomial, &common_denominator(polynomial.coefficients()))
}

/// A positive multiple of minus the remainder of `a` by `b`, which is not zero.
pub fn negated_remainder(a: &Element, b: &Element) -> Element {
    let (ring, lead) = (Ring::Integers.polynomials(), b.leading().parts().0);
    let mut rest = ring.multiply(&MINUS_ONE, a);
    while !rest.is_zero() && rest.degree() >= b.degree() {
        let top = Element::Integer(-rest.leading().parts().0 * lead.signum());
        rest = ring
            .dot([(&Element::Integer(lead.abs()), &rest), (&Element::monomial(&top, rest.degree() - b.degree()), b)]);
    }
    rest
}

/// Σ p_k · top^k · bottom^(deg p − k): the value of p at top/bottom, times bottom^deg p.
fn homogeneous(p: &Element, top: &Element, bottom: &Element) -> Element {
    let ring = Ring::Integers.polynomials();
    let step = |(sum, power), c| (ring.dot([(&sum, top), (c, &power)]), ring.multiply(&power, bottom));
    p.coefficients().iter().rev().fold((ZERO.clone(), ONE.clone()), step).0
}

fn exact_quotient(a: &BigInt, b: &BigInt) -> Option<Element> {
    afford_product(a, b).then(|| a.div_rem(b)).filter(|(_, rest)| rest.is_zero()).map(|(q, _)| Element::Integer(q))
}

/// A signed remainder chain of integer polynomials.
pub struct Chain(Vec<Element>);

impl Chain {
    fn new(first: Element, mut next: Element, divisors: &Divisors) -> Check<Self> {
        let mut members = vec![first];
        for divisor in divisors {
            Ring::Integers.element(divisor)?;
            let divisor = divisor.parts().0;
            require(divisor.is_positive() && !next.is_zero(), "S1", "a chain has a divisor below 1, or too many")?;
            let quotients = next.coefficients().iter().map(|c| exact_quotient(c.parts().0, divisor)).collect();
            let member = Element::polynomial(present(quotients, "S2", "a chain's divisor leaves a remainder")?);
            next = negated_remainder(&members[members.len() - 1], &member);
            members.push(member);
        }
        require(next.is_zero(), "S3", "a chain stops before its remainder is zero").map(|()| Self(members))
    }

    /// The chain of a nonzero polynomial and its derivative.
    pub fn of_roots(polynomial: &Element, divisors: &Divisors) -> Check<Self> {
        let first = integral(polynomial);
        let chain = Self::new(first.clone(), Ring::Integers.derivative(&first), divisors)?;
        require(chain.last().degree() == 0, "S4", "a polynomial whose roots are counted has a repeated root")
            .map(|()| chain)
    }

    fn last(&self) -> &Element {
        &self.0[self.0.len() - 1]
    }

    /// Sign changes at top/bottom, which is ±∞ when bottom is 0.
    fn changes(&self, (top, bottom): (&BigInt, &BigInt)) -> i64 {
        let (top, bottom) = (Element::Integer(top.clone()), Element::Integer(bottom.clone()));
        let signs = self.0.iter().map(|member| homogeneous(member, &top, &bottom).parts().0.sign());
        let signs: Vec<_> = signs.filter(|sign| *sign != Sign::NoSign).collect();
        signs.windows(2).map(|pair| i64::from(pair[0] != pair[1])).sum()
    }

    /// The Cauchy index over the real line. For `of_roots`, that is the number of real roots.
    pub fn index(&self) -> i64 {
        self.changes((&BigInt::NEG_ONE, &BigInt::ZERO)) - self.changes((&BigInt::ONE, &BigInt::ZERO))
    }

    /// For `of_roots` and low ≤ high, the number of roots in (low, high].
    pub fn roots_between(&self, low: &Element, high: &Element) -> i64 {
        self.changes(low.parts()) - self.changes(high.parts())
    }
}

/// For p(w) = (1 − w)^d · q(r(1 + w)/(1 − w)) of degree m, the real p0 and p1 with p(iy) = i^m·(p0(y) − i·p1(y)).
pub fn axis_parts(q: &Element, radius: &Element) -> (Element, Element) {
    let linear = |a: &BigInt, b: BigInt| Element::polynomial(vec![Element::Integer(a.clone()), Element::Integer(b)]);
    let (top, bottom) = radius.parts();
    let p = homogeneous(&integral(q), &linear(top, top.clone()), &linear(bottom, -bottom));
    let part = |signs: [i8; 4]| {
        let signed = |(k, c): (usize, &Element)| Element::Integer(c.parts().0 * signs[(p.degree() - k) % 4]);
        Element::polynomial(p.coefficients().iter().enumerate().map(signed).collect())
    };
    (part([1, 0, -1, 0]), part([0, 1, 0, -1]))
}

/// The numbers of roots inside, on and outside the circle. The witnesses are those of the chain of p0 and p1, and of
/// the roots of its last member.
pub fn circle_counts(q: &Element, radius: &Element, (main, axis): &(Divisors, Divisors)) -> Check<[i64; 3]> {
    Ring::Rationals.element(radius)?;
    require(radius.parts().0.is_positive(), "S5", "a radius is not positive")?;
    let (p0, p1) = axis_parts(q, radius);
    // Degrees are bounded by the certificate's length, so the casts lose nothing.
    let (d, m) = (q.degree() as i64, p0.degree() as i64);
    let chain = Chain::new(p0, p1, main)?;
    let on_axis = Chain::of_roots(chain.last(), axis)?.index();
    let (inside, on) = ((m - on_axis + chain.index()) / 2, on_axis + d - m);
    Ok([inside, on, d - inside - on])
}
