//! One file for each claim or family of claims.

mod bezout;
mod growth;
mod jordan;
mod polynomials;
mod recurrence;

use super::Render;
use lincert_kernel::rules::Claim;

pub(super) fn renderer(claim: &Claim) -> &dyn Render {
    match claim {
        Claim::Bezout(proof) => &**proof,

        Claim::Jordan(proof) => &**proof,

        Claim::Growth(proof) => &**proof,
        Claim::Power(proof) => &**proof,
        Claim::Recurrence(proof) => &**proof,
        Claim::Roots(proof) => &**proof,
        Claim::Factor(proof) => &**proof,
        Claim::Apart(proof) => &**proof,

        // Det, Charpoly, Adjugate, Schur, GramSchmidt

        // Rank, Rref, Nullspace, Subspaces, Solve, Inverse

        // Form, Homology

        // Complexity
        _ => unimplemented!("no renderer yet"),
    }
}
