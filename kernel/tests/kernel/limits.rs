//! SPEC section L, each limit from both sides. Certificates that are too long to store are only built in memory.

use crate::build::*;
use crate::rules::{complexity::uncounted, fractions::carrying, recurrence::ones};
use lincert_kernel::meter::{budget, remaining, within, word_products};
use lincert_kernel::rules::complexity::Tree;
use lincert_kernel::rules::determinant::DetWitness;
use lincert_kernel::rules::rank::Rows;
use lincert_kernel::rules::rank::Scaled;
use lincert_kernel::rules::solve::Equations;
use lincert_kernel::rules::solve::Obstruction;
use lincert_kernel::rules::solve::{SolveProof, SolveWitness};

fn holding(ring: Ring, element: Element) -> &'static str {
    verdict(&encode(&certificate(ring, Claim::Bezout, carrying(element))))
}

/// 0·x = 1 in this many unknowns.
fn wide(columns: usize) -> SolveProof {
    proof(
        Equations { a: zeros(1, columns), b: mat("1") },
        None,
        SolveWitness::Obstruction(Obstruction { row: mat("1"), modulus: el("0") }),
    )
}

#[test]
fn short_certificates_at_the_limits() {
    corpus("limits", |c| {
        let tower = |depth| (0..depth).fold(Z, |base, k| polynomials(base, &format!("x{k}")));
        c.draft(tower(100), Claim::Bezout, carrying(el("2")))
            .accept("most-variables")
            .over(tower(101))
            .reject("L2", "variables");
        c.draft(Z, Claim::Solve, wide(1 << 21)).accept("most-columns");
        c.draft(Z, Claim::Solve, wide((1 << 21) + 1)).reject("L5", "columns");
        c.draft(Z, Claim::Solve, wide(usize::MAX)).reject("L5", "columns-fill-a-word");

        let from = |first| c.draft(Q, Claim::Recurrence, ones(first));
        from(1 << 30).accept("highest-index").forge("L6", "from", |p| p.answer.forms[0].from += 1);
        from(-(1 << 30)).accept("lowest-index").forge("L6", "first", |p| p.problem[0].first -= 1);
        from(0).forge("L6", "from-ten-to-the-eighteen", |p| p.answer.forms[0].from = 10i64.pow(18));
        from(i64::MIN).reject("L6", "first-fills-a-word");

        // Six levels lead to a rule's side, each symbol takes three, and the variable one.
        let nested = |depth| {
            let term = (0..depth).fold(Tree::Variable(0), |term, _| Tree::Symbol(0, vec![term]));
            encode(&certificate(Q, Claim::Complexity, uncounted(&[("f", 1)], term, Tree::Variable(0))))
        };
        assert_eq!(verdict(&nested(211)), "VERIFIED");
        c.reject("L8", "term", nested(212));
        let deep_element = (0..400).fold(el("1"), |inner, _| Element::Polynomial(vec![inner]));
        c.draft(Z, Claim::Bezout, carrying(deep_element)).reject("L8", "element");
    });
}

/// The zeros are never touched, so they take no memory.
#[test]
fn l1_bytes() {
    assert_eq!(verdict(&vec![0; 1 << 30]), "W1");
    assert_eq!(verdict(&vec![0; (1 << 30) + 1]), "L1");
}

#[test]
fn l3_bits() {
    let limit = power_of_two(1 << 24);
    assert_eq!(holding(Z, Element::Integer(1 - &limit)), "VERIFIED");
    assert_eq!(holding(Z, Element::Integer(limit.clone())), "L3");
    assert_eq!(holding(Q, Element::Fraction(std::sync::Arc::new((BigInt::ONE, limit)))), "L3");
}

#[test]
fn l4_degree() {
    assert_eq!(holding(polynomials(Z, "x"), Element::monomial(&ONE, 1 << 16)), "VERIFIED");
    assert_eq!(holding(polynomials(Z, "x"), Element::monomial(&ONE, (1 << 16) + 1)), "L4");
}

#[test]
fn l5_rows() {
    let tall = |rows| {
        let witness = DetWitness::Singular(zeros(0, 0));
        verdict(&encode(&certificate(Z, Claim::Det, proof(zeros(rows, 1), el("0"), witness))))
    };
    assert_eq!(tall(1 << 21), "M2");
    assert_eq!(tall((1 << 21) + 1), "L5");
}

#[test]
fn l7_work() {
    let spend = |units| within(budget(100), || word_products(units)).map_err(|rejection| rejection.condition);
    assert_eq!(spend(442_210_000), Ok(()));
    assert_eq!(spend(442_210_001), Err("L7"));
    assert!(remaining() > 1 << 63, "a spent budget does not outlast its certificate");
}

#[test]
fn l7_work_inside_another_budget_counts_there_too() {
    let left = within(1000, || within(500, || word_products(300)).map(|()| remaining()));
    // The inner budget's own guard takes 16.
    assert_eq!(left, Ok(Ok(684)));
}

#[test]
fn l7_nothing_runs_once_the_work_is_spent() {
    let mut is_reached = false;
    let outcome = within(1000, || {
        Z.power(&el("3"), 1 << 20);
        is_reached = true;
    });
    assert_eq!((outcome.unwrap_err().condition, is_reached), ("L7", false));
}

#[test]
#[should_panic = "a fault"]
fn l7_does_not_hide_a_panic() {
    let _ = within(1000, || panic!("a fault"));
}

/// Each pass over a row of 2^21 columns is priced at 2^26 units, and the witness needs ten.
#[test]
fn l7_padding_buys_work() {
    let a = Matrix { columns: 1 << 21, ..Matrix::identity(10) };
    let mut wide = certificate(
        Q,
        Claim::Rref,
        proof(
            a.clone(),
            Scaled { numerator: a, denominator: el("1") },
            Rows { indices: (0..10).collect(), independence: LUCKY },
        ),
    );
    assert_eq!(verdict(&encode(&wide)), "L7");
    wide.padding = " ".repeat(100_000);
    assert_eq!(verdict(&encode(&wide)), "VERIFIED");
}
