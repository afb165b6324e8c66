//! `chowder primes`.

use std::ops::RangeInclusive;
use std::sync::mpsc;
use std::time::Duration;

use num_bigint::BigUint;

use super::input::Input;
use super::work::Work;
use super::{Exit, number, output, watchdog};
use crate::diagnose::{Analysis, Finding, PrimeList};
use crate::error::Result;
use crate::render::{json, primes};
use crate::trace::Verdict;

pub const EXAMPLES: &str = "\
Examples:
  chowder primes -e 'x^2 - 5*y, x*y - 1'             all of them, however large
  chowder primes system.ms --factor-time 600         try harder on what is left unfactored
  chowder primes system.ms --range 2..100000         a plain scan, on all cores";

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
    work: Work,
}

pub fn run(arguments: Arguments) -> Result<Exit> {
    let Arguments { input, range, factor_time, json, work } = arguments;
    let job = work.start()?;
    let analysis = Analysis::new(job.system(&input)?, job.options);
    let variables = analysis.system().variables.clone();

    let (sender, heard) = mpsc::channel();
    let n = variables.len();
    let scanned = range.clone();
    let outcome = watchdog::attempt(None, move || {
        let found = |finding: &Finding| {
            sender.send(finding.clone()).ok();
            let row = || output::highlight(&primes::row(n, finding), finding.verdict);
            // The summary meets the same failure to write, and reports it.
            if !json && output::early(&row(), Exit::Done).is_err() {
                job.control.cancel();
            }
        };
        match scanned {
            Some(range) => analysis.scan(range.start(), range.end(), &found, &job.control),
            None => analysis.primes(factor_time, &found, &job.control),
        }
    });

    let list = outcome.clone().unwrap_or_else(|_| cut_short(heard.try_iter().collect()));
    if outcome.is_ok() || !list.findings.is_empty() || json {
        match json {
            true => output::json(&json::primes(&variables, &list, range.as_ref()))?,
            false => output::print(&primes::summary(&variables, &list, range.as_ref()))?,
        }
    }
    outcome?;
    let undecided = list.findings.iter().any(|finding| finding.verdict == Verdict::Undecided);
    Ok(if undecided { Exit::Unfinished } else { Exit::Done })
}

/// What was found before the search failed.
fn cut_short(mut findings: Vec<Finding>) -> PrimeList {
    findings.sort_by(|a, b| a.prime.cmp(&b.prime));
    PrimeList {
        findings,
        bad_complete: false,
        unlucky_complete: false,
        unfactored: Vec::new(),
        certificate_height: 0,
    }
}
