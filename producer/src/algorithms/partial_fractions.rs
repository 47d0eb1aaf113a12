//! Partial fractions of rational numbers and of rational functions.

use lincert_kernel::element::Element;

use crate::arith::poly::Euclidean;

/// The whole part and, for each base, the numerators over its powers 1, 2, …, the last of them not zero.
pub(crate) type Apart = (Element, Vec<(Element, Vec<Element>)>);

/// The denominator is a unit times the product of these powers of primes. `None` if the ring cannot divide.
pub(crate) fn expand<R: Euclidean>(ring: &R, fraction: &[Element; 2], primes: &[(Element, u64)]) -> Option<Apart> {
    let [mut top, mut bottom] = fraction.each_ref().map(|part| ring.value(part));
    let mut parts = Vec::new();
    for (base, power) in primes {
        let prime = ring.value(base);
        bottom = (0..*power).try_fold(bottom, |rest, _| Some(ring.divide(&rest, &prime)?.0))?;
        let inverse = ring.inverse_modulo(&bottom, &prime)?;
        let mut numerators = Vec::new();
        // Taking digit / prime^k away leaves a fraction whose numerator the prime divides.
        for _ in 0..*power {
            let digit = ring.times_modulo(&ring.modulo_monic(&top, &prime), &inverse, &prime);
            top = ring.divide(&ring.minus(&top, &ring.times(&digit, &bottom)), &prime)?.0;
            numerators.push(ring.to_element(&digit));
        }
        numerators.reverse();
        while numerators.pop_if(|last| last.is_zero()).is_some() {}
        if !numerators.is_empty() {
            parts.push((base.clone(), numerators));
        }
    }
    Some((ring.to_element(&ring.divide(&top, &bottom)?.0), parts))
}
