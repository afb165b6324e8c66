//! Trying one line after another, within a count of work and never of time.

use std::cmp::Reverse;

use super::balance::Balance;
use super::candidates::Candidate;
use super::{Patience, Question, Reading};
use crate::describe::Section;
use crate::diagnose::pair::Pair;
use crate::error::{Error, Result};
use crate::geometry::Budget;

/// The search for a line for one value.
pub struct Search<'a> {
    pub pair: &'a Pair,
    pub question: Question,
    pub dimension: usize,
    pub budget: &'a Budget,
}

impl Search<'_> {
    /// So many of some work, whose cost grows with the points and with the hyperplanes to move.
    pub fn affords(&self, work: usize, degree: usize) -> usize {
        work / (degree.max(1) * (1 + 2 * self.dimension))
    }

    pub fn reading(&self, patience: Patience, balance: Option<Balance>) -> Result<Reading> {
        let slot = self.question.0;
        let degrees = self.pair.degrees(slot);
        let rounds = self.affords(6000, degrees.modular).clamp(3, 120);
        let mut exact_tries = self.affords(1200, degrees.rational).clamp(2, 40);
        let read = |section: &Section| -> Result<Reading> {
            let whole = [(Some(slot), Some(slot), 1)];
            let restriction = self.pair.restrict(section, &whole, patience, self.budget)?;
            let section = section.clone();
            Ok(Reading {
                section,
                dimension: self.dimension,
                restriction,
                balance: balance.clone(),
            })
        };
        if patience == Patience::OneSide && self.dimension > 0 && degrees.rational > 0 {
            return read(&self.least_unfit(Vec::new(), 0)?);
        }
        let mut best: Option<Reading> = None;
        let mut unfit = Vec::new();
        for round in 0..rounds {
            for candidate in self.round(round)?.iter() {
                if patience == Patience::OneSide && candidate.degree.is_some() {
                    return read(&candidate.section);
                }
                if !candidate.is_fit(degrees.modular) {
                    unfit.push(candidate.clone());
                    continue;
                }
                let cannot_gain = |best: &Reading| {
                    best.flaws() == [0; 2] && candidate.roots <= best.restriction.modular_roots()
                };
                if best.as_ref().is_some_and(cannot_gain) {
                    continue;
                }
                let Some(section) = self.fit_over_q(candidate)? else { continue };
                let found = read(&section)?;
                exact_tries -= 1;
                if patience < Patience::Judged || balance.is_none() {
                    return Ok(found);
                }
                let rank = |it: &Reading| (it.flaws(), Reverse(it.restriction.modular_roots()));
                let kept = best.take().filter(|known| rank(known) <= rank(&found)).unwrap_or(found);
                // Other hyperplanes are not worth seeking merely to part the points on them.
                let is_settled = self.dimension > 0 || kept.restriction.parts_all();
                if exact_tries == 0 || (kept.flaws() == [0; 2] && is_settled) {
                    return Ok(kept);
                }
                best = Some(kept);
            }
        }
        best.map_or_else(|| read(&self.least_unfit(unfit, rounds)?), Ok)
    }

    /// A line that at least suits the value over Q, from the rounds that were tried or later ones.
    fn least_unfit(&self, mut unfit: Vec<Candidate>, rounds: usize) -> Result<Section> {
        unfit.sort_by_key(|candidate| Reverse(candidate.degree));
        let later = (rounds..rounds + 40).flat_map(|round| self.unexamined(round));
        for candidate in unfit.into_iter().take(4).chain(later) {
            if let Some(section) = self.fit_over_q(&candidate)? {
                return Ok(section);
            }
        }
        Err(Error::Undecided(
            "no line was found that meets the set over Q in all its points".into(),
        ))
    }
}
