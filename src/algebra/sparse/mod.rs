//! Sparse polynomials in several variables.

mod arithmetic;
mod minors;
mod monomial;
mod parse;
mod polynomial;

pub use minors::Minor;
pub use monomial::Monomial;
pub use polynomial::{Polynomial, sum_text, sum_text_over};
