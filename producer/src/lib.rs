//! Exact linear algebra whose answers come with certificates.

mod algorithms;
mod arith;
mod error;
mod input;
mod limits;

pub use error::{Error, ErrorKind};
