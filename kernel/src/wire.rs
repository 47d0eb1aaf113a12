//! CBOR, with exactly one accepted spelling of each certificate (SPEC section W).

use crate::{
    element::Element::{self, Fraction, Integer, Polynomial},
    guard::{Check, Rejection, present, require},
};
use ciborium::{Value, de, tag::Captured};
use num_bigint::{BigInt, Sign};
use serde::{
    Deserialize, Deserializer, Serialize, Serializer,
    de::{
        DeserializeOwned, MapAccess, SeqAccess, Visitor,
        value::{MapAccessDeserializer, SeqAccessDeserializer},
    },
};
use std::{fmt, marker::PhantomData};

/// Declares types of the format that are written with their names: a struct as
/// a map of its fields, and an enum as a map from its variant to the content.
macro_rules! maps {
    ($($item:item)*) => {$(
        #[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        $item
    )*};
}

/// Declares structs of the format that are written as arrays of their fields.
/// They and their fields are public.
macro_rules! arrays {
    ($(
        $(#[$about:meta])*
        struct $name:ident { $($(#[$note:meta])* $field:ident: $type:ty,)* }
    )*) => {$(
        $(#[$about])*
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub struct $name { $($(#[$note])* pub $field: $type,)* }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
                ($(&self.$field,)*).serialize(out)
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
                let ($($field,)*) = serde::Deserialize::deserialize(input)?;
                Ok(Self { $($field,)* })
            }
        }
    )*};
}

pub fn encode(value: &impl Serialize) -> Vec<u8> {
    let mut bytes = vec![];
    // Writing to memory does not fail. If it did, the empty result would equal
    // no certificate.
    ciborium::into_writer(value, &mut bytes).map_or(vec![], |()| bytes)
}

/// The library reads many spellings of a value, so what it read is written
/// again and compared.
pub fn decode<T: Serialize + DeserializeOwned>(bytes: &[u8]) -> Check<T> {
    let value = de::from_reader_with_recursion_limit(bytes, crate::limits::MAX_NESTING);
    require(
        !matches!(value, Err(de::Error::RecursionLimitExceeded)),
        "L8: the nesting is past the limit of 640 levels",
    )?;
    let value = present(value.ok(), "W1: the bytes are not a certificate in CBOR")?;
    let canonical = encode(&value);
    let agreeing = canonical.iter().zip(bytes).take_while(|(a, b)| a == b);
    let locate = |rejection| Rejection {
        offset: Some(agreeing.count()),
        ..rejection
    };
    require(
        canonical == bytes,
        "W2: the encoding is not the canonical one",
    )
    .map_err(locate)?;
    Ok(value)
}

/// A plain CBOR integer from −2^64 to 2^64 − 1, and a bignum beyond. The library
/// writes both, as far as 128 bits go.
fn serialize_integer<S: Serializer>(value: &BigInt, out: S) -> Result<S::Ok, S::Error> {
    let bignum = |tag, value: &BigInt| Captured(Some(tag), Value::Bytes(value.to_bytes_be().1));
    match i128::try_from(value) {
        Ok(small) => out.serialize_i128(small),
        _ if value.sign() == Sign::Minus => bignum(3, &!value).serialize(out),
        _ => bignum(2, value).serialize(out),
    }
}

impl Serialize for Element {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match self {
            Integer(value) => serialize_integer(value, out),
            Fraction(_) => Captured(Some(30), self.integer_parts()).serialize(out),
            Polynomial(coefficients) => coefficients.serialize(out),
        }
    }
}

impl<'de> Deserialize<'de> for Element {
    /// Any other tag is dropped, so the comparison in `decode` fails.
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let Captured(tag, Untagged(element)) = Captured::deserialize(input)?;
        Ok(match (tag, &element, element.coefficients()) {
            (Some(3), Integer(value), _) => Integer(!value),
            (Some(30), _, [Integer(top), Integer(bottom)]) => {
                Fraction((top.clone(), bottom.clone()).into())
            }
            _ => element,
        })
    }
}

struct Untagged(Element);
struct UntaggedVisitor;

impl<'de> Deserialize<'de> for Untagged {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(UntaggedVisitor).map(Self)
    }
}

impl<'de> Visitor<'de> for UntaggedVisitor {
    type Value = Element;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a ring element")
    }

    fn visit_u64<E>(self, value: u64) -> Result<Element, E> {
        Ok(Integer(value.into()))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Element, E> {
        Ok(Integer(value.into()))
    }

    fn visit_i128<E>(self, value: i128) -> Result<Element, E> {
        Ok(Integer(value.into()))
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Element, E> {
        Ok(Integer(BigInt::from_bytes_be(Sign::Plus, bytes)))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Element, A::Error> {
        Vec::deserialize(SeqAccessDeserializer::new(items)).map(Polynomial)
    }
}

/// A place where format 2 adds witnesses beside one of format 1. It is written
/// without a name: `Old` is an array, and `New` is a map.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(untagged)]
pub enum Either<Old, New> {
    Old(Old),
    New(New),
}

struct ByShape<T>(PhantomData<T>);

impl<'de, Old: DeserializeOwned, New: DeserializeOwned> Deserialize<'de> for Either<Old, New> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(ByShape::<Self>(PhantomData))
    }
}

impl<'de, Old: DeserializeOwned, New: DeserializeOwned> Visitor<'de> for ByShape<Either<Old, New>> {
    type Value = Either<Old, New>;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a witness")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Self::Value, A::Error> {
        Old::deserialize(SeqAccessDeserializer::new(items)).map(Either::Old)
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<Self::Value, A::Error> {
        New::deserialize(MapAccessDeserializer::new(entries)).map(Either::New)
    }
}
