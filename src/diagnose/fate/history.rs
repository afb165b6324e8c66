//! Following one component back to the start of the run, and on to its end.
//!
//! Its *kin* in an earlier value are the strands that contain it, and in a later one those that it
//! contains. A value that passes through calls unchanged on both sides is examined only once.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::strand::Strand;
use super::{FateKind, History, Identity};
use crate::algebra::field::Field;
use crate::decompose::{Op, Slot};
use crate::diagnose::reduction::{Reducer, Setting};
use crate::geometry::Attempt;
use crate::trace::{Event, Port, Trace};

/// The kinds and degrees of the kin in one value, sorted. Nothing for a value too large to examine.
type Outline = Option<Vec<(FateKind, [usize; 2])>>;

/// How the sets that are not empty flow through the calls.
struct Flow {
    /// For each output, the one that first has its value on both sides.
    first: FxHashMap<Slot, Slot>,
    /// For each of those, the same of the inputs whose components go into it.
    inputs: BTreeMap<Slot, Vec<Slot>>,
}

impl Flow {
    fn new(trace: &Trace) -> Self {
        let first = FxHashMap::from_iter([(Slot::SPACE, Slot::SPACE)]);
        let mut flow = Self { first, inputs: BTreeMap::from([(Slot::SPACE, Vec::new())]) };
        let degrees = |port: &Port| [port.rational, port.modular].map(|id| trace.value(id).degree);
        for event in &trace.events {
            let inputs = &event.inputs[..if event.call.op == Op::Union { 2 } else { 1 }];
            for output in event.outputs.iter().filter(|&output| degrees(output) != [0; 2]) {
                let Some(slot) = output.slot else { continue };
                let is_passed_on = |input: &&Port| {
                    event.call.op != Op::Intersection && degrees(input) == degrees(output)
                };
                let first = inputs.iter().find(is_passed_on).and_then(|input| flow.first(input));
                if first.is_none() {
                    flow.inputs
                        .insert(slot, inputs.iter().filter_map(|it| flow.first(it)).collect());
                }
                flow.first.insert(slot, first.unwrap_or(slot));
            }
        }
        flow
    }

    fn first(&self, port: &Port) -> Option<Slot> {
        self.first.get(&port.slot?).copied()
    }
}

impl<K: Field> Reducer<'_, K> {
    /// Whether a strand comes from one of an earlier value.
    fn descends(&self, later: &Strand<K>, earlier: &Strand<K>) -> Attempt<bool> {
        let Setting { lineage, budget, .. } = self.setting;
        let mut is_related = later.members.is_empty() || earlier.members.is_empty();
        for (higher, _) in &earlier.members {
            for (lower, _) in &later.members {
                is_related = is_related || lineage.holds(higher, lower, budget)?;
            }
        }
        Ok(is_related
            && match (&later.locus, &earlier.locus) {
                (Some(locus), Some(host)) => self.inside(host, locus)?[0].degree() > 0,
                (Some(_), None) => false,
                (None, _) => !earlier.members.is_empty(),
            })
    }

    pub(in crate::diagnose) fn history(
        &self,
        trace: &Trace,
        slot: Slot,
        identity: &Identity,
    ) -> Attempt<History> {
        let flow = Flow::new(trace);
        let start = flow.first.get(&slot).copied().unwrap_or(slot);
        let names = &trace.system.variables;
        let followed = self.strand(start, identity, names)?;
        let is_alone = self.strands(start)?.len() == 1;
        let mut search = KinSearch {
            reducer: self,
            names,
            start,
            kin: vec![identity.clone()],
            outlines: BTreeMap::from([(start, Some(vec![(followed.kind, followed.degrees())]))]),
            all_kin: BTreeSet::from_iter(is_alone.then_some(start)),
            followed,
        };
        search.go_back(&flow)?;
        let descendants = search.go_on(&flow)?;
        Ok(History { kin: search.kin, ..turns(trace, &flow, &search.outlines, &descendants) })
    }
}

/// What the flow alone says of a value. It spares the test, which on a large set costs a cut.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kinship {
    Nothing,
    HasKin,
    IsAllKin,
}

struct KinSearch<'a, K: Field> {
    reducer: &'a Reducer<'a, K>,
    names: &'a [String],
    start: Slot,
    followed: Strand<K>,
    kin: Vec<Identity>,
    /// Of the values that have kin, or may have.
    outlines: BTreeMap<Slot, Outline>,
    all_kin: BTreeSet<Slot>,
}

