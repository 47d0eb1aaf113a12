//! Printing and saving a verified result in the ways that the user asked for.

use super::expect::Comparison;
use super::files::write_whole;
use super::options::Display;
use super::terminal::{Terminal, verdict};
use crate::error::{Error, Result};
use crate::render::format::Format;
use crate::render::report::{NamedMatrix, Report};
use crate::render::text::Page;
use crate::render::{self, View};
use lincert_kernel::Verified;
use serde_json::json;

pub(super) fn present(
    verified: &Verified,
    view: View,
    display: &Display,
    format: Format,
    comparison: Option<&Comparison>,
    terminal: &Terminal,
) -> Result<()> {
    save(verified, view, display, format)?;
    if format == Format::Json && display.print.is_none() {
        let mut json = render::to_json(verified, view);
        if let Some(comparison) = comparison {
            json["expected"] = json!({ "confirmed": comparison.is_ok(), "difference": comparison.as_ref().err() });
        }
        terminal.print_json(&json);
        return Ok(());
    }
    let page = terminal.page(display.full);
    let view = View { transforms: view.transforms || display.print.is_some(), ..view };
    let report = render::to_report(verified, view);
    terminal.print(&match &display.print {
        Some(name) => format.matrix(find(&report, name)?, &page)?,
        None => format.report(verified, view, &report, &page)?,
    });
    let mut verdicts = verdict(true, &render::with_ring(page.line(&report.headline), &verified.certificate().ring));
    verdicts += &match comparison {
        Some(Ok(())) => verdict(true, "the expected answer is right"),
        Some(Err(difference)) => verdict(false, &format!("the expected answer is wrong: {difference}")),
        None => String::new(),
    };
    // What is meant for another program stays free of words.
    let is_for_a_person = display.print.is_none() && (format == Format::Text || format.is_for_one_matrix());
    if is_for_a_person {
        terminal.print(&verdicts)
    } else {
        terminal.aside(&verdicts)
    }
    if page.is_abbreviated() {
        terminal.note("abbreviated for the terminal; --full, a pipe or a file has everything");
    }
    Ok(())
}

pub(super) fn save(verified: &Verified, view: View, display: &Display, format: Format) -> Result<()> {
    if !display.save.is_empty() {
        let report = render::to_report(verified, View { transforms: true, ..view });
        for (name, path) in &display.save {
            let text = Format::of_file(path).unwrap_or(format).matrix(find(&report, name)?, &Page::default())?;
            write_whole(path, text.as_bytes())?;
        }
    }
    display.report.as_ref().map_or(Ok(()), |path| write_whole(path, render::html::page(verified, view).as_bytes()))
}

fn find<'a>(report: &'a Report, name: &str) -> Result<&'a NamedMatrix<'a>> {
    report.matrices().find(|matrix| matrix.name == name || matrix.name.replace("⁻¹", "inv") == name).ok_or_else(|| {
        let names: Vec<&str> = report.matrices().map(|matrix| matrix.name).collect();
        let present = if names.is_empty() { "none".into() } else { names.join(", ") };

        Error::input(format!("the result has no matrix `{name}` (it has {present})"))
    })
}
