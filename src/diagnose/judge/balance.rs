//! What a prime changes, without the steps.

use super::Outcome;
use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::diagnose::explain::{Narrator, changes_without_steps};
use crate::diagnose::pair::{Comparison, plain_balance};
use crate::diagnose::{Analysis, Forced};
use crate::error::Result;
use crate::parallel::on_workers;
use crate::trace::{Sides, Status, Total, balance};

impl Analysis {
    /// On failure the changes are as full as they could be made.
    pub fn add_changes(&self, outcome: &mut Outcome, control: &Control) -> Result<()> {
        if !outcome.differs {
            return Ok(());
        }
        if let Some(chosen) = self.with_enough_minors(Some(&outcome.prime), control)? {
            return chosen.add_changes(outcome, control);
        }
        control.stage("finding what changes");
        let fibre = self.fibre_if_smooth(&outcome.prime, &outcome.degrees.rational, control)?;
        outcome.fibre = fibre.as_ref().map(|fibre| fibre.sentences(self.system().whole()));
        on_workers(|| {
            let totals = self.balance(&outcome.prime, &outcome.degrees, control)?;
            let pair = self.free_pair(&outcome.prime, control)?;
            let budget = self.budget(control);
            let narrator = Narrator::without_steps(&pair, self.system(), fibre.as_ref(), &budget);
            changes_without_steps(&narrator, &totals, &mut outcome.changes)
        })
    }

    /// Nothing can be forced on the empty set.
    pub(super) fn forced(&self, prime: &Prime, rational: &[usize]) -> Option<Forced> {
        rational.iter().any(|&degree| degree > 0).then(|| Forced::at(self.system(), prime))?
    }

    /// The balance where the final degrees alone give it.
    pub(in crate::diagnose) fn plain_totals(
        &self,
        degrees: &Sides<Vec<usize>>,
    ) -> Option<Vec<Total>> {
        let totals = (0..degrees.rational.len()).map(|k| plain_balance(&self.problem, degrees, k));
        Some(totals.collect::<Option<Vec<_>>>()?.concat())
    }

    /// With what is forced as terms of its own.
    pub(in crate::diagnose) fn balance(
        &self,
        prime: &Prime,
        degrees: &Sides<Vec<usize>>,
        control: &Control,
    ) -> Result<Vec<Total>> {
        // The steps often carry the reductions along for less than their limits cost.
        let by_steps = |control: &Control| {
            let pair = self.pair(prime, control)?;
            let budget = self.budget(control);
            let comparison = Comparison::new(&pair, 0, &budget)?;
            pair.balance(&|slot| comparison.status(slot) == Status::Same, &budget)
        };
        let by_limits = |control: &Control| {
            let pair = self.free_pair(prime, control)?;
            let settled = pair.settled_results();
            pair.balance(&|slot| settled.contains(&slot), &self.budget(control))
        };
        let plain = self.plain_totals(degrees);
        let totals = balance(
            plain.map_or_else(|| self.any_way(prime, &[&by_steps, &by_limits], control), Ok)?,
        );
        Ok(match self.forced(prime, &degrees.rational) {
            Some(forced) => forced.marked(&degrees.rational, &totals),
            None => totals,
        })
    }
}
