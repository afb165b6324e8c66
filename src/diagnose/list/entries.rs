//! The primes that have been judged and those that wait, and what may be claimed from that.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use num_bigint::BigUint;

use super::{KnownPrimes, Lack, Listed, Ruling, Sought};
use crate::algebra::integer::Prime;

/// A slow prime has another turn once other work has run this many times as long as its last.
const PATIENCE: u32 = 8;

#[derive(Clone, Copy)]
pub struct Wait {
    pub lack: Lack,
    /// The time that has proved too short for that.
    pub spent: Duration,
    pub(super) is_under_way: bool,
}

impl Wait {
    fn new(lack: Lack) -> Self {
        Self { lack, spent: Duration::ZERO, is_under_way: false }
    }

    pub fn is_due(&self, elapsed: Duration) -> bool {
        self.spent.saturating_mul(PATIENCE) <= elapsed
    }
}

pub struct Entries<F: Listed> {
    pub over_q: Option<F::OverQ>,
    pub(super) findings: BTreeMap<Prime, F>,
    pub(super) clear: BTreeSet<Prime>,
    pub(super) not_bad: BTreeSet<Prime>,
    pub waiting: BTreeMap<Prime, Wait>,
    /// Present while a certificate may still clear primes. The undecided are kept here meanwhile,
    /// since it is a matter of timing which primes get a turn before it comes.
    tentative: Option<BTreeMap<Prime, F>>,
    pub has_certificate: bool,
    /// Below this, every prime that fails has been found or is waiting. Nothing for all primes.
    pub covered_below: Option<BigUint>,
    /// The same for the unlucky primes, where they are sought apart from the bad ones.
    pub unlucky_below: Option<BigUint>,
    pub covers_unlucky: bool,
    /// Whether no further prime will be suspected, whatever is not covered.
    pub is_closed: bool,
    pub unfactored: Vec<BigUint>,
    pub sought: Sought,
}

impl<F: Listed> Entries<F> {
    pub(super) fn new() -> Self {
        Self {
            over_q: None,
            findings: BTreeMap::new(),
            clear: BTreeSet::new(),
            not_bad: BTreeSet::new(),
            waiting: BTreeMap::new(),
            tentative: None,
            has_certificate: false,
            covered_below: Some(2u8.into()),
            unlucky_below: None,
            covers_unlucky: false,
            is_closed: false,
            unfactored: Vec::new(),
            sought: Sought::Failures,
        }
    }

    /// Makes a prime wait, unless what it would lack is known.
    pub fn suspect(&mut self, prime: &Prime, lack: Lack) {
        let is_known = self.findings.contains_key(prime)
            || self.clear.contains(prime)
            || self.tentative.as_ref().is_some_and(|all| all.contains_key(prime))
            || (lack == Lack::Answer && self.not_bad.contains(prime));
        if !is_known {
            self.waiting.entry(prime.clone()).or_insert(Wait::new(lack));
        }
    }

    pub fn record(&mut self, prime: &Prime, ruling: Ruling<F>) {
        let wait = self.waiting.remove(prime);
        match (ruling, &mut self.tentative) {
            (Ruling::Clear, _) => _ = self.clear.insert(prime.clone()),
            (Ruling::NotBad, _) => _ = self.not_bad.insert(prime.clone()),
            (Ruling::Final(finding), Some(tentative)) if finding.is_undecided() => {
                tentative.insert(prime.clone(), finding);
            }
            (Ruling::Final(finding), _) => _ = self.findings.insert(prime.clone(), finding),
            (Ruling::Partial(finding, lack), _) => {
                self.findings.insert(prime.clone(), finding);
                let wait = wait.filter(|wait| wait.lack == lack).unwrap_or(Wait::new(lack));
                self.waiting.insert(prime.clone(), wait);
            }
        }
    }

    pub fn judged(&self) -> impl Iterator<Item = &Prime> {
        self.findings.keys().chain(&self.clear).chain(&self.not_bad)
    }

    /// From here until [`Entries::confirm`], a prime that is suspected may be acquitted.
    pub fn await_certificate(&mut self) {
        self.has_certificate = false;
        self.tentative = Some(BTreeMap::new());
    }

    /// Forgets the primes without a verdict that a certificate rules out.
    pub fn acquit(&mut self, is_suspect: &dyn Fn(&Prime) -> bool) {
        self.waiting.retain(|prime, wait| wait.lack > Lack::Verdict || is_suspect(prime));
        self.tentative.iter_mut().for_each(|all| all.retain(|prime, _| is_suspect(prime)));
    }

    pub fn confirm(&mut self) {
        self.findings.extend(self.tentative.take().into_iter().flatten());
    }

    /// Where none has come. A prime that was only tried for being unlucky must cast no doubt on
    /// the list of bad ones.
    pub(super) fn forgo_certificate(&mut self) {
        if self.tentative.is_some() && self.sought == Sought::Unlucky {
            self.acquit(&|_| false);
        }
        self.confirm();
    }

    /// Moves `unlucky_below` past the primes whose verdict is known or awaited.
    pub(super) fn pass_known_verdicts(&mut self) {
        while let Some(Ok(prime)) = self.unlucky_below.clone().map(Prime::new)
            && (self.findings.contains_key(&prime)
                || self.clear.contains(&prime)
                || self.waiting.get(&prime).is_some_and(|wait| wait.lack == Lack::Verdict))
        {
            self.unlucky_below = Some(prime.next().get().clone());
        }
    }

    /// The least prime that lacks this or something more urgent.
    pub fn first_lacking(&self, lack: Lack) -> Option<&BigUint> {
        self.waiting.iter().find(|(_, wait)| wait.lack <= lack).map(|(prime, _)| prime.get())
    }

    pub(super) fn list(&self) -> KnownPrimes<F> {
        let tentative = self.tentative.iter().flat_map(BTreeMap::keys).next().map(Prime::get);
        let undecided = self.findings.values().find(|it| it.is_undecided());
        let undecided = undecided.map(|it| it.prime().get());
        let may_fail = tentative.filter(|_| self.sought != Sought::Unlucky);
        let unanswered = least([self.first_lacking(Lack::Answer), may_fail]);
        let covered = self.covered_below.as_ref();
        let unseen = least([covered, self.unlucky_below.as_ref()]).filter(|_| !self.is_closed);
        let unsettled = least([unseen, tentative, self.first_lacking(Lack::Row)]);
        let is_settled = |prime: &&Prime| unsettled.is_none_or(|first| prime.get() < first);
        KnownPrimes {
            over_q: self.over_q.clone(),
            findings: self.findings.values().cloned().collect(),
            settled: self.findings.keys().take_while(is_settled).count(),
            complete_below: least([covered, unanswered, undecided]).cloned(),
            is_all_judged: covered.is_none() && unanswered.is_none(),
            is_certified: self.has_certificate && unanswered.is_none(),
            unlucky_complete: self.covers_unlucky
                && undecided.is_none()
                && self.first_lacking(Lack::Verdict).is_none(),
            unfactored: self.unfactored.clone(),
            sought: self.sought,
        }
    }
}

/// Of bounds, where nothing stands for no bound.
fn least<const N: usize>(bounds: [Option<&BigUint>; N]) -> Option<&BigUint> {
    bounds.into_iter().flatten().min()
}
