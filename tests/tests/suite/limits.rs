//! Short inputs that stand for large ones.

use lincert_tests::{answer, refused};

#[test]
fn a_long_quotient_late_in_a_gcd_is_no_trouble() {
    let nearly_one = answer(&["det", "(10^3000 + 10^1500 + 1)/10^3000"]);
    assert_eq!(nearly_one["det"], format!("1{0}1{0}1/1{1}", "0".repeat(1499), "0".repeat(3000)));
}

#[test]
fn an_answer_too_large_to_write_out_is_refused() {
    let (wide, tall) = ("1 90000 M\n1 1 1\n0 0 0", "90000 1 M\n1 1 1\n0 0 0");
    refused(&["nullspace", wide], 3, "89999×90000");
    refused(&["solve", wide, "1"], 3, "89999×90000");
    refused(&["subspaces", tall], 3, "89999×90000");
    refused(&["schur", "90000 90000 M\n1 1 1\n0 0 0"], 3, "90000×90000");
}

#[test]
fn an_index_too_long_for_the_machine_is_past_a_limit() {
    refused(&["power", "[[2]]", "--at", "1000000000000000000000"], 3, "2^63");
    refused(&["recurrence", "f(n) = 2f(n-1); f(0) = 1", "--at", "-1000000000000000000000"], 3, "2^63");
    refused(&["power", "[[2]]", "--at", "many"], 2, "--at");
}
