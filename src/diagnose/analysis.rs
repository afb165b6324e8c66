//! The questions that can be asked of one system.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use super::compare::Comparison;
use super::explain::explain;
use super::lineage::Lineage;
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
use crate::trace::{Cause, Details, Engine, Limits, Side, Status, Total, Trace, Verdict, balance};

/// The primes whose runs are kept for further questions.
const RECENT_PRIMES: usize = 4;

/// In a list of primes, one balance must not hold up the rest for longer.
const MOST_FOR_A_BALANCE: Duration = Duration::from_secs(10);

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

/// The verdict on one prime, and where its run first diverges.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub prime: Prime,
    pub verdict: Verdict,
    pub first_divergence: Option<(usize, Call)>,
    /// Those of the first divergence.
    pub causes: Vec<Cause>,
    /// What changes. Empty unless the prime is bad, and where a limit stopped the search.
    pub balance: Vec<Total>,
}

/// One system, with the work over Q that all questions share. It may be used from many threads.
pub struct Analysis {
    system: System,
    options: Options,
    pub(super) problem: Problem,
    lineage: OnceLock<Arc<Lineage>>,
    /// The primes that were last asked about in detail, the latest first.
    recent: Mutex<VecDeque<Arc<Pair>>>,
}

impl Analysis {
    /// Computes nothing yet.
    pub fn new(system: System, options: Options) -> Self {
        let problem = Problem::new(system.variables.len(), &system.polynomials, options.seed);
        Self { system, options, problem, lineage: OnceLock::new(), recent: Mutex::default() }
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
    pub(super) fn lineage_within(&self, to_lift: bool, budget: &Budget) -> Result<Arc<Lineage>> {
        if let Some(known) = self.lineage.get() {
            return Ok(known.clone());
        }
        let runs = Arc::new(Rational::new(&self.problem, to_lift, budget)?);
        let made = Arc::new(Lineage::new(runs, self.options.limits.max_degree));
        Ok(self.lineage.get_or_init(|| made).clone())
    }

    pub(super) fn rational(&self, control: &Control) -> Result<Arc<Rational>> {
        Ok(self.lineage_within(false, &self.budget(control))?.runs.clone())
    }

    fn new_pair(&self, prime: &Prime, control: &Control) -> Result<Pair> {
        let (budget, draws) = (self.budget(control), Draws::new(&self.problem, prime));
        let mut first = None;
        if self.lineage.get().is_none() {
            // The two sides run together on half the memory each, and in turn if that is too little.
            let half = Budget { memory: budget.memory / 2, ..budget.clone() };
            let (rational, modular) =
                rayon::join(|| self.lineage_within(false, &half), || draws.draw(0, &half));
            rational.err().filter(|error| !matches!(error, Error::Limit(_))).map_or(Ok(()), Err)?;
            first = Some(modular).filter(|run| !matches!(run, Err(Fault::Stop(Error::Limit(_)))));
        }
        let lineage = self.lineage_within(false, &budget)?;
        let modular = draws.accept(first, Some(&lineage.runs.profile), &budget)?;
        Ok(Pair::new(lineage, prime, modular))
    }

    pub(super) fn pair(&self, prime: &Prime, control: &Control) -> Result<Arc<Pair>> {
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

    /// The verdict alone, at the least cost.
    pub fn verdict(&self, prime: &Prime, control: &Control) -> Result<Verdict> {
        on_workers(|| {
            let pair = self.new_pair(prime, control)?;
            Ok(Comparison::new(&pair, 0, &self.budget(control))?.verdict())
        })
    }

    /// The verdict, the first divergence and the balance.
    pub fn judge(&self, prime: &Prime, control: &Control) -> Result<Finding> {
        on_workers(|| {
            let (pair, budget) = (self.new_pair(prime, control)?, self.budget(control));
            let comparison = Comparison::new(&pair, 0, &budget)?;
            let verdict = comparison.verdict();
            let first_divergence =
                pair.first_divergence().and_then(|step| Some((step, pair.shape().call(step)?)));
            let causes =
                first_divergence.map(|(_, call)| pair.causes(call, &budget)).transpose()?;
            let mut totals = Vec::new();
            if verdict == Verdict::Bad {
                let hurried = self.budget(&control.clone().with_timeout(MOST_FOR_A_BALANCE));
                let is_same = |slot| comparison.status(slot) == Status::Same;
                totals = pair.balance(&is_same, &hurried).unwrap_or_default();
            }
            Ok(Finding {
                prime: prime.clone(),
                verdict,
                first_divergence,
                causes: causes.unwrap_or_default(),
                balance: balance(totals),
            })
        })
    }

    /// Every call with its degrees, comparisons, lines and causes, and the verdict.
    /// It has no changes or explanations yet, and its values have no details.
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

    /// Adds the changes, the blame, the explanations and the remarks to an outline. On failure the trace stays usable.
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
            _ => Ok(details(source, slot, &self.system.variables, wanted, &budget)?.0),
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
        match self.explain(&mut trace, control) {
            Err(why @ (Error::Limit(_) | Error::Undecided(_))) => {
                trace.remarks.push(format!("The changes and explanations are incomplete: {why}."));
            }
            outcome => outcome?,
        }
        control.stage("writing out the values");
        let wanted = Wanted::within(self.options.limits);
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
