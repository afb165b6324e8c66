//! `chowder trace`.

use std::path::PathBuf;

use crate::atomic;
use crate::cli::growing::{self, Grown};
use crate::cli::input::{self, Input, Loaded, PrimeFlag};
use crate::cli::question::{DeclaredCurve, QuestionFlags};
use crate::cli::work::EngineFlags;
use crate::cli::{Exit, messages, output, watchdog};
use crate::diagnose::{Atlas, Values};
use crate::error::{Error, Result};
use crate::render::json;
use crate::render::report::{self, Diagnosis};
use crate::trace::Verdict;

pub const EXAMPLES: &str = "\
Examples:
  chowder trace system.ms -p 5 -o five.ron           then: chowder replay five.ron
  diff <(chowder trace system.ms -p 5) <(chowder trace system.ms -p 7)";

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    modulus: PrimeFlag,
    /// The file to write, whole or not at all; a partial trace goes beside one that exists
    /// [default: standard output]
    #[arg(short, long, value_name = "OUT.ron")]
    output: Option<PathBuf>,
    /// With -o, also print the diagnosis as JSON
    #[arg(long, requires = "output")]
    json: bool,
    #[command(flatten)]
    question: QuestionFlags,
    #[command(flatten)]
    work: EngineFlags,
}

pub fn run(arguments: Arguments) -> Result<Exit> {
    let invocation = arguments.work.start()?;
    let given = arguments.modulus.given()?;
    let source =
        arguments.question.source(&invocation, &arguments.input, DeclaredCurve::BadReduction)?;
    let prime = source.required_prime(given)?;
    watchdog::protect_saves();
    let target = arguments.output.filter(|path| path.as_os_str() != "-");
    if let Some(path) = &target {
        match source {
            Loaded::Trace(_) => atomic::check(path)?,
            _ => arguments.input.check_output(path)?,
        }
    }
    let atlas = Atlas::new(source.into_system(), invocation.options);
    let analysis = atlas.chart_at(&prime, &invocation.control)?;
    let Grown { trace, stop } =
        growing::grow(analysis.clone(), prime, Values::Described, &invocation.control, |_| ())?;
    let why = stop.as_ref().map(Error::with_advice);
    let missing = Vec::from_iter(why.iter().map(|why| format!("The trace is partial: {why}.")));
    missing.iter().for_each(|sentence| messages::warning(sentence));
    match target {
        None => output::print(&trace.to_ron())?,
        Some(path) => {
            let path = if stop.is_some() { unused(path) } else { path };
            trace.save(&path)?;
            let ended = analysis.ended(&trace.prime);
            let diagnosis = Diagnosis { missing: &missing, ended, ..Diagnosis::of(&trace) };
            let headline = output::highlight(&report::headline(&trace), trace.verdict);
            let calls = trace.events.len();
            let name = input::name(&path);
            if arguments.json {
                stop.iter().for_each(|_| messages::note(&format!("it is written to {name}")));
                output::json(&json::diagnosis(&diagnosis), trace.seed)?;
            } else if path.is_file() {
                output::print(&format!("{headline}\nWrote {calls} calls to {name}.\n"))?;
            }
        }
    }
    let is_unfinished = stop.is_some() || trace.verdict == Verdict::Undecided;
    Ok(if is_unfinished { Exit::Unfinished } else { Exit::Done })
}

/// The path itself, unless a file is there: then `NAME.partial.ron`, `NAME.partial-2.ron` and so on.
fn unused(path: PathBuf) -> PathBuf {
    let ending = path.extension().unwrap_or("ron".as_ref()).display().to_string();
    let beside = |number: u64| match number {
        0 => path.clone(),
        1 => path.with_extension(format!("partial.{ending}")),
        _ => path.with_extension(format!("partial-{number}.{ending}")),
    };
    (0..).map(beside).find(|other| !other.is_file()).unwrap_or_default()
}
