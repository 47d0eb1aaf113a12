//! All end-to-end tests, as one binary so that they link once.

mod bezout;
mod cli;
#[cfg(unix)]
mod docs;
mod growth;
mod polynomials;
mod recurrence;
