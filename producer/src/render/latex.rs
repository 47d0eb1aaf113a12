//! Reports as LaTeX, for a document that loads amsmath.

use super::math::{latex, latex_name};
use super::report::{Block, Inline, Line, NamedMatrix, Report};
use super::text::printable;

/// amsmath's `pmatrix` takes no more columns than this.
const PMATRIX_COLUMNS: usize = 10;

#[rustfmt::skip]
const SYMBOLS: [(char, &str); 36] = [
    ('·', "\\cdot"), ('×', "\\times"), ('−', "-"), ('±', "\\pm"), ('≤', "\\le"), ('≥', "\\ge"), ('≈', "\\approx"),
    ('≠', "\\ne"), ('≡', "\\equiv"), ('→', "\\to"), ('←', "\\leftarrow"), ('↔', "\\leftrightarrow"), ('‖', "\\|"),
    ('Θ', "\\Theta"), ('Σ', "\\Sigma"), ('ρ', "\\rho"), ('λ', "\\lambda"), ('α', "\\alpha"), ('β', "\\beta"),
    ('√', "\\surd"), ('∂', "\\partial"), ('⊕', "\\oplus"), ('∈', "\\in"), ('∞', "\\infty"), ('…', "\\ldots"),
    ('²', "^2"), ('³', "^3"), ('¹', "^1"), ('⁻', "^-"), ('ᵀ', "^T"), ('<', "<"), ('>', ">"), ('|', "|"), ('′', "'"),
    ('χ', "\\chi"), ('≅', "\\cong"),
];

/// Text that LaTeX prints as it is.
pub(crate) fn escape(words: &str) -> String {
    let spell = |character: char| match (character, SYMBOLS.iter().find(|symbol| symbol.0 == character)) {
        (_, Some((_, command))) => {
            format!("\\ensuremath{{{}{command}}}", if command.starts_with('^') { "{}" } else { "" })
        }
        ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => format!("\\{character}"),
        ('\\', _) => "\\textbackslash{}".into(),
        ('^', _) => "\\textasciicircum{}".into(),
        ('~', _) => "\\textasciitilde{}".into(),
        _ => character.into(),
    };
    printable(words).chars().map(spell).collect()
}

fn line(line: &Line) -> String {
    let spell = |inline: &Inline| match inline {
        Inline::Words(words) => escape(words),
        Inline::Math(math) if math.latex.is_empty() => String::new(),
        Inline::Math(math) => format!("\\({}\\)", math.latex),
    };
    line.0.iter().map(spell).collect()
}

pub(super) fn matrix(matrix: &NamedMatrix) -> String {
    let rows: Vec<Vec<String>> = match matrix.radical_cells() {
        Some(rows) => rows.into_iter().map(|row| row.into_iter().map(|cell| cell.latex).collect()).collect(),
        None => matrix.cells().iter().map(|row| row.iter().map(|cell| latex(cell)).collect()).collect(),
    };
    let body = rows.iter().map(|row| row.join(" & ")).collect::<Vec<_>>().join(" \\\\\n  ");
    match matrix.matrix.columns {
        ..=PMATRIX_COLUMNS => format!("\\begin{{pmatrix}}\n  {body}\n\\end{{pmatrix}}"),
        columns => format!("\\left(\\begin{{array}}{{*{{{columns}}}{{c}}}}\n  {body}\n\\end{{array}}\\right)"),
    }
}

fn table(rows: &[Vec<Line>]) -> String {
    let columns = "l".repeat(rows.iter().map(Vec::len).max().unwrap_or(0).max(1));
    // The braces keep a `[` or `*` at the start of a row from being read as an argument of `\\`.
    let row = |(index, row): (usize, &Vec<Line>)| {
        let cells: Vec<String> = row.iter().map(|cell| format!("{{{}}}", line(cell))).collect();
        format!("  {} \\\\{}\n", cells.join(" & "), if index == 0 { " \\hline" } else { "" })
    };
    format!("\\begin{{tabular}}{{{columns}}}\n{}\\end{{tabular}}", rows.iter().enumerate().map(row).collect::<String>())
}

pub(crate) fn report(report: &Report) -> String {
    let block = |block: &Block| match block {
        Block::Line(words) => line(words),
        Block::Matrix(named) => format!("\\[ {} = {} \\]", latex_name(named.name), matrix(named)),
        Block::Table(rows) => table(rows),
    };
    report.blocks.iter().map(block).chain([line(&report.headline)]).collect::<Vec<_>>().join("\n\n") + "\n"
}
