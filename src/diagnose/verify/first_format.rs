//! The rules by which traces of format version 1 were made.

use std::collections::BTreeSet;

use crate::arrange::ordered;
use crate::control::Control;
use crate::describe::{Wanted, points_and_rest};
use crate::diagnose::Analysis;
use crate::error::Result;
use crate::trace::{Limits, Port, Side, Status, Trace};

/// Explanations named components of sets up to this degree, whatever the limits were.
const NAMED_DEGREE: usize = 40;

/// Turns a fresh trace into what `saved` is to be held against.
pub fn restate(
    analysis: &Analysis,
    saved: &Trace,
    fresh: &mut Trace,
    control: &Control,
) -> Result<()> {
    fresh.changes.clear();
    fresh.blame = blame(fresh);
    let pair = analysis.pair(&saved.prime, control)?;
    let modular = (&pair.rational.problem, &pair.prime, &pair.modular);
    let budget = analysis.budget(control);
    for value in fresh.values.iter_mut().filter(|it| it.side == Side::Modular && it.dimension == 0)
    {
        if let (Some(slot), Some(details)) = (value.slot, &mut value.details)
            && !details.components.is_empty()
        {
            details.components = points_and_rest(modular, slot, &saved.system.variables, &budget)?;
        }
    }

    // Any component of an origin's sets may have been named as a culprit.
    let limits = Limits { max_terms: 0, max_degree: NAMED_DEGREE, ..saved.limits };
    let wanted = Wanted::within(limits);
    for event in fresh.events.iter_mut().filter(|event| !event.explanations.is_empty()) {
        for port in event.inputs.iter().chain(&event.outputs) {
            let degree = pair.degrees(port.slot).rational;
            let is_unlisted = degree > saved.limits.max_degree && degree <= NAMED_DEGREE;
            if let Some(slot) = port.slot.filter(|_| is_unlisted) {
                let components = analysis.describe(None, slot, wanted, control)?.components;
                for explanation in &mut event.explanations {
                    explanation.culprits.extend_from_slice(&components);
                }
            }
        }
    }
    Ok(())
}

/// The origins that are reached from the differing results through inputs that are not the same.
fn blame(trace: &Trace) -> Vec<usize> {
    let step = |port: &Port| port.slot.map(|slot| slot.step);
    let differing = trace.results.iter().filter(|port| port.status == Status::Differs);
    let mut pending: BTreeSet<_> = ordered(differing.filter_map(step));
    let mut origins = Vec::new();
    while let Some(event) = pending.pop_last().map(|step| trace.event(step)) {
        origins.extend(event.is_origin().then_some(event.step));
        let marred = event.inputs.iter().filter(|port| port.status != Status::Same);
        pending.extend(marred.filter_map(step));
    }
    origins.reverse();
    origins
}
