//! SPEC section M: products modulo a word, at sizes where rows are packed.

use crate::build::*;
use lincert_kernel::meter::remaining;
use lincert_kernel::rules::cycles::{Cycles, check_orbits};

const MODULI: [u32; 3] = [2, 65_521, u32::MAX];

/// Some blocks of each row are zero. Half of the other entries are the largest residue.
fn random_matrix(random: &mut fastrand::Rng, modulus: u32, rows: usize, columns: usize) -> Matrix {
    let mut entry = |i: usize, j: usize| match (j / 8 + i) % 20 {
        0 => 0,
        _ if random.bool() => modulus - 1,
        _ => random.u32(..modulus),
    };
    Matrix::new(columns, (0..rows).map(|i| row_from(0, (0..columns).map(|j| Element::integer(entry(i, j))))))
}

fn with_work<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let before = remaining();
    (work(), before - remaining())
}

/// The price has to stay near that of the plain product, which earlier checkers charge.
#[test]
fn a_product_is_the_plain_one_at_nearly_its_price() {
    let mut random = fastrand::Rng::with_seed(1);
    for (modulus, columns) in MODULI.into_iter().zip([8, 17, 15]) {
        let ring = residues(modulus.into());
        for (size, is_packed) in [(100, false), (290, true)] {
            let left = random_matrix(&mut random, modulus, size + 3, size);
            let right = random_matrix(&mut random, modulus, size, columns);
            let (product, work) = with_work(|| left.times(&ring, &right));
            let (plain, plain_work) = with_work(|| Matrix::dot(&ring, &[(&left, &right)]));
            assert_eq!(product, plain);
            assert_eq!(work < plain_work, is_packed);
            assert!(work <= plain_work && 2 * plain_work <= 3 * work, "{work} against {plain_work}");
        }
    }
}

#[test]
fn a_modulus_past_a_word_is_not_packed() {
    let ring = residues(1 << 32 | 15);
    let full = |rows, columns| Matrix::new(columns, vec![row_from(0, vec![el("4294967310"); columns]); rows]);
    assert_eq!(full(150, 150).times(&ring, &full(150, 1)), full(150, 1).map(|_| el("150")));
}

/// A is 2·I plus ones in all columns but the first, so it is dense and not symmetric. It takes the first unit vector to
/// its double, and the vector of ones to its multiple by the size plus 1.
#[test]
fn the_cycles_of_a_dense_matrix_are_followed() {
    let size = 139;
    let entry = |i, j| Element::integer(2 * u8::from(i == j) + u8::from(j > 0));
    let a = Matrix::new(size, (0..size).map(|i| row_from(0, (0..size).map(|j| entry(i, j)))));
    let [unit, ones] = [1, size].map(|length| row_from(0, vec![ONE; length]));
    let sum = row_from(0, (0..size).map(|j| Element::integer(1 + u8::from(j == 0))));
    let check = |polynomials, generators: &[&Vec<_>]| {
        let generators = Matrix::new(size, generators.iter().copied().cloned());
        let cycles = Cycles { generators, independence: modulo(65_521) };
        check_orbits(&residues(65_521), &a, &els(polynomials), &cycles).map_err(|rejection| rejection.condition)
    };
    assert_eq!(check("[65519,1] [65381,1]", &[&unit, &ones]), Ok(()));
    assert_eq!(check("[280,65379,1]", &[&sum]), Ok(()));
    assert_eq!(check("[65519,1] [65381,1]", &[&ones, &unit]), Err("J2"));
    assert_eq!(check("[281,65379,1]", &[&sum]), Err("J2"));
    assert_eq!(check("[280,65379,1]", &[&ones]), Err("K3"));
}
