//! The producer's limits. Input past one of them is refused with exit status 3.

/// Bytes in one input.
pub(crate) const MAX_INPUT_BYTES: u64 = 1 << 30;

/// Word operations that a step is expected to take, where that can be told before it starts. `--effort` scales it.
pub(crate) const MAX_ESTIMATED_WORK: u64 = 1_000_000_000_000;

/// Rows, or columns, of a matrix.
pub(crate) const MAX_DIMENSION: usize = 1_000_000;

/// Entries, zeros included, of a matrix for the dense algorithms over Z and Q.
pub(crate) const MAX_DENSE_ENTRIES: usize = 25_000_000;

/// Entries, zeros included, of a sparse matrix that is printed with its zeros.
pub(crate) const MAX_PRINTED_ENTRIES: usize = 25_000_000;

/// Rows of a matrix for the division-free method, which takes n⁴/4 products.
pub(crate) const MAX_DIVISION_FREE_ROWS: usize = 256;

/// Degree of an extension field times that of a polynomial to be factored over it.
pub(crate) const MAX_NORM_DEGREE: usize = 1_000;

/// Degree, over the matrix's own field, of the field that is built to hold its eigenvalues.
pub(crate) const MAX_SPLITTING_DEGREE: usize = 48;

/// Degree of the field that the radicals, roots of unity and cosines of an input span.
pub(crate) const MAX_RADICAL_DEGREE: usize = 256;

/// Bits of precision that it may take to find which root a radical is.
pub(crate) const MAX_RADICAL_PRECISION: u64 = 1 << 20;

/// Rows of a matrix times the number of its irrational eigenvectors that are asked for.
pub(crate) const MAX_EIGENVECTOR_COEFFICIENTS: usize = 250_000;

/// Rows of a matrix times the degree, over Q or GF(p), of the field that holds its eigenvalues.
pub(crate) const MAX_SPLIT_ROWS: usize = 1_000;

/// Terms that the entries' degrees and lengths allow in a determinant with indeterminates.
pub(crate) const MAX_DETERMINANT_TERMS: usize = 100_000_000;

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

/// Significant digits asked for in a radius.
pub(crate) const MAX_RADIUS_DIGITS: u32 = 10_000;

/// Degree of a polynomial whose factors or roots are asked for.
pub(crate) const MAX_FACTOR_DEGREE: usize = 2_000;

/// Factors modulo a prime of a polynomial that is proved irreducible by a trace. With more it is marked as unproved.
pub(crate) const MAX_LOCAL_FACTORS: usize = 300;

/// Degree of a factor that is proved irreducible. A longer one is marked as unproved.
pub(crate) const MAX_IRREDUCIBILITY_DEGREE: usize = 500;

/// Bits in the terms of a recurrence that are worked out one by one, with 64 more for each term.
pub(crate) const MAX_LISTED_BITS: u64 = 1 << 27;

/// Word operations in one Sturm chain: roughly its coefficients' count times the cost of a product of two.
pub(crate) const MAX_STURM_WORK: u64 = 4_000_000_000;

/// Degree of an irreducible factor whose largest modulus must be proved equal to another's.
pub(crate) const MAX_TIE_DEGREE: usize = 64;

/// Order of a recurrence, summed over its sequences, with that of its forcing terms.
pub(crate) const MAX_RECURRENCE_ORDER: usize = 1_000;

/// Monomials n^j·b^n that span the forcing terms of one equation.
pub(crate) const MAX_FORCING_ORDER: usize = 300;

/// Size of an index or shift written in a recurrence.
pub(crate) const MAX_RECURRENCE_INDEX: u64 = 100_000;

/// Sequences in a system of recurrences.
pub(crate) const MAX_SEQUENCES: usize = 200;

/// Bits in a term asked for by its index, times the degree of the factor that gives it.
pub(crate) const MAX_TERM_BITS: u64 = 1 << 24;

/// The same where the term is a fraction, which the kernel takes quadratic time to reduce.
pub(crate) const MAX_FRACTION_TERM_BITS: u64 = 1 << 19;

/// Entries of a matrix, times the degree of its minimal polynomial, for a closed form of its powers.
pub(crate) const MAX_POWER_COEFFICIENTS: usize = 250_000;

/// Vertices of all faces of a complex together, where a face counts once for each facet that it lies in.
pub(crate) const MAX_FACE_VERTICES: usize = 50_000_000;

