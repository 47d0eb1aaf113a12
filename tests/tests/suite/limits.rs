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

const NEARLY_EMPTY: &str = "4000 4000 M\n1 1 1\n2 3 5\n0 0 0";

#[test]
fn a_nearly_empty_matrix_is_answered_from_its_entries_or_refused() {
    let verdict = |job: &str| lincert_tests::lincert(&[job, NEARLY_EMPTY]).stdout.lines().last().unwrap().to_owned();
    for (job, words) in [("det", "= 0"), ("inverse", "no inverse"), ("rref", "rank 2"), ("gram-schmidt", "dimension 2")]
    {
        assert!(verdict(job).starts_with("VERIFIED") && verdict(job).contains(words), "{job}");
    }
    for job in ["charpoly", "adjugate", "eigen"] {
        refused(&[job, NEARLY_EMPTY], 3, "--effort 2 allows it");
    }
}

#[test]
fn a_limit_met_deep_inside_is_named_with_the_flag_that_raises_it() {
    let [a, b] = ["x^300 + 5*x^299 + 3*x^150 - 7*x + 1", "(x + 2)^40*x^259 + 3*x^100 + 2"];
    refused(&["bezout", a, b, "--effort", "0.001"], 3, "Euclid's algorithm");
    refused(&["smith", &format!("[[{a}, {b}]]"), "--effort", "0.001"], 3, "--effort");
    refused(&["inverse", "[[a, b], [c, d]]", "--effort", "1e-8"], 3, "--effort");
    refused(&["schur", "[[1e2000, 1], [2, 3]]", "--effort", "1e-6"], 3, "adjoining a root");
    refused(&["det", "[[1, 2], [3, 4]]", "--effort", "0"], 2, "above 0");
}

#[test]
fn euclid_is_refused_only_if_its_numbers_swell() {
    let tight = |a, b| ["bezout", a, b, "--effort", "1e-4"];
    assert_eq!(answer(&tight("9*x^2000", "3*x^1000 + 1"))["gcd"], "1");
    assert_eq!(answer(&tight("x^2000 + 1", "(x - 1)^20"))["gcd"], "1");
    for b in ["x^2 + 3*x + 7", "x^2 + 3*i*x + 7"] {
        refused(&["bezout", "x^20000 + 1", b], 3, "--effort");
    }
    refused(&["smith", "[[x^20000 + x^77 + 1, 7*x^100 + 3*x^31 + 2]]"], 3, "--effort");
}

#[test]
fn partial_fractions_of_a_long_power_are_refused_before_the_first() {
    refused(&["apart", "1e-20000", "--effort", "1e-3"], 3, "up to 40000 partial fractions");
    assert_eq!(answer(&["apart", "1/(2^70*3)"])["terms"][0]["base"], "2");
}

#[test]
fn a_check_that_no_padding_pays_for_names_the_flag() {
    let long_gcd = "[[1/3^120000, 1], [1, 1/2^190000]]";
    refused(&["gram-schmidt", long_gcd, "--effort", "1e-4"], 3, "units of work (L7); --effort");
}

#[test]
fn an_effort_below_1_lowers_each_limit() {
    refused(&["factor", "(x + 1)^20*(x + 2)^20", "--effort", "1e-6"], 3, "multiplying out takes at most 2000 steps");
    refused(&["roots", "x^4 - x - 1", "--effort", "1e-9"], 3, "a Sturm chain takes at most 4 word");
}

#[test]
fn a_quotient_too_large_for_linear_algebra_has_its_units_and_nonunits() {
    let verdict = |entry: &str, ring: &str| {
        let run = lincert_tests::lincert(&["inverse", entry, "--ring", ring]);
        assert!(run.stdout.contains("VERIFIED"), "{run:?}");
        run.stdout
    };
    assert!(verdict("[[a^5000]]", "Z[a]/(a^5001 - 1)").contains("[a]"));
    assert!(verdict("[[a^5000]]", "Z[a]/(a^5001 - 2)").contains("no inverse"));
    assert!(verdict("[[a^2000 + 1]]", "GF(2)[a]/(a^6000 + 1)").contains("no inverse"));
}

#[test]
fn a_large_sparse_matrix_is_split_or_refused_before_any_dense_work() {
    let sparse = |entries: String| format!("4000 4000 M\n{entries}0 0 0");
    let diagonal = String::from_iter((1..=4000).map(|i| format!("{i} {i} 2\n")));
    assert!(lincert_tests::lincert(&["gram-schmidt", &sparse(diagonal.clone())]).stdout.contains("dimension 4000"));
    let chain = sparse(diagonal + &String::from_iter((2..=4000).map(|i| format!("{i} {} 1\n", i - 1))));
    refused(&["gram-schmidt", &chain], 3, "--effort");
    refused(&["schur", &chain], 3, "more than 1000");
}

#[test]
fn a_run_past_its_timeout_ends_with_status_3_and_writes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let target = folder.path().join("out.cert");
    let endless = ["charpoly", NEARLY_EMPTY, "--effort", "9", "--timeout", "0.1", "-o", target.to_str().unwrap()];
    refused(&endless, 3, "--timeout ran out");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
    assert_eq!(lincert_tests::answer(&["det", "[[2]]", "--timeout", "1000"])["det"], "2");
}

#[test]
fn each_item_of_a_batch_has_the_timeout_to_itself() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.trs"), "(VAR x)\n(RULES a(b(x)) -> b(b(a(x))))").unwrap();
    std::fs::copy(lincert_tests::root().join("certs/inputs/addition.txt"), folder.path().join("b.txt")).unwrap();
    let [first, second] = ["a.trs", "b.txt"].map(|name| folder.path().join(name).display().to_string());
    let run = lincert_tests::lincert(&["complexity", &first, &second, "--time", "1000", "--timeout", "3"]);
    assert!(run.status == 3 && run.stderr.contains("--timeout") && run.stdout.contains("VERIFIED"), "{run:?}");
}
