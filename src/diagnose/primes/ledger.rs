//! The primes that have been judged and those that wait, so that no slow one holds up the rest.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, Mutex, MutexGuard};
use std::thread;
use std::time::Duration;

use num_bigint::BigUint;

use super::{Finding, PrimeList, PrimeListener, Sought};
use crate::algebra::integer::Prime;
use crate::arrange::Arrange;
use crate::control::Control;
use crate::diagnose::{Atlas, RationalSet};
use crate::error::{Error, Result, unless_beyond_reach};
use crate::parallel::{self, lock};
use crate::trace::{Sides, Verdict};

/// A prime's first turn. Each later one is four times as long.
const FIRST_TURN: Duration = Duration::from_secs(1);

/// The same once there is a certificate. All that wait must then be judged, and a short turn would
/// only waste work.
const CANDIDATE_TURN: Duration = Duration::from_secs(5);

/// A bad prime is reported once its reasons are known, or after this long.
const GRACE: Duration = Duration::from_millis(200);

/// The longest turn for one balance.
const MOST_FOR_A_BALANCE: Duration = Duration::from_secs(10);

/// How often to look whether another thread has judged the last primes.
const POLL: Duration = Duration::from_millis(5);

/// How much is asked about a prime.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    IsBad,
    Verdict,
}

#[derive(Default)]
pub struct Entries {
    over_q: Option<Arc<RationalSet>>,
    findings: BTreeMap<Prime, Finding>,
    good: BTreeSet<Prime>,
    /// Good or unlucky.
    not_bad: BTreeSet<Prime>,
    /// Each with the time that has proved too short for it.
    pub waiting: BTreeMap<Prime, Duration>,
    /// Those of them that some thread is judging.
    under_way: BTreeSet<Prime>,
    pub has_certificate: bool,
    /// Below this, every bad prime has been found or is waiting. Nothing for all primes.
    pub covered_below: Option<BigUint>,
    pub covers_unlucky: bool,
    pub unfactored: Vec<BigUint>,
    pub sought: Sought,
}

impl Entries {
    /// Makes a prime wait, unless the question has been answered for it.
    pub fn suspect(&mut self, prime: &Prime, question: Depth) {
        let is_known = self.findings.contains_key(prime)
            || self.good.contains(prime)
            || (question == Depth::IsBad && self.not_bad.contains(prime));
        if !is_known {
            self.waiting.entry(prime.clone()).or_default();
        }
    }

    fn record(&mut self, prime: Prime, outcome: Result<Option<Finding>>, turn: Duration) {
        self.under_way.remove(&prime);
        if matches!(outcome, Err(Error::Timeout | Error::Memory(_) | Error::Cancelled)) {
            self.waiting.entry(prime).and_modify(|spent| *spent = turn);
            return;
        }
        self.waiting.remove(&prime);
        match outcome
            .unwrap_or_else(|_| Some(Finding::new(&prime, Verdict::Undecided, Sides::default())))
        {
            None => _ = self.not_bad.insert(prime),
            Some(finding) if finding.verdict == Verdict::Good => _ = self.good.insert(prime),
            Some(finding) => _ = self.findings.insert(prime, finding),
        }
    }

    /// For a search that never comes back to a prime.
    pub fn forget_good(&mut self) {
        self.good.clear();
    }

    pub fn judged(&self) -> impl Iterator<Item = &Prime> {
        self.findings.keys().chain(&self.good).chain(&self.not_bad)
    }

    fn list(&self) -> PrimeList {
        let undecided = self.findings.values().filter(|it| it.verdict == Verdict::Undecided);
        let undecided: Vec<_> = undecided.map(|it| &it.prime).collect();
        // The search for unlucky primes starts with every covered prime told bad or not.
        let may_be_bad = self.sought != Sought::Unlucky;
        let open = self.waiting.keys().filter(|_| may_be_bad).chain(undecided.iter().copied());
        let bounds = open.map(Prime::get).chain(&self.covered_below);
        PrimeList {
            over_q: self.over_q.clone(),
            is_all_judged: self.covered_below.is_none() && (self.waiting.is_empty() || !may_be_bad),
            findings: self.findings.values().cloned().collect(),
            complete_below: bounds.min().cloned(),
            unlucky_complete: self.covers_unlucky
                && undecided.is_empty()
                && self.waiting.is_empty(),
            unfactored: self.unfactored.clone(),
            sought: self.sought,
        }
    }
}

pub struct Ledger<'a> {
    atlas: &'a Atlas,
    /// Whether a prime is judged by its fibre, which its finding then holds.
    pub takes_fibres: bool,
    listener: &'a PrimeListener<'a>,
    entries: Mutex<Entries>,
}

impl<'a> Ledger<'a> {
    /// The listener first hears what holds over Q.
    pub fn new(
        atlas: &'a Atlas,
        listener: &'a PrimeListener<'a>,
        first: &BigUint,
        control: &Control,
    ) -> Result<Self> {
        let over_q = Some(Arc::new(atlas.over_q(control)?));
        let entries = Entries { over_q, covered_below: Some(first.clone()), ..Entries::default() };
        listener(&entries.list());
        Ok(Self { atlas, takes_fibres: false, listener, entries: Mutex::new(entries) })
    }

