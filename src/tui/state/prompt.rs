//! Typing at the prompt.

use tui_input::InputRequest;

use super::State;
use super::parts::prompt::Prompt;
use crate::tui::input::action::{Action, PromptKind};
use crate::tui::model::tree::Direction;
use crate::tui::view::Pane;

impl State {
    pub(super) fn start_number(&mut self, digit: char) {
        let command = if self.panes.overlay == Some(Pane::Primes) { "prime" } else { "goto" };
        self.dialogue.prompt = Some(Prompt::new(PromptKind::Command, format!("{command} {digit}")));
    }

    pub(super) fn type_in(&mut self, action: Action) {
        let Some(mut prompt) = self.dialogue.prompt.take() else { return };
        match action {
            Action::Escape => return,
            Action::Enter => return self.submit(prompt.kind, prompt.input.value().trim()),
            Action::Edit(InputRequest::DeletePrevChar) if prompt.input.value().is_empty() => return,
            Action::Digit(digit) => _ = prompt.input.handle(InputRequest::InsertChar(digit)),
            Action::Edit(request) => prompt.edit(request),
            Action::Complete(direction) if prompt.kind == PromptKind::Command => {
                let primes = self.primes.findings.iter().map(|finding| finding.prime.to_string());
                prompt.complete(direction, primes.collect());
            }
            Action::History(direction) => {
                prompt.recall(self.dialogue.entered(prompt.kind), direction)
            }
            _ => {}
        }
        self.dialogue.prompt = Some(prompt);
    }

    /// Goes to the first match of a text, or without one to the next of the last.
    pub(super) fn search_help(&mut self, text: Option<&str>, direction: Direction) {
        match (text, &mut self.panes.help_search) {
            (Some(text), search) => *search = Some((text.to_owned(), 0)),
            (None, Some((_, number))) => {
                *number += if direction == Direction::Forward { 1 } else { -1 }
            }
            (None, None) => self.dialogue.say("Press / to search."),
        }
        self.screen.viewport(Pane::Help).detached = false;
    }

    fn submit(&mut self, kind: PromptKind, line: &str) {
        if line.is_empty() {
            return;
        }
        self.dialogue.remember(kind, line);
        if kind == PromptKind::Command {
            self.run_command(line);
        } else if self.panes.overlay == Some(Pane::Help) {
            self.search_help(Some(line), Direction::Forward);
        } else if let Some(trace) = self.need_trace() {
            self.navigation.search = Some(line.to_owned());
            self.panes.overlay = None;
            self.find_match(&trace, Direction::Forward);
        }
    }
}
