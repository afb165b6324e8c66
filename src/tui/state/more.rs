//! Computing more than the limits allow unasked, and taking up what was stopped.

use super::State;
use super::parts::tasks::Goal;
use crate::algebra::chow::box_count;
use crate::diagnose::Wanted;
use crate::trace::{Details, Limits, Trace, ValueId};
use crate::tui::model::tree::Position;
use crate::tui::view::{Pane, View};

/// The largest box count that is tried when the user asks.
pub const LARGEST_FORM: u64 = 5_000_000;

impl State {
    /// What to ask of the engine so that the view can show all of a set, unless it can already.
    fn lacking(&self, trace: &Trace, id: ValueId) -> Result<Option<Wanted>, String> {
        let has = |test: fn(&Details) -> bool| self.store.details(trace, id).is_some_and(test);
        let plain = Wanted::within(trace.limits);
        let any_degree = Limits { max_degree: usize::MAX, ..trace.limits };
        let value = trace.value(id);
        Ok(match self.panes.view {
            View::Locus if value.dimension == 0 => {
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
            View::Chart | View::Basis => None,
            _ if self.has_form(trace, id) => None,
            _ if box_count(trace.shape().dimension, value.dimension, value.degree)
                > LARGEST_FORM.into() =>
            {
                return Err("This form is out of reach. Its slice says as much in far less.".into());
            }
            _ => {
                Some(Wanted { limits: Limits { max_terms: LARGEST_FORM, ..trace.limits }, ..plain })
            }
        })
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
        let retried = |goal: &Goal, _: &mut _| {
            matches!(
                goal,
                Goal::Describe(_)
                    | Goal::Figure(..)
                    | Goal::Basis(..)
                    | Goal::Fates(..)
                    | Goal::History
            )
        };
        let mut acted =
            self.tasks.failures.extract_if(retried).count() > 0 || self.opened.awaited.is_some();
        // Complete equations of a large set take long, so they are left to the next x.
        let unpaired = self.unpaired(&trace, true);
        for &slot in &unpaired {
            self.pair(&trace, slot, true);
            acted = true;
        }
        for (id, place) in self.navigation.selected_sets(&trace) {
            if !unpaired.is_empty()
                && self.panes.view == View::Fates
                && self.store.details(&trace, id).is_some()
            {
                continue;
            }
            let under_way = |goal| self.tasks.find(&goal).is_some_and(|task| task.asked);
            match self.lacking(&trace, id) {
                _ if under_way(Goal::Describe(place.clone()))
                    || under_way(Goal::Expand(place.clone())) => {}
                Ok(Some(wanted)) => self.describe(&trace, id, place, wanted, true),
                Ok(None) if self.can_expand(&trace, id) => self.expand(&trace, id, place, true),
                Ok(None) => continue,
                Err(reason) => self.dialogue.complain(reason),
            }
            acted = true;
        }
        if !acted {
            self.dialogue.say("This view already shows all of the selected value.");
        }
    }
}
