//! Where the user stands in a run.

use std::collections::HashSet;

use crate::trace::{Status, Trace, ValueId};
use crate::tui::model::edit::Anchor;
use crate::tui::model::entry::entries;
use crate::tui::model::store::Place;
use crate::tui::model::tree::{CallTree, Position};

/// Where the user is to stand in a trace, once that has grown so far.
#[derive(Clone, Copy)]
pub enum Aim {
    OfInterest,
    /// As at another prime.
    Kept(Position),
    /// As before an edit.
    Anchored(Anchor),
}

impl Aim {
    pub fn position(self, trace: &Trace) -> Position {
        match self {
            Self::OfInterest => Position::of_interest(trace),
            Self::Kept(position) => position.within(trace),
            Self::Anchored(anchor) => anchor.position(trace),
        }
    }
}

pub struct Navigation {
    pub cursor: Position,
    /// Present while stages are arriving, until the user moves.
    pub aim: Option<Aim>,
    /// Which of the entries at the cursor is selected.
    pub selected: usize,
    /// The nodes that the user unfolded. Those above the cursor are open in any case.
    unfolded: HashSet<Position>,
    pub show_idle: bool,
    /// The steps that the last `w` walked through, in the order of the run.
    pub path: Vec<usize>,
    pub search: Option<String>,
}

impl Default for Navigation {
    fn default() -> Self {
        Self {
            cursor: Position::Result,
            aim: None,
            selected: 0,
            unfolded: HashSet::new(),
            show_idle: false,
            path: Vec::new(),
            search: None,
        }
    }
}

impl Navigation {
    pub fn tree<'a>(&self, trace: &'a Trace) -> CallTree<'a> {
        CallTree { trace, cursor: self.cursor, show_idle: self.show_idle }
    }

    pub fn is_open(&self, trace: &Trace, node: Position) -> bool {
        let mut above = std::iter::successors(self.cursor.parent(trace), |node| node.parent(trace));
        self.unfolded.contains(&node) || above.any(|ancestor| ancestor == node)
    }

    /// The rows of the call tree.
    pub fn rows(&self, trace: &Trace) -> Vec<Position> {
        let tree = self.tree(trace);
        tree.nodes(|node| self.is_open(trace, node), |event| tree.shows(event))
    }

    /// The equation of a call stays unfolded once the cursor has left it.
    pub fn move_to(&mut self, trace: &Trace, to: Position) {
        self.cursor = to;
        self.aim = None;
        if to.step().is_some() {
            self.unfolded.insert(Position::Equation(to.equation(trace)));
        }
    }

    /// Folds the equation of the cursor again, where the user has not chosen to stand.
    pub fn leave(&mut self, trace: &Trace) {
        if self.cursor.step().is_some() && !self.cursor.is_beyond(trace) {
            self.unfolded.remove(&Position::Equation(self.cursor.equation(trace)));
        }
    }

    /// Folding what is folded already leads out of it, and then this says where to.
    pub fn fold(&mut self, trace: &Trace, open: Option<bool>) -> Option<Position> {
        let here = self.cursor;
        if here.has_children(trace) && open.unwrap_or(!self.unfolded.contains(&here)) {
            self.unfolded.insert(here);
        } else if open != Some(true) && !self.unfolded.remove(&here) && open.is_some() {
            return Some(here.parent(trace).unwrap_or(here));
        }
        None
    }

    /// The non-empty sets of the selected entry.
    pub fn selected_sets(&self, trace: &Trace) -> Vec<(ValueId, Place)> {
        let sets =
            entries(trace, self.cursor).into_iter().nth(self.selected).map(|entry| entry.sets);
        let ids = sets.into_iter().flat_map(|sets| [sets.rational, sets.modular]).flatten();
        ids.filter_map(|id| Some((id, Place::of(trace, id)?))).collect()
    }

    /// The call that made the value to be explained: the selected one if it differs, or any that does.
    pub fn differing_step(&self, trace: &Trace) -> Option<usize> {
        let (at, selected) = match self.cursor {
            Position::Line(step, _) => (Position::Call(step), 0),
            cursor => (cursor, self.selected),
        };
        let entries = entries(trace, at);
        let mut candidates = entries.get(selected).into_iter().chain(&entries);
        Some(candidates.find(|entry| entry.status == Status::Differs)?.slot?.step)
    }
}
