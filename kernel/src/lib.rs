//! The trusted checker of lincert.

pub mod element;
pub mod guard;
pub mod limits;
pub mod matrix;
pub mod printer;
pub mod ring;
pub mod span;
pub mod sturm;
mod sum;
pub mod wire;
