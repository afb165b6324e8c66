//! `chowder basis`.

use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::algebra::basis::MonomialOrder;
use crate::algebra::integer::Prime;
use crate::cli::extras::Extras;
use crate::cli::input::{Input, Loaded, PrimeOrListFlag};
use crate::cli::listing::Listing;
use crate::cli::number::TypedRanges;
use crate::cli::work::{Invocation, Resources};
use crate::cli::{Exit, messages, number, output, watchdog};
use crate::diagnose::{Analysis, BasisAccount, BasisFinding, Detail, FACTOR_TIME};
use crate::error::{Error, Result};
use crate::render::{basis, json};
use crate::system::System;

pub const EXAMPLES: &str = "\
Examples:
  chowder basis -e '5*x + y' -p 5             does the basis reduce, and if not, why?
  chowder basis system.ms -p 7 --show         with both bases
  chowder basis system.ms --order lex         all primes at which it does not reduce
  chowder basis system.ms --range 2..100000   a plain scan, on all cores
  chowder basis system.ms --range 7,32003     just these primes

With a prime, the exit status is 0 if the basis reduces and 1 if it does not.";

/// The verdict on the set may take this long, or as long as all else did.
const FOR_THE_SET: Duration = Duration::from_secs(2);

/// It gets this part of that where the basis reduces, and nothing needs a remedy.
const PART_IF_IT_REDUCES: u32 = 8;

/// Or else it gets this part of `--timeout`, if that is more.
const PART_OF_A_TIMEOUT: u32 = 10;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    modulus: PrimeOrListFlag,
    /// grevlex, deglex or lex, with the variables as declared [default: that of the input, or grevlex]
    #[arg(long, value_name = "ORDER")]
    order: Option<MonomialOrder>,
    /// Print both bases
    #[arg(long, conflicts_with_all = ["range", "factor_time"])]
    show: bool,
    /// Try each prime from A to B, both included, or of a list such as 32003,65521,100..200
    #[arg(long, value_name = "A..B", value_parser = number::ranges)]
    range: Option<TypedRanges>,
    /// How long to spend on the primes that no denominator shows, and on factoring [default: 15]
    #[arg(long, value_name = "SECONDS", value_parser = number::seconds, conflicts_with = "range")]
    factor_time: Option<Duration>,
    /// Write JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    refused: Refused,
    #[command(flatten)]
    resources: Resources,
}

/// The flags of other commands that users may well try here. Each gets a reason.
#[derive(clap::Args)]
struct Refused {
    #[arg(long, hide = true, allow_hyphen_values = true)]
    nonzero: Vec<String>,
    #[arg(long, hide = true)]
    projective: bool,
    #[arg(long, hide = true)]
    smooth: bool,
    #[arg(long, hide = true)]
    weights: Vec<String>,
}

impl Refused {
    fn check(&self) -> Result<()> {
        let flags = [
            ("--nonzero", !self.nonzero.is_empty(), "to leave out G = 0, add the equation t*G - 1"),
            ("--projective", self.projective, "forms have the same basis without it"),
            ("--weights", !self.weights.is_empty(), "forms have the same basis without it"),
            ("--smooth", self.smooth, "`chowder show --smooth` lists the minors to add"),
        ];
        flags.into_iter().find(|flag| flag.1).map_or(Ok(()), |(flag, _, advice)| {
            let problem = "names a set of solutions, and a basis belongs to the equations";
            Err(Error::Input(format!("{flag} does not go with `basis`: it {problem}; {advice}")))
        })
    }
}

impl Arguments {
    /// Nothing if the list is wanted.
    fn prime(&self, source: &Loaded) -> Result<Option<Prime>> {
        let list_flags =
            [("--range", self.range.is_some()), ("--factor-time", self.factor_time.is_some())];
        let list_flag = list_flags.into_iter().find(|flag| flag.1).map(|flag| flag.0);
        let prime = self.modulus.prime(source, list_flag)?;
        if self.show && prime.is_none() {
            let advice = "it prints the bases over Q and modulo a prime, so give one with -p";
            return Err(Error::Input(format!("--show needs a prime: {advice}")));
        }
        Ok(prime)
    }

    fn order(&self, system: &System) -> Result<MonomialOrder> {
        if let Some(order) = self.order {
            return Ok(order);
        }
        let order = system.stated_order()?;
        if order != MonomialOrder::default() {
            messages::note(&format!("{order} is the order of the input; --order chooses another"));
        }
        Ok(order)
    }
}

pub fn run(arguments: Arguments) -> Result<Exit> {
    let started = Instant::now();
    arguments.refused.check()?;
    let invocation = arguments.resources.start()?;
    let source = invocation.source(&arguments.input)?;
    source.system().check_for_a_basis()?;
    let order = arguments.order(source.system())?;
    let prime = arguments.prime(&source)?;
    let analysis = Arc::new(Analysis::new(source.into_system(), invocation.options));
    match prime {
        Some(prime) => one_prime(&arguments, analysis, order, prime, invocation, started),
        None => all_primes(arguments, &analysis, order, invocation),
    }
}

