//! Numbers, fields and polynomials. Nothing here knows of varieties.

pub mod basis;
pub mod chance;
pub mod chow;
pub mod circuit;
pub mod combination;
pub mod dense;
pub mod dice;
pub mod echelon;
pub mod expanded;
pub mod factor;
pub mod field;
pub mod integer;
pub mod reduced;
pub mod sparse;
pub mod splitting;
pub mod transform;
pub mod valuation;
