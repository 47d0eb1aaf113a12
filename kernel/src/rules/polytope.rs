//! Bounds on all products of some matrices, by an invariant polytope (SPEC
//! section Y).

use super::{
    BTreeSet, Check, Element, Independence, Matrix, Rationals, ZERO, independent, less, paired,
    require,
};

arrays! {
    struct Polytope {
        /// V, with a vertex in each column.
        vertices: Matrix,
        /// The level of each vertex.
        levels: Vec<u64>,
        /// For each matrix A, a C with A·V = V·C.
        images: Vec<Matrix>,
        /// Of the rows of V. Without it V ≥ 0, and |A|·V ≤ V·C is enough.
        independence: Option<Independence>,
    }
}

fn absolute(number: &Element) -> Element {
    if less(number, &ZERO) {
        return Rationals.negate(number);
    }
    number.clone()
}

/// A number t for which the products of k of these matrices are
/// O(k^(t − 1)·radius^k). The caller has checked the radius, and that they are
/// square and of this size.
pub fn tight_levels(
    matrices: &[Matrix],
    size: usize,
    radius: &Element,
    Polytope {
        vertices,
        levels,
        images,
        independence,
    }: &Polytope,
) -> Check<u64> {
    let count = levels.len();
    vertices.check_shape(&Rationals, size, count)?;
    match independence {
        Some(witness) => independent(&Rationals, count, vertices.rows.clone(), witness)?,
        None => require(
            vertices.map(absolute) == *vertices && !vertices.rows.contains(&vec![]),
            "Y1: the vertices have a negative entry or a zero row",
        )?,
    }
    let mut tight = BTreeSet::new();
    for (a, image) in paired(matrices, images)? {
        image.check_shape(&Rationals, count, count)?;
        let combined = vertices.times(&Rationals, image);
        let is_covered = |(i, j, entry)| !less(combined.entry(i, j), entry);
        require(
            match independence {
                Some(_) => a.times(&Rationals, vertices) == combined,
                None => a
                    .map(absolute)
                    .times(&Rationals, vertices)
                    .entries()
                    .all(is_covered),
            },
            "Y2: the image of a vertex is not the given combination of vertices",
        )?;
        for (level, column) in levels.iter().zip(image.transposed().rows) {
            let mut sum = ZERO;
            for (target, weight) in column {
                require(
                    levels[target] >= *level,
                    "Y3: a vertex leads to a lower level",
                )?;
                if levels[target] == *level {
                    sum = Rationals.add(&sum, &absolute(&weight));
                }
            }
            require(
                !less(radius, &sum),
                "Y4: the weights within a level exceed the radius",
            )?;
            if sum == *radius {
                tight.insert(level);
            }
        }
    }
    Ok(tight.len() as u64)
}
