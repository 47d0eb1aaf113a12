//! The limit on work (SPEC condition L7), and the price of everything.
//!
//! A reviewer of soundness can skip this file. Apart from `gather` and `mapped`,
//! which are `collect`, its functions give no value that a rule could use: they return,
//! or they leave the whole check at once by unwinding to `within`.
//!
//! A unit is about a nanosecond, and pays for about a byte of memory. Work is
//! paid for before it is done. Stored certificates have to keep verifying, so no
//! check may come to cost more, unless the budget rises to cover it.

use crate::guard::{Check, present};
use num_bigint::BigInt;
use std::{
    cell::Cell,
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
};

thread_local! {
    /// Outside `within` there is no limit.
    static LEFT: Cell<usize> = const { Cell::new(usize::MAX) };
}

/// What unwinds when the units are spent.
struct Spent;

/// The units that a certificate of this length may take.
pub fn budget(bytes: usize) -> usize {
    440_000_000 + 22_100 * bytes
}

pub fn remaining() -> usize {
    LEFT.get()
}

/// Does the work, unless it takes more than these units.
pub fn within<T>(units: usize, work: impl FnOnce() -> T) -> Check<T> {
    let outer = LEFT.replace(units);
    let outcome = catch_unwind(AssertUnwindSafe(work));
    LEFT.set(outer.saturating_sub(units - remaining()));
    match outcome {
        Err(other) if !other.is::<Spent>() => resume_unwind(other),
        _ => present(
            outcome.ok(),
            "L7: the work is past the limit for a certificate of this size",
        ),
    }
}

/// Leaves the check. Unlike a panic, this runs no hook and prints nothing.
#[cold]
pub fn give_up<T>() -> T {
    resume_unwind(Box::new(Spent))
}

#[inline]
fn pay(count: usize, price: usize) {
    let left = remaining().checked_sub(count.saturating_mul(price));
    LEFT.set(left.unwrap_or_else(give_up));
}

pub fn words(value: &BigInt) -> usize {
    value.iter_u64_digits().len()
}

/// Turns of a loop that does little else.
pub fn steps(count: usize) {
    pay(count, 8);
}

/// Products of two machine words.
pub fn word_products(count: usize) {
    pay(count, 1);
}

/// New slots of up to 32 bytes: digits of a sum, residues, or characters of a
/// text that will be copied several times.
pub fn slots(count: usize) {
    pay(count, 32);
}

/// A copy of an element, beside the copies of its coefficients.
pub fn copy((numerator, denominator): (&BigInt, &BigInt)) {
    steps(4 + words(numerator) + words(denominator));
}

/// Running sums, when they are started and when they are finished.
pub fn sums(count: usize) {
    pay(count, 128);
}

/// One product or quotient, and the memory that it takes.
pub fn product(a: &BigInt, b: &BigInt) {
    let short = words(a).min(words(b));
    let long = words(a).max(words(b));
    pay(long + 1, 32 + short.min(8 * short.isqrt()));
}

/// A gcd or a modular inverse of numbers with this many words.
pub fn gcd(words: usize) {
    pay(words, 64 * (words + 8));
}

/// Gathers a function's values on a list.
pub fn mapped<'a, T, U>(items: &'a [T], function: impl FnMut(&'a T) -> U) -> Vec<U> {
    gather(items.iter().map(function))
}

/// Collects a list, which may be far longer than the certificate.
pub fn gather<T>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    // `collect` would reserve room for all items before the first is paid for.
    let mut list = vec![];
    for item in items {
        pay(2, 16 + size_of::<T>());
        list.push(item);
    }
    list
}
