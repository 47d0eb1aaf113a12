//! Reading what people save, paste and type.
