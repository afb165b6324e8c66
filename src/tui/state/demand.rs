//! Computing what the screen shows, and more when the user asks.

use std::sync::Arc;

use super::State;
use super::tasks::Goal;
use crate::algebra::chow::box_count;
use crate::diagnose::Wanted;
use crate::trace::{Details, Form, Limits, Side, Sides, Trace, ValueId};
use crate::tui::model::SIDES;
use crate::tui::model::entry::entries;
use crate::tui::model::store::Place;
use crate::tui::screen::{Pane, View};
use crate::tui::work::jobs;
use crate::tui::work::locus::{self, Subject};

/// The tasks that may run unasked at once.
const WORKERS: usize = 2;
/// The terms that may be held while multiplying out, unasked and when asked.
const TERMS_UNASKED: usize = 20_000;
const TERMS_ASKED: usize = 1_000_000;
/// The largest box count that is tried when the user asks.
pub const LARGEST_FORM: u64 = 5_000_000;

impl State {
    /// The non-empty sets of the selected entry.
    fn selected_sets(&self, trace: &Trace) -> Vec<(ValueId, Place)> {
        let sets =
            entries(trace, self.cursor).into_iter().nth(self.selected).map(|entry| entry.sets);
        let ids = sets.into_iter().flat_map(|sets| [sets.rational, sets.modular]).flatten();
        ids.filter_map(|id| Some((id, Place::of(trace, id)?))).collect()
    }

    /// The sets still to be written out: those selected, those beside them, and for a search all.
    pub(super) fn undescribed(&self, trace: &Trace) -> Vec<(ValueId, Place)> {
        let beside = entries(trace, self.cursor)
            .into_iter()
            .flat_map(|e| SIDES.map(|side| *e.sets.on(side)));
        let searched = (0..trace.values.len()).map(ValueId).take_while(|_| self.search.is_some());
        let others =
            beside.flatten().chain(searched).filter_map(|id| Some((id, Place::of(trace, id)?)));
        let missing = |(id, place): &(ValueId, Place)| {
            self.store.details(trace, *id).is_none()
                && !self.tasks.failures.contains_key(&Goal::Describe(place.clone()))
        };
        let all = self.selected_sets(trace).into_iter().chain(others);
        all.filter(|set| !self.is_replay() && missing(set)).collect()
    }

    pub fn plot_goal(&self, trace: &Trace) -> Goal {
        Goal::Plot(trace.prime.clone(), self.cursor, self.selected)
    }

    /// The work that the screen waits for, the most urgent first, each with the set that it is on.
    pub(super) fn needs(&self, trace: &Trace) -> Vec<(Goal, Option<ValueId>)> {
        let selected = self.selected_sets(trace).into_iter();
        let ready = selected.filter(|set| self.can_expand(trace, set.0));
        let expand = ready.map(|(id, place)| (Goal::Expand(place), Some(id)));
        let describe = |(id, place)| (Goal::Describe(place), Some(id));
        let mut needs: Vec<_> =
            expand.chain(self.undescribed(trace).into_iter().map(describe)).collect();
        let plot = self.plot_goal(trace);
        if self.view == View::Locus
            && needs.is_empty()
            && self.plots.as_ref().is_none_or(|p| p.0 != plot)
        {
            needs.push((plot, None));
        }
        needs
    }

