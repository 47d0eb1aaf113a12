//! Exact linear algebra whose answers come with certificates.

mod algorithms;
mod arith;
mod error;
mod input;

pub use error::{Error, ErrorKind};
