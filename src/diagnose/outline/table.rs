//! The values of a trace, as its calls come to need them.

use rustc_hash::FxHashMap;

use crate::decompose::Slot;
use crate::diagnose::pair::{Comparison, Pair};
use crate::system::System;
use crate::trace::{Port, Side, Sides, Value, ValueId};

/// The table of values, in which a set that passes through calls unchanged stands once.
pub struct Table<'a> {
    pub system: &'a System,
    pair: &'a Pair,
    comparison: Comparison<'a>,
    values: Vec<Value>,
    ids: FxHashMap<(Side, Slot), ValueId>,
    empty: FxHashMap<(Side, usize), ValueId>,
}

impl<'a> Table<'a> {
    pub fn new(system: &'a System, pair: &'a Pair, comparison: Comparison<'a>) -> Self {
        Self {
            system,
            pair,
            comparison,
            values: Vec::new(),
            ids: FxHashMap::default(),
            empty: FxHashMap::default(),
        }
    }

    pub fn into_values(self) -> Vec<Value> {
        self.values
    }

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
}
