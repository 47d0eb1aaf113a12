//! SPEC section Q. With the provisos p, q, …, the element `[n,j,k]` is n·p^j·q^k.

use super::determinant::elimination;
use super::rank::scaled;
use super::recurrence::closed;
use crate::build::*;
use crate::corpus::Draft;
use lincert_kernel::rules::closed_form::{ClosedForm, Sequence, Summand, Term};
use lincert_kernel::rules::cycles::{Cycles, Factor, JordanWitness};
use lincert_kernel::rules::fractions::{Part, PartialFractions};
use lincert_kernel::rules::jordan::{JordanForm, Transform};
use lincert_kernel::rules::persistence::Shape;
use lincert_kernel::rules::rank::{RankProof, RankWitness, Rows, SmithSteps};
use lincert_kernel::rules::recurrence::{Behaviour, RateWitness, Solved};
use lincert_kernel::rules::similarity::Similarity;
use lincert_kernel::rules::solve::{Equations, Obstruction, Singularity, SolveProof, SolveWitness};

/// The parameter a.
const A: &str = "[[0,1]]";

fn provided(base: Ring, provisos: &str) -> Ring {
    Ring::Provided(base.into(), els(provisos))
}

fn in_a(provisos: &str) -> Ring {
    provided(polynomials(Q, "a"), provisos)
}

fn draft<P: Clone>(c: &Corpus, ring: Ring, claim: fn(Box<P>) -> Claim, proof: P) -> Draft<'_, P> {
    c.draft(ring, claim, proof).in_version(2)
}

fn by(inverse: &str) -> Independence {
    Independence::Triangular(mat(inverse))
}

#[test]
fn parameters() {
    corpus("parameters", |c| {
        rings(c);
        pivots(c);
        obstructions(c);
        eigenvalues(c);
        recurrences(c);
        fractions(c);
        unlisted_rules(c);
    });
}

fn rings(c: &Corpus) {
    let inverse = |ring, a, inverse| draft(c, ring, Claim::Inverse, proof(mat(a), Some(scaled(inverse, "1")), None));
    let valid = inverse(in_a("[-1,1] [1,1]"), "[1,1,1]", "[1,-1,-1]").accept("difference-of-squares");
    valid.over(in_a("[-1,1]")).reject("R3", "proviso-left-out");
    valid.over(in_a("[-1,1] 0")).reject("Q1", "proviso-zero");
    valid.over(in_a("[-1,1] 2")).reject("Q1", "proviso-a-number");
    valid.over(in_a("[-1,1] [1,1,0]")).reject("R3", "proviso-outside-the-ring");
    valid.over(provided(polynomials(residues(6), "a"), "[5,1] [0,2]")).reject("Q1", "proviso-a-zero-divisor");
    valid.over(provided(polynomials(in_a("[0,1]"), "b"), "[-1,1] [1,1]")).reject("R5", "provisos-over-provisos");
    let split = polynomials(quotient(Q, "e", "[-1,0,1]"), "a");
    valid.over(provided(split, "[-1,1] [0,[1,1]]")).reject("Q1", "reducible-modulus-taken-for-a-field");
    valid.forge("R3", "factor-left-in-the-numerator", |p| p.problem = mat("[[-1,1],0,1]"));
    valid.forge("R3", "numerator-over-zero", |p| {
        p.problem.rows[0][0].1 = Element::Polynomial(vec![Element::Fraction((1.into(), 0.into()).into()), el("1")]);
    });
    let not_monic = polynomials(quotient(Q, "e", "[-1,0,2]"), "a");
    valid.over(provided(not_monic, "[-1,1] [1,1]")).reject("R4", "base-ring-malformed");
    valid.forge("R3", "exponent-no-integer", |p| p.problem = mat("[1,1/2,1]"));
    valid.forge("R3", "zero-with-an-exponent", |p| p.problem = mat("[0,1,1]"));
    valid.forge("I4", "exponent-wrong", |p| p.answer = Some(scaled("[1,-1,-2]", "1")));
    valid.forge("N6", "zero-denominator", |p| p.answer = Some(scaled("0", "0")));
    valid.forge("N6", "denominator-no-proviso", |p| (p.problem, p.answer) = (mat(A), Some(scaled("1", A))));
    valid.over(provided(polynomials(Z, "a"), "[-1,1] [1,1]")).reject("R5", "provisos-over-integers");
    valid.in_version(1).reject("W5", "provisos-in-format-1");
    inverse(polynomials(in_a(""), "x"), "1", "1").reject("R5", "polynomials-over-provisos");
    draft(c, in_a(""), Claim::Bezout, proof(array("1 0"), array("1 1 0"), ())).reject("R5", "claim-not-listed");
    let modular = inverse(provided(polynomials(residues(2), "a"), "[1,1]"), "[1,2]", "[1,-2]").accept("modulo-two");
    modular.forge("R3", "half-modulo-two", |p| p.problem = mat("1/2"));
    modular.forge("R3", "factor-left-in-the-numerator-modulo-two", |p| p.problem = mat("[[1,1],1]"));

    let det = proof(mat(&format!("{A} 1; 1 {A}")), el("[1,1,1]"), elimination(&[1], "1 0; [[0,-1]] 1"));
    let det = draft(c, in_a("[-1,1] [1,1]"), Claim::Det, det).accept("factored");
    det.forge("D6", "factor-repeated", |p| p.answer = el("[1,2,1]"));
    det.forge("D4", "minor-no-proviso", |p| p.witness = elimination(&[], &format!("1 0; -1 {A}")));
}

