//! The kernel must accept what is produced, for every shape and rank.

use super::cleared::Cleared;
use super::*;
use crate::algorithms::integer::rank_profile;
use crate::arith::convert::from_integers;
use crate::arith::integer_matrix::IntegerMatrix;
use crate::arith::modular::Field;
use crate::certify::seal;
use fastrand::Rng;
use lincert_kernel::element::{Element, ONE};
use lincert_kernel::matrix::{Matrix, row_from};
use lincert_kernel::ring::Ring;
use lincert_kernel::rules::{Claim, Proof};
use lincert_kernel::span::independent;

fn planted(ring: &Ring, rows: usize, columns: usize, rank: usize, random: &mut Rng) -> Matrix {
    let mut factor = |rows, columns| {
        let mut matrix = from_integers(IntegerMatrix::random(rows, columns, 9, random));
        for (_, entry) in matrix.rows.iter_mut().flatten().filter(|_| *ring == Ring::Rationals) {
            *entry = Element::fraction(entry.parts().0.clone(), random.u8(1..7).into());
        }
        matrix
    };
    factor(rows, rank).times(ring, &factor(rank, columns)).unwrap()
}

fn proof<P: Clone, A, W>(problem: &P, (answer, witness): (A, W)) -> Box<Proof<P, A, W>> {
    Box::new(Proof { problem: problem.clone(), answer, witness })
}

#[test]
fn square_jobs_are_verified() {
    let mut random = Rng::with_seed(1);
    for ring in [Ring::Integers, Ring::Rationals] {
        for (size, rank) in [(0, 0), (1, 0), (1, 1), (3, 3), (4, 3), (5, 2), (11, 11), (11, 10)] {
            let a = planted(&ring, size, size, rank, &mut random);
            let claims = [
                Claim::Det(proof(&a, determinant(&a).unwrap())),
                Claim::Charpoly(proof(&a, charpoly(&a).unwrap())),
                Claim::Adjugate(proof(&a, adjugate(&a).unwrap())),
                Claim::Inverse(proof(&a, inverse(&ring, &a).unwrap())),
            ];
            for claim in claims {
                seal(ring.clone(), claim).unwrap();
            }
        }
    }
}

#[test]
fn rectangular_jobs_are_verified() {
    let (ring, mut random) = (Ring::Rationals, Rng::with_seed(2));
    for (rows, columns, planted_rank) in
        [(0, 2, 0), (2, 0, 0), (3, 3, 0), (3, 5, 3), (5, 3, 3), (14, 20, 10), (12, 12, 12)]
    {
        let a = planted(&ring, rows, columns, planted_rank, &mut random);
        assert_eq!(rank(&a).unwrap().0, planted_rank);
        let mut claims = vec![
            Claim::Rank(proof(&a, rank(&a).unwrap())),
            Claim::Rref(proof(&a, rref(&a).unwrap())),
            Claim::Nullspace(proof(&a, null_basis(&a).unwrap())),
        ];
        let reachable = a.times(&ring, &planted(&ring, columns, 1, 1, &mut random)).unwrap();
        for (b, is_solvable) in [(reachable, true), (planted(&ring, rows, 1, 1, &mut random), planted_rank == rows)] {
            let solved = solve(&a, &b).unwrap();
            assert_eq!(solved.0.is_some(), is_solvable);
            claims.push(Claim::Solve(proof(&(a.clone(), b), solved)));
        }
        for claim in claims {
            seal(ring.clone(), claim).unwrap();
        }
    }
}

#[test]
fn a_prime_that_divides_a_denominator_is_replaced() {
    let a = Matrix { columns: 2, rows: vec![row_from(0, [Element::fraction(1.into(), 7.into()), ONE.clone()])] };
    let cleared = Cleared::new(&a).unwrap();
    let mut profile = rank_profile(&cleared.integers);
    profile.field = Field::new(7);
    let (_, witness) = cleared.independent_rows(&profile).unwrap();
    assert!(independent(&Ring::Rationals, 2, a.rows.clone(), &witness).is_ok());
}
