//! Prose and formulas, as plain text or as Markdown.

use crate::render::report;

pub enum Paragraph {
    Prose(String),
    Formulas(Vec<String>),
}

pub fn plain(passages: &[Paragraph]) -> String {
    page(passages, "  ", str::to_owned)
}

pub fn markdown(passages: &[Paragraph]) -> String {
    // No text can end an indented code block, as it could a fenced one.
    page(passages, "    ", report::escaped)
}

fn page(passages: &[Paragraph], indent: &str, prose: fn(&str) -> String) -> String {
    let written = passages.iter().map(|passage| match passage {
        Paragraph::Prose(text) => prose(text) + "\n",
        Paragraph::Formulas(lines) => lines.iter().flat_map(|line| [indent, line, "\n"]).collect(),
    });
    written.collect::<Vec<_>>().join("\n")
}