fn one_prime(
    arguments: &Arguments,
    analysis: Arc<Analysis>,
    order: MonomialOrder,
    prime: Prime,
    invocation: Invocation,
    started: Instant,
) -> Result<Exit> {
    let account = analysis.bases(order).account(&prime, &invocation.control)?;
    let exit = if account.reduces { Exit::Done } else { Exit::Negative };
    watchdog::disarm();
    if !arguments.json {
        output::early(&(basis::headline(&account) + "\n\n"), exit)?;
    }

    let timeout = arguments.resources.timeout;
    let mut inquiry = Inquiry {
        extras: Extras::new(timeout, invocation.control, started),
        told: (!arguments.json).then_some(0),
        analysis,
        account,
        exit,
    };
    let reduces = inquiry.account.reduces;
    let allowance = inquiry.extras.allowance;
    inquiry.add(Detail::Extents, allowance)?;
    if arguments.show || !reduces {
        inquiry.add(Detail::Elements, if arguments.show { Duration::MAX } else { allowance })?;
    }
    let part = if reduces { PART_IF_IT_REDUCES } else { 1 };
    let usual = FOR_THE_SET.max(started.elapsed()) / part;
    inquiry.judge_the_set(usual.max(timeout.unwrap_or_default() / PART_OF_A_TIMEOUT))?;
    inquiry.add(Detail::FirstFailure, allowance)?;

    let Inquiry { analysis, account, extras: Extras { mut missing, .. }, .. } = inquiry;
    let system = analysis.system();
    missing.extend(account.is_bad.is_none().then(|| basis::SET_UNKNOWN.to_owned()));
    if arguments.json {
        output::json(&json::basis(system, &account, arguments.show, &missing))?;
    } else {
        let rest = match arguments.show {
            true => basis::both(system, &account),
            false => format!("The order is {}.\n", basis::ordering(system, order)),
        };
        output::print(
            &missing.into_iter().map(|line| line + "\n").chain([rest]).collect::<String>(),
        )?;
    }
    let lacks_elements = arguments.show && account.elements.rational.is_none();
    Ok(if lacks_elements { Exit::Unfinished } else { exit })
}

/// An account that is filled in, and printed as it grows.
struct Inquiry {
    analysis: Arc<Analysis>,
    account: BasisAccount,
    extras: Extras,
    /// How many sentences are printed. Nothing if the answer is JSON.
    told: Option<usize>,
    exit: Exit,
}

impl Inquiry {
    fn add(&mut self, detail: Detail, allowance: Duration) -> Result<()> {
        if detail == Detail::FirstFailure && self.account.reduces {
            return Ok(());
        }
        let bases = self.analysis.bases(self.account.order);
        let mut copy = self.account.clone();
        let add = move |control: &_| {
            let outcome = bases.add(detail, &mut copy, control);
            Ok((copy, outcome))
        };
        self.extras.allowance = allowance;
        if let Some((fuller, outcome)) = self.extras.find(detail.name(), add) {
            self.account = fuller;
            self.extras.keep(detail.name(), outcome);
        }
        self.tell()
    }

    fn judge_the_set(&mut self, allowance: Duration) -> Result<()> {
        let analysis = self.analysis.clone();
        let prime = self.account.prime.clone();
        let judge = move |control: &_| analysis.outcome(&prime, control)?.decided();
        self.extras.allowance = allowance;
        self.account.is_bad = self.extras.attempt("verdict on the set", judge).ok();
        self.tell()
    }

    fn tell(&mut self) -> Result<()> {
        let Some(told) = &mut self.told else { return Ok(()) };
        let sentences = basis::sentences(self.analysis.system(), &self.account);
        let news: String = sentences[*told..].iter().flat_map(|line| [line, "\n"]).collect();
        *told = sentences.len();
        output::early(&news, self.exit)
    }
}

fn all_primes(
    arguments: Arguments,
    analysis: &Analysis,
    order: MonomialOrder,
    invocation: Invocation,
) -> Result<Exit> {
    let Arguments { range, factor_time, json, .. } = arguments;
    let range = range.as_ref().map(TypedRanges::checked).transpose()?;
    let listing = Listing::<BasisFinding> {
        control: invocation.control,
        is_json: json,
        opening: Box::new(basis::opening),
        row: Box::new(basis::row),
        status: range.is_none().then_some(basis::status),
    };
    let system = analysis.system();
    let bases = analysis.bases(order);
    let scanned = range.clone();
    listing.run(
        move |docket, control| match scanned {
            Some(range) => bases.scan(&range, docket, control),
            None => bases.primes(factor_time.unwrap_or(FACTOR_TIME), docket, control),
        },
        |list| {
            match json {
                true => output::json(&json::basis_primes(system, order, list, range.as_ref()))?,
                false => output::print(&basis::summary(system, order, list, range.as_ref()))?,
            }
            Ok(Exit::Done)
        },
    )
}
