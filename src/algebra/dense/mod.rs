//! Univariate polynomials over a field, as coefficients from the lowest up with no zero at the end.

mod arithmetic;
mod euclid;
mod factor;
mod quotient;
mod recurrence;
mod squarefree;
#[cfg(test)]
mod tests;

pub use arithmetic::{
    add, add_scaled, constant, derivative, divide, evaluate, monic, mul, power, quotient,
    remainder, scale, series_inverse, sub, trimmed, truncated,
};
pub use euclid::{gcd, inverse_modulo, norm};
pub use factor::{factor, is_irreducible};
pub use quotient::{Quotient, Weights};
pub use recurrence::minimal_polynomial;
pub use squarefree::squarefree;

/// Coprime squarefree polynomials, each with a multiplicity, by increasing multiplicity.
pub type SquarefreeParts<K> = Vec<(usize, Dense<K>)>;

pub type Dense<K> = Vec<<K as super::field::Field>::Element>;
