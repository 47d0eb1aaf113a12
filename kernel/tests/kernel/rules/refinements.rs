//! SPEC sections X and Y: innermost derivations, and joint bounds on a stage's matrices.

use super::complexity::{X, affine, apply, bounded, shear_growth, system};
use super::growth::{grows, rate};
use crate::build::*;
use lincert_kernel::rules::complexity::{Bound, ComplexityProof, Refinement, Rewrite, Stage, System, Tree};
use lincert_kernel::rules::polytope::Polytope;

/// f(s(x)) → d(f(x)), f(0) → 0 and d(x) → c(x, x): linear innermost, and exponential otherwise.
fn duplication() -> ComplexityProof {
    let (f, s, d, zero) = (|x| apply(0, [x]), |x| apply(1, [x]), |x| apply(2, [x]), || apply(3, []));
    let rules = vec![(f(s(X)), d(f(X))), (f(zero()), zero()), (d(X), apply(4, [X, X]))];
    let symbols = [("f", 1), ("s", 1), ("d", 1), ("0", 0), ("c", 2)];
    let system = System { roots: [0, 2].into(), inner: [1, 3, 4].into(), innermost: true, ..system(&symbols, rules) };
    let successor = || affine(&["1"], "1");
    let symbols = vec![affine(&["2"], "1"), successor(), successor(), affine(&[], "0"), affine(&["0", "0"], "0")];
    let bound = Bound { degree: 1, growth: grows(&[("[-1,1]", 1)], rate(0, "1", "1")) };
    let firings = [0, 1, 2].map(|rule| (rule, true, true)).into();
    let proof = bounded(system, bound, vec![Stage { symbols, strict: [0, 1, 2].into() }]);
    ComplexityProof { refinements: vec![Refinement { firings, polytope: None }], ..proof }
}

fn add_rule(proof: &mut ComplexityProof, left: Tree, right: Tree) {
    proof.problem.rules.push(Rewrite { left, right, strict: true });
    proof.witness[0].strict.insert(proof.problem.rules.len() - 1);
}

#[test]
fn innermost() {
    corpus("innermost", |c| {
        let valid = c.draft(Q, Claim::Complexity, duplication()).in_version(2).accept("duplication");
        valid.in_version(1).reject("W5", "innermost-in-version-1");
        valid.in_version(1).forge("W5", "strategy-alone-in-version-1", |p| p.refinements.clear());
        valid.forge("X4", "offered-for-full-rewriting", |p| p.problem.innermost = false);
        valid.forge("W4", "no-refinement", |p| p.refinements.clear());
        valid.forge("W4", "refinement-without-a-stage", |p| p.refinements.extend_from_within(..));
        valid.forge("X13", "defined-symbol-inside", |p| p.problem.inner = [1, 2, 3, 4].into());
        valid.forge("X13", "variable-on-the-left", |p| add_rule(p, X, X));
        valid.forge("X1", "firing-of-no-rule", |p| p.refinements[0].firings.extend([(3, true, true)]));
        valid.forge("X16", "fresh-variable", |p| p.problem.rules[1].right = apply(4, [X, X]));
        valid.forge("X7", "seen-rule-grows", |p| p.witness[0].symbols[4] = affine(&["1", "1"], "0"));
        valid.forge("X8", "seen-rule-stays", |p| p.witness[0].symbols[2] = affine(&["1"], "0"));
        valid.forge("X14", "start-rule-called-unseen", |p| {
            p.refinements[0].firings = [(0, true, true), (1, false, true), (2, true, true)].into();
        });
        valid.forge("X14", "loop-without-firings", |p| {
            add_rule(p, apply(0, [X]), apply(0, [X]));
            p.refinements[0].firings.clear();
        });

        // Only f starts terms, so d has to be found through the right side of the first rule.
        let called = valid.with(|p| p.problem.roots = [0].into()).accept("called-rule");
        called.forge("X17", "not-closed", |p| p.refinements[0].firings.retain(|firing| firing.0 != 2));
        called.forge("X17", "matches-once-rewritten", |p| {
            add_rule(p, apply(2, [apply(3, [])]), apply(2, [apply(3, [])]))
        });
        called.forge("X17", "matches-a-variable", |p| {
            let looping = apply(2, [apply(1, [X])]);
            p.problem.rules[0].right = apply(2, [X]);
            add_rule(p, looping.clone(), looping);
        });
        let unreachable = called.with(|p| {
            let looping = apply(2, [apply(3, [])]);
            p.problem.rules[0].right = apply(2, [apply(1, [X])]);
            p.witness[0].symbols[0] = affine(&["2"], "2");
            add_rule(p, looping.clone(), looping);
        });
        unreachable.accept("constructors-clash");
        let never_started = valid.with(|p| {
            let looping = apply(2, [apply(0, [X])]);
            p.problem.rules[0].right = apply(3, []);
            add_rule(p, looping.clone(), looping);
        });
        never_started.accept("left-side-is-no-start-term");
        let normal = valid.with(|p| {
            let argument = apply(2, [apply(1, [X])]);
            add_rule(p, apply(0, [argument.clone()]), apply(4, [argument, X]));
            p.refinements[0].firings.insert((3, true, true));
        });
        normal.accept("argument-is-normal");

        // With d(x) = 1 the recursive call is out of sight, and its steps go uncounted.
        let hidden = valid.with(|p| p.witness[0].symbols[2] = affine(&["0"], "1"));
        hidden.reject("X17", "hidden-call-not-listed");
        hidden.forge("X15", "counted-where-unseen", |p| {
            p.refinements[0].firings.extend([(0, false, false), (1, false, false), (2, false, false)])
        });
        let halved = valid.with(|p| p.witness[0].symbols[2] = affine(&["1/2"], "1"));
        halved.reject("X17", "halved-call-not-listed");
        halved.forge("X17", "monotone-below-a-halved-place", |p| {
            p.problem.rules[0].right = apply(2, [apply(1, [apply(0, [X])])]);
        });
        halved.forge("X15", "counted-where-not-monotone", |p| {
            p.refinements[0].firings.extend([(0, true, false), (1, true, false), (2, true, false)])
        });

        // A rule that is not counted may fire out of sight without being oriented, but not in sight.
        let weak = called.with(|p| {
            p.problem.rules[0].right = apply(4, [apply(2, [X]), X]);
            p.problem.rules[2] = Rewrite { left: apply(2, [X]), right: apply(0, [apply(3, [])]), strict: false };
            p.problem.rules[1].strict = false;
            p.witness[0] = Stage { strict: [0].into(), ..p.witness[0].clone() };
            p.witness[0].symbols[2] = affine(&["0"], "0");
            p.refinements[0].firings = [(0, true, true), (1, true, true), (1, false, false), (2, false, false)].into();
        });
        let deeper = weak.with(|p| p.problem.rules[0].right = apply(4, [apply(1, [apply(2, [X])]), X]));
        deeper.accept("unseen-below-an-unseen-place");
        weak.accept("unseen-rule-grows").forge("X7", "weak-rule-in-sight", |p| {
            p.witness[0].symbols[4] = affine(&["1/2", "0"], "0");
            p.refinements[0].firings.extend([(1, true, false), (2, true, false)]);
        });
    });
}

