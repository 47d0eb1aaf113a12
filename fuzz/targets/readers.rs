//! The producer's readers. The first line of an input names the reader and its options, or `expect` and a job.

#![no_main]

use libfuzzer_sys::fuzz_target;
use lincert::Certified;
use lincert::cli::exercise;
use std::sync::LazyLock;

static SOLVED: LazyLock<Vec<(String, Certified)>> = LazyLock::new(|| {
    let matrix = "[[2, 1], [4, 4]]";
    let on_matrix = ["det", "charpoly", "inverse", "smith", "jordan", "growth"].map(|job| (job, vec![matrix]));
    let others = [("factor", vec!["x^3 - x^2"]), ("solve", vec!["[[1, 2]]", "[3]"])];
    let solve =
        |(job, inputs): (&str, Vec<&str>)| (format!("expect {job}"), lincert::certify(job, &inputs, &[]).unwrap());
    on_matrix.into_iter().chain(others).map(solve).collect()
});

fuzz_target!(|bytes: &[u8]| {
    let Some(end) = bytes.iter().position(|byte| *byte == b'\n') else { return };
    let (heading, input) = (String::from_utf8_lossy(&bytes[..end]), &bytes[end + 1..]);
    match SOLVED.iter().find(|(name, _)| *name == heading) {
        Some((_, certified)) => drop(exercise::confirms(certified.verified(), input)),
        None => drop(exercise::read(&heading, input)),
    }
});
