//! Answers and witnesses over Z and Q, from the multi-modular and p-adic algorithms.

mod cleared;
mod determinant;
mod inverse;
mod rank;
mod solve;
#[cfg(test)]
mod tests;

pub(crate) use determinant::{adjugate, charpoly, determinant};
pub(crate) use inverse::inverse;
pub(crate) use rank::{null_basis, rank, rref};
pub(crate) use solve::solve;
