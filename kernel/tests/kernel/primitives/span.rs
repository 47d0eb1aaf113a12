//! SPEC section K.

use crate::build::*;
use lincert_kernel::rules::rank::RankWitness;
use lincert_kernel::rules::rank::Rows;
use lincert_kernel::span::independent;

#[test]
fn independence() {
    corpus("independence", |c| {
        let full_rank = |ring, a, witness: Independence| {
            let (a, independence) = (mat(a), witness.clone());
            let (size, rows) = (a.columns, Rows { indices: Vec::from_iter(0..a.columns), independence: witness });
            let witness = RankWitness::Kernel { transposed: false, kernel: zeros(0, size), independence, rows };
            c.draft(ring, Claim::Rank, proof(a, size, witness))
        };
        let root = |modulus, i| Independence::Modulo { modulus, i };
        full_rank(Z, "1", modulo(2)).accept("smallest-modulus");
        full_rank(Z, "-1 -2; -3 -4", modulo(u32::MAX)).accept("largest-modulus");
        full_rank(residues(6), "2 1; 1 1", modulo(6)).accept("composite-modulus");
        full_rank(Q, "1/2 1/3; 2 3", LUCKY).accept("fractions");
        full_rank(with_i(Q), "1 [0,1]; [0,1] 1", root(13, 5)).accept("gaussian");
        let large = 65_535 * 65_535 + 1;
        full_rank(with_i(Z), "[0,-1]", root(large, large - 65_535)).accept("large-square-root");
        full_rank(Z, "0 0; 0 0", modulo(1)).reject("K1", "modulo-one");
        full_rank(Z, "0", modulo(0)).reject("K1", "modulo-zero");
        full_rank(residues(6), "2", modulo(5)).reject("K1", "another-modulus");
        full_rank(with_i(Z), "1 [0,1]; [0,1] -1", root(5, 1)).reject("K1", "no-square-root-of-minus-one");
        full_rank(quotient(Z, "j", "[-1,0,1]"), "1 [0,1]; [0,1] 1", root(5, 2)).reject("K1", "another-quotient");
        full_rank(with_i(residues(3)), "1 2; 2 1", root(5, 2)).reject("K1", "another-characteristic");
        full_rank(Q, "1/5 1; 1 5", modulo(5)).reject("K2", "denominator-vanishes");
        full_rank(Q, "1/2 1; 1 2", modulo(6)).reject("K2", "denominator-is-no-unit");
        full_rank(Z, "2 3 5; 7 1 4; 9 4 9", LUCKY).reject("K3", "sum-of-rows");
        full_rank(Q, "1/2 1/3; 3 2", LUCKY).reject("K3", "fractions");
        full_rank(with_i(Z), "1 [2,1]; [2,-1] 5", root(13, 5)).reject("K3", "gaussian");
        full_rank(residues(4), "2", modulo(4)).reject("K3", "pivot-is-no-unit");

        let times = |x| Independence::Triangular(mat(x));
        full_rank(polynomials(Z, "x"), "[0,1] 1; 1 1", times("1 -1; 0 [0,1]")).accept("triangular");
        full_rank(Z, "1 1; 1 1", times("1 0; 0 1")).reject("K3", "entry-above-the-diagonal");
        full_rank(Z, "1 0; 1 0", times("1 0; 0 1")).reject("K3", "zero-on-the-diagonal");
        full_rank(residues(4), "2", times("1")).reject("K3", "zero-divisor-on-the-diagonal");
        full_rank(Z, "1", times("1; 0")).reject("M2", "triangular-too-tall");
        full_rank(Z, "2", times("1/2")).reject("R3", "triangular-outside-the-ring");
    });
}

/// A product of an n×r and an r×n matrix has at most r independent rows, under every modulus.
#[test]
fn a_planted_dependence_is_never_missed() {
    let mut random = fastrand::Rng::with_seed(1);
    for modulus in [2, 6, 101, 65_536, 4_294_967_291, u32::MAX] {
        for (rank, columns) in (1..7).map(|rank| (rank, 8)).chain([(9, 11), (16, 17), (20, 24)]) {
            let mut matrix = |rows, columns| {
                let mut row = |_| row_from(0, (0..columns).map(|_| Element::integer(random.i64(..))));
                Matrix { columns, rows: (0..rows).map(&mut row).collect() }
            };
            let product = matrix(rank + 1, rank).times(&Z, &matrix(rank, columns));
            let first = |count, witness| independent(&Z, columns, product.rows[..count].iter().cloned(), &witness);
            assert_eq!(first(rank, LUCKY), Ok(()));
            assert_eq!(first(rank + 1, modulo(modulus)).unwrap_err().condition, "K3");
        }
    }
}
