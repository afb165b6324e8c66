//! Lists of primes.

use num_bigint::BigUint;

use crate::algebra::integer::Prime;
use crate::diagnose::{BasisList, PrimeList};
use crate::trace::Verdict;

/// The primes of one kind, as far as they could be found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Primes {
    primes: Vec<Prime>,
    is_complete: bool,
    unfactored: Vec<BigUint>,
}

impl Primes {
    pub(super) fn with_verdict(list: &PrimeList, verdict: Verdict) -> Self {
        let is_complete =
            if verdict == Verdict::Bad { list.bad_complete() } else { list.unlucky_complete };
        Self {
            primes: list.with_verdict(verdict).cloned().collect(),
            is_complete,
            unfactored: if is_complete { Vec::new() } else { list.unfactored.clone() },
        }
    }

    pub(super) fn of_basis(list: &BasisList) -> Self {
        Self {
            primes: list.primes().cloned().collect(),
            is_complete: list.complete_below.is_none(),
            unfactored: list.unfactored.clone(),
        }
    }

    /// Ascending. Each is of the kind, whether or not the list is complete.
    pub fn primes(&self) -> &[Prime] {
        &self.primes
    }

    /// Whether there is no other prime of the kind, however large.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// Composites that resisted factoring, and may hold more. Others may be missing too.
    pub fn unfactored(&self) -> &[BigUint] {
        &self.unfactored
    }
}
