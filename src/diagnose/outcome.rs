//! Whether a prime is bad, and what it changes, without the steps.

use std::time::Duration;

use super::compare::Comparison;
use super::explain::{Narrator, changes_without_steps};
use super::glance::Glance;
use super::pair::{Pair, plain_balance};
use super::{Analysis, Finding};
use crate::algebra::dense;
use crate::algebra::field::{AnyField, Field, PrimeField, with_field};
use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::describe::ExactSlice;
use crate::error::{Error, Result};
use crate::parallel::on_workers;
use crate::trace::{Change, Doubt, Sides, Status, Total, Verdict, balance};

/// The first turn of each of two ways to one answer.
const FIRST_TURN: Duration = Duration::from_millis(200);

type Way<'a, T> = &'a dyn Fn(&Control) -> Result<T>;

/// The results over Q and modulo one prime.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub prime: Prime,
    /// In dimension 0 to n.
    pub degrees: Sides<Vec<usize>>,
    pub is_bad: bool,
    /// Whether the results differ, be it only as the question forces.
    pub differs: bool,
    /// If present, the prime is neither bad nor known not to be.
    pub doubt: Option<Doubt>,
    /// As in a trace.
    pub fibre: Option<String>,
    /// Empty until they are added. None has a step.
    pub changes: Vec<Change>,
}

impl Outcome {
    /// Whether the prime is bad. Fails if it is in doubt.
    pub fn decided(&self) -> Result<bool> {
        self.doubt.map_or(Ok(self.is_bad), |doubt| Err(Error::Undecided(doubt.words().into())))
    }
}

/// Gives each way ever longer turns, until one answers. One that meets a limit drops out.
fn in_turns<T>(ways: &[Way<T>], control: &Control) -> Result<T> {
    let mut ways = ways.to_vec();
    let mut turn = FIRST_TURN;
    while ways.len() > 1 {
        let way = ways.remove(0);
        match way(&control.clone().with_timeout(turn)) {
            Ok(answer) => return Ok(answer),
            Err(Error::Timeout) => ways.push(way),
            Err(_) => {}
        }
        control.check()?;
        turn = turn.saturating_mul(2);
    }
    ways[0](control)
}

impl Analysis {
    pub fn outcome(&self, prime: &Prime, control: &Control) -> Result<Outcome> {
        if let Some(chosen) = self.with_enough_minors(Some(prime), control)? {
            return chosen.outcome(prime, control);
        }
        on_workers(|| {
            let pair = self.free_pair(prime, control)?;
            let degrees = pair.results();
            let doubt = self.doubt(prime, control)?;
            let differs = doubt.is_none()
                && (degrees.rational != degrees.modular || !self.reduces(&pair, control)?);
            let is_bad = differs && !self.is_all_forced(prime, &degrees, control)?;
            let prime = prime.clone();
            Ok(Outcome { prime, degrees, is_bad, differs, doubt, fibre: None, changes: Vec::new() })
        })
    }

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

    /// By the cheapest means, for one of many primes. Nothing if it is only known not to be bad.
    pub(super) fn screen(&self, prime: &Prime, control: &Control) -> Result<Option<Finding>> {
        if let Some(doubt) = self.doubt(prime, control)? {
            return Ok(Some(Finding::doubted(prime, doubt)));
        }
        if self.system().lacks_minors() {
            return self.screen_by_chosen_minors(prime, control);
        }
        let budget = self.budget(control);
        let runs = on_workers(|| self.free_lineage(false, &budget))?.runs.clone();
        let rational = runs.profile.results(self.problem.shape());
        match on_workers(|| self.glances.at(&runs, prime, &budget))? {
            Glance::NotBad => return Ok(None),
            Glance::Bad(count) if self.forced(prime, &rational).is_none() => {
                let finite = |count| [vec![count], vec![0; self.system().dimension()]].concat();
                let degrees = Sides { rational, modular: count.map_or_else(Vec::new, finite) };
                return Ok(Some(Finding::new(prime, Verdict::Bad, degrees)));
            }
            // One run with all the degrees over Q settles it, where the result would take two.
            Glance::Unsure
                if self.knows_steps() && rational[1..].iter().any(|&degree| degree > 0) =>
            {
                return self.judge(prime, control).map(Some);
            }
            Glance::Bad(_) | Glance::Unsure => {}
        }
        let Outcome { degrees, is_bad, .. } = self.outcome(prime, control)?;
        Ok(is_bad.then(|| Finding::new(prime, Verdict::Bad, degrees)))
    }

