//! A trace that is kept when its run is stopped.

use std::sync::{Arc, Mutex};

use super::watchdog;
use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::diagnose::{Analysis, Values};
use crate::error::{Error, Result};
use crate::parallel::lock;
use crate::trace::Trace;

/// All that is known when a run ends.
pub struct Grown {
    pub trace: Arc<Trace>,
    /// Why it is partial.
    pub stop: Option<Error>,
}

/// Runs until the trace is whole, or a limit or Ctrl-C stops it. `hear` gets each gain, and none
/// after that. Fails if not even one stage is settled by then.
pub fn grow(
    analysis: Arc<Analysis>,
    prime: Prime,
    values: Values,
    control: &Control,
    hear: impl Fn(&Arc<Trace>) + Send + Sync + 'static,
) -> Result<Grown> {
    let control = control.clone().child();
    // Nothing once the work is abandoned.
    let latest = Arc::new(Mutex::new(Some(None)));
    let (shared, own) = (latest.clone(), control.clone());
    let outcome = watchdog::attempt_until_interrupted(move || {
        let listener = |trace: Arc<Trace>| {
            if let Some(latest) = lock(&shared).as_mut() {
                hear(&trace);
                *latest = Some(trace);
            }
        };
        analysis.grow(&prime, values, &listener, &own)
    });
    control.cancel();
    let trace = lock(&latest).take().flatten();
    match (trace, outcome.err()) {
        (_, Some(refusal @ Error::Input(_))) => Err(refusal),
        (Some(trace), stop) => Ok(Grown { stop: stop.filter(|_| trace.lacks.is_some()), trace }),
        (None, stop) => Err(stop.unwrap_or(Error::Cancelled)),
    }
}
