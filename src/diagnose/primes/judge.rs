//! What a list of divergent primes asks of each.

use std::sync::Arc;
use std::time::Duration;

use super::{Finding, Quest};
use crate::control::Control;
use crate::diagnose::list::{Hearing, Judge, Lack, Ruling};
use crate::diagnose::{Atlas, Depth, Outcome};
use crate::error::{Result, unless_beyond_reach};
use crate::parallel::on_workers;
use crate::trace::{Sides, Verdict};
use crate::turns::for_one_turn;

/// A balance that takes no longer than this is found together with the verdict.
const GRACE: Duration = Duration::from_millis(200);

/// A balance that takes work is sought up to this degree over Q, or to `--max-degree` if that is more.
const MOST_BALANCED: usize = 256;

pub struct SetJudge<'a> {
    pub atlas: &'a Atlas,
    pub quest: Quest,
    /// That of the first look at a prime.
    pub depth: Depth,
}

impl Judge<Finding> for SetJudge<'_> {
    fn rule(&self, hearing: Hearing<Finding>) -> Result<Ruling<Finding>> {
        let Hearing { prime, lack, turn, .. } = hearing;
        if let Some(finding) = hearing.known.clone() {
            return Ok(self.explain(finding, &hearing));
        }
        let control = &turn();
        // A prime can still be told bad where its fibre is out of reach.
        if self.quest == Quest::Fibres
            && let Some(fibre) = unless_beyond_reach(self.atlas.fibre(prime, control))?
        {
            let bad = Finding::new(prime, Verdict::Bad, Sides::default());
            return Ok(match fibre.singular_dimension {
                Some(_) => Ruling::Final(Finding { fibre: Some(Arc::new(fibre)), ..bad }),
                None => Ruling::NotBad,
            });
        }
        let depth = if lack == Lack::Verdict { Depth::Verdict } else { self.depth };
        let (chart, outcome) = self.atlas.judge(prime, depth, control)?;
        let Outcome { verdict, degrees, differs, doubt, .. } = outcome;
        let verdict = match (verdict, self.quest) {
            (Some(Verdict::Good), _) => return Ok(Ruling::Clear),
            (None, _) | (Some(Verdict::Unlucky), Quest::Bad | Quest::Fibres) => {
                return Ok(Ruling::NotBad);
            }
            // Its steps can wait until the bad primes are known.
            (Some(Verdict::Unlucky), _) if differs && depth == Depth::Answer => {
                return Ok(Ruling::NotBad);
            }
            (Some(verdict), _) => verdict,
        };
        let unit = chart.system().unit();
        let mut finding = Finding { doubt, unit, ..Finding::new(prime, verdict, degrees) };
        if verdict == Verdict::Bad {
            finding.has_solution = finding.has_solution
                || (unit.is_some() && self.atlas.has_solution(prime, control)?);
        } else if doubt.is_none() {
            differs.then(|| self.add_balance(&mut finding, control)).transpose()?;
            self.add_divergence(&mut finding, control)?;
        }
        if (verdict, self.quest) != (Verdict::Bad, Quest::Explained) {
            return Ok(Ruling::Final(finding));
        }
        if self.seeks_balance(&finding) {
            for_one_turn(GRACE, &turn(), |turn| self.add_balance(&mut finding, turn)).ok();
        }
        let lacks_row = self.seeks_balance(&finding) || finding.degrees.modular.is_empty();
        Ok(Ruling::Partial(finding, if lacks_row { Lack::Row } else { Lack::Details }))
    }
}

impl SetJudge<'_> {
    /// Whether the balance of a bad prime is still to be found.
    fn seeks_balance(&self, finding: &Finding) -> bool {
        let Sides { rational, modular } = &finding.degrees;
        let chart = self.atlas.chart_of(finding.unit);
        let most = MOST_BALANCED.max(chart.options().limits.max_degree);
        let is_small = rational.iter().sum::<usize>() <= most;
        let is_plain = !modular.is_empty() && chart.plain_totals(&finding.degrees).is_some();
        // Without steps, only the search for the balance gives the degrees modulo p.
        finding.balance.is_empty() && (is_small || is_plain || chart.system().lacks_minors())
    }

    /// Adds the balance of a bad prime, or else its first divergence.
    fn explain(&self, mut finding: Finding, hearing: &Hearing<Finding>) -> Ruling<Finding> {
        let seeks_balance = self.seeks_balance(&finding);
        let balance = seeks_balance.then(|| self.add_balance(&mut finding, &(hearing.turn)()));
        if balance == Some(Ok(())) && !finding.balance.is_empty() {
            return Ruling::Partial(finding, Lack::Details);
        }
        let steps = self.add_divergence(&mut finding, &(hearing.turn)());
        let is_stop = |it: Result<()>| it.is_err_and(|why| why.is_stop());
        // The degrees that come with the steps can show that the balance is plain.
        let has_become_plain = !seeks_balance && self.seeks_balance(&finding);
        match balance.is_some_and(is_stop) || is_stop(steps) || has_become_plain {
            true => Ruling::Partial(finding, hearing.lack),
            false => Ruling::Final(finding),
        }
    }

    fn add_balance(&self, finding: &mut Finding, control: &Control) -> Result<()> {
        let Finding { prime, degrees, balance, unit, .. } = finding;
        let chart = self.atlas.chart_of(*unit);
        let chosen = chart.with_enough_minors(Some(prime), control)?;
        let chart = chosen.as_deref().unwrap_or(chart);
        on_workers(|| {
            if degrees.modular.is_empty() {
                *degrees = chart.free_pair(prime, control)?.results();
            }
            *balance = chart.balance(prime, degrees, control)?;
            Ok(())
        })
    }

    fn add_divergence(&self, finding: &mut Finding, control: &Control) -> Result<()> {
        let chart = self.atlas.chart_of(finding.unit);
        if finding.first_divergence.is_some() || chart.system().lacks_minors() {
            return Ok(());
        }
        on_workers(|| {
            let pair = chart.pair(&finding.prime, control)?;
            finding.degrees = pair.results();
            let first =
                pair.first_divergence().and_then(|step| Some((step, pair.shape().call(step)?)));
            if let Some((_, call)) = first {
                finding.causes = pair.causes(call, &chart.budget(control))?;
            }
            finding.first_divergence = first;
            Ok(())
        })
    }
}
