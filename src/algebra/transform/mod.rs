//! Fast products. Polynomials over any field become vectors of residues modulo one or two
//! 49-bit primes, held in doubles, where a product is taken lane by lane.

mod buffer;
mod butterflies;
mod lanes;
mod layout;
mod prime;
mod relaxed;
#[cfg(test)]
mod tests;

pub(crate) use lanes::vectorised;
pub use lanes::{blockwise, is_accelerated};
pub use layout::{Layout, Load, Packing, Product, Spectrum};
pub use prime::FourierPrime;
pub use relaxed::Relaxed;
