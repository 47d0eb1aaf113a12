//! Polynomials of high degree, on which the kernel's arithmetic spends far longer than need be.

use lincert_kernel::element::Element;
use lincert_kernel::ring::Ring;

use super::{BigResidues, ModPolys, Residues};
use crate::arith::algebra::is_prime_field;
use crate::arith::modular::Field;
use crate::arith::ring::RingOps;

/// From this degree on, a change of representation and a test for a prime cost little beside the work.
const LONG_DEGREE: usize = 200;

/// Quotient and remainder, if the polynomials are long and over GF(p).
pub(crate) fn div_rem(base: &Ring, a: &Element, b: &Element) -> Option<(Element, Element)> {
    fn over<R: Residues>(ring: &ModPolys<R>, a: &Element, b: &Element) -> (Element, Element) {
        let (quotient, rest) = ring.div_rem(&residues(ring, a), &residues(ring, b));
        (element(ring, &quotient), element(ring, &rest))
    }
    if terms(b).min(a.degree().saturating_sub(b.degree())) < LONG_DEGREE {
        return None;
    }
    Some(prime_field(base)?.map_or_else(|big| over(&big, a, b), |words| over(&words, a, b)))
}

/// The product, if the polynomials are long and over GF(p).
pub(crate) fn product(ring: &Ring, a: &Element, b: &Element) -> Option<Element> {
    fn over<R: Residues>(ring: &ModPolys<R>, a: &Element, b: &Element) -> Element {
        element(ring, &ring.mul(&residues(ring, a), &residues(ring, b)))
    }
    let Ring::Polynomials(base, _) = ring else { return None };
    if a.degree().min(b.degree()) < LONG_DEGREE || terms(a).min(terms(b)) < LONG_DEGREE {
        return None;
    }
    Some(prime_field(base)?.map_or_else(|big| over(&big, a, b), |words| over(&words, a, b)))
}

/// The monic gcd and its two factors, if the polynomials are long and over GF(p).
pub(crate) fn bezout(ring: &Ring, a: &Element, b: &Element) -> Option<[Element; 3]> {
    fn over<R: Residues>(ring: &ModPolys<R>, a: &Element, b: &Element) -> [Element; 3] {
        ring.bezout(&residues(ring, a), &residues(ring, b)).map(|poly| element(ring, &poly))
    }
    let Ring::Polynomials(base, _) = ring else { return None };
    if a.degree().min(b.degree()) < LONG_DEGREE {
        return None;
    }
    Some(prime_field(base)?.map_or_else(|big| over(&big, a, b), |words| over(&words, a, b)))
}

/// The sum of the products of the pairs in any ring. With long polynomials it passes over zero coefficients.
pub(crate) fn dot<'a>(ring: &Ring, pairs: impl IntoIterator<Item = (&'a Element, &'a Element)>) -> Element {
    let (base, modulus) = match if let Ring::Polynomials(base, _) = ring { base } else { ring } {
        Ring::Quotient(base, _, modulus) if modulus.degree() >= LONG_DEGREE => (base, modulus),
        _ => return ring.dot(pairs.into_iter().map(sparser_first)),
    };
    let (free, pairs) = (base.polynomials(), pairs.into_iter().map(sparser_first));
    let reduced = |poly: &Element| free.div_rem(poly, modulus).expect("the modulus is monic").1;
    match ring {
        Ring::Quotient(..) => reduced(&free.dot(pairs)),
        _ => Element::polynomial(free.polynomials().dot(pairs).coefficients().iter().map(reduced).collect()),
    }
}

/// The kernel passes over the zeros of the first factor only.
fn sparser_first<'a>((a, b): (&'a Element, &'a Element)) -> (&'a Element, &'a Element) {
    if a.degree() >= LONG_DEGREE && terms(a) > terms(b) { (b, a) } else { (a, b) }
}

fn terms(poly: &Element) -> usize {
    poly.coefficients().iter().filter(|c| !c.is_zero()).count()
}

/// The polynomials over GF(p) in machine words if p fits one, and otherwise in long integers.
fn prime_field(ring: &Ring) -> Option<Result<ModPolys<Field>, ModPolys<BigResidues>>> {
    let Ring::Residues(Element::Integer(prime)) = ring else { return None };
    let polys = u32::try_from(prime).map(|word| ModPolys(Field::new(word)));
    is_prime_field(ring).then(|| polys.map_err(|_| ModPolys(BigResidues(prime.clone()))))
}

fn residues<R: Residues>(ring: &ModPolys<R>, poly: &Element) -> Vec<R::Residue> {
    poly.coefficients().iter().map(|c| ring.0.reduce(c.numerator())).collect()
}

fn element<R: Residues>(ring: &ModPolys<R>, poly: &[R::Residue]) -> Element {
    Element::polynomial(poly.iter().map(|c| Element::Integer(ring.0.lift(c))).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use lincert_kernel::element::ONE;

    #[test]
    fn long_polynomials_agree_with_the_kernel() {
        let mut random = fastrand::Rng::with_seed(1);
        for prime in [65_521u64, (1 << 61) - 1] {
            let field = Ring::Residues(Element::integer(prime));
            let mut monic = |degree| {
                Element::polynomial((0..degree).map(|_| Element::integer(random.u64(1..prime))).chain([ONE]).collect())
            };
            let (ring, [a, b, rest]) = (field.polynomials(), [LONG_DEGREE + 1, LONG_DEGREE, 3].map(&mut monic));
            assert_eq!(product(&ring, &a, &b), Some(ring.multiply(&a, &b)));
            assert_eq!(div_rem(&field, &ring.dot([(&a, &b), (&ONE, &rest)]), &b), Some((a.clone(), rest.clone())));
            let quotient = field.modulo(&a);
            assert_eq!(dot(&quotient, [(&b, &rest)]), quotient.multiply(&b, &rest));
            let [a, b] = [a, b].map(|poly| ring.multiply(&poly, &rest));
            let [gcd, u, v] = bezout(&ring, &a, &b).unwrap();
            assert_eq!((ring.dot([(&u, &a), (&v, &b)]), u.degree()), (gcd.clone(), LONG_DEGREE - 1));
            assert_eq!(gcd, rest);
        }
    }
}
