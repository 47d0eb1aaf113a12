//! The kernel's decoder, rules and statements; `show` and `pack`; and all the producer's printing of what verifies.

#![no_main]

#[path = "../../tests/src/alter/mod.rs"]
mod alter;

use alter::Draft;
use fastrand::Rng;
use libfuzzer_sys::{fuzz_crossover, fuzz_mutator, fuzz_target, fuzzer_mutate};
use lincert::cli::exercise;

fuzz_target!(|bytes: &[u8]| {
    if let Ok(verified) = lincert::verify(bytes) {
        assert!(verified.statement(false).starts_with("Over ") && verified.statement(true).starts_with("Over "));
        assert_eq!(exercise::show_and_pack(bytes).as_deref(), Ok(bytes));
        exercise::print(&verified);
    } else {
        drop(exercise::show_and_pack(bytes));
    }
});

// Most changes to bytes stop at the decoder. So half the changes are made on the tree, and half of the others are
// encoded again, which makes them canonical.
fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    let mut rng = Rng::with_seed(seed.into());
    if rng.bool()
        && let Some(size) = altered(&data[..size], &data[..size], &mut rng).and_then(|new| put(&new, &mut data[..most]))
    {
        return size;
    }
    let size = fuzzer_mutate(data, size, most);
    let draft = Draft::decode(&data[..size]).filter(|_| rng.bool());
    draft.and_then(|draft| put(&draft.encode(), &mut data[..most])).unwrap_or(size)
});

fuzz_crossover!(|bytes: &[u8], donor: &[u8], out: &mut [u8], seed: u32| {
    altered(bytes, donor, &mut Rng::with_seed(seed.into())).and_then(|new| put(&new, out)).unwrap_or(0)
});

fn altered(bytes: &[u8], donor: &[u8], rng: &mut Rng) -> Option<Vec<u8>> {
    let mut draft = Draft::decode(bytes)?;
    draft.alter(&Draft::decode(donor)?, rng);
    Some(draft.encode())
}

fn put(bytes: &[u8], room: &mut [u8]) -> Option<usize> {
    room.get_mut(..bytes.len())?.copy_from_slice(bytes);
    Some(bytes.len())
}
