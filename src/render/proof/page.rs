//! Prose and formulas, as plain text or as Markdown.

use crate::render::report;

pub enum Paragraph {
    Prose(String),
    Formulas(Vec<String>),
}

pub fn plain(paragraphs: &[Paragraph]) -> String {
    page(paragraphs, "  ", str::to_owned)
}

pub fn markdown(paragraphs: &[Paragraph]) -> String {
    // No text can end an indented code block, as it could a fenced one.
    page(paragraphs, "    ", report::escaped)
}

fn page(paragraphs: &[Paragraph], indent: &str, prose: fn(&str) -> String) -> String {
    let written = paragraphs.iter().map(|paragraph| match paragraph {
        Paragraph::Prose(text) => prose(text) + "\n",
        Paragraph::Formulas(lines) => lines.iter().flat_map(|line| [indent, line, "\n"]).collect(),
    });
    written.collect::<Vec<_>>().join("\n")
}
