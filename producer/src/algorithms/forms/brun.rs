//! The gcd of many integers by Brun's algorithm, whose multipliers are far shorter than those of one pair after another.

use crate::arith::integer_matrix::IntegerMatrix;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use std::collections::BinaryHeap;

/// A matrix that takes the column of these values to their gcd and then zeros, and its inverse.
pub(super) fn gathering(values: &[BigInt]) -> (IntegerMatrix, IntegerMatrix) {
    let size = values.len();
    let mut rows = IntegerMatrix::identity(size).into_rows();
    (0..size).filter(|i| values[*i].is_negative()).for_each(|i| rows[i][i] = -BigInt::one());
    let mut inverse_columns = rows.clone();
    let mut sizes = BinaryHeap::from_iter(values.iter().map(BigInt::abs).zip(0..size));
    while let Some((largest, target)) = sizes.pop() {
        let Some((next, source)) = sizes.peek().filter(|(next, _)| !next.is_zero()) else {
            rows.swap(0, target);
            inverse_columns.swap(0, target);
            break;
        };
        let mut rest = largest - next;
        let mut quotient = BigInt::one();
        if rest >= *next {
            quotient += &rest / next;
            rest %= next;
        }
        add_multiple(&mut inverse_columns, *source, &quotient, target);
        add_multiple(&mut rows, target, &-quotient, *source);
        sizes.push((rest, target));
    }
    (IntegerMatrix::from_rows(size, rows), IntegerMatrix::from_rows(size, inverse_columns).transpose())
}

fn add_multiple(rows: &mut [Vec<BigInt>], target: usize, factor: &BigInt, source: usize) {
    let [target, source] = rows.get_disjoint_mut([target, source]).expect("the rows differ");
    let pairs = target.iter_mut().zip(source.iter());
    // Nearly every factor is ±1, which needs no new number.
    match i8::try_from(factor) {
        Ok(1) => pairs.for_each(|(sum, entry)| *sum += entry),
        Ok(-1) => pairs.for_each(|(sum, entry)| *sum -= entry),
        _ => pairs.for_each(|(sum, entry)| *sum += factor * entry),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::integer::content;

    #[test]
    fn short_multipliers_give_the_gcd() {
        let long = IntegerMatrix::random(20, 1, 400, &mut fastrand::Rng::with_seed(1)).into_entries();
        let short = [&[0, 0][..], &[0, -4], &[-6, 0, 10, 15], &[12, -12, 18]];
        for values in short.map(|values| Vec::from_iter(values.iter().map(|v| BigInt::from(*v)))).iter().chain([&long])
        {
            let ((block, inverse), size) = (gathering(values), values.len());
            let gathered = IntegerMatrix::from_fn(size, 1, |i, _| if i == 0 { content(values) } else { BigInt::ZERO });
            assert_eq!(block.product(&IntegerMatrix::new(size, 1, values.clone())), gathered);
            assert_eq!(block.product(&inverse), IntegerMatrix::identity(size));
            assert!(block.bits() < 100);
        }
    }
}
