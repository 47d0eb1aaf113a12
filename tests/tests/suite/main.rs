//! All end-to-end tests, as one binary so that they link once.

mod bezout;
mod growth;
mod polynomials;
mod recurrence;
