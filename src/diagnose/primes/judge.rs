//! What a list of divergent primes asks of each.

use std::sync::Arc;
use std::time::Duration;

use super::{Finding, Quest};
use crate::diagnose::Atlas;
use crate::diagnose::list::{Hearing, Judge, Lack, Ruling};
use crate::error::{Error, Result, unless_beyond_reach};
use crate::trace::{Sides, Verdict};

/// A balance that takes no longer than this is found together with the verdict.
const GRACE: Duration = Duration::from_millis(200);

/// A balance that takes work is sought up to this degree over Q, or to `--max-degree` if that is more.
const MOST_BALANCED: usize = 256;

pub struct SetJudge<'a> {
    pub atlas: &'a Atlas,
    pub quest: Quest,
    /// Whether the first look at a prime also tells good from unlucky.
    pub takes_steps: bool,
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
        let found = match self.takes_steps || lack == Lack::Verdict {
            true => Some(self.atlas.judge(prime, control)?),
            false => self.atlas.screen(prime, control)?,
        };
        let Some(mut finding) = found else { return Ok(Ruling::NotBad) };
        Ok(match (finding.verdict, self.quest) {
            (Verdict::Good, _) => Ruling::Clear,
            (Verdict::Unlucky, Quest::Bad | Quest::Fibres) => Ruling::NotBad,
            (Verdict::Bad, Quest::Explained) => {
                if self.seeks_balance(&finding) {
                    let hurried = turn().with_timeout(GRACE);
                    self.atlas.chart_of(&finding).add_balance(&mut finding, &hurried).ok();
                }
                let lacks_row = self.seeks_balance(&finding) || finding.degrees.modular.is_empty();
                Ruling::Partial(finding, if lacks_row { Lack::Row } else { Lack::Details })
            }
            _ => Ruling::Final(finding),
        })
    }
}

impl SetJudge<'_> {
    /// Whether the balance of a bad prime is still to be found.
    fn seeks_balance(&self, finding: &Finding) -> bool {
        let Sides { rational, modular } = &finding.degrees;
        let chart = self.atlas.chart_of(finding);
        let most = MOST_BALANCED.max(chart.options().limits.max_degree);
        let is_small = rational.iter().sum::<usize>() <= most;
        // With nothing to land on, the degrees tell it.
        let least = rational.iter().position(|&degree| degree > 0).unwrap_or(0);
        let is_plain = !modular.is_empty() && modular[least..].iter().all(|&degree| degree == 0);
        // Without steps, only the search for the balance gives the degrees modulo p.
        finding.balance.is_empty() && (is_small || is_plain || chart.system().lacks_minors())
    }

    /// Adds the balance of a bad prime, or else its first divergence.
    fn explain(&self, mut finding: Finding, hearing: &Hearing<Finding>) -> Ruling<Finding> {
        let chart = self.atlas.chart_of(&finding);
        let seeks_balance = self.seeks_balance(&finding);
        let balance = seeks_balance.then(|| chart.add_balance(&mut finding, &(hearing.turn)()));
        if balance == Some(Ok(())) && !finding.balance.is_empty() {
            return Ruling::Partial(finding, Lack::Details);
        }
        let steps = chart.add_divergence(&mut finding, &(hearing.turn)());
        let is_stop = |it| matches!(it, Err(Error::Timeout | Error::Memory(_) | Error::Cancelled));
        // The degrees that come with the steps can show that the balance is plain.
        let has_become_plain = !seeks_balance && self.seeks_balance(&finding);
        match balance.is_some_and(is_stop) || is_stop(steps) || has_become_plain {
            true => Ruling::Partial(finding, hearing.lack),
            false => Ruling::Final(finding),
        }
    }
}
