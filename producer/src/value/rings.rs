//! The levels of a tower of rings.

use lincert_kernel::ring::Ring;

/// The ring, its base, and so on down to its numbers.
pub(crate) fn levels(ring: &Ring) -> impl Iterator<Item = &Ring> {
    std::iter::successors(Some(ring), |ring| ring.base())
}

/// The same, going on through each ring with provisos to the ring without them.
pub(crate) fn levels_past_provisos(ring: &Ring) -> Box<dyn Iterator<Item = &Ring> + '_> {
    Box::new(levels(ring).flat_map(|level| match level {
        Ring::Provided(base, _) => levels_past_provisos(base),
        _ => Box::new(std::iter::once(level)),
    }))
}

/// Whether the ring's last variable is √−1, under its usual name.
pub(crate) fn is_imaginary_unit(level: &Ring) -> bool {
    level.adjoins_i() && level.variables().next() == Some("i")
}

/// R[x] as it is shown, where x is called λ if R has an x already.
pub(crate) fn shown_polynomials(ring: &Ring) -> Ring {
    let name = if ring.variables().any(|name| name == "x") { "λ" } else { "x" };
    Ring::Polynomials(ring.clone().into(), name.into())
}
