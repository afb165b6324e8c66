//! Walking back from a value that differs to where the difference entered.

use std::collections::BTreeSet;

use super::tree::is_idle;
use crate::trace::{Status, Trace};

/// The calls that hand a difference on to the output of call `step`, that call included, in the
/// order of the run. Calls with nothing to do are passed over.
pub fn path(trace: &Trace, step: usize) -> Vec<usize> {
    let mut reached = BTreeSet::new();
    let mut pending = vec![step];
    while let Some(step) = pending.pop() {
        if step > 0 && reached.insert(step) {
            let inputs = trace.event(step).inputs.iter().filter(|port| port.status != Status::Same);
            pending.extend(inputs.filter_map(|port| Some(port.slot?.step)));
        }
    }
    reached.into_iter().filter(|&step| !is_idle(trace, trace.event(step))).collect()
}

/// The origins on a path.
pub fn origins(trace: &Trace, path: &[usize]) -> Vec<usize> {
    path.iter().copied().filter(|&step| trace.event(step).is_origin()).collect()
}