impl<K: Field> KinSearch<'_, K> {
    /// Nothing if that takes a test against a large set of higher dimension.
    fn is_kin(&self, slot: Slot, strand: &Strand<K>) -> Attempt<Option<bool>> {
        let [later, earlier] =
            if slot < self.start { [&self.followed, strand] } else { [strand, &self.followed] };
        let members = earlier.members.iter().map(|member| member.0.sketch.degree);
        let degree = members.fold(earlier.degrees()[1], usize::max);
        let is_small = degree <= self.reducer.setting.lineage.max_degree.saturating_mul(2);
        let is_easy = is_small || earlier.dimension() == later.dimension();
        is_easy.then(|| self.reducer.descends(later, earlier)).transpose()
    }

    /// Notes the kin in a value, and says whether it may have any.
    fn examine(&mut self, slot: Slot, known: Kinship) -> Attempt<bool> {
        self.outlines.insert(slot, None);
        if !self.reducer.is_cheap(slot)? {
            return Ok(true);
        }
        let strands = self.reducer.strands(slot)?;
        let is_all = known == Kinship::IsAllKin || (known == Kinship::HasKin && strands.len() == 1);
        let mut outline = Vec::new();
        for strand in &strands {
            let Some(is_kin) = (if is_all { Some(true) } else { self.is_kin(slot, strand)? })
            else {
                return Ok(true);
            };
            if is_kin {
                outline.push((strand.kind, strand.degrees()));
                self.kin.push(self.reducer.identity(strand, self.names)?);
            }
        }
        self.all_kin.extend((outline.len() == strands.len()).then_some(slot));
        if outline.is_empty() {
            self.outlines.remove(&slot);
            return Ok(false);
        }
        self.outlines.insert(slot, Some(outline));
        Ok(true)
    }

    fn go_back(&mut self, flow: &Flow) -> Attempt<()> {
        // Each value that may have kin, the latest first.
        let mut pending = BTreeSet::from([self.start]);
        while let Some(slot) = pending.pop_last() {
            let inputs = &flow.inputs[&slot];
            let is_sure = inputs.len() == 1 && self.outlines[&slot].is_some();
            for &input in inputs {
                let known = if is_sure { Kinship::HasKin } else { Kinship::Nothing };
                let is_new =
                    self.outlines.get(&input).is_none_or(|outline| outline.is_none() && is_sure);
                if is_new && self.examine(input, known)? {
                    pending.insert(input);
                }
            }
        }
        Ok(())
    }

    /// Gives the values that may hold what comes from the followed strand.
    fn go_on(&mut self, flow: &Flow) -> Attempt<BTreeSet<Slot>> {
        let start = self.start;
        let mut descendants = BTreeSet::from([start]);
        // What a call sends another way modulo p stands in both its outputs, and goes on from there.
        for &slot in flow.inputs.keys().filter(|slot| slot.step == start.step && **slot != start) {
            let differs = self.followed.kind != FateKind::Same;
            if differs && self.examine(slot, Kinship::Nothing)? && !self.followed.members.is_empty()
            {
                descendants.insert(slot);
            }
        }
        for (&slot, inputs) in &flow.inputs {
            if !inputs.iter().any(|input| descendants.contains(input)) {
                continue;
            }
            let is_all = |input: &Slot| descendants.contains(input) && self.all_kin.contains(input);
            let known =
                if inputs.iter().all(is_all) { Kinship::IsAllKin } else { Kinship::Nothing };
            if self.examine(slot, known)? {
                descendants.insert(slot);
            }
        }
        Ok(descendants)
    }
}

/// A history but for its kin.
fn turns(
    trace: &Trace,
    flow: &Flow,
    outlines: &BTreeMap<Slot, Outline>,
    descendants: &BTreeSet<Slot>,
) -> History {
    let known = |slots: &[Slot]| {
        let outlines = slots.iter().filter_map(|slot| outlines.get(slot)?.as_ref());
        let mut all: Vec<_> = outlines.flatten().copied().collect();
        all.sort();
        all
    };
    let is_turn = |event: &Event, port: &Port| {
        let Some(first) = flow.first(port) else { return false };
        let kin = known(&[first]);
        let is_blamed =
            trace.blame.contains(&event.step) && kin.iter().any(|it| it.0 != FateKind::Same);
        let is_changed = || event.call.op == Op::Intersection || kin != known(&flow.inputs[&first]);
        is_blamed || (first.step == event.step && !kin.is_empty() && is_changed())
    };
    let has_turn = |event: &&Event| event.outputs.iter().any(|port| is_turn(event, port));
    let mut turns = BTreeSet::from_iter(trace.events.iter().filter(has_turn).map(|it| it.step));
    let descends = |port: &Port| {
        flow.first(port)
            .is_some_and(|first| descendants.contains(&first) && outlines[&first].is_some())
    };
    let is_whole = outlines.values().all(Option::is_some);
    let reaches_result = trace.results.iter().any(descends);
    if is_whole && !reaches_result {
        let last = trace.events.iter().rfind(|event| event.outputs.iter().any(descends));
        turns.extend(last.map(|event| event.step));
    }
    History { kin: Vec::new(), turns: turns.into_iter().collect(), reaches_result, is_whole }
}
