//! `chowder replay`.

use std::path::PathBuf;

use super::work::Work;
use super::{Exit, debug, input};
use crate::error::Result;
use crate::trace::Trace;
use crate::tui::Start;

pub const EXAMPLES: &str = "\
Examples:
  chowder replay five.ron                step through it, with nothing recomputed
  chowder replay five.ron --verify       exit status 1 if anything in it is wrong";

#[derive(clap::Args)]
pub struct Arguments {
    /// A saved trace; `-` for standard input
    #[arg(value_name = "TRACE.ron")]
    file: PathBuf,
    #[command(flatten)]
    work: Work,
}

pub fn run(arguments: Arguments) -> Result<Exit> {
    let job = arguments.work.prepare()?;
    let name = input::name(&arguments.file);
    let bytes = input::contents(&arguments.file, job.limits)?;
    let trace = Trace::from_ron(&bytes).map_err(|error| input::located(&name, error))?;
    debug::open(Start::Trace { name, trace }, job.options, arguments.work.timeout)
}
