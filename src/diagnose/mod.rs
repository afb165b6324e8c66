//! Comparing the two runs: verdicts, blame, explanations, and all primes at once.

mod analysis;
mod bounds;
mod certificate;
mod compare;
mod explain;
mod limit;
mod lines;
mod outline;
mod pair;
mod primes;
mod printed;
mod verify;

pub use crate::describe::Wanted;

pub use analysis::{Analysis, Decomposition, Finding, Options, Part};
pub use bounds::{Magnitude, Size};
pub use primes::PrimeList;
pub use verify::verify;
