//! Splitting integers into primes, for as long as a budget allows.

mod attempt;
mod cheap;
mod ecm;
mod montgomery;
mod queue;
mod rho;
mod search;
#[cfg(test)]
mod tests;
mod text;
mod watch;

pub use cheap::prime_divisors_below;
pub use search::factor;
pub use text::factored_text;
