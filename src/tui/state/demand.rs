//! Computing what the screen shows.

use std::sync::Arc;

use super::State;
use super::more::LARGEST_FORM;
use super::parts::tasks::Goal;
use crate::arrange::Arrange;
use crate::decompose::Slot;
use crate::diagnose::{Fate, Wanted};
use crate::trace::{Side, Sides, Status, StoredForm, Trace, ValueId};
use crate::tui::model::SIDES;
use crate::tui::model::entry::{Entry, entries};
use crate::tui::model::figure::Figure;
use crate::tui::model::store::Place;
use crate::tui::view::View;
use crate::tui::work::locus::{self, PlottedSet};
use crate::tui::work::{factors, jobs};

/// The tasks that may run unasked at once.
const WORKERS: usize = 2;
/// The terms that may be held while multiplying out, unasked and when asked.
const TERMS_UNASKED: usize = 20_000;
const TERMS_ASKED: usize = 1_000_000;

impl State {
    /// The sets still to be written out: those selected, those beside them, and for a search all.
    pub(super) fn undescribed(&self, trace: &Trace) -> Vec<(ValueId, Place)> {
        let beside = entries(trace, self.navigation.cursor)
            .into_iter()
            .flat_map(|e| SIDES.map(|side| *e.sets.on(side)));
        let searched =
            (0..trace.values.len()).map(ValueId).take_while(|_| self.navigation.search.is_some());
        let others =
            beside.flatten().chain(searched).filter_map(|id| Some((id, Place::of(trace, id)?)));
        let missing = |(id, place): &(ValueId, Place)| {
            self.store.details(trace, *id).is_none()
                && !self.tasks.failures.contains_key(&Goal::Describe(place.clone()))
        };
        let all = self.navigation.selected_sets(trace).into_iter().chain(others);
        all.filter(|set| !self.opened.is_replay() && missing(set)).collect()
    }

    /// Whether the diff of the selected value is shown by its factors.
    pub fn wants_factors(&self, trace: &Trace) -> bool {
        let differs = |entry: &Entry| {
            let Sides { rational, modular } = entry.degrees(trace);
            entry.slot.is_some() && rational != modular
        };
        self.panes.view == View::Diff
            && entries(trace, self.navigation.cursor)
                .get(self.navigation.selected)
                .is_some_and(differs)
    }

    /// The fates that those factors come from, once they are known.
    pub fn factored_fates(&self, trace: &Trace) -> Option<&Arc<[Fate]>> {
        let entry =
            entries(trace, self.navigation.cursor).into_iter().nth(self.navigation.selected)?;
        self.fates_of(trace, &entry).flatten().filter(|_| self.wants_factors(trace))
    }

    /// The values whose fates the view lacks, those that differ first. `large_too` adds the ones
    /// that were found too large, or in the diff have a factor that was.
    pub(super) fn unpaired(&self, trace: &Trace, large_too: bool) -> Vec<Slot> {
        let wants_factors = self.wants_factors(trace);
        let mut entries: Vec<_> =
            entries(trace, self.navigation.cursor).into_iter().enumerate().collect();
        entries.retain(|(index, entry)| {
            let is_shown = self.panes.view == View::Fates
                || (wants_factors && *index == self.navigation.selected);
            let lacks_a_form = |fates: &Arc<[Fate]>| {
                wants_factors
                    && fates.iter().flat_map(|fate| &fate.landings).any(|it| it.form.is_none())
            };
            let is_lacking = |fates: Option<_>| large_too && fates.is_none_or(lacks_a_form);
            is_shown && self.fates_of(trace, entry).is_none_or(is_lacking)
        });
        entries.arrange_by_key(|(_, entry)| entry.status == Status::Same);
        entries.iter().filter_map(|(_, entry)| entry.fate_slot(trace)).collect()
    }

    pub(super) fn pair(&mut self, trace: &Arc<Trace>, slot: Slot, asked: bool) {
        let goal = Goal::Fates(trace.prime.clone(), slot);
        if !self.tasks.find(&goal).is_some_and(|task| task.asked) {
            let is_expanding = asked && self.panes.view == View::Diff;
            let max_terms = if is_expanding { LARGEST_FORM } else { trace.limits.max_terms };
            let work = jobs::fates(
                self.opened.analysis.as_far_as(trace),
                trace.clone(),
                slot,
                asked,
                max_terms,
            );
            self.start(goal, asked, "pairing the components", work);
        }
    }

    pub fn figure_goal(&self, trace: &Trace) -> Goal {
        let of_an_entry = || {
            Goal::Figure(
                self.panes.view,
                trace.prime.clone(),
                self.navigation.cursor,
                self.navigation.selected,
            )
        };
        self.basis_goal(trace).unwrap_or_else(of_an_entry)
    }

    /// The diff, the locus or the bases that the screen shows, once made.
    pub fn figure(&self, trace: &Trace) -> Option<&Figure> {
        self.figure.as_ref().filter(|made| made.0 == self.figure_goal(trace)).map(|made| &made.1)
    }

