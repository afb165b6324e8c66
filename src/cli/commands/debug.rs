//! `chowder FILE`: the debugger.

use std::io::{self, IsTerminal};
use std::time::Duration;

use crate::cli::input::{self, Input, Loaded, PrimeFlag};
use crate::cli::question::{DeclaredCurve, QuestionFlags};
use crate::cli::work::{EngineFlags, Invocation};
use crate::cli::{Exit, progress, watchdog};
use crate::error::{Error, Result};
use crate::tui::{self, Start};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    modulus: PrimeFlag,
    #[command(flatten)]
    question: QuestionFlags,
    #[command(flatten)]
    work: EngineFlags,
}

pub fn run(arguments: Arguments) -> Result<Exit> {
    let mut invocation = arguments.work.prepare()?;
    if is_bare_on_a_terminal() {
        return open(Start::Welcome, &invocation, None);
    }
    let modulus = arguments.modulus;
    let given = match arguments.work.timeout() {
        Some(time) if !time.is_zero() => watchdog::attempt(time, move || modulus.given())?,
        _ => modulus.given()?,
    };
    // A singular locus takes a run over Q before there is anything to show.
    invocation.control = progress::attach(invocation.control);
    invocation.control = invocation.control.limited(arguments.work.timeout());
    let source =
        arguments.question.source(&invocation, &arguments.input, DeclaredCurve::BadReduction)?;
    progress::finish();
    source.system().check_steps()?;
    let prime = given.or_else(|| source.prime());
    let file = arguments.input.file.as_deref().and_then(input::on_disk);
    let start = match source {
        Loaded::Trace(trace) if prime.as_ref() == Some(&trace.prime) => {
            Start::Trace { file, trace: *trace }
        }
        other => Start::System { file, system: other.into_system(), prime },
    };
    open(start, &invocation, arguments.work.timeout())
}

/// Whether the program was started by a person, with no argument at all.
pub fn is_bare_on_a_terminal() -> bool {
    std::env::args_os().len() == 1 && io::stdin().is_terminal() && io::stdout().is_terminal()
}

pub fn open(start: Start, invocation: &Invocation, timeout: Option<Duration>) -> Result<Exit> {
    if !io::stdout().is_terminal() {
        let instead = match start {
            Start::Trace { .. } => "`chowder diagnose TRACE` or `chowder replay TRACE --verify`",
            Start::Welcome | Start::System { prime: None, .. } => {
                "`chowder primes FILE` or `chowder diagnose FILE -p P`"
            }
            Start::System { .. } => "`chowder diagnose FILE -p P` or `chowder trace FILE -p P`",
        };
        return Err(Error::input(format!(
            "the debugger needs a terminal; without one, run {instead}"
        )));
    }
    tui::run(start, invocation.options, invocation.limits, timeout)?;
    Ok(Exit::Done)
}
