use crate::planted::{FAMILIES, Planted, digits, sms};
use lincert_tests::{answer, lincert, refused};
use serde_json::{Value, json};

fn integers(matrix: &Value) -> Vec<Vec<i64>> {
    let row = |row: &Value| row.as_array().unwrap().iter().map(|e| e.as_str().unwrap().parse().unwrap()).collect();
    matrix.as_array().unwrap().iter().map(row).collect()
}

fn product(a: &[Vec<i64>], b: &[Vec<i64>]) -> Vec<Vec<i64>> {
    let entry = |row: &[i64], j: usize| row.iter().zip(b).map(|(entry, other)| entry * other[j]).sum();
    a.iter().map(|row| (0..b[0].len()).map(|j| entry(row, j)).collect()).collect()
}

#[test]
fn a_planted_smith_form_comes_back() {
    for family in &FAMILIES {
        for planted in family.matrices() {
            let found = family.answer(&["smith", &planted.text(), "--transform"]);
            let (rank, diagonal) = (planted.diagonal.len(), found["diagonal"].as_array().unwrap());
            assert_eq!((&found["rank"], diagonal.len()), (&json!(rank), planted.rows.len().min(planted.columns)));
            if rank > 0 && !family.is_field() {
                // Any job prints the entries canonically; this one leaves a row that starts with 1 alone.
                let entries = Vec::from_iter(planted.diagonal.iter().map(|entry| planted.show(entry))).join(",");
                let printed = family.answer(&["hermite", &format!("[[1,{entries}]]")]);
                assert_eq!(diagonal[..rank], printed["form"][0].as_array().unwrap()[1..], "{}", planted.text());
            }
        }
    }
}

#[test]
fn both_methods_find_the_same_forms_of_the_planted_rank() {
    for family in &FAMILIES {
        for planted in family.matrices() {
            let text = planted.text();
            for job in [&["hermite", &text][..], &["echelon", &text, "--columns"]] {
                let (at_once, by_steps) = (family.answer(job), family.answer(&[job, &["--steps"]].concat()));
                assert_eq!(at_once["rank"], planted.diagonal.len(), "{text}");
                assert_eq!(at_once["form"], by_steps["form"], "{text}");
                assert!(by_steps["steps"].as_array().unwrap().iter().all(|step| step["indices"][2].is_null()));
            }
        }
    }
}

#[test]
fn hermite_forms_are_reduced_above_their_pivots() {
    let form = |matrix| integers(&answer(&["hermite", matrix])["form"]);
    assert_eq!(form("[[4,16,2],[0,0,4],[0,5,5]]"), [[4, 1, 3], [0, 5, 1], [0, 0, 4]]);
    assert_eq!(form("[[12,19,28,34],[19,30,44,53]]"), [[1, 0, -4, -13], [0, 1, 4, 10]]);
    assert_eq!(form("[[0,1,0,1],[-1,0,1,0]]"), [[1, 0, -1, 0], [0, 1, 0, 1]]);
}

#[test]
fn printed_transforms_multiply_out() {
    let (a, text) = (vec![vec![2, 4, 4], vec![-6, 6, 12]], "[[2,4,4],[-6,6,12]]");
    let smith = answer(&["smith", text, "--transform"]);
    let (left, right) = (integers(&smith["left_transform"]), integers(&smith["right_transform"]));
    assert_eq!(product(&product(&left, &a), &right), [[2, 0, 0], [0, 6, 0]]);
    assert_eq!(product(&right, &integers(&smith["right_inverse"])), [[1, 0, 0], [0, 1, 0], [0, 0, 1]]);
    let columns = answer(&["echelon", text, "--columns", "--transform"]);
    assert_eq!(product(&a, &integers(&columns["transform"])), integers(&columns["form"]));
    assert_eq!(integers(&columns["form"]), [[0, 2, 0], [0, 0, 6]]);
}

#[test]
fn steps_read_as_operations_and_are_undone_in_reverse() {
    let printed = lincert(&["echelon", "[[0,4,6]]", "--columns", "--steps"]).stdout;
    let operations = Vec::from_iter(printed.lines().filter_map(|line| line.trim().strip_prefix("1. ")));
    assert_eq!(operations, ["(c3, c2) ← (c3 - c2, -2·c3 + 3·c2)", "(c3, c2) ← (3·c3 + c2, 2·c3 + c2)"]);
}

