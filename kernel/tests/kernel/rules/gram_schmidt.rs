//! SPEC section O.

use crate::build::*;

#[test]
fn gram_schmidt() {
    corpus("gram-schmidt", |c| {
        let draft = |v, w, t| c.draft(Q, Claim::GramSchmidt, proof(mat(v), mat(w), mat(t)));
        let (v, identity) = ("1 1; 1 0", "1 0; 0 1");
        let valid = draft(v, "1 1; 1/2 -1/2", "1 0; 1/2 1").accept("plane");
        draft("1 1; 2 2", "1 1; 0 0", "1 0; 2 1").accept("dependent");
        valid.checks_matrix("given", |p| &mut p.problem);
        valid.checks_shape("orthogonal", |p| &mut p.answer);
        valid.checks_shape("coefficients", |p| &mut p.witness);
        draft(v, "1 1; 1 -1", "1 0; 1/2 1/2").reject("O1", "vector-rescaled");
        draft(v, "0 1; 1 0", "1 1; 0 1").reject("O1", "from-the-last-row-up");
        draft(v, identity, identity).reject("O2", "another-basis");
        draft(v, v, identity).reject("O3", "left-as-it-was");

        let orthogonal = |ring, v| draft(v, v, identity).over(ring);
        orthogonal(with_i(Q), "1 [0,1]; 1 [0,-1]").accept("gaussian");
        orthogonal(with_i(Q), "1 [0,1]; [0,1] -1").reject("O3", "not-conjugated");
        orthogonal(residues(5), "1 2; 1 2").reject("R5", "isotropic-residues");
        orthogonal(quotient(Q, "s", "[-2,0,1]"), "[0,1] 1; [0,1] 2").reject("R5", "real-quadratic-field");
        orthogonal(with_i(Z), identity).reject("R5", "gaussian-integers");
    });
}
