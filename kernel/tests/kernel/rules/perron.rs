//! SPEC section U: classes and the Perron witness.

use super::growth::rate;
use crate::build::*;
use lincert_kernel::rules::dominance::Rate;
use lincert_kernel::rules::growth::GrowthProof;
use lincert_kernel::rules::perron::{Class, Leading, Perron};

fn lesser(indices: &[usize], vector: &str) -> Class {
    let order = Vec::from_iter(0..indices.len());
    let orders = [order.clone(), order];
    Class { indices: indices.to_vec(), orders, vector: els(vector), transposed: false, leading: None }
}

fn tied(indices: &[usize], vector: &str, tie: Matrix) -> Class {
    Class { leading: Some(Leading { tie, transposed: false }), ..lesser(indices, vector) }
}

fn leading(indices: &[usize], vector: &str) -> Class {
    tied(indices, vector, zeros(0, 0))
}

fn by_vectors(a: &str, rate: Option<Rate>, classes: Vec<Class>) -> GrowthProof {
    proof(vec![mat(a)], vec![rate], vec![Either::New(Perron { classes, common: zeros(0, 0) })])
}

fn witness(proof: &mut GrowthProof) -> &mut Perron {
    added(&mut proof.witness[0])
}

fn tie(proof: &mut GrowthProof, class: usize) -> &mut Leading {
    witness(proof).classes[class].leading.as_mut().unwrap()
}

#[test]
fn perron() {
    corpus("perron", |c| {
        classes(c);
        bounds(c);
        ties(c);
    });
}

fn classes(c: &Corpus) {
    let draft = |a, rate, classes| c.draft(Q, Claim::Growth, by_vectors(a, rate, classes)).in_version(2);
    let (one, linear) = (|| rate(0, "1", "1"), || rate(1, "1", "1"));
    let chain = vec![leading(&[2], "1"), lesser(&[0], "1"), lesser(&[], ""), leading(&[1], "1")];
    let chain = draft("1/2 1 0; 0 1 0; 1 0 1", linear(), chain).accept("chain-through-a-lesser-class");
    draft("1 0 1; 0 1 1; 0 0 0", one(), vec![leading(&[0], "1"), leading(&[1], "1"), lesser(&[2], "1")])
        .accept("side-by-side")
        .forge("U9", "degree-of-classes-side-by-side", |p| p.answer[0] = linear());
    draft("0 1; 0 0", None, vec![lesser(&[0], ""), lesser(&[1], "")]).accept("nilpotent");
    draft("0 2; 1/2 0", one(), vec![leading(&[1, 0], "1 2")]).accept("periodic-in-another-order");
    chain.in_version(1).reject("W5", "perron-in-version-1");
    chain.checks_matrix("problem", |p| &mut p.problem[0]);
    chain.checks_shape("problem", |p| &mut p.problem[0]);
    chain.forge("Z1", "negative-link", |p| p.problem[0] = mat("1/2 1 0; 0 1 0; -1 0 1"));
    chain.forge("U1", "index-in-two-classes", |p| witness(p).classes.push(leading(&[1], "1")));
    chain.forge("U1", "index-in-two-classes-and-one-in-none", |p| witness(p).classes[1].indices = vec![1]);
    chain.forge("U1", "index-out-of-range", |p| witness(p).classes[3].indices = vec![3]);
    draft("1 0; 0 2", one(), vec![leading(&[0], "1")]).reject("U1", "index-in-no-class");
    draft("1 1; 1 1", linear(), vec![leading(&[0], "1"), leading(&[1], "1")]).reject("U2", "class-split-in-two");
    draft("1 1; 0 1", one(), vec![leading(&[1], "1"), leading(&[0], "1")]).reject("U2", "classes-reversed");
    draft("0 1; 1 0", None, vec![lesser(&[0], ""), lesser(&[1], "")]).reject("U2", "cycle-split-into-zero-blocks");
    draft("0 1; 1 0", None, vec![lesser(&[0, 1], "")]).reject("U4", "cycle-called-nilpotent");
    chain.forge("U9", "degree-too-low", |p| p.answer[0] = one());
    chain.forge("U9", "degree-too-high", |p| p.answer[0] = rate(2, "1", "1"));
    draft("1/2", one(), vec![lesser(&[0], "1")]).reject("U9", "nothing-leads");
    draft("1/2", one(), vec![leading(&[], ""), lesser(&[0], "1")]).reject("U9", "only-an-empty-class-leads");

    // The powers of a Jordan block grow like k·2^k, although a vector puts all ratios within the bounds.
    let block = draft("2 1; 0 2", rate(0, "3/2", "3"), vec![leading(&[0, 1], "9 1")]);
    block.reject("U3", "class-not-strongly-connected");
    block.forge("U3", "paths-from-another-root", |p| witness(p).classes[0].orders[0] = vec![1, 0]);
    block.forge("U3", "root-reaches-nothing", |p| witness(p).classes[0] = leading(&[1, 0], "1 9"));
    block.forge("U1", "order-leaves-out-an-index", |p| witness(p).classes[0].orders = [vec![0], vec![0]]);
    // No path joins the two leading classes, but each meets a half of the lesser one.
    let halves = vec![leading(&[0], "1"), lesser(&[1, 2], "1 1"), leading(&[3], "1")];
    draft("1 1 0 0; 0 0 0 0; 0 0 0 1; 0 0 0 1", linear(), halves).reject("U3", "lesser-class-not-strongly-connected");
}

