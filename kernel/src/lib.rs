//! The trusted checker of lincert's certificates.
//!
//! [`verify`] takes a certificate's bytes and gives either the statement that they prove or the condition that they
//! fail. SPEC.md defines the format and proves each rule.
//!
//! ```
//! let rejection = lincert_kernel::verify(b"not a certificate").unwrap_err();
//! assert_eq!(rejection.condition, "W1");
//! ```
//!
//! The stable API is [`verify`], [`Verified`] and [`Rejection`]. The hidden modules are public only so that the
//! `lincert` package, which pins this one's version, can share the types of the format.

#![forbid(unsafe_code)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic, clippy::float_arithmetic)]

#[doc(hidden)]
pub mod element;
#[doc(hidden)]
pub mod guard;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod matrix;
#[doc(hidden)]
pub mod ring;
#[doc(hidden)]
pub mod rules;
#[doc(hidden)]
pub mod span;
#[doc(hidden)]
pub mod sturm;
mod sum;
#[doc(hidden)]
pub mod wire;

pub use guard::Rejection;
use guard::require;
use rules::Certificate;

/// A statement that the kernel has checked. Only [`verify`] makes one.
#[derive(Debug)]
pub struct Verified(Certificate, String);

/// Checks a certificate.
pub fn verify(bytes: &[u8]) -> Result<Verified, Rejection> {
    require(bytes.len() <= limits::MAX_BYTES, "L1", "the certificate is past the limit of 2^30 bytes")?;
    let certificate: Certificate = wire::decode(bytes)?;
    let statement = limits::metered(bytes.len(), || certificate.prove(false))?;
    Ok(Verified(certificate, statement))
}

impl Verified {
    /// The name of the claim, such as `jordan`.
    pub fn claim(&self) -> &'static str {
        self.0.claim.name()
    }

    /// The SHA-256, in hexadecimal, of the ring and the problem.
    pub fn digest(&self) -> String {
        self.0.digest()
    }

    /// What was proved, in words. Large matrices, long lists and long numbers are left out unless `whole` is set,
    /// which takes as long as the check did.
    pub fn statement(&self, whole: bool) -> String {
        let again = whole.then(|| limits::metered(usize::MAX, || self.0.prove(true)));
        again.and_then(Result::ok).unwrap_or_else(|| self.1.clone())
    }

    #[doc(hidden)]
    pub fn certificate(&self) -> &Certificate {
        &self.0
    }
}
