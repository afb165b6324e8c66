//! Making the runs of a pair, side by side as far as memory allows.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use super::Analysis;
use super::analysis::RationalSide;
use super::field_free::{Reductions, reductions};
use super::pair::Pair;
use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::decompose::{Draws, Modular, Purpose, Slot};
use crate::error::{Error, Result};
use crate::geometry::{Attempt, Budget, Setback};

/// The runs modulo p that have been made beside that over Q.
struct Early {
    /// Nothing if it needed more than its share of the memory.
    first: Option<Attempt<Modular>>,
    /// The first that the reductions are held against.
    second: Option<Arc<dyn Reductions>>,
}

impl Analysis {
    pub(super) fn new_pair(
        &self,
        side: RationalSide,
        prime: &Prime,
        have_parted: bool,
        control: &Control,
    ) -> Result<Pair> {
        let budget = self.budget(control);
        let draws = Draws::new(side.0, prime);
        let Early { first, second } = self.early_runs(side, prime, have_parted, &draws, &budget)?;
        let lineage = self.lineage_of(side, false, &budget)?;
        let first = match first {
            Some(Ok(run))
                if run.profile().has_steps
                    && !draws.is_trusted(&run, Some(&lineage.runs.profile)) =>
            {
                let pair = Pair::new(lineage.clone(), prime, run);
                if pair.confirm(second, &budget)? {
                    return Ok(pair);
                }
                Some(Ok(pair.modular))
            }
            other => other,
        };
        let modular = draws.accept(first, Some(&lineage.runs.profile), &budget)?;
        Ok(Pair::new(lineage, prime, modular))
    }

    /// Each has half the memory. One run is enough for most primes, so a second starts only once the
    /// first has left the degrees over Q.
    fn early_runs(
        &self,
        side: RationalSide,
        prime: &Prime,
        have_parted: bool,
        draws: &Draws,
        budget: &Budget,
    ) -> Result<Early> {
        let half = &Budget { memory: budget.memory / 2, ..budget.clone() };
        let second = &OnceLock::new();
        let has_diverged = AtomicBool::new(false);
        let (rational, first) = rayon::scope(|scope| {
            let start_second = || {
                let Some(runs) = side.1.get().map(|lineage| &lineage.runs) else { return };
                if !draws.has_trusted_field() && !has_diverged.swap(true, Ordering::Relaxed) {
                    let purpose = Purpose::Find { modular: true };
                    let run = move || reductions(runs, prime, 0, purpose, &half.silent());
                    scope.spawn(move |_| _ = second.set(run()));
                }
            };
            let watch = |slot: Slot, degree: usize| {
                if side.1.get().is_some_and(|known| known.runs.profile.degree(slot) != degree) {
                    start_second();
                }
            };
            let over_q = || {
                let lineage = self.lineage_of(side, false, half);
                have_parted.then(start_second);
                lineage
            };
            rayon::join(over_q, || draws.watched(&watch, half))
        });
        match rational {
            Ok(_) | Err(Error::Limit(_)) => {}
            Err(stop) => return Err(stop),
        }
        Ok(Early {
            first: Some(first).filter(|run| !matches!(run, Err(Setback::Stop(Error::Limit(_))))),
            second: second.get().and_then(|run| run.as_ref().ok()).cloned(),
        })
    }
}
