//! Exact linear algebra whose answers come with certificates.

mod algorithms;
mod arith;
mod certify;
#[doc(hidden)]
pub mod cli;
mod error;
mod input;
mod limits;
mod render;

pub use certify::Certified;
pub use error::{Error, ErrorKind};
