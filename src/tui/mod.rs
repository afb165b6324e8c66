//! The debugger: keys become actions, actions change the state, and the state is drawn.

use std::time::Duration;

use crate::algebra::integer::Prime;
use crate::diagnose::Options;
use crate::error::{Error, Result};
use crate::system::System;
use crate::trace::Trace;

/// What the debugger opens on. `name` is shown in the title.
#[expect(clippy::large_enum_variant, reason = "one is made per session")]
pub enum Start {
    /// A system, which without a prime opens on its list of divergent primes.
    System { name: String, system: System, prime: Option<Prime> },
    /// A recorded trace.
    Trace { name: String, trace: Trace },
}

/// Runs the debugger on the terminal until the user quits. `timeout` bounds each computation.
pub fn run(_start: Start, _options: Options, _timeout: Option<Duration>) -> Result<()> {
    Err(Error::Input("the debugger is not built yet".to_owned()))
}
