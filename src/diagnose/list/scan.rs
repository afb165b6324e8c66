//! Trying each prime of some ranges.

use std::time::Duration;

use super::{Docket, Judge, Lack, Listed, Ranges, Sought, Wait};
use crate::control::Control;
use crate::error::Result;

/// Batches grow until they take this long, or have this many primes.
const BATCH: (Duration, usize) = (Duration::from_millis(100), 256);

impl<F: Listed> Docket<'_, F> {
    /// Covers the ranges, which must go on from what is covered. Slow primes are left waiting.
    pub(in crate::diagnose) fn cover(
        &self,
        judge: &dyn Judge<F>,
        ranges: &Ranges,
        control: &Control,
    ) -> Result<()> {
        let start = control.now();
        let mut primes = ranges.primes();
        let mut count = judge.batch() * rayon::current_num_threads();
        loop {
            let batch: Vec<_> = primes.by_ref().take(count).collect();
            let Some(end) = batch.last().map(|prime| prime.get() + 1u8) else { break };
            let begun = control.now();
            let suspects = judge.sift(batch, control)?;
            self.update(|entries| {
                // A scan never comes back to a prime, and may be too long to remember them.
                entries.clear.clear();
                entries.not_bad.clear();
                suspects.iter().for_each(|prime| entries.suspect(prime, Lack::Answer));
                entries.covered_below = Some(end.clone());
            });
            let is_due = |_: &_, wait: &Wait| wait.is_due(control.since(start));
            self.judge_next(judge, usize::MAX, &is_due, control)?;
            if control.since(begun) < BATCH.0 {
                count = BATCH.1.min(2 * count).max(count);
            }
            control.report(|| ranges.progress(&end));
        }
        let end = ranges.parts().last().map(|last| last.end() + 1u8);
        self.update(|entries| entries.covered_below = end);
        Ok(())
    }

    /// The whole list for the ranges. `tells_unlucky` is whether the judge does.
    pub(in crate::diagnose) fn scan(
        &self,
        judge: &dyn Judge<F>,
        ranges: &Ranges,
        tells_unlucky: bool,
        control: &Control,
    ) -> Result<()> {
        control.stage("scanning");
        self.entries().covered_below = Some(ranges.first().clone());
        self.cover(judge, ranges, control)?;
        self.update(|entries| {
            entries.covered_below = None;
            entries.covers_unlucky = tells_unlucky;
        });
        self.close(judge, control)?;
        self.update(|entries| entries.sought = Sought::Nothing);
        Ok(())
    }
}
