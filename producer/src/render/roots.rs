//! The roots of a rational polynomial for a person: radicals up to degree 2, approximations beyond.

use super::math::Math;
use crate::algorithms::roots::{Root, Roots};
use crate::arith::convert::primitive_poly;
use crate::arith::integer::{gcd, split_square};
use lincert_kernel::element::Element;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

const APPROXIMATE_DIGITS: usize = 6;

/// `(rational ± multiple·√radicand) / denominator`, the two roots of a quadratic.
pub(crate) struct Surd {
    pub rational: BigInt,
    pub multiple: BigInt,
    pub radicand: BigInt,
    pub denominator: BigInt,
}

impl Surd {
    /// The roots of a rational polynomial of degree 2.
    pub(crate) fn roots_of(quadratic: &Element) -> Self {
        let poly = primitive_poly(quadratic);
        let [c, b, a] = [0, 1, 2].map(|degree| poly.coefficient(degree));
        let (multiple, radicand) = split_square(b * b - 4 * a * c);
        let common = gcd(&gcd(b, &multiple), &(2 * a));
        Self { rational: -b / &common, multiple: multiple / &common, radicand, denominator: 2 * a / common }
    }

    /// Both roots at once, with ±.
    pub(crate) fn both(&self) -> Math {
        let write = |sign: &str, root: &dyn Fn(&BigInt) -> String| {
            let multiple = if self.multiple.is_one() { String::new() } else { self.multiple.to_string() };
            let unit = if self.radicand.is_negative() { "i" } else { "" };
            let size = self.radicand.abs();
            let radical = if size.is_one() && !unit.is_empty() { String::new() } else { root(&size) };
            let rational = if self.rational.is_zero() { String::new() } else { format!("{} ", self.rational) };
            let gap = if rational.is_empty() { "" } else { " " };
            format!("{rational}{sign}{gap}{multiple}{unit}{radical}")
        };
        let (text, latex) = (write("±", &|n| format!("√{n}")), write(r"\pm ", &|n| format!(r"\sqrt{{{n}}}")));
        let bottom = &self.denominator;
        match (bottom.is_one(), self.rational.is_zero()) {
            (true, _) => Math::new(text, latex),
            (false, true) => Math::new(format!("{text}/{bottom}"), format!(r"\frac{{{latex}}}{{{bottom}}}")),
            (false, false) => Math::new(format!("({text})/{bottom}"), format!(r"\frac{{{latex}}}{{{bottom}}}")),
        }
    }
}

/// The roots of a square-free rational polynomial, largest modulus first, a conjugate pair written once with ±.
pub(crate) fn approximate_roots(square_free: &Element) -> Vec<Math> {
    let mut roots = Roots::new(&primitive_poly(square_free)).all(40);
    roots.retain(|root| !root.im.is_negative());
    let top = roots.iter().map(|root| root.scale).max().unwrap_or(0);
    roots.sort_by_cached_key(|root| std::cmp::Reverse(root.modulus() << (top - root.scale)));
    roots.iter().map(approximate_root).collect()
}

fn approximate_root(root: &Root) -> Math {
    let part = |value: &BigInt| decimal(value, &(BigInt::ONE << root.scale), APPROXIMATE_DIGITS);
    let text = match (root.re.abs() <= root.error, root.im.is_zero()) {
        (_, true) => part(&root.re),
        (true, false) => format!("±{}i", part(&root.im)),
        (false, false) => format!("{} ± {}i", part(&root.re), part(&root.im)),
    };
    Math::new(text.clone(), text.replace('±', r"\pm ").replace('e', r"\mathrm{e}"))
}

/// `top / bottom` rounded to this many significant digits; `bottom` is positive.
pub(crate) fn decimal(top: &BigInt, bottom: &BigInt, digits: usize) -> String {
    if top.is_zero() {
        return "0".into();
    }
    let ten = |exponent: i64| BigInt::from(10).pow(exponent.max(0) as u32);
    // An underestimate of the leading digit's place, raised until just `digits` digits are left.
    let mut place =
        ((top.bits() as i64 - bottom.bits() as i64 - 1) as f64 * std::f64::consts::LOG10_2).floor() as i64 - 1;
    let mantissa = loop {
        let shift = digits as i64 - 1 - place;
        let divisor = bottom * ten(-shift);
        let rounded = ((top.abs() * ten(shift) * 2u8 + &divisor) / (divisor * 2u8)).to_string();
        if rounded.len() <= digits {
            break rounded;
        }
        place += 1;
    };
    let pointed = |whole: &str, fraction: &str| match fraction.trim_end_matches('0') {
        "" => whole.to_string(),
        fraction => format!("{whole}.{fraction}"),
    };
    let size = match usize::try_from(place) {
        Ok(place) if place < digits => pointed(&mantissa[..=place], &mantissa[place + 1..]),
        Err(_) if place >= -5 => pointed("0", &("0".repeat((-place - 1) as usize) + &mantissa)),
        _ => format!("{}e{place}", pointed(&mantissa[..1], &mantissa[1..])),
    };
    if top.is_negative() { format!("-{size}") } else { size }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quadratic_roots_are_simplified() {
        let roots = |c: [i64; 3]| Surd::roots_of(&Element::polynomial(c.map(Element::integer).into())).both().text;
        assert_eq!(roots([-24, -9, 1]), "(9 ± √177)/2");
        assert_eq!(roots([-8, 0, 1]), "±2√2");
        assert_eq!(roots([1, 0, 1]), "±i");
        assert_eq!(roots([5, -6, 5]), "(3 ± 4i)/5");
    }

    #[test]
    fn decimals_round_to_significant_digits() {
        let shown = |top: i64, bottom: i64| decimal(&top.into(), &bottom.into(), 3);
        assert_eq!(
            [shown(2, 3), shown(-9996, 10), shown(1, 1000), shown(1, 7_000_000)],
            ["0.667", "-1e3", "0.001", "1.43e-7"]
        );
    }
}
