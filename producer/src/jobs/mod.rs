//! The jobs. A job's data passes through once: read, solve, seal, answer, write.
//!
//! A [`Job`] takes inputs to a certificate, and a [`Statement`] takes a verified claim to its answer. Each folder here
//! has both for one family, and [`JOBS`] lists them.

pub(crate) mod complexity;
pub(crate) mod determinant;
pub(crate) mod forms;
pub(crate) mod growth;
pub(crate) mod homology;
pub(crate) mod jordan;
pub(crate) mod jsr;
pub(crate) mod parameters;
pub(crate) mod persistence;
pub(crate) mod polynomials;
pub(crate) mod recurrence;
pub(crate) mod systems;

pub(crate) mod expect;
mod job;
mod outcome;
pub(crate) mod reading;
mod seal;
pub(crate) mod shared;
mod statement;
mod task;

pub(crate) use job::{AnyJob, Batch, Entry, Inputs, Job, Problem, Tally, answers, demand_problem};
pub(crate) use outcome::{Finding, Outcome, Remark, Undecided};
pub use seal::Certified;
pub(crate) use seal::{refused, seal, try_seal};
pub(crate) use statement::{Statement, View};
pub(crate) use task::{Input, Task};

/// In the order of `--help`.
pub(crate) static JOBS: &[Entry] = &[
    // Before `jordan`, whose claim it shares.
    Entry::of::<jordan::eigen::Eigen>(),
    Entry::of::<jordan::Jordan>(),
    Entry::of::<growth::Growth>(),
    Entry::of::<growth::Steady>(),
    Entry::of::<jsr::Jsr>(),
    Entry::of::<recurrence::Power>(),
    Entry::of::<recurrence::Recurrence>(),
    Entry::of::<polynomials::Roots>(),
    Entry::of::<polynomials::Factor>(),
    Entry::of::<polynomials::Apart>(),
    Entry::of::<determinant::Det>(),
    Entry::of::<determinant::Charpoly>(),
    Entry::of::<determinant::Adjugate>(),
    Entry::of::<determinant::Inverse>(),
    Entry::of::<jordan::Schur>(),
    Entry::of::<systems::GramSchmidt>(),
    Entry::of::<systems::Rank>(),
    Entry::of::<systems::Rref>(),
    Entry::of::<systems::Nullspace>(),
    Entry::of::<systems::Subspaces>(),
    Entry::of::<systems::Solve>(),
    Entry::of::<forms::Echelon>(),
    Entry::of::<forms::Hermite>(),
    Entry::of::<forms::Smith>(),
    Entry::of::<homology::Homology>(),
    Entry::of::<persistence::Persistence>(),
    Entry::of::<complexity::Complexity>(),
    Entry::of::<polynomials::Bezout>(),
];
