//! What all lists of primes share.

mod ranges;

pub use ranges::Ranges;
