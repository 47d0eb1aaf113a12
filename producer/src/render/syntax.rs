//! Results as scripts for other systems: matrices and elements are assigned, and all else is a comment.

use super::math::{Piece, pieces};
use super::report::{Block, NamedMatrix, Report};
use super::text;
use crate::arith::ring::RingOps;
use lincert_kernel::element::{ONE, ZERO};
use lincert_kernel::ring::Ring;
use serde_json::Value;
use std::collections::BTreeSet;

/// Members of an answer that are an element or a list of elements.
const ASSIGNED: [&str; 8] = ["det", "rank", "poly", "diagonal", "solution", "gcd", "u", "v"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Syntax {
    /// With SymPy, as Python has no literals for fractions and polynomials.
    Python,
    Pari,
    Mathematica,
}

impl Syntax {
    fn is_reserved(self, name: &str) -> bool {
        let reserved = match self {
            Self::Python => "I Matrix Rational symbols and as def del for if in is not or try",
            Self::Pari => "I O Pi Euler gcd eta gamma psi sigma theta omega zeta",
            Self::Mathematica => "C D E I K N O Pi Gamma Beta Zeta",
        };
        reserved.split(' ').any(|word| word == name)
    }

    fn identifier(self, name: &str) -> String {
        let name = name.replace('λ', "lambda").replace("⁻¹", "inv").replace("^-1", "inv");
        let is_allowed = |next: &char| next.is_ascii_alphanumeric() || *next == '_' && self != Self::Mathematica;
        match name.replace('_', if self == Self::Mathematica { "$" } else { "_" }) {
            name if name == "lambda" && self == Self::Python => "lamda".into(),
            name if self.is_reserved(&name) => format!("my{name}"),
            name => name.chars().filter(|next| is_allowed(next) || *next == '$').collect(),
        }
    }

    fn element(self, ring: &Ring, text: &str) -> String {
        let spell = |piece| match piece {
            Piece::Fraction(top, bottom) if self == Self::Python => format!("Rational({top}, {bottom})"),
            Piece::Fraction(top, bottom) => format!("{top}/{bottom}"),
            Piece::Name(name) if imaginary_unit(ring) == Some(name) => "I".into(),
            Piece::Name(name) => self.identifier(name),
            Piece::Exponent(exponent) => format!("{}{exponent}", if self == Self::Python { "**" } else { "^" }),
            Piece::Other(other) => other.into(),
        };
        pieces(text).map(spell).collect()
    }

    fn list(self, items: impl Iterator<Item = String>) -> String {
        let items = items.collect::<Vec<_>>().join(", ");
        if self == Self::Mathematica { format!("{{{items}}}") } else { format!("[{items}]") }
    }

    pub(super) fn matrix(self, matrix: &NamedMatrix) -> String {
        let (height, width) = (matrix.matrix.rows.len(), matrix.matrix.columns);
        let row =
            |row: Vec<String>| row.iter().map(|cell| self.element(matrix.ring, cell)).collect::<Vec<_>>().join(", ");
        let rows: Vec<String> = matrix.cells().into_iter().map(row).collect();
        match self {
            Self::Python if height == 0 => format!("Matrix(0, {width}, [])"),
            Self::Python => format!("Matrix([\n    [{}],\n])", rows.join("],\n    [")),
            Self::Pari if height == 0 || width == 0 => format!("matrix({height}, {width})"),
            Self::Pari if height == 1 => format!("Mat([{}])", rows[0]),
            Self::Pari => format!("[{}]", rows.join("; ")),
            Self::Mathematica => self.list(rows.iter().map(|row| format!("{{{row}}}"))),
        }
    }

    fn comment(self, text: &str) -> String {
        match self {
            Self::Python => format!("# {text}\n"),
            Self::Pari => format!("\\\\ {}\n", text.trim_end_matches(['\\', ' '])),
            Self::Mathematica => format!("(* {} *)\n", text.replace("*)", "* )").replace("(*", "( *")),
        }
    }

    /// PARI can hold the ring in the value.
    fn assignment(self, name: &str, ring: &Ring, value: &str) -> String {
        let modulus = |level: &Ring| match level {
            Ring::Residues(modulus) => Some(level.show(modulus)),
            Ring::Quotient(_, name, modulus) if imaginary_unit(ring) != Some(name) => Some(level.show(modulus)),
            _ => None,
        };
        let moduli = levels(ring).filter_map(modulus).filter(|_| self == Self::Pari);
        let factors: String = moduli.map(|modulus| format!("Mod(1, {}) * ", self.element(ring, &modulus))).collect();
        let value = if factors.is_empty() { value.into() } else { format!("{factors}({value})") };
        let clashes = ring.variables().any(|variable| variable == name);
        let name = self.identifier(&if clashes { format!("my{name}") } else { name.into() });
        format!("{name} = {value}{}\n", if self == Self::Python { "" } else { ";" })
    }

    fn preamble<'a>(self, rings: impl Iterator<Item = &'a Ring>) -> String {
        if self != Self::Python {
            return String::new();
        }
        let names: BTreeSet<&str> =
            rings.flat_map(|ring| ring.variables().filter(|name| imaginary_unit(ring) != Some(name))).collect();
        let declare = |name: &str| format!("{} = symbols(\"{name}\")\n", self.identifier(name));
        format!(
            "from sympy import I, Matrix, Rational, symbols\n{}",
            names.into_iter().map(declare).collect::<String>()
        )
    }

    pub(super) fn report(self, ring: &Ring, report: &Report, answer: &Value) -> String {
        let mut script = self.preamble(report.matrices().map(|matrix| matrix.ring).chain([ring]));
        script += &self.comment(&super::with_ring(text::line(&report.headline), ring));
        for block in &report.blocks {
            script += &match block {
                Block::Line(line) => self.comment(&text::line(line)),
                Block::Matrix(matrix) => self.assignment(matrix.name, matrix.ring, &self.matrix(matrix)),
                Block::Table(rows) => {
                    let row = |row: &Vec<_>| self.comment(&row.iter().map(text::line).collect::<Vec<_>>().join("; "));
                    rows.iter().map(row).collect()
                }
            };
        }
        for name in ASSIGNED {
            let element = |value: &Value| self.element(ring, value.as_str().unwrap_or_default());
            script += &match &answer[name] {
                Value::Number(count) => self.assignment(name, &Ring::Integers, &count.to_string()),
                value @ Value::String(_) => self.assignment(name, ring, &element(value)),
                Value::Array(items) if items.iter().all(Value::is_string) => {
                    self.assignment(name, ring, &self.list(items.iter().map(element)))
                }
                _ => continue,
            };
        }
        script
    }
}

fn levels(ring: &Ring) -> impl Iterator<Item = &Ring> {
    std::iter::successors(Some(ring), |ring| ring.base())
}

/// The name of √−1, in a ring of characteristic 0 that adjoins it as `i`.
fn imaginary_unit(ring: &Ring) -> Option<&str> {
    levels(ring).find_map(|level| match level {
        Ring::Quotient(base, name, modulus) if matches!(**base, Ring::Integers | Ring::Rationals) && name == "i" => {
            modulus.coefficients().iter().eq([&ONE, &ZERO, &ONE]).then_some(name.as_str())
        }
        _ => None,
    })
}
