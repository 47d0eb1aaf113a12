//! Comparing a certificate's problem with an input, whose ring lacks the provisos that the answer added.

use lincert_kernel::element::Element;
use lincert_kernel::matrix::Matrix;
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::Claim;
use lincert_kernel::rules::closed_form::{Sequence, Term};

use crate::arith::algebra::over_rationals;
use crate::arith::provisos::{has_provisos, moved, numerators};
use crate::value::rings::shown_polynomials;

/// Whether a claim over `stated` answers a problem that was read over `read`, although the rings differ.
pub(crate) fn answers_over(claim: &Claim, stated: &Ring, read: &Ring) -> bool {
    let is_refusal = matches!(claim, Claim::Solve(proof) if proof.answer.is_none())
        || matches!(claim, Claim::Inverse(proof) if proof.answer.is_none());
    match (has_provisos(stated), has_provisos(read)) {
        (true, true) => numerators(stated) == numerators(read),
        // A determinant that is kept factored.
        (true, false) => matches!(claim, Claim::Det(_)) && numerators(stated) == over_rationals(read),
        (false, true) => !is_refusal && *stated == numerators(read),
        (false, false) => false,
    }
}

/// The claim with its problem over `to`, or None if that is not defined there. The rest of it is left as it is.
pub(crate) fn restated(claim: &Claim, from: &Ring, to: &Ring) -> Option<Claim> {
    let to = &over_rationals(to);
    let mut claim = claim.clone();
    let matrices: Vec<&mut Matrix> = match &mut claim {
        Claim::Det(proof) => vec![&mut proof.problem],
        Claim::Charpoly(proof) => vec![&mut proof.problem],
        Claim::Adjugate(proof) => vec![&mut proof.problem],
        Claim::Inverse(proof) => vec![&mut proof.problem],
        Claim::Rank(proof) => vec![&mut proof.problem],
        Claim::Rref(proof) => vec![&mut proof.problem],
        Claim::Nullspace(proof) => vec![&mut proof.problem],
        Claim::Subspaces(proof) => vec![&mut proof.problem],
        Claim::Jordan(proof) => vec![&mut proof.problem],
        Claim::Power(proof) => vec![&mut proof.problem],
        Claim::Solve(proof) => vec![&mut proof.problem.a, &mut proof.problem.b],
        Claim::Apart(proof) => {
            move_all(from, to, &mut proof.problem)?;
            Vec::new()
        }
        Claim::Recurrence(proof) => {
            proof.problem.iter_mut().try_for_each(|sequence| move_sequence(from, to, sequence))?;
            Vec::new()
        }
        _ => return None,
    };
    let entries = matrices.into_iter().flat_map(|matrix| matrix.rows.iter_mut().flatten());
    move_all(from, to, entries.map(|(_, entry)| entry))?;
    Some(claim)
}

fn move_all<'a>(from: &Ring, to: &Ring, elements: impl IntoIterator<Item = &'a mut Element>) -> Option<()> {
    elements.into_iter().try_for_each(|element| moved(from, to, element).map(|value| *element = value))
}

pub(crate) fn move_sequence(from: &Ring, to: &Ring, sequence: &mut Sequence) -> Option<()> {
    let coefficients = sequence.recursion.iter_mut().map(|summand| &mut summand.coefficient);
    move_all(from, to, sequence.given.iter_mut().chain(coefficients))?;
    let polynomials =
        sequence.forcing.iter_mut().flat_map(|Term { poly, coefficients }| coefficients.iter_mut().chain([poly]));
    move_all(&shown_polynomials(from), &shown_polynomials(to), polynomials)
}
