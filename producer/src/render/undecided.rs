//! A complexity proof that is beyond the kernel's rule. Only the growth of its matrices is verified.

use super::View;
use super::report::{Line, Report, words};
use super::stages::{StageGrowth, bound};
use crate::certify::complexity::Undecided;
use lincert_kernel::rules::Claim;
use serde_json::{Value, json};

/// What is never checked, beside the reasons why.
const ORIENTATION: &str = "whether the rules are oriented, and whether a bound follows from the matrices";

/// For each stage, its verified matrix if it has one.
fn stages(undecided: &Undecided) -> impl Iterator<Item = Option<StageGrowth<'_>>> {
    let proof = undecided.growth.as_ref().and_then(|growth| match &growth.verified().certificate().claim {
        Claim::Growth(proof) => Some(&**proof),
        _ => None,
    });
    let mut growths = proof.into_iter().flat_map(StageGrowth::all);
    undecided.has_matrix.iter().map(move |has_matrix| has_matrix.then(|| growths.next()).flatten())
}

fn unchecked(undecided: &Undecided) -> impl Iterator<Item = &str> {
    undecided.unchecked.iter().map(String::as_str).chain([ORIENTATION])
}

pub(crate) fn to_json(undecided: &Undecided, claimed: Option<u64>, view: View) -> Value {
    let stage =
        |growth: Option<StageGrowth>| growth.map_or(json!({ "matrix": null, "growth": null }), |g| g.to_json(view));
    json!({
        "verified": false,
        "claim": "complexity",
        "digest": undecided.growth.as_ref().map(|growth| growth.verified().digest()),
        "answer": {
            "degree": null,
            "claimed": claimed,
            "stages": Value::from_iter(stages(undecided).map(stage)),
            "unchecked": Value::from_iter(unchecked(undecided)),
        },
    })
}

pub(crate) fn to_report(undecided: &Undecided, claimed: Option<u64>, view: View) -> Report<'_> {
    let subject = claimed.map_or(words("the proof"), |claimed| words("the claimed ").math(bound(claimed)));
    let mut report = Report::new(subject.words(" is neither confirmed nor found faulty"));
    for (number, growth) in (1..).zip(stages(undecided)) {
        report.line(words(format!("stage {number}{}", if growth.is_some() { "" } else { " has no matrix" })));
        if let Some(growth) = growth {
            growth.report(&mut report, number, Line::default(), view);
        }
    }
    report.line(words("left unchecked:"));
    unchecked(undecided).for_each(|part| report.line(words(format!("  {part}"))));
    report
}
