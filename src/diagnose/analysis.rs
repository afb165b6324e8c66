//! The questions that can be asked of one system.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::compare::Comparison;
use super::explain::explain;
use super::outline::outline;
use super::pair::Pair;
use super::printed;
use crate::algebra::integer::Prime;
use crate::control::{Control, Progress};
use crate::decompose::{Call, Draws, Problem, Profile, Rational, Slot};
use crate::describe::{Source, Wanted, details};
use crate::error::{Error, Result};
use crate::geometry::{Budget, Fault};
use crate::parallel::{self, on_workers};
use crate::system::System;
use crate::trace::{Cause, Details, Engine, Form, Limits, Side, Trace, Verdict};

/// The primes whose runs are kept for further questions.
const RECENT_PRIMES: usize = 4;

/// What can be set for a whole analysis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    pub seed: u64,
    pub engine: Engine,
    pub limits: Limits,
    /// The bytes that one step may need before it is refused.
    pub max_memory: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            seed: 1,
            engine: Engine::default(),
            limits: Limits::default(),
            max_memory: 1536 << 20,
        }
    }
}

/// A non-empty equidimensional part.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    pub dimension: usize,
    pub degree: usize,
    pub details: Details,
}

/// The zero set over one field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decomposition {
    pub prime: Option<Prime>,
    /// In dimension 0 to n.
    pub degrees: Vec<usize>,
    /// By increasing dimension.
    pub parts: Vec<Part>,
}

/// The verdict on one prime, and where its run first diverges.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub prime: Prime,
    pub verdict: Verdict,
    pub first_divergence: Option<(usize, Call)>,
    /// Those of the first divergence.
    pub causes: Vec<Cause>,
}

/// One system, with the work over Q that all questions share. It may be used from many threads.
pub struct Analysis {
    system: System,
    options: Options,
    problem: Problem,
    rational: OnceLock<Arc<Rational>>,
    /// The primes that were last asked about in detail, the latest first.
    recent: Mutex<VecDeque<Arc<Pair>>>,
}

impl Analysis {
    /// Computes nothing yet.
    pub fn new(system: System, options: Options) -> Self {
        let problem = Problem::new(system.variables.len(), &system.polynomials, options.seed);
        Self { system, options, problem, rational: OnceLock::new(), recent: Mutex::default() }
    }

    pub fn system(&self) -> &System {
        &self.system
    }

    pub fn options(&self) -> Options {
        self.options
    }

    pub(super) fn budget(&self, control: &Control) -> Budget {
        Budget::new(control, self.options.max_memory)
    }

    /// No lock is held while the engine runs, since a waiting worker takes up other work.
    fn rational_within(&self, to_lift: bool, budget: &Budget) -> Result<Arc<Rational>> {
        if let Some(known) = self.rational.get() {
            return Ok(known.clone());
        }
        let made = Arc::new(Rational::new(&self.problem, to_lift, budget)?);
        Ok(self.rational.get_or_init(|| made).clone())
    }

    pub(super) fn rational(&self, control: &Control) -> Result<Arc<Rational>> {
        self.rational_within(false, &self.budget(control))
    }

    fn new_pair(&self, prime: &Prime, control: &Control) -> Result<Pair> {
        let (budget, draws) = (self.budget(control), Draws::new(&self.problem, prime));
        let mut first = None;
        if self.rational.get().is_none() {
            // The two sides run together on half the memory each, and in turn if that is too little.
            let half = Budget { memory: budget.memory / 2, ..budget.clone() };
            let (rational, modular) =
                rayon::join(|| self.rational_within(false, &half), || draws.draw(0, &half));
            rational.err().filter(|error| !matches!(error, Error::Limit(_))).map_or(Ok(()), Err)?;
            first = Some(modular).filter(|run| !matches!(run, Err(Fault::Stop(Error::Limit(_)))));
        }
        let rational = self.rational_within(false, &budget)?;
        let modular = draws.accept(first, Some(&rational.profile), &budget)?;
        Ok(Pair::new(rational, prime, modular))
    }

    fn pair(&self, prime: &Prime, control: &Control) -> Result<Arc<Pair>> {
        let recent = || self.recent.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = recent().iter().find(|pair| pair.prime == *prime) {
            return Ok(known.clone());
        }
        let made = Arc::new(self.new_pair(prime, control)?);
        let mut recent = recent();
        recent.truncate(RECENT_PRIMES - 1);
        recent.push_front(made.clone());
        Ok(made)
    }

