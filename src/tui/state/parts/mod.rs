//! The parts of the state. Each owns its data, and none knows of the whole.

pub mod breakpoints;
pub mod choice;
pub mod dialogue;
pub mod edits;
pub mod navigation;
pub mod opened;
pub mod panes;
pub mod primes;
pub mod prompt;
pub mod tasks;
pub mod welcome;
