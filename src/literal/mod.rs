//! The procedures of Elliott and Schost, sections 4 and 5, on expanded polynomials.

mod position;
mod printed;
mod procedures;
mod reach;
mod run;
#[cfg(test)]
mod tests;
mod variables;

pub use crate::algebra::expanded::ExpandedRing;
pub use printed::PrintedEngine;
pub use procedures::{SheetLine, Topic};
pub use reach::{check_call, check_reach};
pub use run::{LiteralRun, Record};
