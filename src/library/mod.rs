//! The public face of the crate. Its types are opaque, so that what lies behind them can change.

mod basis;
mod primes;
mod proof;
mod reduction;
mod results;

use std::fmt;
use std::sync::{Arc, Mutex, OnceLock};
use std::time::Duration;

pub use basis::BasisDiagnosis;
pub use primes::Primes;
pub use proof::{Proof, Theorem};
pub use reduction::{Factor, Fibre, Reduction, SingularPoint};
pub use results::{Change, Decomposition, Diagnosis};

use crate::algebra::basis::MonomialOrder;
use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::diagnose::{
    Atlas, Bases, Depth, Detail, Docket, FACTOR_TIME, KnownPrimes, Listed, Options, PrimeList,
    Quest, Values, Wanted, pose,
};
use crate::error;
use crate::error::public::{Error, Result};
use crate::parallel::lock;
use crate::prove::{ClaimedSystem, Prover};
use crate::render::{proof::refusal, report};
use crate::system::{Question, System};
use crate::trace::Verdict;

/// A system, with the work over Q that all questions about it share. Keep one to ask about many
/// primes, from any number of threads.
///
/// The words good, unlucky and bad speak of the set of solutions. For a modular Gröbner basis, ask
/// [`basis_reduces`](Self::basis_reduces).
///
/// Unless it says otherwise, a question fails only with [`Timeout`](Error::Timeout),
/// [`Limit`](Error::Limit) or [`Undecided`](Error::Undecided). It runs on rayon's current thread pool.
pub struct Analysis {
    atlas: Atlas,
    /// That of the singular locus of its projective model.
    variety: OnceLock<Atlas>,
    timeout: Option<Duration>,
    factor_time: Duration,
}

impl Analysis {
    /// Computes nothing yet.
    pub fn new(system: System) -> Self {
        let atlas = Atlas::new(system, Options::default());
        Self { atlas, variety: OnceLock::new(), timeout: None, factor_time: FACTOR_TIME }
    }