    /// The work that the screen waits for, the most urgent first, each with the set that it is on.
    pub(super) fn needs(&self, trace: &Trace) -> Vec<(Goal, Option<ValueId>)> {
        let selected = self.navigation.selected_sets(trace).into_iter();
        let ready = selected.filter(|set| self.can_expand(trace, set.0));
        let expand = ready.map(|(id, place)| (Goal::Expand(place), Some(id)));
        let describe = |(id, place)| (Goal::Describe(place), Some(id));
        let mut needs: Vec<_> =
            expand.chain(self.undescribed(trace).into_iter().map(describe)).collect();
        let has_form = |set: &(ValueId, Place)| self.has_form(trace, set.0);
        // The search for the changes takes the same limits, so the fates wait for it.
        let is_explaining = self.tasks.find(&Goal::Run).is_some() && !trace.lacks_stages();
        let may_pair = !self.opened.is_replay() && !is_explaining;
        let unpaired = if may_pair { self.unpaired(trace, false) } else { Vec::new() };
        let can_draw = match self.panes.view {
            View::Diff if self.factored_fates(trace).is_some() => needs.is_empty(),
            View::Diff if self.wants_factors(trace) && !self.opened.is_replay() => false,
            View::Diff => self.navigation.selected_sets(trace).iter().all(has_form),
            View::Basis => self.order().is_ok(),
            view => view == View::Locus && needs.is_empty(),
        };
        let fates = unpaired.into_iter().map(|slot| (Goal::Fates(trace.prime.clone(), slot), None));
        let on_the_screen = if self.navigation.search.is_some() { 0 } else { needs.len() };
        needs.splice(on_the_screen..on_the_screen, fates);
        if self.lacks_history() {
            needs.insert(0, (Goal::History, None));
        }
        if can_draw && self.figure(trace).is_none() {
            needs.insert(0, (self.figure_goal(trace), None));
        }
        needs
    }

    /// Starts the work that the screen waits for, and stops the work that it no longer does.
    pub(super) fn demand(&mut self) {
        let Some(trace) = self.opened.trace.clone() else { return };
        let needs = self.needs(&trace);
        let mut busy = 0;
        for task in self.tasks.running.iter().filter(|task| !task.asked) {
            busy += 1;
            if needs.iter().all(|need| need.0 != task.goal) {
                task.control.cancel();
            }
        }
        let wanted = Wanted::within(trace.limits);
        for (goal, id) in needs {
            if busy >= WORKERS
                || self.tasks.find(&goal).is_some()
                || self.tasks.failures.contains_key(&goal)
            {
                continue;
            }
            busy += 1;
            match (goal, id) {
                (Goal::Describe(place), Some(id)) => {
                    self.describe(&trace, id, place, wanted, false)
                }
                (Goal::Expand(place), Some(id)) => self.expand(&trace, id, place, false),
                (goal @ Goal::Basis(..), _) => self.find_bases(goal),
                (Goal::Fates(_, slot), _) => self.pair(&trace, slot, false),
                (Goal::History, _) => self.find_history(&trace),
                _ if self.panes.view == View::Diff => self.diff(&trace),
                _ => self.plot(&trace),
            }
        }
    }

    pub(super) fn has_form(&self, trace: &Trace, id: ValueId) -> bool {
        self.store.details(trace, id).is_some_and(|d| matches!(d.form, StoredForm::Expanded(_)))
    }

    pub(super) fn can_expand(&self, trace: &Trace, id: ValueId) -> bool {
        self.panes.view == View::Expanded
            && self.has_form(trace, id)
            && self.store.expansion(trace, id).is_none()
    }

    pub(super) fn describe(
        &mut self,
        trace: &Arc<Trace>,
        id: ValueId,
        place: Place,
        wanted: Wanted,
        asked: bool,
    ) {
        let known = self.store.share(trace, id);
        let work =
            jobs::describe(self.opened.analysis.as_far_as(trace), place.clone(), wanted, known);
        self.start(Goal::Describe(place), asked, "writing out a value", work);
    }

    pub(super) fn expand(&mut self, trace: &Arc<Trace>, id: ValueId, place: Place, asked: bool) {
        let limit = if asked { TERMS_ASKED } else { TERMS_UNASKED };
        let n = trace.shape().dimension;
        let work = jobs::expand(place.clone(), self.store.share(trace, id), n, limit);
        self.start(Goal::Expand(place), asked, "multiplying out", work);
    }

    fn diff(&mut self, trace: &Arc<Trace>) {
        let sets = self.navigation.selected_sets(trace);
        let shared = |side| {
            let set = sets.iter().find(|set| trace.value(set.0).side == side);
            set.map(|set| self.store.share(trace, set.0))
        };
        let work = match (self.factored_fates(trace), sets.first()) {
            (Some(fates), Some(&(id, _))) => {
                let dimension = trace.value(id).dimension;
                factors::factor(trace.clone(), fates.clone(), dimension, shared(Side::Rational))
            }
            _ => jobs::diff(Sides::from_fn(shared), trace.prime.clone()),
        };
        self.start(self.figure_goal(trace), false, "comparing forms", work);
    }

    fn plot(&mut self, trace: &Arc<Trace>) {
        let entries = entries(trace, self.navigation.cursor);
        let subjects = |side: Side| {
            let sets = entries
                .iter()
                .enumerate()
                .filter_map(|(j, entry)| Some((j, (*entry.sets.on(side))?)));
            let subject = |(index, id)| PlottedSet {
                dimension: trace.value(id).dimension,
                degree: trace.value(id).degree,
                known: self.store.share(trace, id),
                selected: index == self.navigation.selected,
            };
            sets.map(subject).filter(|subject| subject.degree > 0).collect()
        };
        let variables = trace.system.variables.clone();
        let work = locus::plots(Sides::from_fn(subjects), variables, trace.prime.clone());
        self.start(self.figure_goal(trace), false, "plotting", work);
    }
}
