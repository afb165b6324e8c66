//! All divergent primes, from the certificates or by a scan, with what is known at any moment.

mod aside;
mod judge;
mod scan;
mod search;
mod suspects;

use std::sync::Arc;

use super::{KnownPrimes, Listed, RationalSet};
use crate::algebra::integer::Prime;
use crate::decompose::Call;
use crate::fibre::SpecialFibre;
use crate::trace::{Cause, Doubt, Sides, Total, Trace, Verdict};

/// How much a search is to find.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quest {
    Bad,
    /// The bad primes of an atlas of a variety, each with its fibre.
    Fibres,
    /// The bad and the unlucky primes.
    Divergent,
    /// Those, with the balance and the first divergence of each bad one.
    Explained,
}

/// The verdict on one prime, and as much as is known of why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub prime: Prime,
    pub verdict: Verdict,
    /// Of the results, in dimension 0 to n. Empty where they are not known.
    pub degrees: Sides<Vec<usize>>,
    /// A prime can be found bad before its steps are known.
    pub first_divergence: Option<(usize, Call)>,
    /// Those of the first divergence.
    pub causes: Vec<Cause>,
    /// What changes. Empty unless the results differ, and until it is known.
    pub balance: Vec<Total>,
    /// Whether the set is not empty modulo p, on any chart. It is known for a bad prime.
    pub has_solution: bool,
    pub doubt: Option<Doubt>,
    /// Where the rest is that of one chart, the variable that is 1 there.
    pub unit: Option<usize>,
    /// Present in a list of the primes of bad reduction, unless a limit was hit.
    pub fibre: Option<Arc<SpecialFibre>>,
}

impl Finding {
    /// With no reasons yet.
    pub(super) fn new(prime: &Prime, verdict: Verdict, degrees: Sides<Vec<usize>>) -> Self {
        // A bad prime comes without degrees only where it has infinitely many solutions.
        let has_solution = degrees.modular.is_empty() || degrees.modular.iter().any(|&it| it > 0);
        Self {
            prime: prime.clone(),
            verdict,
            degrees,
            first_divergence: None,
            causes: Vec::new(),
            balance: Vec::new(),
            has_solution,
            doubt: None,
            unit: None,
            fibre: None,
        }
    }

    pub fn of(trace: &Trace) -> Self {
        let first = trace.first_divergence.map(|step| trace.event(step));
        Self {
            first_divergence: first.map(|event| (event.step, event.call)),
            causes: first.map(|event| event.causes.clone()).unwrap_or_default(),
            balance: trace.balance(),
            doubt: trace.doubt,
            unit: trace.system.unit(),
            ..Self::new(&trace.prime, trace.verdict, trace.degrees())
        }
    }
}

impl Listed for Finding {
    type OverQ = Arc<RationalSet>;

    fn undecided(prime: &Prime) -> Self {
        Self::new(prime, Verdict::Undecided, Sides::default())
    }

    fn is_undecided(&self) -> bool {
        self.verdict == Verdict::Undecided
    }

    fn prime(&self) -> &Prime {
        &self.prime
    }
}

/// The primes at which a run diverges: the bad, the unlucky and the undecided.
pub type PrimeList = KnownPrimes<Finding>;

impl PrimeList {
    pub fn with_verdict(&self, verdict: Verdict) -> impl Iterator<Item = &Prime> {
        self.findings.iter().filter(move |one| one.verdict == verdict).map(|one| &one.prime)
    }

    pub fn bad_complete(&self) -> bool {
        self.complete_below.is_none()
    }

    /// Whether there is a solution in characteristic 0, and the primes found that have the other
    /// answer. Each of those is bad.
    pub fn solvable(&self) -> Option<(bool, Vec<&Prime>)> {
        let in_zero = !self.over_q.as_ref()?.is_empty();
        let is_other = |it: &&Finding| it.verdict == Verdict::Bad && it.has_solution != in_zero;
        Some((in_zero, self.findings.iter().filter(is_other).map(|it| &it.prime).collect()))
    }

    /// Whether a limit has left a prime undecided.
    pub fn has_met_a_limit(&self) -> bool {
        self.findings.iter().any(|it| it.verdict == Verdict::Undecided && it.doubt.is_none())
    }
}
