//! The growth of a matrix's powers (SPEC section G).

use super::{
    Check, Either, Matrix, New, Old, Proof, Rationals, Ring, Statement,
    blocks::{BlocksWitness, check_blocks},
    cycles::Factor,
    dominance::{Dominance, Rate, check_dominance, show_rate},
    mapped, paired,
    perron::{Perron, check_perron},
    same_length, suits,
};

arrays! {
    struct Spectral {
        factors: Vec<Factor>,
        jordan: BlocksWitness,
        dominance: Dominance,
    }
}

pub type GrowthWitness = Either<Spectral, Perron>;

/// One claim holds the growth of any number of matrices.
pub type GrowthProof = Proof<Vec<Matrix>, Vec<Option<Rate>>, Vec<GrowthWitness>>;

/// Demands that the powers of the rational matrix A grow at this rate or, with
/// no rate, are 0 from some point on.
pub fn check_growth(a: &Matrix, rate: &Option<Rate>, witness: &GrowthWitness) -> Check {
    let witness = match witness {
        Old(spectral) => spectral,
        New(perron) => return check_perron(a, rate, perron),
    };
    check_blocks(&Rationals, a, &witness.factors, &witness.jordan)?;
    // By J3 each factor has a first block, which is its largest and not 0.
    let degrees = mapped(&witness.factors, |factor| {
        (&factor.poly, factor.blocks[0] - 1)
    });
    check_dominance(&degrees, rate, &witness.dominance)
}

pub fn growth(ring: &Ring, proof: &GrowthProof) -> Statement {
    suits(*ring == Rationals)?;
    same_length(proof.problem.len(), proof.witness.len())?;
    let mut statements = vec![];
    for ((a, rate), witness) in paired(&proof.problem, &proof.answer)?.zip(&proof.witness) {
        check_growth(a, rate, witness)?;
        let growth = match rate {
            Some(rate) => format!("‖§A^§k‖ = Θ{}", show_rate(ring, rate)),
            None => "§A^§k = 0 for large §k".into(),
        };
        statements.push(ring.has(a, growth)?);
    }
    Ok(statements.join("\n"))
}
