//! SPEC section V.

use crate::build::*;
use lincert_kernel::rules::homology::Face;
use lincert_kernel::rules::pairing::{Bar, Cell, Filtration};
use lincert_kernel::rules::persistence::{PersistenceProof, Shape};

type Combination = (Face, (Vec<(Cell, Element)>, Option<Element>));

/// The digits of its vertices.
pub fn face(text: &str) -> Face {
    text.bytes().map(|digit| u64::from(digit - b'0')).collect()
}

/// `01@3` enters at 3.
fn cell(text: &str) -> Cell {
    let (vertices, value) = text.split_once('@').unwrap();
    (el(value), face(vertices))
}

/// A term is a cell, or a multiple such as `2*01@3`.
pub fn combination(own: &str, terms: &str, bound: Option<i64>) -> Combination {
    let term = |text: &str| text.split_once('*').map_or_else(|| (cell(text), ONE.clone()), |(x, at)| (cell(at), el(x)));
    (face(own), (terms.split_whitespace().map(term).collect(), bound.map(Element::integer)))
}

/// `01@3-5` dies at 5. A semicolon ends a dimension.
fn bars(text: &str) -> Vec<Vec<Bar>> {
    let bar =
        |text: &str| text.split_once('-').map_or_else(|| (cell(text), None), |(at, end)| (cell(at), Some(el(end))));
    text.split(';').map(|dimension| dimension.split_whitespace().map(bar).collect()).collect()
}

fn listed(proof: &mut PersistenceProof) -> &mut Filtration {
    let Shape::Listed(filtration) = &mut proof.problem.0 else { panic!("the filtration is not listed") };
    filtration
}

fn rips(rows: &str, are_points: bool, threshold: Option<&str>) -> Shape {
    Shape::Rips(rows.split(';').map(els).collect(), are_points, threshold.map(el))
}

#[test]
fn persistence() {
    corpus("persistence", |c| {
        filtrations(c);
        edge(c);
        clouds(c);
    });
}

fn filtrations(c: &Corpus) {
    let cells = "0@0 1@1 2@1 12@2 01@3 02@3 012@5".split(' ').map(cell).map(|(value, face)| (face, value));
    let witness = [combination("0", "1@1 2@1", None), combination("1", "2@1", Some(3))].into();
    let valid = proof((Shape::Listed(cells.collect()), el("10")), bars("0@0 1@1-3 2@1-2; 02@3-5;"), witness);
    let valid = c.draft(residues(2), Claim::Persistence, valid).in_version(2).accept("triangle");
    let row = |own, terms, bound| valid.with(|p| p.witness.extend([combination(own, terms, bound)]));
    valid.over(Q).accept("rational").with(|p| p.answer.truncate(1)).accept("components-only");
    valid.in_version(1).reject("W5", "persistence");
    valid.over(polynomials(Q, "x")).reject("R5", "polynomials");
    valid.checks_element("scale", |p| &mut p.problem.1);
    valid.checks_element("coefficient", |p| &mut p.witness.get_mut(&face("1")).unwrap().0[0].1);
    valid.checks_element("bound", |p| p.witness.get_mut(&face("1")).unwrap().1.as_mut().unwrap());
    valid.forge("R3", "value-a-fraction", |p| listed(p).extend([(face("012"), el("1/2"))]));
    valid.forge("V1", "cell-left-out", |p| listed(p).retain(|vertices, _| *vertices != face("02")));
    valid.forge("V1", "vertex-left-out", |p| listed(p).extend([(face("03"), el("9"))]));
    valid.forge("V1", "face-after-its-coface", |p| listed(p).extend([(face("02"), el("6"))]));
    valid.forge("V1", "vertices-descend", |p| listed(p).extend([(face("10"), el("9"))]));
    valid.forge("V1", "vertex-repeated", |p| listed(p).extend([(face("11"), el("9"))]));
    row("2", "1@1", Some(3)).reject("V2", "earlier-in-a-tie");
    row("1", "0@0", Some(3)).reject("V2", "earlier-value");
    row("1", "1@1", None).reject("V2", "diagonal-cancelled");
    row("1", "0@4", Some(3)).reject("V2", "value-made-up");
    row("1", "3@4", Some(3)).reject("V2", "vertex-made-up");
    row("1", "12@2", Some(3)).reject("V2", "another-dimension");
    row("1", "2@1", Some(2)).reject("V3", "bound-too-low");
    row("0", "1@1 2@1", Some(9)).reject("V3", "zero-row");
    row("1", "3*2@1", Some(3)).over(residues(4)).reject("V3", "zero-divisor");
    row("1", "3*2@1", Some(3)).over(Z).reject("V3", "integers");
    valid.forge("V4", "two-plain-rows", |p| p.witness.retain(|own, _| *own != face("1")));
    row("1", "", Some(3)).reject("V4", "combination-with-a-taken-pivot");
    row("1", "", None).reject("V5", "row-left-over-unreduced");
    valid.forge("V6", "scale-zero", |p| p.problem.1 = el("0"));
    valid.forge("V6", "scale-negative", |p| p.problem.1 = el("-1"));
    valid.forge("V7", "row-cleared-without-a-pivot-below", |p| p.answer[1].clear());
    valid.forge("V7", "bar-for-a-cleared-row", |p| p.answer[1].insert(0, (cell("12@2"), None)));
    valid.forge("V7", "deaths-exchanged", |p| p.answer[0] = bars("0@0 1@1-2 2@1-3").remove(0));
    row("02", "", None).forge("V7", "endless-bar-of-no-cocycle", |p| p.answer = bars("0@0 1@1-3 2@1-2; 02@3"));
}

