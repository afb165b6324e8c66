//! What is wrong with an input, and where.

use unicode_width::UnicodeWidthStr;

use crate::error::{Error, Message};
use crate::text::{printable, shown};

pub type Read<T> = Result<T, ReadFault>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The text is not a polynomial over Q.
    Wrong,
    /// The text may be sound in its own language, but is beyond what is read of it.
    Unread,
    Limit,
}

#[derive(Clone, Debug)]
pub struct ReadFault {
    pub reason: Reason,
    /// The byte in the source, unless the fault is of the whole input.
    at: Option<usize>,
    message: Box<str>,
    hints: Vec<WayOut>,
}

#[derive(Clone, Debug)]
struct WayOut {
    text: String,
    /// Whether it names a flag.
    is_advice: bool,
}

impl ReadFault {
    pub fn new(at: impl Into<Option<usize>>, message: impl Into<Box<str>>) -> Self {
        Self { reason: Reason::Wrong, at: at.into(), message: message.into(), hints: Vec::new() }
    }

    pub fn unread(at: usize, message: impl Into<Box<str>>) -> Self {
        Self { reason: Reason::Unread, ..Self::new(at, message) }
    }

    /// Says that `what` passes the limit called `name`.
    pub fn limit(at: impl Into<Option<usize>>, what: &str, name: &str, value: usize) -> Self {
        let fault = Self::new(at, format!("{what} passes the limit {name}={value}"));
        Self { reason: Reason::Limit, ..fault }.advice(format!("raise it with --limit {name}=N"))
    }

    /// In place of any that it has.
    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self { hints: vec![WayOut { text: hint.into(), is_advice: false }], ..self }
    }

    /// Adds a way out that names a flag.
    pub fn advice(mut self, advice: impl Into<String>) -> Self {
        self.hints.push(WayOut { text: advice.into(), is_advice: true });
        self
    }

    /// The same for one that is another choice.
    pub fn or_else_try(self, advice: &str) -> Self {
        let or = if self.hints.is_empty() { "" } else { "or " };
        self.advice(format!("{or}{advice}"))
    }

    /// Whether the text may be sound, and nothing is said yet of how to have it read.
    pub fn lacks_way_out(&self) -> bool {
        self.reason == Reason::Unread && self.hints.is_empty()
    }

    pub fn at(&self) -> Option<usize> {
        self.at
    }

    /// The same fault at another byte, or at none.
    pub fn moved_to(self, at: impl Into<Option<usize>>) -> Self {
        Self { at: at.into(), ..self }
    }

    /// The message with its file, line and column, then the line with a caret, then the hint.
    pub fn into_error(self, file: &str, source: &str) -> Error {
        let file = printable(if file.is_empty() { "input" } else { file });
        let message = printable(&self.message);
        let text = match self.at {
            None => format!("{file}: {message}"),
            Some(at) => {
                let (before, after) = source.split_at(source.floor_char_boundary(at));
                let line = line_number(source, before.len());
                let before = before.rsplit('\n').next().unwrap_or_default();
                let after = after.lines().next().unwrap_or_default();
                let column = before.chars().count() + 1;
                format!("{file}:{line}:{column}: {message}\n{}", excerpt(line, before, after))
            }
        };
        let with_hints = |advises: bool| {
            let hints = self.hints.iter().filter(|hint| advises || !hint.is_advice);
            match Vec::from_iter(hints.map(|hint| printable(&hint.text))).join("; ") {
                hints if hints.is_empty() => text.clone(),
                hints => format!("{text}\nhint: {hints}"),
            }
        };
        let message = Message { plain: with_hints(false), advised: with_hints(true) };
        if self.reason == Reason::Limit { Error::Limit(message) } else { Error::Input(message) }
    }
}

pub fn line_number(source: &str, at: usize) -> usize {
    source.bytes().take(at).filter(|&byte| byte == b'\n').count() + 1
}

fn excerpt(line: usize, before: &str, after: &str) -> String {
    let before: String = shown(before.chars().rev()).chars().rev().collect();
    let margin = " ".repeat(line.to_string().len());
    let indent = " ".repeat(before.width());
    format!(" {line} | {before}{}\n {margin} | {indent}^", shown(after.chars()))
}
