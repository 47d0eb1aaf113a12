//! Orthogonal vectors from given ones.

use crate::algorithms::field;
use crate::arith::convert::demand_dense;
use crate::doc::Spell;
use crate::error::{Error, Result};
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::{Claim, Proof};

pub(crate) fn gram_schmidt(ring: &Ring, vectors: Matrix) -> Result<Claim> {
    if *ring != Ring::Rationals && !ring.is_gaussian() {
        return Err(Error::input(format!("Gram–Schmidt needs the inner product of Q or Q(i), not {}", ring.name())));
    }
    demand_dense(&vectors)?;
    let (answer, witness) = field::gram_schmidt(ring, &vectors)?;
    Ok(Claim::GramSchmidt(Box::new(Proof { problem: vectors, answer, witness })))
}