    /// The parts over F_p, or over Q without a prime.
    pub fn decompose(
        &self,
        prime: Option<&Prime>,
        wanted: Wanted,
        control: &Control,
    ) -> Result<Decomposition> {
        let printed = match (self.options.engine, prime) {
            (Engine::Witness, _) => Vec::new(),
            (Engine::Literal, Some(_)) => {
                printed::check_reach(&self.system).map(|()| Vec::new())?
            }
            (Engine::Literal, None) => printed::forms(&self.system, control)?,
        };
        let (budget, shape) = (self.budget(control), self.problem.shape());
        let parts = |source: Source, profile: &Profile| {
            control.stage("writing out the components");
            let degrees = profile.results(shape);
            let slots = shape.results().into_iter().enumerate().filter(|(k, _)| degrees[*k] > 0);
            let part = |(dimension, slot): (usize, Slot)| {
                let mut details = details(source, slot, &self.system.variables, wanted, &budget)?;
                if let Some(Some(form)) = printed.get(dimension) {
                    details.form = Form::Expanded(form.clone());
                }
                Ok(Part { dimension, degree: degrees[dimension], details })
            };
            let parts =
                slots.filter_map(|(k, slot)| Some((k, slot?))).map(part).collect::<Result<_>>()?;
            Ok(Decomposition { prime: prime.cloned(), degrees, parts })
        };
        on_workers(|| match prime {
            None => self
                .rational_within(wanted.slice, &budget)
                .and_then(|runs| parts(Source::Rational(&runs), &runs.profile)),
            Some(prime) => {
                let run = Draws::new(&self.problem, prime).accept(None, None, &budget)?;
                parts(Source::Modular(&self.problem, prime, &run), run.profile())
            }
        })
    }

    /// The verdict alone, at the least cost.
    pub fn judge(&self, prime: &Prime, control: &Control) -> Result<Finding> {
        on_workers(|| {
            let (pair, budget) = (self.new_pair(prime, control)?, self.budget(control));
            let verdict = Comparison::new(&pair, 0, &budget)?.verdict();
            let first_divergence =
                pair.first_divergence().and_then(|step| Some((step, pair.shape().call(step)?)));
            let causes =
                first_divergence.map(|(_, call)| pair.causes(call, &budget)).transpose()?;
            Ok(Finding {
                prime: prime.clone(),
                verdict,
                first_divergence,
                causes: causes.unwrap_or_default(),
            })
        })
    }

    /// Every call with its degrees, comparisons, lines and causes, and the verdict and blame.
    /// Values have no details yet, and origins no explanations.
    pub fn outline(&self, prime: &Prime, control: &Control) -> Result<Trace> {
        let is_literal = self.options.engine == Engine::Literal;
        if is_literal {
            printed::check_reach(&self.system)?;
        }
        on_workers(|| {
            let pair = self.pair(prime, control)?;
            let mut trace = outline(&self.system, self.options, &pair, &self.budget(control))?;
            if is_literal {
                printed::annotate(&self.system, &mut trace, control)?;
            }
            Ok(trace)
        })
    }

    /// Adds the explanations and remarks to an outline. On failure the trace stays usable.
    pub fn explain(&self, trace: &mut Trace, control: &Control) -> Result<()> {
        on_workers(|| explain(&*self.pair(&trace.prime, control)?, trace, &self.budget(control)))
    }

    /// Writes out the non-empty set in a slot, over F_p or without a prime over Q.
    pub fn describe(
        &self,
        prime: Option<&Prime>,
        slot: Slot,
        wanted: Wanted,
        control: &Control,
    ) -> Result<Details> {
        let (quiet, budget) = (control.silent(), self.budget(control));
        let write = |source: Source, profile: &Profile| match profile.degree(slot) {
            0 => Err(Error::Input(format!("the run has no such set at step {}", slot.step))),
            _ => details(source, slot, &self.system.variables, wanted, &budget),
        };
        on_workers(|| match prime {
            None => {
                self.rational(&quiet).and_then(|runs| write(Source::Rational(&runs), &runs.profile))
            }
            Some(prime) => self
                .pair(prime, &quiet)
                .and_then(|pair| write(pair.sources().modular, pair.modular.profile())),
        })
    }

    /// The trace as it is saved: the outline, explained, with every value described within the limits.
    pub fn trace(&self, prime: &Prime, control: &Control) -> Result<Trace> {
        let mut trace = self.outline(prime, control)?;
        self.explain(&mut trace, control)?;
        control.stage("writing out the values");
        let wanted =
            Wanted { limits: self.options.limits, slice: false, complete_equations: false };
        let (total, done) = (trace.values.len() as u64, AtomicU64::new(0));
        let written = parallel::map(trace.values.iter_mut().collect(), |value| {
            let prime = (value.side == Side::Modular).then_some(prime);
            match value.slot.map(|slot| self.describe(prime, slot, wanted, control)).transpose() {
                Ok(details) => value.details = details,
                Err(Error::Limit(_)) => {}
                Err(error) => return Err(error),
            }
            control.report(|| Progress::Count {
                done: done.fetch_add(1, Ordering::Relaxed) + 1,
                total,
            });
            Ok(())
        });
        written.into_iter().collect::<Result<()>>()?;
        Ok(trace)
    }

    /// The nearest good primes below and above this one.
    pub fn nearest_good(&self, prime: &Prime, control: &Control) -> Result<Vec<Prime>> {
        control.stage("looking for good primes nearby");
        let (rational, budget) =
            (on_workers(|| self.rational(&control.silent()))?, self.budget(control));
        let first_good = |next: fn(&Prime) -> Option<Prime>| {
            for prime in std::iter::successors(next(prime), next) {
                if Draws::new(&self.problem, &prime).can_match(&rational.profile, &budget)? {
                    return Ok(Some(prime));
                }
            }
            Ok(None)
        };
        on_workers(|| {
            let found = [first_good(Prime::previous)?, first_good(|prime| Some(prime.next()))?];
            Ok(found.into_iter().flatten().collect())
        })
    }
}
