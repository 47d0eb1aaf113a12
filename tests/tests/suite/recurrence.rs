use lincert_tests::{answer, refused};
use num_bigint::BigInt;
use serde_json::{Value, json};

const FIBONACCI: &str = "f(n) = f(n-1) + f(n-2); f(0) = 0; f(1) = 1";

fn solved(text: &str, options: &[&str]) -> Value {
    answer(&[&["recurrence", text], options].concat())["sequences"]["f"].take()
}

#[test]
fn closed_forms_read_as_a_person_writes_them() {
    for (text, formula) in [
        (FIBONACCI, "√5/5·((1 + √5)/2)^n − √5/5·((1 − √5)/2)^n"),
        ("f(n) - f(n-1) - 2f(n-2) = n 2^n; f(0) = 0; f(1) = 0", "(n²/3 + 5n/9 − 16/27)·2^n + 16/27·(−1)^n"),
        ("f(n) = f(n-1) + n^2; f(0) = 0", "n³/3 + n²/2 + n/6"),
        ("f(n) = -f(n-2); f(0) = 2; f(1) = 0", "i^n + (−i)^n"),
        ("f(n) = 1.05 f(n-1); f(2020) = 1000", "1000·(21/20)^(n − 2020)"),
        ("f(n) = 3f(n-1); f(-20) = 1", "3^(n + 20)"),
        ("f(n) = -f(n-1)/2; f(1) = 1", "−2·(−1/2)^n"),
        ("f(n) = f(n-2) + f(n-3); f(0) = 0; f(1) = 0; f(2) = 1/2", "Σ[α³ − α − 1 = 0] 1/(2·(3α² − 1))·α^n"),
    ] {
        assert_eq!(solved(text, &[])["formula"], formula);
    }
}

#[test]
fn a_root_that_the_initial_values_cancel_does_not_count() {
    let f = solved("f(n) = 3f(n-1) - 2f(n-2); f(0) = 5; f(1) = 5", &[]);
    assert_eq!((&f["class"], &f["degree"]), (&json!("polynomial"), &json!(0)));
    assert_eq!(f["generating_function"], json!({"numerator": ["5"], "denominator": ["1", "-1"]}));
}

#[test]
fn the_form_holds_from_the_least_index() {
    let from = |text| solved(text, &[])["closed_form"]["from"].clone();
    assert_eq!(from("f(n) = 2f(n-1); f(0) = 7; f(1) = 1; f(2) = 9"), 2);
    assert_eq!(from("f(n) = 2f(n-1); f(-2) = 7; f(-1) = 1; f(0) = 2; f(1) = 4"), -1);
    assert_eq!(from("f(n) = g(n-1); g(n) = 0; f(0) = 0; g(0) = 0; g(1) = 3"), 3);
}

#[test]
fn terms_are_exact_before_and_long_after_the_form_starts() {
    assert_eq!(solved(FIBONACCI, &["--at", "100"])["value"], "354224848179261915075");
    assert_eq!(solved(FIBONACCI, &["--terms", "5"])["terms"], json!(["0", "1", "1", "2", "3"]));
    let irregular = "f(n) = -f(n-1); f(-1) = 7; f(0) = 1";
    assert_eq!(solved(irregular, &["--at", "-1"])["value"], "7");
    assert_eq!(solved(irregular, &["--at", "1000000000000000001"])["value"], "-1");
    refused(&["recurrence", irregular, "--at", "-2"], 2, "starts at index -1");
    refused(&["recurrence", FIBONACCI, "--at", "1000000000000"], 3, "bits");
    refused(&["recurrence", FIBONACCI, "--terms", "4000000000"], 3, "bits");
}

#[test]
fn unsupported_equations_say_what_is_supported() {
    refused(&["recurrence", "f(n) = f(n-1)^2; f(0) = 2"], 2, "not linear; supported are");
}

/// The term from the closed form must be the one that plain iteration gives.
#[test]
fn random_systems_agree_with_iteration() {
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..40 {
        let (names, order, first) = (&["f", "g", "h"][..random.usize(1..=3)], random.usize(1..=3), random.i64(-4..5));
        let mut small = |count| -> Vec<i64> { (0..count).map(|_| random.i64(-2..=2) * random.i64(0..=1)).collect() };
        let weights: Vec<_> = names.iter().map(|_| small(names.len() * order + 2)).collect();
        let mut values: Vec<Vec<BigInt>> =
            names.iter().map(|_| small(order).into_iter().map(Into::into).collect()).collect();
        let mut text = String::new();
        for ((name, row), given) in names.iter().zip(&weights).zip(&values) {
            text += &format!("{name}(n) = ({})*n*(-1)^n + ({})*2^(n+4)", row[0], row[1]);
            for (k, weight) in row[2..].iter().enumerate() {
                text += &format!(" + ({weight})*{}(n-{})", names[k / order], k % order + 1);
            }
            (first..).zip(given).for_each(|(n, value)| text += &format!("; {name}({n}) = {value}"));
            text += "\n";
        }
        for n in first + order as i64..=50 {
            let now = (n - first) as usize;
            for (index, row) in weights.iter().enumerate() {
                let earlier = row[2..].iter().enumerate().map(|(k, c)| &values[k / order][now - k % order - 1] * c);
                let next = earlier.sum::<BigInt>() + row[0] * n * (1 - 2 * (n & 1)) + row[1] * (1 << (n + 4));
                values[index].push(next);
            }
        }
        let sequences = &answer(&["recurrence", &text, "--at", "50"])["sequences"];
        for (name, values) in names.iter().zip(&values) {
            assert_eq!(sequences[name]["value"], values.last().unwrap().to_string(), "{text}");
        }
    }
}

#[test]
fn a_power_has_a_closed_form_for_each_entry() {
    let power = answer(&["power", "[[2,1],[0,2]]", "--at", "10"]);
    let term = json!({"poly": ["-2", "1"], "coefficients": [[], ["1/2"]]});
    assert_eq!(power["entries"][0][1], json!({"from": 0, "terms": [term]}));
    assert_eq!(power["value"], json!([["1024", "5120"], ["0", "1024"]]));
}

#[test]
fn powers_over_other_fields() {
    assert_eq!(answer(&["power", "[[i,1],[0,i]]", "--at", "5"])["value"], json!([["i", "5"], ["0", "i"]]));
    let fibonacci = ["power", "[[1,1],[1,0]]", "--at", "16000000000000", "--ring", "GF(7)"];
    assert_eq!(answer(&fibonacci)["value"], json!([["1", "0"], ["0", "1"]]));
    refused(&["power", "[[1,1,0],[0,1,1],[0,0,1]]", "--ring", "GF(2)"], 2, "characteristic");
}

#[test]
fn early_powers_are_listed_when_zero_is_an_eigenvalue() {
    let power = answer(&["power", "[[0,1,0],[0,0,0],[0,0,3]]", "--at", "1"]);
    let matrix = json!([["0", "1", "0"], ["0", "0", "0"], ["0", "0", "3"]]);
    assert_eq!((&power["from"], &power["exceptions"][1], &power["value"]), (&json!(2), &matrix, &matrix));
    assert_eq!(power["entries"][2][2]["from"], 0);
}
