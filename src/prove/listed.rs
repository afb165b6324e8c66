//! The list of `primes` beside a proof. The two share little code, so each tests the other.

use std::sync::mpsc::{self, Sender};
use std::thread;
use std::time::Duration;

use num_bigint::BigUint;

use super::{CheckedProof, Prover};
use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::diagnose::{Atlas, Docket, Finding, Options, PrimeList, Quest, RationalSet};
use crate::error::{Error, Result, unless_beyond_reach};
use crate::parallel;
use crate::system::System;
use crate::trace::Verdict;

/// Once the proof has ended, the list gets as long again, and at least this long.
const LEAST_WAIT: Duration = Duration::from_secs(2);

/// The list may take one part in so many of the memory.
const MEMORY_SHARE: u64 = 4;

pub enum Compared {
    /// With the list, as far as it came.
    Proved(Box<CheckedProof>, PrimeList),
    /// The solutions over Q, unless they are beyond reach.
    Solvable(Option<RationalSet>),
}

/// How a list differs from what is proved. Either is a fault of ours.
#[derive(Debug, PartialEq, Eq)]
pub struct Disagreement {
    /// Primes with a solution, which the list says are not bad.
    pub lacking: Vec<Prime>,
    /// Primes that it lists, and that have no solution.
    pub unconfirmed: Vec<Prime>,
}

impl Disagreement {
    pub fn of(proved: &[Prime], list: &PrimeList) -> Option<Self> {
        let is_denied = |prime: &&Prime| {
            let is_covered = |below: &BigUint| prime.get() < below;
            let is_named = list
                .findings
                .iter()
                .any(|it| it.prime == **prime && it.verdict != Verdict::Unlucky);
            list.complete_below.as_ref().is_none_or(is_covered) && !is_named
        };
        let lacking: Vec<_> = proved.iter().filter(is_denied).cloned().collect();
        let unconfirmed: Vec<_> =
            list.with_verdict(Verdict::Bad).filter(|it| !proved.contains(it)).cloned().collect();
        (!lacking.is_empty() || !unconfirmed.is_empty()).then_some(Self { lacking, unconfirmed })
    }
}

impl Prover {
    /// Proves, while the decomposition makes its list on other threads. That also tells sooner of
    /// solutions over Q, and says which primes to seek points for while the identities are not found.
    pub fn prove_and_compare(&self, system: &System, control: &Control) -> Result<Compared> {
        let options =
            Options { max_memory: self.options.max_memory / MEMORY_SHARE, ..self.options };
        let atlas = Atlas::new(system.clone(), options);
        let docket = Docket::default();
        let proving = control.clone().child();
        let listing = control.silent().child();
        let (ended, has_ended) = mpsc::channel();
        let start = control.now();
        let proof = thread::scope(|scope| {
            let list = || self.list(&atlas, &docket, ended, &proving, &listing);
            // Without that thread, nothing is compared.
            let pool = parallel::spare_pool();
            parallel::engine_thread()
                .spawn_scoped(scope, move || pool.map(|it| it.install(list)))
                .ok();
            let proof = self.prove(&proving);
            if !matches!(proof, Ok(None)) {
                has_ended.recv_timeout(control.real(LEAST_WAIT).max(control.since(start))).ok();
            }
            listing.cancel();
            proof
        });
        match proof {
            Ok(Some(proof)) => Ok(Compared::Proved(proof.into(), docket.last_list())),
            Ok(None) | Err(Error::Cancelled) => {
                control.check()?;
                unless_beyond_reach(atlas.over_q(control)).map(Compared::Solvable)
            }
            Err(error) => Err(error),
        }
    }

    fn list(
        &self,
        atlas: &Atlas,
        docket: &Docket<Finding>,
        ended: Sender<()>,
        proving: &Control,
        control: &Control,
    ) -> Result<()> {
        if !atlas.over_q(control)?.is_empty() {
            proving.cancel();
            return Ok(());
        }
        atlas.primes(Quest::Bad, self.factor_time, docket, control)?;
        drop(ended);
        docket
            .list()
            .with_verdict(Verdict::Bad)
            .try_for_each(|prime| self.seek_point(prime, control))
    }
}
