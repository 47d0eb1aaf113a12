//! A certificate's bytes do not depend on the number of threads.

use lincert_tests::program;

/// Interleaved copies of a random block, 24×24 in all. The first `copies − 1` rows are zero.
fn interleaved(copies: usize) -> String {
    let entry = |i: usize, j: usize| {
        let mut random = fastrand::Rng::with_seed((i / copies * 24 + j / copies) as u64);
        if i % copies == j % copies && i >= copies - 1 { random.i32(-99..=99) } else { 0 }
    };
    format!("{:?}", Vec::from_iter((0..24).map(|i| Vec::from_iter((0..24).map(|j| entry(i, j))))))
}

#[test]
fn certificates_are_the_same_on_any_number_of_threads() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("job.cert");
    for matrix in [interleaved(1), interleaved(3)] {
        for job in ["det", "inverse", "jordan", "nullspace", "hermite", "smith"] {
            let certificate = |threads: &str| {
                let mut command = program("lincert");
                let run = command.env("RAYON_NUM_THREADS", threads).args([job, &matrix, "-o"]).arg(&path).output();
                assert!(run.unwrap().status.success(), "{job} on {threads} threads");
                std::fs::read(&path).unwrap()
            };
            assert!(certificate("1") == certificate("7"), "{job}");
        }
    }
}
