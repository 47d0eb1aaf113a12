//! Arithmetic: numbers, polynomials and matrices.

pub(crate) mod poly;
