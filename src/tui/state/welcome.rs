//! The first screen: the examples, and a place to type or paste a system.

use tui_input::InputRequest;

use super::State;
use crate::tui::input::action::{Action, Motion, PromptKind};
use crate::tui::model::examples::EXAMPLES;
use crate::tui::model::goal::Goal;
use crate::tui::model::tree::Direction;
use crate::tui::view::Pane;
use crate::tui::work::edit;

impl State {
    fn open_example(&mut self, index: usize) {
        self.welcome.example = index;
        self.start(Goal::Open, true, "opening", edit::open_example(&EXAMPLES[index], self.options));
    }

    /// Takes an action on the first screen, or hands back one that means the same as anywhere.
    pub(super) fn greet(&mut self, action: Action) -> Option<Action> {
        let is_empty = self.welcome.input.value().is_empty();
        match action {
            // No system starts with these.
            Action::Edit(InputRequest::InsertChar('?')) if is_empty => return Some(Action::Help),
            Action::Edit(InputRequest::InsertChar(':')) if is_empty => {
                return Some(Action::Prompt(PromptKind::Command));
            }
            Action::Edit(request) => _ = self.welcome.input.handle(request),
            Action::Enter if self.welcome.is_typed_in() => {
                let work = edit::open_text(
                    self.welcome.input.value().to_owned(),
                    self.options,
                    self.read_limits,
                );
                self.start(Goal::Open, true, "reading", work);
            }
            Action::Enter => self.open_example(self.welcome.example),
            Action::Example(index) => self.open_example(index),
            Action::Move(Motion::Row(direction)) => {
                let rows = if direction == Direction::Forward { 1 } else { -1 };
                self.welcome.example =
                    self.welcome.example.saturating_add_signed(rows).min(EXAMPLES.len() - 1);
                self.screen.viewport(Pane::Welcome).detached = false;
            }
            Action::Escape if self.tasks.find(&Goal::Open).is_some() => {
                self.tasks.remove(&Goal::Open);
            }
            Action::Escape if !is_empty => self.welcome.input.reset(),
            Action::Escape if self.opened.is_blank => return Some(Action::Quit),
            other => return Some(other),
        }
        None
    }
}
