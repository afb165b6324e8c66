//! `chowder basis`.

use std::sync::Arc;
use std::time::Duration;

use crate::algebra::basis::MonomialOrder;
use crate::algebra::integer::Prime;
use crate::cli::extras::Extras;
use crate::cli::input::{Input, Loaded, PrimeOrListFlag};
use crate::cli::listing::Listing;
use crate::cli::number::TypedRanges;
use crate::cli::work::{Invocation, Resources};
use crate::cli::{Exit, messages, number, output, watchdog};
use crate::diagnose::{Analysis, Bases, BasisAccount, BasisFinding, Depth, Detail, FACTOR_TIME};
use crate::error::{Error, Result};
use crate::render::{basis, json, words};
use crate::system::System;

pub const EXAMPLES: &str = "\
Examples:
  chowder basis -e '5*x + y' -p 5             does the basis reduce, and if not, why?
  chowder basis system.ms -p 7 --show         with both bases
  chowder basis system.ms --order lex         all primes at which it does not reduce
  chowder basis system.ms --range 2..100000   a plain scan, on all cores
  chowder basis system.ms --range 7,32003     just these primes

With a prime, the exit status is 0 if the basis reduces and 1 if it does not.";

const SET_VERDICT: &str = "verdict on the set";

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
            Err(Error::input(format!("{flag} does not go with `basis`: it {problem}; {advice}")))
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
            return Err(Error::input(format!("--show needs a prime: {advice}")));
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
    arguments.refused.check()?;
    let invocation = arguments.resources.start()?;
    let source = invocation.source(&arguments.input)?;
    source.system().check_for_a_basis()?;
    let order = arguments.order(source.system())?;
    let prime = arguments.prime(&source)?;
    let analysis = Arc::new(Analysis::new(source.into_system(), invocation.options));
    match prime {
        Some(prime) => one_prime(&arguments, analysis, order, prime, invocation),
        None => all_primes(arguments, &analysis, order, invocation),
    }
}

fn one_prime(
    arguments: &Arguments,
    analysis: Arc<Analysis>,
    order: MonomialOrder,
    prime: Prime,
    invocation: Invocation,
) -> Result<Exit> {
    let bases = analysis.bases(order);
    let account = bases.account(&prime, &invocation.control)?;
    let exit = if account.reduces { Exit::Done } else { Exit::Negative };
    watchdog::disarm();
    if !arguments.json {
        output::early(&(basis::headline(&account) + "\n\n"), exit)?;
    }

    let timeout = arguments.resources.timeout;
    let mut inquiry = Inquiry {
        extras: Extras::new(&invocation.control),
        told: (!arguments.json).then(Vec::new),
        analysis,
        bases,
        account,
        exit,
    };
    inquiry.fill_in(arguments.show, timeout.is_some())?;

    let Inquiry { analysis, account, extras: Extras { missing, .. }, .. } = inquiry;
    let system = analysis.system();
    if arguments.json {
        output::json(
            &json::basis(system, &account, arguments.show, &missing),
            analysis.options().seed,
        )?;
    } else {
        let rest = match arguments.show {
            true => basis::both(system, &account),
            false => format!("The order is {}.\n", basis::ordering(system, order)),
        };
        output::print(&(words::lines(&missing) + &rest))?;
    }
    let lacks_elements = arguments.show && account.elements.rational.is_none();
    Ok(if lacks_elements { Exit::Unfinished } else { exit })
}

/// An account that is filled in, and printed as it grows.
struct Inquiry {
    analysis: Arc<Analysis>,
    bases: Arc<Bases>,
    account: BasisAccount,
    extras: Extras,
    /// The sentences that are printed. Nothing if the answer is JSON.
    told: Option<Vec<String>>,
    exit: Exit,
}

impl Inquiry {
    /// An extra that is large comes last, and is sought only if a timeout will end the search.
    fn fill_in(&mut self, show: bool, has_timeout: bool) -> Result<()> {
        let fails = !self.account.reduces;
        self.add(Detail::Extents)?;
        let lifts_now = show || (fails && self.bases.is_lift_in_reach(&self.account));
        if lifts_now {
            self.add(Detail::Elements)?;
        }
        let judges_now = self.bases.is_set_in_reach(&self.account);
        if judges_now {
            self.judge_the_set()?;
        }
        if fails {
            match self.bases.with_small_matrices().filter(|_| !has_timeout) {
                Some(modest) => self.add_early_failure(modest)?,
                None => self.add(Detail::FirstFailure)?,
            }
        }
        match (fails && !lifts_now, has_timeout) {
            (true, true) => self.add(Detail::Elements)?,
            (true, false) => self.leave_out(Detail::Elements.name()),
            (false, _) => {}
        }
        match (judges_now, has_timeout) {
            (false, true) => self.judge_the_set()?,
            (false, false) => self.leave_out(SET_VERDICT),
            (true, _) => {}
        }
        Ok(())
    }

    /// A failure that leaves a part of the detail is the caller's to report.
    fn attempt(&mut self, bases: Arc<Bases>, detail: Detail) -> Result<()> {
        let mut copy = self.account.clone();
        let add = move |control: &_| {
            let outcome = bases.add(detail, &mut copy, control);
            Ok((copy, outcome))
        };
        let Some((fuller, outcome)) = self.extras.find(detail.name(), add) else { return Ok(()) };
        self.account = fuller;
        outcome
    }

    fn add(&mut self, detail: Detail) -> Result<()> {
        let outcome = self.attempt(self.bases.clone(), detail);
        self.extras.keep(detail.name(), outcome);
        self.tell()
    }

    fn add_early_failure(&mut self, modest: Arc<Bases>) -> Result<()> {
        let name = Detail::FirstFailure.name();
        match self.attempt(modest, Detail::FirstFailure) {
            Err(Error::Limit(_)) => self.leave_out(name),
            outcome => _ = self.extras.keep(name, outcome),
        }
        self.tell()
    }

    fn judge_the_set(&mut self) -> Result<()> {
        let analysis = self.analysis.clone();
        let prime = self.account.prime.clone();
        let judge = move |control: &_| analysis.judge(&prime, Depth::Results, control)?.decided();
        self.account.is_bad = self.extras.find(SET_VERDICT, judge);
        self.tell()
    }

    fn leave_out(&mut self, name: &str) {
        self.extras.missing.push(basis::not_sought(name));
    }

    fn tell(&mut self) -> Result<()> {
        let Some(told) = &mut self.told else { return Ok(()) };
        let sentences = basis::sentences(self.analysis.system(), &self.account);
        let news = sentences.iter().filter(|sentence| !told.contains(sentence));
        let news = words::lines(&Vec::from_iter(news.cloned()));
        *told = sentences;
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
        is_document: json,
        opening: Box::new(basis::opening),
        row: Box::new(basis::row),
        status: range.is_none().then_some(basis::status),
    };
    let system = analysis.system();
    let bases = analysis.bases(order);
    let seed = analysis.options().seed;
    let scanned = range.clone();
    listing.run(
        move |docket, control| match scanned {
            Some(range) => bases.scan(&range, docket, control),
            None => bases.primes(factor_time.unwrap_or(FACTOR_TIME), docket, control),
        },
        |list| {
            match json {
                true => {
                    output::json(&json::basis_primes(system, order, list, range.as_ref()), seed)?
                }
                false => output::print(&basis::summary(system, order, list, range.as_ref()))?,
            }
            Ok(Exit::Done)
        },
    )
}
