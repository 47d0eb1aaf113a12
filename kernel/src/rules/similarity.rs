//! Similarity by steps, and the Schur form (SPEC section T).

use super::{
    Element, Matrix, Proof, Quotient, Ring, Statement, present, require,
    steps::{Step, apply, leads_to, on_both, show_steps},
};

maps! {
    /// P⁻¹·A·P = `form` over a larger ring, where P is the product of the steps.
    pub struct Similarity {
        pub ring: Ring,
        pub form: Matrix,
        pub steps: Vec<Step>,
    }
}

/// The matrix over `ring` as one over `larger`, if that arises from `ring` by
/// adjoining roots.
pub fn embed(a: &Matrix, ring: &Ring, larger: &Ring) -> Option<Matrix> {
    match larger {
        _ if larger == ring => Some(a.clone()),
        Quotient(base, ..) => Some(embed(a, ring, base)?.map(|entry| Element::monomial(entry, 0))),
        _ => None,
    }
}

/// Demands the similarity of a square A over `base`, and states it.
pub fn similar(
    base: &Ring,
    a: &Matrix,
    Similarity { ring, form, steps }: &Similarity,
) -> Statement {
    // This comes first: any provisos in the ring are then the certificate's own.
    let a = present(
        embed(a, base, ring),
        "T4: the similarity's ring does not extend the problem's",
    )?;
    ring.check()?;
    let a_p = on_both(ring, &a, &[], steps)?;
    leads_to(&apply(ring, a_p, steps, |step| step.inverse.clone())?, form)?;

    Ok(format!(
        "\nOver {}, §P⁻¹·§A·§P = {},\nwhere §P is {}.",
        ring.notation(),
        ring.print_matrix(form),
        show_steps(ring, steps, "left to right")
    ))
}

pub type SchurProof = Proof<Matrix, Similarity>;

pub fn schur(ring: &Ring, proof: &SchurProof) -> Statement {
    let a = &proof.problem;
    a.check_square(ring)?;
    let similarity = similar(ring, a, &proof.answer)?;
    require(
        proof.answer.form.entries().all(|(i, j, _)| i <= j),
        "T5: the form is not upper triangular",
    )?;
    Ok(ring.has(a, "an upper triangular form over the ring below".into())? + &similarity)
}
