//! The third primitive: counting the roots of a square-free rational
//! polynomial by Sturm chains (SPEC section S).

use crate::{
    element::{
        Element::{self, Integer},
        MINUS_ONE, ONE, ZERO, common_denominator,
    },
    guard::{Check, require},
    meter,
    ring::Ring::{Integers, Rationals},
};
use num_bigint::Sign;
use num_integer::Integer as _;
use num_traits::{Signed, Zero};

/// The witness of a chain: for each member after the first, the positive
/// integer that it is divided by.
pub type Divisors = Vec<Element>;

/// A positive multiple of a rational polynomial that has integer coefficients.
pub fn integral(polynomial: &Element) -> Element {
    let denominator = common_denominator(polynomial.coefficients());
    Rationals.polynomials().multiply(polynomial, &denominator)
}

/// A positive multiple of minus the remainder of `a` by `b`, which is not zero.
pub fn negated_remainder(a: &Element, b: &Element) -> Element {
    let ring = Integers.polynomials();
    let leading = b.leading().numerator();
    let scale = Integer(leading.abs());
    let mut rest = ring.negate(a);
    while !rest.is_zero() && rest.degree() >= b.degree() {
        let top = Integer(-rest.leading().numerator() * leading.signum());
        let multiple = Element::monomial(&top, rest.degree() - b.degree());
        rest = ring.dot([(&scale, &rest), (&multiple, b)]);
    }
    rest
}

/// The value of p at top/bottom, times bottom^deg p.
pub fn homogeneous(p: &Element, top: &Element, bottom: &Element) -> Element {
    let ring = Integers.polynomials();
    let mut sum = ZERO;
    let mut power = ONE;
    for coefficient in p.coefficients().iter().rev() {
        sum = ring.dot([(&sum, top), (coefficient, &power)]);
        power = ring.multiply(&power, bottom);
    }
    sum
}

/// A signed remainder chain of integer polynomials. It is never empty.
pub struct Chain {
    members: Vec<Element>,
}

impl Chain {
    fn new(first: Element, mut next: Element, divisors: &Divisors) -> Check<Self> {
        let mut chain = Self {
            members: vec![first],
        };
        for divisor in divisors {
            Integers.element(divisor)?;
            let divisor = divisor.numerator();
            require(
                divisor.is_positive() && !next.is_zero(),
                "S1: a chain has a divisor below 1, or too many",
            )?;
            let mut quotients = vec![];
            for coefficient in next.coefficients() {
                meter::product(coefficient.numerator(), divisor);
                let (quotient, rest) = coefficient.numerator().div_rem(divisor);
                require(rest.is_zero(), "S2: a chain's divisor leaves a remainder")?;
                quotients.push(Integer(quotient));
            }
            let member = Element::polynomial(quotients);
            next = negated_remainder(chain.last(), &member);
            chain.members.push(member);
        }
        require(
            next.is_zero(),
            "S3: a chain stops before its remainder is zero",
        )?;
        Ok(chain)
    }

    /// The chain of a nonzero polynomial and its derivative.
    pub fn of_roots(polynomial: &Element, divisors: &Divisors) -> Check<Self> {
        let first = integral(polynomial);
        let derivative = Integers.derivative(&first);
        let chain = Self::new(first, derivative, divisors)?;
        require(
            chain.last().degree() == 0,
            "S4: a polynomial whose roots are counted has a repeated root",
        )?;
        Ok(chain)
    }

    fn last(&self) -> &Element {
        &self.members[self.members.len() - 1]
    }

    /// The runs of equal signs at top/bottom, which is ±∞ when bottom is 0. They
    /// are one more than the changes of sign.
    fn runs(&self, top: &Element, bottom: &Element) -> i64 {
        let sign = |member| homogeneous(member, top, bottom).numerator().sign();
        let mut signs = meter::mapped(&self.members, sign);
        signs.retain(|sign| *sign != Sign::NoSign);
        signs.dedup();
        signs.len() as i64
    }

    /// The Cauchy index over the real line. For `of_roots`, that is the number
    /// of real roots.
    pub fn index(&self) -> i64 {
        self.runs(&MINUS_ONE, &ZERO) - self.runs(&ONE, &ZERO)
    }

    /// For `of_roots` and low ≤ high, the number of roots in (low, high].
    pub fn roots_between(&self, low: &Element, high: &Element) -> i64 {
        let runs_at = |point: &Element| {
            let [top, bottom] = point.integer_parts();
            self.runs(&top, &bottom)
        };
        runs_at(low) - runs_at(high)
    }
}

/// For p(w) = (1 − w)^d · q(r(1 + w)/(1 − w)) of degree m, the real p0 and p1
/// with p(iy) = i^m·(p0(y) − i·p1(y)).
pub fn axis_parts(q: &Element, radius: &Element) -> (Element, Element) {
    let [u, v] = radius.integer_parts();
    let top = Element::polynomial(vec![u.clone(), u]);
    let bottom = Element::polynomial(vec![v.clone(), Integers.negate(&v)]);
    let p = homogeneous(&integral(q), &top, &bottom);
    let part = |signs: [i8; 4]| {
        let signed = |k| p.coefficient(k).numerator() * signs[(p.degree() - k) % 4];
        Element::polynomial((0..=p.degree()).map(signed).map(Integer).collect())
    };
    (part([1, 0, -1, 0]), part([0, 1, 0, -1]))
}

arrays! {
    /// The witness of a count of roots against a circle.
    struct Circle {
        /// For the chain of p0 and p1.
        main: Divisors,
        /// For the real roots of that chain's last member.
        axis: Divisors,
    }
}

/// The numbers of roots inside, on and outside the circle.
pub fn circle_counts(q: &Element, radius: &Element, witness: &Circle) -> Check<[i64; 3]> {
    Rationals.element(radius)?;
    require(
        radius.numerator().is_positive(),
        "S5: a radius is not positive",
    )?;
    let (p0, p1) = axis_parts(q, radius);
    // Degrees are bounded by the certificate's length, so the casts lose nothing.
    let d = q.degree() as i64;
    let m = p0.degree() as i64;
    let chain = Chain::new(p0, p1, &witness.main)?;
    let on_axis = Chain::of_roots(chain.last(), &witness.axis)?.index();
    let inside = (m - on_axis + chain.index()) / 2;
    let on = on_axis + d - m;
    Ok([inside, on, d - inside - on])
}
