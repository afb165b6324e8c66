//! The line on which commands and searches are typed.

use tui_input::{Input, InputRequest};

use crate::tui::input::action::PromptKind;
use crate::tui::input::complete::{Choices, choices};
use crate::tui::model::tree::{Direction, cycle};

pub struct Prompt {
    pub kind: PromptKind,
    pub input: Input,
    /// What a key has begun the line with. Ctrl-U spares it once.
    start: String,
    /// The completions on offer, and the one that the line now has.
    pub choices: Option<(Choices, Option<usize>)>,
    /// While going through the history: how far back, and the line that was being typed.
    recalled: Option<(usize, String)>,
}

impl Prompt {
    pub fn new(kind: PromptKind, line: String) -> Self {
        Self { kind, input: Input::new(line), start: String::new(), choices: None, recalled: None }
    }

    /// A command that a key has begun, with the rest on offer.
    pub fn begun(start: &str, rest: &str) -> Self {
        Self { start: start.to_owned(), ..Self::new(PromptKind::Command, format!("{start}{rest}")) }
    }

    pub fn edit(&mut self, request: InputRequest) {
        let has_more =
            self.input.value().strip_prefix(&self.start).is_some_and(|rest| !rest.is_empty());
        match request {
            InputRequest::DeleteLine if has_more => self.input = Input::new(self.start.clone()),
            _ => _ = self.input.handle(request),
        }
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
