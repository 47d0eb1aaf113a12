//! Limits on size and work (SPEC section L).
//!
//! Work is counted in units of about a nanosecond. Arithmetic past the budget is skipped and yields rubbish, which
//! keeps it infallible. From then on every guard fails, and `verify` accepts nothing.

use crate::guard::{Check, Rejection};
use std::cell::Cell;

pub const MAX_BYTES: usize = 1 << 30;
pub const MAX_DIMENSION: usize = 1 << 21;
pub const MAX_DEGREE: usize = 1 << 16;
pub const MAX_BITS: u64 = 1 << 24;
pub const MAX_VARIABLES: usize = 40;
pub const MAX_NESTING: usize = 640;
pub const MAX_INDEX: u64 = 1 << 30;
pub const BASE_WORK: usize = 400_000_000;
pub const WORK_PER_BYTE: usize = 20_000;

const _: () = assert!(usize::BITS >= 64, "sizes and work are counted in 64 bits");

thread_local! {
    /// Zero means exhausted. Outside `verify` there is no limit.
    static BUDGET: Cell<usize> = const { Cell::new(usize::MAX) };
}

pub fn remaining() -> usize {
    BUDGET.get()
}

/// Takes `units` from the budget, and says whether it held them.
pub fn afford(units: usize) -> bool {
    BUDGET.set(remaining().saturating_sub(units));
    remaining() > 0
}

/// Pays for `count` things at `price` each. Every loop that can outrun the certificate's length does.
pub fn charge(count: usize, price: usize) -> Check {
    let exhausted = Rejection { condition: "L7", reason: "the work is past the limit for a certificate of this size" };
    if afford(count.saturating_mul(price)) { Ok(()) } else { Err(exhausted) }
}

/// Runs `check` on the budget of a certificate of this many bytes, and discards its outcome if that ran out.
pub fn metered<T>(bytes: usize, check: impl FnOnce() -> Check<T>) -> Check<T> {
    BUDGET.set(BASE_WORK.saturating_add(bytes.saturating_mul(WORK_PER_BYTE)));
    let outcome = check();
    let within_budget = charge(0, 0);
    BUDGET.set(usize::MAX);
    within_budget.and(outcome)
}