    /// For reading. What the list shows is changed through [`Ledger::update`].
    pub fn entries(&self) -> MutexGuard<'_, Entries> {
        lock(&self.entries)
    }

    pub fn update(&self, change: impl FnOnce(&mut Entries)) {
        let mut entries = self.entries();
        change(&mut entries);
        (self.listener)(&entries.list());
    }

    pub fn list(&self) -> PrimeList {
        self.entries().list()
    }

    /// Gives a turn to so many of the waiting primes, those that have had the least time first.
    /// Says whether any was free for one.
    pub fn judge_next(&self, count: usize, question: Depth, control: &Control) -> Result<bool> {
        let mut entries = self.entries();
        let free = entries.waiting.iter().filter(|(prime, _)| !entries.under_way.contains(prime));
        let mut next: Vec<_> = free.map(|(prime, spent)| (prime.clone(), *spent)).collect();
        next.arrange_by_key(|(_, spent)| *spent);
        next.truncate(count);
        entries.under_way.extend(next.iter().map(|(prime, _)| prime.clone()));
        let least = if entries.has_certificate { CANDIDATE_TURN } else { FIRST_TURN };
        drop(entries);
        if next.is_empty() {
            return control.check().map(|()| false);
        }
        let outcomes = parallel::map(next, |(prime, spent)| {
            let turn = least.max(spent.saturating_mul(4));
            (self.judge(&prime, question, turn, control), prime, turn)
        });
        self.update(|entries| {
            outcomes
                .into_iter()
                .for_each(|(outcome, prime, turn)| entries.record(prime, outcome, turn))
        });
        control.check().map(|()| true)
    }

    /// Judges all that wait, or waits for another thread that does.
    pub fn settle(&self, question: Depth, control: &Control) -> Result<()> {
        while !self.entries().waiting.is_empty() {
            if !self.judge_next(rayon::current_num_threads(), question, control)? {
                thread::sleep(POLL);
            }
        }
        Ok(())
    }

    /// Nothing for a prime of which only is known that it is not bad.
    fn judge(
        &self,
        prime: &Prime,
        question: Depth,
        turn: Duration,
        control: &Control,
    ) -> Result<Option<Finding>> {
        let hurried = control.silent().with_timeout(turn);
        // A prime can still be told bad where its fibre is out of reach.
        if self.takes_fibres
            && let Some(fibre) = unless_beyond_reach(self.atlas.fibre(prime, &hurried))?
        {
            let bad = Finding::new(prime, Verdict::Bad, Sides::default());
            let is_singular = fibre.singular_dimension.is_some();
            return Ok(is_singular.then(|| Finding { fibre: Some(Arc::new(fibre)), ..bad }));
        }
        let mut finding = match question {
            Depth::Verdict => Some(self.atlas.judge(prime, &hurried)?),
            Depth::IsBad => self.atlas.screen(prime, &hurried)?,
        };
        if let Some(finding) = finding.as_mut().filter(|it| it.verdict == Verdict::Bad) {
            let hurried = control.silent().with_timeout(GRACE);
            self.atlas.chart_of(finding).add_balance(finding, &hurried).ok();
        }
        Ok(finding)
    }

    /// Adds to each bad prime its first divergence and its balance, the quick ones first.
    pub fn find_reasons(&self, control: &Control) -> Result<()> {
        self.update(|entries| entries.sought = Sought::Reasons);
        control.stage("finding what changes at the bad primes");
        let mut open = self.list().findings;
        open.retain(|finding| finding.verdict == Verdict::Bad);
        let mut turn = FIRST_TURN;
        while !open.is_empty() {
            let is_slow = |outcome: Result<()>| outcome == Err(Error::Timeout);
            let hurried = |time: Duration| control.silent().with_timeout(time);
            open.retain_mut(|finding| {
                let chart = self.atlas.chart_of(finding);
                let lacks_steps = is_slow(chart.add_divergence(finding, &hurried(turn)));
                let lacks_balance = turn < 4 * MOST_FOR_A_BALANCE
                    && is_slow(chart.add_balance(finding, &hurried(turn.min(MOST_FOR_A_BALANCE))));
                self.update(|entries| {
                    _ = entries.findings.insert(finding.prime.clone(), finding.clone())
                });
                lacks_steps || lacks_balance
            });
            control.check()?;
            turn = turn.saturating_mul(4);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_waiting_prime_lowers_the_bound_only_while_it_may_be_bad() {
        let bound = BigUint::from(1u32 << 24);
        let mut entries = Entries { covered_below: Some(bound.clone()), ..Entries::default() };
        let five = Prime::new(5u8).unwrap();
        entries.suspect(&five, Depth::IsBad);
        assert_eq!(entries.list().complete_below, Some(5u8.into()));

        entries.record(five.clone(), Ok(None), FIRST_TURN);
        entries.sought = Sought::Unlucky;
        entries.suspect(&five, Depth::Verdict);
        let list = entries.list();
        assert_eq!((list.complete_below, list.unlucky_complete), (Some(bound), false));
    }
}
