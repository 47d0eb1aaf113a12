//! SPEC section M.

use crate::build::*;
use lincert_kernel::rules::rank::RankWitness;

#[test]
fn matrices() {
    corpus("matrices", |c| {
        let row = c.draft(Z, Claim::Rank, proof(mat("1 2"), 1, RankWitness::Steps(vec![], vec![]))).accept("row");
        row.forge("M1", "columns-descend", |p| p.problem.rows[0].reverse());
        row.forge("M1", "entry-cancels-itself", |p| p.problem.rows[0] = vec![(0, el("1")), (0, el("-1"))]);
        row.forge("M1", "zero-stored", |p| p.problem.rows[0][1].1 = el("0"));
        row.forge("M1", "no-columns", |p| p.problem.columns = 0);
        row.checks_matrix("row", |p| &mut p.problem);
        row.checks_element("entry", |p| &mut p.problem.rows[0][1].1);
    });
}
