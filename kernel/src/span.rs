//! The second primitive: showing that rows are independent, which bounds a kernel's dimension (SPEC section K).

use crate::element::{Element, afford_product};
use crate::guard::{Check, present, require};
use crate::limits::{afford, charge};
use crate::matrix::{Matrix, Row};
use crate::ring::Ring;
use num_bigint::BigInt;
use num_integer::Integer;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Independence {
    /// Elimination modulo `modulus` finds a unit pivot in each row. Over Z[i] and Q(i), `i` stands for √−1.
    Modulo { modulus: u32, i: u32 },
    /// The rows times this matrix are lower triangular, with no zero divisor on the diagonal.
    Triangular(Matrix),
}

/// A row's pivot column and, under `Modulo`, its residues scaled to a pivot of 1.
type Pivot = (usize, Vec<(usize, u64)>);

/// Rows that have been shown independent. They come one at a time, so that long entries need not be kept.
pub struct Span<'a> {
    ring: &'a Ring,
    columns: usize,
    witness: &'a Independence,
    pivots: Vec<Pivot>,
}

impl<'a> Span<'a> {
    pub fn new(ring: &'a Ring, columns: usize, witness: &'a Independence) -> Check<Self> {
        match *witness {
            Independence::Triangular(ref matrix) => matrix.check_shape(ring, columns, matrix.columns)?,
            Independence::Modulo { modulus, i } => {
                let is_homomorphism = match ring {
                    Ring::Integers | Ring::Rationals => true,
                    Ring::Residues(m) => *m == Element::integer(modulus),
                    _ => ring.adjoins_i() && (u64::from(i).pow(2) + 1).is_multiple_of(modulus.into()),
                };
                require(modulus >= 2 && is_homomorphism, "K1", "the ring has no residues modulo the witness's number")?;
            }
        }
        Ok(Self { ring, columns, witness, pivots: Vec::new() })
    }

    pub fn insert(&mut self, row: Row) -> Check {
        let pivot = match *self.witness {
            Independence::Modulo { modulus, i } => self.eliminate(&row, modulus.into(), i.into())?,
            Independence::Triangular(ref matrix) => {
                let last = Matrix { columns: self.columns, rows: vec![row] }.times(self.ring, matrix)?.rows[0].pop();
                last.filter(|(j, e)| *j == self.pivots.len() && self.ring.is_regular(e)).map(|(j, _)| (j, Vec::new()))
            }
        };
        self.pivots.push(present(pivot, "K3", "vectors that must be independent are not shown to be")?);
        Ok(())
    }

    /// Clears the earlier pivots' columns from the row, and takes its first unit as the next pivot.
    fn eliminate(&self, row: &Row, m: u64, i: u64) -> Check<Option<Pivot>> {
        charge(self.columns, 32)?;
        let mut sums = vec![0u128; self.columns];
        for (j, entry) in row {
            sums[*j] = present(residue(entry, m, i), "K2", "the modulus meets a denominator")?.into();
        }
        // A remainder modulo m fits 32 bits, so the cast loses nothing and a product of two fits 64.
        let reduced = |sum: u128| (sum % u128::from(m)) as u64;
        for (column, pivot_row) in &self.pivots {
            if let value @ 1.. = reduced(sums[*column]) {
                charge(pivot_row.len(), 1)?;
                pivot_row.iter().for_each(|(j, entry)| sums[*j] += u128::from((m - value) * entry));
            }
        }
        let rest: Vec<_> = sums.into_iter().map(reduced).enumerate().filter(|(_, entry)| *entry != 0).collect();
        let pivot = rest.iter().find_map(|(j, entry)| Some((*j, inverse(*entry, m)?)));
        Ok(pivot.map(|(column, scale)| (column, rest.iter().map(|(j, entry)| (*j, entry * scale % m)).collect())))
    }
}

/// Demands that the rows, which have this many columns, are independent.
pub fn independent(ring: &Ring, columns: usize, rows: impl IntoIterator<Item = Row>, witness: &Independence) -> Check {
    let mut span = Span::new(ring, columns, witness)?;
    rows.into_iter().try_for_each(|row| span.insert(row))
}

fn inverse(value: u64, m: u64) -> Option<u64> {
    let bezout = afford(400).then(|| i128::from(value).extended_gcd(&m.into()))?;
    u64::try_from(bezout.x.mod_floor(&m.into())).ok().filter(|_| bezout.gcd == 1)
}

/// The image modulo m, which is below 2^32, of a number or an element of Q(i).
pub fn residue(element: &Element, m: u64, i: u64) -> Option<u64> {
    let reduced = |n: &BigInt| afford_product(n, &BigInt::ONE).then(|| u64::try_from(n.mod_floor(&m.into())).ok())?;
    match element {
        Element::Integer(value) => reduced(value),
        Element::Fraction(parts) => Some(reduced(&parts.0)? * inverse(reduced(&parts.1)?, m)? % m),
        Element::Polynomial(parts) => parts.iter().rev().try_fold(0, |sum, c| Some((sum * i + residue(c, m, i)?) % m)),
    }
}
