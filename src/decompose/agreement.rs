//! Accepting the degrees of random runs.

use std::cmp::Ordering;

use super::Profile;
use crate::error::Result;
use crate::geometry::{Attempt, Miss, persist};

/// Draws runs until one is trusted on its own, or two agree and none has done better.
/// Gives the runs that have these degrees, each with its number.
pub fn agree<R>(
    mut draw: impl FnMut(u64) -> Attempt<R>,
    profile: impl Fn(&R) -> &Profile,
    is_trusted: impl Fn(&R) -> bool,
) -> Result<Vec<(u64, R)>> {
    let mut best: Vec<(u64, R)> = Vec::new();
    persist(|number| {
        let run = draw(number)?;
        if let Some((_, rival)) = best.first() {
            match profile(&run).rank(profile(rival)) {
                Ordering::Less => return Err(Miss::Refuted.into()),
                _ if profile(&run) == profile(rival) => {}
                _ => best.clear(),
            }
        }
        let accepted = !best.is_empty() || is_trusted(&run);
        best.push((number, run));
        if accepted { Ok(()) } else { Err(Miss::Refuted.into()) }
    })?;
    Ok(best)
}
