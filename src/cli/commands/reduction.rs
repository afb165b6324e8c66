//! `chowder reduction`.

use std::sync::Arc;
use std::time::Duration;

use crate::cli::input::{Input, PrimeOrListFlag};
use crate::cli::listing::{Listing, exit_of};
use crate::cli::question::{WeightsFlag, note_news};
use crate::cli::work::Resources;
use crate::cli::{Exit, number, output};
use crate::diagnose::{Atlas, FACTOR_TIME, Finding, Quest};
use crate::error::Result;
use crate::render::{fibre, json, primes};

pub const EXAMPLES: &str = "\
Examples:
  chowder reduction -e 'y^2 + (x^3 + 1)*y = x^2 + x'            every bad prime, with its fibre
  chowder reduction -e 'EllipticCurve([0,-1,1,-10,-20])' -p 11  one fibre, with coordinates
  chowder reduction surface.txt --weights z=2,w=3               in a weighted projective space

With a prime, the exit status is 0 if the fibre is smooth and 1 if it is singular.";

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    modulus: PrimeOrListFlag,
    /// How long to spend on factoring [default: 15]
    #[arg(long, value_name = "SECONDS", value_parser = number::seconds)]
    factor_time: Option<Duration>,
    /// Write JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    weights: WeightsFlag,
    /// It is always asked so. A command line of `primes` may still say it.
    #[arg(long = "projective", hide = true)]
    _projective: bool,
    #[arg(long = "smooth", hide = true)]
    _smooth: bool,
    #[command(flatten)]
    resources: Resources,
}

pub fn run(arguments: Arguments) -> Result<Exit> {
    let Arguments { input, modulus, factor_time, json, weights, resources, .. } = arguments;
    let invocation = resources.start()?;
    let control = invocation.control.clone();
    let source = invocation.source(&input)?;
    let prime = modulus.prime(&source, factor_time.map(|_| "--factor-time"))?;
    let atlas = Atlas::of_variety(source.system(), weights.read()?, invocation.options, &control)?;
    let atlas = Arc::new(atlas);
    let system = atlas.system();
    note_news(source.system(), system);
    let opening =
        if json { String::new() } else { fibre::opening(&atlas.variety_words(&control)?) };

    if let Some(prime) = prime {
        let found = atlas.fibre(&prime, &control)?;
        match json {
            true => output::json(&json::one_fibre(system, &found), invocation.options.seed)?,
            false => output::print(&(opening + &fibre::report(system, &found)))?,
        }
        return Ok(if found.singular_dimension.is_some() { Exit::Negative } else { Exit::Done });
    }

    output::early(&opening, Exit::Done)?;
    let searcher = atlas.clone();
    let teller = atlas.clone();
    let listing = Listing::<Finding> {
        control,
        is_document: json,
        opening: Box::new(|_| String::new()),
        row: Box::new(move |finding| fibre::row(teller.system(), finding)),
        status: Some(primes::status),
    };
    let factor_time = factor_time.unwrap_or(FACTOR_TIME);
    listing.run(
        move |docket, control| searcher.primes(Quest::Fibres, factor_time, docket, control),
        |list| {
            match json {
                true => output::json(&json::bad_fibres(system, list), invocation.options.seed)?,
                false => output::print(&fibre::summary(system, list))?,
            }
            Ok(exit_of(list))
        },
    )
}
