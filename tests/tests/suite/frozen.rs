//! `certs/frozen`: certificates that every later version has to accept, as claims about the same problems.

use lincert_kernel::rules::{Certificate, Claim};
use lincert_kernel::wire::encode;
use lincert_tests::corpus::{choices, names_in, stored};
use lincert_tests::{lincert, root};
use serde_json::Value;
use sha2::{Digest, Sha256};
use std::collections::BTreeSet;

const FORMAT_1: &str = "certs/frozen/v1";
const FORMAT_2: &str = "certs/frozen/v2";

fn sha256(bytes: impl AsRef<[u8]>) -> String {
    format!("{:x}", Sha256::digest(bytes))
}

/// For each certificate: its name, its claim, and the digests of its bytes and of its problem.
fn manifest(folder: &str) -> Vec<[String; 4]> {
    let text = std::fs::read_to_string(root().join(folder).join("manifest.txt")).unwrap();
    let row = |line: &str| Vec::from_iter(line.split_whitespace().map(String::from)).try_into().unwrap();
    text.lines().filter(|line| !line.starts_with('#')).map(row).collect()
}

#[test]
fn the_stored_bytes_prove_the_stored_claims() {
    for (version, folder) in [(1, FORMAT_1), (2, FORMAT_2)] {
        let (manifest, certificates) = (manifest(folder), stored(folder));
        assert_eq!(manifest.len(), certificates.len());
        for (expected, (name, bytes)) in manifest.iter().zip(certificates) {
            let verified = lincert::verify(&bytes).unwrap_or_else(|rejection| panic!("{name}: {rejection}"));
            assert_eq!(verified.certificate().version, version, "{name}");
            assert_eq!([name, verified.claim().into(), sha256(bytes), verified.digest()], expected[..]);
        }
    }
}

#[test]
fn each_of_the_22_claims_of_format_1_has_a_certificate() {
    let claims = BTreeSet::from_iter(manifest(FORMAT_1).into_iter().map(|[_, claim, ..]| claim));
    assert!(claims.len() == 22 && claims.is_subset(&choices::<Claim>()), "{claims:?}");
}

#[test]
fn each_addition_of_format_2_has_a_certificate() {
    let seen = names_in(FORMAT_2);
    let claims = ["steady", "persistence", "jsr"];
    let choices = ["Provided", "Eigen", "Norm", "Listed", "Rips"];
    // A key of each new witness.
    let keys = ["discs", "common", "chains", "combinations", "radius_bits", "innermost", "refinements"];
    let missing = Vec::from_iter([&claims[..], &choices, &keys].concat().into_iter().filter(|n| !seen.contains(*n)));
    assert!(missing.is_empty(), "{missing:?}");
}

#[test]
fn no_certificate_of_format_2_passes_for_one_of_format_1() {
    // Its ring is only past a limit of the first checkers.
    for (name, bytes) in stored(FORMAT_2).into_iter().filter(|(name, _)| name != "det-many-variables.cert") {
        let relabelled = encode(&Certificate { version: 1, ..Certificate::read(&bytes).unwrap() });
        assert_eq!(lincert::verify(&relabelled).unwrap_err().condition, "W5", "{name}");
    }
}

#[test]
fn check_gives_the_stored_digests() {
    for folder in [FORMAT_1, FORMAT_2] {
        let (manifest, run) = (manifest(folder), lincert(&["check", "--json", folder]));
        assert_eq!((run.status, run.stdout.lines().count()), (0, manifest.len()), "{run:?}");
        for ([name, _, _, problem], line) in manifest.iter().zip(run.stdout.lines()) {
            let verdict: Value = serde_json::from_str(line).unwrap();
            let is_named = verdict["file"].as_str().is_some_and(|file| file.ends_with(name));
            assert!(is_named && verdict["verified"] == true && verdict["digest"] == **problem, "{line}");
        }
    }
}

#[test]
fn version_1_keeps_to_the_variables_that_its_first_checkers_take() {
    let version = |variables: usize| {
        let sum = Vec::from_iter((0..variables).map(|k| format!("v{k}"))).join(" + ");
        lincert::certify("det", &[&format!("[[{sum}]]")], &[]).unwrap().verified().certificate().version
    };
    assert_eq!([40, 41].map(version), [1, 2]);
}
