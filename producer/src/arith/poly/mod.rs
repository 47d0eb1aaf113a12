//! Polynomials in one variable, lowest degree first.

mod gcd;
mod integer;
mod kronecker;
mod modular;
mod residues;

pub(crate) use integer::IntPoly;
pub(crate) use modular::ModPolys;
pub(crate) use residues::{BigResidues, Residues, WordResidues};
