//! The procedures of Elliott and Schost, sections 4 and 5, on expanded polynomials.

mod expanded;
mod position;
mod printed;
mod procedures;
mod reach;
mod run;
#[cfg(test)]
mod tests;
mod variables;

pub use expanded::Ring;
pub use printed::Printed;
pub use procedures::{Line, Topic};
pub use reach::{check_call, check_reach};
pub use run::{Record, Run};