/// a(a(x)) → a(b(x)). The maximum of the two matrices is a shear, but no product grows.
fn pairs() -> ComplexityProof {
    let (a, b) = (|x| apply(0, [x]), |x| apply(1, [x]));
    let system = system(&[("a", 1), ("b", 1), ("c", 1)], vec![(a(a(X)), a(b(X)))]);
    let symbols = vec![affine(&["1 1; 0 0"], "0; 1"), affine(&["1 0; 0 0"], "0; 0"), affine(&["1 0; 0 1"], "0; 0")];
    let images = vec![mat("1 1; 0 0"), mat("1 0; 0 0"), mat("1 0; 0 1")];
    let polytope = Polytope { vertices: mat("1 0; 0 1"), levels: vec![0, 0], images, independence: None };
    let proof =
        bounded(system, Bound { degree: 1, growth: shear_growth() }, vec![Stage { symbols, strict: [0].into() }]);
    ComplexityProof { refinements: vec![Refinement { firings: [].into(), polytope: Some(polytope) }], ..proof }
}

fn polytope(proof: &mut ComplexityProof) -> &mut Polytope {
    proof.refinements[0].polytope.as_mut().unwrap()
}

#[test]
fn joint_bounds() {
    corpus("joint-bounds", |c| {
        let valid = c.draft(Q, Claim::Complexity, pairs()).in_version(2).accept("below-the-maximum");
        valid.in_version(1).reject("W5", "joint-bound-in-version-1");
        valid.forge("X10", "maximum-too-coarse", |p| p.refinements[0].polytope = None);
        valid.forge("Y4", "linear-called-constant", |p| p.answer.degree = 0);
        valid.forge("W4", "inner-matrix-left-out", |p| drop(polytope(p).images.pop()));
        valid.forge("Y1", "coordinate-not-covered", |p| polytope(p).vertices = mat("1 0; 0 0"));
        valid.forge("Y2", "image-of-another-matrix", |p| p.witness[0].symbols[2] = affine(&["1 1; 0 1"], "0; 0"));
        valid.forge("Y3", "joint-level-falls", |p| polytope(p).levels = vec![0, 1]);
        valid.forge("X10", "two-tight-levels", |p| polytope(p).levels = vec![1, 0]);

        // f(x) → g(0) takes one step, whatever x is.
        let constant = valid.with(|p| {
            let rule = (apply(0, [X]), apply(1, [apply(2, [])]));
            p.problem = System {
                roots: [0].into(),
                inner: [1, 2].into(),
                ..system(&[("f", 1), ("g", 1), ("0", 0)], vec![rule])
            };
            p.witness[0].symbols =
                vec![affine(&["1 0; 0 0"], "2; 0"), affine(&["1 1; 0 1"], "0; 0"), affine(&[], "0; 0")];
            p.answer.degree = 0;
            polytope(p).images.clear();
        });
        let weighty =
            constant.accept("constructors-weigh-nothing").with(|p| p.witness[0].symbols[1].constant = mat("1; 0"));
        weighty.reject("W4", "constructors-weigh-something");
        let blind = weighty.with(|p| {
            p.problem.innermost = true;
            p.witness[0].symbols[0].matrices[0] = zeros(2, 2);
            p.refinements[0].firings = [(0, true, true)].into();
        });
        blind.accept("roots-see-nothing").forge("W4", "root-sees-something", |p| p.problem.roots = [0, 1].into());
    });
}
