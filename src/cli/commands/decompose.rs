//! `chowder decompose`.

use num_bigint::BigUint;
use num_traits::Zero;

use super::show;
use crate::algebra::integer::Prime;
use crate::cli::input::Input;
use crate::cli::question::{DeclaredCurve, QuestionFlags, note_declared};
use crate::cli::work::EngineFlags;
use crate::cli::{Exit, output};
use crate::diagnose::{Analysis, Wanted};
use crate::error::{Error, Result};
use crate::read::number::whole_number;
use crate::render::export::{self, Target};
use crate::render::{json, text, words};

pub const EXAMPLES: &str = "\
Examples:
  chowder decompose -e 'x*z, y*z'                    a plane and a line
  chowder decompose system.ms -p 32003 --slice       with the exact points of each part
  chowder decompose system.ms --format macaulay2     as ideals, ready to load";

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Work modulo this prime, or with 0 over Q [default: the characteristic of the input]
    #[arg(short, long, value_name = "P", value_parser = whole_number, allow_negative_numbers = true)]
    prime: Option<BigUint>,
    /// Also give each part's exact points on hyperplanes, whatever its degree
    #[arg(long)]
    slice: bool,
    /// Give only the part of this dimension
    #[arg(long, value_name = "K")]
    dimension: Option<usize>,
    /// Write the parts in this program's syntax
    #[arg(long, ignore_case = true, value_parser = show::targets())]
    format: Option<Target>,
    /// Write JSON
    #[arg(long, conflicts_with = "format")]
    json: bool,
    #[command(flatten)]
    question: QuestionFlags,
    #[command(flatten)]
    work: EngineFlags,
}

pub fn run(arguments: Arguments) -> Result<Exit> {
    let invocation = arguments.work.start()?;
    let source =
        arguments.question.source(&invocation, &arguments.input, DeclaredCurve::AffineEquation)?;
    let prime = match arguments.prime {
        Some(p) if p.is_zero() => None,
        Some(p) => Some(Prime::new(p)?),
        None => source.prime(),
    };
    note_declared(source.system());
    let analysis = Analysis::new(source.system().whole().clone(), invocation.options);
    let wanted = Wanted {
        limits: invocation.options.limits,
        slice: arguments.slice,
        complete_equations: arguments.format.is_some(),
        components: arguments.format != Some(Target::Msolve),
        factors: arguments.format != Some(Target::Msolve),
    };
    let mut found = analysis.decompose(prime.as_ref(), wanted, &invocation.control)?;
    if !arguments.slice {
        found.parts.iter_mut().for_each(|part| part.details.slice = None);
    }
    if let Some(k) = arguments.dimension {
        found.parts.retain(|part| part.dimension == k);
        if found.parts.is_empty() {
            let all = words::zero_set(&found.degrees);
            return Err(Error::input(format!("no part has dimension {k}; the system has {all}")));
        }
    }
    let system = analysis.system();
    match arguments.format {
        Some(target) => output::print(&export::decomposition(system, &found, target)?)?,
        None if arguments.json => {
            output::json(&json::decomposition(system, &found), analysis.options().seed)?
        }
        None => output::print(&text::decomposition(system, &found))?,
    }
    Ok(Exit::Done)
}
