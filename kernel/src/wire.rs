//! CBOR, with exactly one accepted spelling of each certificate (SPEC section W).

use crate::element::Element;
use crate::guard::{Check, present, require};
use ciborium::{tag::Captured, value::Value};
use num_bigint::{BigInt, Sign};
use num_traits::Signed;
use serde::de::{self, Deserialize, DeserializeOwned, Deserializer, SeqAccess, Visitor};
use serde::{Serialize, Serializer};

pub fn encode(value: &impl Serialize) -> Vec<u8> {
    let mut bytes = Vec::new();
    // Writing to memory does not fail; if it did, the empty result would equal no certificate.
    ciborium::into_writer(value, &mut bytes).map_or(Vec::new(), |()| bytes)
}

/// The library reads many spellings of a value, so what it read is written again and compared.
pub fn decode<T: Serialize + DeserializeOwned>(bytes: &[u8]) -> Check<T> {
    let value = ciborium::de::from_reader_with_recursion_limit(bytes, crate::limits::MAX_NESTING);
    let too_deep = matches!(value, Err(ciborium::de::Error::RecursionLimitExceeded));
    require(!too_deep, "L8", "the nesting is past the limit of 640 levels")?;
    let value = present(value.ok(), "W1", "the bytes are not a certificate in CBOR")?;
    require(encode(&value) == bytes, "W2", "the encoding is not the canonical one")?;
    Ok(value)
}

impl Serialize for Element {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let bignum = |tag, value: &BigInt| Captured(Some(tag), Value::Bytes(value.to_bytes_be().1));
        let copy = |value: &BigInt| Self::Integer(value.clone());
        match self {
            Self::Integer(value) => match i128::try_from(value).ok().filter(|small| matches!(small >> 64, 0 | -1)) {
                Some(small) => out.serialize_i128(small),
                None if value.is_negative() => bignum(3, &!value).serialize(out),
                None => bignum(2, value).serialize(out),
            },
            Self::Fraction(parts) => Captured(Some(30), [&parts.0, &parts.1].map(copy)).serialize(out),
            Self::Polynomial(coefficients) => coefficients.serialize(out),
        }
    }
}

impl<'de> Deserialize<'de> for Element {
    /// Any other tag is dropped, so the comparison in `decode` fails.
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let Captured(tag, Untagged(element)) = Captured::deserialize(input)?;
        Ok(match (tag, &element, element.coefficients()) {
            (Some(3), Self::Integer(value), _) => Self::Integer(!value),
            (Some(30), _, [Self::Integer(p), Self::Integer(q)]) => Self::Fraction(Box::new((p.clone(), q.clone()))),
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

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("a ring element")
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<Element, E> {
        Ok(Element::integer(value))
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<Element, E> {
        Ok(Element::integer(value))
    }

    fn visit_i128<E: de::Error>(self, value: i128) -> Result<Element, E> {
        Ok(Element::integer(value))
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<Element, E> {
        Ok(Element::Integer(BigInt::from_bytes_be(Sign::Plus, bytes)))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Element, A::Error> {
        Vec::deserialize(de::value::SeqAccessDeserializer::new(items)).map(Element::Polynomial)
    }
}
