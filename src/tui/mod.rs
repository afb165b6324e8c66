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
mod start;
mod state;
mod terminal;
#[cfg(test)]
mod tests;
mod view;
mod work;

use std::time::Duration;

use crate::atomic;
use crate::diagnose::Options;
use crate::error::{Error, Result};
use crate::read::ReadLimits;
pub use start::Start;
pub use terminal::give_back;

/// Runs the debugger on the terminal until the user quits. `timeout` bounds each computation.
pub fn run(
    start: Start,
    options: Options,
    limits: ReadLimits,
    timeout: Option<Duration>,
) -> Result<()> {
    let mut state = state::State::new(start, options, timeout);
    state.read_limits = limits;
    event_loop::run(state).map_err(|cause| {
        Error::input(format!("cannot use the terminal: {}", atomic::reason(&cause)))
    })
}
