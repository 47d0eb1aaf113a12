//! Encoding a claim, and having the kernel check the bytes.

use crate::allowance::{RAISE, scaled};
use crate::error::{Error, Result};
use crate::limits::MAX_PADDING;
use crate::progress;
use lincert_kernel::limits::MAX_BYTES;
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::dominance::Dominance;
use lincert_kernel::rules::jordan::Transform;
use lincert_kernel::rules::{Certificate, Claim, Either};
use lincert_kernel::{Rejection, Verified, meter, verify, wire};

/// The condition under which the kernel declines work out of proportion to a certificate's length.
const WORK_CONDITION: &str = "L7";
/// The condition under which it rejects a part of format 2 in a certificate of version 1.
const VERSION_CONDITION: &str = "W5";
/// The first checkers of format 1 take no more variables than this.
const FORMAT_1_VARIABLES: usize = 40;
/// They also count up to a half more work, so a certificate of version 1 uses only one part in this many of its budget.
const FORMAT_1_MARGIN: usize = 2;
/// Padding starts at this length, and grows fourfold.
const FIRST_PADDING: usize = 1 << 16;

/// A certificate's bytes, and the statement that the kernel accepted from them.
#[derive(Debug)]
pub struct Certified {
    bytes: Vec<u8>,
    verified: Verified,
    is_foreign: bool,
}

impl Certified {
    /// Checks a certificate that may be anyone's.
    pub(crate) fn check(bytes: Vec<u8>) -> std::result::Result<Self, Rejection> {
        Ok(Self { verified: verify(&bytes)?, bytes, is_foreign: true })
    }

    pub(super) fn is_foreign(&self) -> bool {
        self.is_foreign
    }

    /// The certificate, as it is stored in a file.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// What the kernel verified.
    pub fn verified(&self) -> &Verified {
        &self.verified
    }
}

/// Certifies a claim that lincert found itself, so that a rejection is its own fault.
pub(crate) fn seal(ring: Ring, claim: Claim) -> Result<Certified> {
    try_seal(ring, claim).map_err(refused)
}

/// The error for lincert's own certificate that the kernel did not accept.
pub(crate) fn refused(rejection: Rejection) -> Error {
    if rejection.condition == WORK_CONDITION {
        let most = meter::budget(most_padding()) as f64;
        return Error::limit(format!("checking the answer takes at most {most:.1e} units of work (L7); {RAISE}"));
    }
    if rejection.is_limit() {
        return rejection.into();
    }
    Error::internal(format!("the kernel refused lincert's own certificate ({rejection})"))
}

/// Certifies a claim that may be wrong: the user's proof, or a guess that can be improved.
pub(crate) fn try_seal(ring: Ring, claim: Claim) -> std::result::Result<Certified, Rejection> {
    let is_format_2 = uses_format_2(&claim) || ring.variables().count() > FORMAT_1_VARIABLES;
    seal_from(if is_format_2 { 2 } else { 1 }, ring, claim)
}

/// Whether the claim evidently uses format 2. The kernel finds the other uses, at the price of a second check.
fn uses_format_2(claim: &Claim) -> bool {
    fn is_new<Old, New>(witness: &Either<Old, New>) -> bool {
        matches!(witness, Either::New(_))
    }
    let has_discs = |dominance: &Dominance| dominance.circles.iter().any(is_new);
    match claim {
        Claim::Growth(proof) => proof.witness.iter().any(|witness| match witness {
            Either::Old(spectral) => is_new(&spectral.jordan) || has_discs(&spectral.dominance),
            Either::New(_) => true,
        }),
        Claim::Jordan(proof) => is_new(&proof.witness) || matches!(proof.answer.transform, Some(Transform::Eigen(_))),
        Claim::Homology(proof) => is_new(&proof.witness),
        Claim::Steady(_) | Claim::Persistence(_) | Claim::Jsr(_) => true,
        Claim::Recurrence(proof) => proof.witness.iter().any(|witness| has_discs(&witness.dominance)),
        Claim::Roots(proof) => proof.witness.chains.iter().any(is_new),
        Claim::Factor(proof) => proof.answer.irreducible.iter().flatten().any(is_new),
        _ => false,
    }
}

fn most_padding() -> usize {
    (scaled(MAX_PADDING) as usize).min(MAX_BYTES / 2)
}

fn seal_from(mut version: u64, ring: Ring, claim: Claim) -> std::result::Result<Certified, Rejection> {
    // The claim is dropped before the kernel decodes its own copy.
    let mut bytes = wire::encode(&Certificate { version, ring, claim, padding: String::new() });
    loop {
        progress::phase("checking");
        let (verdict, work) = meter::within(usize::MAX, || (verify(&bytes), usize::MAX - meter::remaining()))?;
        let is_tight = version == 1 && work > meter::budget(bytes.len()) / FORMAT_1_MARGIN;
        let can_pad = bytes.len() < most_padding();
        let needs_version_2 = match verdict {
            Ok(verified) if !is_tight => return Ok(Certified { bytes, verified, is_foreign: false }),
            Ok(_) => !can_pad,
            Err(rejection) if rejection.condition == WORK_CONDITION && can_pad => false,
            Err(rejection) if rejection.condition == VERSION_CONDITION => true,
            Err(rejection) => return Err(rejection),
        };
        let mut certificate = Certificate::read(&bytes)?;
        if needs_version_2 {
            version = 2;
        } else {
            certificate.padding = " ".repeat((4 * bytes.len()).max(FIRST_PADDING).min(most_padding()));
        }
        bytes = wire::encode(&Certificate { version, ..certificate });
    }
}

impl From<Rejection> for Error {
    fn from(rejection: Rejection) -> Self {
        if rejection.is_limit() { Self::limit(rejection) } else { Self::rejected(rejection.to_string()) }
    }
}
