//! The events of a trace, from the degrees of two runs.

use rustc_hash::FxHashMap;

use super::Options;
use super::compare::Comparison;
use super::lines::lines;
use super::pair::Pair;
use crate::decompose::{Call, Op, Profile, Slot};
use crate::error::Result;
use crate::geometry::Budget;
use crate::system::System;
use crate::trace::{
    Event, FORMAT_VERSION, Multiplicities, Port, Side, Sides, Status, Trace, Value, ValueId,
    Verdict,
};

/// Values up to this degree are all compared, whether or not the verdict needs it.
const COMPARED_DEGREE: usize = 64;

/// The table of values, in which a set that passes through calls unchanged stands once.
pub struct Table<'a> {
    pub system: &'a System,
    pair: &'a Pair,
    comparison: Comparison<'a>,
    values: Vec<Value>,
    ids: FxHashMap<(Side, Slot), ValueId>,
    empty: FxHashMap<(Side, usize), ValueId>,
}

impl Table<'_> {
    /// `sources` are the sets that hold this one or lie in it, so that equal degrees mean equal sets.
    fn value(
        &mut self,
        side: Side,
        slot: Option<Slot>,
        dimension: usize,
        sources: &[Option<Slot>],
    ) -> ValueId {
        let Sides { rational, modular } = self.pair.profiles();
        let profile = if side == Side::Rational { rational } else { modular };
        let degree = profile.degree(slot);
        let next = ValueId(self.values.len());
        let slot = slot.filter(|_| degree > 0);
        let source = sources.iter().flatten().find(|&&source| profile.degree(source) == degree);
        let known = source.and_then(|&source| self.ids.get(&(side, source)).copied());
        let id = match slot {
            Some(slot) => *self.ids.entry((side, slot)).or_insert(known.unwrap_or(next)),
            None => *self.empty.entry((side, dimension)).or_insert(next),
        };
        self.values.extend((id == next).then_some(Value {
            side,
            dimension,
            degree,
            slot,
            details: None,
        }));
        id
    }

    pub fn port(&mut self, slot: Option<Slot>, dimension: usize, sources: &[Option<Slot>]) -> Port {
        let [rational, modular] =
            [Side::Rational, Side::Modular].map(|side| self.value(side, slot, dimension, sources));
        Port { slot, rational, modular, status: self.comparison.status(slot) }
    }

    pub fn degree(&self, id: ValueId) -> usize {
        self.values[id.0].degree
    }

    fn event(&mut self, call: Call, step: usize, budget: &Budget) -> Result<Event> {
        let pair = self.pair;
        let slots = self.pair.shape().inputs(call);
        let (dimensions, sources) = match call.op {
            Op::Intersection => ([(call.k + 1).min(pair.shape().dimension); 2], &slots[..0]),
            Op::Union => ([call.k; 2], &slots[..]),
            _ => ([call.k, call.l.unwrap_or(call.k)], &slots[..1]),
        };
        let inputs = slots
            .iter()
            .zip(dimensions)
            .map(|(&slot, dimension)| self.port(slot, dimension, &[]))
            .collect();
        let outputs = call
            .op
            .outputs()
            .iter()
            .map(|&role| self.port(Some(Slot { step, role }), call.k, sources));
        let outputs = outputs.collect();
        let make_up = |profile: &Profile| Multiplicities {
            factors: profile.factors(step).collect(),
            at_infinity: pair.rational.problem.polynomials[call.i].degree()
                * profile.degree(slots[0])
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
        event.lines = lines(self, &event);
        if event.is_origin() {
            event.causes = pair.causes(call, budget)?;
        }
        Ok(event)
    }
}

/// Every call with its degrees, comparisons, lines and causes, and the verdict.
pub fn outline(system: &System, options: Options, pair: &Pair, budget: &Budget) -> Result<Trace> {
    let comparison = Comparison::new(pair, COMPARED_DEGREE, budget)?;
    let shape = pair.shape();
    let verdict = comparison.verdict();
    let mut table = Table {
        system,
        pair,
        comparison,
        values: Vec::new(),
        ids: FxHashMap::default(),
        empty: FxHashMap::default(),
    };
    let event =
        |(call, step)| budget.control.check().and_then(|()| table.event(call, step, budget));
    let events: Vec<_> = shape.calls().zip(1..).map(event).collect::<Result<_>>()?;
    let results: Vec<_> =
        shape.results().into_iter().enumerate().map(|(k, slot)| table.port(slot, k, &[])).collect();
    let is_marred =
        |event: &&Event| event.compared().iter().any(|port| port.status != Status::Same);
    Ok(Trace {
        version: FORMAT_VERSION,
        system: system.clone(),
        prime: pair.prime.clone(),
        seed: options.seed,
        engine: options.engine,
        limits: options.limits,
        verdict,
        first_divergence: pair.first_divergence(),
        changes: Vec::new(),
        blame: Vec::new(),
        heals_after: events
            .iter()
            .rfind(is_marred)
            .filter(|_| verdict == Verdict::Unlucky)
            .map(|event| event.step),
        remarks: Vec::new(),
        printed: None,
        results,
        values: table.values,
        events,
    })
}
