//! The ideals and lists that could be the system.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::value::{Circumstances, Ring, ScriptValue};
use crate::read::fault::{Read, ReadFault};

/// How likely a value is to be the system. The last of the highest rank is taken.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likelihood {
    /// A list of nothing but variables or numbers.
    Names,
    Polynomial,
    System,
}

pub struct Candidate {
    pub name: Option<String>,
    pub at: usize,
    pub rank: Likelihood,
    pub value: Read<ScriptValue>,
    /// The ring that was in force.
    pub ring: Option<Rc<Ring>>,
    /// What the questions about it said, if there were any.
    pub setting: Option<Circumstances>,
}

#[derive(Default)]
pub struct Candidates {
    /// By the order in which they were given.
    all: BTreeMap<usize, Candidate>,
    by_name: BTreeMap<String, usize>,
    /// The byte of each statement that was skipped, with the name of the polynomials that it computes.
    skipped: Vec<(usize, Option<String>)>,
    /// The statement to blame if the script gives no system.
    unread: Option<ReadFault>,
}

impl Candidates {
    pub fn add(&mut self, candidate: Candidate) {
        let place = self.all.last_key_value().map_or(0, |(last, _)| last + 1);
        if let Some(old) = candidate.name.clone().and_then(|name| self.by_name.insert(name, place))
        {
            self.all.remove(&old);
        }
        self.all.insert(place, candidate);
    }

    pub fn remove(&mut self, name: &str) {
        self.by_name.remove(name).and_then(|place| self.all.remove(&place));
    }

    /// Takes out the one called `name`, or without a name the last system.
    pub fn take(&mut self, name: Option<&str>) -> Option<Candidate> {
        let place = match name {
            Some(name) => *self.by_name.get(name)?,
            None => *self.all.iter().rfind(|(_, it)| it.rank == Likelihood::System)?.0,
        };
        self.all.remove(&place)
    }

    /// In the order in which they were given.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &Candidate> {
        self.all.values()
    }

    pub fn into_all(self) -> impl Iterator<Item = Candidate> {
        self.all.into_values()
    }

    pub fn skipped(&self) -> &[(usize, Option<String>)] {
        &self.skipped
    }

    pub fn note_skipped(&mut self, at: usize, name: Option<&str>) {
        self.skipped.push((at, name.map(str::to_owned)));
    }

    pub fn unread(&self) -> Option<&ReadFault> {
        self.unread.as_ref()
    }

    /// The last assignment is blamed, or else the first other statement.
    pub fn note_unread(&mut self, statement: ReadFault, assigns: bool) {
        if assigns || self.unread.is_none() {
            self.unread = Some(statement);
        }
    }

    pub fn add_unread(&mut self, name: Option<&str>, at: usize, fault: ReadFault) {
        let name = name.map(str::to_owned);
        self.add(Candidate {
            name,
            at,
            rank: Likelihood::System,
            value: Err(fault),
            ring: None,
            setting: None,
        });
    }

    pub fn place_of(&self, name: &str) -> Option<usize> {
        self.by_name.get(name).copied()
    }

    pub fn last_place(&self) -> Option<usize> {
        self.all.keys().next_back().copied()
    }

    pub fn at(&self, place: usize) -> Option<&Candidate> {
        self.all.get(&place)
    }

    /// The systems with their places, the last one first.
    pub fn systems(&self) -> impl Iterator<Item = (usize, &Candidate)> {
        self.all
            .iter()
            .rev()
            .filter(|it| it.1.rank == Likelihood::System)
            .map(|(&place, it)| (place, it))
    }

    /// Notes a question. Where it `decides`, its subject becomes the last system, unless a later one
    /// leaves points out, as the saturation of the subject does.
    pub fn ask(&mut self, place: usize, setting: Read<Circumstances>, decides: bool) {
        let last = self.systems().next().filter(|last| last.0 > place);
        let is_aside =
            |last: &Candidate| last.value.as_ref().is_ok_and(|value| !value.has_inequation());
        let goes_last = decides && last.is_some_and(|last| is_aside(last.1));
        let Some(mut asked) = self.all.remove(&place) else { return };
        asked.rank = Likelihood::System;
        match (&mut asked.setting, setting) {
            (_, Err(fault)) => asked.value = asked.value.and(Err(fault)),
            (Some(first), Ok(later)) => first.complete(later),
            (None, Ok(first)) => asked.setting = Some(first),
        }
        if goes_last {
            self.add(asked);
        } else {
            self.all.insert(place, asked);
        }
    }

    /// Whether a question was asked about the last system but one, and none about the last.
    pub fn is_last_unasked(&self) -> bool {
        let mut systems = self.systems().map(|(_, system)| system.setting.is_some());
        (systems.next(), systems.next()) == (Some(false), Some(true))
    }

    pub fn is_system(&self, name: &str) -> bool {
        self.by_name.get(name).is_some_and(|place| self.all[place].rank == Likelihood::System)
    }

    /// Spoils the candidate of this name, and those where one of the `marks` adds an index to it.
    pub fn spoil(&mut self, name: &str, marks: &str, fault: &ReadFault) {
        let indexed = marks.chars().map(|mark| format!("{name}{mark}")).flat_map(|start| {
            self.by_name.range(start.clone()..).take_while(move |(key, _)| key.starts_with(&start))
        });
        for place in indexed.map(|(_, place)| place).chain(self.by_name.get(name)) {
            if let Some(candidate) =
                self.all.get_mut(place).filter(|candidate| candidate.value.is_ok())
            {
                candidate.value = Err(fault.clone());
            }
        }
    }

    pub fn spoil_where(&mut self, test: impl Fn(&ScriptValue) -> bool, fault: &ReadFault) {
        for candidate in
            self.all.values_mut().filter(|candidate| candidate.value.as_ref().is_ok_and(&test))
        {
            candidate.value = Err(fault.clone());
        }
    }

    pub fn of_rank(&self, rank: Likelihood) -> impl DoubleEndedIterator<Item = &Candidate> {
        self.all.values().filter(move |candidate| candidate.rank == rank)
    }
}
