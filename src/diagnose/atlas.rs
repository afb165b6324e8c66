//! A system as the engine sees it: whole, or on the affine charts of its space.
//!
//! A set in projective space changes at a prime exactly when it does so near some point. So the
//! prime is bad if it is bad on one chart, where an escape only leads to another chart.

use std::sync::{Arc, OnceLock};

use super::{Analysis, Depth, Options, Outcome};
use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::decompose::Draws;
use crate::error::{Error, Result, unless_beyond_reach};
use crate::parallel::on_workers;
use crate::system::System;
use crate::trace::Sides;

const HEAVY: &str = "every variable of weight 1 vanishes";

/// The primes that are tried on each side for the nearest good one.
const MOST_NEIGHBOURS: usize = 40;

/// The questions that may need more than one chart. It may be used from many threads.
pub struct Atlas {
    whole: Arc<Analysis>,
    charts: OnceLock<Vec<Arc<Analysis>>>,
}

impl Atlas {
    /// Computes nothing yet. A chart stands for the system that it is a chart of.
    pub fn new(system: System, options: Options) -> Self {
        let whole = system.affine_chart.as_ref().map(|chart| System::clone(&chart.whole));
        let whole = Arc::new(Analysis::new(whole.unwrap_or(system), options));
        Self { whole, charts: OnceLock::new() }
    }

    /// It refuses to run in a space that needs charts.
    pub fn whole(&self) -> &Arc<Analysis> {
        &self.whole
    }

    pub fn system(&self) -> &System {
        self.whole.system()
    }

    /// At least one. In the usual spaces that is the whole.
    pub(super) fn charts(&self, control: &Control) -> Result<&[Arc<Analysis>]> {
        if !self.system().has_charts() {
            return Ok(std::slice::from_ref(&self.whole));
        }
        if let Some(known) = self.charts.get() {
            return Ok(known);
        }
        let made = on_workers(|| self.new_charts(&control.silent()))?;
        Ok(self.charts.get_or_init(|| made))
    }

    fn new_charts(&self, control: &Control) -> Result<Vec<Arc<Analysis>>> {
        let whole = Arc::new(self.system().clone());
        let mut charts = Vec::new();
        let mut is_all_empty = true;
        for unit in whole.units() {
            let is_stratum = whole.weight(unit) > 1;
            if is_stratum && !charts.is_empty() && is_plainly_empty(&whole, unit) {
                continue;
            }
            let chart = Analysis::new(with_minors(whole.on_chart(unit), control)?, self.options());
            let is_empty = chart.degrees_over_q(control)?.iter().all(|&degree| degree == 0);
            if is_stratum && !is_empty {
                let has = if whole.smooth.is_some() { "is singular at" } else { "has" };
                return Err(Error::input(format!(
                    "with these weights the set over Q {has} a point where {HEAVY}, on {}, and no \
                     affine chart can follow such a point modulo p",
                    whole.chart_name(unit)
                )));
            }
            is_all_empty &= is_empty;
            charts.push(chart);
        }
        Ok(charts.into_iter().map(|chart| Arc::new(chart.among_charts(is_all_empty))).collect())
    }

    pub fn options(&self) -> Options {
        self.whole.options()
    }

    /// The analysis whose steps show what a prime does: of a chart that holds a change, or else of
    /// the first. Its verdict is that of the whole.
    pub fn chart_at(&self, prime: &Prime, control: &Control) -> Result<Arc<Analysis>> {
        let charts = self.charts(control)?;
        if !self.system().has_charts() {
            return Ok(charts[0].clone());
        }
        control.stage("choosing a chart");
        let found = self.first_bad(charts, prime, &control.silent())?;
        Ok(found.map_or(&charts[0], |(chart, _)| chart).clone())
    }

