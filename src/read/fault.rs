//! What is wrong with an input, and where.

use unicode_width::UnicodeWidthStr;

use crate::error::Error;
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
    hint: Option<Box<str>>,
}

impl ReadFault {
    pub fn new(at: impl Into<Option<usize>>, message: impl Into<Box<str>>) -> Self {
        Self { reason: Reason::Wrong, at: at.into(), message: message.into(), hint: None }
    }

    pub fn unread(at: usize, message: impl Into<Box<str>>) -> Self {
        Self { reason: Reason::Unread, ..Self::new(at, message) }
    }

    /// Says that `what` passes the limit called `name`.
    pub fn limit(at: impl Into<Option<usize>>, what: &str, name: &str, value: usize) -> Self {
        let fault = Self::new(at, format!("{what} passes the limit {name}={value}"));
        Self { reason: Reason::Limit, ..fault }.hint(format!("raise it with --limit {name}=N"))
    }

    pub fn hint(self, hint: impl Into<Box<str>>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    /// Whether the text may be sound, and nothing is said yet of how to have it read.
    pub fn lacks_way_out(&self) -> bool {
        self.reason == Reason::Unread && self.hint.is_none()
    }

    /// Adds a second way out to the hint.
    pub fn or_else_try(self, way: &str) -> Self {
        let hint =
            self.hint.as_ref().map_or_else(|| way.to_owned(), |hint| format!("{hint}; or {way}"));
        self.hint(hint)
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
        let mut text = match self.at {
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
        if let Some(hint) = self.hint {
            text += &format!("\nhint: {}", printable(&hint));
        }
        if self.reason == Reason::Limit { Error::Limit(text) } else { Error::Input(text) }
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
