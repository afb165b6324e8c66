//! `chowder show`.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::cli::input::Input;
use crate::cli::question::{DeclaredCurve, QuestionFlags, note_declared};
use crate::cli::work::EngineFlags;
use crate::cli::{Exit, output};
use crate::error::Result;
use crate::render::export::{self, Target};
use crate::render::{json, text};

pub const EXAMPLES: &str = "\
Examples:
  chowder show -e 'x²/2 = 5y, x·y = 1'
  chowder show script.m2 --ideal J --format singular > system.sing";

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Write the system in this program's syntax
    #[arg(long, ignore_case = true, value_parser = targets())]
    format: Option<Target>,
    /// Write JSON
    #[arg(long, conflicts_with = "format")]
    json: bool,
    #[command(flatten)]
    question: QuestionFlags,
    #[command(flatten)]
    work: EngineFlags,
}

pub fn targets() -> impl TypedValueParser<Value = Target> {
    let value = |target: Target| PossibleValue::new(target.name()).alias(target.extension());
    PossibleValuesParser::new(Target::ALL.map(value)).try_map(|name| name.parse())
}

pub fn run(arguments: Arguments) -> Result<Exit> {
    let invocation = arguments.work.start()?;
    let system = arguments
        .question
        .source(&invocation, &arguments.input, DeclaredCurve::AffineEquation)?
        .into_system();
    let system = system.whole();
    system.check_minors()?;
    note_declared(system);
    match arguments.format {
        Some(target) => output::print(&export::system(system, target)?)?,
        None if arguments.json => output::json(&json::system(system), invocation.options.seed)?,
        None => output::print(&text::system(system))?,
    }
    Ok(Exit::Done)
}