/// Points of a cloud or a distance matrix whose barcode is asked for.
pub(crate) const MAX_POINTS: usize = 5_000;

/// Cells of a Rips complex, up to the highest dimension asked for.
pub(crate) const MAX_RIPS_CELLS: usize = 3_000_000;

/// The highest dimension of homology in the barcode of a Rips complex.
pub(crate) const MAX_RIPS_DIMENSION: usize = 64;

/// Bits of all the values of a filtration over their common denominator. Each pair of points counts.
pub(crate) const MAX_SCALED_BITS: u64 = 1 << 32;

/// Terms of all the cochains in the witness of a barcode.
pub(crate) const MAX_COCHAIN_TERMS: usize = 10_000_000;

/// Levels of a term in a rewrite rule. The kernel decodes three levels of CBOR for each.
pub(crate) const MAX_TERM_DEPTH: usize = 200;

/// Symbols and variables that the shared terms and rules of a CPF proof expand to.
pub(crate) const MAX_SHARED_NODES: usize = 1_000_000;

/// Arguments of a symbol in a rewrite system.
pub(crate) const MAX_ARITY: usize = 1000;

/// Characters of a symbol's name, with all but printable ASCII escaped.
pub(crate) const MAX_SYMBOL_LENGTH: usize = 1000;

/// Dimension of a matrix interpretation.
pub(crate) const MAX_INTERPRETATION_DIMENSION: usize = 256;

/// Decimal digits of a number in a CPF proof.
pub(crate) const MAX_COEFFICIENT_DIGITS: usize = 10_000;

/// Operations in the search for the Perron vector of one class.
pub(crate) const MAX_PERRON_WORK: u64 = 30_000_000_000;

/// Entries in each sparse triangular factor of a class. Past this, only slower iterations are used.
pub(crate) const MAX_PERRON_FILL: u64 = 20_000_000;

/// Bits in the Perron vector of one class.
pub(crate) const MAX_PERRON_BITS: u64 = 1 << 31;

/// Rows of two classes that are shown to have the same irrational radius, once alike indices are merged.
pub(crate) const MAX_TIE_ROWS: usize = 500;

/// Word operations in checking the discs round the roots of one polynomial.
pub(crate) const MAX_DISC_WORK: u64 = 10_000_000_000;

/// Bits of a modulus that is tested, to name its ring `GF(p)`. A longer one is named `Z/m`.
pub(crate) const MAX_NAMED_PRIME_BITS: u64 = 2048;

/// The squared degrees times the bits of the longest coefficients, of a stranger's polynomials whose roots are shown.
pub(crate) const MAX_FOREIGN_ROOT_BITS: u64 = 1 << 16;

/// Rows, or columns, of a matrix over the fractions in some parameters.
pub(crate) const MAX_PARAMETER_DIMENSION: usize = 1_000;

/// Terms of one polynomial in the parameters.
pub(crate) const MAX_PARAMETER_TERMS: usize = 500_000;

/// Operations on terms in one job with parameters.
pub(crate) const MAX_PARAMETER_WORK: u64 = 100_000_000;

/// Degree of a proviso at whose roots `jordan` and `eigen` go on, which takes factoring over the roots' field.
pub(crate) const MAX_EIGENVALUE_CASE_DEGREE: usize = 4;

/// Operations on terms for a long determinant of polynomials, which is sought as a product.
pub(crate) const MAX_FACTORED_DETERMINANT_WORK: u64 = 4_000_000;

/// Matrices whose joint spectral radius is bounded.
pub(crate) const MAX_JOINT_MATRICES: usize = 1_000;

/// Rows of each of them.
pub(crate) const MAX_JOINT_ROWS: usize = 200;

/// Digits to which the bounds on a joint spectral radius agree. The linear programs are in floats.
pub(crate) const MAX_JOINT_DIGITS: u32 = 8;

/// Vertices of an invariant polytope. Past this, the bounds reached are given.
pub(crate) const MAX_POLYTOPE_VERTICES: usize = 2_000;

/// Clauses of one formula in the search for a proof. A larger one is skipped.
pub(crate) const MAX_SEARCH_CLAUSES: u64 = 3_000_000;

/// Seconds of `--time` or `--timeout`.
pub(crate) const MAX_SECONDS: f64 = 1e6;

/// Bytes of padding in a certificate. They buy some minutes of checking.
pub(crate) const MAX_PADDING: u64 = 1 << 24;
