//! What is typed and selected on the first screen.

use tui_input::Input;

use crate::text::decode;

#[derive(Default)]
pub struct Welcome {
    /// It may have several lines.
    pub input: Input,
    pub example: usize,
}

impl Welcome {
    pub fn is_typed_in(&self) -> bool {
        !self.input.value().trim().is_empty()
    }

    /// Keeps the lines and the tabs, which scripts and printed ideals need.
    pub fn paste(&mut self, text: &str) {
        let text = decode(text.as_bytes());
        let old = self.input.value();
        let cursor = self.input.cursor();
        let at = old.char_indices().nth(cursor).map_or(old.len(), |(at, _)| at);
        let value = [&old[..at], &text, &old[at..]].concat();
        self.input = Input::new(value).with_cursor(cursor + text.chars().count());
    }
}
