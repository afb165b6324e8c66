//! Polynomials in many variables over Q or F_p, with every term written out.

mod gcd;
mod matrix;
mod packed;
mod polynomial;
mod ring;
mod substitute;
#[cfg(test)]
mod tests;
mod zippel;

pub use matrix::ExpandedMatrix;
pub use polynomial::Expanded;
pub use ring::ExpandedRing;
