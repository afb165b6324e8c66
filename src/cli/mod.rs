//! The command line: the commands, and what they share.

mod arguments;
mod commands;
mod exit;
mod extras;
mod growing;
mod input;
mod listing;
mod messages;
mod number;
mod output;
mod preview;
mod progress;
mod question;
mod telling;
mod watchdog;
mod work;

use std::process::ExitCode;

use clap::CommandFactory;

use crate::error::{Error, Result};
use arguments::{Program, Verb};
use commands::{
    basis, bounds, completions, debug, decompose, diagnose, manual, primes, prove, reduction,
    replay, show, trace,
};
use exit::Exit;

/// Runs the program on the process's arguments.
pub fn main() -> ExitCode {
    let exit = run(Program::from_process()).unwrap_or_else(|error| {
        messages::error(&error);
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
        Some(Verb::Reduction(arguments)) => reduction::run(arguments),
        Some(Verb::Prove(arguments)) => prove::run(arguments),
        Some(Verb::Basis(arguments)) => basis::run(arguments),
        Some(Verb::Decompose(arguments)) => decompose::run(arguments),
        Some(Verb::Trace(arguments)) => trace::run(arguments),
        Some(Verb::Replay(arguments)) => replay::run(arguments),
        Some(Verb::Show(arguments)) => show::run(arguments),
        Some(Verb::Bounds(arguments)) => bounds::run(arguments),
        Some(Verb::Completions(arguments)) => completions::run(arguments, Program::command()),
        Some(Verb::Manual) => manual::run(Program::command()),
    }
}
