//! Results as scripts for other systems. Every result is bound to a name, and the words are comments.

use super::expression::{Notation, System};
use super::text;
use crate::doc::{Block, Cells, Data, Expr, Grid, Line, Report};
use crate::error::Result;
use crate::value::rings::{is_imaginary_unit, levels_past_provisos};
use crate::value::{Scalar, greek};
use lincert_kernel::element::Element;
use lincert_kernel::ring::Ring;
use std::collections::BTreeSet;
use std::sync::Arc;

const IMPORTS: &str = "I, Lambda, Matrix, Poly, Rational, RootSum, sqrt, symbols";

const MODULUS: &str = "characteristic";

/// Whether a modulus is better named once than repeated with each value.
fn is_long(modulus: &Element) -> bool {
    modulus.parts().0.bits() > 64
}

fn is_reserved(system: System, name: &str) -> bool {
    let reserved = match system {
        System::SymPy => {
            "I Lambda Matrix Poly Rational RootSum sqrt symbols int sys False None True and as assert async await break \
             class continue def del elif else except finally for from global if import in is nonlocal not or pass \
             raise return try while with yield"
        }
        // The functions of PARI that a result or a variable is likely to be named after.
        System::Pari => {
            "I O Pi Euler Catalan Mod Map Mat Vec Col Pol Set Str abs arg bezout bigomega ceil content cos denominator \
             digits divisors eta eval exp factor floor for frac gamma gcd if imag input kill lcm length lift log matrix \
             max min my next norm numerator omega oo prime prod psi random real round shift sigma sign sin solve sqr \
             sqrt subst sum tan theta trace type until valuation variable variables vector while zeta"
        }
        System::Mathematica if name.starts_with(char::is_uppercase) && name.len() > 3 && name != "Pinv" => return true,
        System::Mathematica => "C D E I K N O Pi Abs Cos Det Exp Im Log Max Min Mod Re Sin Sum Tan",
    };
    reserved.split(' ').any(|word| word == name)
}

pub(super) fn identifier(system: System, name: &str) -> String {
    let spelled = |next: char| match greek::name(next) {
        Some(name) => name,
        None if next == '′' => "prime".into(),
        None if next == '_' && system == System::Mathematica => "$".into(),
        None if next.is_ascii_alphanumeric() || next == '_' => next.into(),
        None => String::new(),
    };
    match name.replace("⁻¹", "inv").chars().map(spelled).collect::<String>() {
        name if name == "lambda" && system == System::SymPy => "lamda".into(),
        name if is_reserved(system, &name) => format!("my{name}"),
        name => name,
    }
}

/// One matrix alone, which needs no variable to be bound before it.
pub(super) fn matrix(system: System, grid: &Grid) -> String {
    let mut script = Script::new(system);
    script.is_alone = true;
    script.matrix(grid)
}

pub(super) fn report(system: System, report: &Report, answer: &Data, verdict: &Line) -> Result<String> {
    let mut script = Script::new(system);
    let results = || answer.members().iter().chain(&report.bindings);
    report.matrices().for_each(|(_, grid)| script.meet_matrix(grid));
    results().try_for_each(|(name, value)| script.meet(name, value))?;
    let mut out = script.preamble() + &script.comment(&text::line(verdict));
    for block in &report.blocks {
        out += &match block {
            Block::Line(line) => script.comment(&text::line(line)),
            Block::Matrix(name, grid) => script.assignment(name, &script.matrix(grid)),
            Block::Display(..) => String::new(),
            Block::Table(rows) => {
                let row = |row: &Vec<_>| script.comment(&Vec::from_iter(row.iter().map(text::line)).join("; "));
                rows.iter().map(row).collect()
            }
        };
    }
    let is_bound = |name: &str| report.matrices().any(|(own, _)| own == name);
    for (name, value) in results().filter(|(name, _)| !is_bound(name)) {
        let twin =
            report.matrices().find(|(_, shown)| matches!(value, Data::Matrix(grid) if grid.cells == shown.cells));
        out +=
            &script.assignment(name, &twin.map_or_else(|| script.value(value), |(twin, _)| script.result_name(twin)));
    }
    Ok(out)
}

struct Script {
    system: System,
    /// Whether there is no preamble, so that each entry must carry its moduli.
    is_alone: bool,
    /// The ring with the most variables. Those of all other results lie below it.
    ring: Arc<Ring>,
    /// The symbols in formulas.
    symbols: BTreeSet<String>,
    has_long_integer: bool,
}

impl Script {
    fn new(system: System) -> Self {
        Self { system, is_alone: false, ring: Ring::Integers.into(), symbols: BTreeSet::new(), has_long_integer: false }
    }

