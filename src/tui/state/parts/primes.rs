//! The primes that have been found or tried.

use std::sync::Arc;
use std::time::Duration;

use crate::algebra::integer::Prime;
use crate::diagnose::{FACTOR_TIME, Finding, PrimeList, RationalSet};
use crate::trace::{Trace, Verdict};

#[derive(Default)]
pub struct PrimePanel {
    /// Those found and those tried, ascending.
    pub findings: Vec<Finding>,
    /// Present once a search has begun.
    pub over_q: Option<Arc<RationalSet>>,
    /// Present once a search has ended.
    pub list: Option<PrimeList>,
    /// Held by value, so that it stays put while others arrive.
    chosen: Option<Prime>,
    /// The time that the last search had for factoring.
    factoring: Option<Duration>,
}

impl PrimePanel {
    fn insert(&mut self, finding: Finding) {
        match self.findings.binary_search_by(|known| known.prime.cmp(&finding.prime)) {
            Ok(index) => self.findings[index] = finding,
            Err(index) => self.findings.insert(index, finding),
        }
    }

    /// Takes in those of a search. A balance that a trace has given stays.
    pub fn merge(&mut self, list: &PrimeList) {
        self.over_q = list.over_q.clone();
        for finding in &list.findings {
            let is_known = self.findings.iter().any(|known| known.prime == finding.prime);
            if !is_known || !finding.balance.is_empty() {
                self.insert(finding.clone());
            }
        }
    }

    pub fn was_searched(&self) -> bool {
        self.factoring.is_some()
    }

    /// Gives the time for factoring: four times as much after a search that ran out of it.
    pub fn begin_search(&mut self) -> Duration {
        let longer = if self.list.take().is_some() { 4 } else { 1 };
        let factoring = self.factoring.unwrap_or(FACTOR_TIME).saturating_mul(longer);
        self.factoring = Some(factoring);
        factoring
    }

    pub fn finish(&mut self, list: PrimeList) {
        self.merge(&list);
        self.list = Some(list);
    }

    pub fn is_complete(&self) -> bool {
        self.list.as_ref().is_some_and(|list| list.bad_complete() && list.unlucky_complete)
    }

    /// Selects the prime of a trace, and adds it once that has a verdict.
    pub fn note(&mut self, trace: &Trace) {
        self.chosen = Some(trace.prime.clone());
        if trace.lacks_stages() {
            return;
        }
        let known = self.findings.iter().find(|finding| finding.prime == trace.prime);
        let known =
            known.filter(|_| trace.balance().is_empty()).map(|finding| finding.balance.clone());
        self.insert(Finding {
            balance: known.unwrap_or_else(|| trace.balance()),
            ..Finding::of(trace)
        });
    }

    /// For a trace that was noted before it had its changes.
    pub fn add_balance(&mut self, trace: &Trace) {
        let finding = self.findings.iter_mut().find(|finding| finding.prime == trace.prime);
        if let Some(finding) = finding.filter(|finding| finding.balance.is_empty()) {
            finding.balance = trace.balance();
        }
    }

    /// The selected row: until the user moves, the first bad prime.
    pub fn selected(&self) -> usize {
        let is_it = |finding: &Finding| match &self.chosen {
            Some(prime) => finding.prime == *prime,
            None => finding.verdict == Verdict::Bad,
        };
        self.findings.iter().position(is_it).unwrap_or(0)
    }

    pub fn move_by(&mut self, rows: isize) {
        let row = self.findings.get(self.selected().saturating_add_signed(rows));
        self.chosen = row.or(self.findings.last()).map(|finding| finding.prime.clone());
    }
}
