//! Reductions, changes and fates behind one trait, so that their callers know of no field.

use std::sync::Arc;

use crate::algebra::chance::Chance;
use crate::algebra::field::{AnyField, Field};
use crate::algebra::integer::Prime;
use crate::algebra::sparse::Polynomial;
use crate::decompose::{Call, Modular, Problem, ProblemDraw, Purpose, Run, Slot};
use crate::diagnose::changes::{Incident, Traced};
use crate::diagnose::fate::{Evaluation, Fate, History, Identity, Writing};
use crate::diagnose::reduction::{LiftedRun, Reducer, Setting};
use crate::geometry::{Attempt, Budget};
use crate::trace::{Cause, Total, Trace};

/// The questions that are put to the reductions, over whichever field they are held.
pub trait Reductions: Send + Sync {
    /// How the value in a slot, of this dimension, differs from its reduction, and the chance that
    /// these forms give that wrongly.
    fn balance(
        &self,
        setting: Setting,
        slot: Slot,
        dimension: usize,
    ) -> Attempt<(Vec<Total>, Chance)>;

    /// The new components of the final part of one dimension, which have this degree in all.
    fn appearances(
        &self,
        setting: Setting,
        dimension: usize,
        degree: usize,
    ) -> Attempt<Vec<Traced>>;

    /// Its other changes.
    fn losses(&self, setting: Setting, dimension: usize) -> Attempt<Vec<Traced>>;

    /// All its changes, for runs without steps.
    fn final_incidents(&self, setting: Setting, dimension: usize) -> Attempt<Vec<Incident>>;

    /// What happens at an origin for one of its causes. None if its sets are too large to tell.
    fn incidents(&self, setting: Setting, call: Call, cause: Cause) -> Attempt<Vec<Incident>>;

    /// Those of a value. Nothing if that takes the limit of a large set, unless the caller insists.
    fn fates(
        &self,
        setting: Setting,
        slot: Slot,
        insists: bool,
        writing: Writing,
    ) -> Attempt<Option<Vec<Fate>>>;

    fn history(
        &self,
        setting: Setting,
        trace: &Trace,
        slot: Slot,
        identity: &Identity,
    ) -> Attempt<History>;

    /// A polynomial on each component that a fate lands on.
    fn evaluate(
        &self,
        setting: Setting,
        slot: Slot,
        identity: &Identity,
        f: &Polynomial,
        names: &[String],
    ) -> Attempt<Vec<Evaluation>>;

    /// Two points look the same by a chance of one in 2 to this power.
    fn bits(&self) -> u64;
}

/// A run on forms that come from characteristic 0, and the reductions that are held against it.
#[derive(Clone)]
pub struct Lifted {
    pub run: Modular,
    pub reductions: Arc<dyn Reductions>,
}

impl Lifted {
    /// On the choice of forms with this number.
    pub fn new(
        problem: &Problem,
        prime: &Prime,
        number: u64,
        purpose: Purpose,
        budget: &Budget,
    ) -> Attempt<Self> {
        fn of<K: Field>(lifted: LiftedRun<K>, wrap: fn(Run<K>) -> Modular) -> Lifted {
            Lifted { run: wrap(lifted.run.clone()), reductions: Arc::new(lifted) }
        }
        let (field, order) = AnyField::cyclotomic(prime);
        let dice = problem.dice(ProblemDraw::Reductions).fork(number);
        Ok(match &field {
            AnyField::Word(k) => {
                of(LiftedRun::new(k, order, problem, purpose, dice, budget)?, Modular::Word)
            }
            AnyField::Wide(k) => {
                of(LiftedRun::new(k, order, problem, purpose, dice, budget)?, Modular::Wide)
            }
            AnyField::Big(k) => {
                of(LiftedRun::new(k, order, problem, purpose, dice, budget)?, Modular::Big)
            }
            AnyField::Narrow(_) => unreachable!("a cyclotomic extension is a wide one"),
        })
    }
}

impl<K: Field> Reductions for LiftedRun<K> {
    fn balance(
        &self,
        setting: Setting,
        slot: Slot,
        dimension: usize,
    ) -> Attempt<(Vec<Total>, Chance)> {
        Reducer::new(setting, self).balance(slot, dimension)
    }

    fn appearances(
        &self,
        setting: Setting,
        dimension: usize,
        degree: usize,
    ) -> Attempt<Vec<Traced>> {
        Reducer::new(setting, self).appearances(dimension, degree)
    }

    fn losses(&self, setting: Setting, dimension: usize) -> Attempt<Vec<Traced>> {
        Reducer::new(setting, self).losses(dimension)
    }

    fn incidents(&self, setting: Setting, call: Call, cause: Cause) -> Attempt<Vec<Incident>> {
        Reducer::new(setting, self).incidents(call, cause)
    }

    fn final_incidents(&self, setting: Setting, dimension: usize) -> Attempt<Vec<Incident>> {
        Reducer::new(setting, self).final_incidents(dimension)
    }

    fn fates(
        &self,
        setting: Setting,
        slot: Slot,
        insists: bool,
        writing: Writing,
    ) -> Attempt<Option<Vec<Fate>>> {
        Reducer::new(setting, self).fates(slot, insists, writing)
    }

    fn history(
        &self,
        setting: Setting,
        trace: &Trace,
        slot: Slot,
        identity: &Identity,
    ) -> Attempt<History> {
        Reducer::new(setting, self).history(trace, slot, identity)
    }

    fn evaluate(
        &self,
        setting: Setting,
        slot: Slot,
        identity: &Identity,
        f: &Polynomial,
        names: &[String],
    ) -> Attempt<Vec<Evaluation>> {
        Reducer::new(setting, self).evaluate(slot, identity, f, names)
    }

    fn bits(&self) -> u64 {
        LiftedRun::bits(self)
    }
}
