//! The line on which commands and searches are typed.

use tui_input::{Input, InputRequest};

use super::State;
use super::panes::cycle;
use crate::tui::input::action::{Action, PromptKind};
use crate::tui::input::complete::{Choices, choices};
use crate::tui::model::tree::Direction;
use crate::tui::screen::Pane;

pub struct Prompt {
    pub kind: PromptKind,
    pub input: Input,
    /// The completions on offer, and the one that the line now has.
    pub choices: Option<(Choices, Option<usize>)>,
    /// While going through the history: how far back, and the line that was being typed.
    recalled: Option<(usize, String)>,
}

/// The lines entered at each kind of prompt, newest first.
#[derive(Default)]
pub struct Recall([Vec<String>; 2]);

impl Prompt {
    pub fn new(kind: PromptKind, line: String) -> Self {
        Self { kind, input: Input::new(line), choices: None, recalled: None }
    }

    fn complete(&mut self, direction: Direction, primes: Vec<String>) {
        let (choices, index) = match self.choices.take() {
            Some((choices, index)) => {
                let count = choices.words.len();
                let before = if direction == Direction::Forward { count - 1 } else { 0 };
                (choices, Some(cycle(index.unwrap_or(before), count, direction)))
            }
            None => (choices(self.input.value(), primes), None),
        };
        if !choices.words.is_empty() {
            let word = index.map_or(choices.shared(), |index| &choices.words[index]);
            self.input = Input::new(format!("{}{word}", choices.head));
            self.choices = (choices.words.len() > 1).then_some((choices, index));
        }
    }

    fn recall(&mut self, lines: &[String], direction: Direction) {
        let (depth, draft) = self.recalled.take().unwrap_or_else(|| (0, self.input.value().into()));
        let depth = match direction {
            Direction::Back => lines.len().min(depth + 1),
            Direction::Forward => depth.saturating_sub(1),
        };
        self.input = Input::new(depth.checked_sub(1).map_or(&draft, |back| &lines[back]).clone());
        self.recalled = (depth > 0).then_some((depth, draft));
        self.choices = None;
    }
}

impl State {
    pub(super) fn start_number(&mut self, digit: char) {
        let command = if self.overlay == Some(Pane::Primes) { "prime" } else { "goto" };
        self.prompt = Some(Prompt::new(PromptKind::Command, format!("{command} {digit}")));
    }

    pub(super) fn type_in(&mut self, action: Action) {
        let Some(mut prompt) = self.prompt.take() else { return };
        match action {
            Action::Escape => return,
            Action::Enter => return self.submit(prompt.kind, prompt.input.value().trim()),
            Action::Edit(InputRequest::DeletePrevChar) if prompt.input.value().is_empty() => return,
            Action::Digit(digit) => _ = prompt.input.handle(InputRequest::InsertChar(digit)),
            Action::Edit(request) => {
                prompt.input.handle(request);
                (prompt.choices, prompt.recalled) = (None, None);
            }
            Action::Complete(direction) if prompt.kind == PromptKind::Command => {
                let primes = self.primes.findings.iter().map(|finding| finding.prime.to_string());
                prompt.complete(direction, primes.collect());
            }
            Action::History(direction) => {
                prompt.recall(&self.history.0[prompt.kind as usize], direction)
            }
            _ => {}
        }
        self.prompt = Some(prompt);
    }

    fn submit(&mut self, kind: PromptKind, line: &str) {
        if line.is_empty() {
            return;
        }
        let lines = &mut self.history.0[kind as usize];
        lines.retain(|old| old != line);
        lines.insert(0, line.to_owned());
        if kind == PromptKind::Command {
            self.run_command(line);
        } else if let Some(trace) = self.need_trace() {
            (self.search, self.overlay) = (Some(line.to_owned()), None);
            self.find_match(&trace, Direction::Forward);
        }
    }
}
