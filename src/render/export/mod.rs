//! Systems and results in the syntax of other programs.

mod target;

pub use target::Target;

use crate::algebra::integer::Prime;
use crate::diagnose::{Decomposition, Part};
use crate::error::Result;
use crate::system::System;

/// The equations, over the field that the system states.
pub fn system(_system: &System, _target: Target) -> Result<String> {
    todo!()
}

/// An ideal for each part. Fails if a part lacks complete equations.
pub fn decomposition(_system: &System, _parts: &Decomposition, _target: Target) -> Result<String> {
    todo!()
}

/// One non-empty set over F_p, or over Q without a prime. Fails if it lacks complete equations.
pub fn value(
    _system: &System,
    _prime: Option<&Prime>,
    _part: &Part,
    _target: Target,
) -> Result<String> {
    todo!()
}
