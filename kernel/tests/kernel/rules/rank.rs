//! SPEC section N.

use crate::build::*;
use lincert_kernel::rules::rank::Rows;
use lincert_kernel::rules::rank::{Bases, BasesWitness};
use lincert_kernel::rules::rank::{NullWitness, RankWitness, Scaled};

/// Of rank 1.
const A: &str = "1 2 3; 2 4 6";
const NULL: &str = "-2 1 0; -3 0 1";
const DUAL: &str = "0 0; 1 0; 0 1";

pub fn null_witness(rows: &[usize], dual: &str) -> NullWitness {
    NullWitness { rows: Rows { indices: rows.to_vec(), independence: LUCKY }, dual: mat(dual) }
}

pub fn scaled(numerator: &str, denominator: &str) -> Scaled {
    Scaled { numerator: mat(numerator), denominator: el(denominator) }
}

#[test]
fn ranks_and_subspaces() {
    corpus("rank", |c| {
        rank(c);
        nullspace(c);
        rref(c);
        subspaces(c);
    });
}

fn rank(c: &Corpus) {
    let draft = |a, rank, witness| c.draft(Z, Claim::Rank, proof(mat(a), rank, witness));
    let kernel = |transposed, kernel, rows: &[usize]| RankWitness::Kernel {
        transposed,
        kernel: mat(kernel),
        independence: LUCKY,
        rows: Rows { indices: rows.to_vec(), independence: LUCKY },
    };
    draft(A, 1, kernel(false, NULL, &[1])).accept("kernel");
    draft(A, 1, kernel(true, "-2 1", &[2])).accept("left-kernel");
    draft(A, 2, kernel(false, "-2 1 0", &[0, 0])).reject("N1", "row-repeated");
    draft("1 0 0; 0 1 0", 2, kernel(false, "0 0 1", &[1, 0])).reject("N1", "rows-descend");
    draft(A, 1, kernel(false, NULL, &[2])).reject("N1", "row-out-of-range");
    draft(A, 2, kernel(false, "-2 1 0", &[0])).reject("N2", "too-few-rows");
    draft("1 0; 0 1", 1, kernel(false, "0 1", &[0])).reject("N3", "not-in-the-kernel");
    draft(A, 2, kernel(false, NULL, &[0])).reject("N5", "another-rank");
    draft(A, 2, kernel(false, "-2 1 0", &[0, 1])).reject("K3", "rows-dependent");
    draft("1 0 0; 0 1 0", 1, kernel(false, "0 0 1; 0 0 2", &[0])).reject("K3", "kernel-dependent");
    draft("1 0; 0 1", 1, kernel(false, "0 0 1", &[0])).reject("M2", "kernel-in-a-larger-space");
    draft(A, 1, RankWitness::Steps(vec![shear(0, 1, -2)], vec![swap(0, 2)])).accept("steps");
    draft(A, 2, RankWitness::Steps(vec![], vec![])).reject("E1", "no-steps");
    draft("2 1; 0 2", 2, RankWitness::Steps(vec![], vec![])).over(residues(4)).reject("E2", "zero-divisor-pivots");
}

fn nullspace(c: &Corpus) {
    let draft =
        |a, basis, dual| c.draft(Z, Claim::Nullspace, proof(mat(a), mat(basis), Either::Old(null_witness(&[0], dual))));
    let valid = draft(A, NULL, DUAL).accept("basis");
    valid.checks_matrix("nullspace", |p| &mut p.problem);
    valid.checks_shape("right-inverse", |p| &mut original(&mut p.witness).dual);
    draft("1 -1", "2 2", "1; 0").reject("N4", "spans-half-the-lattice");
    draft("1 -1", "2 2", "1/2; 0").reject("R3", "right-inverse-outside-the-ring");
    draft(A, "-2 1 0", "0; 1; 0").reject("N2", "basis-too-short");
    draft("1 -1", "1 0", "1; 0").reject("N3", "basis-of-another-space");
}

fn rref(c: &Corpus) {
    let draft = |a, form, rows: &[usize]| {
        c.draft(Q, Claim::Rref, proof(mat(a), form, Rows { indices: rows.to_vec(), independence: LUCKY }))
    };
    let reduced = |numerator, denominator| draft("2 4 1; 4 8 3", scaled(numerator, denominator), &[0, 1]);
    let valid = reduced("2 4 0; 0 0 2", "2").accept("scaled");
    valid.checks_matrix("rref", |p| &mut p.problem);
    valid.checks_shape("numerator", |p| &mut p.answer.numerator);
    valid.checks_element("denominator", |p| &mut p.answer.denominator);
    draft("1 0", scaled("0 0", "0"), &[]).reject("N6", "denominator-zero");
    reduced("2 4 2; 0 0 2", "2").reject("N8", "entry-above-a-pivot");
    reduced("1 2 0; 0 0 1", "2").reject("N8", "pivot-is-not-one");
    reduced("1 3 0; 0 0 1", "1").reject("N8", "another-row-space");
    reduced("0 0 1; 1 2 0", "1").reject("E1", "rref-rows-swapped");
    draft("1 1; 1 1", scaled("1 0; 0 1", "1"), &[0, 1]).reject("K3", "rref-spans-too-much");
    draft("1 1; 1 1", scaled("1 0; 0 1", "1"), &[0]).reject("N2", "rref-has-too-many-pivots");
    draft("2", scaled("1", "1"), &[0]).over(Z).reject("R5", "rref-over-the-integers");
}

fn subspaces(c: &Corpus) {
    let answer = [(mat(NULL), mat("1 2 3")), (mat("-2 1"), mat("1 2"))].map(|(null, span)| Bases { null, span });
    let witness = [DUAL, "0; 1"].map(|dual| BasesWitness { null: null_witness(&[0], dual), steps: None });
    let chosen = c.draft(Q, Claim::Subspaces, proof(mat(A), answer, witness)).accept("chosen-rows");
    chosen.checks_matrix("subspaces", |p| &mut p.problem);
    chosen.forge("T3", "another-row-basis", |p| p.answer[0].span = mat("1 2 4"));
    chosen.forge("T3", "another-column-basis", |p| p.answer[1].span = mat("2 1"));
    chosen.forge("N3", "another-left-nullspace", |p| p.answer[1].null = mat("2 1"));
    chosen.forge("N9", "all-rows-as-a-basis", |p| (p.answer[0].span, p.witness[0].steps) = (mat(A), Some(vec![])));
    let by_steps = chosen.over(Z).with(|p| {
        p.witness[0].steps = Some(vec![shear(0, 1, -2)]);
        p.witness[1].steps = Some(vec![shear(0, 1, -2), shear(0, 2, -3)]);
    });
    by_steps.accept("steps").forge("R5", "chosen-row-spans-half-the-lattice", |p| {
        (p.answer[0].span, p.witness[0]) = (mat("2 4 6"), BasesWitness { null: null_witness(&[1], DUAL), steps: None });
    });
}
