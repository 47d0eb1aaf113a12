//! Changes to a matrix that keep it well formed.

use super::{changed_element, pick};
use ciborium::{Value, cbor};
use fastrand::Rng;

/// A matrix with more columns is left alone.
const MOST_COLUMNS: usize = 64;

struct Dense {
    columns: usize,
    rows: Vec<Vec<Value>>,
}

pub(super) fn is_matrix(value: &Value) -> bool {
    value.as_map().and_then(|members| members.first()?.0.as_text()) == Some("columns")
}

impl Dense {
    fn read(value: &Value) -> Option<Self> {
        let [(_, columns), (_, rows)] = &value.as_map().filter(|_| is_matrix(value))?[..] else { return None };
        let index = |value: &Value| usize::try_from(value.as_integer()?).ok();
        let columns = index(columns).filter(|columns| *columns <= MOST_COLUMNS)?;
        let dense = |row: &Value| {
            let mut entries = vec![Value::from(0); columns];
            for pair in row.as_array()? {
                let [column, entry] = &pair.as_array()?[..] else { return None };
                *entries.get_mut(index(column)?)? = entry.clone();
            }
            Some(entries)
        };
        Some(Self { columns, rows: rows.as_array()?.iter().map(dense).collect::<Option<_>>()? })
    }

    fn write(self) -> Option<Value> {
        let is_listed = |(_, entry): &(usize, Value)| *entry != Value::from(0);
        let sparse = |row: Vec<Value>| Vec::from_iter(row.into_iter().enumerate().filter(is_listed));
        cbor!({ "columns" => self.columns, "rows" => Vec::from_iter(self.rows.into_iter().map(sparse)) }).ok()
    }

    fn transpose(&mut self) {
        let column = |j: usize| self.rows.iter().map(|row| row[j].clone()).collect();
        *self = Self { columns: self.rows.len(), rows: (0..self.columns).map(column).collect() };
    }

    fn change_rows(&mut self, rng: &mut Rng) -> Option<()> {
        let (kind, factor) = (rng.u8(..12), pick(rng, &[-1, -1, 0, 1, 2, 3]));
        // Drawn as they are, the same indices suit matrices of different shapes.
        let [i, j, column] =
            [self.rows.len(), self.rows.len(), self.columns].map(|n| usize::from(rng.u8(..60)) % n.max(1));
        let zeros = vec![Value::from(0); self.columns];
        if kind == 0 {
            self.rows.push(zeros);
            return Some(());
        }
        let (row, other) = (self.rows.get(i)?.clone(), self.rows[j].clone());
        match kind {
            1 => self.rows.push(row),
            2 => drop(self.rows.remove(i)),
            3 => self.rows.swap(i, j),
            4 => self.rows[i] = combination(&zeros, factor, &row)?,
            5 => self.rows[i] = combination(&row, factor, &other)?,
            6 => self.rows = self.rows.iter().map(|row| combination(&zeros, factor, row)).collect::<Option<_>>()?,
            7 => {
                self.rows.iter_mut().for_each(|row| row.push(0.into()));
                self.rows.push([zeros, vec![factor.abs().into()]].concat());
                self.columns += 1;
            }
            _ => *self.rows[i].get_mut(column)? = changed_element(row.get(column)?, rng),
        }
        Some(())
    }
}

/// a + factor·b, if the entries are integers.
fn combination(a: &[Value], factor: i128, b: &[Value]) -> Option<Vec<Value>> {
    let entry = |(a, b): (&Value, &Value)| Some(i128::from(a.as_integer()?) + factor * i128::from(b.as_integer()?));
    a.iter().zip(b).map(|pair| entry(pair).map(Value::from)).collect()
}

/// Changes an entry, a row, a column or the shape.
pub(super) fn change(value: &mut Value, rng: &mut Rng) -> Option<()> {
    let mut matrix = Dense::read(value)?;
    match rng.u8(..11) {
        0 => matrix.transpose(),
        1..6 => matrix.change_rows(rng)?,
        _ => {
            matrix.transpose();
            matrix.change_rows(rng)?;
            matrix.transpose();
        }
    }
    *value = matrix.write()?;
    Some(())
}

/// Reduces the entries that are integers.
pub(super) fn reduce(value: &mut Value, modulus: i128) -> Option<()> {
    let mut matrix = Dense::read(value)?;
    for entry in matrix.rows.iter_mut().flatten() {
        if let Some(integer) = entry.as_integer() {
            *entry = i128::from(integer).rem_euclid(modulus).into();
        }
    }
    *value = matrix.write()?;
    Some(())
}
