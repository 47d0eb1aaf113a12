//! Orders of a square matrix's indices, and its diagonal blocks (SPEC section U).

use super::{Check, Matrix, gather, present, require};

/// Demands that the order names each index once, and gives the place of each.
pub fn places(a: &Matrix, order: &[usize]) -> Check<Vec<usize>> {
    let mut places = gather(0..order.len());
    places.sort_by_key(|place| order[*place]);
    require(
        places.iter().map(|place| order[*place]).eq(0..a.columns),
        "U1: an index is missing, repeated or out of range",
    )?;
    Ok(places)
}

/// Demands that the classes make A block triangular, and gives their blocks.
pub fn diagonal_blocks(a: &Matrix, classes: &[&[usize]]) -> Check<Vec<Matrix>> {
    let places = places(a, &classes.concat())?;
    let mut blocks = vec![];
    let mut start = 0;
    for class in classes {
        let mut rows = vec![];
        for i in *class {
            let mut row = vec![];
            for (j, entry) in &a.rows[*i] {
                let place = present(
                    places[*j].checked_sub(start),
                    "U2: an entry leads to an earlier class",
                )?;
                if place < class.len() {
                    row.push((place, entry.clone()));
                }
            }
            row.sort();
            rows.push(row);
        }
        blocks.push(Matrix::new(class.len(), rows));
        start += class.len();
    }
    Ok(blocks)
}
