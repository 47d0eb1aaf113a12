//! Inputs that are one expression: numbers, polynomials and quotients of polynomials.

use lincert_kernel::element::Element;
use lincert_kernel::ring::Ring;

use super::constants::{Contents, constants_of};
use super::evaluate::{IMAGINARY_UNITS, evaluate, evaluate_fraction};
use super::expression::{Expression, Node};
use super::inference::{Suits, narrowed, rational_ring};
use super::matrices::ReadOptions;
use super::source::{Source, Span};
use super::{forms, scan};
use crate::error::{Error, Result};
use crate::value::rings::shown_polynomials;

/// Two elements of one ring.
pub(crate) fn read_pair(
    first: &Source,
    second: &Source,
    options: &ReadOptions,
    suits: Suits,
) -> Result<(Ring, Element, Element)> {
    let (left, right) = (expression(first, options)?, expression(second, options)?);
    let ring = options.ring.clone().map_or_else(|| rational_ring([&left, &right]), Ok)?;
    let (left, right) = (evaluate(first, &ring, &left)?, evaluate(second, &ring, &right)?);
    let ring = options.ring.clone().unwrap_or_else(|| narrowed(ring, suits, [&left, &right]));
    Ok((ring, left, right))
}

/// An element of the ring in `options`, or else of Q or Q(i) with the indeterminates that it has.
pub(crate) fn read_element(source: &Source, options: &ReadOptions) -> Result<(Ring, Element)> {
    let expression = expression(source, options)?;
    let ring = options.ring.clone().map_or_else(|| rational_ring([&expression]), Ok)?;
    evaluate(source, &ring, &expression).map(|element| (ring, element))
}

/// A polynomial in one variable, with its ring `R[x]`. `--ring` may name R or `R[x]`; a constant is in `R[x]` too.
pub(crate) fn read_polynomial(source: &Source, options: &ReadOptions) -> Result<(Ring, Element)> {
    let expression = expression(source, options)?;
    let ring = match univariate_ring(source, &expression, options)? {
        ring @ Ring::Polynomials(..) => ring,
        constants => {
            let name = ["x", "t"].into_iter().find(|name| constants.variables().all(|known| known != *name));
            Ring::Polynomials(constants.into(), name.unwrap_or("lambda").into())
        }
    };
    evaluate(source, &ring, &expression).map(|polynomial| (ring, polynomial))
}

/// A polynomial in any one variable that `coefficients` lacks, with its ring.
pub(crate) fn read_polynomial_over(source: &Source, coefficients: &Ring) -> Result<(Ring, Element)> {
    let (ring, expression) = parse_over(source, coefficients)?;
    evaluate(source, &ring, &expression).map(|polynomial| (ring, polynomial))
}

/// The input's one expression.
pub(crate) fn parse_expression(source: &Source) -> Result<Expression> {
    expression(source, &ReadOptions::default())
}

/// Such a polynomial as it was written, with its ring.
pub(crate) fn parse_over(source: &Source, coefficients: &Ring) -> Result<(Ring, Expression)> {
    let expression = parse_expression(source)?;
    let extended = extended(source, &expression, Some(coefficients))?;
    Ok((if extended == *coefficients { shown_polynomials(coefficients) } else { extended }, expression))
}

/// Numerator and nonzero denominator, not in lowest terms: polynomials in one variable, or integers with the ring Z.
/// With several names, those other than `variable` are parameters.
pub(crate) fn read_fraction(
    source: &Source,
    options: &ReadOptions,
    variable: Option<&str>,
) -> Result<(Ring, Element, Element)> {
    let expression = expression(source, options)?;
    if let Some(quotient) = super::parameters::read_quotient(source, options.ring.as_ref(), variable, &expression)? {
        return Ok(quotient);
    }
    let ring = match univariate_ring(source, &expression, options)? {
        Ring::Rationals => Ring::Integers,
        ring => ring,
    };
    evaluate_fraction(source, &ring, &expression).map(|(top, bottom)| (ring, top, bottom))
}

/// The rational value of an option such as `--radius`.
pub(crate) fn read_rational(option: &str, text: &str) -> Result<Element> {
    let source = Source::from_text(option, text);
    evaluate(&source, &Ring::Rationals, &Expression::parse(&source, source.all())?)
}