fn bounds(c: &Corpus) {
    let draft = |a, rate, classes| c.draft(Q, Claim::Growth, by_vectors(a, rate, classes)).in_version(2);
    let golden = draft("1 1; 1 0", rate(0, "3/2", "5/3"), vec![leading(&[0, 1], "5 3")]).accept("ratio-at-upper");
    let by_columns = vec![Class { transposed: true, ..leading(&[0, 1], "1 1") }];
    draft("1/2 1; 1/2 0", rate(0, "1", "1"), by_columns).accept("stochastic-by-columns").forge(
        "U6",
        "vector-of-the-other-side",
        |p| witness(p).classes[0].transposed = false,
    );
    golden.forge("U6", "ratio-at-lower", |p| p.answer[0] = rate(0, "8/5", "2"));
    golden.forge("U6", "ratio-above-upper", |p| p.answer[0] = rate(0, "1", "8/5"));
    golden.forge("U6", "bounds-reversed", |p| p.answer[0] = rate(0, "5/3", "3/2"));
    golden.forge("U6", "lower-bound-above-an-exact-upper-one", |p| {
        (p.problem[0], p.answer[0]) = (mat("1 1; 1 1"), rate(0, "3", "2"));
        witness(p).classes[0].vector = els("1 1");
    });
    golden.forge("U6", "equal-bounds-that-one-row-meets", |p| p.answer[0] = rate(0, "5/3", "5/3"));
    golden.forge("G4", "bounds-straddle-one", |p| p.answer[0] = rate(0, "1/2", "2"));
    golden.forge("W4", "vector-too-short", |p| witness(p).classes[0].vector.truncate(1));
    golden.checks_element("vector", |p| &mut witness(p).classes[0].vector[1]);
    golden.checks_element("lower", |p| &mut p.answer[0].as_mut().unwrap().lower);
    golden.checks_element("upper", |p| &mut p.answer[0].as_mut().unwrap().upper);
    draft("2", rate(0, "2", "3"), vec![leading(&[0], "1")]).reject("U6", "radius-on-the-open-end");
    draft("1 1; 1 1", rate(0, "1", "1"), vec![leading(&[0, 1], "0 0")]).reject("Z1", "zero-vector");
    draft("1 0; 0 2", rate(0, "1", "1"), vec![leading(&[0, 1], "1 0")]).reject("Z1", "vector-with-a-zero");
    draft("2 1; 1 2", rate(0, "1", "1"), vec![leading(&[0, 1], "1 -1")]).reject("Z1", "vector-of-another-eigenvalue");
    draft("0", rate(0, "0", "0"), vec![leading(&[0], "1")]).reject("Z1", "radius-zero");
    let both = || vec![leading(&[0], "1"), leading(&[1], "1")];
    draft("1 1; 0 1/2", rate(1, "1", "1"), both()).reject("U6", "lesser-class-passed-off-as-leading");
    let one = || vec![leading(&[0], "1"), lesser(&[1], "1")];
    draft("1 1; 0 1", rate(0, "1", "1"), one()).reject("U5", "leading-class-passed-off-as-lesser");
    draft("2 1; 0 2", rate(0, "1", "3"), one()).reject("U5", "lesser-class-between-the-bounds");
}

