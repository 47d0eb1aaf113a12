//! Pairing the cells of a filtered complex by the pivots of V·δ (SPEC section V).

use super::{
    BTreeMap, BTreeSet, Check, Element, Integers, MINUS_ONE, ONE, Ring, ZERO,
    homology::{Face, side},
    is_artinian, present, require,
};

/// The integer at which a face enters, and the face. Integers compare by value,
/// so the order of these pairs is the filtration's.
pub type Cell = (Element, Face);
pub type Filtration = BTreeMap<Face, Element>;

/// A cell, and the value at which the class that is born with it dies.
pub type Bar = (Cell, Option<Element>);

/// The rows of V that are not the identity's. Each has its terms beside the
/// diagonal's 1, and a value by which its row of V·δ has a pivot. Without that
/// bound, the row is left over.
pub type Combinations = BTreeMap<Face, (Vec<(Cell, Element)>, Option<Element>)>;

/// What V·δ says about one dimension, in the order of its cells.
#[derive(Default)]
pub struct Pairing {
    pub bars: Vec<Bar>,
    /// The cells that are left over, and their rows.
    pub cells: Vec<Cell>,
    pub rows: Vec<BTreeMap<Cell, Element>>,
}

/// The cell that a vertex makes of a face, and its sign in the coboundary.
fn coface(face: &Face, (value, vertex): (Element, u64)) -> (Cell, Element) {
    let (before, after) = face.split_at(face.partition_point(|other| *other < vertex));
    let sign = [&ONE, &MINUS_ONE][before.len() % 2];
    ((value, [before, &[vertex], after].concat()), sign.clone())
}

/// The pairings of the first dimensions. `link` gives, in ascending order, each
/// vertex that extends a cell, after the value of that coface.
pub fn pair<Link: Iterator<Item = (Element, u64)>>(
    ring: &Ring,
    dimensions: usize,
    combinations: &Combinations,
    link: impl Fn(Cell) -> Link,
) -> Check<Vec<Pairing>> {
    let mut cells = BTreeSet::from([(ZERO, Face::new())]);
    let mut pivots = BTreeSet::new();
    let mut pairings = vec![];
    for _ in 0..dimensions {
        cells = BTreeSet::from_iter(cells.iter().flat_map(|cell| {
            let later = link(cell.clone()).filter(|(_, vertex)| cell.1.last() < Some(vertex));
            later.map(|entry| coface(&cell.1, entry).0)
        }));
        let mut pairing = Pairing::default();
        // The pivots of the dimension below need no rows.
        for cell @ (birth, face) in cells.difference(&std::mem::take(&mut pivots)) {
            let mut row = BTreeMap::new();
            let mut pivot = None;
            if let Some((terms, bound)) = combinations.get(face) {
                require(
                    terms
                        .iter()
                        .all(|(term, _)| term > cell && cells.contains(term)),
                    "V2: a row of V has a term that is not a later cell",
                )?;
                Integers.elements(bound)?;
                for (term, factor) in terms.iter().chain([&(cell.clone(), ONE)]) {
                    ring.element(factor)?;
                    for entry in link(term.clone()) {
                        if bound.iter().all(|bound| entry.0 <= *bound) {
                            let (column, sign) = coface(&term.1, entry);
                            let sum = row.entry(column).or_insert(ZERO);
                            *sum = ring.dot([(factor, &sign), (&ONE, sum)]);
                        }
                    }
                }
                row.retain(|_, sum| !sum.is_zero());
                if bound.is_some() {
                    pivot = row.pop_first().filter(|(_, sum)| ring.is_regular(sum));
                    require(
                        pivot.is_some() && is_artinian(ring),
                        "V3: a row has no pivot by its bound, or one that is no unit",
                    )?;
                }
            } else {
                // The first coface of the cell's own value is the first of all.
                let first = link(cell.clone()).find(|(value, _)| value == birth);
                pivot = first
                    .or_else(|| link(cell.clone()).min())
                    .map(|entry| coface(face, entry));
            }
            let death = pivot.as_ref().map(|((value, _), _)| value);
            if death != Some(birth) {
                pairing.bars.push((cell.clone(), death.cloned()));
            }
            if let Some((pivot, _)) = pivot {
                require(pivots.insert(pivot), "V4: two rows have the same pivot")?;
            } else {
                pairing.cells.push(cell.clone());
                pairing.rows.push(row);
            }
        }
        require(
            pairing
                .rows
                .iter()
                .flatten()
                .all(|(column, _)| !pivots.contains(column)),
            "V5: a row that is left over meets a pivot's column",
        )?;
        pairings.push(pairing);
    }
    Ok(pairings)
}

/// The same for a filtration whose faces are listed.
pub fn pair_listed(
    ring: &Ring,
    dimensions: usize,
    combinations: &Combinations,
    filtration: &Filtration,
) -> Check<Vec<Pairing>> {
    // For each face, the empty one included, its value and its link.
    let mut links = BTreeMap::from([(&[][..], (None, vec![]))]);
    for (face, value) in filtration {
        links.insert(face, (Some(value), vec![]));
    }
    for (face, value) in filtration {
        Integers.element(value)?;
        for (k, vertex) in face.iter().enumerate() {
            let found = links.get_mut(&side(face, k)[..]);
            let (_, link) = present(
                found.filter(|(own, _)| *own <= Some(value) && face.is_sorted_by(u64::lt)),
                "V1: a face is missing, enters after its coface, or does not ascend",
            )?;
            link.push((value.clone(), *vertex));
        }
    }
    pair(ring, dimensions, combinations, |(_, face)| {
        links[&face[..]].1.iter().cloned()
    })
}
