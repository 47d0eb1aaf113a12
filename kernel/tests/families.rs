//! Holds in a build with any choice of families: it judges the stored certificates of those as the whole kernel does,
//! and declines the rest.

#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

use lincert_kernel::{rules::CLAIMS, verify};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

fn certificates(folder: &Path) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files = paths.flat_map(|path| if path.is_dir() { certificates(&path) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|extension| extension == "cert")).collect()
}

fn stored(folder: &str) -> Vec<PathBuf> {
    certificates(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../certs").join(folder))
}

fn is_whole() -> bool {
    cfg!(feature = "parameters") && CLAIMS.iter().all(|(_, is_built)| *is_built)
}

#[test]
fn just_the_claims_of_the_built_families_verify() {
    let mut verified = BTreeSet::new();
    for path in [stored("accepted"), stored("frozen")].concat() {
        match verify(&std::fs::read(&path).unwrap()) {
            Ok(fact) => drop(verified.insert(fact.claim())),
            Err(rejection) => {
                assert!(rejection.condition == "L9" && rejection.is_limit(), "{path:?}: {rejection}");
                assert!(!is_whole(), "{path:?} is declined by the whole kernel");
            }
        }
    }
    let built = CLAIMS.iter().filter(|(_, is_built)| *is_built).map(|(name, _)| *name);
    assert_eq!(verified, BTreeSet::from_iter(built));
}

#[test]
fn each_forgery_fails_its_condition_or_is_declined() {
    for path in stored("forged") {
        let expected = path.file_name().unwrap().to_str().unwrap().split('-').next().unwrap();
        // These run through their whole budget, and have their own test.
        if expected != "L7" {
            let found = verify(&std::fs::read(&path).unwrap()).unwrap_err().condition;
            assert!(found == expected || (found == "L9" && !is_whole()), "{path:?} gave {found}");
        }
    }
}
