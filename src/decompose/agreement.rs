//! Accepting the degrees of random runs.

use std::cmp::Ordering;
use std::sync::OnceLock;

use super::Profile;
use crate::algebra::chance::Chance;
use crate::error::{Error, Result};
use crate::geometry::{Attempt, Budget, Miss, Setback, persist};
use crate::parallel;

/// A second run starts beside the first while it needs no more memory than this. A larger run has
/// work for all threads on its own, and may turn out to need no second.
const SIDE_BY_SIDE_BYTES: u64 = 48 << 20;

/// Draws runs until one is trusted on its own, or until none has done better than two or more that
/// agree, and by a negligible `chance` are all spoilt.
/// Gives the runs that have these degrees, each with its number. `first` is run 0, if it is known.
pub fn agree<R: Send>(
    first: Option<Attempt<R>>,
    draw: &(dyn Fn(u64, &Budget) -> Attempt<R> + Sync),
    profile: fn(&R) -> &Profile,
    is_trusted: &(dyn Fn(&R) -> bool + Sync),
    chance: &dyn Fn(&R) -> Chance,
    budget: &Budget,
) -> Result<Vec<(u64, R)>> {
    let first_is_done = OnceLock::new();
    let beside = budget.control.silent().child();
    let mut early = match first {
        Some(_) => vec![first],
        None => parallel::map(vec![0, 1], |number| {
            if number == 0 {
                let run = draw(0, budget);
                first_is_done.get_or_init(|| ());
                if run.as_ref().is_ok_and(is_trusted) {
                    beside.cancel();
                }
                return Some(run);
            }
            let memory = budget.memory.min(SIDE_BY_SIDE_BYTES);
            let small = Budget { memory, control: beside.clone(), ..*budget };
            let run = first_is_done.get().is_none().then(|| draw(1, &small));
            run.filter(|run| !matches!(run, Err(Setback::Stop(Error::Limit(_)))))
        }),
    };
    let mut best: Vec<(u64, R)> = Vec::new();
    let is_settled = |best: &[(u64, R)]| {
        let all_spoilt = best.iter().map(|(_, run)| chance(run)).reduce(Chance::and);
        best.iter().any(|(_, run)| is_trusted(run))
            || (best.len() > 1 && all_spoilt.is_some_and(Chance::is_negligible))
    };
    let mut drawn = 0;
    // Only a run that is refuted, or refutes others, counts as a bad draw.
    persist(|_| {
        while !is_settled(&best) {
            let number = drawn;
            drawn += 1;
            let known = early.get_mut(number as usize).and_then(Option::take);
            let run = known.unwrap_or_else(|| draw(number, budget))?;
            match best.first().map(|(_, rival)| profile(rival)) {
                Some(rival) if profile(&run) != rival => {
                    if profile(&run).rank(rival) != Ordering::Less {
                        best = vec![(number, run)];
                    }
                    return Err(Miss::Refuted.into());
                }
                _ => best.push((number, run)),
            }
        }
        Ok(())
    })?;
    Ok(best)
}
