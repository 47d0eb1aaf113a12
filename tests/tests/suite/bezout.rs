use lincert_tests::{answer, refused};
use serde_json::json;

#[test]
fn integers_have_a_positive_gcd() {
    assert_eq!(answer(&["bezout", "240", "-46"]), json!({"gcd": "2", "u": "-9", "v": "-47"}));
    assert_eq!(answer(&["bezout", "0", "0"])["gcd"], "0");
}

#[test]
fn polynomials_have_a_monic_gcd() {
    assert_eq!(answer(&["bezout", "x^4 - 1", "2x^3 + 2"])["gcd"], "x + 1");
    assert_eq!(answer(&["bezout", "x^2 + 1", "x + 1", "--ring", "GF(2)[x]"])["gcd"], "x + 1");
}

#[test]
fn a_ring_without_a_euclidean_algorithm_is_refused() {
    refused(&["bezout", "2", "x", "--ring", "Z[x]"], 2, "Q[x]");
}
