//! The changes of the result as the way into a run: selecting one, and going to its step.

use super::State;
use crate::trace::Trace;
use crate::tui::input::action::Motion;
use crate::tui::model::entry::{Entry, entries};
use crate::tui::model::tree::{Direction, Position};
use crate::tui::screen::{Pane, View};

impl State {
    /// Whether the cursor is on a result that has changes to choose from.
    pub fn is_on_changes(&self) -> bool {
        let has_changes = self.trace.as_ref().is_some_and(|trace| !trace.changes.is_empty());
        has_changes && self.cursor == Position::Result && self.view != View::Basis
    }

    pub(super) fn select_change(&mut self, trace: &Trace, index: usize) {
        self.choice.let_go();
        self.path.clear();
        self.choice.change = index.min(trace.changes.len().saturating_sub(1));
        self.screen.viewport(Pane::Explanation).detached = false;
        let dimension = trace.changes.get(self.choice.change).map(|change| change.dimension);
        let holds_it =
            |entry: &Entry| entry.sets.rational.map(|id| trace.value(id).dimension) == dimension;
        self.select(entries(trace, self.cursor).iter().position(holds_it).unwrap_or(self.selected));
    }

    pub(super) fn go_to_change(&mut self, trace: &Trace) {
        let Some(step) = trace.changes.get(self.choice.change).and_then(|change| change.step)
        else {
            return self.say("The step of this change is not known.");
        };
        self.choice.let_go();
        (self.focus, self.zoomed, self.view) = (Pane::Calls, false, View::Fates);
        self.go(trace, Position::Call(step));
        self.choice.seek_culprit();
        self.keep_in_view(trace);
    }

    /// The changes lie below the result, as if they were further rows of the tree.
    pub(super) fn moves_among_changes(&self, motion: Motion) -> bool {
        self.is_on_changes()
            && match motion {
                Motion::Row(Direction::Back) => self.choice.change > 0,
                Motion::Row(Direction::Forward) | Motion::Page(Direction::Forward) => true,
                _ => false,
            }
    }

    pub(super) fn click_change(&mut self, index: usize) {
        let Some(trace) = self.trace.clone() else { return };
        self.focus = if self.zoomed { self.focus } else { Pane::Calls };
        if index == self.choice.change {
            self.go_to_change(&trace)
        } else {
            self.select_change(&trace, index)
        }
    }
}
