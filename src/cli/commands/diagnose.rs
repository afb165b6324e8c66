//! `chowder diagnose`.

use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::algebra::integer::Prime;
use crate::cli::extras::Extras;
use crate::cli::input::{Input, Loaded, PrimeFlag};
use crate::cli::preview::Preview;
use crate::cli::question::{DeclaredCurve, QuestionFlags};
use crate::cli::work::EngineFlags;
use crate::cli::{Exit, messages, output, watchdog};
use crate::control::Control;
use crate::diagnose::{Analysis, Atlas, Outcome};
use crate::error::{Error, Result};
use crate::render::report::{self, Diagnosis};
use crate::render::{json, outcome, smooth};
use crate::system::System;
use crate::trace::{Engine, Trace, Verdict};

pub const EXAMPLES: &str = "\
Examples:
  chowder diagnose -e 'x^2 - 5*y, x*y - 1' -p 5
  chowder diagnose system.ms -p 2^31-1 --json
  chowder diagnose system.ms -p 3 --no-steps         bad or not, at the least cost
  chowder diagnose system.ms -p 7 --nonzero 'x*y'    away from x = 0 and y = 0
  chowder diagnose saved.ron --format markdown       for a bug report

The exit status is 0 for a good or unlucky prime, 1 for a bad one, and 3 if undecided.";

/// Without `--timeout`, the nearest good primes get this fraction of the time that all else took.
const NEAREST_SHARE: u32 = 8;

/// They get at least this long where the answer is text.
const LEAST_FOR_A_READER: Duration = Duration::from_millis(300);

/// Where no set has a larger degree they are quick, and get a whole allowance.
const SMALL_DEGREE: usize = 16;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    modulus: PrimeFlag,
    /// Write the diagnosis in this syntax
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Syntax>,
    /// Give the results and what changes, by the quickest method, and no steps
    #[arg(long)]
    no_steps: bool,
    /// Write JSON
    #[arg(long, conflicts_with = "format")]
    json: bool,
    #[command(flatten)]
    question: QuestionFlags,
    #[command(flatten)]
    work: EngineFlags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Syntax {
    #[value(alias = "md")]
    Markdown,
}

