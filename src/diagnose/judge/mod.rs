//! The one judge of a prime, which goes as deep as it is asked to by the cheapest method.

mod balance;
mod doubt;
mod methods;
#[cfg(test)]
mod tests;

use std::time::Duration;

use super::Analysis;
use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::decompose::Draws;
use crate::error::{Error, Result};
use crate::parallel::on_workers;
use crate::trace::{Change, Doubt, Sides, Verdict};
use crate::turns::{Way, Work, in_turns, with_latecomer};

/// The first turn of each of several ways to one answer, in a prime field.
const FIRST_TURN: Duration = Duration::from_millis(200);

/// The least time for which steps that were quick over Q go alone, since a rival halves their speed.
const HEAD_START: Duration = Duration::from_secs(1);

/// How much is asked about a prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    /// Whether it is bad.
    Answer,
    /// That, and the degrees of both results.
    Results,
    /// Whether it is good, unlucky or bad.
    Verdict,
}

/// What is known of the results over Q and modulo one prime.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub prime: Prime,
    /// Nothing if it is only known not to be bad.
    pub verdict: Option<Verdict>,
    /// In dimension 0 to n. Empty where they were not asked for, and are not known.
    pub degrees: Sides<Vec<usize>>,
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
    pub(super) fn new(prime: &Prime, verdict: Option<Verdict>, degrees: Sides<Vec<usize>>) -> Self {
        Self {
            prime: prime.clone(),
            verdict,
            degrees,
            differs: verdict == Some(Verdict::Bad),
            doubt: None,
            fibre: None,
            changes: Vec::new(),
        }
    }

    pub fn is_bad(&self) -> bool {
        self.verdict == Some(Verdict::Bad)
    }

    /// Whether the prime is bad. Fails if that is not known.
    pub fn decided(&self) -> Result<bool> {
        let why = self.doubt.map_or("a limit stopped a comparison", Doubt::words);
        match self.verdict {
            Some(Verdict::Undecided) => Err(Error::Undecided(why.into())),
            _ => Ok(self.is_bad()),
        }
    }

    /// As if no steps had been taken.
    fn without_steps(self) -> Self {
        let verdict = self.verdict.filter(|it| matches!(it, Verdict::Bad | Verdict::Undecided));
        Self { verdict, ..self }
    }
}

impl Analysis {
    pub fn judge(&self, prime: &Prime, depth: Depth, control: &Control) -> Result<Outcome> {
        let doubt = self.doubt(prime, control)?;
        if doubt.is_some() && depth != Depth::Results {
            return Ok(Outcome {
                doubt,
                ..Outcome::new(prime, Some(Verdict::Undecided), Sides::default())
            });
        }
        if self.system().lacks_minors() && depth != Depth::Verdict {
            return self.by_chosen_minors(prime, depth, control);
        }
        on_workers(|| {
            let mut outcome = match depth {
                Depth::Answer => self.by_any_method(prime, control)?,
                Depth::Results => self.by_results(prime, control)?,
                Depth::Verdict => self.by_steps(prime, control)?,
            };
            if outcome.differs || doubt.is_some() {
                outcome.verdict =
                    Some(self.weighed(Verdict::Bad, prime, &outcome.degrees, control)?);
            }
            Ok(Outcome { doubt, ..outcome })
        })
    }

    fn by_any_method(&self, prime: &Prime, control: &Control) -> Result<Outcome> {
        if let Some(outcome) = self.at_a_glance(prime, control)? {
            return Ok(outcome);
        }
        if !self.knows_steps() {
            return self.by_results(prime, control);
        }
        let by_steps = |control: &Control| self.by_steps(prime, control);
        let by_results = |control: &Control| self.by_results(prime, control);
        let head_start = self.first_turn(prime).max(HEAD_START);
        // One run with all the degrees over Q settles it, where an infinite result would take two.
        match self.degrees_over_q(control)?[1..].iter().any(|&degree| degree > 0) {
            true => with_latecomer(by_steps, (head_start, by_results), control),
            false => with_latecomer(by_results, (FIRST_TURN, by_steps), control),
        }
    }

    /// More minors can only shrink the set modulo p. So a prime that is not bad for those that serve
    /// over Q needs none of its own. The steps of chosen minors would mean nothing.
    fn by_chosen_minors(&self, prime: &Prime, depth: Depth, control: &Control) -> Result<Outcome> {
        let with_minors_for = |field| {
            let chosen =
                self.with_enough_minors(field, control)?.expect("the minors are not listed");
            chosen.judge(prime, depth, control).map(Outcome::without_steps)
        };
        match (depth == Depth::Answer).then(|| with_minors_for(None)).transpose()? {
            Some(outcome) if outcome.verdict.is_none() => Ok(outcome),
            _ => with_minors_for(Some(prime)),
        }
    }

    /// The verdict for the user, from that of the two runs alone.
    pub(super) fn weighed(
        &self,
        verdict: Verdict,
        prime: &Prime,
        degrees: &Sides<Vec<usize>>,
        control: &Control,
    ) -> Result<Verdict> {
        if self.doubt(prime, control)?.is_some() {
            return Ok(Verdict::Undecided);
        }
        let forced = (verdict == Verdict::Bad).then(|| self.forced(prime, &degrees.rational));
        Ok(match forced.flatten() {
            Some(forced) if forced.excuses(&self.balance(prime, degrees, control)?)? => {
                Verdict::Unlucky
            }
            _ => verdict,
        })
    }

    /// The first answer of some ways, the likeliest first.
    fn any_way<T>(&self, prime: &Prime, ways: &[&Work<T>], control: &Control) -> Result<T> {
        let turn = self.first_turn(prime);
        in_turns(ways.iter().map(|&work| Way { turn, work }).collect(), control)
    }

    /// As much longer as the field of the prime is dearer.
    fn first_turn(&self, prime: &Prime) -> Duration {
        FIRST_TURN * Draws::new(&self.problem, prime).degree().div_ceil(2) as u32
    }
}
