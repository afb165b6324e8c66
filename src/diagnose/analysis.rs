//! The questions that can be asked of one system.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock};

use super::basis::Bases;
use super::compare::Comparison;
use super::explain::explain;
use super::glance::Glances;
use super::lineage::Lineage;
use super::options::Options;
use super::outline::outline;
use super::pair::Pair;
use super::pairing::Pairing;
use super::{Finding, printed};
use crate::algebra::basis::MonomialOrder;
use crate::algebra::integer::Prime;
use crate::control::{Control, Progress};
use crate::decompose::{Draws, Problem, Profile, Rational, Slot};
use crate::describe::{Holder, Wanted, details};
use crate::error::{Error, Result};
use crate::geometry::Budget;
use crate::memo::Memo;
use crate::parallel::lock;
use crate::parallel::{self, on_workers};
use crate::system::System;
use crate::trace::{Details, Engine, Shortfall, Side, Sides, Trace, Verdict};

/// The pairs of runs that are kept for further questions.
const RECENT_PAIRS: usize = 6;

/// One call takes at least so many bytes in a trace.
const EVENT_BYTES: u64 = 1 << 10;

/// A problem, and the place of its runs over Q.
pub(super) type RationalSide<'a> = (&'a Problem, &'a OnceLock<Arc<Lineage>>);

/// One system, with the work over Q that all questions share. It may be used from many threads.
pub struct Analysis {
    system: Arc<System>,
    options: Options,
    /// In a stage, it has only the first few equations of the system.
    pub(super) problem: Problem,
    lineage: OnceLock<Arc<Lineage>>,
    /// The same two without steps.
    free_problem: OnceLock<Problem>,
    free_lineage: OnceLock<Arc<Lineage>>,
    pub(super) glances: Glances,
    /// For a singular locus whose minors are not listed, the analysis for Q and for each prime.
    pub(super) selections: Memo<Option<Prime>, Arc<Analysis>>,
    bases: Memo<MonomialOrder, Arc<Bases>>,
    /// By their number of equations.
    stages: Memo<usize, Arc<Analysis>>,
    /// The primes that were last asked about in detail, the latest first.
    recent: Mutex<VecDeque<Arc<Pair>>>,
}

impl Analysis {
    /// Computes nothing yet.
    pub fn new(system: System, options: Options) -> Self {
        let problem = Problem::of(&system, options.seed);
        Self::of(Arc::new(system), options, problem)
    }

    fn of(system: Arc<System>, options: Options, problem: Problem) -> Self {
        Self {
            system,
            options,
            problem,
            lineage: OnceLock::new(),
            free_problem: OnceLock::new(),
            free_lineage: OnceLock::new(),
            glances: Glances::default(),
            selections: Memo::default(),
            bases: Memo::default(),
            stages: Memo::default(),
            recent: Mutex::default(),
        }
    }

    /// That of the first so many equations, which are not all. Its traces are partial.
    pub fn stage(&self, equations: usize) -> Arc<Self> {
        self.stages.get(&equations).unwrap_or_else(|| {
            let stage = Self::of(self.system.clone(), self.options, self.problem.stage(equations));
            self.stages.keep(equations, Arc::new(stage))
        })
    }

    /// The one to ask about the values of a trace, so that no later stage is waited for.
    pub fn as_far_as(self: &Arc<Self>, trace: &Trace) -> Arc<Self> {
        if trace.lacks_stages() { self.stage(trace.shape().equations) } else { self.clone() }
    }

    pub fn system(&self) -> &System {
        &self.system
    }

    /// For a chart, once all have been run over Q.
    pub(super) fn among_charts(mut self, is_all_empty: bool) -> Self {
        let chart = &mut Arc::make_mut(&mut self.system).affine_chart;
        chart.iter_mut().for_each(|chart| chart.is_all_empty = is_all_empty);
        self
    }

    pub fn options(&self) -> Options {
        self.options
    }

    pub(super) fn budget(&self, control: &Control) -> Budget {
        Budget::new(control, self.options.max_memory)
    }

    pub(super) fn free_problem(&self) -> &Problem {
        self.free_problem.get_or_init(|| self.problem.without_steps())
    }

    /// No lock is held while the engine runs, since a waiting worker takes up other work.
    pub(super) fn lineage_of(
        &self,
        (problem, kept): RationalSide,
        to_lift: bool,
        budget: &Budget,
    ) -> Result<Arc<Lineage>> {
        if let Some(known) = kept.get() {
            return Ok(known.clone());
        }
        self.system.check_space()?;
        self.system.check_minors()?;
        let runs = Arc::new(Rational::new(problem, to_lift, budget)?);
        let made = Arc::new(Lineage::new(runs, self.options.limits));
        Ok(kept.get_or_init(|| made).clone())
    }

    fn lineage_within(&self, budget: &Budget) -> Result<Arc<Lineage>> {
        self.lineage_of((&self.problem, &self.lineage), false, budget)
    }

