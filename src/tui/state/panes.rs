//! Moving within and between panes, and choosing what they show.

use super::State;
use crate::trace::{Side, Trace};
use crate::tui::input::action::Motion;
use crate::tui::model::entry::entries;
use crate::tui::model::tree::{Direction, Position};
use crate::tui::screen::{Pane, View};

/// The order of Tab. The values have a stop for each side.
const STOPS: [(Pane, Side); 6] = [
    (Pane::Calls, Side::Rational),
    (Pane::Values, Side::Rational),
    (Pane::Values, Side::Modular),
    (Pane::Explanation, Side::Rational),
    (Pane::Algorithm, Side::Rational),
    (Pane::Degrees, Side::Rational),
];
const COLUMNS_A_KEY: isize = 8;

/// The neighbour of `index` in a ring of `count`.
pub fn cycle(index: usize, count: usize, direction: Direction) -> usize {
    let count = count.max(1);
    (index + if direction == Direction::Forward { 1 } else { count - 1 }) % count
}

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
    pub fn is_open(&self, trace: &Trace, node: Position) -> bool {
        let mut above = std::iter::successors(self.cursor.parent(trace), |node| node.parent(trace));
        self.unfolded.contains(&node) || above.any(|ancestor| ancestor == node)
    }

    /// The rows of the call tree.
    pub fn rows(&self, trace: &Trace) -> Vec<Position> {
        let tree = self.tree(trace);
        tree.nodes(|node| self.is_open(trace, node), |event| tree.shows(event))
    }

    /// Unfolds or folds the cursor's node, or without `open` does whichever changes it.
    pub(super) fn fold(&mut self, trace: &Trace, open: Option<bool>) {
        let here = self.cursor;
        if here.has_children(trace) && open.unwrap_or(!self.unfolded.contains(&here)) {
            self.unfolded.insert(here);
        } else if open != Some(true) && !self.unfolded.remove(&here) && open.is_some() {
            self.go(trace, here.parent(trace).unwrap_or(here));
        }
    }

    /// Whether there are several to choose from. Otherwise the keys for that scroll.
    fn lists_fates(&self, trace: &Trace) -> bool {
        self.view == View::Fates
            && self.groups(trace).iter().map(|it| it.fates.len()).sum::<usize>() > 1
    }

    pub(super) fn click_fate(&mut self, entry: usize, index: usize) {
        self.selected = entry;
        if let Some(trace) = self.trace.clone() {
            self.follow(&trace, (entry, index));
        }
    }

    pub(super) fn move_in_pane(&mut self, motion: Motion) {
        let pane = self.overlay.unwrap_or(self.focus);
        let (rows, columns) = distance(motion, self.screen.viewport(pane).height);
        match (pane, self.trace.clone()) {
            (Pane::Primes, _) => {
                self.primes.move_by(rows);
                self.screen.viewport(pane).detached = false;
            }
            (Pane::Calls, Some(trace)) if self.moves_among_changes(motion) => {
                self.select_change(&trace, self.choice.change.saturating_add_signed(rows));
            }
            (Pane::Values, Some(trace))
                if matches!(motion, Motion::Row(_)) && self.lists_fates(&trace) =>
            {
                self.move_among_fates(rows);
            }
            (Pane::Calls, Some(trace)) if rows == 0 => self.fold(&trace, Some(columns > 0)),
            (Pane::Calls, Some(trace)) => {
                let nodes = self.rows(&trace);
                let here = nodes.iter().position(|&node| node == self.cursor).unwrap_or(0);
                self.go(&trace, nodes[here.saturating_add_signed(rows).min(nodes.len() - 1)]);
            }
            _ => self.screen.viewport(pane).scroll(rows, columns),
        }
    }

    pub(super) fn next_pane(&mut self, direction: Direction) {
        let side = if self.focus == Pane::Values { self.side } else { Side::Rational };
        let here = STOPS.iter().position(|&stop| stop == (self.focus, side)).unwrap_or(0);
        (self.focus, self.side) = STOPS[cycle(here, STOPS.len(), direction)];
    }

    pub(super) fn enter(&mut self) {
        match (self.overlay, self.trace.clone()) {
            (Some(Pane::Primes), _) => self.choose_listed_prime(),
            (Some(_), _) => self.escape(),
            (None, Some(_)) if self.focus == Pane::Values => self.choice.shows_same ^= true,
            (None, Some(trace)) if self.is_on_changes() => self.go_to_change(&trace),
            (None, Some(trace)) if self.focus == Pane::Calls => self.fold(&trace, None),
            _ => {}
        }
    }

    /// The overlay that stays while there is no run to look at.
    pub fn home(&self) -> Option<Pane> {
        let pane = if self.is_blank { Pane::Welcome } else { Pane::Primes };
        (self.trace.is_none() && self.awaited.is_none()).then_some(pane)
    }

    pub(super) fn escape(&mut self) {
        if self.overlay.is_some() {
            self.overlay = self.home();
        } else if self.zoomed {
            self.zoom();
        } else {
            self.path.clear();
            self.choice.let_go();
            (self.focus, self.side, self.search) = (Pane::Calls, Side::Rational, None);
        }
    }

    /// A zoom from the calls shows the values, which are what needs the room, and returns there.
    pub(super) fn zoom(&mut self) {
        self.zoomed = !self.zoomed;
        match (self.zoomed, self.focus) {
            (true, Pane::Calls) if self.trace.is_some() => self.focus = Pane::Values,
            (false, Pane::Values) => (self.focus, self.side) = (Pane::Calls, Side::Rational),
            _ => {}
        }
    }

    pub(super) fn toggle_idle(&mut self) {
        self.show_idle = !self.show_idle;
        let done = if self.show_idle { "shown" } else { "hidden" };
        self.say(format!("Calls with nothing to do are {done}."));
    }

    pub(super) fn next_view(&mut self, direction: Direction) {
        let views = View::offered(self.analysis.system());
        let here = views.iter().position(|&view| view == self.view).unwrap_or(0);
        self.set_view(views[cycle(here, views.len(), direction)]);
    }

    pub(super) fn set_view(&mut self, view: View) {
        if View::offered(self.analysis.system()).contains(&view) {
            self.view = view;
            self.select(self.selected);
        } else {
            self.complain("The locus is drawn for the affine line and plane only.");
        }
    }

    pub(super) fn next_value(&mut self, direction: Direction) {
        if let Some(trace) = self.need_trace() {
            self.select(cycle(self.selected, entries(&trace, self.cursor).len(), direction));
        }
    }

    pub(super) fn select(&mut self, index: usize) {
        self.selected = index;
        *self.screen.viewport(Pane::Values) = Default::default();
    }
}
