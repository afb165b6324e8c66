//! Computing more than the limits allow unasked, and taking up what was stopped.

use std::sync::Arc;

use super::State;
use crate::algebra::chow::box_count;
use crate::diagnose::{LARGEST_FORM, Wanted};
use crate::trace::{Details, Limits, Trace, ValueId};
use crate::tui::model::figure::Figure;
use crate::tui::model::goal::Goal;
use crate::tui::model::tree::Position;
use crate::tui::view::{Pane, View};

impl State {
    /// What to ask of the engine so that the view can show all of a set, unless it can already.
    fn lacking(&self, trace: &Trace, id: ValueId) -> Option<Wanted> {
        let has = |test: fn(&Details) -> bool| self.store.details(trace, id).is_some_and(test);
        let plain = Wanted::within(trace.limits);
        let any_degree = Limits { max_degree: usize::MAX, ..trace.limits };
        match self.panes.view {
            View::Locus if trace.value(id).dimension == 0 => {
                (!has(|d| d.slice.is_some() && !d.components.is_empty()))
                    .then_some(Wanted { limits: any_degree, ..plain })
            }
            View::Fates | View::Equations | View::Locus => {
                (!has(|d| d.equations.as_ref().is_some_and(|e| e.complete))).then_some(Wanted {
                    limits: any_degree,
                    complete_equations: true,
                    ..plain
                })
            }
            View::Slice => (!has(|d| d.slice.is_some())).then_some(Wanted { slice: true, ..plain }),
            _ => None,
        }
    }

    /// Writes out the selected forms whole where they stand whole, or else tries for more factors.
    /// Says whether there was anything to do.
    fn more_of_the_forms(&mut self, trace: &Arc<Trace>) -> bool {
        let Some(goal) = self.figure_goals(trace).into_iter().next() else { return false };
        let (is_factored, is_lacking, may_gain) = match self.figure(&goal) {
            _ if self.tasks.find(&goal).is_some_and(|task| task.asked) => return true,
            Some(Figure::Sheet(sheet)) => (sheet.is_factored, sheet.is_lacking, sheet.may_gain),
            Some(_) => (false, false, false),
            None => (false, false, matches!(goal, Goal::Figure(..))),
        };
        let is_whole = !is_factored && !matches!(self.panes.view, View::Line | View::Polygon);
        let mut sets = self.navigation.selected_sets(trace);
        sets.retain(|&(id, _)| {
            let value = trace.value(id);
            let count = box_count(trace.shape().dimension, value.dimension, value.degree);
            is_whole && !self.has_form(trace, id) && count <= LARGEST_FORM.into()
        });
        let limits = Limits { max_terms: LARGEST_FORM, ..trace.limits };
        for (id, place) in sets.iter().cloned() {
            if !self.tasks.find(&Goal::Describe(place.clone())).is_some_and(|task| task.asked) {
                self.describe(trace, id, place, Wanted::within(limits), true);
            }
        }
        if sets.is_empty() && may_gain {
            self.draw_figure(trace, goal, true);
        } else if sets.is_empty() && is_lacking {
            self.dialogue
                .say("No more of this form is within reach. The line stands for the rest.");
        }
        !sets.is_empty() || may_gain || is_lacking
    }

    /// The prime whose run was stopped before it ended. A saved trace runs on from its end alone.
    fn interrupted_prime(&self) -> Option<String> {
        let partial = self.opened.trace.as_ref().filter(|trace| trace.lacks.is_some());
        let is_asked = match self.opened.is_replay() && self.opened.awaited.is_none() {
            true => self.navigation.cursor == Position::Result,
            false => self.tasks.failures.contains_key(&Goal::Run),
        };
        let prime = self.opened.awaited.clone().or(partial.map(|trace| trace.prime.to_string()));
        prime.filter(|_| is_asked)
    }

    /// Takes up again what was stopped, or lifts the limits on the selected value.
    pub(super) fn more(&mut self) {
        if self.panes.overlay == Some(Pane::Primes) {
            return self.search_primes();
        }
        if let Some(prime) = self.interrupted_prime() {
            self.run_at(prime);
            if self.opened.trace.is_none() {
                return;
            }
        }
        let Some(trace) = self.need_trace() else { return };
        let is_retried = |goal: &Goal| {
            use Goal::*;
            matches!(
                goal,
                Describe(_) | Figure(..) | Monomials(..) | Basis(..) | Fates(..) | History
            )
        };
        let stopped: Vec<_> = self.tasks.failures.extract_if(|goal, _| is_retried(goal)).collect();
        self.store.forget_figures(|goal| stopped.iter().any(|failure| failure.0 == *goal));
        let mut acted = !stopped.is_empty() || self.opened.awaited.is_some();
        let has_sheets = self.panes.view.has_forms() || self.shows_operands(&trace);
        acted = acted || (has_sheets && self.more_of_the_forms(&trace));
        // Complete equations of a large set take long, so they are left to the next x.
        let unpaired = self.unpaired(&trace, true);
        for &slot in &unpaired {
            self.pair(&trace, slot, true);
            acted = true;
        }
        for (id, place) in self.navigation.selected_sets(&trace) {
            let can_wait = !unpaired.is_empty() && self.store.details(&trace, id).is_some();
            let Some(wanted) = self.lacking(&trace, id).filter(|_| !has_sheets && !can_wait) else {
                continue;
            };
            if !self.tasks.find(&Goal::Describe(place.clone())).is_some_and(|task| task.asked) {
                self.describe(&trace, id, place, wanted, true);
            }
            acted = true;
        }
        if !acted {
            self.dialogue.say("This view already shows all of the selected value.");
        }
    }
}
