//! Where the complex roots of a polynomial lie. Approximations only guide the search and the display.

mod aberth;
mod float;
mod products;

pub(crate) use aberth::{Root, Roots};
pub(crate) use products::root_products;