/// That the matrix with just this entry has rank 1.
fn rank(entry: &str, inverse: &str) -> RankProof {
    let rows = Rows { indices: vec![0], independence: by(inverse) };
    proof(mat(entry), 1, RankWitness::Kernel { transposed: false, kernel: zeros(0, 1), independence: by("0"), rows })
}

fn pivots(c: &Corpus) {
    draft(c, in_a("[0,1]"), Claim::Rank, rank("[1,1]", "[1,-1]")).accept("pivot");
    draft(c, in_a(""), Claim::Rank, rank(A, "1")).reject("K3", "pivot-no-proviso");
    let split = provided(polynomials(quotient(Q, "e", "[-1,0,1]"), "a"), "");
    draft(c, split, Claim::Rank, rank("[[[1,1]]]", "1")).reject("K3", "zero-divisor-taken-for-a-pivot");
    let residues = provided(polynomials(residues(6), "a"), "");
    draft(c, residues, Claim::Rank, rank("2", "1")).reject("K3", "residue-taken-for-a-pivot");
    let by_steps = proof(mat(A), 1, RankWitness::Steps(Vec::new(), Vec::new()));
    draft(c, in_a(""), Claim::Rank, by_steps).reject("E2", "echelon-pivot-no-proviso");
    let rref = |entry, independence| proof(mat(entry), scaled("1", "1"), Rows { indices: vec![0], independence });
    draft(c, in_a("[0,1]"), Claim::Rref, rref("[1,1]", by("1"))).accept("reduced-form");
    draft(c, in_a(""), Claim::Rref, rref(A, by("1"))).reject("K3", "reduced-form-of-a-row-that-may-vanish");
    let at_one = Independence::Modulo { modulus: 7, i: 1 };
    draft(c, in_a(""), Claim::Rref, rref(A, at_one)).reject("K1", "independent-at-one-value");
}

fn unsolvable(a: &str, b: &str) -> SolveProof {
    let witness = SolveWitness::Obstruction(Obstruction { row: mat("1"), modulus: el("0") });
    proof(Equations { a: mat(a), b: mat(b) }, None, witness)
}

fn obstructions(c: &Corpus) {
    draft(c, in_a("[0,1]"), Claim::Solve, unsolvable("0", "[1,1]")).accept("inconsistent");
    draft(c, in_a(""), Claim::Solve, unsolvable("0", A)).reject("Q2", "right-side-may-vanish");
    let two_roots = provided(quotient(Q, "a", "[-1,0,1]"), "");
    draft(c, two_roots, Claim::Solve, unsolvable("0", "[[-1,1]]")).reject("Q2", "right-side-vanishes-at-one-root");
    draft(c, in_a(""), Claim::Solve, unsolvable(A, "1")).forge("I1", "obstruction-modulo-a-parameter", |p| {
        p.witness = SolveWitness::Obstruction(Obstruction { row: mat("1"), modulus: el(A) });
    });
    let singular = |entry| proof(mat(entry), None, Some(Singularity::Determinant(elimination(&[], "1"))));
    draft(c, in_a(""), Claim::Inverse, singular("0")).accept("singular");
    draft(c, in_a(""), Claim::Inverse, singular(A)).reject("I5", "invertible-at-most-values");
}

/// The eigenvalues 0 and a.
fn eigenvalues(c: &Corpus) {
    let factors = ["[0,1]", "[[-1,1],1]"].map(|poly| Factor { poly: el(poly), blocks: vec![1] }).to_vec();
    let cycles = Cycles { generators: mat("1 1"), independence: by("1 1; 0 -1") };
    let witness = JordanWitness { cycles, separable: by("0 1 2; 0 0 [1,1]; 1 0 [1,2]") };
    let answer = JordanForm { factors, transform: None };
    let valid = draft(c, in_a("[0,1]"), Claim::Jordan, proof(mat("0 0; 0 [1,1]"), answer, Either::Old(witness)))
        .accept("apart");
    valid.forge("T4", "similarity-over-unchecked-provisos", |p| {
        let ring = quotient(provided(residues(0), "1/0"), "r", "[[1,1],1]");
        p.answer.transform = Some(Transform::Split(Similarity { ring, form: mat("0 0; 0 1"), steps: Vec::new() }));
    });
    valid.over(in_a("")).forge("K3", "eigenvalues-may-meet", |p| {
        p.problem = mat(&format!("0 0; 0 {A}"));
        p.answer.factors[1].poly = el("[[[0,-1]],1]");
        original(&mut p.witness).separable = by(&format!("0 1 2; 0 0 {A}; 1 0 [[0,0,1]]"));
    });
}

