//! Trying each prime of a range.

use std::time::{Duration, Instant};

use super::ledger::{Depth, Ledger};
use super::{PrimeList, PrimeListener, Sought};
use crate::control::Control;
use crate::diagnose::{Atlas, Ranges};
use crate::error::Result;
use crate::parallel::on_workers;

/// Batches grow until they take this long, or have this many primes.
const BATCH: (Duration, usize) = (Duration::from_millis(100), 256);

/// A slow prime has another turn once the scan has run this many times as long as its last.
const PATIENCE: u32 = 8;

impl Atlas {
    /// The divergent primes among those of the ranges.
    pub fn scan(
        &self,
        ranges: &Ranges,
        listener: &PrimeListener,
        control: &Control,
    ) -> Result<PrimeList> {
        let ledger = Ledger::new(self, listener, ranges.first(), control)?;
        let start = Instant::now();
        let chart = &self.charts(control)?[0];
        let has_steps = !chart.system().lacks_minors();
        let question = if has_steps { Depth::Verdict } else { Depth::IsBad };
        if has_steps {
            on_workers(|| chart.rational(&control.silent()))?;
        }
        control.stage("scanning");
        let mut primes = ranges.primes();
        let mut count = rayon::current_num_threads();
        loop {
            let batch: Vec<_> = primes.by_ref().take(count).collect();
            let Some(end) = batch.last() else { break };
            let mut entries = ledger.entries();
            let begun = Instant::now();
            entries.waiting.extend(batch.iter().map(|prime| (prime.clone(), Duration::ZERO)));
            entries.covered_below = Some(end.get() + 1u8);
            let is_due = |spent: &&Duration| **spent * PATIENCE <= start.elapsed();
            let due = entries.waiting.values().filter(is_due).count();
            drop(entries);
            ledger.judge_next(due, question, control)?;
            ledger.entries().forget_good();
            if begun.elapsed() < BATCH.0 {
                count = BATCH.1.min(2 * count);
            }
            control.report(|| ranges.progress(end.get()));
        }
        ledger
            .update(|entries| (entries.covered_below, entries.covers_unlucky) = (None, has_steps));
        ledger.settle(question, control)?;
        ledger.find_reasons(control)?;
        ledger.update(|entries| entries.sought = Sought::Nothing);
        Ok(ledger.list())
    }
}
