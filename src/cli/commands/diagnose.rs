//! `chowder diagnose`.

use std::sync::{Arc, Mutex};

use crate::algebra::integer::Prime;
use crate::cli::extras::Extras;
use crate::cli::growing::{self, Grown};
use crate::cli::input::{Input, Loaded, PrimeFlag};
use crate::cli::question::{DeclaredCurve, QuestionFlags};
use crate::cli::telling::{self, Form, Teller, exit_of, print_headline};
use crate::cli::work::EngineFlags;
use crate::cli::{Exit, output, watchdog};
use crate::control::Control;
use crate::diagnose::{Analysis, Atlas, Depth, Values};
use crate::error::{Error, Result};
use crate::parallel::lock;
use crate::render::report::{self, Diagnosis};
use crate::render::{json, outcome, smooth, words};
use crate::trace::{Engine, Trace, Verdict};

pub const EXAMPLES: &str = "\
Examples:
  chowder diagnose -e 'x^2 - 5*y, x*y - 1' -p 5
  chowder diagnose system.ms -p 2^31-1 --json
  chowder diagnose system.ms -p 2 --all              every change, however long that is
  chowder diagnose system.ms -p 3 --no-steps         bad or not, at the least cost
  chowder diagnose system.ms -p 7 --nonzero 'x*y'    away from x = 0 and y = 0
  chowder diagnose saved.ron --format markdown       for a bug report

A run that is stopped prints all that it knows.
The exit status is 0 for a good or unlucky prime, 1 for a bad one, and 3 if undecided.";

/// The nearest good primes are sought unasked where no set has a larger degree.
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
    /// Print every change and fact, and not just one screen; seek the nearest good primes at any size
    #[arg(long)]
    all: bool,
    /// Write JSON
    #[arg(long, conflicts_with = "format")]
    json: bool,
    #[command(flatten)]
    question: QuestionFlags,
    #[command(flatten)]
    work: EngineFlags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Syntax {
    #[value(alias = "md")]
    Markdown,
}

impl Arguments {
    fn form(&self) -> Form {
        match self.json || self.format.is_some() {
            true => Form::Document,
            false if self.all => Form::InFull,
            false => Form::OneScreen,
        }
    }
}

pub fn run(arguments: Arguments) -> Result<Exit> {
    let mut invocation = arguments.work.start()?;
    let given = arguments.modulus.given()?;
    let source =
        arguments.question.source(&invocation, &arguments.input, DeclaredCurve::BadReduction)?;
    let prime = source.required_prime(given)?;
    let control = &invocation.control;
    if arguments.no_steps {
        let atlas = Atlas::new(source.into_system(), invocation.options);
        let analysis = atlas.chart_at(&prime, control)?;
        return without_steps(&arguments, analysis, &prime, control);
    }
    source.system().check_steps()?;
    let engine = invocation.options.engine;
    let suits =
        |saved: &Trace| saved.prime == prime && [Engine::default(), saved.engine].contains(&engine);
    let (system, saved) = match source {
        Loaded::Trace(saved) if suits(&saved) => {
            invocation.options.engine = saved.engine;
            // A trace of the first format has no changes, and its blame is of another kind.
            let is_whole = saved.lacks.is_none() && !saved.blames_origins;
            (saved.system.clone(), is_whole.then(|| Arc::from(saved)))
        }
        other => (other.into_system(), None),
    };
    let atlas = Atlas::new(system, invocation.options);
    let analysis = atlas.chart_at(&prime, control)?;
    watchdog::protect_saves();
    let (teller, Grown { trace, stop }) = match saved {
        Some(trace) => {
            (Arc::new(Mutex::new(Teller::new(arguments.form()))), Grown { trace, stop: None })
        }
        None => take_steps(&arguments, &analysis, &prime, control)?,
    };
    watchdog::disarm();

    let outcome = lock(&teller).outcome();
    let why = stop.as_ref().map(Error::with_advice);
    let missing = Vec::from_iter(why.map(|why| report::incomplete(&report::lacking(&trace), &why)));
    let diagnosis = Diagnosis {
        missing: &missing,
        outcome: outcome.as_ref(),
        ended: analysis.ended(&prime),
        ..Diagnosis::of(&trace)
    };
    // Without a verdict the stop is an error, which text need not hold as well.
    let failure = stop.clone().filter(|_| diagnosis.verdict() == Verdict::Undecided);
    let told = if failure.is_some() { &[] } else { &missing[..] };
    lock(&teller).finish(&Diagnosis { missing: told, ..diagnosis.clone() })?;

    let is_small = trace.values.iter().all(|value| value.degree <= SMALL_DEGREE);
    let diverges = matches!(trace.verdict, Verdict::Bad | Verdict::Unlucky);
    let is_asked = arguments.all || arguments.work.timeout().is_some();
    let mut extras = Extras::new(control);
    let nearest = move |control: &Control| atlas.nearest_good(&prime, control);
    let is_sought = diverges && stop.is_none() && (is_small || is_asked);
    let nearest_good = is_sought.then(|| extras.find("nearest good primes", nearest));
    let nearest_good = &nearest_good.flatten().unwrap_or_default();
    let cut = extras.missing;
    let missing = &[&missing[..], &cut].concat();
    let diagnosis = Diagnosis { nearest_good, missing, ..diagnosis };
    match arguments.format {
        Some(Syntax::Markdown) => output::print(&report::markdown(&diagnosis))?,
        None if arguments.json => output::json(&json::diagnosis(&diagnosis), trace.seed)?,
        None => {
            let last = Vec::from_iter(report::nearest(nearest_good).into_iter().chain(cut));
            output::print(&words::paragraph(&last))?
        }
    }
    failure.map_or(Ok(telling::exit(diagnosis.verdict())), Err)
}

