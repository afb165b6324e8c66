//! All divergent primes, from the certificates or by a scan, with what is known at any moment.

mod aside;
mod ledger;
mod scan;
mod search;

use std::sync::Arc;
use std::time::Duration;

use num_bigint::BigUint;

use crate::algebra::integer::Prime;
use crate::decompose::Call;
use crate::diagnose::RationalSet;
use crate::fibre::SpecialFibre;
use crate::trace::{Cause, Doubt, Sides, Total, Trace, Verdict};

/// How long a list of primes spends on factoring, unless it is told.
pub const FACTOR_TIME: Duration = Duration::from_secs(15);

/// Hears of the list each time that it changes, from any thread.
pub type PrimeListener<'a> = dyn Fn(&PrimeList) + Sync + 'a;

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

    pub(super) fn doubted(prime: &Prime, doubt: Doubt) -> Self {
        Self { doubt: Some(doubt), ..Self::new(prime, Verdict::Undecided, Sides::default()) }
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

/// What a search is looking for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sought {
    #[default]
    Bad,
    /// The balance and the first divergence of each bad prime.
    Reasons,
    Unlucky,
    Nothing,
}

/// The primes at which a run diverges.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimeList {
    /// Known before any prime is judged.
    pub over_q: Option<Arc<RationalSet>>,
    /// Bad, unlucky and undecided primes, ascending.
    pub findings: Vec<Finding>,
    /// No bad prime below this is missing. Nothing if none at all is.
    pub complete_below: Option<BigUint>,
    /// Whether no prime is open but those that are listed as undecided.
    pub is_all_judged: bool,
    pub unlucky_complete: bool,
    /// Composites that may hold more: bad primes, and once nothing is sought unlucky ones too.
    pub unfactored: Vec<BigUint>,
    pub sought: Sought,
}

impl PrimeList {
    /// Before any prime has been judged.
    pub fn unknown() -> Self {
        Self {
            over_q: None,
            findings: Vec::new(),
            is_all_judged: false,
            complete_below: Some(2u8.into()),
            unlucky_complete: false,
            unfactored: Vec::new(),
            sought: Sought::Bad,
        }
    }

    pub fn finding(&self, prime: &Prime) -> Option<&Finding> {
        let place = self.findings.binary_search_by(|known| known.prime.cmp(prime)).ok()?;
        Some(&self.findings[place])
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
