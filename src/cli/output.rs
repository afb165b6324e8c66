//! Results, which go to stdout.

use std::io::{self, BufWriter, Write};
use std::process;
use std::sync::atomic::{AtomicBool, Ordering};

use clap::builder::styling::AnsiColor;
use serde::Serialize;

use super::messages::paint;
use super::{Exit, progress, watchdog};
use crate::atomic::reason;
use crate::error::{Error, Result};
use crate::stamp::stamped;
use crate::trace::Verdict;

static CLOSED: AtomicBool = AtomicBool::new(false);

/// Prints a command's answer.
pub fn print(text: &str) -> Result<()> {
    write(|out| out.write_all(text.as_bytes()))
}

/// Prints a command's answer as one line of JSON.
pub fn json(value: &impl Serialize, seed: u64) -> Result<()> {
    write(|out| {
        serde_json::to_writer(&mut *out, &stamped(value, seed))?;
        writeln!(out)
    })
}

/// Lets `answer` write a command's answer.
pub fn write(answer: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    watchdog::disarm();
    progress::finish();
    emit(answer)
}

/// Prints a result while work goes on. With nobody left to read more, the program ends as `exit`.
pub fn early(text: &str, exit: Exit) -> Result<()> {
    progress::around(|| emit(|out| out.write_all(text.as_bytes())))?;
    if CLOSED.load(Ordering::Relaxed) {
        progress::finish();
        process::exit(exit as i32);
    }
    Ok(())
}

/// A closed pipe is no error: its reader has what it wanted.
fn emit(answer: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match answer(&mut out).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => {
            CLOSED.store(true, Ordering::Relaxed);
            Ok(())
        }
        written => written
            .map_err(|cause| Error::input(format!("cannot write the output: {}", reason(&cause)))),
    }
}

/// `text` with the first mention of the verdict in its colour, where stdout takes colour.
pub fn highlight(text: &str, verdict: Verdict) -> String {
    let colour = match verdict {
        Verdict::Good => AnsiColor::Green,
        Verdict::Bad => AnsiColor::Red,
        Verdict::Unlucky | Verdict::Undecided => AnsiColor::Yellow,
    };
    let word = verdict.name();
    text.replacen(word, &paint(word, colour.on_default().bold(), &io::stdout()), 1)
}