fn ties(c: &Corpus) {
    let draft = |a, rate, classes, common| {
        let draft = c.draft(Q, Claim::Growth, by_vectors(a, rate, classes)).in_version(2);
        draft.with(|p| witness(p).common = mat(common))
    };
    let classes =
        vec![tied(&[0, 1], "8 5", mat("17 44 27; 10 27 17")), tied(&[2, 3, 4], "5 8 13", Matrix::identity(3))];
    let a = "1 1 1 0 0; 1 0 0 0 0; 0 0 0 1 0; 0 0 0 0 1; 0 0 1 2 0";
    let golden = draft(a, rate(1, "3/2", "2"), classes, "0 1 0; 0 0 1; 1 2 0")
        .with(|p| witness(p).classes[1].orders[0] = vec![0, 2, 1])
        .accept("unlike-classes-tie");
    golden.checks_matrix("tie", |p| &mut tie(p, 0).tie);
    golden.checks_shape("tie", |p| &mut tie(p, 0).tie);
    golden.checks_matrix("common", |p| &mut witness(p).common);
    golden.checks_shape("common", |p| &mut witness(p).common);
    golden.forge("U8", "tie-of-the-other-side", |p| tie(p, 1).transposed = true);
    golden.forge("U7", "empty-class-ties", |p| witness(p).classes.push(tied(&[], "", zeros(0, 3))));
    let classes = vec![tied(&[0, 1], "3 2", Matrix::identity(2)), tied(&[2, 3], "2 3", Matrix::identity(2))];
    draft("0 2 1 0; 1 0 0 0; 0 0 0 1; 0 0 2 0", rate(1, "1", "2"), classes, "0 2; 1 0")
        .with(|p| tie(p, 1).transposed = true)
        .accept("class-and-its-transpose");

    // The radii are 2 and 3, so the degree is 0.
    let untied = |first, second, common| {
        let classes = vec![tied(&[0], "1", mat(first)), tied(&[1], "1", mat(second))];
        draft("2 1; 0 3", rate(1, "1", "3"), classes, common)
    };
    untied("1", "1", "3").reject("U8", "first-class-does-not-tie");
    untied("1", "1", "2").reject("U8", "second-class-does-not-tie");
    untied("0", "1", "3").reject("U7", "tie-zero");
    untied("1 0", "0 1", "2 0; 0 3").reject("U7", "tie-with-a-part-of-the-common-matrix");
    untied("1 -1", "1 1", "5/2 1/2; 1/2 5/2").reject("Z1", "tie-with-a-negative-entry");
    untied("1 1", "1 2", "1 -2; 1 4").reject("Z1", "common-matrix-with-a-negative-entry");
    untied("1", "1", "3").forge("U7", "tie-without-columns", |p| {
        (witness(p).common, tie(p, 0).tie, tie(p, 1).tie) = (zeros(0, 0), zeros(1, 0), zeros(1, 0));
    });
}
