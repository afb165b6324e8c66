//! All divergent primes, from the certificates or by a scan, with what is known at any moment.

mod aside;
mod ledger;
mod scan;
mod search;

use std::time::Duration;

use num_bigint::BigUint;

use crate::algebra::integer::Prime;
use crate::decompose::Call;
use crate::trace::{Cause, Sides, Total, Verdict};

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
    /// What changes. Empty unless the prime is bad, and until it is known.
    pub balance: Vec<Total>,
}

impl Finding {
    /// With no reasons yet.
    pub(super) fn new(prime: &Prime, verdict: Verdict, degrees: Sides<Vec<usize>>) -> Self {
        let causes = Vec::new();
        let balance = Vec::new();
        Self { prime: prime.clone(), verdict, degrees, first_divergence: None, causes, balance }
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
    /// Bad, unlucky and undecided primes, ascending.
    pub findings: Vec<Finding>,
    /// No bad prime below this is missing. Nothing if none at all is.
    pub complete_below: Option<BigUint>,
    pub unlucky_complete: bool,
    /// Composites that may hold more: bad primes, and once nothing is sought unlucky ones too.
    pub unfactored: Vec<BigUint>,
    pub sought: Sought,
}

impl PrimeList {
    /// Before any prime has been judged.
    pub fn unknown() -> Self {
        Self {
            findings: Vec::new(),
            complete_below: Some(2u8.into()),
            unlucky_complete: false,
            unfactored: Vec::new(),
            sought: Sought::Bad,
        }
    }

    pub fn bad_complete(&self) -> bool {
        self.complete_below.is_none()
    }
}
