//! Sparse polynomials in several variables.

mod arithmetic;
mod monomial;
mod polynomial;

pub use monomial::Monomial;
pub use polynomial::{Polynomial, sum_text};
