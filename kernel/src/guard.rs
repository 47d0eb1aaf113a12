//! The one way to reject a certificate.

use std::{cell::Cell, fmt};

/// Why a certificate was not accepted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rejection {
    /// The number of the SPEC condition that failed, such as `J1`.
    pub condition: &'static str,
    /// What is wrong, in words.
    pub reason: &'static str,
    /// For a fault of the encoding, the first byte that is wrong, from 0.
    pub offset: Option<usize>,
}

impl Rejection {
    /// Whether the certificate was declined, rather than found faulty.
    pub fn is_limit(&self) -> bool {
        self.condition.starts_with('L')
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "condition {}: {}", self.condition, self.reason)?;
        self.offset
            .map_or(Ok(()), |at| write!(out, ", at byte {at}"))
    }
}

impl std::error::Error for Rejection {}

pub type Check<T = ()> = Result<T, Rejection>;

/// Guards a value that has to exist. The fault is the condition's number, a
/// colon and the reason.
pub fn present<T>(value: Option<T>, fault: &'static str) -> Check<T> {
    crate::meter::steps(2);
    value.ok_or_else(|| {
        let (condition, reason) = fault.split_once(": ").unwrap_or_default();
        Rejection {
            condition,
            reason,
            offset: None,
        }
    })
}

/// Guards a condition that has to hold.
pub fn require(holds: bool, fault: &'static str) -> Check {
    present(holds.then_some(()), fault)
}

thread_local! {
    /// The version of the certificate that was last taken in hand. No statement's
    /// truth rests on it.
    pub static VERSION: Cell<u64> = const { Cell::new(2) };
}

/// Marks a claim, witness or case that format 2 added.
pub fn format_2() -> Check {
    require(
        VERSION.get() >= 2,
        "W5: a certificate of version 1 uses a part of format 2",
    )
}
