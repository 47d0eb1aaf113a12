//! The report as one page that needs no script, font or other file.

mod growth;
mod pictures;
mod svg;

use super::report::{Block, Inline, Line, NamedMatrix, Report};
use super::text::{self, Page};
use super::{View, to_report};
use crate::arith::ring::RingOps;
use lincert_kernel::Verified;

const STYLE: &str = include_str!("style.css");

/// Beyond this a browser struggles, and the page points to the certificate instead.
const MOST_ENTRIES: usize = 40_000;
const MOST_STATEMENT_BYTES: usize = 1 << 20;

pub(crate) fn page(verified: &Verified, view: View) -> String {
    let report = to_report(verified, view);
    let (title, headline) = (escape(&Page::new(Some(100)).line(&report.headline)), line(&report.headline));
    let (claim, ring, digest) = (verified.claim(), escape(&verified.certificate().ring.name()), verified.digest());
    let (result, pictures, statement) =
        (result(&report), pictures::section(verified.certificate()), statement(verified));
    let version = env!("CARGO_PKG_VERSION");
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{title}</title>
<style>
{STYLE}</style>
</head>
<body>
<header>
<p><span class="verdict">VERIFIED</span> <span class="soft">{claim} over {ring}</span></p>
<h1>{headline}</h1>
<p class="soft">SHA-256 of the problem: <code>{digest}</code></p>
</header>
<main>
{result}{pictures}<h2>The statement that the kernel checked</h2>
<pre>{statement}</pre>
</main>
<footer>
<p class="soft">Written by lincert {version}. This page is no proof: run <code>lincert-check</code> on the certificate, and compare the digest.</p>
</footer>
</body>
</html>
"#
    )
}

fn statement(verified: &Verified) -> String {
    let statement = verified.statement(false);
    match statement.char_indices().nth(MOST_STATEMENT_BYTES) {
        Some((end, _)) => escape(&statement[..end]) + " … (lincert-check prints the rest)",
        None => escape(&statement),
    }
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn result(report: &Report) -> String {
    let block = |block: &Block| match block {
        Block::Line(words) => format!("<p class=\"line\">{}</p>\n", line(words)),
        Block::Matrix(named) => matrix(named),
        Block::Table(rows) => {
            let row =
                |(index, cells): (usize, &Vec<Line>)| row(if index == 0 { "th" } else { "td" }, cells.iter().map(line));
            format!(
                "<div class=\"wide\"><table>\n{}</table></div>\n",
                rows.iter().enumerate().map(row).collect::<String>()
            )
        }
    };
    let blocks: String = report.blocks.iter().map(block).collect();
    if blocks.is_empty() { blocks } else { format!("<h2>Result</h2>\n{blocks}") }
}

fn row(tag: &str, cells: impl Iterator<Item = String>) -> String {
    format!("<tr>{}</tr>\n", cells.map(|cell| format!("<{tag}>{cell}</{tag}>")).collect::<String>())
}

fn matrix(named: &NamedMatrix) -> String {
    let (name, rows, columns) = (formula(named.name), named.matrix.rows.len(), named.matrix.columns);
    if !(1..=MOST_ENTRIES).contains(&rows.saturating_mul(columns)) {
        let advice =
            if rows == 0 || columns == 0 { "" } else { ", too large for a page; <code>--save</code> writes it" };
        return format!("<p><span class=\"math\">{name}</span> is a {rows}×{columns} matrix{advice}.</p>\n");
    }
    let body: String =
        named.readable_cells().iter().map(|cells| row("td", cells.iter().map(|cell| formula(cell)))).collect();
    format!("<div class=\"wide\"><span class=\"math\">{name} =</span><table class=\"matrix\">\n{body}</table></div>\n")
}

fn line(line: &Line) -> String {
    let spell = |inline: &Inline| match inline {
        Inline::Words(words) => escape(&text::printable(words)),
        Inline::Math(math) => format!("<span class=\"math\">{}</span>", formula(&text::printable(&math.text))),
    };
    line.0.iter().map(spell).collect()
}

/// Raises exponents, and sets products and minus signs as in print.
fn formula(text: &str) -> String {
    let plain = |text: &str| escape(text).replace('*', "·").replace('-', "−");
    let mut parts = text.split('^');
    let mut html = plain(parts.next().unwrap_or_default());
    for part in parts {
        let bracketed =
            part.strip_prefix('(').and_then(|rest| rest.split_once(')')).filter(|(inner, _)| !inner.contains('('));
        let simple = || part.split_at(part.find(|next: char| !next.is_alphanumeric()).unwrap_or(part.len()));
        html += &match bracketed.unwrap_or_else(simple) {
            ("", _) => format!("^{}", plain(part)),
            (exponent, rest) => format!("<sup>{}</sup>{}", plain(exponent), plain(rest)),
        };
    }
    html
}
