//! The line on which commands and searches are typed.

use tui_input::{Input, InputRequest};

use crate::tui::input::action::PromptKind;
use crate::tui::input::complete::{Choices, choices};
use crate::tui::model::tree::{Direction, cycle};

pub struct Prompt {
    pub kind: PromptKind,
    pub input: Input,
    /// The completions on offer, and the one that the line now has.
    pub choices: Option<(Choices, Option<usize>)>,
    /// While going through the history: how far back, and the line that was being typed.
    recalled: Option<(usize, String)>,
}

impl Prompt {
    pub fn new(kind: PromptKind, line: String) -> Self {
        Self { kind, input: Input::new(line), choices: None, recalled: None }
    }

    pub fn edit(&mut self, request: InputRequest) {
        self.input.handle(request);
        self.choices = None;
        self.recalled = None;
    }

    pub fn complete(&mut self, direction: Direction, primes: Vec<String>) {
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

    pub fn recall(&mut self, lines: &[String], direction: Direction) {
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
