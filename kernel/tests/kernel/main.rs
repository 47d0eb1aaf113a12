//! The kernel's tests. They build small certificates directly, so they need no producer.
//!
//! After a deliberate change, `INSTA_UPDATE=always cargo test -p lincert-kernel` rewrites `certs/forged/` and the
//! snapshots. Read the difference before committing it.

#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod binary;
mod build;
mod corpus;
mod huge_work;
mod limits;
mod printer;
mod spec;
mod wire;

mod primitives {
    mod arithmetic;
    mod matrix;
    mod packed;
    mod ring;
    mod span;
    mod sturm;
}

mod rules {
    pub mod complexity;
    pub mod congruences;
    pub mod determinant;
    pub mod discs;
    pub mod eigen;
    pub mod factor;
    pub mod forms;
    pub mod fractions;
    pub mod gram_schmidt;
    pub mod growth;
    pub mod homology;
    pub mod joint;
    pub mod jordan;
    pub mod parameters;
    pub mod perron;
    pub mod persistence;
    pub mod rank;
    pub mod recurrence;
    pub mod refinements;
    pub mod roots;
    pub mod solve;
    pub mod steady;
    pub mod steps;
    pub mod triangular;
}