    /// Finds what the preamble must declare.
    fn meet(&mut self, name: &str, data: &Data) -> Result<()> {
        match data {
            Data::Element(Scalar { ring, element }) => self.meet_elements(ring, &mut [element].into_iter()),
            Data::Formula(formula) => self.meet_formula(formula),
            Data::Function(argument, body) => {
                self.symbols.insert(argument.clone());
                self.meet(name, body)?;
            }
            Data::Matrix(grid) => {
                super::Format::Python.demand_printable(name, grid)?;
                self.meet_matrix(grid);
            }
            Data::List(items) => items.iter().try_for_each(|item| self.meet(name, item))?,
            Data::Record(members) => members.iter().try_for_each(|(name, value)| self.meet(name, value))?,
            _ => {}
        }
        Ok(())
    }

    fn meet_matrix(&mut self, grid: &Grid) {
        match &grid.cells {
            Cells::Exact(exact) => {
                let entries = exact.entries.entries().map(|(_, _, entry)| entry);
                self.meet_elements(&exact.ring, &mut entries.chain(&exact.denominator));
            }
            Cells::Formulas { rows, .. } => rows.iter().flatten().for_each(|cell| self.meet_formula(cell)),
        }
    }

    fn meet_elements(&mut self, ring: &Arc<Ring>, mut elements: &mut dyn Iterator<Item = &Element>) {
        fn is_past_limit(element: &Element) -> bool {
            match element {
                Element::Polynomial(coefficients) => coefficients.iter().any(is_past_limit),
                number => number.parts().0.bits().max(number.parts().1.bits()) > 14_000,
            }
        }
        self.has_long_integer |= Iterator::any(&mut elements, is_past_limit);
        let size = |ring: &Ring| {
            (levels_past_provisos(ring).count(), matches!(levels_past_provisos(ring).last(), Some(Ring::Residues(_))))
        };
        if size(ring) > size(&self.ring) {
            self.ring = ring.clone();
        }
    }

    fn meet_formula(&mut self, formula: &Expr) {
        match formula {
            Expr::Symbol(name) => drop(self.symbols.insert(name.clone())),
            Expr::Natural(digits) => self.has_long_integer |= digits.len() > 4000,
            _ => formula.parts().into_iter().for_each(|part| self.meet_formula(part)),
        }
    }

    fn spell(&self, formula: &Expr) -> String {
        Notation::Script(self.system).spell(formula)
    }

    /// PARI's radicals are floats, so there a variable keeps its name and is bound to a residue.
    fn form(&self) -> fn(&Ring, &Element) -> Expr {
        if self.system == System::Pari { Expr::plain } else { Expr::element }
    }

    /// The levels that have a variable, innermost first.
    fn tower(&self) -> Vec<(&Ring, String)> {
        let named =
            levels_past_provisos(&self.ring).filter(|level| level.base().is_some() && !is_imaginary_unit(level));
        let mut tower = Vec::from_iter(named.map(|level| (level, self.spell(&Expr::variable(level)))));
        tower.reverse();
        tower
    }

    fn preamble(&self) -> String {
        let characteristic = match levels_past_provisos(&self.ring).last() {
            Some(Ring::Residues(modulus)) if self.system != System::Pari || is_long(modulus) => {
                self.assignment(MODULUS, &self.spell(&Expr::number(modulus)))
            }
            _ => String::new(),
        };
        if self.system == System::Pari {
            return characteristic + &self.pari_preamble();
        }
        let (mut out, mut relations, is_python) = (String::new(), Vec::new(), self.system == System::SymPy);
        if is_python {
            out += &format!("from sympy import {IMPORTS}\n");
            out += if self.has_long_integer { "import sys\nsys.set_int_max_str_digits(0)\n" } else { "" };
        }
        let declared = |name: &str| if is_python { format!("{name} = symbols(\"{name}\")\n") } else { String::new() };
        for (level, name) in self.tower() {
            match (Expr::hidden_radical(level), level) {
                (Some(radical), _) => out += &self.statement(&name, &self.spell(&radical)),
                _ if Expr::generator(level) != Expr::variable(level) => {}
                (None, Ring::Quotient(_, _, modulus)) => {
                    out += &declared(&name);
                    relations.push(self.spell(&Expr::element(level, modulus)));
                }
                _ => out += &declared(&name),
            }
        }
        let others = self.symbols.iter().filter(|name| self.ring.variables().all(|own| own != *name));
        out.extend(others.map(|name| declared(&identifier(self.system, name))));
        out += &characteristic;
        if !relations.is_empty() {
            out += &self.comment("each of these is zero");
            out += &self.assignment("relations", &self.list(relations));
        }
        out
    }

    /// An outer variable must have a higher priority than those in its modulus.
    fn pari_preamble(&self) -> String {
        let tower = self.tower();
        let Some(last) = tower.iter().rposition(|(level, _)| matches!(level, Ring::Quotient(..))) else {
            return String::new();
        };
        // A variable that is only mentioned keeps its priority, or gets the lowest so far.
        let declared = |(place, (_, name)): (usize, &(_, String))| match place > last {
            true => format!("'{name};\n"),
            false => format!("{name} = varlower(\"{name}\");\n"),
        };
        let mut out: String = tower.iter().enumerate().rev().map(declared).collect();
        for (level, name) in &tower {
            if let Ring::Quotient(_, _, modulus) = level {
                let modulus = self.reduced(level, self.spell(&Expr::plain(level, modulus)));
                out += &format!("{name} = Mod({name}, {modulus});\n");
            }
        }
        out
    }

