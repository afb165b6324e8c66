//! Notes, warnings and errors, which go to stderr.

use std::io::{IsTerminal, Write};
use std::{env, io};

use clap::builder::styling::{AnsiColor, Style};

use super::progress;
use crate::error::Error;
use crate::text::printable;

pub fn note(text: &str) {
    aside("note", Style::new().bold(), text);
}

pub fn warning(text: &str) {
    aside("warning", AnsiColor::Yellow.on_default().bold(), text);
}

pub fn error(error: &Error) {
    progress::finish();
    aside("error", AnsiColor::Red.on_default().bold(), &error.with_advice());
}

fn aside(label: &str, style: Style, text: &str) {
    let label = paint(&format!("{label}:"), style, &io::stderr());
    let lines: Vec<_> = text.lines().map(printable).collect();
    // If stderr fails there is nowhere left to say so.
    progress::around(|| writeln!(io::stderr(), "{label} {}", lines.join("\n")).ok());
}

pub fn paint(text: &str, style: Style, stream: &impl IsTerminal) -> String {
    let refused = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || env::var_os("TERM").is_some_and(|value| value == "dumb");
    if stream.is_terminal() && !refused { format!("{style}{text}{style:#}") } else { text.into() }
}
