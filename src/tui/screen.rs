//! What the last frame showed and where: all that input and drawing share.

use std::ops::Range;

use ratatui::layout::{Position, Rect};

use super::input::action::Action;
use crate::system::System;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Calls,
    Values,
    Explanation,
    Degrees,
    Algorithm,
    Primes,
    Help,
    Welcome,
}

/// A way to look at a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum View {
    /// The components, each over Q beside what it becomes.
    Fates,
    Equations,
    Brackets,
    Expanded,
    Slice,
    Diff,
    Locus,
    Chart,
    /// Of the equations so far, and not of a value.
    Basis,
}

impl View {
    pub const ALL: [Self; 9] = {
        use View::*;
        [Fates, Brackets, Expanded, Slice, Diff, Locus, Chart, Equations, Basis]
    };

    pub fn name(self) -> &'static str {
        match self {
            Self::Fates => "fates",
            Self::Equations => "equations",
            Self::Brackets => "brackets",
            Self::Expanded => "expanded",
            Self::Slice => "slice",
            Self::Diff => "diff",
            Self::Locus => "locus",
            Self::Chart => "chart",
            Self::Basis => "basis",
        }
    }

    /// The view that the first letters of a name stand for.
    pub fn named(letters: &str) -> Option<Self> {
        [Self::Equations].into_iter().chain(Self::ALL).find(|view| view.name().starts_with(letters))
    }

    /// Whether it writes sets by their points and equations, and shows all those at a position.
    pub fn has_equations(self) -> bool {
        matches!(self, Self::Fates | Self::Equations)
    }

    /// The views that make sense for a system.
    pub fn offered(system: &System) -> Vec<Self> {
        let is_drawn = system.variables.len() <= 2 && !system.is_projective;
        Self::ALL.into_iter().filter(|&view| view != Self::Locus || is_drawn).collect()
    }
}

/// How far a pane is scrolled. Input may push it out of range, and drawing brings it back.
#[derive(Clone, Copy, Debug, Default)]
pub struct Viewport {
    pub top: usize,
    pub left: usize,
    pub height: usize,
    /// Whether the user has scrolled it, so that it no longer follows its marked row.
    pub detached: bool,
}

impl Viewport {
    /// The rows to draw out of `total`, which include the `marked` ones where they can.
    pub fn window(
        &mut self,
        total: usize,
        height: usize,
        marked: Option<Range<usize>>,
    ) -> Range<usize> {
        if let Some(marked) = marked.filter(|_| !self.detached) {
            self.top = self.top.max(marked.end.saturating_sub(height)).min(marked.start);
        }
        self.height = height;
        self.top = self.top.min(total.saturating_sub(height));
        self.top..total.min(self.top + height)
    }

    pub fn scroll(&mut self, rows: isize, columns: isize) {
        self.top = self.top.saturating_add_signed(rows);
        self.left = self.left.saturating_add_signed(columns);
        self.detached = true;
    }
}

#[derive(Default)]
pub struct Screen {
    viewports: [Viewport; 8],
    /// Later ones lie over earlier ones.
    pub panes: Vec<(Pane, Rect)>,
    pub targets: Vec<(Rect, Action)>,
}

impl Screen {
    pub fn viewport(&mut self, pane: Pane) -> &mut Viewport {
        &mut self.viewports[pane as usize]
    }

    pub fn forget_areas(&mut self) {
        self.panes.clear();
        self.targets.clear();
    }

    pub fn pane_at(&self, at: Position) -> Option<Pane> {
        self.panes.iter().rev().find(|pane| pane.1.contains(at)).map(|pane| pane.0)
    }

    pub fn clicked(&self, at: Position) -> Vec<Action> {
        let targets = self.targets.iter().filter(|target| target.0.contains(at));
        let focus = self.pane_at(at).map(Action::Focus);
        focus.into_iter().chain(targets.map(|target| target.1)).collect()
    }
}
