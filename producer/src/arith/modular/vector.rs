//! Operations on vectors of residues, compiled once for each instruction set.

use pulp::{Arch, Simd, WithSimd};

use super::Field;

/// Runs `work`, which must be inlined, with the best vector instructions that the processor has.
#[inline(always)]
pub(super) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    struct Work<F>(F);
    impl<T, F: FnOnce() -> T> WithSimd for Work<F> {
        type Output = T;

        #[inline(always)]
        fn with_simd<S: Simd>(self, _: S) -> T {
            (self.0)()
        }
    }
    Arch::new().dispatch(Work(work))
}

/// `sums += factor·row`. The caller rules out overflow.
#[inline(always)]
pub(super) fn add_multiple(sums: &mut [u64], factor: u32, row: &[u32]) {
    for_pairs(sums, row, |sum, entry| *sum = sum.wrapping_add(u64::from(factor) * u64::from(entry)));
}

/// Acts on as many pairs as both slices hold. `zip` is built out of line, which hides the lengths from the vectoriser.
#[inline(always)]
pub(super) fn for_pairs<T, S: Copy>(targets: &mut [T], sources: &[S], action: impl Fn(&mut T, S)) {
    let length = targets.len().min(sources.len());
    let (targets, sources) = (&mut targets[..length], &sources[..length]);
    for k in 0..length {
        action(&mut targets[k], sources[k]);
    }
}

/// The exact inner product, which the caller knows to fit.
pub fn dot_product(a: &[i32], b: &[i32]) -> i64 {
    vectorised(
        #[inline(always)]
        || (0..a.len().min(b.len())).fold(0i64, |sum, k| sum.wrapping_add(i64::from(a[k]) * i64::from(b[k]))),
    )
}

impl Field {
    /// Multiplies every entry by `factor`.
    pub fn scale(self, vector: &mut [u32], factor: u32) {
        let Some(times) = self.multiplication(factor) else {
            return vector.iter_mut().for_each(|entry| *entry = self.mul(*entry, factor));
        };
        vectorised(
            #[inline(always)]
            || {
                for entry in vector {
                    *entry = times(*entry);
                }
            },
        );
    }

    /// `vector += factor·other`, as far as both reach.
    pub fn add_scaled(self, vector: &mut [u32], factor: u32, other: &[u32]) {
        let Some(times) = self.multiplication(factor) else {
            return for_pairs(vector, other, |entry, term| *entry = self.add(*entry, self.mul(term, factor)));
        };
        vectorised(
            #[inline(always)]
            || {
                for_pairs(
                    vector,
                    other,
                    #[inline(always)]
                    |entry, term| *entry = self.add(*entry, times(term)),
                )
            },
        );
    }

    /// The sum of the products, as far as both reach.
    pub fn inner(self, a: &[u32], b: &[u32]) -> u32 {
        let length = a.len().min(b.len());
        let (a, b) = (&a[..length], &b[..length]);
        // The halves of the products are added apart, so that no sum overflows.
        let (high, low) = vectorised(
            #[inline(always)]
            || {
                let (mut high, mut low) = (0u64, 0u64);
                for k in 0..length {
                    let product = u64::from(a[k]).wrapping_mul(b[k].into());
                    (high, low) = (high.wrapping_add(product >> 32), low.wrapping_add(product & 0xffff_ffff));
                }
                (high, low)
            },
        );
        self.add(self.reduce(u64::from(self.reduce(high)) << 32), self.reduce(low))
    }

    /// Shoup's method needs only 32-bit products, which vectorise, but its remainder reaches twice the prime.
    #[inline(always)]
    fn multiplication(self, factor: u32) -> Option<impl Fn(u32) -> u32> {
        let prime = self.prime();
        let ratio = ((u64::from(factor) << 32) / u64::from(prime)) as u32;
        (prime < 1 << 31).then_some(
            #[inline(always)]
            move |entry: u32| {
                let quotient = ((u64::from(entry) * u64::from(ratio)) >> 32) as u32;
                let rest = entry.wrapping_mul(factor).wrapping_sub(quotient.wrapping_mul(prime));
                rest.min(rest.wrapping_sub(prime))
            },
        )
    }
}

/// A linear combination of vectors, reduced only when it could overflow.
pub struct Accumulator {
    field: Field,
    sums: Vec<u64>,
    room: usize,
}

impl Accumulator {
    pub fn new(field: Field, start: &[u32]) -> Self {
        Self { field, sums: start.iter().map(|&entry| entry.into()).collect(), room: field.products_per_word() }
    }

    #[inline(always)]
    pub fn entry(&self, index: usize) -> u32 {
        self.field.reduce(self.sums[index])
    }

    /// Adds `factor·row` to the entries from `offset` on.
    pub fn add_multiple(&mut self, factor: u32, row: &[u32], offset: usize) {
        if factor == 0 {
            return;
        }
        if self.room == 0 {
            self.sums.iter_mut().for_each(|sum| *sum = self.field.reduce(*sum).into());
            self.room = self.field.products_per_word();
        }
        self.room -= 1;
        vectorised(
            #[inline(always)]
            || add_multiple(&mut self.sums[offset..], factor, row),
        );
    }

    pub fn finish(self) -> Vec<u32> {
        self.sums.iter().map(|&sum| self.field.reduce(sum)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vectors_agree_with_their_entries() {
        let mut random = fastrand::Rng::with_seed(1);
        for field in [2, 65521, 2147483647, 4294967291].map(Field::new) {
            let largest = field.prime() - 1;
            let [mut a, b] = [70, 67].map(|length| Vec::from_iter((0..length).map(|_| random.u32(..=largest))));
            let expected = a.iter().zip(&b).fold(0, |sum, (x, y)| field.add(sum, field.mul(*x, *y)));
            assert_eq!(field.inner(&a, &b), expected);
            for factor in [0, largest, random.u32(..=largest)] {
                let term = |k: usize| b.get(k).map_or(0, |y| field.mul(factor, *y));
                let expected = Vec::from_iter((0..a.len()).map(|k| field.add(a[k], term(k))));
                field.add_scaled(&mut a, factor, &b);
                assert_eq!(a, expected);
            }
        }
    }
}
