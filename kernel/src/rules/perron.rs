//! The growth of a non-negative matrix, by positive vectors (SPEC section U).

use super::{
    Check, Element, Matrix, Rationals,
    classes::{diagonal_blocks, places},
    dominance::{Rate, check_bounds},
    format_2, less, mapped, paired, positive, require,
};

maps! {
    pub struct Perron {
        pub classes: Vec<Class>,
        /// The Q with whose radius each leading class ties. Read only for a tie.
        pub common: Matrix,
    }
}

arrays! {
    struct Class {
        indices: Vec<usize>,
        /// Why each index reaches 0 in the class's block, and in its transpose.
        orders: [Vec<usize>; 2],
        vector: Vec<Element>,
        /// Whether the vector is for the transpose.
        transposed: bool,
        leading: Option<Leading>,
    }

    struct Leading {
        /// The X with B·X = X·Q. Read only for a tie.
        tie: Matrix,
        /// Whether that B is the transpose of the class's block.
        transposed: bool,
    }
}

/// Demands that each index reaches a root: it is one, or has an entry that
/// leads to an index before it in the order.
pub fn check_paths(a: &Matrix, order: &[usize], is_root: impl Fn(usize) -> bool) -> Check {
    let places = places(a, order)?;
    let leads_back = |i: usize| a.rows[i].iter().any(|(j, _)| places[*j] < places[i]);
    require(
        (0..a.columns).all(|i| is_root(i) || leads_back(i)),
        "U3: a path that must exist is not shown",
    )
}

/// Demands that the irreducible B has the spectral radius of Q.
fn check_tie(b: &Matrix, x: &Matrix, q: &Matrix) -> Check {
    x.check_shape(&Rationals, b.columns, q.check_square(&Rationals)?)?;
    positive(x.values().chain(q.values()))?;
    require(
        !x.is_zero() && !x.transposed().rows.contains(&vec![]),
        "U7: a tie's matrix is zero or has a zero column",
    )?;
    require(
        b.times(&Rationals, x) == x.times(&Rationals, q),
        "U8: B·X is not X·Q",
    )
}

/// Demands an irreducible block whose radius is where the class says.
fn check_class(block: &Matrix, class: &Class, rate: &Rate, common: &Matrix) -> Check {
    let sides = [block, &block.transposed()];
    let vector = &class.vector;
    Rationals.elements(vector)?;
    positive(vector)?;
    for (row, own) in paired(&sides[usize::from(class.transposed)].rows, vector)? {
        let image = Rationals.dot(row.iter().map(|(j, entry)| (entry, &vector[*j])));
        let [low, high] = [&rate.lower, &rate.upper].map(|bound| Rationals.multiply(bound, own));
        match class.leading {
            None => require(
                less(&image, &low),
                "U5: a lesser class is not below the bounds",
            ),
            _ => require(
                less(&low, &image) && !less(&high, &image) || low == image && image == high,
                "U6: a leading class is not within the bounds",
            ),
        }?;
    }
    for (side, order) in sides.iter().zip(&class.orders) {
        check_paths(side, order, |i| i == 0)?;
    }
    match &class.leading {
        Some(leading) if rate.degree > 0 && rate.lower != rate.upper => {
            check_tie(sides[usize::from(leading.transposed)], &leading.tie, common)
        }
        _ => Ok(()),
    }
}

/// Demands that A is non-negative and has this rate.
pub fn check_perron(a: &Matrix, rate: &Option<Rate>, witness: &Perron) -> Check {
    format_2()?;
    // For each index, the most leading classes on a path from it.
    let mut chains = vec![0; a.check_square(&Rationals)?];
    positive(a.values())?;
    let classes = mapped(&witness.classes, |class| &class.indices[..]);
    let blocks = diagonal_blocks(a, &classes)?;
    let Some(rate) = rate else {
        return require(
            blocks.iter().all(Matrix::is_zero),
            "U4: a class has an entry, so the powers need not vanish",
        );
    };
    Rationals.elements([&rate.lower, &rate.upper])?;
    check_bounds(rate)?;
    positive([&rate.lower])?;
    for (block, class) in blocks.iter().zip(&witness.classes).rev() {
        check_class(block, class, rate, &witness.common)?;
        let entries = class.indices.iter().flat_map(|i| &a.rows[*i]);
        let after = entries.map(|(j, _)| chains[*j]).fold(0, u64::max);
        for i in &class.indices {
            chains[*i] = after + u64::from(class.leading.is_some());
        }
    }
    require(
        chains.into_iter().fold(0, u64::max).checked_sub(1) == Some(rate.degree),
        "U9: the longest chain of leading classes gives another degree",
    )
}