/// The named ring or Q, extended by the one indeterminate that it lacks.
fn univariate_ring(source: &Source, expression: &Expression, options: &ReadOptions) -> Result<Ring> {
    match &options.ring {
        Some(ring @ Ring::Polynomials(..)) => Ok(ring.clone()),
        named => extended(source, expression, named.as_ref()),
    }
}

fn extended(source: &Source, expression: &Expression, coefficients: Option<&Ring>) -> Result<Ring> {
    let contents = Contents::of([expression]);
    let inferred = if coefficients.is_none() { rational_ring([expression])? } else { Ring::Rationals };
    let coefficients = coefficients.unwrap_or(constants_of(&inferred));
    let mut names = contents.names;
    names.retain(|name| !IMAGINARY_UNITS.contains(name) && coefficients.variables().all(|known| known != *name));
    match names[..] {
        [] => Ok(coefficients.clone()),
        [name] => Ok(Ring::Polynomials(coefficients.clone().into(), name.into())),
        _ => Err(Error::input(format!("expected one variable, found {}", names.join(", "))).within(source.name())),
    }
}

/// The input's one expression. `p(x) = …` means its right side, and any other equation the difference of its sides.
fn expression(source: &Source, options: &ReadOptions) -> Result<Expression> {
    let source = &forms::without_commands(&forms::skip_lines(source, &options.layout).without_comments());
    forms::refuse_empty(source, "a number or a polynomial")?;
    let (titles, rest) = forms::titles(source);
    forms::note_titles(source, &titles);
    let parse = |span: Span| {
        let value = without_constructor(source, scan::unquote(source, scan::value(source, span)))?;
        refuse_second_line(source, &value)?;
        Expression::parse(source, value)
    };
    let mut sides = scan::split(source, &rest, b'=');
    sides.retain(|side| !side.is_empty());
    match &sides[..] {
        [.., left, right] if source.at(right) == "0" && sides.len() > 2 => parse(left.clone()),
        [left, right] if is_equation(source, left, right) => {
            let terms = vec![parse(left.clone())?, parse(right.clone())?.wrapped(Node::Negative)];
            Ok(Expression { at: left.start, node: Node::Sum(terms) })
        }
        _ => parse(rest),
    }
}

/// `x^2 = 2` and `x = x^2 - 1` are equations, while `p = x^2 - 1` gives a name.
fn is_equation(source: &Source, left: &Span, right: &Span) -> bool {
    let is_name = scan::value(source, left.start..right.end).start > left.end;
    !is_name || source.at(right).split(|next: char| !next.is_alphabetic()).any(|name| name == source.at(left))
}

/// The polynomial in SymPy's `Poly(x**2 - 1, x, domain='ZZ')`.
fn without_constructor(source: &Source, span: Span) -> Result<Span> {
    let text = source.at(&span);
    if text.starts_with('[')
        && scan::bracket(source, &span).is_ok_and(|inside| scan::contains(source.at(&inside), b','))
    {
        let cause = "systems list coefficients in opposite orders; write the polynomial out, as in `x^2 - 2`";
        return Err(source.error(span.start, cause));
    }
    let Some(arguments) = text.strip_prefix("Poly(").and_then(|rest| rest.strip_suffix(')')) else { return Ok(span) };
    let arguments = source.span_of(arguments);
    if scan::bracket(source, &(arguments.start - 1..span.end))? != arguments
        || text.contains("modulus")
        || text.contains("GF")
    {
        return Err(source.error(span.start, "write the polynomial without `Poly`, and name its ring with --ring"));
    }
    Ok(scan::split(source, &arguments, b',').remove(0))
}

/// Two polynomials on two lines must not be read as their product.
fn refuse_second_line(source: &Source, span: &Span) -> Result<()> {
    let lines: Vec<&str> = source.lines(span.clone()).map(|line| source.at(&line).trim_ascii()).collect();
    let operators = ['+', '-', '*', '/', '^'];
    let is_break = |pair: &&[&str]| {
        !pair[0].ends_with(operators)
            && !pair[0].ends_with('(')
            && !pair[1].starts_with(operators)
            && !pair[1].starts_with(')')
    };
    lines.windows(2).find(is_break).map_or(Ok(()), |pair| {
        Err(source.error(source.span_of(pair[1]).start, "expected one expression, but another starts on this line"))
    })
}
