//! Numbers, fields and polynomials. Nothing here knows of varieties.

pub mod chow;
pub mod factor;
pub mod integer;
pub mod sparse;
