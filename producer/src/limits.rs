//! The producer's limits. Input past one of them is refused with exit status 3.

/// Bytes in one input.
pub(crate) const MAX_INPUT_BYTES: u64 = 1 << 30;

/// Rows, or columns, of a matrix.
pub(crate) const MAX_DIMENSION: usize = 1_000_000;

/// Entries, zeros included, of a matrix for the dense algorithms over Z and Q.
pub(crate) const MAX_DENSE_ENTRIES: usize = 25_000_000;

/// Brackets, signs and exponents inside each other in one expression.
pub(crate) const MAX_NESTING: usize = 200;

/// Decimal digits of a number in the input, whether written out or given by an exponent.
pub(crate) const MAX_DIGITS: usize = 1_000_000;

/// Degree of a polynomial in the input, in each variable.
pub(crate) const MAX_INPUT_DEGREE: usize = 20_000;

/// Products of machine words in multiplying out two polynomials in the input.
pub(crate) const MAX_EXPANSION_WORK: u64 = 2_000_000_000;

/// Bits of the prime in `GF(p)`, and of the modulus in `Z/m`.
pub(crate) const MAX_MODULUS_BITS: u64 = 8192;
