//! The second primitive: showing that rows are independent, which bounds a
//! kernel's dimension (SPEC section K).

use crate::{
    element::Element,
    guard::{Check, present, require},
    matrix::{Matrix, Row},
    meter,
    packed::{Packed, WIDTH, add_multiple, pack},
    ring::Ring,
};
use Independence::{Modulo, Triangular};
use num_bigint::BigInt;
use num_integer::Integer;

maps! {
    pub enum Independence {
        /// Elimination modulo `modulus` finds a unit pivot in each row. Over
        /// Z[i] and Q(i), `i` stands for √−1.
        Modulo { modulus: u32, i: u32 },
        /// The rows times this matrix are lower triangular, with no zero
        /// divisor on the diagonal.
        Triangular(Matrix),
    }
}

/// Under `Triangular` the pivots are only counted.
#[derive(Default)]
struct Pivot {
    column: usize,
    /// The row's residues, scaled to a pivot of −1,
    residues: Packed,
    /// and how many of them are not zero.
    entries: usize,
}

/// Rows that have been shown independent. They come one at a time, so that
/// long entries need not be kept.
pub struct Span<'a> {
    ring: &'a Ring,
    columns: usize,
    witness: &'a Independence,
    pivots: Vec<Pivot>,
}

impl<'a> Span<'a> {
    pub fn new(ring: &'a Ring, columns: usize, witness: &'a Independence) -> Check<Self> {
        match *witness {
            Triangular(ref matrix) => matrix.check_shape(ring, columns, matrix.columns)?,
            Modulo { modulus, i } => {
                let has_root = (u64::from(i).pow(2) + 1).is_multiple_of(modulus.into());
                let is_homomorphism = match ring {
                    Ring::Integers | Ring::Rationals => true,
                    Ring::Residues(m) => *m == Element::integer(modulus),
                    _ => ring.adjoins_i() && has_root,
                };
                require(
                    modulus >= 2 && is_homomorphism,
                    "K1: the ring has no residues modulo the witness's number",
                )?;
            }
        }
        Ok(Self {
            ring,
            columns,
            witness,
            pivots: vec![],
        })
    }

    /// Demands that the row is independent of the earlier ones.
    pub fn insert(&mut self, row: Row) -> Check {
        let pivot = match *self.witness {
            Modulo { modulus, i } => self.eliminate(&row, modulus.into(), i.into())?,
            Triangular(ref matrix) => self.diagonal_entry(row, matrix),
        };
        let pivot = present(
            pivot,
            "K3: vectors that must be independent are not shown to be",
        )?;
        self.pivots.push(pivot);
        Ok(())
    }

    /// The row times the matrix has to end on the diagonal, with a regular entry.
    fn diagonal_entry(&self, row: Row, matrix: &Matrix) -> Option<Pivot> {
        let mut product = Matrix::new(self.columns, [row]).times(self.ring, matrix);
        let (column, last) = product.rows[0].pop()?;
        let is_pivot = column == self.pivots.len() && self.ring.is_regular(&last);
        is_pivot.then(Pivot::default)
    }

    /// Clears the earlier pivots' columns from the row, and takes its first
    /// unit as the next pivot. Residues have 32 bits, so their casts lose nothing.
    fn eliminate(&self, row: &Row, m: u64, i: u64) -> Check<Option<Pivot>> {
        meter::slots(self.columns);
        let mut sums = vec![0; self.columns + WIDTH];
        for (j, entry) in row {
            let image = residue(entry, m, i);
            sums[*j] = present(image, "K2: the modulus meets a denominator")?.into();
        }
        let reduced = |sum: u128| (sum % m as u128) as u64;
        for pivot in &self.pivots {
            let value = reduced(sums[pivot.column]);
            if value != 0 {
                meter::word_products(pivot.entries);
                add_multiple(&mut sums, value as u32, &pivot.residues);
            }
        }
        let rest = Vec::from_iter(sums.into_iter().map(reduced));
        let mut nonzero = (0..self.columns).filter(|j| rest[*j] != 0);
        let entries = nonzero.clone().count();
        Ok(nonzero.find_map(|column| {
            let scale = m - inverse(rest[column], m)?;
            Some(Pivot {
                column,
                residues: pack(self.columns, |j| (rest[j] * scale % m) as u32),
                entries,
            })
        }))
    }
}

/// Demands that the rows, which have this many columns, are independent.
pub fn independent(
    ring: &Ring,
    columns: usize,
    rows: impl IntoIterator<Item = Row>,
    witness: &Independence,
) -> Check {
    let mut span = Span::new(ring, columns, witness)?;
    rows.into_iter().try_for_each(|row| span.insert(row))
}

/// The inverse modulo m, if the value is a unit.
fn inverse(value: u64, m: u64) -> Option<u64> {
    meter::steps(50);
    let bezout = i128::from(value).extended_gcd(&m.into());
    (bezout.gcd == 1).then_some(bezout.x.rem_euclid(m.into()) as u64)
}

/// The image modulo m of a number or an element of Q(i). Both m and i are
/// below 2^32.
pub fn residue(element: &Element, m: u64, i: u64) -> Option<u64> {
    let reduced = |value: &BigInt| {
        meter::product(value, &BigInt::ONE);
        u64::try_from(value.mod_floor(&m.into())).ok()
    };
    let (top, bottom) = element.parts();
    match element {
        Element::Integer(_) => reduced(top),
        Element::Fraction(_) => Some(reduced(top)? * inverse(reduced(bottom)?, m)? % m),
        Element::Polynomial(coefficients) => {
            let horner = |sum, c| Some((sum * i + residue(c, m, i)?) % m);
            coefficients.iter().try_rfold(0, horner)
        }
    }
}
