//! Sparse polynomials in several variables.

mod monomial;
mod polynomial;

pub use monomial::Monomial;
pub use polynomial::{Polynomial, sum_text};
