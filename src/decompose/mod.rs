//! The equidimensional decomposition: the loop, and runs of it over F_p and over Q.

mod agreement;
mod algorithm;
mod begun;
mod call;
mod free;
mod last_cut;
mod modular;
mod problem;
mod profile;
mod purpose;
mod rational;
mod run;
mod sets;
#[cfg(test)]
mod tests;
mod working;

pub use algorithm::{Operations, decomposition};
pub use call::{Call, Op, Role, Shape, Slot};
pub use free::finite_zeros;
pub use last_cut::DEAR_DEGREE;
pub(crate) use modular::with_run;
pub use modular::{Draws, Modular};
pub use problem::{Problem, ProblemDraw};
pub use profile::Profile;
pub use purpose::Purpose;
pub use rational::{Exact, Rational};
pub use run::Run;
pub use sets::zero_set;
pub use working::WorkingPrimes;
