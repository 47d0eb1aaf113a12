//! Algorithms. They know nothing of files, certificates or printing.

pub(crate) mod factor;
pub(crate) mod lll;
pub(crate) mod roots;

pub(crate) mod integer;
