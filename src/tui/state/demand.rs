//! Computing what the screen shows.

use std::sync::Arc;

use super::State;
use crate::decompose::Slot;
use crate::diagnose::Wanted;
use crate::trace::{Status, Trace, ValueId};
use crate::tui::model::entry::entries;
use crate::tui::model::goal::Goal;
use crate::tui::model::store::Place;
use crate::tui::view::View;
use crate::tui::work::jobs;

/// The tasks that may run unasked at once.
const WORKERS: usize = 2;

impl State {
    /// Whether a set will not be written out unless the user asks.
    pub(super) fn is_never_described(&self, trace: &Trace, id: ValueId) -> bool {
        let has_failed = |place| self.tasks.failures.contains_key(&Goal::Describe(place));
        self.opened.is_replay() || Place::of(trace, id).is_none_or(has_failed)
    }

    fn awaited(&self, trace: &Trace, ids: impl Iterator<Item = ValueId>) -> Vec<(ValueId, Place)> {
        let is_missing = |&id: &ValueId| {
            self.store.details(trace, id).is_none() && !self.is_never_described(trace, id)
        };
        ids.filter(is_missing).filter_map(|id| Some((id, Place::of(trace, id)?))).collect()
    }

    /// The sets at the cursor that are still to be written out, the selected ones first.
    pub(super) fn undescribed_here(&self, trace: &Trace) -> Vec<(ValueId, Place)> {
        let selected = self.navigation.selected_sets(trace).into_iter().map(|set| set.0);
        let beside =
            entries(trace, self.navigation.cursor).into_iter().flat_map(|it| it.value_ids());
        self.awaited(trace, selected.chain(beside))
    }

    /// The others that a search waits for.
    pub(super) fn unsearched(&self, trace: &Trace) -> Vec<(ValueId, Place)> {
        self.awaited(
            trace,
            (0..trace.values.len()).map(ValueId).take_while(|_| self.navigation.search.is_some()),
        )
    }

    /// Whether the changes are being sought. That takes the same limits as the fates, so they wait.
    pub(super) fn is_explaining(&self, trace: &Trace) -> bool {
        self.tasks.find(&Goal::Run).is_some()
            && !trace.lacks_stages()
            && self.opened.awaited.is_none()
    }

    /// The values whose fates the view lacks, those that differ first. `large_too` adds the ones
    /// that were found too large.
    pub(super) fn unpaired(&self, trace: &Trace, large_too: bool) -> Vec<Slot> {
        let mut entries = entries(trace, self.navigation.cursor);
        entries.retain(|entry| {
            let is_lacking =
                self.fates_of(trace, entry).is_none_or(|fates| large_too && fates.is_none());
            self.panes.view == View::Fates && is_lacking
        });
        entries.sort_by_key(|entry| entry.status == Status::Same);
        entries.iter().filter_map(|entry| entry.fate_slot(trace)).collect()
    }

    pub(super) fn pair(&mut self, trace: &Arc<Trace>, slot: Slot, asked: bool) {
        let goal = Goal::Fates(trace.prime.clone(), slot);
        if !self.tasks.find(&goal).is_some_and(|task| task.asked) {
            let work =
                jobs::fates(self.opened.analysis.as_far_as(trace), trace.clone(), slot, asked);
            self.start(goal, asked, "pairing the components", work);
        }
    }

    /// The work that the screen waits for, the most urgent first, each with the set that it is on.
    pub(super) fn needs(&self, trace: &Trace) -> Vec<(Goal, Option<ValueId>)> {
        let mut figures = self.figure_goals(trace);
        let has_sheets = self.panes.view.has_forms() || self.shows_operands(trace);
        figures.retain(|goal| self.store.figure(goal).is_none() && self.can_draw(trace, goal));
        let mut here = self.undescribed_here(trace);
        // A sheet takes nothing of a large set from its description.
        here.retain(|set| !has_sheets || self.is_small(trace, set.0));
        let may_pair = !self.opened.is_replay() && !self.is_explaining(trace);
        let unpaired = if may_pair { self.unpaired(trace, false) } else { Vec::new() };
        let describe = |(id, place)| (Goal::Describe(place), Some(id));
        let mut needs: Vec<_> = figures.into_iter().map(|goal| (goal, None)).collect();
        needs.extend(self.lacks_history().then_some((Goal::History, None)));
        needs.extend(here.into_iter().map(describe));
        needs.extend(
            unpaired.into_iter().map(|slot| (Goal::Fates(trace.prime.clone(), slot), None)),
        );
        needs.extend(self.unsearched(trace).into_iter().map(describe));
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
                (Goal::Fates(_, slot), _) => self.pair(&trace, slot, false),
                (Goal::History, _) => self.find_history(&trace),
                (goal, _) => self.draw_figure(&trace, goal, false),
            }
        }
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
}
