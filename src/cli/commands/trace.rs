//! `chowder trace`.

use std::fs;
use std::path::{Path, PathBuf};

use crate::atomic;
use crate::cli::input::{self, Input, Loaded, PrimeFlag};
use crate::cli::question::{DeclaredCurve, QuestionFlags};
use crate::cli::work::EngineFlags;
use crate::cli::{Exit, output, watchdog};
use crate::diagnose::Atlas;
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
    /// The file to write, whole or not at all [default: standard output]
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
    let target = arguments.output.filter(|path| path.as_os_str() != "-");
    if let Some(path) = &target {
        let read = arguments.input.file.as_deref();
        if !matches!(source, Loaded::Trace(_)) && read.is_some_and(|read| same_file(read, path)) {
            let name = input::name(path);
            return Err(Error::Input(format!("{name} is the input; give -o another file")));
        }
        watchdog::protect_saves();
        atomic::check(path)?;
    }
    let atlas = Atlas::new(source.into_system(), invocation.options);
    let trace = atlas.chart_at(&prime, &invocation.control)?.trace(&prime, &invocation.control)?;
    watchdog::disarm();
    match &target {
        None => output::print(&trace.to_ron())?,
        Some(path) => {
            trace.save(path)?;
            let diagnosis = Diagnosis::of(&trace);
            let headline = output::highlight(&report::headline(&trace), trace.verdict);
            let calls = trace.events.len();
            let name = input::name(path);
            if arguments.json {
                output::json(&json::diagnosis(&diagnosis))?;
            } else if path.is_file() {
                output::print(&format!("{headline}\nWrote {calls} calls to {name}.\n"))?;
            }
        }
    }
    Ok(if trace.verdict == Verdict::Undecided { Exit::Unfinished } else { Exit::Done })
}

fn same_file(a: &Path, b: &Path) -> bool {
    matches!((fs::canonicalize(a), fs::canonicalize(b)), (Ok(a), Ok(b)) if a == b)
}
