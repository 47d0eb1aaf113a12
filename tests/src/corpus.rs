//! The certificates stored in `certs/`.

use crate::root;
use ciborium::Value;
use std::collections::BTreeSet;
use std::fs;

/// The names and bytes of the certificates in a folder, in the order of their names.
pub fn stored(folder: &str) -> Vec<(String, Vec<u8>)> {
    let paths = fs::read_dir(root().join(folder)).expect("the folder exists").map(|entry| entry.unwrap().path());
    let paths = BTreeSet::from_iter(paths.filter(|path| path.extension().is_some_and(|end| end == "cert")));
    paths.iter().map(|path| (path.file_name().unwrap().to_string_lossy().into(), fs::read(path).unwrap())).collect()
}

/// The names of a wire type's choices, read from the decoder's complaint about a name that it does not know.
pub fn choices<T: serde::de::DeserializeOwned>() -> BTreeSet<String> {
    let complaint = Value::from("?").deserialized::<T>().err().expect("no choice has that name").to_string();
    let names = BTreeSet::from_iter(complaint.split('`').skip(3).step_by(2).map(String::from));
    assert!(names.len() > 1, "{complaint}");
    names
}

/// The keys and texts in a folder's certificates, among which are the names of all the choices that they make.
pub fn names_in(folder: &str) -> BTreeSet<String> {
    fn collect(value: &Value, names: &mut BTreeSet<String>) {
        match value {
            Value::Text(text) => drop(names.insert(text.clone())),
            Value::Array(items) => items.iter().for_each(|item| collect(item, names)),
            Value::Map(members) => members.iter().flat_map(|(k, v)| [k, v]).for_each(|part| collect(part, names)),
            _ => {}
        }
    }
    let mut names = BTreeSet::new();
    stored(folder).iter().for_each(|(_, bytes)| collect(&ciborium::from_reader(&bytes[..]).unwrap(), &mut names));
    names
}
