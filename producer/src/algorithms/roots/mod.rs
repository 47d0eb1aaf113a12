//! Where the complex roots of a polynomial lie. Approximations guide the search and the display; Sturm chains decide.

mod aberth;
mod dominance;
mod float;
mod products;
mod radii;
mod sturm;

pub(crate) use aberth::{Root, Roots};
pub(crate) use dominance::dominance;
pub(crate) use radii::Ratio;
pub(crate) use sturm::{Chain, CircleCount};
