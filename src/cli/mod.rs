//! The command line: one file a command, and what the commands share.

mod arguments;
mod basis;
mod bounds;
mod completions;
mod debug;
mod decompose;
mod diagnose;
mod extras;
mod input;
mod manual;
mod number;
mod output;
mod preview;
mod primes;
mod progress;
mod question;
mod replay;
mod show;
mod trace;
mod watchdog;
mod work;

use std::process::ExitCode;

use crate::error::{Error, Result};
use arguments::{Program, Verb};

/// How the program ends. Scripts depend on the numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Exit {
    Done = 0,
    /// A bad prime, a basis that does not reduce, or a trace that does not verify.
    Negative = 1,
    WrongInput = 2,
    /// A limit was hit, or the verdict is undecided.
    Unfinished = 3,
}

/// Runs the program on the process's arguments.
pub fn main() -> ExitCode {
    let exit = run(Program::from_process()).unwrap_or_else(|error| {
        output::error(&error);
        match error {
            Error::Input(_) => Exit::WrongInput,
            _ => Exit::Unfinished,
        }
    });
    progress::finish();
    ExitCode::from(exit as u8)
}

fn run(program: Program) -> Result<Exit> {
    match program.command {
        None => debug::run(program.debug),
        Some(Verb::Diagnose(arguments)) => diagnose::run(arguments),
        Some(Verb::Primes(arguments)) => primes::run(arguments),
        Some(Verb::Basis(arguments)) => basis::run(arguments),
        Some(Verb::Decompose(arguments)) => decompose::run(arguments),
        Some(Verb::Trace(arguments)) => trace::run(arguments),
        Some(Verb::Replay(arguments)) => replay::run(arguments),
        Some(Verb::Show(arguments)) => show::run(arguments),
        Some(Verb::Bounds(arguments)) => bounds::run(arguments),
        Some(Verb::Completions(arguments)) => completions::run(arguments),
        Some(Verb::Manual) => manual::run(),
    }
}