    /// Starts afresh with other random choices. No answer depends on them.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        let options = Options { seed, ..self.options() };
        self.with_options(options)
    }

    /// Starts afresh, with so many bytes for any one step in place of 1.5 GiB.
    #[must_use]
    pub fn with_memory_limit(self, bytes: u64) -> Self {
        let options = Options { max_memory: bytes, ..self.options() };
        self.with_options(options)
    }

    /// Lets a list of primes spend this long on factoring, in place of 15 seconds.
    #[must_use]
    pub fn with_factor_time(self, time: Duration) -> Self {
        Self { factor_time: time, ..self }
    }

    /// Makes each question give up after about this long.
    #[must_use]
    pub fn with_timeout(self, time: Duration) -> Self {
        Self { timeout: Some(time), ..self }
    }

    /// The analysis of the singular locus: of the equations with the minors of their Jacobian. A
    /// prime is bad for it where a smooth set turns singular. It keeps the seed and the limits.
    /// A declared elliptic or hyperelliptic curve gets its complete model, and a hyperelliptic
    /// equation in projective space gets its weights.
    ///
    /// Fails with [`Input`](Error::Input) unless the set over Q has exactly one dimension.
    /// Beyond 500 minors there are no steps, and only the questions that need none answer: `decompose`,
    /// `is_bad`, `changes` and `bad_primes`.
    pub fn singular_locus(&self) -> Result<Self> {
        let system = self.atlas.system();
        let question = Question { is_smooth: true, ..Question::meant_by(system) };
        let locus = self.ask(|control| pose(system.clone(), &question, self.options(), control))?;
        Ok(self.of(locus, self.options()))
    }

    /// The primes of bad reduction of the projective model, with their fibres. Once the time is up,
    /// those found so far.
    ///
    /// This and [`fibre`](Self::fibre) fail with [`Input`](Error::Input) unless the model has one
    /// dimension and is smooth over Q, and if it has inequations or lies over a number field.
    pub fn reduction(&self) -> Result<Reduction> {
        self.ask(|control| {
            let variety = self.variety(control)?;
            let list =
                so_far(|docket| variety.primes(Quest::Fibres, self.factor_time, docket, control))?;
            Ok(Reduction::of(variety, &list))
        })
    }

    /// What the projective model looks like modulo the prime.
    pub fn fibre(&self, prime: &Prime) -> Result<Fibre> {
        self.ask(|control| {
            let variety = self.variety(control)?;
            Ok(Fibre::of(variety, variety.fibre(prime, control)?))
        })
    }

    /// Whether the result changes modulo the prime. It takes no steps, so it can be far quicker than
    /// the [`verdict`](Self::verdict). What a number field forces where the prime ramifies does not
    /// count.
    pub fn is_bad(&self, prime: &Prime) -> Result<bool> {
        self.ask(|control| self.atlas.judge(prime, Depth::Results, control)?.1.decided())
    }

    /// The equidimensional parts of the zero set over F_p, or over Q without a prime.
    ///
    /// Fails with [`Input`](Error::Input) in a projective space with weights or over a number field.
    pub fn decompose(&self, prime: Option<&Prime>) -> Result<Decomposition> {
        let limits = self.options().limits;
        let wanted = Wanted::within(limits);
        self.ask(|control| self.atlas.whole().decompose(prime, wanted, control)).map(Decomposition)
    }

    /// Whether the prime is good for the set of solutions, at the least cost.
    pub fn verdict(&self, prime: &Prime) -> Result<Verdict> {
        let (_, outcome) = self.ask(|control| self.atlas.judge(prime, Depth::Verdict, control))?;
        Ok(outcome.verdict.unwrap_or(Verdict::Undecided))
    }

    /// The verdict, with what changes and why.
    pub fn diagnose(&self, prime: &Prime) -> Result<Diagnosis> {
        self.diagnose_watched(prime, |_| ())
    }

    /// The same, and `watch` sees each [partial](Diagnosis::is_partial) diagnosis on the way, from any
    /// thread. So the first divergence can be had of a system whose verdict is out of reach.
    pub fn diagnose_watched(
        &self,
        prime: &Prime,
        watch: impl Fn(&Diagnosis) + Sync,
    ) -> Result<Diagnosis> {
        self.ask(|control| {
            let latest = Mutex::new(None);
            let listener = |trace| {
                let diagnosis = Diagnosis::of(trace);
                if diagnosis.is_partial() {
                    watch(&diagnosis);
                }
                *lock(&latest) = Some(diagnosis);
            };
            let chart = self.atlas.chart_at(prime, control)?;
            let stop = chart.grow(prime, Values::Bare, &listener, control).err();
            let with_a_verdict = lock(&latest).take().filter(|it| !it.trace.lacks_stages());
            let Some(diagnosis) = with_a_verdict else {
                return Err(stop.unwrap_or(error::Error::Cancelled));
            };
            let missing = stop.map(|why| incomplete("changes and explanations", why));
            Ok(Diagnosis { missing, ..diagnosis })
        })
    }

    /// How the set modulo the prime differs from the reduction of that over Q. It takes no steps,
    /// so it can be far quicker than [`diagnose`](Self::diagnose). Unless the prime is bad, any
    /// that there are [are forced](Change::is_forced).
    pub fn changes(&self, prime: &Prime) -> Result<Vec<Change>> {
        self.ask(|control| {
            let (chart, mut outcome) = self.atlas.judge(prime, Depth::Results, control)?;
            outcome.decided()?;
            chart.add_changes(&mut outcome, control)?;
            Ok(outcome.changes.into_iter().map(Change).collect())
        })
    }

    /// All primes that are bad for the set of solutions. Once the time is up, those found so far.
    pub fn bad_primes(&self) -> Result<Primes> {
        Ok(Primes::with_verdict(&self.divergent_primes(Quest::Bad)?, Verdict::Bad))
    }

    /// A checked proof of the characteristics in which there is a solution. For the primes of bad
    /// reduction of a variety, ask its [`singular_locus`](Self::singular_locus).
    ///
    /// Fails with [`Input`](Error::Input) if there is a solution over Q, and in a projective space over
    /// a number field.
    pub fn prove(&self) -> Result<Proof> {
        self.ask(|control| {
            let system = self.atlas.system();
            let prover = Prover::new(ClaimedSystem::of(system)?, self.options(), self.factor_time);
            match prover.prove(control)? {
                Some(proof) => Ok(Proof(proof)),
                None => Err(refusal(system, Some(&self.atlas.over_q(control)?))),
            }
        })
    }

    /// All primes at which a step diverges and the result does not. They take longer to find.
    pub fn unlucky_primes(&self) -> Result<Primes> {
        Ok(Primes::with_verdict(&self.divergent_primes(Quest::Divergent)?, Verdict::Unlucky))
    }

    /// Whether the reduced Gröbner basis modulo the prime is the reduction of that over Q: whether
    /// the prime is safe for a modular computation of it. [`System::order`] gives the input's order.
    ///
    /// This and the other questions on bases fail with [`Input`](Error::Input) if the system has
    /// inequations, is projective, or is a singular locus.
    pub fn basis_reduces(&self, prime: &Prime, order: MonomialOrder) -> Result<bool> {
        self.ask(|control| self.bases(order)?.reduces(prime, control))
    }

    /// The same, with both bases and what goes wrong. It computes the basis of each run of first
    /// equations until one fails, and those can be far harder: set a timeout.
    pub fn diagnose_basis(&self, prime: &Prime, order: MonomialOrder) -> Result<BasisDiagnosis> {
        self.ask(|control| {
            let bases = self.bases(order)?;
            let mut account = bases.account(prime, control)?;
            let mut missing = Vec::new();
            for detail in Detail::ALL {
                let failure = bases.add(detail, &mut account, control).err();
                missing.extend(failure.map(|why| incomplete(detail.name(), why)));
            }
            Ok(BasisDiagnosis { system: self.atlas.system().clone(), account, missing })
        })
    }

    /// All primes at which the basis does not reduce. Once the time is up, those found so far.
    pub fn basis_primes(&self, order: MonomialOrder) -> Result<Primes> {
        let list = self.ask(|control| {
            let bases = self.bases(order)?;
            so_far(|docket| bases.primes(self.factor_time, docket, control))
        })?;
        Ok(Primes::of_basis(&list))
    }

    fn divergent_primes(&self, quest: Quest) -> Result<PrimeList> {
        self.ask(|control| {
            so_far(|docket| self.atlas.primes(quest, self.factor_time, docket, control))
        })
    }

    fn bases(&self, order: MonomialOrder) -> error::Result<Arc<Bases>> {
        self.atlas.system().check_for_a_basis().map(|()| self.atlas.whole().bases(order))
    }

    fn variety(&self, control: &Control) -> error::Result<&Atlas> {
        if let Some(known) = self.variety.get() {
            return Ok(known);
        }
        let made = Atlas::of_variety(self.atlas.system(), Vec::new(), self.options(), control)?;
        Ok(self.variety.get_or_init(|| made))
    }

    fn options(&self) -> Options {
        self.atlas.whole().options()
    }

    fn with_options(self, options: Options) -> Self {
        self.of(self.atlas.system().clone(), options)
    }

    /// With the same limits on time.
    fn of(&self, system: System, options: Options) -> Self {
        Self { atlas: Atlas::new(system, options), variety: OnceLock::new(), ..*self }
    }

    fn ask<T>(&self, question: impl FnOnce(&Control) -> error::Result<T>) -> Result<T> {
        let control = Control::default().limited(self.timeout);
        Ok(question(&control)?)
    }
}

fn incomplete(what: &str, why: error::Error) -> String {
    report::incomplete(what, &Error::from(why).to_string())
}

/// The list of a search, even if its time runs out.
fn so_far<F: Listed>(
    search: impl FnOnce(&Docket<F>) -> error::Result<()>,
) -> error::Result<KnownPrimes<F>> {
    let docket = Docket::default();
    match search(&docket) {
        Ok(()) | Err(error::Error::Timeout) => Ok(docket.last_list()),
        Err(other) => Err(other),
    }
}

impl fmt::Debug for Analysis {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Analysis").field("system", self.atlas.system()).finish_non_exhaustive()
    }
}
