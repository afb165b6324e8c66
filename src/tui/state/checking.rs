//! Printing polynomials, and putting the check of a reason at the prompt.

use super::State;
use super::parts::prompt::Prompt;
use crate::diagnose::Check;
use crate::trace::Trace;
use crate::tui::model::goal::Goal;
use crate::tui::model::tree::Position;
use crate::tui::view::View;
use crate::tui::work::{News, print};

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
        let chosen =
            self.chosen(&trace).filter(|((entry, _), _)| *entry == self.navigation.selected);
        let slot = self.selected_entry(&trace).and_then(|entry| entry.fate_slot(&trace));
        let place = slot.zip(chosen.map(|(_, fate)| fate.clone()));
        let work = print::print(
            self.opened.analysis.as_far_as(&trace),
            trace,
            place,
            text,
            self.read_limits,
        );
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

    pub(super) fn seek_check(&mut self) {
        let Some(trace) = self.need_trace() else { return };
        let Some(reason) = self.reason_here(&trace) else {
            return self
                .dialogue
                .say("No reason is given here. They are on the result and at their steps.");
        };
        self.choice.reason = reason;
        self.start(
            Goal::Check,
            true,
            "finding a check",
            Box::new(move |_, report| {
                report(News::Check(
                    reason,
                    Check::of(&trace, trace.reasons_with_changes()[reason].1),
                ));
                Ok(())
            }),
        );
    }

    /// Unless the user has gone on to something else.
    pub(super) fn offer_check(&mut self, reason: usize, check: Check) {
        let is_awaited =
            |trace: &_| self.dialogue.prompt.is_none() && self.reason_here(trace) == Some(reason);
        let Some(trace) = self.opened.trace.clone().filter(|trace| is_awaited(trace)) else {
            return;
        };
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
