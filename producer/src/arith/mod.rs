//! Arithmetic: numbers, polynomials and matrices.
