//! Printing valid certificates that the producer would not make.

use lincert::cli::exercise;
use lincert_tests::corpus::stored;
use lincert_tests::{answer, lincert, refused};
use serde_json::json;

#[test]
fn a_short_certificate_of_a_vast_matrix_is_not_written_out() {
    let mut rows = vec![json!([]); 1000];
    rows[0] = json!([[5, 7]]);
    let matrix = json!({ "columns": 1 << 21, "rows": rows });
    let form = json!({ "shape": "Hermite", "form": matrix, "left": [], "right": [] });
    let claim = json!({ "form": { "problem": matrix, "answer": form, "witness": null } });
    let certificate = json!({ "version": 1, "ring": "Integers", "claim": claim, "padding": "" });
    let scratch = tempfile::tempdir().unwrap();
    let path = scratch.path().join("vast.cert");
    let path = path.to_str().unwrap();
    assert_eq!(lincert(&["pack", &certificate.to_string(), "-o", path]).status, 0);

    assert_eq!(answer(&["check", path])["form"], json!({ "rows": 1000, "columns": 1 << 21, "entries": [[0, 5, "7"]] }));
    for format in ["latex", "python", "pari", "mathematica"] {
        refused(&["show", path, "--format", format], 3, "leave the zeros out");
    }
    refused(&["show", path, "--print", "H", "--format", "csv"], 3, "leave the zeros out");
    assert!(lincert(&["show", path, "--print", "H", "--format", "matrix-market"]).stdout.ends_with("1 6 7\n"));
}

#[test]
fn stored_certificates_print_in_every_format_and_survive_show_and_pack() {
    for (name, bytes) in [stored("certs/frozen/v1"), stored("certs/frozen/v2")].concat() {
        exercise::print(&lincert::verify(&bytes).unwrap());
        assert!(exercise::show_and_pack(&bytes) == Ok(bytes), "{name}");
    }
}
