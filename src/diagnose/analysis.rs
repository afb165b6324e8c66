//! One system, and the runs that have been made of it. Each kind of question has a file of its own.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock};

use super::basis::Bases;
use super::glance::Glances;
use super::lineage::Lineage;
use super::options::Options;
use super::pair::{Pair, Pairing};
use crate::algebra::basis::MonomialOrder;
use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::decompose::{Problem, Rational};
use crate::error::Result;
use crate::geometry::Budget;
use crate::memo::Memo;
use crate::parallel::lock;
use crate::system::System;
use crate::trace::{Sides, Trace};

/// The pairs of runs that are kept for further questions.
const RECENT_PAIRS: usize = 6;

/// A problem, and the place of its runs over Q.
type RationalSide<'a> = (&'a Problem, &'a OnceLock<Arc<Lineage>>);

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
            glances: Glances::new(&problem, options),
            problem,
            lineage: OnceLock::new(),
            free_problem: OnceLock::new(),
            free_lineage: OnceLock::new(),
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
    fn lineage_of(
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

    /// The runs over Q with steps, if they have been made, and no pair for this prime has.
    pub(super) fn unpaired_steps(&self, prime: &Prime) -> Option<&Rational> {
        let is_new = self.kept_pair((&self.problem, &self.lineage), prime).is_none();
        self.lineage.get().filter(|_| is_new).map(|lineage| &*lineage.runs)
    }

    /// Of the results alone.
    pub(super) fn free_pair(&self, prime: &Prime, control: &Control) -> Result<Arc<Pair>> {
        self.pair_of((self.free_problem(), &self.free_lineage), prime, control)
    }
}
