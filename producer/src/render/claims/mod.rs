//! One file for each claim or family of claims.

mod bezout;
mod complexity;
mod determinant;
mod forms;
mod gram_schmidt;
mod growth;
mod homology;
mod jordan;
mod polynomials;
mod rank;
mod recurrence;
mod similarity;
mod solve;
mod steps;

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

        Claim::Rank(proof) => &**proof,
        Claim::Rref(proof) => &**proof,
        Claim::Nullspace(proof) => &**proof,
        Claim::Subspaces(proof) => &**proof,
        Claim::Solve(proof) => &**proof,
        Claim::Det(proof) => &**proof,
        Claim::Charpoly(proof) => &**proof,
        Claim::Adjugate(proof) => &**proof,
        Claim::Inverse(proof) => &**proof,
        Claim::Schur(proof) => &**proof,
        Claim::GramSchmidt(proof) => &**proof,

        Claim::Form(proof) => &**proof,
        Claim::Homology(proof) => &**proof,

        Claim::Complexity(proof) => &**proof,
    }
}
