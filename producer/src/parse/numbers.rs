//! The strict grammars for a number. Nothing here is worked out as an expression.

use super::entry::Entry;
use super::expression::{Expression, Node};
use super::source::Source;
use crate::error::{Error, Result};
use crate::limits::MAX_DIGITS;

/// Which exponents a number may have.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Exponents {
    /// `1.5e-3`.
    Plain,
    /// After a point also `1.5D-03`, Julia's `1.5f-3`, and `0.1-100`, where three digits left no room for the letter.
    Fortran,
}

/// `±digits · 10^exponent`, with the digits that were written, final zeros included.
#[derive(Clone, Copy, Debug)]
pub(super) struct Decimal {
    pub(super) is_negative: bool,
    pub(super) digits: u64,
    pub(super) exponent: i16,
    pub(super) at: u32,
}

/// A number cut into its parts.
struct Written<'a> {
    is_negative: bool,
    whole: &'a str,
    decimals: &'a str,
    exponent: i64,
    /// The digits below a `/`.
    denominator: Option<&'a str>,
}

impl<'a> Written<'a> {
    fn scan(text: &'a str, exponents: Exponents) -> Option<Self> {
        let (is_negative, unsigned) = split_sign(text);
        let (whole, rest) = split_digits(unsigned);
        let mut number = Self { is_negative, whole, decimals: "", exponent: 0, denominator: None };
        if let Some(below) = rest.strip_prefix('/') {
            number.denominator = Some(below);
            return (are_digits(whole) && are_digits(below)).then_some(number);
        }
        let (has_point, rest) = rest.strip_prefix('.').map_or((false, rest), |rest| (true, rest));
        let (decimals, rest) = split_digits(rest);
        let is_fortran = exponents == Exponents::Fortran && has_point;
        let exponent = match rest.as_bytes() {
            _ if whole.is_empty() && decimals.is_empty() => return None,
            [] => "0",
            [b'e' | b'E', ..] => &rest[1..],
            [b'd' | b'D' | b'f', ..] if is_fortran => &rest[1..],
            [b'+' | b'-', _, _, _] if is_fortran => rest,
            _ => return None,
        };
        let (is_small, size) = split_sign(exponent);
        // An exponent too large for the machine is as far past the limit as the largest one.
        let size = i64::from(are_digits(size).then(|| size.parse().unwrap_or(u32::MAX))?);
        (number.decimals, number.exponent) = (decimals, if is_small { -size } else { size });
        Some(number)
    }

    /// A number, or a percentage.
    fn scan_cell(text: &'a str, exponents: Exponents) -> Option<Self> {
        let Some(percent) = text.strip_suffix('%') else { return Self::scan(text, exponents) };
        let number = Self::scan(percent.trim_ascii_end(), exponents).filter(|number| number.denominator.is_none())?;
        Some(Self { exponent: number.exponent - 2, ..number })
    }

    /// The entry, if its digits fit a machine word.
    fn short(&self, at: usize) -> Option<Entry> {
        let append = |digits: u64, digit: u8| digits.checked_mul(10)?.checked_add(u64::from(digit - b'0'));
        let digits = self.decimals.bytes().try_fold(self.whole.bytes().try_fold(0, append)?, append)?;
        let signed = |size: u64| i64::try_from(size).ok().map(|size| if self.is_negative { -size } else { size });
        let at = u32::try_from(at).ok()?;
        if let Some(denominator) = self.denominator {
            let denominator = denominator.parse().ok().filter(|&denominator| denominator > 0)?;
            return Some(Entry::Fraction { numerator: signed(digits)?, denominator, at });
        }
        let exponent = i16::try_from(self.exponent - self.decimals.len() as i64).ok()?;
        let whole = match 10_u64.checked_pow(exponent.unsigned_abs().into()) {
            _ if digits == 0 => Some(0),
            Some(scale) if exponent >= 0 => digits.checked_mul(scale),
            Some(scale) if digits.is_multiple_of(scale) => Some(digits / scale),
            _ => None,
        };
        let decimal = Decimal { is_negative: self.is_negative, digits, exponent, at };
        Some(whole.and_then(signed).map_or(Entry::Decimal(decimal), Entry::Integer))
    }

    fn entry(&self, source: &Source, at: usize) -> Result<Entry> {
        if let Some(entry) = self.short(at) {
            return Ok(entry);
        }
        let literal = |text: &str, at: usize| -> Result<Expression> {
            let text = Source::from_text(source.name(), text);
            let number = Expression::parse(&text, text.all()).map_err(|_| too_many_digits(source, at))?;
            Ok(Expression { at, ..number })
        };
        let mut number = literal(&format!("{}.{}e{}", self.whole, self.decimals, self.exponent), at)?;
        if let Some(denominator) = self.denominator {
            let below = at + usize::from(self.is_negative) + self.whole.len() + 1;
            let factors = vec![number, literal(denominator, below)?.wrapped(Node::Reciprocal)];
            number = Expression { at, node: Node::Product(factors) };
        }
        Ok(if self.is_negative { number.wrapped(Node::Negative) } else { number }.into())
    }
}

fn too_many_digits(source: &Source, at: usize) -> Error {
    source.limit(at, format!("a number has at most {MAX_DIGITS} digits"))
}

/// An integer, a decimal or a fraction whose digits fit a machine word. `at` is its place for messages.
pub(super) fn short(text: &str, at: usize) -> Option<Entry> {
    match text.parse() {
        Ok(integer) if integer != i64::MIN => Some(Entry::Integer(integer)),
        _ => Written::scan(text, Exponents::Plain)?.short(at),
    }
}

/// An integer, a decimal or a fraction of any length, or `None` if `text` is anything else.
pub(super) fn number(source: &Source, text: &str, at: usize, exponents: Exponents) -> Option<Result<Entry>> {
    Written::scan(text, exponents).map(|number| number.entry(source, at))
}

/// The same, or a percentage.
pub(super) fn cell(source: &Source, text: &str, at: usize, exponents: Exponents) -> Option<Result<Entry>> {
    Written::scan_cell(text, exponents).map(|number| number.entry(source, at))
}

pub(super) fn is_number(text: &str) -> bool {
    Written::scan_cell(text, Exponents::Fortran).is_some()
}

/// Whether `text` is one or more digits.
pub(super) fn are_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn split_sign(text: &str) -> (bool, &str) {
    match text.as_bytes().first() {
        Some(sign @ (b'-' | b'+')) => (*sign == b'-', &text[1..]),
        _ => (false, text),
    }
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().position(|byte| !byte.is_ascii_digit()).unwrap_or(text.len()))
}
