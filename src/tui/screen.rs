//! What the last frame showed and where: all that input and drawing share.

use std::ops::Range;

use ratatui::layout::{Position, Rect};

use super::input::action::Action;
use super::view::Pane;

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
