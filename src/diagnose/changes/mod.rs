//! How the result changes modulo p, and at which step each change comes in.
//!
//! The first divergence does not tell: it is often harmless, and a later accident is no origin. So
//! this works backwards from the result, component by component.

mod balance;
mod birth;
mod cell;
mod escape;
mod exclusion;
mod factors;
mod incident;
mod merge;
mod origin;
mod stage;
mod swallow;

pub use cell::Cell;
pub use incident::{Host, Incident, Traced};
