//! Rows of residues modulo m < 2^32, packed into machine words (SPEC section M).

use crate::{
    element::Element,
    matrix::{Matrix, Row},
    meter,
    ring::Ring,
};
use num_integer::Integer;
use num_traits::ToPrimitive;

/// The columns in a block. More would slow down sparse rows. A list of sums has
/// room for a whole last block.
pub const WIDTH: usize = 4;

/// The blocks in which a row is not zero, each after its first column.
pub type Packed = Vec<(usize, [u32; WIDTH])>;

/// The row whose entry in each column is this.
pub fn pack(columns: usize, entry: impl Fn(usize) -> u32) -> Packed {
    let block = |start| (start, std::array::from_fn(|k| entry(start + k)));
    let blocks = (0..columns).step_by(WIDTH).map(block);
    blocks.filter(|(_, block)| *block != [0; WIDTH]).collect()
}

/// Adds a multiple of the row. A product has 64 bits, so no list of rows is
/// long enough to wrap a sum.
pub fn add_multiple(sums: &mut [u128], multiple: u32, row: &Packed) {
    for (start, block) in row {
        for (sum, entry) in sums[*start..][..WIDTH].iter_mut().zip(block) {
            *sum = sum.wrapping_add(multiple as u128 * *entry as u128);
        }
    }
}

/// Multiplication of a row by `right`, if the ring is Z/m for such an m, and the
/// product of `left` and `right` is dense enough to repay the packing.
pub fn multiplier(
    ring: &Ring,
    left: &Matrix,
    right: &Matrix,
) -> Option<impl Fn(&Row) -> Vec<Element>> {
    let Ring::Residues(Element::Integer(modulus)) = ring else {
        return None;
    };
    let m = modulus.to_u32()?;
    let columns = right.columns;
    let products: usize = left.entries().map(|(_, k, _)| right.rows[k].len()).sum();
    if products / 64 <= columns * (left.height() + right.height()) {
        return None;
    }
    // Packing is thus a small part of the products, whose price covers it. That
    // stays the price of plain ones, which earlier checkers charge.
    let word = |entry: &Element| entry.numerator().mod_floor(modulus).to_u32().unwrap_or(0);
    let pack_row = |k| pack(columns, |j| word(right.entry(k, j)));
    let rows = Vec::from_iter((0..right.height()).map(pack_row));
    Some(move |row: &Row| {
        let mut sums = vec![0; columns + WIDTH];
        for (k, multiple) in row {
            meter::steps(2 * right.rows[*k].len());
            add_multiple(&mut sums, word(multiple), &rows[*k]);
        }
        let entry = |j: usize| Element::integer(sums[j] % m as u128);
        (0..columns).map(entry).collect()
    })
}
