//! The p-adic valuations of the roots of a polynomial over Z, and of their differences.

mod cluster;
mod polygon;
#[cfg(test)]
mod tests;

pub use cluster::{Gaps, gaps};
pub use polygon::NewtonPolygon;

/// With that of p as 1.
pub type Valuation = num_rational::Ratio<i64>;
