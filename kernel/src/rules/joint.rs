//! The joint spectral radius (SPEC section Y).

use super::{
    Element, Matrix, Proof, Ring, Statement, ZERO, format_2,
    growth::{GrowthProof, growth},
    less, list,
    polytope::{Polytope, tight_levels},
    present, require,
};

maps! {
    pub struct JointBounds {
        pub lower: Element,
        /// Products of k matrices are O(k^degree·upper^k).
        pub upper: Element,
        pub degree: u64,
        /// The factors of the product behind the lower bound, from the left.
        pub word: Vec<usize>,
        /// The growth of that product's powers.
        pub product: GrowthProof,
    }
}

pub type JointProof = Proof<Vec<Matrix>, JointBounds, Polytope>;

pub fn jsr(ring: &Ring, proof: &JointProof) -> Statement {
    format_2()?;
    let matrices = &proof.problem;
    let JointBounds {
        lower,
        upper,
        degree,
        word,
        product,
    } = &proof.answer;
    let powers = growth(ring, product)?;
    let factor = |place: usize| {
        let matrix = word.get(place).and_then(|letter| matrices.get(*letter));
        present(matrix, "Y5: the word is empty or names no matrix")
    };
    let mut expected = factor(0)?.clone();
    let size = expected.columns;
    for matrix in matrices {
        matrix.check_shape(ring, size, size)?;
    }
    for place in 1..word.len() {
        expected = expected.times(ring, factor(place)?);
    }
    require(
        product.problem == [expected],
        "Y6: the growth is not that of the word's product",
    )?;
    ring.elements([lower, upper])?;
    let attained = product.answer[0].as_ref().map_or(&ZERO, |rate| &rate.lower);
    require(
        !less(upper, &ZERO) && !less(attained, &ring.power(lower, word.len() as u64)),
        "Y7: the upper bound is negative, or the product does not attain the lower one",
    )?;
    require(
        tight_levels(matrices, size, upper, &proof.witness)? <= degree.saturating_add(1),
        "Y8: too many levels attain the radius for the degree",
    )?;
    let matrices = list(matrices, |matrix| ring.print_matrix(matrix));
    let [lower, upper] = [lower, upper].map(|bound| ring.print(bound));
    let lines = [
        format!(
            "the matrices {matrices}\nhave a joint spectral radius from {lower} to §r = {upper},"
        ),
        format!("and their products of length §k are O(§k^{degree}·§r^§k)."),
        format!("Counting from 0, the product of the matrices {word:?},\n{powers}"),
    ];
    Ok(lines.join("\n"))
}
