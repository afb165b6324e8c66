//! Reduced Gröbner bases, modulo a prime and over Q.

mod algebra;
mod elements;
mod f4;
mod fglm;
mod hilbert;
mod interreduce;
mod order;
mod rational;
mod route;
mod staircase;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;

pub use algebra::{FiniteAlgebra, Operator};
pub use elements::{Basis, Terms};
pub use hilbert::{HilbertSeries, dimension_and_degree};
pub use order::MonomialOrder;
pub use rational::{RationalBasis, Recipe};
pub use route::{Modulo, modulo};
