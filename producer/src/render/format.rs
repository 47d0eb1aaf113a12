//! The output formats.

use super::report::{NamedMatrix, Report};
use super::syntax::Syntax;
use super::text::Page;
use super::{View, latex, to_json};
use crate::error::{Error, Result};
use crate::limits::MAX_PRINTED_ENTRIES;
use lincert_kernel::Verified;
use lincert_kernel::element::Element;
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    Text,
    Json,
    Latex,
    #[value(alias = "sympy")]
    Python,
    #[value(alias = "gp")]
    Pari,
    Mathematica,
    Csv,
    #[value(alias = "mtx")]
    MatrixMarket,
}

impl Format {
    pub(crate) fn of_file(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "txt" => Self::Text,
            "json" => Self::Json,
            "tex" => Self::Latex,
            "py" => Self::Python,
            "gp" => Self::Pari,
            "wl" => Self::Mathematica,
            "csv" => Self::Csv,
            "mtx" => Self::MatrixMarket,
            _ => return None,
        })
    }

    /// Whether the format holds one matrix and nothing else.
    pub(crate) fn is_for_one_matrix(self) -> bool {
        matches!(self, Self::Csv | Self::MatrixMarket)
    }

    /// The whole result, without the verdict.
    pub(crate) fn report(self, verified: &Verified, view: View, report: &Report, page: &Page) -> Result<String> {
        report.matrices().try_for_each(|matrix| self.demand_printable(matrix))?;
        let script =
            |syntax: Syntax| syntax.report(&verified.certificate().ring, report, &to_json(verified, view)["answer"]);
        Ok(match self {
            Self::Latex => latex::report(report),
            Self::Python => script(Syntax::Python),
            Self::Pari => script(Syntax::Pari),
            Self::Mathematica => script(Syntax::Mathematica),
            Self::Text | Self::Json | Self::Csv | Self::MatrixMarket => page.blocks(report),
        })
    }

    fn demand_printable(self, matrix: &NamedMatrix) -> Result<()> {
        if matches!(self, Self::Text | Self::MatrixMarket) || !matrix.has_too_many_zeros() {
            return Ok(());
        }
        let advice = "text and matrix-market leave the zeros out";
        Err(Error::limit(format!("{} has over {MAX_PRINTED_ENTRIES} entries to print; {advice}", matrix.name)))
    }

    /// One matrix alone, in a form that lincert reads back.
    pub(crate) fn matrix(self, matrix: &NamedMatrix, page: &Page) -> Result<String> {
        self.demand_printable(matrix)?;
        Ok(match self {
            Self::Text => page.matrix(matrix, ""),
            Self::Json => serde_json::Value::from(matrix.cells()).to_string() + "\n",
            Self::Latex => latex::matrix(matrix) + "\n",
            Self::Python => Syntax::Python.matrix(matrix) + "\n",
            Self::Pari => Syntax::Pari.matrix(matrix) + "\n",
            Self::Mathematica => Syntax::Mathematica.matrix(matrix) + "\n",
            Self::Csv => matrix.cells().iter().map(|row| row.join(",") + "\n").collect(),
            Self::MatrixMarket => matrix_market(matrix)?,
        })
    }
}

fn matrix_market(named: &NamedMatrix) -> Result<String> {
    let (matrix, triples) = (&named.matrix, named.triples());
    if triples.contains('/') || matrix.entries().any(|(_, _, entry)| matches!(entry, Element::Polynomial(_))) {
        return Err(Error::input(format!("Matrix Market holds only integers exactly; write {} as CSV", named.name)));
    }
    let sizes = format!("{} {} {}", matrix.rows.len(), matrix.columns, named.nonzero_count());
    Ok(format!("%%MatrixMarket matrix coordinate integer general\n{sizes}\n{triples}"))
}