#[test]
fn transforms_stay_short_when_the_invariant_factors_are() {
    let mut random = fastrand::Rng::with_seed(5);
    for shape in [(16, 16), (16, 16), (16, 16), (10, 16), (16, 9)] {
        let planted = Planted::new(&mut random, shape, &[&[1], &[1], &[1], &[2]], &[&[1], &[-1], &[2]]);
        let smith = answer(&["smith", &planted.text(), "--transform"]);
        assert!(digits(&smith["left_transform"]).max(digits(&smith["right_transform"])) <= 8, "{smith}");
    }
}

#[test]
fn the_smith_form_of_a_pencil_holds_the_invariant_factors() {
    // An upper triangular matrix with the Jordan blocks 1, 1 for 0; and 3, 1 for 1.
    let pencil = "[[x,0,1,0,0,2],[0,x,0,3,0,0],[0,0,x-1,1,5,0],[0,0,0,x-1,1,0],[0,0,0,0,x-1,0],[0,0,0,0,0,x-1]]";
    let diagonal = |ring| answer(&["smith", pencil, "--ring", ring])["diagonal"].take();
    assert_eq!(diagonal("Q[x]"), json!(["1", "1", "1", "1", "x^2 - x", "x^4 - 3*x^3 + 3*x^2 - x"]));
    assert_eq!(diagonal("GF(2)[x]"), json!(["1", "1", "1", "1", "x^2 + x", "x^4 + x^3 + x^2 + x"]));
}

#[test]
fn a_diagonal_is_put_into_a_chain() {
    assert_eq!(answer(&["smith", "[[0,3],[4,0]]"])["diagonal"], json!(["1", "12"]));
    assert_eq!(answer(&["smith", "[[-6,0,0],[0,10,0],[0,0,15]]"])["diagonal"], json!(["1", "30", "30"]));
}

#[test]
fn the_laplacian_of_a_long_cycle_has_a_cyclic_group() {
    let size = 1000;
    let laplacian = sms(size, (0..size).flat_map(|i| [(i, i, 2), (i, (i + 1) % size, -1), ((i + 1) % size, i, -1)]));
    let diagonal = answer(&["smith", &laplacian])["diagonal"].take();
    assert_eq!(diagonal.as_array().unwrap()[size - 3..], ["1", "1000", "0"]);
}

#[test]
fn a_refusal_names_a_ring_that_works() {
    refused(&["smith", "[[x,2]]", "--ring", "Z[x]"], 2, "Q[x] would work");
    refused(&["hermite", "[[1,2]]", "--ring", "Z/8"], 2, "GF(p)");
    refused(&["echelon", "[[x,y]]"], 2, "Q[y], with numbers for the other variables");
    refused(&["smith", "[[a]]", "--ring", "Q[a]/(a^2-1)"], 2, "irreducible");
}

#[test]
fn only_the_smith_diagonal_of_a_huge_matrix_is_given() {
    let huge = sms(6000, [(5, 7, -4)]);
    assert_eq!(answer(&["smith", &huge])["diagonal"][0], "4");
    refused(&["smith", &huge, "--transform"], 3, "the transform");
    refused(&["hermite", &huge], 3, "6000×6000");
}

#[test]
fn a_repeated_letter_is_no_header() {
    assert_eq!(answer(&["smith", "x x\n1 2"])["diagonal"], json!(["1", "x"]));
}

/// The sandpile group of the complete bipartite graph K(m, n) is (Z/n)^(m−2) × (Z/m)^(n−2) × Z/mn, and that of a cycle is
/// cyclic. The group of two graphs side by side is the product.
#[test]
fn a_large_laplacian_has_the_sandpile_group() {
    let (cycle, size) = (211, 218);
    let bipartite = (0..3).flat_map(|i| (3..7).map(move |j| (cycle + i, cycle + j)));
    let edges = Vec::from_iter((0..cycle).map(|i| (i, (i + 1) % cycle)).chain(bipartite));
    let degree = |node| edges.iter().filter(|(i, j)| *i == node || *j == node).count();
    let mut text = format!("{size} {size} M\n");
    text.extend((0..size).map(|node| format!("{0} {0} {1}\n", node + 1, degree(node))));
    text.extend(edges.iter().map(|(i, j)| format!("{0} {1} -1\n{1} {0} -1\n", i + 1, j + 1)));
    let run = lincert_tests::lincert(&["smith", &(text + "0 0 0")]);
    assert!(run.stdout.contains("1 (213 times), 3, 12, 2532"), "{run:?}");
}
