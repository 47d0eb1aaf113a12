//! Structural changes to a certificate, made on its CBOR tree so that they reach every part of every claim.

mod matrix;
mod tree;

use ciborium::{Value, cbor};
use fastrand::Rng;
use lincert_kernel::wire;
use tree::{Place, at, member, places};

const FRACTION_TAG: u64 = 30;
const PARTS: [&str; 3] = ["problem", "answer", "witness"];

/// A certificate that may or may not be valid.
#[derive(Clone)]
pub struct Draft(Value);

impl Draft {
    pub fn decode(bytes: &[u8]) -> Option<Self> {
        ciborium::from_reader(bytes).ok().map(Self)
    }

    pub fn encode(&self) -> Vec<u8> {
        wire::encode(&self.0)
    }

    /// Makes one change or several. Foreign parts come from `donor`.
    pub fn alter(&mut self, donor: &Self, rng: &mut Rng) {
        for _ in 0..pick(rng, &[1, 1, 1, 1, 2, 2, 2, 3, 5]) {
            self.change(donor, rng);
        }
    }

    /// `None` if the change that was drawn does not apply.
    fn change(&mut self, donor: &Self, rng: &mut Rng) -> Option<()> {
        let kind = rng.u8(..20);
        if kind < 2 {
            return change_ring(&mut self.0, rng);
        }
        let (proof, mut donor) = (proof_of(&mut self.0)?, (kind < 8).then(|| donor.0.clone()));
        match kind {
            2..5 => exchange_parts(proof, proof_of(donor.as_mut()?)?, rng),
            5..8 => graft(proof, proof_of(donor.as_mut()?)?, rng),
            8..11 => change_matrices_alike(proof, rng),
            11..13 => change_equal_values(proof, rng),
            _ => {
                let part = member(proof, pick(rng, &PARTS))?;
                let place = rng.choice(places(part))?;
                change_value(at(part, &place.path)?, rng)
            }
        }
    }
}

fn pick<T: Clone>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())].clone()
}

fn proof_of(certificate: &mut Value) -> Option<&mut Value> {
    member(certificate, "claim")?.as_map_mut()?.first_mut().map(|(_, proof)| proof)
}

/// Takes the problem, the answer or the witness from the donor, or two of them.
fn exchange_parts(proof: &mut Value, donor: &mut Value, rng: &mut Rng) -> Option<()> {
    for _ in 0..rng.u8(1..=2) {
        let part = pick(rng, &PARTS);
        *member(proof, part)? = member(donor, part)?.clone();
    }
    Some(())
}

/// Replaces a value by one that has the same role in the donor.
fn graft(proof: &mut Value, donor: &mut Value, rng: &mut Rng) -> Option<()> {
    let target = rng.choice(places(proof))?;
    let source = rng.choice(Vec::from_iter(places(donor).into_iter().filter(|place| place.role == target.role)))?;
    *at(proof, &target.path)? = at(donor, &source.path)?.clone();
    Some(())
}

/// The same operation on several matrices, which often keeps an equation between them.
fn change_matrices_alike(proof: &mut Value, rng: &mut Rng) -> Option<()> {
    let (seed, is_everywhere) = (rng.u64(..), rng.bool());
    for Place { path, .. } in places(proof) {
        if let Some(value) = at(proof, &path).filter(|value| matrix::is_matrix(value) && (is_everywhere || rng.bool()))
        {
            matrix::change(value, &mut Rng::with_seed(seed));
        }
    }
    Some(())
}

/// Changes a value together with its copies: all of them, or those in the statement, or some.
fn change_equal_values(proof: &mut Value, rng: &mut Rng) -> Option<()> {
    let all = places(proof);
    let old = at(proof, &rng.choice(&all)?.path)?.clone();
    let (mut new, reach) = (old.clone(), rng.u8(..3));
    change_value(&mut new, rng)?;
    for Place { path, role } in &all {
        let is_in_witness = path.first() == Some(&2);
        let is_reached = [true, !is_in_witness, rng.bool()][usize::from(reach)] && !role.is_column_index();
        if let Some(value) = at(proof, path).filter(|value| is_reached && **value == old) {
            *value = new.clone();
        }
    }
    Some(())
}