fn take_steps(
    arguments: &Arguments,
    analysis: &Arc<Analysis>,
    prime: &Prime,
    control: &Control,
) -> Result<(Arc<Mutex<Teller>>, Grown)> {
    let teller =
        Teller::start(arguments.form(), analysis, prime, arguments.work.timeout(), control);
    let shared = teller.clone();
    let hear = move |trace: &Arc<Trace>| lock(&shared).hear(trace);
    let advised = |error| match error {
        Error::Limit(_) => error.advise("the result alone, with --no-steps, may need less"),
        other => other,
    };
    let grown = growing::grow(analysis.clone(), prime.clone(), Values::Bare, control, hear);
    let Grown { trace, stop } = grown.map_err(advised)?;
    let stop = if trace.lacks_stages() { stop.map(advised) } else { stop };
    Ok((teller, Grown { trace, stop }))
}

fn without_steps(
    arguments: &Arguments,
    analysis: Arc<Analysis>,
    prime: &Prime,
    control: &Control,
) -> Result<Exit> {
    if analysis.options().engine == Engine::Literal {
        let message =
            "--engine literal is a way to take the steps, so it does not go with --no-steps";
        return Err(Error::input(message.into()));
    }
    let mut found = analysis.judge(prime, Depth::Results, control)?;
    let exit = exit_of(&found);
    watchdog::disarm();
    watchdog::protect_saves();
    let system = analysis.system().clone();
    let is_text = arguments.form() != Form::Document;
    let waits = smooth::names_points(&system, &found.degrees);
    if is_text && !waits {
        print_headline(&system, &found)?;
    }
    let seed = analysis.options().seed;
    let mut copy = found.clone();
    let add_changes = move |control: &Control| {
        let ended = analysis.add_changes(&mut copy, control);
        Ok((copy, ended))
    };
    let mut extras = Extras::new(control);
    if found.differs
        && let Some((fuller, ended)) = extras.find("changes", add_changes)
    {
        found = fuller;
        extras.keep("changes", ended);
    }
    let missing = extras.missing;
    if is_text && waits {
        print_headline(&system, &found)?;
    }
    match arguments.format {
        Some(Syntax::Markdown) => output::print(&outcome::markdown(&system, &found, &missing))?,
        None if arguments.json => output::json(&json::outcome(&system, &found, &missing), seed)?,
        None => output::print(&outcome::reasons(&system, &found, &missing, arguments.all))?,
    }
    Ok(exit)
}
