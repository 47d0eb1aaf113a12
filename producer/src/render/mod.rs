//! Printing. All that is printed is read from a statement that the kernel verified.

mod cells;
pub(crate) mod certificate;
mod claims;
mod closed_form;
pub(crate) mod format;
mod formula;
pub(crate) mod html;
pub(crate) mod json;
pub(crate) mod latex;
pub(crate) mod math;
mod radicals;
pub(crate) mod rate;
pub(crate) mod report;
pub(crate) mod roots;
mod stages;
pub(crate) mod summary;
mod syntax;
pub(crate) mod text;
pub(crate) mod undecided;

use crate::arith::integer::is_prime;
use crate::arith::ring::RingOps;
use lincert_kernel::Verified;
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::{Certificate, Claim, printer::Printer};
use report::Report;
use serde_json::Value;

/// Which parts of a statement the user wants to see.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct View {
    pub transforms: bool,
    pub steps: bool,
    pub explain: bool,
}

/// Implemented for each claim's proof. It must hold up on every certificate that verifies, not only on ours.
pub(crate) trait Render {
    fn answer(&self, ring: &Ring, view: View) -> Value;
    fn report<'a>(&'a self, ring: &'a Ring, view: View) -> Report<'a>;

    /// The job that the claim answers, where that is not the claim's own name.
    fn job(&self) -> Option<&'static str> {
        None
    }
}

pub(crate) fn to_json(verified: &Verified, view: View) -> Value {
    let certificate = verified.certificate();
    let claim = claims::renderer(&certificate.claim);
    let mut json = serde_json::json!({
        "verified": true,
        "claim": claim.job().unwrap_or(verified.claim()),
        "ring": certificate.ring.name(),
        "digest": verified.digest(),
    });
    // The macro would copy the answer, which may be most of the process's memory.
    json["answer"] = claim.answer(&certificate.ring, view);
    json
}

/// The headline as text, with the ring unless it is named there already.
pub(crate) fn with_ring(headline: String, ring: &Ring) -> String {
    let over = format!("over {}", ring.name());
    if headline.contains(&over) { headline } else { format!("{headline} ({over})") }
}

pub(crate) fn to_report(verified: &Verified, view: View) -> Report<'_> {
    let Certificate { ring, claim, .. } = verified.certificate();
    let mut report = claims::renderer(claim).report(ring, view);
    let is_prime_field = matches!(ring, Ring::Residues(modulus) if is_prime(modulus.parts().0));
    let caveat = Printer { ring, whole: false }.field_caveat().trim();
    if matches!(claim, Claim::Jordan(_) | Claim::Factor(_)) && !is_prime_field && !caveat.is_empty() {
        report.line(report::words(caveat));
    }
    report
}
