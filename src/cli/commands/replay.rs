//! `chowder replay`.

use std::path::PathBuf;

use serde_json::json;

use super::debug;
use crate::cli::work::EngineFlags;
use crate::cli::{Exit, input, output, progress};
use crate::diagnose;
use crate::error::Result;
use crate::render::words;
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
    /// Recompute the trace and report what disagrees, instead of opening it
    #[arg(long)]
    verify: bool,
    /// With --verify, write JSON
    #[arg(long, requires = "verify")]
    json: bool,
    #[command(flatten)]
    work: EngineFlags,
}

pub fn run(arguments: Arguments) -> Result<Exit> {
    let Arguments { file, verify, json, work } = arguments;
    let invocation = if verify { work.start() } else { work.prepare() }?;
    let name = input::name(&file);
    let bytes = input::contents(&file, invocation.limits)?;
    if !verify {
        let trace = Trace::from_ron(&bytes).map_err(|error| input::located(&name, error))?;
        let start = Start::Trace { file: input::on_disk(&file), trace };
        return debug::open(start, &invocation, work.timeout());
    }

    progress::show_soon();
    let (trace, edit) =
        Trace::from_edited_ron(&bytes).map_err(|error| input::located(&name, error))?;
    let mut mismatches =
        diagnose::verify(&trace, invocation.options.max_memory, &invocation.control)?;
    mismatches.extend(edit);
    let uncompared = diagnose::uncompared(&trace);
    if json {
        output::json(
            &json!({"verified": mismatches.is_empty(), "mismatches": mismatches, "uncompared": uncompared}),
            trace.seed,
        )?;
    } else if mismatches.is_empty() {
        let calls = trace.events.len();
        let values = trace.values.len();
        let scope = format!("all {calls} calls and {values} values agree with a fresh run");
        let partial = if trace.lacks.is_some() { ", as far as it goes" } else { "" };
        output::print(&format!("{name} is verified{partial}: {scope}.\n"))?;
    } else {
        let rows: Vec<_> = mismatches.iter().map(|mismatch| [mismatch.clone()]).collect();
        output::print(&format!("{name} disagrees with a fresh run:\n{}", words::table(&rows)))?;
    }
    if !json && !uncompared.is_empty() {
        let parts = uncompared.join("; ");
        output::print(&format!(
            "It was recorded in format version 1, so these were not compared: {parts}.\n"
        ))?;
    }
    Ok(if mismatches.is_empty() { Exit::Done } else { Exit::Negative })
}
