//! `chowder diagnose`.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::input::{Input, Modulus, Source};
use super::work::Work;
use super::{Exit, output, watchdog};
use crate::control::Control;
use crate::diagnose::Analysis;
use crate::error::Result;
use crate::render::json;
use crate::render::report::{self, Diagnosis};
use crate::trace::{Engine, Trace, Verdict};

pub const EXAMPLES: &str = "\
Examples:
  chowder diagnose -e 'x^2 - 5*y, x*y - 1' -p 5
  chowder diagnose system.ms -p 2^31-1 --json
  chowder diagnose saved.ron --format markdown       for a bug report

The exit status is 0 for a good or unlucky prime, 1 for a bad one, and 3 if undecided.";

/// Without `--timeout`, each extra may take this long, or a few times as long as the verdict did.
const LEAST_ALLOWANCE: Duration = Duration::from_secs(10);

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    modulus: Modulus,
    /// Write the diagnosis in this syntax
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Syntax>,
    /// Write JSON
    #[arg(long, conflicts_with = "format")]
    json: bool,
    #[command(flatten)]
    work: Work,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Syntax {
    #[value(alias = "md")]
    Markdown,
}

pub fn run(arguments: Arguments) -> Result<Exit> {
    let started = Instant::now();
    let job = arguments.work.start()?;
    let source = job.source(&arguments.input)?;
    let prime = arguments.modulus.required(&source)?;
    let suits = |saved: &Trace| {
        saved.prime == prime && [Engine::default(), saved.engine].contains(&job.options.engine)
    };
    let (system, saved) = match source {
        Source::Trace(saved) if suits(&saved) => (saved.system.clone(), Some(*saved)),
        other => (other.into_system(), None),
    };
    let analysis = Arc::new(Analysis::new(system, job.options));
    // A trace of the first format has no changes, and its blame is of another kind.
    let explained = saved.as_ref().is_some_and(|saved| saved.version > 1);
    let mut trace = saved.map_or_else(|| analysis.outline(&prime, &job.control), Ok)?;

    let exit = match trace.verdict {
        Verdict::Good | Verdict::Unlucky => Exit::Done,
        Verdict::Bad => Exit::Negative,
        Verdict::Undecided => Exit::Unfinished,
    };
    watchdog::disarm();
    if arguments.format.is_none() && !arguments.json {
        output::early(&(output::highlight(&report::headline(&trace), trace.verdict) + "\n"), exit)?;
    }

    let allowance = arguments.work.timeout.unwrap_or(LEAST_ALLOWANCE.max(3 * started.elapsed()));
    let mut extras = Extras { analysis, control: job.control, allowance, missing: Vec::new() };
    if !explained {
        let mut copy = trace.clone();
        let explain = move |analysis: &Analysis, control: &Control| {
            let outcome = analysis.explain(&mut copy, control);
            Ok((copy, outcome))
        };
        if let Some((fuller, outcome)) = extras.find("changes and explanations", explain) {
            trace = fuller;
            extras.keep("changes and explanations", outcome);
        }
    }
    let nearest =
        move |analysis: &Analysis, control: &Control| analysis.nearest_good(&prime, control);
    let nearest_good = match trace.verdict {
        Verdict::Bad | Verdict::Unlucky => extras.find("nearest good primes", nearest),
        Verdict::Good | Verdict::Undecided => None,
    };

    let nearest_good = &nearest_good.unwrap_or_default();
    let diagnosis = Diagnosis { trace: &trace, nearest_good, missing: &extras.missing };
    match arguments.format {
        Some(Syntax::Markdown) => output::print(&report::markdown(&diagnosis))?,
        None if arguments.json => output::json(&json::diagnosis(&diagnosis))?,
        None => output::print(&report::reasons(&diagnosis))?,
    }
    Ok(exit)
}

/// What follows the verdict. A failure here is reported, and never costs the verdict.
struct Extras {
    analysis: Arc<Analysis>,
    control: Control,
    allowance: Duration,
    missing: Vec<String>,
}

impl Extras {
    fn find<T: Send + 'static>(
        &mut self,
        name: &str,
        work: impl FnOnce(&Analysis, &Control) -> Result<T> + Send + 'static,
    ) -> Option<T> {
        let analysis = Arc::clone(&self.analysis);
        let control = self.control.clone().with_timeout(self.allowance);
        control.stage(&format!("finding the {name}"));
        self.keep(name, watchdog::attempt(Some(self.allowance), move || work(&analysis, &control)))
    }

    fn keep<T>(&mut self, name: &str, outcome: Result<T>) -> Option<T> {
        outcome.map_err(|why| self.missing.push(report::incomplete(name, &why))).ok()
    }
}
