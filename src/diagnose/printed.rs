//! The paper's procedures, run beside the default engine.

use crate::algebra::chow::ChowForm;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::system::System;
use crate::trace::Trace;

/// Refuses at once a system that is plainly beyond the printed procedures.
pub fn check_reach(_system: &System) -> Result<()> {
    Err(Error::Limit("the literal engine is not built yet".to_owned()))
}

/// Puts the printed procedures' lines into an outline, and reports where they fail modulo p.
pub fn annotate(system: &System, _trace: &mut Trace, _control: &Control) -> Result<()> {
    check_reach(system)
}

/// The final forms over Q in dimension 0 to n, with nothing for an empty part.
pub fn forms(system: &System, _control: &Control) -> Result<Vec<Option<ChowForm>>> {
    check_reach(system).map(|()| Vec::new())
}