/// An edge joins two vertices. Each forgery states false bars, and fails one condition alone.
fn edge(c: &Corpus) {
    let draft = |answer, combinations: &[(&str, &str)]| {
        let cells = ["0@0", "1@1", "01@2"].map(cell).map(|(value, face)| (face, value));
        let witness = combinations.iter().map(|(own, terms)| combination(own, terms, None)).collect();
        let proof = proof((Shape::Listed(cells.into()), el("1")), bars(answer), witness);
        c.draft(residues(2), Claim::Persistence, proof).in_version(2)
    };
    draft("0@0 1@1-2", &[("0", "1@1")]).accept("edge");
    draft("0@0-2 1@1", &[("1", "0@0")]).reject("V2", "elder-dies");
    draft("0@0 1@1", &[("0", "1@1"), ("1", "1@1")]).reject("V2", "cell-cancels-itself");
    draft("0@0 1@1", &[("0", "1@1"), ("1", "1@2")]).reject("V2", "cell-cancels-itself-under-a-later-value");
    draft("0@0-2 1@1-2", &[]).reject("V4", "one-edge-ends-two-bars");
}

fn clouds(c: &Corpus) {
    let witness = [combination("0", "1@0 2@0 3@0", None)].into();
    let square = (rips("0 0; 1 0; 1 1; 0 1", true, None), el("1"));
    let square = proof(square, bars("0@0 1@0-1 2@0-1 3@0-1; 23@1-2"), witness);
    let square = c.draft(residues(3), Claim::Persistence, square).in_version(2).accept("square");
    let of = |shape| square.with(|p| p.problem.0 = shape);
    of(rips("; 1; 2 1; 1 2 1", false, None)).accept("distances");
    let cut = of(rips("0 0; 1 0; 1 1; 0 1", true, Some("1"))).with(|p| p.answer[1][0].1 = None).accept("threshold");
    cut.forge("V7", "diagonals-left-out", |p| p.problem.0 = rips("0 0; 1 0; 1 1; 0 1", true, None));
    cut.forge("V2", "term-above-the-threshold", |p| p.witness.extend([combination("23", "02@2", None)]));
    of(rips("0 0; 1 0; 1 1; 0 1; 9 9", true, None)).reject("V5", "point-left-out");
    of(rips("0 0; 1 0; 1 1; 0 1 0", true, None)).reject("W4", "point-of-another-space");
    of(rips("; 1; 2 1; 1 2", false, None)).reject("W4", "distance-left-out");
    of(rips("; 1; 2 1; 1 2 1/2", false, None)).reject("R3", "distance-a-fraction");
    of(rips("; 1; 2 1; 1 2 1", false, Some("1/2"))).reject("R3", "threshold-a-fraction");
    // The point 1 is within 1 of all, so the edge of length 4 is no cell.
    let line = of(rips("0; 1; 2", true, None)).with(|p| p.answer = bars("0@0 1@0-1 2@0-1;"));
    let cone = line.with(|p| p.witness.extend([combination("0", "1@0 2@0", None)])).accept("cone");
    cone.forge("V7", "vertices-above-the-threshold", |p| p.problem.0 = rips("0; 1; 2", true, Some("-1")));
    // A negative distance counts as 0, so the edge is there from the start.
    let close = of(rips("; -5", false, None)).with(|p| p.witness = [combination("0", "1@0", None)].into());
    let close = close.with(|p| p.answer = bars("0@0")).accept("negative-distance");
    close.forge("V7", "death-before-birth", |p| p.answer[0].push((cell("1@0"), Some(el("-5")))));
}
