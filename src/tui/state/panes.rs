//! Moving within and between panes, and choosing what they show.

use super::State;
use crate::trace::Trace;
use crate::tui::input::action::Motion;
use crate::tui::model::entry::entries;
use crate::tui::model::tree::{Direction, cycle};
use crate::tui::view::{Pane, View};

const COLUMNS_A_KEY: isize = 8;

/// A motion as rows and columns, in a pane of this height.
fn distance(motion: Motion, height: usize) -> (isize, isize) {
    let signed =
        |amount: isize, direction| if direction == Direction::Back { -amount } else { amount };
    match motion {
        Motion::Row(direction) => (signed(1, direction), 0),
        Motion::Page(direction) => (signed(height.max(2) as isize - 1, direction), 0),
        Motion::End(direction) => (signed(isize::MAX, direction), 0),
        Motion::Column(direction) => (0, signed(COLUMNS_A_KEY, direction)),
    }
}

impl State {
    /// Unfolds or folds the cursor's node, or without `open` does whichever changes it.
    pub(super) fn fold(&mut self, trace: &Trace, open: Option<bool>) {
        if let Some(parent) = self.navigation.fold(trace, open) {
            self.go(trace, parent);
        }
    }

    /// Whether there are several to choose from. Otherwise the keys for that scroll.
    fn lists_fates(&self, trace: &Trace) -> bool {
        self.panes.view == View::Fates
            && self.groups(trace).iter().map(|it| it.fates.len()).sum::<usize>() > 1
    }

    pub(super) fn click_fate(&mut self, entry: usize, index: usize) {
        self.navigation.selected = entry;
        if let Some(trace) = self.opened.trace.clone() {
            self.follow(&trace, (entry, index));
        }
    }

    pub(super) fn move_in_pane(&mut self, motion: Motion) {
        let pane = self.panes.overlay.unwrap_or(self.panes.focus);
        let (rows, columns) = distance(motion, self.screen.viewport(pane).height);
        match (pane, self.opened.trace.clone()) {
            (Pane::Primes, _) => {
                self.primes.move_by(rows);
                self.screen.viewport(pane).detached = false;
            }
            (Pane::Calls, Some(trace)) if self.moves_among_changes(motion) => {
                self.select_change(&trace, self.choice.reason.saturating_add_signed(rows));
            }
            (Pane::Values, Some(trace))
                if matches!(motion, Motion::Row(_)) && self.lists_fates(&trace) =>
            {
                self.move_among_fates(rows);
            }
            (Pane::Calls, Some(trace)) if rows == 0 => self.fold(&trace, Some(columns > 0)),
            (Pane::Calls, Some(trace)) => {
                let nodes = self.navigation.rows(&trace);
                let here =
                    nodes.iter().position(|&node| node == self.navigation.cursor).unwrap_or(0);
                self.go(&trace, nodes[here.saturating_add_signed(rows).min(nodes.len() - 1)]);
            }
            _ => self.screen.viewport(pane).scroll(rows, columns),
        }
    }

    pub(super) fn enter(&mut self) {
        match (self.panes.overlay, self.opened.trace.clone()) {
            (Some(Pane::Primes), _) => self.choose_listed_prime(),
            (Some(_), _) => self.escape(),
            (None, Some(_)) if self.panes.focus == Pane::Values => self.choice.shows_same ^= true,
            (None, Some(trace)) if self.is_on_changes() => self.go_to_change(&trace),
            (None, Some(trace)) if self.panes.focus == Pane::Calls => self.fold(&trace, None),
            _ => {}
        }
    }

    pub(super) fn escape(&mut self) {
        if self.panes.overlay.is_some() {
            self.panes.overlay = self.opened.home();
            self.panes.help_search = None;
        } else if self.panes.zoomed {
            self.panes.zoom(self.opened.trace.is_some());
        } else {
            self.navigation.path.clear();
            self.choice.let_go();
            self.panes.focus_on_calls();
            self.navigation.search = None;
        }
    }

    pub(super) fn toggle_idle(&mut self) {
        self.navigation.show_idle = !self.navigation.show_idle;
        let done = if self.navigation.show_idle { "shown" } else { "hidden" };
        self.dialogue.say(format!("Calls with nothing to do are {done}."));
    }

    pub(super) fn next_view(&mut self, direction: Direction) {
        let views = View::offered(self.opened.system());
        let here = views.iter().position(|&view| view == self.panes.view).unwrap_or(0);
        self.set_view(views[cycle(here, views.len(), direction)]);
    }

    pub(super) fn set_view(&mut self, view: View) {
        if View::offered(self.opened.system()).contains(&view) {
            self.panes.view = view;
            self.select(self.navigation.selected);
        } else {
            self.dialogue.complain("The locus is drawn for the affine line and plane only.");
        }
    }

    pub(super) fn next_value(&mut self, direction: Direction) {
        if let Some(trace) = self.need_trace() {
            self.select(cycle(
                self.navigation.selected,
                entries(&trace, self.navigation.cursor).len(),
                direction,
            ));
        }
    }

    pub(super) fn select(&mut self, index: usize) {
        self.navigation.selected = index;
        *self.screen.viewport(Pane::Values) = Default::default();
    }
}
