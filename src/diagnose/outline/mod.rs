//! The events of a trace, from the degrees of two runs.

mod lines;
mod table;

use crate::decompose::{Call, Op, Profile, Slot};
use crate::diagnose::Options;
use crate::diagnose::pair::{Comparison, Pair};
use crate::error::Result;
use crate::geometry::Budget;
use crate::system::System;
use crate::trace::{Event, Multiplicities, Shortfall, Sides, Status, Trace, Verdict};
use lines::lines;
use table::Table;

/// Values up to this degree are all compared, whether or not the verdict needs it.
const COMPARED_DEGREE: usize = 64;

fn event(
    table: &mut Table,
    pair: &Pair,
    call: Call,
    step: usize,
    budget: &Budget,
) -> Result<Event> {
    let slots = pair.shape().inputs(call);
    let (dimensions, sources) = match call.op {
        Op::Intersection => ([(call.k + 1).min(pair.shape().dimension); 2], &slots[..0]),
        Op::Union => ([call.k; 2], &slots[..]),
        _ => ([call.k, call.l.unwrap_or(call.k)], &slots[..1]),
    };
    let inputs = slots
        .iter()
        .zip(dimensions)
        .map(|(&slot, dimension)| table.port(slot, dimension, &[]))
        .collect();
    let outputs = call
        .op
        .outputs()
        .iter()
        .map(|&role| table.port(Some(Slot { step, role }), call.k, sources));
    let outputs = outputs.collect();
    let make_up = |profile: &Profile| Multiplicities {
        factors: profile.factors(step).collect(),
        at_infinity: pair.rational.problem.polynomials[call.i].degree() * profile.degree(slots[0])
            - profile.finite(step),
    };
    let Sides { rational, modular } = pair.profiles();
    let cuts = call.op == Op::Intersection && pair.degrees(slots[0]) != Sides::default();
    let multiplicities =
        cuts.then(|| Sides { rational: make_up(rational), modular: make_up(modular) });
    let mut event = Event {
        step,
        call,
        inputs,
        outputs,
        multiplicities,
        lines: Vec::new(),
        causes: Vec::new(),
        explanations: Vec::new(),
        remarks: Vec::new(),
    };
    event.lines = lines(table, &event);
    if event.is_origin() {
        event.causes = pair.causes(call, budget)?;
    }
    Ok(event)
}

/// Every call with its degrees, comparisons, lines and causes, and the verdict.
pub fn outline(system: &System, options: Options, pair: &Pair, budget: &Budget) -> Result<Trace> {
    let comparison = Comparison::new(pair, COMPARED_DEGREE, budget)?;
    let shape = pair.shape();
    let verdict = comparison.verdict();
    let mut table = Table::new(system, pair, comparison);
    let next = |(call, step)| {
        budget.control.check().and_then(|()| event(&mut table, pair, call, step, budget))
    };
    let events: Vec<_> = shape.calls().zip(1..).map(next).collect::<Result<_>>()?;
    let results: Vec<_> =
        shape.results().into_iter().enumerate().map(|(k, slot)| table.port(slot, k, &[])).collect();
    let is_marred =
        |event: &&Event| event.compared().iter().any(|port| port.status != Status::Same);
    Ok(Trace {
        system: system.clone(),
        prime: pair.prime.clone(),
        seed: options.seed,
        engine: options.engine,
        limits: options.limits,
        lacks: Some(if pair.is_whole() { Shortfall::Changes } else { Shortfall::Stages }),
        verdict,
        doubt: None,
        fibre: None,
        blames_origins: false,
        first_divergence: pair.first_divergence(),
        changes: Vec::new(),
        reasons: Vec::new(),
        blame: Vec::new(),
        heals_after: events
            .iter()
            .rfind(is_marred)
            .filter(|_| verdict == Verdict::Unlucky)
            .map(|event| event.step),
        remarks: Vec::new(),
        printed: None,
        results,
        values: table.into_values(),
        events,
    })
}
