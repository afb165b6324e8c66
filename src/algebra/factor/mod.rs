//! Factoring polynomials in one variable over Z, by the method of Zassenhaus (1969).

mod hensel;
pub mod integral;
mod precision;
mod recombine;
#[cfg(test)]
mod tests;
mod zassenhaus;

pub use zassenhaus::factor_squarefree;
