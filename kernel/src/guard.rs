//! The one way to reject a certificate.

/// Why a certificate was not accepted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rejection {
    /// The number of the SPEC condition that failed, such as `J1`.
    pub condition: &'static str,
    /// What is wrong, in words.
    pub reason: &'static str,
}

impl Rejection {
    /// Whether the certificate was declined as too large, rather than found faulty.
    pub fn is_limit(&self) -> bool {
        self.condition.starts_with('L')
    }
}

impl std::fmt::Display for Rejection {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "condition {}: {}", self.condition, self.reason)
    }
}

impl std::error::Error for Rejection {}

pub type Check<T = ()> = Result<T, Rejection>;

/// Guards a value that has to exist. No guard passes once the work has run out, so none vouches for rubbish.
pub fn present<T>(value: Option<T>, condition: &'static str, reason: &'static str) -> Check<T> {
    crate::limits::charge(1, 16)?;
    value.ok_or(Rejection { condition, reason })
}

/// Guards a condition that has to hold.
pub fn require(holds: bool, condition: &'static str, reason: &'static str) -> Check {
    present(holds.then_some(()), condition, reason)
}
