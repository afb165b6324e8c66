//! The equidimensional decomposition: the loop, and runs of it over F_p and over Q.

mod algorithm;
mod call;

pub use algorithm::{Observer, Operations, decomposition};
pub use call::{Call, Op, Role, Shape, Slot};
