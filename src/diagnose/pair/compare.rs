//! Which values over Q reduce to their counterparts, and the verdict that follows.

use rustc_hash::FxHashMap;

use super::Pair;
use crate::decompose::{Call, Op, Role, Slot};
use crate::error::{Error, Result};
use crate::geometry::Budget;
use crate::trace::{Sides, Status, Verdict};

/// What is known of a value.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sameness {
    Same,
    Differs,
    /// It has the status of this slot of this dimension, which only a limit can settle.
    Open(Slot, usize),
}

pub struct Comparison<'a> {
    pair: &'a Pair,
    budget: &'a Budget,
    /// Of the values that are not the same.
    known: FxHashMap<Slot, Sameness>,
    /// Limits are taken unasked up to this degree, and beyond it only for the verdict.
    eager: usize,
}

impl<'a> Comparison<'a> {
    pub fn new(pair: &'a Pair, eager: usize, budget: &'a Budget) -> Result<Self> {
        let mut this = Self { pair, budget, known: FxHashMap::default(), eager };
        let Some(first) = pair.first_divergence() else { return Ok(this) };
        for (call, step) in pair.shape().calls().zip(1..).skip(first - 1) {
            let factors =
                pair.profiles().rational.factors(step).chain(pair.profiles().modular.factors(step));
            for role in
                call.op.outputs().iter().copied().chain(factors.map(|(m, _)| Role::Factor(m)))
            {
                let slot = Slot { step, role };
                if !this.known.contains_key(&slot) {
                    this.record(call, slot)?;
                }
            }
        }
        for slot in pair.shape().results().into_iter().filter(|_| pair.is_whole()) {
            if let (Verdict::Undecided, Sameness::Open(open, dimension)) =
                (this.verdict(), this.get(slot))
            {
                let settled = this.settle(open, dimension)?;
                let alike = this
                    .known
                    .values_mut()
                    .filter(|known| **known == Sameness::Open(open, dimension));
                alike.for_each(|known| *known = settled);
            }
        }
        Ok(this)
    }

    fn get(&self, slot: impl Into<Option<Slot>>) -> Sameness {
        slot.into().and_then(|slot| self.known.get(&slot)).copied().unwrap_or(Sameness::Same)
    }

    fn record(&mut self, call: Call, slot: Slot) -> Result<()> {
        let degree = self.pair.degrees(slot).rational;
        let known = match self.infer(call, slot) {
            Some(known) => known,
            None if degree <= self.eager => self.settle(slot, call.k)?,
            None => Sameness::Open(slot, call.k),
        };
        self.known.extend((known != Sameness::Same).then_some((slot, known)));
        Ok(())
    }

    /// What degrees and earlier values say of an output.
    fn infer(&self, call: Call, slot: Slot) -> Option<Sameness> {
        let degrees = self.pair.degrees(slot);
        let inputs = self.pair.shape().inputs(call);
        let sibling = |role| Some(Slot { role, ..slot });
        let all_of =
            |other: Option<Slot>| (self.pair.degrees(other) == degrees).then(|| self.get(other));
        let is_same = |other: Option<Slot>| self.get(other) == Sameness::Same;
        match (&degrees, slot.role) {
            (Sides { rational, modular }, _) if rational != modular => Some(Sameness::Differs),
            (Sides { rational: 0, .. }, _) => Some(Sameness::Same),
            (_, Role::Factor(_)) if is_same(inputs[0]) && is_same(sibling(Role::J)) => {
                Some(Sameness::Same)
            }
            (_, Role::Factor(_)) => all_of(sibling(Role::J)),
            _ if inputs.iter().all(|&input| is_same(input)) => Some(Sameness::Same),
            _ if call.op == Op::Intersection => None,
            // Forms multiply: with one factor the same, the product goes as the other does.
            (_, Role::W) => (0..2).find(|&i| is_same(inputs[i])).map(|i| self.get(inputs[1 - i])),
            (_, Role::Proper) if is_same(sibling(Role::Zero)) => Some(self.get(inputs[0])),
            (_, Role::Dropped) if is_same(sibling(Role::Kept)) => Some(self.get(inputs[0])),
            (_, Role::Dropped) if is_same(inputs[0]) => Some(self.get(sibling(Role::Kept))),
            _ => all_of(inputs[0]),
        }
    }

    fn settle(&self, slot: Slot, dimension: usize) -> Result<Sameness> {
        self.budget.control.stage("comparing two sets of equal degree");
        match self.pair.is_same(slot, dimension, self.budget) {
            Ok(same) => Ok(if same { Sameness::Same } else { Sameness::Differs }),
            Err(Error::Limit(_) | Error::Undecided(_)) => Ok(Sameness::Open(slot, dimension)),
            Err(stop) => Err(stop),
        }
    }

    pub fn status(&self, slot: impl Into<Option<Slot>>) -> Status {
        match self.get(slot) {
            Sameness::Same => Status::Same,
            Sameness::Differs => Status::Differs,
            Sameness::Open(..) => Status::Unknown,
        }
    }

    pub fn verdict(&self) -> Verdict {
        let results = self.pair.shape().results();
        let any = |status| results.iter().any(|&slot| self.status(slot) == status);
        match self.pair.first_divergence() {
            _ if !self.pair.is_whole() => Verdict::Undecided,
            None => Verdict::Good,
            _ if any(Status::Differs) => Verdict::Bad,
            _ if any(Status::Unknown) => Verdict::Undecided,
            _ => Verdict::Unlucky,
        }
    }
}
