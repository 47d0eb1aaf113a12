//! The polynomial whose roots are the products of two roots of another, by Newton's identities.

use num_bigint::BigInt;
use num_traits::One;

use crate::arith::poly::IntPoly;

/// The primitive square-free polynomial that vanishes at α·β for all roots α and β of `poly`, equal or not.
pub(crate) fn root_products(poly: &IntPoly) -> IntPoly {
    let (degree, leading) = (poly.degree(), poly.leading());
    let count = degree * (degree + 1) / 2;
    // Roots times the leading coefficient are algebraic integers, so their power sums are integers.
    let sums = power_sums(&poly.with_roots_scaled(leading, &BigInt::one()).primitive(), 2 * count);
    let product_sums: Vec<BigInt> = (0..=count).map(|k| (&sums[k] * &sums[k] + &sums[2 * k]) / 2).collect();
    from_power_sums(&product_sums)
        .with_roots_scaled(&BigInt::one(), &(leading * leading))
        .primitive()
        .square_free_part()
}

/// The sums of the roots' powers, from the 0th to the `last`.
fn power_sums(monic: &IntPoly, last: usize) -> Vec<BigInt> {
    let degree = monic.degree();
    let mut sums = vec![BigInt::from(degree)];
    for k in 1..=last {
        let earlier: BigInt = (1..k.min(degree + 1)).map(|j| monic.coefficient(degree - j) * &sums[k - j]).sum();
        sums.push(if k <= degree { -earlier - monic.coefficient(degree - k) * k } else { -earlier });
    }
    sums
}

fn from_power_sums(sums: &[BigInt]) -> IntPoly {
    let mut from_top = vec![BigInt::one()];
    for k in 1..sums.len() {
        let total: BigInt = from_top.iter().rev().zip(&sums[1..]).map(|(c, sum)| c * sum).sum();
        from_top.push(-total / k);
    }
    from_top.reverse();
    IntPoly::new(from_top)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_of_rational_roots() {
        let with_roots = |roots: &[(i64, i64)]| {
            roots.iter().fold(IntPoly::one(), |all, &(top, bottom)| &all * &IntPoly::from_small(&[-top, bottom]))
        };
        let products = with_roots(&[(1, 4), (3, 2), (-3, 2), (9, 1), (-9, 1)]);
        assert_eq!(root_products(&with_roots(&[(1, 2), (3, 1), (-3, 1)])), products);
    }
}
