//! Polynomials in one variable, lowest degree first.

mod euclidean;
mod gcd;
mod integer;
mod kronecker;
mod modular;
mod rational;
mod residues;

pub(crate) use euclidean::{Euclidean, RationalPolys};
pub(crate) use integer::IntPoly;
pub(crate) use modular::ModPolys;
pub(crate) use rational::RatPoly;
pub(crate) use residues::{BigResidues, Residues};