    /// More minors can only shrink the set modulo p. So a prime that is not bad for those that serve
    /// over Q needs none of its own. The steps of chosen minors would mean nothing.
    fn screen_by_chosen_minors(&self, prime: &Prime, control: &Control) -> Result<Option<Finding>> {
        let mut found = None;
        for field in [None, Some(prime)] {
            let Some(chosen) = self.with_enough_minors(field, control)? else { break };
            found = chosen.screen(prime, control)?;
            if found
                .as_ref()
                .is_none_or(|it| matches!(it.verdict, Verdict::Good | Verdict::Unlucky))
            {
                return Ok(None);
            }
        }
        Ok(found.map(|it| Finding::new(prime, it.verdict, it.degrees)))
    }

    pub(super) fn add_balance(&self, finding: &mut Finding, control: &Control) -> Result<()> {
        if let Some(chosen) = self.with_enough_minors(Some(&finding.prime), control)? {
            return chosen.add_balance(finding, control);
        }
        if finding.degrees.modular.is_empty() {
            finding.degrees = on_workers(|| self.free_pair(&finding.prime, control))?.results();
        }
        if finding.balance.is_empty() {
            finding.balance =
                on_workers(|| self.balance(&finding.prime, &finding.degrees, control))?;
        }
        Ok(())
    }

    /// With what is forced as terms of its own.
    pub(super) fn balance(
        &self,
        prime: &Prime,
        degrees: &Sides<Vec<usize>>,
        control: &Control,
    ) -> Result<Vec<Total>> {
        let totals = self.plain_totals(prime, degrees, control)?;
        Ok(match self.forced(prime, &degrees.rational) {
            Some(forced) => forced.marked(&degrees.rational, &totals),
            None => totals,
        })
    }

    /// The steps often carry the reductions along for less than their limits cost.
    fn plain_totals(
        &self,
        prime: &Prime,
        degrees: &Sides<Vec<usize>>,
        control: &Control,
    ) -> Result<Vec<Total>> {
        let dimensions = 0..degrees.rational.len();
        if let Some(totals) =
            dimensions.map(|k| plain_balance(&self.problem, degrees, k)).collect::<Option<Vec<_>>>()
        {
            return Ok(balance(totals.concat()));
        }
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
        in_turns(&[&by_steps, &by_limits], control).map(balance)
    }

    /// Whether the result over Q reduces to the other, which has the same degrees.
    fn reduces(&self, pair: &Pair, control: &Control) -> Result<bool> {
        let settled = pair.settled_results();
        let results = pair.shape().results().into_iter().zip(0..);
        let open: Vec<_> = results
            .filter_map(|(slot, dimension)| Some((slot?, dimension)))
            .filter(|(slot, _)| !settled.contains(slot))
            .collect();
        if open.is_empty()
            || self.glances.at(&pair.rational, &pair.prime, &self.budget(control))?
                == Glance::NotBad
        {
            return Ok(true);
        }
        let by_steps = |control: &Control| match self.compare(&pair.prime, control)?.0 {
            Verdict::Undecided => Err(Error::Undecided("a limit stopped a comparison".into())),
            verdict => Ok(verdict != Verdict::Bad),
        };
        let by_limits = |control: &Control| {
            let budget = self.budget(control);
            if let [(slot, 0)] = open[..]
                && self.problem.nonzero.is_empty()
                && !self.problem.ambient.is_projective
                && pair.results().modular[1..].iter().all(|&degree| degree == 0)
                && let Some(slice) = pair.lineage.slice(slot, &budget)?
                && with_field!(&AnyField::new(&pair.prime), k => keeps_its_points(k.base(), &slice))
            {
                return Ok(true);
            }
            open.iter().try_fold(true, |all, &(slot, k)| Ok(all && pair.is_same(slot, k, &budget)?))
        };
        let is_finite = open.iter().all(|part| part.1 == 0);
        let ways: [Way<_>; 2] =
            if is_finite { [&by_limits, &by_steps] } else { [&by_steps, &by_limits] };
        in_turns(&ways, control)
    }
}

/// Whether the points of a slice over Q are known to stay finite and apart modulo p.
fn keeps_its_points<B: PrimeField>(k: &B, slice: &ExactSlice) -> bool {
    let q: Vec<_> = slice.q.iter().map(|c| k.residue(c)).collect();
    q.last().is_some_and(|lead| !k.is_zero(lead))
        && dense::gcd(k, &dense::monic(k, &q), &dense::derivative(k, &q)).len() == 1
}
