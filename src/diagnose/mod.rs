//! Comparing the two runs: verdicts, blame, explanations, and all primes at once.

mod analysis;
mod bounds;
mod printed;
mod verify;

pub use analysis::{Analysis, Decomposition, Finding, Options, Part, PrimeList, Wanted};
pub use bounds::{Magnitude, Size};
pub use verify::verify;
