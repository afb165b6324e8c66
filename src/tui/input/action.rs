//! All that a user can ask for.

use tui_input::InputRequest;

use crate::trace::Side;
use crate::tui::model::tree::{Direction, Position, Stride};
use crate::tui::view::{Pane, View};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Row(Direction),
    Column(Direction),
    Page(Direction),
    End(Direction),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PromptKind {
    Command,
    Search,
}

/// A key that stands for a command on the equation at the cursor, or begins one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortcut {
    Print,
    Check,
    Edit,
    Editor,
    Add,
    Drop,
    Shift(Direction),
    Undo,
    Redo,
}

/// A move along the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Travel {
    Step(Stride, Direction),
    Continue(Direction),
    FirstDivergence,
    Divergence(Direction),
    Why,
    /// One call forward on the path that `Why` found.
    Consequence,
    Match(Direction),
    /// A click on a row of the tree, which folds it if it has the cursor already.
    Row(Position),
    To(Position),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Travel(Travel),
    Move(Motion),
    Scroll {
        pane: Pane,
        rows: isize,
        columns: isize,
    },
    NextPane(Direction),
    Focus(Pane),
    Side(Side),
    Enter,
    Escape,
    Break,
    ShowIdle,
    NextView(Direction),
    View(View),
    NextValue(Direction),
    Value(usize),
    NextFate(Direction),
    /// A click on a fate of an entry.
    Fate {
        entry: usize,
        index: usize,
    },
    /// Folds or unfolds the components that stay the same.
    ShowSame,
    /// A click on a change of the result.
    Change(usize),
    /// A click on an example.
    Example(usize),
    Shortcut(Shortcut),
    Zoom,
    Copy,
    More,
    Primes,
    /// A click on a row of the prime list.
    Prime(usize),
    Help,
    Prompt(PromptKind),
    /// Starts or continues a number: a prime in the prime list, and otherwise a step.
    Digit(char),
    Edit(InputRequest),
    Complete(Direction),
    History(Direction),
    Redraw,
    Suspend,
    Interrupt,
    Quit,
}

impl Action {
    /// Whether it has a meaning before anything is opened.
    pub fn needs_no_system(self) -> bool {
        use Action::{Enter, Escape, Help, Interrupt, Move, Prompt, Quit, Scroll};
        matches!(self, Move(_) | Scroll { .. } | Enter | Escape | Help | Interrupt | Quit)
            || self == Prompt(PromptKind::Command)
    }
}
