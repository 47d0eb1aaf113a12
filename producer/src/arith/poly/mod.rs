//! Polynomials in one variable, lowest degree first.

mod euclidean;
mod gcd;
mod integer;
mod kronecker;
pub(crate) mod long;
mod modular;
mod rational;
mod residues;
mod swell;

pub(crate) use euclidean::{Euclidean, RationalPolys};
pub(crate) use integer::IntPoly;
pub(crate) use modular::ModPolys;
pub(crate) use rational::RatPoly;
pub(crate) use residues::{BigResidues, Residues};
pub(crate) use swell::{Extent, Swell};