    /// The first of some charts on which the prime is bad or in doubt.
    fn first_bad<'a>(
        &self,
        charts: &'a [Arc<Analysis>],
        prime: &Prime,
        control: &Control,
    ) -> Result<Option<(&'a Arc<Analysis>, Outcome)>> {
        let mut failure = None;
        for chart in charts {
            let is_unsure = chart.system().affine_chart.as_ref();
            let is_unsure = is_unsure.is_some_and(|it| it.is_stratum() && !it.is_all_empty);
            match chart.judge(prime, Depth::Answer, control) {
                Ok(found) if found.is_bad() && is_unsure => {
                    failure = Some(Error::Undecided(format!(
                        "modulo {} the set has a point where {HEAVY}, and no affine chart can tell \
                         whether that is new",
                        prime.in_a_sentence()
                    )));
                }
                Ok(found) if found.is_bad() || found.doubt.is_some() => {
                    return Ok(Some((chart, found)));
                }
                Ok(found) => failure = found.decided().err().or(failure),
                Err(why @ (Error::Limit(_) | Error::Undecided(_))) => failure = Some(why),
                Err(stop) => return Err(stop),
            }
        }
        failure.map_or(Ok(None), Err)
    }

    /// The outcome for the whole space, with the chart whose degrees it has.
    pub fn judge(
        &self,
        prime: &Prime,
        depth: Depth,
        control: &Control,
    ) -> Result<(&Analysis, Outcome)> {
        let charts = self.charts(control)?;
        if !self.system().has_charts() {
            return Ok((&charts[0], charts[0].judge(prime, depth, control)?));
        }
        Ok(match (self.first_bad(charts, prime, control)?, depth) {
            (Some((chart, _)), Depth::Results) => (chart, chart.judge(prime, depth, control)?),
            (Some((chart, found)), _) => (chart, found),
            (None, Depth::Answer) => (&charts[0], Outcome::new(prime, None, Sides::default())),
            (None, _) => (&charts[0], charts[0].judge(prime, depth, control)?),
        })
    }

    /// Whether the set modulo p has a point on any chart.
    pub(super) fn has_solution(&self, prime: &Prime, control: &Control) -> Result<bool> {
        for chart in self.charts(control)? {
            let degrees = chart.judge(prime, Depth::Results, control)?.degrees.modular;
            if degrees.iter().any(|&degree| degree > 0) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// That on which this variable is 1.
    pub(super) fn chart_of(&self, unit: Option<usize>) -> &Analysis {
        let is_it = |chart: &&Arc<Analysis>| chart.system().unit() == unit;
        self.charts.get().and_then(|charts| charts.iter().find(is_it)).unwrap_or(&self.whole)
    }

    /// The nearest good primes below and above this one, or none if either is far off.
    pub fn nearest_good(&self, prime: &Prime, control: &Control) -> Result<Vec<Prime>> {
        control.stage("looking for good primes nearby");
        let quiet = &control.silent();
        let charts = self.charts(quiet)?;
        let first = &charts[0];
        let rational = on_workers(|| first.rational(quiet))?;
        let budget = first.budget(control);
        let is_good = |prime: &Prime| -> Result<bool> {
            control.check()?;
            Ok(first.doubt(prime, quiet)?.is_none()
                && Draws::new(&first.problem, prime).can_match(&rational.profile, &budget)?
                && unless_beyond_reach(self.first_bad(&charts[1..], prime, quiet))?
                    .is_some_and(|bad| bad.is_none()))
        };
        on_workers(|| {
            let mut found = Vec::new();
            for next in [Prime::previous, |prime: &Prime| Some(prime.next())] {
                for (neighbour, count) in std::iter::successors(next(prime), next).zip(1..) {
                    if count > MOST_NEIGHBOURS {
                        return Ok(Vec::new());
                    } else if is_good(&neighbour)? {
                        found.push(neighbour);
                        break;
                    }
                }
            }
            Ok(found)
        })
    }
}

fn with_minors(chart: System, control: &Control) -> Result<System> {
    let Some(smooth) = chart.smooth else { return Ok(chart) };
    let jacobian = chart.jacobian();
    chart.with_all_minors(smooth, &jacobian, control)
}

/// Whether an equation is 1 or -1 on a stratum, as y² + … is.
fn is_plainly_empty(whole: &System, unit: usize) -> bool {
    let zeros = whole.before(unit);
    whole.own_equations().iter().any(|f| {
        let mut left =
            f.terms().iter().filter(|it| it.0.powers().all(|(j, _)| !zeros.contains(&j)));
        let is_unit = left.next().is_some_and(|(monomial, c)| {
            c.bits() == 1 && monomial.powers().all(|(j, _)| j == unit)
        });
        is_unit && left.next().is_none()
    })
}
