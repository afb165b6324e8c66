//! Printing polynomials, and putting the check of a reason at the prompt.

use super::State;
use super::parts::prompt::Prompt;
use crate::diagnose::Check;
use crate::trace::Trace;
use crate::tui::model::entry::entries;
use crate::tui::model::goal::Goal;
use crate::tui::model::tree::Position;
use crate::tui::view::View;
use crate::tui::work::print::{self, Place};

impl State {
    /// On the chosen component, or with none chosen the polynomial itself.
    pub(super) fn print(&mut self, text: String) {
        let Some(trace) = self.need_trace() else { return };
        if self.choice.sought().is_some() && self.panes.view == View::Fates {
            self.dialogue.say("Finding the component…");
            for slot in self.unpaired(&trace, true) {
                self.pair(&trace, slot, true);
            }
            self.choice.print_later(text);
            return self.keep_in_view(&trace);
        }
        let chosen = self.chosen(&trace).filter(|it| it.0.0 == self.navigation.selected);
        let marked = || {
            let culprit = self.culprit(&trace).filter(|_| self.is_on_changes())?;
            self.listed(&trace).into_iter().find(|it| it.0 == culprit && !it.1.sources.is_empty())
        };
        let place = chosen.or_else(marked).and_then(|((entry, _), fate)| {
            let slot = entries(&trace, self.navigation.cursor).get(entry)?.fate_slot(&trace)?;
            Some(Place { slot, fate: fate.clone(), is_chosen: chosen.is_some() })
        });
        let analysis = self.opened.analysis.as_far_as(&trace);
        let work = print::print(analysis, trace, place, text, self.read_limits);
        self.start(Goal::Print, true, "evaluating", work);
    }

    /// The selected reason on the result, and at a call one that comes in there.
    fn reason_here(&self, trace: &Trace) -> Option<usize> {
        let reasons = trace.reasons_with_changes();
        let cursor = self.navigation.cursor;
        let is_here = |&index: &usize| {
            reasons.get(index).is_some_and(|it| {
                cursor == Position::Result || (it.1.step.is_some() && it.1.step == cursor.step())
            })
        };
        [self.choice.reason].into_iter().chain(0..reasons.len()).find(is_here)
    }

    pub fn has_a_check(&self, trace: &Trace) -> bool {
        self.reason_here(trace).is_some()
    }

    pub(super) fn offer_check(&mut self) {
        let Some(trace) = self.need_trace() else { return };
        let Some(reason) = self.reason_here(&trace) else {
            return self
                .dialogue
                .say("No reason is given here. They are on the result and at their steps.");
        };
        self.choice.reason = reason;
        let check = Check::of(&trace, trace.reasons_with_changes()[reason].1);
        self.dialogue.prompt = Some(match check {
            Check::Itself(text) => {
                self.choice.let_go();
                Prompt::begun("print ", &text)
            }
            Check::OnTheCulprit(text) => {
                self.go_to_change(&trace);
                Prompt::begun("print ", &text)
            }
            Check::OnALine => Prompt::begun("line ", ""),
        });
    }
}
