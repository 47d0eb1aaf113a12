//! The trusted checker of lincert's certificates.
//!
//! [`verify`] takes a certificate's bytes and gives either the statement that
//! they prove or the condition that they fail. SPEC.md defines the format and
//! proves each rule.
//!
//! ```
//! let rejection = lincert_kernel::verify(b"not a certificate").unwrap_err();
//! assert_eq!(rejection.condition, "W1");
//! ```
//!
//! Each family of claims is a Cargo feature, and all are on by default. A
//! build declines the claims that it leaves out.
//!
//! The stable API is [`verify`], [`Verified`] and [`Rejection`]. The hidden
//! modules are public only so that the `lincert` package, which pins this
//! one's version, can share the types of the format.

#![forbid(unsafe_code)]

#[doc(hidden)]
#[macro_use]
pub mod wire;

#[doc(hidden)]
pub mod element;
#[doc(hidden)]
pub mod guard;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod matrix;
#[doc(hidden)]
pub mod meter;
mod packed;
#[doc(hidden)]
pub mod ring;
#[doc(hidden)]
pub mod rules;
#[doc(hidden)]
pub mod span;
#[doc(hidden)]
pub mod sturm;
mod sum;

pub use guard::Rejection;
use rules::Certificate;

/// A statement that the kernel has checked. Only [`verify`] makes one.
#[derive(Debug)]
pub struct Verified {
    certificate: Certificate,
    statement: String,
    budget: usize,
}

/// Checks a certificate.
///
/// A certificate that asks for more work than its length allows is declined by
/// unwinding to this function. In a program built with `panic = "abort"` it
/// ends the process instead.
pub fn verify(bytes: &[u8]) -> Result<Verified, Rejection> {
    let certificate = Certificate::read(bytes)?;
    let budget = meter::budget(bytes.len());
    let statement = meter::within(budget, || certificate.prove(false))??;
    Ok(Verified {
        certificate,
        statement,
        budget,
    })
}

impl Verified {
    /// The name of the claim, such as `jordan`.
    pub fn claim(&self) -> &'static str {
        self.certificate.claim.name()
    }

    /// The SHA-256, in hexadecimal, of the ring and the problem.
    pub fn digest(&self) -> String {
        self.certificate.digest()
    }

    /// What was proved, in words. Large matrices, long lists and long numbers
    /// are left out unless `whole` is set, which repeats the check.
    pub fn statement(&self, whole: bool) -> String {
        let short = self.statement.clone();
        if !whole {
            return short;
        }
        meter::within(4 * self.budget, || self.certificate.prove(true))
            .flatten()
            .unwrap_or(short + "\n(The rest is too long to print.)")
    }

    #[doc(hidden)]
    pub fn certificate(&self) -> &Certificate {
        &self.certificate
    }
}
