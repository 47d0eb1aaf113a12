use lincert_tests::{answer, lincert, refused};
use num_bigint::BigInt;
use serde_json::{Value, json};

/// The block diagonal matrix of the companion matrices of these monic polynomials' powers. Each polynomial is given by
/// its lower coefficients.
fn companions(factors: &[(&[&str], usize)]) -> String {
    let size = factors.iter().map(|(lower, power)| lower.len() * power).sum();
    let mut rows = vec![vec!["0".to_string(); size]; size];
    let mut corner = 0;
    for (lower, power) in factors {
        let degree = lower.len();
        for copy in 0..*power {
            for (k, coefficient) in lower.iter().enumerate() {
                rows[corner + k][corner + degree - 1] = format!("-({coefficient})");
                if k > 0 {
                    rows[corner + k][corner + k - 1] = "1".into();
                }
                if copy + 1 < *power {
                    rows[corner + k][corner + k + degree] = "1".into();
                }
            }
            corner += degree;
        }
    }
    format!("[{}]", rows.iter().map(|row| format!("[{}]", row.join(", "))).collect::<Vec<_>>().join(", "))
}

fn rate(factors: &[(&[&str], usize)]) -> (String, u64) {
    let answer = answer(&["growth", &companions(factors)]);
    (answer["class"].as_str().unwrap().into(), answer["degree"].as_u64().unwrap())
}

fn fraction(value: &Value) -> (BigInt, BigInt) {
    let text = value.as_str().unwrap();
    let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
    (top.parse().unwrap(), bottom.parse().unwrap())
}

#[test]
fn a_shear_grows_linearly() {
    assert!(lincert(&["growth", "[[1,1],[0,1]]"]).stdout.contains("VERIFIED ‖A^k‖ = Θ(k)"));
}

#[test]
fn nilpotent_and_empty_matrices_vanish() {
    for matrix in ["[[0,1],[0,0]]", "[]"] {
        assert_eq!(answer(&["growth", matrix]), json!({"class": "zero"}));
    }
}

#[test]
fn a_rational_modulus_of_irrational_roots_is_exact() {
    for (lower, radius) in [(&["1", "-6/5"][..], "1"), (&["9/4", "1"], "3/2"), (&["-8", "0", "0"], "2")] {
        let answer = answer(&["growth", &companions(&[(lower, 2)])]);
        assert_eq!((&answer["radius"]["lower"], &answer["radius"]["upper"]), (&json!(radius), &json!(radius)));
    }
}

#[test]
fn roots_on_the_circle_do_not_hide_one_outside() {
    // A Salem polynomial: two roots on the unit circle, and a real one on each side of it.
    assert_eq!(rate(&[(&["1", "-1", "-1", "-1"], 1), (&["-1"], 3)]), ("exponential".into(), 0));
}

#[test]
fn equal_moduli_give_the_larger_block() {
    assert_eq!(rate(&[(&["-2", "0"], 1), (&["2", "0"], 3)]).1, 2);
    assert_eq!(rate(&[(&["-1", "-1", "0"], 2), (&["1", "-1", "0"], 1)]).1, 1);
    assert_eq!(rate(&[(&["-1/2", "0"], 2), (&["1/2", "1/3"], 1), (&["-1/2 + 1e-40", "0"], 3)]).1, 1);
}

#[test]
fn moduli_that_barely_differ_are_told_apart() {
    for gap in ["1e-30", "1e-300"] {
        let (above, below) = (format!("2 + {gap}"), format!("2 - {gap}"));
        assert_eq!(rate(&[(&["-2", "0"], 2), (&[&above, "0"], 1)]).1, 0);
        assert_eq!(rate(&[(&["-2", "0"], 2), (&[&below, "0"], 1)]).1, 1);
        assert_eq!(rate(&[(&[&format!("1 + {gap}"), "1"], 1), (&["-1"], 2)]), ("exponential".into(), 0));
        assert_eq!(rate(&[(&[&format!("1 - {gap}"), "1"], 2)]), ("decaying".into(), 1));
    }
}

#[test]
fn the_bounds_enclose_the_radius_to_the_digits_asked_for() {
    for digits in [1, 6, 200] {
        let radius = &answer(&["growth", "[[0,2],[1,0]]", "--digits", &digits.to_string()])["radius"];
        let ((a, b), (c, d)) = (fraction(&radius["lower"]), fraction(&radius["upper"]));
        assert!(&a * &a < 2 * &b * &b && &c * &c > 2 * &d * &d);
        assert!((c * &b - &a * &d) * BigInt::from(10).pow(digits) <= 2 * b * d);
    }
    refused(&["growth", "[[1]]", "--digits", "10001"], 3, "at most 10000");
}

#[test]
fn at_most_answers_by_its_exit_status() {
    let status = |matrix, bound| lincert(&["growth", matrix, "--at-most", bound]).status;
    assert_eq!([status("[[1,1],[0,1]]", "0"), status("[[1,1],[0,1]]", "1")], [1, 0]);
    assert_eq!([status("[[1/2,1],[0,1/2]]", "0"), status("[[0]]", "0"), status("[[1.001]]", "99")], [0, 0, 1]);
}

#[test]
fn gaussian_entries_are_taken_and_other_rings_refused() {
    assert_eq!(answer(&["growth", "[[3/5 + 4/5*i, 1], [0, 3/5 + 4/5*i]]"])["degree"], 1);
    assert_eq!(answer(&["growth", "[[i, 1], [0, -i]]"])["degree"], 0);
    refused(&["growth", "[[1]]", "--ring", "GF(7)"], 2, "Q(i)");
}

#[test]
fn a_radius_just_below_a_short_number_has_short_bounds() {
    let below_41 = answer(&["growth", "[[41, -1e-60], [1, 0]]"]);
    assert_eq!([&below_41["radius"]["upper"], &below_41["radius"]["decimal"]], ["41", "41"]);
    assert_eq!(answer(&["growth", "[[1, -1e-60], [1, 0]]"])["class"], "decaying");
}
