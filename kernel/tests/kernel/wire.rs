//! SPEC section W.

use crate::build::*;
use crate::corpus::repository;
use crate::rules::{complexity::doubling, fractions::carrying};
use lincert_kernel::wire::decode;
use sha2::{Digest, Sha256};

fn hex(text: &str) -> Vec<u8> {
    let digits = text.replace(' ', "");
    (0..digits.len()).step_by(2).map(|at| u8::from_str_radix(&digits[at..at + 2], 16).unwrap()).collect()
}

fn replaced(bytes: &[u8], old: &[u8], new: &[u8]) -> Vec<u8> {
    let at = bytes.windows(old.len()).position(|window| window == old).unwrap();
    [&bytes[..at], new, &bytes[at + old.len()..]].concat()
}

pub fn example() -> Certificate {
    certificate(Z, Claim::Bezout, proof(array("240 -46"), array("2 -9 -47"), ()))
}

#[test]
fn the_example_in_the_spec_is_what_the_kernel_reads() {
    let spec = std::fs::read_to_string(repository("SPEC.md")).unwrap();
    let between = |start, end| spec.split_once(start).unwrap().1.split_once(end).unwrap().0;
    // Each line has its bytes in the first 36 columns.
    let bytes = Vec::from_iter(between("```hex\n", "```").lines().flat_map(|line| hex(&line[..36])));
    assert_eq!(bytes, encode(&example()));
    let digested = hex(between("Its digest is the SHA-256 of `", "`"));
    assert_eq!(verify(&bytes).unwrap().digest(), format!("{:x}", Sha256::digest(digested)));
}

#[test]
fn spellings() {
    corpus("wire", |c| {
        let bytes = encode(&example());
        let respelt = |old, new| replaced(&bytes, &hex(old), &hex(new));
        let as_240 = |new| respelt("18f0", new);
        c.reject("W1", "empty", vec![]);
        c.reject("W1", "text", b"VERIFIED".to_vec());
        c.reject("W1", "cut-short", bytes[..bytes.len() - 1].to_vec());
        c.reject("W1", "unknown-claim", replaced(&bytes, b"bezout", b"bezoux"));
        c.reject("W1", "float", as_240("f95b80"));
        c.reject("W1", "tag-on-a-tag", as_240("c2 c2 41f0"));
        c.reject("W1", "list-longer-than-the-file", as_240("9b ffffffffffffffff"));
        c.reject("W1", "bignum-longer-than-the-file", as_240("c2 5b 7fffffffffffffff"));
        c.reject("W1", "key-repeated", [&[0xa5], &bytes[1..], b"\x67version\x01"].concat());
        c.reject("W2", "unread-tail", [&bytes[..], &[0]].concat());
        c.reject("W2", "two-certificates", bytes.repeat(2));
        c.reject("W2", "unknown-key", [&[0xa5], &bytes[1..], b"\x64note\x01"].concat());
        c.reject("W2", "keys-in-another-order", [&[0xa4], &bytes[10..], &bytes[1..10]].concat());
        c.reject("W2", "indefinite-map", [&[0xbf], &bytes[1..], &[0xff]].concat());
        c.reject("W2", "padded-integer", as_240("1900f0"));
        c.reject("W2", "small-bignum", as_240("c2 41f0"));
        c.reject("W2", "bignum-with-a-leading-zero", as_240("c2 4a 00 010000000000000000"));
        c.reject("W2", "bytes-without-a-tag", as_240("49 010000000000000000"));
        c.reject("W2", "negative-tag-on-an-integer", respelt("382d", "c3 182d"));
        c.reject("W2", "unknown-tag", as_240("c7 18f0"));
        c.reject("W2", "fraction-of-three", as_240("d81e 83 01 02 03"));
        c.reject("W2", "pair-swallows-its-neighbours", respelt("82 18f0", "84 18f0"));
        c.reject("W2", "undefined-for-null", respelt("f6", "f7"));
        let with_a_set = encode(&certificate(Q, Claim::Complexity, doubling()));
        c.reject("W2", "set-descends", replaced(&with_a_set, b"inner\x82\x01\x02", b"inner\x82\x02\x01"));
        c.reject("W3", "version-zero", encode(&Certificate { version: 0, ..example() }));
        let later = encode(&Certificate { version: 3, ..example() });
        c.reject("W3", "later-version-with-an-unknown-claim", replaced(&later, b"bezout", b"future"));
        c.reject("W3", "later-version", later);
        assert_eq!(verdict(&encode(&Certificate { version: 2, ..example() })), "VERIFIED");
    });
}

#[test]
fn no_prefix_of_a_certificate_is_one() {
    let bytes = encode(&certificate(Q, Claim::Complexity, doubling()));
    (0..bytes.len()).for_each(|length| assert_eq!(verdict(&bytes[..length]), "W1"));
}

/// RFC 8949, sections 3.1 and 3.4.3, for a magnitude of 2^32 or more and below 2^184.
fn standard_encoding(value: &BigInt) -> Vec<u8> {
    let is_negative = *value < BigInt::ZERO;
    let magnitude = if is_negative { -value - 1u8 } else { value.clone() };
    match (u64::try_from(&magnitude), magnitude.to_bytes_be().1) {
        (Ok(word), _) => [&[0x1b + 0x20 * u8::from(is_negative)], &word.to_be_bytes()[..]].concat(),
        (Err(_), bytes) => [&[0xc2 + u8::from(is_negative), 0x40 + bytes.len() as u8], &bytes[..]].concat(),
    }
}

#[test]
fn integers_around_each_word_size_keep_their_value() {
    for exponent in [63, 64, 65, 127, 128] {
        for value in (-2..=2).flat_map(|offset: i8| [power_of_two(exponent) + offset, offset - power_of_two(exponent)])
        {
            let (element, bytes) = (Element::Integer(value.clone()), standard_encoding(&value));
            assert_eq!(encode(&element), bytes, "{value}");
            assert_eq!(decode(&bytes), Ok(element.clone()));
            let verified = verify(&encode(&certificate(Z, Claim::Bezout, carrying(element)))).unwrap();
            assert!(verified.statement(false).contains(&format!("({value})")));
            let fraction = Element::Fraction(std::sync::Arc::new((value.clone(), -&value)));
            assert_eq!(decode(&[hex("d81e 82"), bytes, standard_encoding(&-value)].concat()), Ok(fraction));
        }
    }
}

#[test]
fn w2_names_the_first_wrong_byte() {
    let bytes = encode(&example());
    let rejection = verify(&[&bytes[..], &[0]].concat()).unwrap_err();
    assert_eq!(rejection.offset, Some(bytes.len()));
    assert!(rejection.to_string().ends_with(&format!("at byte {}", bytes.len())));
    assert_eq!(verify(&[&[0xbf], &bytes[1..], &[0xff]].concat()).unwrap_err().offset, Some(0));
}
