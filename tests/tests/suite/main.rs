//! All end-to-end tests, as one binary so that they link once.

mod bezout;
#[cfg(unix)]
mod docs;
mod growth;
mod polynomials;
mod recurrence;
