//! The debugger: keys become actions, actions change the state, and the state is drawn.
//!
//! `model` reads a trace, `input` turns events into actions, `state` applies them, `work` runs
//! beside the screen, and `draw` paints. Only `terminal`, `editor` and `event_loop` touch the
//! terminal.

mod draw;
mod editor;
mod event_loop;
#[cfg(any(test, fuzzing))]
pub mod headless;
mod input;
mod model;
mod screen;
mod state;
mod terminal;
#[cfg(test)]
mod tests;
mod work;

use std::path::PathBuf;
use std::time::Duration;

use crate::algebra::integer::Prime;
use crate::atomic;
use crate::diagnose::Options;
use crate::error::{Error, Result};
use crate::system::System;
use crate::trace::Trace;

/// What the debugger opens on, and the file that it comes from.
#[expect(clippy::large_enum_variant, reason = "only one is made")]
pub enum Start {
    /// The examples, and a place to type a system.
    Welcome,
    /// A system, which without a prime opens on its list of divergent primes.
    System { file: Option<PathBuf>, system: System, prime: Option<Prime> },
    /// A recorded trace.
    Trace { file: Option<PathBuf>, trace: Trace },
}

impl Start {
    fn prime(&self) -> Option<String> {
        match self {
            Self::System { prime, .. } => prime.as_ref().map(Prime::to_string),
            _ => None,
        }
    }
}

/// Runs the debugger on the terminal until the user quits. `timeout` bounds each computation.
pub fn run(start: Start, options: Options, timeout: Option<Duration>) -> Result<()> {
    event_loop::run(state::State::new(start, options, timeout)).map_err(|cause| {
        Error::Input(format!("cannot use the terminal: {}", atomic::reason(&cause)))
    })
}