fn change_value(value: &mut Value, rng: &mut Rng) -> Option<()> {
    match value {
        _ if matrix::is_matrix(value) => matrix::change(value, rng)?,
        Value::Map(_) | Value::Array(_) if rng.u8(..16) == 0 => *value = Value::Null,
        Value::Array(items) => change_list(items, rng),
        Value::Map(members) if members.len() > 1 => {
            let (i, j) = (rng.usize(..members.len()), rng.usize(..members.len()));
            (members[i].1, members[j].1) = (members[j].1.clone(), members[i].1.clone());
        }
        Value::Map(_) => *value = cbor!({ "Modulo" => { "modulus" => rng.u8(..10), "i" => rng.u8(..4) } }).ok()?,
        Value::Bool(truth) => *truth ^= true,
        Value::Text(text) => *text = pick(rng, &["Echelon", "ColumnEchelon", "Hermite", "Smith", "x", "f", ""]).into(),
        Value::Null => *value = pick(rng, &[Value::Array(Vec::new()), 1.into()]),
        _ => *value = changed_element(value, rng),
    }
    Some(())
}

/// Drops, doubles, moves or overwrites an item, or adds a number.
fn change_list(items: &mut Vec<Value>, rng: &mut Rng) {
    if items.is_empty() {
        return items.push(small_element(rng));
    }
    let (i, j) = (rng.usize(..items.len()), rng.usize(..items.len()));
    match rng.u8(..8) {
        0 | 1 => drop(items.remove(i)),
        2 => items.insert(j, items[i].clone()),
        3 => items.swap(i, j),
        4 => items.reverse(),
        5 => items.truncate(i),
        6 => items[j] = items[i].clone(),
        _ => items.insert(rng.usize(..=items.len()), small_element(rng)),
    }
}

fn small_element(rng: &mut Rng) -> Value {
    let pair = |a: i8, b: i8| Value::Array(vec![a.into(), b.into()]);
    match rng.u8(..10) {
        0 => Value::Tag(FRACTION_TAG, pair(rng.i8(-1..=3), pick(rng, &[2, 2, 2, 3, 3, 1, 0, -2])).into()),
        1 => pair(rng.i8(-1..=2), pick(rng, &[1, 1, 1, 2, -1, 0])),
        _ => rng.i8(-2..=4).into(),
    }
}

fn changed_element(element: &Value, rng: &mut Rng) -> Value {
    let Some(n) = element.as_integer().map(i128::from) else { return small_element(rng) };
    match rng.u16(..4000) {
        // Rare, as a certificate that runs into the limit on work takes a thousand times as long as the others.
        0 => pick(rng, &[1 << 16, 1 << 31, -(1 << 31), i128::from(i64::MIN), i128::from(u64::MAX), 1 << 64]).into(),
        1..2400 => pick(rng, &[n + 1, n + 1, n - 1, n - 1, -n, 2 * n, n / 2, 0]).into(),
        _ => small_element(rng),
    }
}

/// Puts the claim over another ring. Over Z/m, the entries of its matrices may be reduced to fit.
fn change_ring(certificate: &mut Value, rng: &mut Rng) -> Option<()> {
    let (ring, modulus) = (member(certificate, "ring")?, pick(rng, &[2, 3, 4, 4, 5, 6, 6, 8, 9, 12]));
    let (old, kind) = (ring.clone(), rng.u8(..8));
    let quadratic = [rng.i8(-1..=2), rng.i8(0..=1), 1];
    match kind {
        0 => *ring = pick(rng, &["Integers", "Rationals"]).into(),
        1 => *ring = cbor!({ "Polynomials" => [old, "y"] }).ok()?,
        2 => *ring = cbor!({ "Quotient" => [old, "b", quadratic] }).ok()?,
        3 | 4 => {
            let place = rng.choice(places(ring))?;
            change_value(at(ring, &place.path)?, rng)?;
        }
        _ => *ring = cbor!({ "Residues" => modulus }).ok()?,
    }
    if kind > 5 {
        for Place { path, .. } in places(certificate) {
            at(certificate, &path).and_then(|value| matrix::reduce(value, modulus));
        }
    }
    Some(())
}
