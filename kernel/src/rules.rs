//! The certificate, the table of claims, and what the rules share.
//!
//! A rule is a function that passes its guards and then says, in words, what they prove.

pub mod closed_form;
pub mod complexity;
pub mod determinant;
pub mod factor;
pub mod forms;
pub mod fractions;
pub mod gram_schmidt;
pub mod growth;
pub mod homology;
pub mod jordan;
pub mod printer;
pub mod rank;
pub mod recurrence;
pub mod roots;
pub mod solve;
pub mod steps;

// Each rule's file takes these names as its vocabulary.
use crate::element::{Element, MINUS_ONE, ONE, ZERO, common_denominator, gcd};
use crate::guard::{Check, present, require};
use crate::limits::{afford, charge};
use crate::matrix::{Matrix, Row, row_from};
use crate::ring::Ring;
use crate::span::{Independence, Span, independent, residue};
use crate::sturm::{Chain, Divisors, circle_counts};
use num_bigint::BigInt;
use num_traits::Signed;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use std::collections::{BTreeMap, BTreeSet};
use {closed_form::*, determinant::*, factor::*, forms::*, growth::*, jordan::*, printer::Printer, rank::*, steps::*};

pub const VERSION: u64 = 1;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Certificate {
    pub version: u64,
    pub ring: Ring,
    pub claim: Claim,
    /// Means nothing. Work is allowed in proportion to length, so a short certificate pads itself to get more.
    pub padding: String,
}

/// Problem and answer are the statement. The witness only helps to check it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Proof<Problem, Answer, Witness = ()> {
    pub problem: Problem,
    pub answer: Answer,
    pub witness: Witness,
}

impl Certificate {
    /// Runs the claim's rule, and gives the statement. Only `verify` sets a limit on the work.
    pub fn prove(&self, whole: bool) -> Check<String> {
        require(self.version == VERSION, "W3", "the format's version is not 1")?;
        self.ring.check()?;
        let show = Printer { ring: &self.ring, whole };
        self.apply_rule(show).map(|statement| format!("Over {}: {statement}", show.ring_name()))
    }
}

macro_rules! claims {
    ($($name:literal: $variant:ident($proof:ty) by $rule:path,)*) => {
        #[derive(Clone, Debug, Serialize, Deserialize)]
        pub enum Claim { $(#[serde(rename = $name)] $variant(Box<$proof>),)* }

        impl Claim {
            pub fn name(&self) -> &'static str {
                match self { $(Self::$variant(_) => $name,)* }
            }
        }

        impl Certificate {
            pub fn digest(&self) -> String {
                match &self.claim { $(Claim::$variant(proof) => digest(&self.ring, &proof.problem),)* }
            }

            fn apply_rule(&self, show: Printer) -> Check<String> {
                match &self.claim { $(Claim::$variant(proof) => $rule(&self.ring, show, proof),)* }
            }
        }
    };
}

claims! {
    "jordan": Jordan(JordanProof) by jordan,
    "growth": Growth(GrowthProof) by growth,
    "roots": Roots(roots::RootsProof) by roots::roots,
    "det": Det(DetProof) by det,
    "charpoly": Charpoly(CharpolyProof) by charpoly,
    "adjugate": Adjugate(AdjugateProof) by adjugate,
    "form": Form(FormProof) by form,
    "schur": Schur(SchurProof) by schur,
    "homology": Homology(homology::HomologyProof) by homology::homology,
    "rank": Rank(RankProof) by rank,
    "rref": Rref(RrefProof) by rref,
    "nullspace": Nullspace(NullspaceProof) by nullspace,
    "subspaces": Subspaces(SubspacesProof) by subspaces,
    "solve": Solve(solve::SolveProof) by solve::solve,
    "inverse": Inverse(solve::InverseProof) by solve::inverse,
    "gram-schmidt": GramSchmidt(gram_schmidt::GramSchmidtProof) by gram_schmidt::gram_schmidt,
    "bezout": Bezout(fractions::BezoutProof) by fractions::bezout,
    "apart": Apart(fractions::ApartProof) by fractions::apart,
    "factor": Factor(FactorProof) by factor,
    "power": Power(recurrence::PowerProof) by recurrence::power,
    "recurrence": Recurrence(recurrence::RecurrenceProof) by recurrence::recurrence,
    "complexity": Complexity(complexity::ComplexityProof) by complexity::complexity,
}

pub fn digest(ring: &Ring, problem: &impl Serialize) -> String {
    format!("{:x}", Sha256::digest(crate::wire::encode(&(ring, problem))))
}

/// Pairs two lists without cutting the longer one short.
fn paired<'a, A, B>(left: &'a [A], right: &'a [B]) -> Check<impl Iterator<Item = (&'a A, &'a B)>> {
    require(left.len() == right.len(), "W4", "lists that belong together differ in length")?;
    Ok(left.iter().zip(right))
}

fn tripled<'a, A, B, C>(a: &'a [A], b: &'a [B], c: &'a [C]) -> Check<impl Iterator<Item = (&'a A, &'a B, &'a C)>> {
    Ok(paired(a, b)?.zip(paired(a, c)?).map(|((a, b), (_, c))| (a, b, c)))
}

/// Demands a ring that the rule is proved for.
fn suits(holds: bool) -> Check {
    require(holds, "R5", "the rule does not hold over this ring")
}

/// Whether each element is a zero divisor or a unit: so in Q, in Z/m, and in quotients over them.
pub fn is_artinian(ring: &Ring) -> bool {
    !matches!(ring, Ring::Integers | Ring::Polynomials(..)) && ring.base().is_none_or(is_artinian)
}

/// The canonical remainder of `a` modulo `d`, if `d` is normalised: 0, 1, a positive integer, or monic.
pub fn remainder(ring: &Ring, a: &Element, d: &Element) -> Option<Element> {
    match ring {
        _ if !afford(1) => None,
        _ if d.is_zero() => Some(a.clone()),
        _ if *d == ONE => Some(ZERO.clone()),
        Ring::Integers if d.parts().0 > ONE.parts().0 => Some(Ring::Residues(d.clone()).multiply(&ONE, a)),
        Ring::Polynomials(base, _) if *d.leading() == ONE => Some(base.modulo(d).multiply(&ONE, a)),
        Ring::Polynomials(base, _) | Ring::Quotient(base, ..) if d.degree() == 0 => {
            let rests = (0..=a.degree()).map(|k| remainder(base, a.coefficient(k), d.leading()));
            rests.collect::<Option<_>>().map(Element::polynomial)
        }
        _ => None,
    }
}

/// Whether `d` is normalised and divides `a`.
fn divides(ring: &Ring, d: &Element, a: &Element) -> bool {
    remainder(ring, a, d).is_some_and(|rest| rest.is_zero())
}

/// Compares rational numbers.
fn less(a: &Element, b: &Element) -> bool {
    Ring::Rationals.subtract(b, a).parts().0.is_positive()
}

/// The reciprocal of a nonzero rational number.
fn reciprocal(number: &Element) -> Element {
    let (top, bottom) = number.parts();
    Element::fraction(bottom * top.signum(), top.abs().max(BigInt::ONE))
}
