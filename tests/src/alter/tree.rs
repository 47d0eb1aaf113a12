//! Finding one's way in a CBOR tree.

use ciborium::Value;

/// What a value is for: the nearest key above it, and its positions in the lists since then.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Role {
    key: String,
    depth: usize,
    is_first: bool,
}

impl Role {
    pub(super) fn is_column_index(&self) -> bool {
        self.key == "rows" && self.depth == 3 && self.is_first
    }
}

pub(super) struct Place {
    pub path: Vec<usize>,
    pub role: Role,
}

/// Every value in the tree, each before its parts.
pub(super) fn places(root: &Value) -> Vec<Place> {
    let mut found = Vec::new();
    collect(root, Place { path: Vec::new(), role: Role::default() }, &mut found);
    found
}

fn collect(value: &Value, Place { path, role }: Place, found: &mut Vec<Place>) {
    found.push(Place { path: path.clone(), role: role.clone() });
    let mut descend = |i: usize, child, role| collect(child, Place { path: [&path[..], &[i]].concat(), role }, found);
    match value {
        Value::Array(items) => {
            for (i, item) in items.iter().enumerate() {
                descend(i, item, Role { key: role.key.clone(), depth: role.depth + 1, is_first: i == 0 });
            }
        }
        Value::Map(members) => {
            for (i, (key, child)) in members.iter().enumerate() {
                descend(i, child, Role { key: key.as_text().unwrap_or_default().into(), ..Role::default() });
            }
        }
        Value::Tag(_, inner) => descend(0, inner, Role { key: "tag".into(), ..Role::default() }),
        _ => {}
    }
}

pub(super) fn at<'a>(root: &'a mut Value, path: &[usize]) -> Option<&'a mut Value> {
    path.iter().try_fold(root, |value, &i| match value {
        Value::Array(items) => items.get_mut(i),
        Value::Map(members) => members.get_mut(i).map(|(_, child)| child),
        Value::Tag(_, inner) => Some(&mut **inner),
        _ => None,
    })
}

pub(super) fn member<'a>(map: &'a mut Value, name: &str) -> Option<&'a mut Value> {
    map.as_map_mut()?.iter_mut().find(|(key, _)| key.as_text() == Some(name)).map(|(_, value)| value)
}
