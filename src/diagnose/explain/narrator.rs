//! What every sentence is made with.

use std::sync::OnceLock;

use rustc_hash::FxHashSet;

use super::citation::Evidence;
use crate::algebra::sparse::Polynomial;
use crate::decompose::{Role, Slot};
use crate::describe::{Selection, Sketch};
use crate::diagnose::lineage::{Member, MemberId};
use crate::diagnose::pair::{Answer, Pair, Reductions};
use crate::diagnose::reduction::Setting;
use crate::error::{Error, Result};
use crate::fibre::SpecialFibre;
use crate::geometry::{Attempt, Budget};
use crate::memo::Memo;
use crate::system::System;
use crate::trace::{Event, Status};

pub struct Narrator<'a> {
    pub pair: &'a Pair,
    pub system: &'a System,
    pub names: &'a [String],
    /// That of a set which is smooth over Q.
    fibre: Option<&'a SpecialFibre>,
    pub budget: &'a Budget,
    /// The values that are not known to be the same on both sides.
    marred: FxHashSet<Slot>,
    /// By the member and the equation.
    pub resultants: Memo<(MemberId, usize), Option<Evidence>>,
    pub discriminants: Memo<MemberId, Option<Evidence>>,
    /// The first thing that could not be finished.
    failure: OnceLock<Error>,
}

/// A member with its equations, where they could be found.
pub struct Named {
    pub id: MemberId,
    pub selection: Selection,
    pub sketch: Sketch,
    pub is_irreducible: bool,
}

impl<'a> Narrator<'a> {
    pub fn new(
        pair: &'a Pair,
        system: &'a System,
        events: &[Event],
        fibre: Option<&'a SpecialFibre>,
        budget: &'a Budget,
    ) -> Self {
        let outputs = events.iter().flat_map(|event| &event.outputs);
        let marred =
            outputs.filter(|port| port.status != Status::Same).filter_map(|port| port.slot);
        Self {
            pair,
            system,
            names: &system.variables,
            fibre,
            budget,
            marred: marred.collect(),
            resultants: Memo::default(),
            discriminants: Memo::default(),
            failure: OnceLock::new(),
        }
    }

    pub fn without_steps(
        pair: &'a Pair,
        system: &'a System,
        fibre: Option<&'a SpecialFibre>,
        budget: &'a Budget,
    ) -> Self {
        let settled = pair.settled_results();
        let results = pair.shape().results().into_iter().flatten();
        let marred = results.filter(|slot| !settled.contains(slot)).collect();
        Self { marred, ..Self::new(pair, system, &[], fibre, budget) }
    }

    pub fn ask<T: Answer>(
        &self,
        question: impl Fn(&dyn Reductions, Setting) -> Attempt<T>,
    ) -> Result<T> {
        self.pair.ask(&|slot| self.is_same(slot), self.budget, question)
    }

    /// The parts of a cut by multiplicity are no outputs, so nothing is known of them here.
    pub fn is_same(&self, slot: Slot) -> bool {
        !matches!(slot.role, Role::Factor(_)) && !self.marred.contains(&slot)
    }

    /// The result of work that the report is incomplete without.
    pub fn needed<T>(&self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.failure.set(error)).ok()
    }

    /// The result of work that a sentence can do without. Only a stop from outside is reported.
    pub fn optional<T>(&self, result: Result<T>) -> Option<T> {
        match result {
            Err(Error::Limit(_) | Error::Undecided(_)) => None,
            result => self.needed(result),
        }
    }

    pub fn outcome(&self) -> Result<()> {
        self.failure.get().cloned().map_or(Ok(()), Err)
    }

    pub fn named(&self, member: &Member) -> Named {
        let sketch = self.optional(self.pair.lineage.sketch(member, self.budget));
        Named {
            id: member.id,
            selection: member.selection.clone(),
            sketch: sketch.unwrap_or_else(|| member.sketch.clone()),
            is_irreducible: member.is_irreducible,
        }
    }

    /// What a new singular point is, as `a split node`, if it has a type.
    pub fn singularity(&self, place: &Sketch) -> Option<String> {
        let chart = self.system.affine_chart.as_ref();
        let in_whole = |f: &Polynomial| {
            chart.map_or_else(|| f.clone(), |it| it.whole.form(&it.in_whole(f), it.unit))
        };
        let equations: Vec<_> = place.equations.polynomials.iter().map(in_whole).collect();
        let is_placed = place.dimension == 0 && place.equations.complete;
        let fibre = self.fibre.filter(|_| is_placed && chart.is_none_or(|it| !it.is_stratum()))?;
        let found = fibre.singularity_on(&equations, place.degree, self.system.unit())?;
        found.kind.map(|_| found.words(self.system.whole()))
    }

    /// The prime, or `p` where it is long.
    pub fn p(&self) -> String {
        self.pair.prime.in_a_sentence()
    }

    pub fn equations(&self) -> &'a [Polynomial] {
        &self.pair.rational.problem.polynomials
    }

    /// The number of the equation that a step belongs to, from 0.
    pub fn equation_of(&self, step: usize) -> usize {
        self.pair.shape().call(step).map_or(0, |call| call.i)
    }
}
