//! SPEC section H.

use crate::build::*;
use crate::rules::persistence::{combination, face};
use lincert_kernel::rules::homology::{Contraction, Face, Group, HomologyProof, SmithSteps, closure, side};
use lincert_kernel::rules::steps::on_both;

const NO_STEPS: SmithSteps = SmithSteps { left: Vec::new(), right: Vec::new() };

/// Steps to Smith form, for a matrix whose smallest entry divides the others at each stage.
fn smith_steps(a: &Matrix) -> SmithSteps {
    let (mut left, mut right) = (Vec::new(), Vec::new());
    let small = |entry: &Element| i64::try_from(entry.parts().0).unwrap();
    for k in 0.. {
        let now = on_both(&Z, a, &left, &right).unwrap();
        let rest = now.entries().filter(|(i, ..)| *i >= k);
        let Some((row, column, pivot)) = rest.min_by_key(|(.., entry)| small(entry).abs()) else { break };
        let clearing = |entry| -small(entry) / small(pivot);
        for (i, j, entry) in now.entries() {
            left.extend((j == column && i != row).then(|| shear(row, i, clearing(entry))));
            right.extend((i == row && j != column).then(|| shear(j, column, clearing(entry))));
        }
        left.extend((small(pivot) < 0).then(|| step(&[row], "-1", "-1")));
        left.extend((row != k).then(|| swap(k, row)));
        right.extend((column != k).then(|| swap(k, column)));
    }
    SmithSteps { left, right }
}

/// The boundary maps from dimensions 0, 1, ….
fn boundaries(facets: &[Face]) -> Vec<Matrix> {
    let faces = closure(facets).unwrap();
    let of_size = |size| Vec::from_iter(faces.keys().filter(|face| face.len() == size));
    let boundary = |size: usize| {
        let sides = of_size(size - 1);
        let entry = |face, k: usize| Some((sides.binary_search(&&side(face, k)).ok()?, el(["1", "-1"][k % 2])));
        let row = |face| (0..size).rev().filter_map(|k| entry(face, k)).collect();
        Matrix::new(sides.len(), of_size(size).into_iter().map(row))
    };
    (1..).map(boundary).take_while(|map| !map.rows.is_empty()).collect()
}

/// Each facet is written as the digits of its vertices.
fn complex(facets: &str, groups: &[(usize, &str)]) -> HomologyProof {
    let facets = Vec::from_iter(facets.split_whitespace().map(face));
    let witness = Either::Old(boundaries(&facets).iter().map(smith_steps).collect());
    proof(facets, groups.iter().map(|(rank, torsion)| Group { rank: *rank, torsion: els(torsion) }).collect(), witness)
}

#[test]
fn homology() {
    corpus("homology", |c| {
        let draft = |facets, groups| c.draft(Z, Claim::Homology, complex(facets, groups));
        draft("", &[]).accept("empty");
        let plane = draft("012 023 034 045 015 124 245 235 135 134", &[(1, ""), (0, "2"), (0, "")]);
        plane.accept("projective-plane").forge("H2", "torsion-dropped", |p| p.answer[1].torsion.clear());
        let circle = draft("01 02 12 3", &[(2, ""), (1, "")]).accept("circle-and-point");
        circle.forge("H2", "reduced-homology", |p| p.answer[0].rank = 1);
        circle.forge("H2", "group-left-out", |p| p.answer.truncate(1));
        circle.forge("E4", "steps-of-another-complex", |p| p.problem[2] = vec![2, 3]);
        circle.forge("W4", "map-left-out", |p| {
            (p.answer, p.witness) = (vec![Group { rank: 4, torsion: vec![] }], Either::Old(vec![NO_STEPS]))
        });
        circle.forge("H1", "facet-empty", |p| p.problem.push(vec![]));
        circle.forge("H1", "vertices-descend", |p| p.problem.push(vec![1, 0]));
        circle.forge("H1", "vertex-repeated", |p| p.problem.push(vec![3, 3]));
        circle.over(polynomials(Z, "x")).reject("R5", "polynomials");
        let edge = draft("01", &[(1, ""), (0, "")]).over(residues(3));
        edge.with(|p| {
            original(&mut p.witness)[1] =
                SmithSteps { left: vec![], right: vec![step(&[0, 1], "0 1; 1 1", "2 1; 1 0")] }
        })
        .accept("modulo-three");
        contractions(c);
    });
}

fn contractions(c: &Corpus) {
    let draft = |facets, groups, values, combinations: &[(&str, &str)], steps| {
        let combinations = combinations.iter().map(|(cell, terms)| combination(cell, terms, None)).collect();
        let witness = Either::New(Contraction { values: els(values), combinations, steps });
        c.draft(Z, Claim::Homology, Proof { witness, ..complex(facets, groups) }).in_version(2)
    };
    // The faces are 0, 01, 02, 1, 12, 2 and 3.
    let circle = draft("01 02 12 3", &[(2, ""), (1, "")], "0 1 1 1 2 1 0", &[("0", "1@1 2@1")], vec![NO_STEPS; 2]);
    let circle = circle.accept("contracted-circle");
    circle.in_version(1).reject("W5", "contraction");
    circle.forge("W4", "face-without-a-value", |p| added(&mut p.witness).values.truncate(6));
    circle.forge("W4", "contracted-map-left-out", |p| added(&mut p.witness).steps.truncate(1));
    circle.forge("V1", "edge-before-its-vertex", |p| added(&mut p.witness).values[4] = el("0"));
    circle.forge("V4", "no-combinations", |p| added(&mut p.witness).combinations.clear());
    circle.forge("V5", "row-not-reduced", |p| added(&mut p.witness).combinations.extend([combination("0", "", None)]));
    circle.forge("H2", "loop-dropped", |p| p.answer[1].rank = 0);
    draft("01", &[(0, ""), (0, "")], "0 0 0", &[], vec![NO_STEPS; 2]).reject("V4", "edge-called-empty");
    // The vertex 1 goes with 12. What is left is the map (1, −1) between the edge 01 and the vertices 0 and 2.
    let steps = vec![NO_STEPS, smith_steps(&mat("-1 1"))];
    let path = draft("01 12", &[(1, ""), (0, "")], "0 2 0 1 0", &[("0", ""), ("2", "")], steps);
    path.reject("V5", "earlier-row-needed");
    let steps = vec![NO_STEPS, smith_steps(&mat("-1 1"))];
    let path = draft("01 12", &[(1, ""), (0, "")], "0 2 1 1 0", &[("0", ""), ("2", "1@1")], steps);
    path.accept("contracted-path").forge("E4", "rest-not-diagonal", |p| added(&mut p.witness).steps[1] = NO_STEPS);
}
