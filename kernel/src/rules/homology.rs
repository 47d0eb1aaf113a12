//! Simplicial homology (SPEC section H).

use super::*;

/// A face is its vertices, in ascending order.
pub type Face = Vec<u64>;

/// The problem lists the facets. For each dimension from 0, the answer has the group's rank and torsion, and the witness
/// has the row and column steps that take the boundary map from that dimension to Smith form.
pub type HomologyProof = Proof<Vec<Face>, Vec<(usize, Vec<Element>)>, Vec<(Vec<Step>, Vec<Step>)>>;

/// The boundary maps from dimensions 0, 1, …, with a row for each face and faces in lexicographic order.
pub fn boundaries(ring: &Ring, facets: &[Face]) -> Check<Vec<Matrix>> {
    let ascending = |facet: &Face| !facet.is_empty() && facet.is_sorted_by(|a, b| a < b);
    require(facets.iter().all(ascending), "H1", "a facet is empty or its vertices do not ascend")?;
    let signs = [ONE.clone(), ring.multiply(&ONE, &MINUS_ONE)];
    let side = |face: &Face, k: usize| [&face[..k], &face[k + 1..]].concat();
    let (mut maps, mut upper) = (Vec::new(), Vec::<Face>::new());
    for size in (0..=facets.iter().map(Vec::len).max().unwrap_or(0)).rev() {
        charge(facets.len() + upper.len().saturating_mul(size + 1), 500 + 32 * size)?;
        // The homology is unreduced, so vertices have no sides.
        let sides = (0..=size).rev().filter(|_| size > 0);
        let mut lower = BTreeSet::from_iter(upper.iter().flat_map(|face| sides.clone().map(|k| side(face, k))));
        lower.extend(facets.iter().filter(|facet| facet.len() == size).cloned());
        let lower = Vec::from_iter(lower);
        let entry = |face, k| (lower.binary_search(&side(face, k)).unwrap_or(0), signs[k % 2].clone());
        let rows = upper.iter().map(|face| sides.clone().map(|k| entry(face, k)).collect()).collect();
        maps.push(Matrix { columns: lower.len(), rows });
        upper = lower;
    }
    Ok(maps.into_iter().skip(1).rev().collect())
}

pub(super) fn homology(ring: &Ring, show: Printer, proof: &HomologyProof) -> Check<String> {
    suits(ring.base().is_none())?;
    let mut groups: Vec<(usize, Vec<Element>)> = Vec::new();
    for (boundary, (left, right)) in paired(&boundaries(ring, &proof.problem)?, &proof.witness)? {
        let form = on_both(ring, boundary, left, right)?;
        let diagonal = smith_diagonal(ring, &form)?;
        if let Some((rank, torsion)) = groups.last_mut() {
            *rank = rank.saturating_sub(diagonal.len());
            torsion.extend(diagonal.iter().copied().filter(|entry| **entry != ONE).cloned());
        }
        groups.push((boundary.rows.len() - diagonal.len(), Vec::new()));
    }
    require(groups == proof.answer, "H2", "the groups are not those of the Smith forms")?;
    let facets = show.list(&proof.problem, |facet| format!("{facet:?}"));
    let groups = show.list(&groups, |(rank, torsion)| format!("rank {rank} with torsion {}", show.elements(torsion)));
    Ok(format!("the complex with the facets {facets}\nhas, from dimension 0, the unreduced homology {groups}."))
}
