//! SPEC section Z.

use super::growth::{grows, rate};
use super::roots::counted;
use crate::build::*;
use lincert_kernel::rules::discs::{Disc, Discs};
use lincert_kernel::rules::growth::GrowthProof;

fn discs(scale: &str, centres: &str, radius: &str) -> Discs {
    let disc = |centre| Disc { centre, radius: el(radius) };
    Discs { scale: el(scale), discs: els(centres).into_iter().map(disc).collect() }
}

fn witness(proof: &mut GrowthProof) -> &mut Discs {
    added(&mut original(&mut proof.witness[0]).dominance.circles[0])
}

#[test]
fn discs_place_roots() {
    corpus("discs", |c| {
        circles(c);
        real_roots(c);
    });
}

fn circles(c: &Corpus) {
    let draft = |poly, lower, upper, discs| {
        let draft = c.draft(Q, Claim::Growth, grows(&[(poly, 1)], rate(0, lower, upper))).in_version(2);
        draft.with(|p| original(&mut p.witness[0]).dominance.circles[0] = Either::New(discs))
    };
    let root_two = |lower, upper| draft("[-2,0,1]", lower, upper, discs("1000", "1414 -1414", "1"));
    let valid = root_two("7/5", "3/2").accept("square-root");
    draft("[1/2,0,1]", "1/2", "3/4", discs("100", "[0,71] [0,-71]", "1")).accept("fractions-and-complex-roots");
    draft("[-2,0,1]", "1", "9/8", discs("1", "1 -1", "1")).reject("Z2", "residual-equals-the-radius");
    draft("[-2,0,1]", "1", "9/8", discs("100", "106 -106", "1")).reject("Z2", "centres-far-from-the-roots");
    draft("[-1/2,0,1]", "1/2", "3/4", discs("100", "60 -60", "23")).reject("Z2", "radius-just-too-small");
    // Both centres are the root 2, which would hide the root 5.
    draft("[10,-7,1]", "1", "3", discs("10", "20 20", "1")).reject("Z2", "equal-approximations");
    draft("[10,-7,1]", "1", "3", discs("10", "20", "1")).reject("W4", "root-without-a-disc");
    root_two("1413/1000", "3/2").reject("Z3", "disc-touches-the-circle-from-outside");
    root_two("7/5", "283/200").reject("Z3", "disc-touches-the-circle-from-inside");
    draft("[-5,1]", "1", "2", discs("1", "0", "6")).reject("Z3", "disc-holds-the-circle");
    root_two("1", "6/5").reject("G2", "discs-beyond-the-enclosure");
    root_two("3/2", "2").reject("G3", "discs-inside-the-enclosure");
    root_two("-1/2", "-1/3").reject("Z1", "negative-circle");
    valid.forge("Z1", "negative-radius", |p| witness(p).discs[1].radius = el("-1"));
    valid.forge("Z1", "negative-scale", |p| witness(p).scale = el("-1000"));
    valid.forge("R3", "fractional-scale", |p| witness(p).scale = el("2001/2"));
    valid.checks_element("centre", |p| &mut witness(p).discs[1].centre);
    valid.checks_element("radius", |p| &mut witness(p).discs[1].radius);
    valid.checks_element("circle", |p| &mut p.answer[0].as_mut().unwrap().lower);
    valid.in_version(1).reject("W5", "discs-in-version-1");
}

fn real_roots(c: &Corpus) {
    let draft = |poly, between, counts, discs| {
        let draft = c.draft(Q, Claim::Roots, counted(&[(poly, 1)], "10", between, counts)).in_version(2);
        draft.with(|p| p.witness.chains[0] = Either::New(discs))
    };
    let cube_root =
        |between, real| draft("[-2,0,0,1]", between, [real, 3, 0, 0], discs("100", "126 [-63,109] [-63,-109]", "1"));
    cube_root(None, 1).accept("one-real-root").in_version(1).reject("W5", "discs-of-roots-in-version-1");
    cube_root(Some("-1 3/2"), 1).accept("root-in-the-interval");
    cube_root(Some("-1 1"), 0).accept("root-above-the-interval");
    cube_root(Some("2 3"), 0).accept("root-below-the-interval");
    cube_root(None, 3).reject("G9", "complex-roots-called-real");
    cube_root(Some("5/4 2"), 1).reject("Z4", "disc-touches-the-left-end");
    cube_root(Some("1 127/100"), 1).reject("Z4", "disc-touches-the-right-end");
    draft("[1,0,1]", None, [2, 2, 0, 0], discs("1", "1 -1", "3")).reject("A3", "real-centres-of-overlapping-discs");
    draft("[-2,0,1]", None, [2, 2, 0, 0], discs("1000", "1414 -1414", "1414")).reject("A3", "discs-touch");
    draft("[-1,1]", None, [0, 1, 0, 0], discs("1", "[1,1]", "2")).reject("Z4", "complex-centre-of-a-real-root");
    draft("[-1,1]", None, [1, 1, 0, 0], discs("1", "5", "1")).reject("Z2", "disc-of-another-polynomial");
}