/// f(0) = 1 and f(n) = a·f(n − 1).
fn recurrences(c: &Corpus) {
    let recursion = vec![Summand { coefficient: el(A), sequence: 0, lag: 1 }];
    let sequence = Sequence { name: "f".into(), first: 0, given: els("1"), recursion, forcing: Vec::new() };
    let terms = vec![Term { poly: el("[[[0,-1]],1]"), coefficients: els("1") }];
    let forms = vec![ClosedForm { values: Vec::new(), from: 0, terms, at: Some((2, el("[[0,0,1]]"))) }];
    let witness = vec![RateWitness { independence: by("1"), dominance: Default::default() }];
    let geometric = proof(vec![sequence], Solved { forms, behaviours: Vec::new() }, witness);
    let valid = draft(c, in_a(""), Claim::Recurrence, geometric).accept("geometric");
    valid.over(residues(5)).in_version(1).reject("W5", "recurrence-modulo-five-in-format-1");
    valid.forge("C3", "negative-index", |p| (p.problem[0].first, p.answer.forms[0].from) = (-1, -1));
    valid.forge("W4", "rate-with-a-parameter", |p| {
        p.answer.behaviours.push(Behaviour { generating: array("1 1"), rate: None });
    });
    valid.forge("K3", "roots-not-shown-distinct", |p| p.witness[0].independence = by("0"));
    valid.forge("C5", "another-ratio", |p| p.answer.forms[0].terms[0].poly = el("[-1,1]"));
    valid.forge("C6", "value-before-the-start", |p| p.answer.forms[0].at = Some((-1, el(A))));

    let power = proof(mat(A), vec![closed("", 0, &[("[[[0,-1]],1]", "1")])], vec![by("1")]);
    draft(c, in_a(""), Claim::Power, power).accept("power").forge("C3", "power-from-a-negative-index", |p| {
        p.answer[0].from = -1;
    });
}

fn fractions(c: &Corpus) {
    let apart = |provisos, fraction, parts: &[(&str, &str)], witness| {
        let part = |(base, numerator): &(&str, &str)| Part { base: el(base), numerators: els(numerator) };
        let answer = PartialFractions { whole: el("0"), parts: parts.iter().map(part).collect() };
        draft(c, polynomials(in_a(provisos), "x"), Claim::Apart, proof(array(fraction), answer, Some(by(witness))))
    };
    // a/(x² − a·x) = −1/x + 1/(x − a).
    let (parts, witness) = ([("[0,1]", "-1"), ("[[-1,1],1]", "1")], "0 1 2; 0 0 [1,1]; 1 0 [1,2]");
    apart("[0,1]", "[[1,1]] [0,[-1,1],1]", &parts, witness).accept("two-poles");
    let (parts, witness) = ([("[0,1]", "-1"), ("[[[0,-1]],1]", "1")], "0 1 2; 0 0 [[0,1]]; 1 0 [[0,0,1]]");
    apart("", "[[[0,1]]] [0,[[0,-1]],1]", &parts, witness).reject("K3", "poles-may-meet");
    // a/(a·x) = 1/x, unless a is 0.
    apart("", "[[[0,1]]] [0,[[0,1]]]", &[("[0,1]", "1")], "1").reject("B3", "denominator-may-vanish");
}

/// Rules for Z/m or for polynomials do not take a ring with provisos for one of theirs.
fn unlisted_rules(c: &Corpus) {
    let barcode = proof((Shape::Listed([].into()), el("1")), Vec::new(), [].into());
    draft(c, in_a(""), Claim::Persistence, barcode).reject("R5", "barcode");
    let steps = Either::New(SmithSteps { left: Vec::new(), right: Vec::new() });
    draft(c, provided(residues(4), ""), Claim::Nullspace, proof(mat("2"), mat("2"), steps)).reject("R5", "generators");
    let norm = Singularity::Norm(elimination(&[], "1"), Singularity::Determinant(elimination(&[], "1")).into());
    draft(c, in_a("[0,1]"), Claim::Inverse, proof(mat("[1,1]"), None, Some(norm))).reject("R5", "norm");
}
