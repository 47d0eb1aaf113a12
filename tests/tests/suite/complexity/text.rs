//! The plain text form.

use super::{degree, fails, json};
use lincert_tests::{answer, lincert};
use serde_json::json;

const PROOF: &str =
    "derivational O(n^2)\nf(f(x)) -> f(g(f(x)))\n[f](x) = [1 1; 0 0] x + [0; 1]\n[g](x) = [1 0; 0 0] x\n";

#[test]
fn the_samples_are_verified() {
    assert_eq!(answer(&["complexity", "certs/inputs/addition.txt"])["degree"], 1);
    assert_eq!(answer(&["complexity", "certs/inputs/insertion-sort.txt"])["degree"], 2);
}

#[test]
fn spellings_agree() {
    let expected = json(PROOF, 0);
    let edits = [
        ("derivational O(n^2)", "Derivational complexity: O(n²)  # as claimed\nvariables x\nrules:"),
        ("derivational", "claim"),
        (" -> ", "→"),
        (" -> ", " ->\n  "),
        ("[f](x)", "stage 1:\nf(x)"),
        ("[f](x)", "strict 1\n[\"f\"(x)]"),
        ("[1 1; 0 0] x + [0; 1]", "(0, 1) + [[1, 1], [0, 0]]*x"),
        ("[1 1; 0 0] x + [0; 1]", "[1 1\n 0 0] x\n + 1/2 [0 2]"),
        ("[1 0; 0 0] x", "(1/2) x + [0.5 0; 0 0.5] x - [0 0; 0 1]·x + 0"),
        ("\n", "\r\n"),
    ];
    edits.iter().for_each(|(old, new)| assert_eq!(json(PROOF.replace(old, new), 0), expected, "{new}"));
}

#[test]
fn a_stage_takes_the_rules_that_it_can() {
    let first = "a(b(x)) -> b(a(x))\nc(x) -> a(x)\nb(x) ->= b(x)\n[a](x) = x\n[b](x) = x\n[c](x) = x + 1\n";
    let second = "stage\n[a](x) = [1 1; 0 1] x\n[b](x) = x + [0; 1]\n[c](x) = [1 1; 0 1] x";
    let answer = &json(format!("{first}{second}"), 0)["answer"];
    let stages = Vec::from_iter((0..2).map(|i| [&answer["stages"][i]["strict"], &answer["stages"][i]["degree"]]));
    assert_eq!(json!([answer["degree"], answer["claimed"], stages]), json!([2, null, [[[2], 1], [[1], 2]]]));
    fails(first, 1, "stage 1: rule 1 `a(b(x1)) -> b(a(x1))` is not oriented strictly");
    fails(format!("{first}strict 2"), 1, "rule 1 `a(b(x1)) -> b(a(x1))` is left over");
}

#[test]
fn a_variable_may_not_be_copied_or_invented_for_free() {
    let interpretation = "\n[f](x) = x + 1\n[g](x, y) = x + y";
    fails(format!("f(x) -> g(x, x){interpretation}"), 1, "entry (1, 1) of the matrix of x1 grows from 1 to 2");
    fails(format!("f(x) -> y{interpretation}"), 1, "entry (1, 1) of the matrix of x2 grows from 0 to 1");
    assert_eq!(degree(format!("variables n\nf(n) -> n{interpretation}")), 1);
    assert_eq!(json(format!("f(z) -> z\n[z] = 0{interpretation}"), 0)["answer"]["rules"][0], "f(z) -> z");
}

#[test]
fn mistakes_are_refused_with_their_place() {
    let edits = [
        ("f(g(", "f(h(", "line 2, column 14: unknown symbol `h`"),
        ("f(f(x)) ->", "f(f(n)) ->", "name it in a line `variables"),
        ("f(f(x)) ->", "f(f(x), x) ->", "has arity 2 here, but arity 1 elsewhere"),
        ("f(f(x)) ->", "x + x ->", "an operator stands before its arguments"),
        ("O(n^2)", "O(2^n)", "expected a bound"),
        ("derivational", "derivationl", "line 1, column 1"),
        ("[0; 1]", "1", "line 3, column 25: expected a constant vector of length 2, found a number"),
        ("[0; 1]", "[0; 1; 0]", "found a 3×1 matrix"),
        ("[0; 1]", "[0; 1", "never closed"),
        ("[0; 1]", "x*x", "linear"),
        ("[1 0; 0 0] x", "[1 0; 0] x", "line 4, column 10"),
        ("[1 0; 0 0] x", "[1 0] x", "expected a 2×2 matrix"),
        ("[1 0; 0 0] x", "y", "`y` is not an argument"),
        ("[g](x)", "strict 2\n[g](x)", "from 1 to 1"),
        ("[g](x)", "[f](x) = x\n[g](x)", "interpreted twice"),
        ("[g](x)", "stage\n[g](x)", "has no interpretation"),
    ];
    edits.iter().for_each(|(old, new, words)| fails(PROOF.replace(old, new), 2, words));
    fails("", 2, "nor any rule");
    fails(format!("{}x{} -> x\n[f](x) = x + 1", "f(".repeat(100_000), ")".repeat(100_000)), 3, "200 levels");
}

#[test]
fn a_certificate_is_tied_to_its_rules() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("proof.cert");
    let path = path.to_str().unwrap();
    assert_eq!(lincert(&["complexity", PROOF, "-o", path]).status, 0);
    assert_eq!(lincert(&["check", path, "--input", PROOF]).status, 0);
    assert_eq!(lincert(&["check", path, "--input", &PROOF.replace("f(g(f(x)))", "g(f(x))")]).status, 1);
}