    /// Starts the work that the screen waits for, and stops the work that it no longer does.
    pub(super) fn demand(&mut self) {
        let Some(trace) = self.trace.clone() else { return };
        let needs = self.needs(&trace);
        let mut busy = 0;
        for task in self.tasks.running.iter().filter(|task| !task.asked) {
            busy += 1;
            if needs.iter().all(|need| need.0 != task.goal) {
                task.control.cancel();
            }
        }
        let wanted = Wanted { limits: trace.limits, slice: false, complete_equations: false };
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
                _ => self.plot(&trace),
            }
        }
    }

    fn can_expand(&self, trace: &Trace, id: ValueId) -> bool {
        let form = self.store.details(trace, id).map(|details| &details.form);
        self.view == View::Expanded
            && matches!(form, Some(Form::Expanded(_)))
            && self.store.expansion(trace, id).is_none()
    }

    fn describe(
        &mut self,
        trace: &Arc<Trace>,
        id: ValueId,
        place: Place,
        wanted: Wanted,
        asked: bool,
    ) {
        let known = self.store.share(trace, id);
        let work = jobs::describe(self.analysis.clone(), place.clone(), wanted, known);
        self.start(Goal::Describe(place), asked, "writing out a value", work);
    }

    fn expand(&mut self, trace: &Arc<Trace>, id: ValueId, place: Place, asked: bool) {
        let limit = if asked { TERMS_ASKED } else { TERMS_UNASKED };
        let n = trace.shape().variables;
        let work = jobs::expand(place.clone(), self.store.share(trace, id), n, limit);
        self.start(Goal::Expand(place), asked, "multiplying out", work);
    }

    fn plot(&mut self, trace: &Arc<Trace>) {
        let entries = entries(trace, self.cursor);
        let subjects = |side: Side| {
            let sets = entries
                .iter()
                .enumerate()
                .filter_map(|(j, entry)| Some((j, (*entry.sets.on(side))?)));
            let subject = |(index, id)| Subject {
                dimension: trace.value(id).dimension,
                degree: trace.value(id).degree,
                known: self.store.share(trace, id),
                selected: index == self.selected,
            };
            sets.map(subject).filter(|subject| subject.degree > 0).collect()
        };
        let variables = trace.system.variables.clone();
        let work = locus::plots(Sides::from_fn(subjects), variables, trace.prime.clone());
        self.start(self.plot_goal(trace), false, "plotting", work);
    }

    /// What to ask of the engine so that the view can show all of a set, unless it can already.
    fn lacking(&self, trace: &Trace, id: ValueId) -> Result<Option<Wanted>, String> {
        let has = |test: fn(&Details) -> bool| self.store.details(trace, id).is_some_and(test);
        let plain = Wanted { limits: trace.limits, slice: false, complete_equations: false };
        let any_degree = Limits { max_degree: usize::MAX, ..trace.limits };
        let value = trace.value(id);
        Ok(match self.view {
            View::Locus if value.dimension == 0 => {
                (!has(|d| d.slice.is_some() && !d.components.is_empty()))
                    .then_some(Wanted { limits: any_degree, ..plain })
            }
            View::Equations | View::Locus => {
                (!has(|d| d.equations.as_ref().is_some_and(|e| e.complete))).then_some(Wanted {
                    limits: any_degree,
                    complete_equations: true,
                    ..plain
                })
            }
            View::Slice => (!has(|d| d.slice.is_some())).then_some(Wanted { slice: true, ..plain }),
            View::Chart => None,
            _ if has(|d| matches!(d.form, Form::Expanded(_))) => None,
            _ if box_count(trace.shape().variables, value.dimension, value.degree)
                > LARGEST_FORM.into() =>
            {
                return Err("This form is out of reach. Its slice says as much in far less.".into());
            }
            _ => {
                Some(Wanted { limits: Limits { max_terms: LARGEST_FORM, ..trace.limits }, ..plain })
            }
        })
    }

    /// The prime whose run was stopped before it ended, or before its explanations did.
    fn interrupted_prime(&self) -> Option<String> {
        let unexplained = self.trace.as_ref().filter(|trace| {
            !self.is_replay()
                && trace.events.iter().any(|e| e.is_origin() && e.explanations.is_empty())
        });
        let prime = self.awaited.clone().or(unexplained.map(|trace| trace.prime.to_string()));
        prime.filter(|_| self.tasks.failures.contains_key(&Goal::Run))
    }

    /// Takes up again what was stopped, or lifts the limits on the selected value.
    pub(super) fn more(&mut self) {
        if self.overlay == Some(Pane::Primes) {
            return self.search_primes();
        }
        if let Some(prime) = self.interrupted_prime() {
            self.choose_prime(prime);
            if self.trace.is_none() {
                return;
            }
        }
        let Some(trace) = self.need_trace() else { return };
        let retried = |goal: &Goal, _: &mut _| matches!(goal, Goal::Describe(_) | Goal::Plot(..));
        let mut acted =
            self.tasks.failures.extract_if(retried).count() > 0 || self.awaited.is_some();
        for (id, place) in self.selected_sets(&trace) {
            let under_way = |goal| self.tasks.find(&goal).is_some_and(|task| task.asked);
            match self.lacking(&trace, id) {
                _ if under_way(Goal::Describe(place.clone()))
                    || under_way(Goal::Expand(place.clone())) => {}
                Ok(Some(wanted)) => self.describe(&trace, id, place, wanted, true),
                Ok(None) if self.can_expand(&trace, id) => self.expand(&trace, id, place, true),
                Ok(None) => continue,
                Err(reason) => self.complain(reason),
            }
            acted = true;
        }
        if !acted {
            self.say("This view already shows all of the selected value.");
        }
    }
}
