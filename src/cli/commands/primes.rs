//! `chowder primes`.

use std::ops::RangeInclusive;
use std::sync::{Arc, Mutex, Weak};
use std::thread;
use std::time::{Duration, Instant};

use num_bigint::BigUint;

use crate::cli::input::Input;
use crate::cli::question::QuestionFlags;
use crate::cli::work::EngineFlags;
use crate::cli::{Exit, messages, number, output, watchdog};
use crate::diagnose::{Analysis, PrimeList, Sought};
use crate::error::Result;
use crate::parallel::lock;
use crate::render::{json, primes};
use crate::system::System;
use crate::trace::Verdict;

pub const EXAMPLES: &str = "\
Examples:
  chowder primes -e 'x^2 - 5*y, x*y - 1'             all of them, however large
  chowder primes curve.txt --projective --smooth     the primes of bad reduction of a curve
  chowder primes system.ms --factor-time 600         try harder on what is left unfactored
  chowder primes system.ms --range 2..100000         a plain scan, on all cores";

/// A search that ends sooner than this says nothing of how it goes.
const STATUS_INTERVAL: Duration = Duration::from_secs(2);

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Try each prime from A to B, both included, and print as it goes
    #[arg(long, value_name = "A..B", value_parser = number::range)]
    range: Option<RangeInclusive<BigUint>>,
    /// How long to spend on factoring the certificate
    #[arg(long, value_name = "SECONDS", value_parser = number::seconds, default_value = "15")]
    #[arg(conflicts_with = "range")]
    factor_time: Duration,
    /// Write JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    question: QuestionFlags,
    #[command(flatten)]
    work: EngineFlags,
}

pub fn run(arguments: Arguments) -> Result<Exit> {
    let Arguments { input, range, factor_time, json, question, work } = arguments;
    let invocation = work.start()?;
    let analysis = Arc::new(Analysis::new(
        question.source(&invocation, &input)?.into_system(),
        invocation.options,
    ));

    let latest = Arc::new(Mutex::new(PrimeList::unknown()));
    let searcher = analysis.clone();
    let scanned = range.clone();
    let shared = latest.clone();
    if work.timeout().is_none() && range.is_none() {
        tell_status(Arc::downgrade(&latest));
    }
    watchdog::protect_saves();
    let outcome = watchdog::attempt_until_interrupted(move || {
        let listener = |list: &PrimeList| {
            let mut known = lock(&shared);
            // The summary meets the same failure to write, and reports it.
            if !json && print_news(searcher.system(), &known, list).is_err() {
                invocation.control.cancel();
            }
            *known = list.clone();
        };
        match scanned {
            Some(range) => {
                searcher.scan(range.start(), range.end(), &listener, &invocation.control)
            }
            None => searcher.primes(factor_time, &listener, &invocation.control),
        }
    });

    // Work that has been abandoned must print no more rows.
    let list = lock(&latest);
    let system = analysis.system();
    let rational = analysis.known_degrees();
    match json {
        true => output::json(&json::primes(system, &list, range.as_ref()))?,
        false => output::print(&primes::summary(system, &rational, &list, range.as_ref()))?,
    }
    let undecided = list.findings.iter().any(|finding| finding.verdict == Verdict::Undecided);
    std::mem::forget(list);
    watchdog::end_if_interrupted();
    outcome?;
    Ok(if undecided { Exit::Unfinished } else { Exit::Done })
}

/// A row for each prime that is new, and again for a bad one whose changes come late.
fn print_news(system: &System, known: &PrimeList, list: &PrimeList) -> Result<()> {
    for finding in &list.findings {
        let place = known.findings.binary_search_by(|old| old.prime.cmp(&finding.prime));
        if !place.is_ok_and(|place| known.findings[place].balance == finding.balance) {
            output::early(
                &output::highlight(&primes::row(system, finding), finding.verdict),
                Exit::Done,
            )?;
        }
    }
    Ok(())
}

/// Notes what is known and what is still sought, at ever longer intervals or when that changes.
fn tell_status(latest: Weak<Mutex<PrimeList>>) {
    thread::spawn(move || {
        let start = Instant::now();
        let mut told = (None, String::new());
        let mut due = Duration::ZERO;
        loop {
            thread::sleep(STATUS_INTERVAL);
            let Some(list) = latest.upgrade() else { return };
            let list = lock(&list);
            let status = (Some(list.sought), primes::status(&list));
            if list.sought != Sought::Nothing
                && (status.0 != told.0 || (status.1 != told.1 && start.elapsed() >= due))
            {
                messages::note(&status.1);
                told = status;
                due = 3 * start.elapsed();
            }
        }
    });
}
