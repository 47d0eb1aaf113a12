//! SPEC section R.

use crate::build::*;
use crate::rules::{forms::already, fractions::carrying};
use lincert_kernel::rules::forms::Shape;

#[test]
fn rings() {
    corpus("rings", |c| {
        names(c);
        definitions(c);
        elements(c);
        regular_elements(c);
    });
}

fn names(c: &Corpus) {
    let named = |name: &str| c.draft(polynomials(Z, name), Claim::Bezout, carrying(el("[0,1]")));
    named("x_1").accept("identifier");
    named(&"x".repeat(64)).accept("longest-name");
    named(&"x".repeat(65)).reject("R1", "long-name");
    named("").reject("R1", "empty-name");
    named("2").reject("R1", "number-as-name");
    named("x+1").reject("R1", "sum-as-name");
    named("\u{445}").reject("R1", "cyrillic-x");
    named("x\nVERIFIED").reject("R1", "verdict-in-name");
    named("x").over(polynomials(with_i(Z), "i")).reject("R1", "repeated-name");
}

fn definitions(c: &Corpus) {
    let zero = c.draft(residues(2), Claim::Bezout, proof(array("0 0"), array("0 0 0"), ())).accept("smallest-ring");
    zero.over(residues(1)).reject("R2", "modulus-one");
    zero.over(residues(0)).reject("R2", "modulus-zero");
    zero.over(residues(-5)).reject("R2", "modulus-negative");
    zero.over(polynomials(residues(1), "x")).reject("R2", "zero-ring-below-polynomials");
    zero.over(Ring::Residues(el("5/2"))).reject("R3", "modulus-fraction");
    zero.over(quotient(Q, "x", "[0,1]")).accept("linear-quotient");
    zero.over(quotient(Q, "x", "1")).reject("R4", "quotient-by-one");
    zero.over(quotient(Z, "x", "[1,2]")).reject("R4", "quotient-not-monic");
    zero.over(quotient(Z, "x", "[1/2,1]")).reject("R3", "quotient-over-another-ring");
}

fn elements(c: &Corpus) {
    let holding = |ring, element| c.draft(ring, Claim::Bezout, carrying(el(element)));
    holding(Q, "-1/2").accept("fraction");
    holding(Z, "1/2").reject("R3", "fraction-in-z");
    holding(Q, "2/4").reject("R3", "unreduced");
    holding(Q, "0/2").reject("R3", "zero-as-fraction");
    holding(Q, "3/1").reject("R3", "integer-as-fraction");
    holding(Q, "1/0").reject("R3", "denominator-zero");
    holding(Q, "1/-2").reject("R3", "denominator-negative");
    holding(Q, "[0,1]").reject("R3", "polynomial-in-q");
    holding(residues(5), "4").accept("largest-residue");
    holding(residues(5), "5").reject("R3", "residue-too-large");
    holding(residues(5), "-1").reject("R3", "residue-negative");
    holding(residues(5), "1/2").reject("R3", "residue-fraction");
    holding(polynomials(polynomials(Q, "x"), "y"), "[[-1,-1],0,[1/2,0,1],-3]").accept("two-variables");
    holding(polynomials(polynomials(Z, "x"), "y"), "[[0,1]]").accept("constant-polynomial");
    holding(polynomials(Z, "x"), "[]").reject("R3", "zero-as-list");
    holding(polynomials(Z, "x"), "[3]").reject("R3", "number-as-list");
    holding(polynomials(Z, "x"), "[1,1,0]").reject("R3", "leading-zero");
    holding(polynomials(Z, "x"), "[1/2,1]").reject("R3", "coefficient-outside");
    holding(with_i(Z), "[1,1]").accept("gaussian-integer");
    holding(with_i(Z), "[1,0,1]").reject("R3", "not-reduced-in-quotient");
    holding(with_i(Z), "[1/2,1]").reject("R3", "coefficient-outside-in-quotient");
}

/// A lone entry is in echelon form if it passes the test for being regular.
fn regular_elements(c: &Corpus) {
    let pivot = |ring, entry| c.draft(ring, Claim::Form, already(Shape::Echelon, entry));
    pivot(residues(6), "5").accept("unit");
    pivot(residues(6), "4").reject("E2", "zero-divisor");
    pivot(polynomials(residues(6), "x"), "[2,5]").accept("leading-unit");
    pivot(polynomials(residues(6), "x"), "[2,4]").reject("E2", "polynomial-zero-divisor");
    pivot(with_i(Z), "[1,1]").accept("in-a-domain");
    pivot(with_i(residues(5)), "[2,1]").reject("E2", "i-over-a-ring-that-has-one");
    pivot(quotient(Z, "j", "[-1,0,1]"), "2").accept("constant");
    pivot(quotient(Z, "i", "[-1,0,1]"), "[1,1]").reject("E2", "only-named-i");
    pivot(quotient(residues(4), "j", "[1,1,1]"), "2").reject("E2", "constant-zero-divisor");
}
