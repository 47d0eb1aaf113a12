//! Short certificates that ask for huge work. Each runs through its whole budget, so these are the slow tests.

use crate::build::*;
use crate::rules::forms::already;
use crate::rules::jordan::blocks;
use crate::rules::recurrence::{fibonacci, ones, sequence};
use crate::rules::{determinant::elimination, factor::irreducible, fractions::carrying, roots::counted};
use lincert_kernel::rules::forms::Shape;
use lincert_kernel::rules::fractions::{Part, PartialFractions};
use lincert_kernel::rules::jordan::Transform;
use lincert_kernel::rules::solve::Singularity;

#[test]
fn huge_work() {
    corpus("huge-work", |c| {
        polynomial_work(c);
        matrix_work(c);
        sequence_work(c);
        ring_work(c);
    });
}

fn polynomial_work(c: &Corpus) {
    c.draft(Q, Claim::Jordan, blocks(mat("1"), &[("[-1,1]", &[1_000_000_000])], mat("1"))).reject("L7", "block");
    let empty = c.draft(Q, Claim::Jordan, blocks(zeros(0, 0), &[("[0,1]", &[10u64.pow(18)])], zeros(1, 0)));
    empty.forge("L7", "block-in-an-empty-matrix", |p| p.answer.transform = Some(Transform::Basis(zeros(0, 0), LUCKY)));
    c.draft(Q, Claim::Factor, irreducible("[1/3,1]", &[]))
        .forge("L7", "multiplicity", |p| p.answer.powers[0].1 = u64::MAX);
    c.draft(Q, Claim::Roots, counted(&[("[-2,1]", 1)], "1", None, [0; 4])).forge("L7", "long-radius", |p| {
        p.problem.poly = Q.polynomials().subtract(&Element::monomial(&ONE, 300), &ONE);
        p.witness.powers[0].0 = p.problem.poly.clone();
        original(&mut p.witness.chains[0]).real = chain(&p.problem.poly);
        p.problem.radius = Element::Integer(power_of_two(4000) + 1);
    });
}

fn matrix_work(c: &Corpus) {
    // Each step raises the degrees by 30 and lengthens the coefficients.
    let mut growing = already(Shape::Echelon, "1 0; 0 1");
    let [up, down] = ["23", "-23"].map(|c| Element::Polynomial(vec![el(c); 31]));
    let mut stretch = step(&[0, 1], "0 1; 1 1", "1 1; 1 0");
    (stretch.block.rows[1][1].1, stretch.inverse.rows[0][0].1) = (up, down);
    growing.answer.left = vec![stretch; 150];
    c.draft(polynomials(Z, "x"), Claim::Form, growing).reject("L7", "growing-steps");

    let simplex =
        |vertices| c.draft(Z, Claim::Homology, proof(vec![Vec::from_iter(0..vertices)], vec![], Either::Old(vec![])));
    simplex(24).reject("L7", "facet-of-24-vertices");
    simplex(60).reject("L7", "facet-of-60-vertices");
    c.draft(Q, Claim::Power, proof(zeros(3000, 3000), vec![], vec![])).reject("W4", "power-of-a-large-matrix");
}

fn sequence_work(c: &Corpus) {
    let golden = c.draft(Q, Claim::Recurrence, fibonacci(0, "0 1", "[0,1] [1,-1,-1]"));
    golden.forge("L7", "far-value", |p| p.answer.forms[0].at = Some((10i64.pow(18), el("1"))));
    let constant = c.draft(Q, Claim::Recurrence, ones(0));
    constant.forge("L7", "longest-lag", |p| p.problem[0].recursion[0].lag = u32::MAX);
    golden.forge("L7", "sequences-far-apart", |p| {
        p.problem.push(sequence(1_000_000, "1", &[], &[]));
        p.problem[1].name = "g".into();
        p.answer.forms.extend(ones(1_000_000).answer.forms);
    });
}

fn ring_work(c: &Corpus) {
    // Each level adjoins a root of a quadratic over the one before, so elements have up to 2^39 coefficients.
    let (mut ring, mut root) = (Z, ONE.clone());
    for level in 0..39 {
        let modulus = Element::polynomial(vec![ring.add(&root, &ONE), el("1"), el("1")]);
        (ring, root) = (Ring::Quotient(ring.into(), format!("a{level}"), modulus), el("[0,1]"));
    }
    let witness = Some(Singularity::Determinant(elimination(&[], "1")));
    c.draft(polynomials(ring, "x"), Claim::Inverse, proof(mat("[1,[0,1]]"), None, witness)).reject("L7", "ring-tower");

    // Each of the terms is printed with the names of all the other variables.
    let names = (0..40).fold(Z, |base, level| polynomials(base, &format!("v{level:_<63}")));
    let innermost = Element::Polynomial(vec![ONE.clone(); 20_000]);
    let element = (1..40).fold(innermost, |inner, _| Element::monomial(&inner, 1));
    c.draft(names, Claim::Bezout, carrying(element)).reject("L7", "long-statement");

    // Each zero is a sum of no products, which has nothing to do with the provisos.
    let provided = Ring::Provided(polynomials(Q, "a").into(), vec![el("[0,1]"); 100]);
    let parts = vec![Part { base: el("[0,1]"), numerators: vec![ZERO; 1000] }];
    let zeros = proof(array("1 1"), PartialFractions { whole: ZERO, parts }, Some(Independence::Triangular(mat("1"))));
    c.draft(polynomials(provided, "x"), Claim::Apart, zeros).in_version(2).reject("B6", "zeros-under-many-provisos");

    // The ring is copied for each pivot, though no arithmetic touches its modulus.
    let long = Ring::Quotient(Z.into(), "a".into(), Element::monomial(&ONE, 20_000));
    let mut diagonal = already(Shape::Hermite, "1");
    diagonal.problem = Matrix::identity(2000).map(|_| el("[0,1]"));
    diagonal.answer.form = diagonal.problem.clone();
    c.draft(polynomials(long, "x"), Claim::Form, diagonal).reject("L7", "copies-of-a-long-ring");
}
