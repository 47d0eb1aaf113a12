//! `certs/accepted`: what the commands make, and what the kernel says of it. certs/README.md says how to refresh both.

use lincert_kernel::ring::Ring;
use lincert_kernel::rules::determinant::{CharpolyWitness, DetWitness};
use lincert_kernel::rules::solve::{Singularity, SolveWitness};
use lincert_kernel::rules::{Claim, forms::Shape, jordan::Transform, rank::RankWitness};
use lincert_kernel::span::Independence;
use lincert_tests::corpus::{choices, names_in, stored};
use lincert_tests::{Run, program, root};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;

const FOLDER: &str = "certs/accepted";

/// The words of a command, whose only quotes are single ones around whole words.
fn words(command: &str) -> Vec<&str> {
    let pieces = command.split('\'').enumerate();
    pieces.flat_map(|(k, piece)| if k % 2 == 1 { vec![piece] } else { piece.split_whitespace().collect() }).collect()
}

fn make_all(threads: &str) -> BTreeMap<String, Vec<u8>> {
    let (commands, scratch) =
        (fs::read_to_string(root().join(FOLDER).join("commands.txt")), tempfile::tempdir().unwrap());
    let make = |command: &str| {
        let ["lincert", arguments @ .., "-o", path] = &words(command)[..] else { panic!("cannot read {command}") };
        let name = path.strip_prefix(&format!("{FOLDER}/")).expect("the command writes into the folder");
        let target = scratch.path().join(name);
        let output =
            program("lincert").args(arguments).arg("-o").arg(&target).env("RAYON_NUM_THREADS", threads).output();
        let run = Run::from(output.unwrap());
        assert_eq!(run.status, 0, "{command}: {run:?}");
        (name.to_owned(), fs::read(target).unwrap())
    };
    commands.unwrap().lines().filter(|line| !line.is_empty() && !line.starts_with('#')).map(make).collect()
}

/// One test, so that a refresh writes the certificates before their statements are recorded.
#[test]
fn the_commands_make_the_stored_bytes_and_the_kernel_states_them_as_recorded() {
    let made = make_all("1");
    if std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
        stored(FOLDER).iter().for_each(|(name, _)| fs::remove_file(root().join(FOLDER).join(name)).unwrap());
        made.iter().for_each(|(name, bytes)| fs::write(root().join(FOLDER).join(name), bytes).unwrap());
    }
    let kept = BTreeMap::from_iter(stored(FOLDER));
    for (threads, made) in [(1, made), (4, make_all("4"))] {
        let differing = BTreeSet::from_iter(made.keys().chain(kept.keys()).filter(|n| made.get(*n) != kept.get(*n)));
        assert!(differing.is_empty(), "with {threads} threads these differ; see certs/README.md: {differing:?}");
    }

    let check = |name: &String| {
        let run = Run::from(program("lincert-check").current_dir(root().join(FOLDER)).arg(name).output().unwrap());
        assert_eq!(run.status, 0, "{run:?}");
        run.stdout
    };
    let statements = Vec::from_iter(kept.keys().map(check)).join("\n");
    insta::with_settings!({ snapshot_path => root().join(FOLDER), prepend_module_to_snapshot => false }, {
        insta::assert_snapshot!("statements", statements);
    });
}

#[test]
fn every_claim_ring_and_kind_of_witness_has_a_certificate() {
    let seen = names_in(FOLDER);
    let wanted = [
        choices::<Claim>(),
        choices::<Ring>(),
        choices::<Shape>(),
        choices::<Transform>(),
        choices::<Independence>(),
        choices::<CharpolyWitness>(),
        choices::<DetWitness>(),
        choices::<RankWitness>(),
        choices::<SolveWitness>(),
        choices::<Singularity>(),
    ];
    let missing = Vec::from_iter(wanted.iter().flatten().filter(|name| !seen.contains(*name)));
    assert!(missing.is_empty(), "{missing:?}");
}
