//! One file for each claim or family of claims.

mod bezout;
mod jordan;

use super::Render;
use lincert_kernel::rules::Claim;

pub(super) fn renderer(claim: &Claim) -> &dyn Render {
    match claim {
        Claim::Bezout(proof) => &**proof,

        Claim::Jordan(proof) => &**proof,

        // Growth, Roots, Factor, Apart, Power, Recurrence

        // Det, Charpoly, Adjugate, Schur, GramSchmidt

        // Rank, Rref, Nullspace, Subspaces, Solve, Inverse

        // Form, Homology

        // Complexity
        _ => unimplemented!("no renderer yet"),
    }
}