pub fn run(arguments: Arguments) -> Result<Exit> {
    let started = Instant::now();
    let invocation = arguments.work.start()?;
    let given = arguments.modulus.given()?;
    let source =
        arguments.question.source(&invocation, &arguments.input, DeclaredCurve::BadReduction)?;
    let prime = source.required_prime(given)?;
    if arguments.no_steps {
        let atlas = Atlas::new(source.into_system(), invocation.options);
        let analysis = atlas.chart_at(&prime, &invocation.control)?;
        return without_steps(&arguments, analysis, &prime, invocation.control, started);
    }
    source.system().check_steps()?;
    let suits = |saved: &Trace| {
        saved.prime == prime
            && [Engine::default(), saved.engine].contains(&invocation.options.engine)
    };
    let (system, saved) = match source {
        Loaded::Trace(saved) if suits(&saved) => (saved.system.clone(), Some(*saved)),
        other => (other.into_system(), None),
    };
    let atlas = Atlas::new(system, invocation.options);
    let analysis = atlas.chart_at(&prime, &invocation.control)?;
    // A trace of the first format has no changes, and its blame is of another kind.
    let explained = saved.as_ref().is_some_and(|saved| !saved.blames_origins);
    let is_text = arguments.format.is_none() && !arguments.json;
    let shared = analysis.clone();
    let tell = move |found: &Outcome| match is_text {
        true => _ = print_headline(shared.system(), found),
        false => messages::note(&outcome::headline(shared.system(), found)),
    };
    let is_watched = saved.is_none() && (is_text || io::stderr().is_terminal());
    let preview = is_watched.then(|| Preview::start(&analysis, &prime, &invocation.control, tell));
    let trace = saved.map_or_else(|| analysis.outline(&prime, &invocation.control), Ok);
    let is_told_bad = preview.and_then(Preview::end).is_some_and(|told| told.is_bad);
    let mut trace = trace.map_err(|error| match error {
        Error::Limit(why) => {
            Error::Limit(format!("{why}; the result alone, with --no-steps, may need less"))
        }
        other => other,
    })?;

    let exit = match trace.verdict {
        Verdict::Good | Verdict::Unlucky => Exit::Done,
        Verdict::Bad => Exit::Negative,
        Verdict::Undecided => Exit::Unfinished,
    };
    watchdog::disarm();
    let is_untold = is_text && !(is_told_bad && trace.verdict == Verdict::Bad);
    let tell = |trace: &Trace| {
        output::early(&(output::highlight(&report::headline(trace), trace.verdict) + "\n"), exit)
    };
    let waits = smooth::names_points(&trace.system, &trace.degrees());
    if is_untold && !waits {
        tell(&trace)?;
    }

    let mut extras = Extras::new(arguments.work.timeout(), invocation.control, started);
    if !explained {
        let mut copy = trace.clone();
        let analysis = analysis.clone();
        let explain = move |control: &Control| {
            let outcome = analysis.explain(&mut copy, control);
            Ok((copy, outcome))
        };
        if let Some((fuller, outcome)) = extras.find("changes and explanations", explain) {
            trace = fuller;
            extras.keep("changes and explanations", outcome);
        }
    }
    if is_untold && waits {
        tell(&trace)?;
    }
    let largest = trace.values.iter().map(|value| value.degree).max().unwrap_or(0);
    if arguments.work.timeout().is_none() && largest > SMALL_DEGREE {
        let least = if arguments.json { Duration::ZERO } else { LEAST_FOR_A_READER };
        extras.allowance = least.max(started.elapsed() / NEAREST_SHARE);
    }
    let nearest = move |control: &Control| atlas.nearest_good(&prime, control);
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

fn print_headline(system: &System, found: &Outcome) -> Result<()> {
    let headline = outcome::headline(system, found) + "\n";
    let headline = if found.is_bad { output::highlight(&headline, Verdict::Bad) } else { headline };
    output::early(&headline, exit_of(found))
}

fn exit_of(found: &Outcome) -> Exit {
    match found.decided() {
        Ok(true) => Exit::Negative,
        Ok(false) => Exit::Done,
        Err(_) => Exit::Unfinished,
    }
}

fn without_steps(
    arguments: &Arguments,
    analysis: Arc<Analysis>,
    prime: &Prime,
    control: Control,
    started: Instant,
) -> Result<Exit> {
    if analysis.options().engine == Engine::Literal {
        let message =
            "--engine literal is a way to take the steps, so it does not go with --no-steps";
        return Err(Error::Input(message.into()));
    }
    let mut found = analysis.outcome(prime, &control)?;
    let exit = exit_of(&found);
    watchdog::disarm();
    let system = analysis.system().clone();
    let is_text = arguments.format.is_none() && !arguments.json;
    let waits = smooth::names_points(&system, &found.degrees);
    if is_text && !waits {
        print_headline(&system, &found)?;
    }
    let mut extras = Extras::new(arguments.work.timeout(), control, started);
    let mut copy = found.clone();
    let add_changes = move |control: &Control| {
        let ended = analysis.add_changes(&mut copy, control);
        Ok((copy, ended))
    };
    if found.differs
        && let Some((fuller, ended)) = extras.find("changes", add_changes)
    {
        found = fuller;
        extras.keep("changes", ended);
    }
    if is_text && waits {
        print_headline(&system, &found)?;
    }
    match arguments.format {
        Some(Syntax::Markdown) => {
            output::print(&outcome::markdown(&system, &found, &extras.missing))?
        }
        None if arguments.json => output::json(&json::outcome(&system, &found, &extras.missing))?,
        None => output::print(&outcome::reasons(&system, &found, &extras.missing))?,
    }
    Ok(exit)
}
