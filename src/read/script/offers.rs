//! Which of the values of a script may be its system.

use std::collections::BTreeSet;

use super::candidates::{Candidate, Likelihood};
use super::interpreter::Interpreter;
use super::value::{List, ScriptValue};
use crate::read::Format::*;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::Span;
use crate::text::quoted;

/// So many of the last systems are compared with the subject of a question.
const RECENT: usize = 8;

impl Interpreter<'_> {
    pub fn has_system(&self) -> bool {
        self.candidates.of_rank(Likelihood::System).next().is_some()
    }

    /// Whether the system so far is a plain list, which may be only a step on the way to another.
    pub fn follows_list(&self) -> bool {
        let last = self.candidates.systems().next();
        last.is_some_and(|(_, last)| last.value.as_ref().is_ok_and(|value| !value.is_ideal()))
    }

    /// The candidates that a value only repeats, in their order: the one that is `named`, and recent ones.
    pub fn places_of_same(&mut self, value: &ScriptValue, named: Option<usize>) -> Vec<usize> {
        let value = value.opened();
        if self.allowance.spend(value.entries().len() / 8, 0).is_err() {
            return Vec::from_iter(named);
        }
        let setting = |value: &ScriptValue| match value {
            ScriptValue::List(list) => (
                list.setting.space,
                list.setting
                    .ring
                    .as_ref()
                    .map(|ring| (ring.variables.start, ring.characteristic.clone())),
            ),
            _ => (None, None),
        };
        let (space, ring) = setting(&value);
        let is_same = |other: &ScriptValue| {
            let (other_space, other_ring) = setting(other);
            (space.is_none() || space == other_space)
                && (ring.is_none() || other_ring.is_none() || ring == other_ring)
                && other.states_the_same(&value)
        };
        let recent = self.candidates.systems().take(RECENT).map(|(place, _)| place);
        let is_it = |&place: &usize| {
            self.candidates.at(place).is_some_and(|it| it.value.as_ref().is_ok_and(is_same))
        };
        let places: BTreeSet<usize> =
            BTreeSet::from_iter(named.into_iter().chain(recent).filter(is_it));
        places.into_iter().collect()
    }

    /// Whether a value is the last variety again, perhaps modulo a prime.
    pub fn only_shows_the_system(&self, value: &ScriptValue) -> bool {
        let last = self.candidates.systems().next().and_then(|last| last.1.value.as_ref().ok());
        match (value, last) {
            (ScriptValue::Variety(new), Some(last @ ScriptValue::List(old))) => {
                new.setting.space == old.setting.space && last.states_the_same(&value.opened())
            }
            _ => false,
        }
    }

    /// Whether these generators are those of a recent system.
    pub fn is_given_already(&mut self, generators: &[Span]) -> bool {
        let value =
            self.spread(generators).and_then(|all| ScriptValue::list(all, self.allowance, 0));
        value.is_ok_and(|value| !self.places_of_same(&value, None).is_empty())
    }

    /// Notes a value that was given, as a system if it could be one.
    pub fn offer(&mut self, name: Option<&str>, value: &ScriptValue, at: usize) {
        let value = &value.opened();
        let leaves = value.leaves();
        let equation = |leaf: &&ScriptValue| {
            let is_coordinate = |v: usize| self.variables[v].generator.is_none();
            leaf.as_variable().is_none()
                && leaf.as_equation().is_some_and(|f| f.variables().any(is_coordinate))
        };
        // In Maple a sequence within a list is a part of it.
        let flat = self.format == Maple
            || value.entries().iter().all(|entry| entry.as_equation().is_some());
        // Beside an inequation, a variable alone is an equation too.
        let mixed = value.has_inequation() && leaves.iter().any(|leaf| !leaf.is_inequation());
        let rank = match value {
            _ if !leaves.iter().all(|leaf| leaf.as_condition().is_some()) => None,
            ScriptValue::List(list) if list.ideal && !leaves.is_empty() => Some(Likelihood::System),
            // A list of lists is a matrix or a list of points.
            ScriptValue::List(_) if mixed || (flat && leaves.iter().any(equation)) => {
                Some(Likelihood::System)
            }
            ScriptValue::List(_) => name.map(|_| Likelihood::Names),
            ScriptValue::Nonzero(g) => (!g.is_constant()).then_some(Likelihood::Polynomial),
            _ => equation(&value).then_some(Likelihood::Polynomial),
        };
        let Some(rank) = rank else {
            if let Some(name) = name {
                let message = format!("{} is no longer a system after this", quoted(name));
                self.candidates.spoil(name, "", &ReadFault::new(at, message));
            }
            return;
        };
        self.add_candidate(name, rank, value, at);
    }

    /// Notes a list that a question is asked about.
    pub fn offer_system(&mut self, value: &ScriptValue, at: usize) {
        self.add_candidate(None, Likelihood::System, value, at);
    }

    fn add_candidate(
        &mut self,
        name: Option<&str>,
        rank: Likelihood,
        value: &ScriptValue,
        at: usize,
    ) {
        // Elsewhere a polynomial says which ring it is in, whichever was made last.
        let binding = matches!(self.format, Singular | Macaulay2);
        let (value, ring) = match self.variables.ring().clone().transpose() {
            Err(fault)
                if binding
                    || self.variables.all().iter().all(|variable| variable.ring.is_none()) =>
            {
                (Err(fault), None)
            }
            ring => (Ok(value.clone()), ring.unwrap_or_default()),
        };
        self.candidates.add(Candidate {
            name: name.map(str::to_owned),
            at,
            rank,
            value,
            ring,
            setting: None,
        });
    }

    /// A value as the list of its equations and inequations.
    pub fn as_system(&mut self, value: ScriptValue, at: usize) -> Read<ScriptValue> {
        let value = value.opened();
        let entries = match self.format {
            Mathematica | Maple => value.leaves().into_iter().cloned().collect(),
            _ => value.entries().to_vec(),
        };
        if let Some(other) = entries.iter().find(|entry| entry.as_condition().is_none()) {
            other.clone().into_polynomial(self.allowance, at)?;
        }
        match value {
            ScriptValue::List(list) => list.with_entries(entries, self.allowance, at),
            _ => List::new(entries, self.allowance, at).map(ScriptValue::from),
        }
    }
}
