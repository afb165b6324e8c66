//! The changes of the result as the way into a run: selecting one, and going to its step.

use super::State;
use super::parts::choice::ToFollow;
use crate::trace::{Change, Trace};
use crate::tui::input::action::Motion;
use crate::tui::model::entry::{Entry, entries};
use crate::tui::model::tree::{Direction, Position};
use crate::tui::view::{Pane, View};

impl State {
    /// Whether the cursor is on a result that has changes to choose from.
    pub fn is_on_changes(&self) -> bool {
        let has_changes = self.opened.trace.as_ref().is_some_and(|trace| !trace.changes.is_empty());
        has_changes && self.navigation.cursor == Position::Result && self.panes.view != View::Basis
    }

    /// The first that the selected reason tells of.
    pub fn selected_change<'a>(&self, trace: &'a Trace) -> Option<&'a Change> {
        trace.reasons_with_changes().get(self.choice.reason).map(|(_, change)| *change)
    }

    pub(super) fn select_change(&mut self, trace: &Trace, index: usize) {
        self.choice.let_go();
        self.navigation.path.clear();
        self.choice.reason = index.min(trace.reasons_with_changes().len().saturating_sub(1));
        self.screen.viewport(Pane::Explanation).detached = false;
        let dimension = self.selected_change(trace).map(|change| change.dimension);
        let holds_it =
            |entry: &Entry| entry.sets.rational.map(|id| trace.value(id).dimension) == dimension;
        self.select(
            entries(trace, self.navigation.cursor)
                .iter()
                .position(holds_it)
                .unwrap_or(self.navigation.selected),
        );
    }

    pub(super) fn go_to_change(&mut self, trace: &Trace) {
        let Some(step) = self.selected_change(trace).and_then(|change| change.step) else {
            return self.dialogue.say("The step of this change is not known.");
        };
        self.choice.let_go();
        self.panes.focus = Pane::Calls;
        self.panes.zoomed = false;
        self.panes.view = View::Fates;
        self.go(trace, Position::Call(step));
        self.choice.seek(ToFollow::Culprit);
        self.keep_in_view(trace);
    }

    /// The changes lie below the result, as if they were further rows of the tree.
    pub(super) fn moves_among_changes(&self, motion: Motion) -> bool {
        self.is_on_changes()
            && match motion {
                Motion::Row(Direction::Back) => self.choice.reason > 0,
                Motion::Row(Direction::Forward) | Motion::Page(Direction::Forward) => true,
                _ => false,
            }
    }

    pub(super) fn click_change(&mut self, index: usize) {
        let Some(trace) = self.opened.trace.clone() else { return };
        self.panes.focus = if self.panes.zoomed { self.panes.focus } else { Pane::Calls };
        if index == self.choice.reason {
            self.go_to_change(&trace)
        } else {
            self.select_change(&trace, index)
        }
    }
}
