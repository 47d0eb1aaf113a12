//! Reading what people save, paste and type.

mod characters;
mod encoding;
pub(crate) mod expression;
pub(crate) mod source;
mod tokens;
