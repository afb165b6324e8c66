//! `chowder primes`.

use std::sync::Arc;
use std::time::Duration;

use super::diagnose::Syntax;
use crate::cli::input::Input;
use crate::cli::listing::{Listing, exit_of};
use crate::cli::number::TypedRanges;
use crate::cli::question::{DeclaredCurve, QuestionFlags};
use crate::cli::work::EngineFlags;
use crate::cli::{Exit, number, output};
use crate::diagnose::{Atlas, Finding, Quest};
use crate::error::Result;
use crate::render::{json, primes};

pub const EXAMPLES: &str = "\
Examples:
  chowder primes -e 'x^2 - 5*y, x*y - 1'             all of them, however large
  chowder primes curve.txt --projective --smooth     the primes of bad reduction of a curve
  chowder primes system.ms --factor-time 600         try harder on what is left unfactored
  chowder primes system.ms --range 2..100000         a plain scan, on all cores
  chowder primes system.ms --range 32003,2^31-1      just these primes";

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Try each prime from A to B, both included, or of a list such as 32003,65521,100..200
    #[arg(long, value_name = "A..B", value_parser = number::ranges)]
    range: Option<TypedRanges>,
    /// How long to spend on factoring. Unless it is 0, the search for short factors is finished
    #[arg(long, value_name = "SECONDS", value_parser = number::seconds, default_value = "15")]
    #[arg(conflicts_with = "range")]
    factor_time: Duration,
    /// Write the list in this syntax
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Syntax>,
    /// Write JSON
    #[arg(long, conflicts_with = "format")]
    json: bool,
    #[command(flatten)]
    question: QuestionFlags,
    #[command(flatten)]
    work: EngineFlags,
}

pub fn run(arguments: Arguments) -> Result<Exit> {
    let Arguments { input, range, factor_time, format, json, question, work } = arguments;
    let invocation = work.start()?;
    let range = range.as_ref().map(TypedRanges::checked).transpose()?;
    let system = question.source(&invocation, &input, DeclaredCurve::BadReduction)?.into_system();
    let atlas = Arc::new(Atlas::new(system, invocation.options));

    let [searcher, opener, teller] = [&atlas; 3].map(Arc::clone);
    let listing = Listing::<Finding> {
        control: invocation.control,
        is_document: json || format.is_some(),
        opening: Box::new(move |over_q| primes::opening(opener.system(), over_q) + "\n\n"),
        row: Box::new(move |it| output::highlight(&primes::row(teller.system(), it), it.verdict)),
        status: range.is_none().then_some(primes::status),
    };
    let scanned = range.clone();
    listing.run(
        move |docket, control| match scanned {
            Some(range) => searcher.scan(&range, docket, control),
            None => searcher.primes(Quest::Explained, factor_time, docket, control),
        },
        |list| {
            let system = atlas.system();
            let range = range.as_ref();
            let seed = atlas.options().seed;
            match format {
                Some(Syntax::Markdown) => {
                    output::print(&primes::markdown(system, list, range, seed))?
                }
                None if json => output::json(&json::primes(system, list, range), seed)?,
                None => output::print(&primes::summary(system, list, range))?,
            }
            Ok(exit_of(list))
        },
    )
}
