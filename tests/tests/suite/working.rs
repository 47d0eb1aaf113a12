//! `--steps`, and the user's labels in answers.

use lincert_tests::{answer, lincert, refused};
use serde_json::{Value, json};

type Rows = Vec<Vec<i64>>;

const PRIME: i64 = 7;

fn numbers(matrix: &Value) -> Rows {
    let row =
        |row: &Value| row.as_array().unwrap().iter().map(|entry| entry.as_str().unwrap().parse().unwrap()).collect();
    matrix.as_array().unwrap().iter().map(row).collect()
}

fn transposed(rows: &Rows) -> Rows {
    (0..rows[0].len()).map(|j| rows.iter().map(|row| row[j]).collect()).collect()
}

/// Does the steps again, with `block_of` each one's block, and `reduce` on each entry.
fn replay(mut rows: Rows, steps: &Value, block_of: fn(&Value) -> Rows, reduce: fn(i64) -> i64) -> Rows {
    for step in steps.as_array().unwrap() {
        let indices: Vec<usize> = serde_json::from_value(step["indices"].clone()).unwrap();
        assert!(indices.len() <= 2);
        let old = Vec::from_iter(indices.iter().map(|i| rows[*i].clone()));
        for (i, factors) in indices.iter().zip(block_of(&step["block"])) {
            let entry = |j: usize| reduce(factors.iter().zip(&old).map(|(factor, row)| factor * row[j]).sum());
            rows[*i] = (0..old[0].len()).map(entry).collect();
        }
    }
    rows
}

#[test]
fn the_steps_lead_to_the_answer() {
    let mut random = fastrand::Rng::with_seed(16);
    for size in [1, 2, 3, 3, 4, 4] {
        let a: Rows = (0..size).map(|_| (0..size).map(|_| random.i64(0..3) * random.i64(1..4)).collect()).collect();
        let text = format!("{a:?}");
        let modular =
            |rows: &Rows, steps: &Value| replay(rows.clone(), steps, numbers, |entry| entry.rem_euclid(PRIME));
        let rref = answer(&["rref", &text, "--ring", "GF(7)", "--steps"]);
        assert_eq!(modular(&a, &rref["steps"]), numbers(&rref["form"]), "{text}");
        let inverse = answer(&["inverse", &text, "--ring", "GF(7)", "--steps"]);
        if rref["rank"] == size {
            let identity = (0..size).map(|i| (0..size).map(|j| i64::from(i == j)).collect()).collect();
            assert_eq!(modular(&identity, &inverse["steps"]), numbers(&inverse["inverse"]), "{text}");
            let solved = answer(&["solve", &text, &format!("{:?}", vec![1; size]), "--ring", "GF(7)", "--steps"]);
            assert_eq!(
                transposed(&modular(&vec![vec![1]; size], &solved["steps"])),
                numbers(&json!([solved["solution"]]))
            );
        }
        let smith = answer(&["smith", &text, "--steps"]);
        let by_rows = replay(a, &smith["left_steps"], numbers, |entry| entry);
        let form =
            replay(transposed(&by_rows), &smith["right_steps"], |block| transposed(&numbers(block)), |entry| entry);
        let diagonal = numbers(&json!([answer(&["smith", &text])["diagonal"]])).remove(0);
        assert_eq!(
            form,
            Vec::from_iter((0..size).map(|i| Vec::from_iter((0..size).map(|j| i64::from(i == j) * diagonal[i]))))
        );
    }
    assert_eq!(answer(&["smith", "[[2, 0, 0], [0, 3, 0]]", "--steps"])["diagonal"], json!(["1", "6"]));
}

#[test]
fn steps_leave_the_certificate_as_it_is() {
    let folder = tempfile::tempdir().unwrap();
    let certificate = |name: &str, flags: &[&str]| {
        let path = folder.path().join(name);
        assert_eq!(lincert(&[&["solve", "1 2; 2 4", "1 3", "-o", path.to_str().unwrap()], flags].concat()).status, 0);
        std::fs::read(path).unwrap()
    };
    assert_eq!(certificate("plain", &[]), certificate("stepped", &["--steps"]));
    refused(&["inverse", "1 2; 3 5", "--ring", "Z/8", "--steps"], 2, "a field or Z");
    refused(&["rref", "101 100 M\n1 1 1\n0 0 0", "--steps"], 3, "10000 entries");
}

#[test]
fn answers_use_the_labels() {
    let table = "food,bread,milk\nprotein,2,1\nenergy,3,2";
    let lines = |arguments: &[&str]| {
        let text = lincert(arguments).stdout;
        Vec::from_iter(text.lines().map(|line| Vec::from_iter(line.split_whitespace()).join(" ")))
    };
    assert_eq!(lines(&["solve", table, "energy,7\nprotein,4"])[..3], ["x =", "bread [1]", "milk [2]"]);
    assert_eq!(lines(&["inverse", table])[1..3], ["protein energy", "bread [ 2 -1]"]);
    assert_eq!(lines(&["nullspace", "bread,milk\n1,1"])[2], "bread milk");
    assert_eq!(lines(&["inverse", table, "--print", "inverse"])[0], "[ 2 -1]");
}

#[test]
fn wide_and_combining_characters_keep_a_table_aligned() {
    let text = lincert(&["inverse", ",東京,e\u{301}a\n東京,1,0\ne\u{301}a,0,1"]).stdout;
    let lines = Vec::from_iter(text.lines().skip(1).take(3));
    assert_eq!(lines, ["         東京  e\u{301}a", "  東京  [   1   0]", "  e\u{301}a    [   0   1]"]);
}

#[test]
fn labels_stay_text_in_json_latex_and_html() {
    let (table, folder) = (",<b>R&D,50% \\x\n<b>R&D,2,1\n50% \\x,3,2", tempfile::tempdir().unwrap());
    let page = folder.path().join("page.html");
    let run = lincert(&["inverse", table, "--json", "--report", page.to_str().unwrap()]);
    let names = json!(["<b>R&D", "50% \\x"]);
    assert_eq!(serde_json::from_str::<Value>(&run.stdout).unwrap()["labels"], json!({"rows": names, "columns": names}));
    let page = std::fs::read_to_string(page).unwrap();
    assert!(page.contains("<th>&lt;b&gt;R&amp;D</th>") && !page.contains("<b>"), "{page}");
    let latex = lincert(&["inverse", table, "--format", "latex"]).stdout;
    assert!(latex.contains("R\\&D") && latex.contains("50\\%") && !latex.contains("\\x"), "{latex}");
}