    /// PARI can hold the ring in the value.
    fn reduced(&self, ring: &Ring, value: String) -> String {
        let modulus = |level: &Ring| match level {
            Ring::Residues(modulus) if !self.is_alone && is_long(modulus) => {
                Some(Expr::word(self.result_name(MODULUS)))
            }
            Ring::Residues(modulus) => Some(Expr::number(modulus)),
            Ring::Quotient(_, _, modulus) if self.is_alone && !is_imaginary_unit(level) => {
                Some(Expr::plain(level, modulus))
            }
            _ => None,
        };
        let moduli = levels_past_provisos(ring).filter(|_| self.system == System::Pari).filter_map(modulus);
        let factors: String = moduli.map(|modulus| format!("Mod(1, {}) * ", self.spell(&modulus))).collect();
        if factors.is_empty() { value } else { format!("{factors}({value})") }
    }

    fn list(&self, items: Vec<String>) -> String {
        let items = items.join(", ");
        if self.system == System::Mathematica { format!("{{{items}}}") } else { format!("[{items}]") }
    }

    fn matrix(&self, grid: &Grid) -> String {
        let (height, width, notation) = (grid.rows(), grid.columns(), Notation::Script(self.system));
        let rows = Vec::from_iter(grid.spelled(self.form(), &|cell| notation.spell(cell)).iter().map(|r| r.join(", ")));
        let matrix = match self.system {
            System::SymPy if height == 0 => format!("Matrix(0, {width}, [])"),
            System::SymPy => format!("Matrix([\n    [{}],\n])", rows.join("],\n    [")),
            System::Pari if height == 0 || width == 0 => return format!("matrix({height}, {width})"),
            System::Pari if height == 1 => format!("Mat([{}])", rows[0]),
            System::Pari => format!("[{}]", rows.join("; ")),
            System::Mathematica => self.list(rows.iter().map(|row| format!("{{{row}}}")).collect()),
        };
        self.reduced(grid.ring().unwrap_or(&self.ring), matrix)
    }

    fn value(&self, data: &Data) -> String {
        let choose = |python: &str, pari: &str, mathematica: &str| {
            String::from([python, pari, mathematica][self.system as usize])
        };
        match data {
            Data::Null => choose("None", "[]", "None"),
            Data::Bool(true) => choose("True", "1", "True"),
            Data::Bool(false) => choose("False", "0", "False"),
            Data::Count(count) => count.to_string(),
            Data::Text(words) => quoted(words),
            Data::Element(Scalar { ring, element }) => self.reduced(ring, self.spell(&self.form()(ring, element))),
            Data::Formula(formula) => self.reduced(&self.ring, self.spell(formula)),
            Data::Function(argument, body) if self.system == System::Pari => {
                format!("(({}) -> {})", identifier(self.system, argument), self.value(body))
            }
            Data::Function(_, body) => self.value(body),
            Data::Matrix(grid) => self.matrix(grid),
            Data::List(items) => self.list(items.iter().map(|item| self.value(item)).collect()),
            Data::Record(members) => {
                let (between, separator) = (choose(": ", ", ", " -> "), choose(", ", "; ", ", "));
                let member = |(key, value): &(String, Data)| format!("{}{between}{}", quoted(key), self.value(value));
                let members = Vec::from_iter(members.iter().map(member)).join(&separator);
                match self.system {
                    System::SymPy => format!("{{{members}}}"),
                    System::Pari if members.is_empty() => "Map()".into(),
                    System::Pari => format!("Map(Mat([{members}]))"),
                    System::Mathematica => format!("<|{members}|>"),
                }
            }
        }
    }

    fn comment(&self, text: &str) -> String {
        match self.system {
            System::SymPy => format!("# {text}\n"),
            System::Pari => format!("\\\\ {}\n", text.trim_end_matches(['\\', ' ', '='])),
            System::Mathematica => format!("(* {} *)\n", text.replace("*)", "* )").replace("(*", "( *")),
        }
    }

    fn assignment(&self, name: &str, value: &str) -> String {
        self.statement(&self.result_name(name), value)
    }

    /// A result never takes the name of a variable.
    fn result_name(&self, name: &str) -> String {
        let variables = self.ring.variables().chain(self.symbols.iter().map(String::as_str));
        let taken = BTreeSet::from_iter(variables.map(|variable| identifier(self.system, variable)));
        let mut name = identifier(self.system, name.trim_end_matches('′'));
        while taken.contains(&name) {
            name.insert_str(0, "my");
        }
        name
    }

    fn statement(&self, identifier: &str, value: &str) -> String {
        format!("{identifier} = {value}{}\n", if self.system == System::SymPy { "" } else { ";" })
    }
}

/// A string literal that all three systems read alike.
fn quoted(words: &str) -> String {
    format!("\"{}\"", text::printable(words).replace('\\', "\\\\").replace('"', "\\\""))
}
