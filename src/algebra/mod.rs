//! Numbers, fields and polynomials. Nothing here knows of varieties.

pub mod chow;
pub mod dense;
pub mod dice;
pub mod factor;
pub mod field;
pub mod integer;
pub mod sparse;
pub mod transform;
