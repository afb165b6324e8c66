//! Splitting integers into primes, for as long as a budget allows.

mod cheap;
mod ecm;
mod method;
mod metronome;
mod montgomery;
mod quadratic;
mod queue;
mod rho;
mod search;
#[cfg(test)]
mod tests;
mod text;
mod word;

pub use cheap::{prime_divisors_below, rough_part};
pub use queue::CLEARED_BITS;
pub use search::{FactorBudget, Factors, factor};
pub use text::factored_text;
