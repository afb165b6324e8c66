//! What the user types at the prompt, and what the status line answers.

use super::prompt::Prompt;
use crate::tui::input::action::PromptKind;

/// A message that stays until the next key.
pub struct Notice {
    pub text: String,
    pub tone: Tone,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tone {
    Message,
    Error,
    /// What `print` found.
    Answer,
}

#[derive(Default)]
pub struct Dialogue {
    pub prompt: Option<Prompt>,
    /// For each kind of prompt.
    entered: [Vec<String>; 2],
    notice: Option<Notice>,
    /// Whether the notice only asks the user to wait for the run.
    asks_to_wait: bool,
    /// Whether the last action was a quit that unfinished writing or unwritten edits held back.
    pub quitting: bool,
}

impl Dialogue {
    /// For another system: what was typed stays.
    pub fn carried(self) -> Self {
        Self { prompt: self.prompt, entered: self.entered, ..Self::default() }
    }

    pub fn notice(&self) -> Option<&Notice> {
        self.notice.as_ref()
    }

    pub fn dismiss(&mut self) {
        self.notice = None;
    }

    fn tell(&mut self, text: String, tone: Tone) {
        self.notice = Some(Notice { text, tone });
        self.asks_to_wait = false;
    }

    pub fn say(&mut self, text: impl Into<String>) {
        self.tell(text.into(), Tone::Message);
    }

    pub fn complain(&mut self, text: impl Into<String>) {
        self.tell(text.into(), Tone::Error);
    }

    pub fn answer(&mut self, text: String) {
        self.tell(text, Tone::Answer);
    }

    pub fn ask_to_wait(&mut self) {
        self.say("No equation is settled yet. Ctrl-C cancels the run.");
        self.asks_to_wait = true;
    }

    /// Once the run is there. Any other notice, such as one on an edit, stays.
    pub fn end_wait(&mut self) {
        if self.asks_to_wait {
            self.dismiss();
        }
    }

    /// The lines entered at one kind of prompt, newest first.
    pub fn entered(&self, kind: PromptKind) -> &[String] {
        &self.entered[kind as usize]
    }

    pub fn remember(&mut self, kind: PromptKind, line: &str) {
        let lines = &mut self.entered[kind as usize];
        lines.retain(|old| old != line);
        lines.insert(0, line.to_owned());
    }
}