    /// With `to_lift`, its first run is one that can be lifted l-adically.
    pub(super) fn free_lineage(&self, to_lift: bool, budget: &Budget) -> Result<Arc<Lineage>> {
        self.lineage_of((self.free_problem(), &self.free_lineage), to_lift, budget)
    }

    pub(super) fn rational(&self, control: &Control) -> Result<Arc<Rational>> {
        Ok(self.lineage_within(&self.budget(control))?.runs.clone())
    }

    pub fn bases(&self, order: MonomialOrder) -> Arc<Bases> {
        if let Some(known) = self.bases.get(&order) {
            return known;
        }
        let system = self.system();
        let new = Bases::new(system.variables.len(), &system.polynomials, order, self.options());
        self.bases.keep(order, Arc::new(new))
    }

    /// Whether the run over Q with steps has been made.
    pub(super) fn knows_steps(&self) -> bool {
        self.lineage.get().is_some()
    }

    fn recent(&self) -> MutexGuard<'_, VecDeque<Arc<Pair>>> {
        lock(&self.recent)
    }

    fn kept_pair(&self, side: RationalSide, prime: &Prime) -> Option<Arc<Pair>> {
        let lineage = side.1.get()?;
        let is_it = |pair: &&Arc<Pair>| pair.prime == *prime && Arc::ptr_eq(&pair.lineage, lineage);
        self.recent().iter().find(is_it).cloned()
    }

    /// The final degrees of the runs with steps that have ended.
    pub fn ended(&self, prime: &Prime) -> Sides<Option<Vec<usize>>> {
        let shape = self.problem.shape();
        let pair = self.kept_pair((&self.problem, &self.lineage), prime);
        Sides {
            rational: self.lineage.get().map(|lineage| lineage.runs.profile.results(shape)),
            modular: pair.map(|pair| pair.results().modular),
        }
    }

    fn pair_of(&self, side: RationalSide, prime: &Prime, control: &Control) -> Result<Arc<Pair>> {
        if let Some(known) = self.kept_pair(side, prime) {
            return Ok(known);
        }
        self.system.check_space()?;
        self.system.check_minors()?;
        let over_q = |budget: &Budget| self.lineage_of(side, false, budget);
        let made = Arc::new(Pairing::new(side.0, prime, &over_q).pair(&self.budget(control))?);
        let mut recent = self.recent();
        recent.truncate(RECENT_PAIRS - 1);
        recent.push_front(made.clone());
        Ok(made)
    }

    pub(super) fn pair(&self, prime: &Prime, control: &Control) -> Result<Arc<Pair>> {
        self.pair_of((&self.problem, &self.lineage), prime, control)
    }

    /// Makes the runs go on from an earlier stage, and says whether they have parted by now.
    pub(super) fn settle(&self, prime: &Prime, control: &Control) -> Result<bool> {
        let pair = self.pair(prime, control)?;
        Ok(pair.first_divergence().is_some())
    }

    /// Of the results alone.
    pub(super) fn free_pair(&self, prime: &Prime, control: &Control) -> Result<Arc<Pair>> {
        self.pair_of((self.free_problem(), &self.free_lineage), prime, control)
    }

    /// A quick proof that a prime is good, once the run over Q is known. Gives the final degrees.
    fn prove_good(&self, prime: &Prime, control: &Control) -> Result<Option<Vec<usize>>> {
        let is_new = self.kept_pair((&self.problem, &self.lineage), prime).is_none();
        let Some(lineage) = self.lineage.get().filter(|_| is_new) else { return Ok(None) };
        let profile = &lineage.runs.profile;
        let budget = self.budget(control);
        let is_good = Draws::new(&self.problem, prime).matches_cheaply(profile, &budget)?;
        Ok(is_good.then(|| profile.results(self.problem.shape())))
    }

    /// What the two runs alone say, with their final degrees.
    pub(super) fn compare(
        &self,
        prime: &Prime,
        control: &Control,
    ) -> Result<(Verdict, Sides<Vec<usize>>)> {
        if let Some(degrees) = self.prove_good(prime, control)? {
            return Ok((Verdict::Good, Sides { rational: degrees.clone(), modular: degrees }));
        }
        let pair = self.pair(prime, control)?;
        Ok((Comparison::new(&pair, 0, &self.budget(control))?.verdict(), pair.results()))
    }

    /// The verdict alone, at the least cost.
    pub fn verdict(&self, prime: &Prime, control: &Control) -> Result<Verdict> {
        on_workers(|| {
            let (verdict, degrees) = self.compare(prime, control)?;
            self.weighed(verdict, prime, &degrees, control)
        })
    }

    /// The verdict, and the first divergence unless the prime is bad and time runs out.
    pub(super) fn judge(&self, prime: &Prime, control: &Control) -> Result<Finding> {
        if let Some(doubt) = self.doubt(prime, control)? {
            return Ok(Finding::doubted(prime, doubt));
        }
        on_workers(|| {
            let (compared, degrees) = self.compare(prime, control)?;
            let verdict = self.weighed(compared, prime, &degrees, control)?;
            let mut finding = Finding::new(prime, verdict, degrees);
            if verdict != compared {
                self.add_balance(&mut finding, control)?;
            }
            let is_good = verdict == Verdict::Good;
            match (!is_good).then(|| self.add_divergence(&mut finding, control)) {
                Some(Err(stop)) if verdict != Verdict::Bad => Err(stop),
                _ => Ok(finding),
            }
        })
    }

    pub(super) fn add_divergence(&self, finding: &mut Finding, control: &Control) -> Result<()> {
        if finding.first_divergence.is_some() || self.system.lacks_minors() {
            return Ok(());
        }
        on_workers(|| self.pair(&finding.prime, control)?.locate(finding, &self.budget(control)))
    }

    pub(super) fn afford_steps(&self) -> Result<()> {
        let steps = self.problem.shape().steps() as u64;
        if steps.saturating_mul(EVENT_BYTES) <= self.options.max_memory {
            return Ok(());
        }
        Err(Error::Limit(format!(
            "{steps} steps need more than the memory limit of {} MiB; raise it with --limit \
             memory=SIZE",
            self.options.max_memory >> 20
        )))
    }

    /// Every call with its degrees, comparisons, lines and causes, and the verdict.
    /// It has no changes or explanations yet, and its values have no details.
    pub fn outline(&self, prime: &Prime, control: &Control) -> Result<Trace> {
        let is_literal = self.options.engine == Engine::Literal;
        self.afford_steps()?;
        if is_literal {
            printed::check_reach(&self.system)?;
        }
        on_workers(|| {
            let pair = self.pair(prime, control)?;
            let mut trace = outline(&self.system, self.options, &pair, &self.budget(control))?;
            if trace.lacks_stages() {
                return Ok(trace);
            }
            trace.verdict = self.weighed(trace.verdict, prime, &trace.degrees(), control)?;
            trace.doubt = self.doubt(prime, control)?;
            trace.heals_after.take_if(|_| trace.doubt.is_some());
            if is_literal {
                printed::annotate(&self.system, &mut trace, control)?;
            }
            Ok(trace)
        })
    }

    /// Adds the changes, the blame, the explanations and the remarks to an outline, and tells of each
    /// gain. On failure the trace stays usable.
    pub(super) fn explain(
        &self,
        trace: &mut Trace,
        tell: &(dyn Fn(&Trace) + Sync),
        control: &Control,
    ) -> Result<()> {
        let fibre = match trace.verdict {
            Verdict::Bad => {
                self.fibre_if_smooth(&trace.prime, &trace.degrees().rational, control)?
            }
            _ => None,
        };
        trace.fibre = fibre.as_ref().map(|fibre| fibre.sentences(self.system.whole()));
        on_workers(|| {
            let pair = self.pair(&trace.prime, control)?;
            explain(&pair, trace, fibre.as_ref(), tell, &self.budget(control))
        })
    }

    /// Writes out the non-empty set in a slot, over F_p or without a prime over Q.
    pub fn describe(
        &self,
        prime: Option<&Prime>,
        slot: Slot,
        wanted: Wanted,
        control: &Control,
    ) -> Result<Details> {
        let quiet = control.silent();
        let budget = self.budget(control);
        let write = |source: Holder, profile: &Profile| match profile.degree(slot) {
            0 => Err(Error::Input(format!("the run has no such set at step {}", slot.step))),
            _ => Ok(details(source, slot, &self.system.variables, wanted, &budget)?.0),
        };
        on_workers(|| match prime {
            None => {
                self.rational(&quiet).and_then(|runs| write(Holder::Rational(&runs), &runs.profile))
            }
            Some(prime) => self
                .pair(prime, &quiet)
                .and_then(|pair| write(pair.sources().modular, pair.modular.profile())),
        })
    }

    /// The trace as it is saved: the outline, explained, with every value described within the limits.
    pub fn trace(&self, prime: &Prime, control: &Control) -> Result<Trace> {
        let mut trace = self.outline(prime, control)?;
        let explained = self.explain(&mut trace, &|_| (), control);
        self.write_out(&mut trace, explained, control)?;
        Ok(trace)
    }

    /// Describes the values of a trace that has been `explained`, or has met a limit there. On failure
    /// it keeps those that are done.
    pub(super) fn write_out(
        &self,
        trace: &mut Trace,
        explained: Result<()>,
        control: &Control,
    ) -> Result<()> {
        match explained {
            Err(why @ (Error::Limit(_) | Error::Undecided(_))) => {
                trace.remarks.push(format!("The changes and explanations are incomplete: {why}."));
            }
            outcome => outcome?,
        }
        let prime = &trace.prime;
        control.stage("writing out the values");
        let wanted = Wanted::within(self.options.limits);
        let total = trace.values.len() as u64;
        let done = AtomicU64::new(0);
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
        let written = written.into_iter().collect::<Result<()>>();
        trace.lacks = trace.lacks.or(written.is_err().then_some(Shortfall::Details));
        written
    }
}
