//! The primes that have been judged and those that wait, so that no slow one holds up the rest.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use num_bigint::BigUint;

use super::{Finding, Listener, PrimeList, Sought};
use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::diagnose::Analysis;
use crate::error::{Error, Result};
use crate::parallel;
use crate::trace::{Sides, Verdict};

/// A prime's first turn. Each later one is four times as long.
const FIRST_TURN: Duration = Duration::from_millis(400);

/// A bad prime is reported once its reasons are known, or after this long.
const GRACE: Duration = Duration::from_millis(300);

/// The longest turn for one balance.
const MOST_FOR_A_BALANCE: Duration = Duration::from_secs(10);

/// How much is asked about a prime.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Question {
    IsBad,
    Verdict,
}

#[derive(Default)]
pub struct Entries {
    findings: BTreeMap<Prime, Finding>,
    good: BTreeSet<Prime>,
    /// Good or unlucky.
    not_bad: BTreeSet<Prime>,
    /// Each with the time that has proved too short for it.
    pub waiting: BTreeMap<Prime, Duration>,
    /// Below this, every bad prime has been found or is waiting. Nothing for all primes.
    pub covered_below: Option<BigUint>,
    pub covers_unlucky: bool,
    pub unfactored: Vec<BigUint>,
    pub sought: Sought,
}

impl Entries {
    /// Makes a prime wait, unless the question has been answered for it.
    pub fn suspect(&mut self, prime: &Prime, question: Question) {
        let is_known = self.findings.contains_key(prime)
            || self.good.contains(prime)
            || (question == Question::IsBad && self.not_bad.contains(prime));
        if !is_known {
            self.waiting.entry(prime.clone()).or_default();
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
        // Once the bad list is whole, a prime can only wait to be told good or unlucky.
        let may_be_bad = self.sought != Sought::Unlucky || self.covered_below.is_some();
        let open = self.waiting.keys().filter(|_| may_be_bad).chain(undecided.iter().copied());
        let bounds = open.map(Prime::get).chain(&self.covered_below);
        PrimeList {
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
    pub analysis: &'a Analysis,
    listener: &'a Listener<'a>,
    entries: Mutex<Entries>,
}

impl<'a> Ledger<'a> {
    pub fn new(analysis: &'a Analysis, listener: &'a Listener<'a>, first: &BigUint) -> Self {
        let entries = Entries { covered_below: Some(first.clone()), ..Entries::default() };
        Self { analysis, listener, entries: Mutex::new(entries) }
    }

    /// For reading. What the list shows is changed through [`Ledger::update`].
    pub fn entries(&self) -> MutexGuard<'_, Entries> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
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
    pub fn judge_next(&self, count: usize, question: Question, control: &Control) -> Result<()> {
        let mut next: Vec<_> = self.entries().waiting.clone().into_iter().collect();
        next.sort_by_key(|(_, spent)| *spent);
        next.truncate(count);
        let outcomes = parallel::map(next, |(prime, spent)| {
            let turn = FIRST_TURN.max(spent.saturating_mul(4));
            (self.judge(&prime, question, turn, control), prime, turn)
        });
        self.update(|entries| {
            for (outcome, prime, turn) in outcomes {
                match outcome {
                    Err(Error::Timeout | Error::Cancelled) => {
                        entries.waiting.entry(prime).and_modify(|spent| *spent = turn);
                        continue;
                    }
                    Ok(None) => _ = entries.not_bad.insert(prime.clone()),
                    Ok(Some(it)) if it.verdict == Verdict::Good => {
                        _ = entries.good.insert(it.prime)
                    }
                    Ok(Some(finding)) => _ = entries.findings.insert(prime.clone(), finding),
                    Err(_) => _ = entries.findings.insert(prime.clone(), undecided(&prime)),
                }
                entries.waiting.remove(&prime);
            }
        });
        control.check()
    }

    /// Judges all that wait.
    pub fn settle(&self, question: Question, control: &Control) -> Result<()> {
        while !self.entries().waiting.is_empty() {
            self.judge_next(2 * rayon::current_num_threads(), question, control)?;
        }
        Ok(())
    }

    /// Nothing for a prime of which only is known that it is not bad.
    fn judge(
        &self,
        prime: &Prime,
        question: Question,
        turn: Duration,
        control: &Control,
    ) -> Result<Option<Finding>> {
        let hurried = control.silent().with_timeout(turn);
        let mut finding = match question == Question::Verdict || self.analysis.favours_steps() {
            true => Some(self.analysis.judge(prime, &hurried)?),
            false => self.analysis.judge_result(prime, &hurried)?,
        };
        if let Some(finding) = finding.as_mut().filter(|it| it.verdict == Verdict::Bad) {
            let hurried = control.silent().with_timeout(GRACE);
            self.analysis.add_balance(finding, &hurried).ok();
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
                let lacks_steps = is_slow(self.analysis.add_divergence(finding, &hurried(turn)));
                let lacks_balance = turn < 4 * MOST_FOR_A_BALANCE
                    && is_slow(
                        self.analysis.add_balance(finding, &hurried(turn.min(MOST_FOR_A_BALANCE))),
                    );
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

fn undecided(prime: &Prime) -> Finding {
    Finding::new(prime, Verdict::Undecided, Sides::default())
}
