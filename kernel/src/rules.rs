//! The certificate, the table of claims, and what the rules share.
//!
//! A rule is a function that passes its guards and then says, in words, what
//! they prove. Each file is built only for the families that need it; see the
//! features in Cargo.toml.

pub mod printer;

macro_rules! files {
    ($($feature:literal: $($file:ident)*,)*) => {
        $($(#[cfg(feature = $feature)] pub mod $file;)*)*
    };
}

// `cargo fmt` does not follow these; .ci/run names them to rustfmt.
files! {
    "complexity": complexity innermost,
    "determinants": determinant,
    "forms": forms,
    "growth": growth perron steady,
    "homology": homology pairing persistence,
    "jordan": jordan similarity,
    "jsr": joint,
    "parameters": provisos,
    "polynomials": factor fractions roots,
    "recurrences": closed_form recurrence,
    "systems": gram_schmidt rank solve,

    "_blocks": blocks classes,
    "_coprime": coprime,
    "_cycles": cycles,
    "_discs": discs,
    "_dominance": dominance,
    "_polytope": polytope,
    "_remainders": remainders,
    "_steps": steps,
}

// The vocabulary from which each rule's file imports what it uses.
pub use crate::{
    element::{Element, MINUS_ONE, ONE, ZERO, common_denominator, gcd, less},
    guard::{Check, format_2, present, require},
    matrix::{Matrix, Row, row_from},
    meter::{gather, mapped},
    ring::Ring::{self, Integers, Polynomials, Quotient, Rationals, Residues},
    span::{Independence, Span, independent, residue},
    sturm::{Chain, Circle, Divisors, circle_counts},
    wire::Either::{self, New, Old},
};
pub use printer::{joined, list};
pub use std::collections::{BTreeMap, BTreeSet};

use crate::{guard, limits, wire};
use num_traits::Signed;
use sha2::{Digest, Sha256};

/// What a rule has proved, in words.
pub type Statement = Check<String>;

maps! {
    pub struct Certificate {
        pub version: u64,
        pub ring: Ring,
        pub claim: Claim,
        /// Means nothing. Work is allowed in proportion to length, so a short
        /// certificate pads itself to get more.
        pub padding: String,
    }

    /// Problem and answer are the statement. The witness only helps to check it.
    pub struct Proof<Problem, Answer, Witness = ()> {
        pub problem: Problem,
        pub answer: Answer,
        pub witness: Witness,
    }
}

fn check_version(version: u64) -> Check {
    require(
        matches!(version, 1 | 2),
        "W3: the format's version is not 1 or 2; a later one needs a later checker",
    )
}

impl Certificate {
    /// Decodes the bytes. If that fails, a later version, or a claim or ring that
    /// this build leaves out, is named as the cause.
    pub fn read(bytes: &[u8]) -> Check<Self> {
        require(
            bytes.len() <= limits::MAX_BYTES,
            "L1: the certificate is past the limit of 2^30 bytes",
        )?;
        wire::decode(bytes).or_else(|rejection| {
            if let Some([key @ .., version @ 0..24]) = bytes.get(1..10)
                && key == b"\x67version"
            {
                check_version(u64::from(*version))?;
            }
            for (name, is_built) in CLAIMS
                .iter()
                .chain(&[("Provided", cfg!(feature = "parameters"))])
            {
                let start = [b"\xa1", &wire::encode(name)[..]].concat();
                require(
                    *is_built || bytes.windows(start.len()).all(|part| part != start),
                    "L9: this checker was built without the claim's family",
                )?;
            }
            Err(rejection)
        })
    }

    /// Runs the claim's rule, and gives the statement.
    pub fn prove(&self, whole: bool) -> Statement {
        let ring = &self.ring;
        check_version(self.version)?;
        guard::VERSION.set(self.version);
        printer::WHOLE.set(whole);
        let scope = String::new();
        #[cfg(feature = "parameters")]
        let scope = scope + &provisos::scope(ring, self.claim.name())?;
        ring.check()?;
        Ok(ring.statement(&self.apply_rule()?) + &scope)
    }
}

macro_rules! claims {
    ($($family:literal, $name:literal: $variant:ident($proof:ident) by $file:ident::$rule:ident,)*) => {
        /// The name of each claim, and whether this build has it.
        pub const CLAIMS: &[(&str, bool)] = &[$(($name, cfg!(feature = $family)),)*];

        maps! {
            pub enum Claim {
                $(#[cfg(feature = $family)] #[serde(rename = $name)] $variant(Box<$file::$proof>),)*
            }
        }

        impl Claim {
            pub fn name(&self) -> &'static str {
                match *self {
                    $(#[cfg(feature = $family)] Self::$variant(_) => $name,)*
                }
            }
        }

        impl Certificate {
            pub fn digest(&self) -> String {
                match self.claim {
                    $(#[cfg(feature = $family)] Claim::$variant(ref proof) => digest(&self.ring, &proof.problem),)*
                }
            }

            fn apply_rule(&self) -> Statement {
                match self.claim {
                    $(#[cfg(feature = $family)] Claim::$variant(ref proof) => $file::$rule(&self.ring, proof),)*
                }
            }
        }
    };
}

// Family, name: type, and rule.
claims! {
    "jordan", "jordan": Jordan(JordanProof) by jordan::jordan,
    "jordan", "schur": Schur(SchurProof) by similarity::schur,

    "growth", "growth": Growth(GrowthProof) by growth::growth,
    "growth", "steady": Steady(SteadyProof) by steady::steady,

    "determinants", "det": Det(DetProof) by determinant::det,
    "determinants", "charpoly": Charpoly(CharpolyProof) by determinant::charpoly,
    "determinants", "adjugate": Adjugate(AdjugateProof) by determinant::adjugate,

    "forms", "form": Form(FormProof) by forms::form,

    "homology", "homology": Homology(HomologyProof) by homology::homology,
    "homology", "persistence": Persistence(PersistenceProof) by persistence::persistence,

    "systems", "rank": Rank(RankProof) by rank::rank,
    "systems", "rref": Rref(RrefProof) by rank::rref,
    "systems", "nullspace": Nullspace(NullspaceProof) by rank::nullspace,
    "systems", "subspaces": Subspaces(SubspacesProof) by rank::subspaces,
    "systems", "solve": Solve(SolveProof) by solve::solve,
    "systems", "inverse": Inverse(InverseProof) by solve::inverse,
    "systems", "gram-schmidt": GramSchmidt(GramSchmidtProof) by gram_schmidt::gram_schmidt,

    "polynomials", "roots": Roots(RootsProof) by roots::roots,
    "polynomials", "bezout": Bezout(BezoutProof) by fractions::bezout,
    "polynomials", "apart": Apart(ApartProof) by fractions::apart,
    "polynomials", "factor": Factor(FactorProof) by factor::factor,

    "recurrences", "power": Power(PowerProof) by recurrence::power,
    "recurrences", "recurrence": Recurrence(RecurrenceProof) by recurrence::recurrence,

    "complexity", "complexity": Complexity(ComplexityProof) by complexity::complexity,

    "jsr", "jsr": Jsr(JointProof) by joint::jsr,
}

pub fn digest(ring: &Ring, problem: &impl serde::Serialize) -> String {
    format!("{:x}", Sha256::digest(wire::encode(&(ring, problem))))
}

/// Demands that two lists that belong together are equally long.
pub fn same_length(left: usize, right: usize) -> Check {
    require(
        left == right,
        "W4: lists that belong together differ in length",
    )
}

/// Pairs two lists without cutting the longer one short.
pub fn paired<'a, A, B>(
    left: &'a [A],
    right: &'a [B],
) -> Check<impl Iterator<Item = (&'a A, &'a B)>> {
    same_length(left.len(), right.len())?;
    Ok(left.iter().zip(right))
}

/// Demands a ring that the rule is proved for.
pub fn suits(holds: bool) -> Check {
    require(holds, "R5: the rule does not hold over this ring")
}

/// Whether each element is a zero divisor or a unit: so in Q, in Z/m, and in
/// quotients over them.
pub fn is_artinian(ring: &Ring) -> bool {
    !matches!(ring, Integers | Polynomials(..)) && ring.base().is_none_or(is_artinian)
}

/// Demands that these rational numbers are positive.
pub fn positive<'a>(numbers: impl IntoIterator<Item = &'a Element>) -> Check {
    require(
        numbers.into_iter().all(|x| x.numerator().is_positive()),
        "Z1: a number that must be positive is not",
    )
}

/// The reciprocal of a nonzero rational number. Zero gives zero.
pub fn reciprocal(number: &Element) -> Element {
    let (top, bottom) = number.parts();
    Element::fraction(bottom * top.signum(), top.abs().max(1.into()))
}
