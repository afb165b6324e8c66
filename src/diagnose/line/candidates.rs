//! Lines with small integers, in rounds. Those of one round share their hyperplanes.

use std::cmp::Reverse;
use std::sync::Arc;

use num_traits::ToPrimitive;

use super::restriction::{lifted, on_hyperplanes};
use super::search::Search;
use crate::algebra::dense;
use crate::algebra::dice::Dice;
use crate::algebra::field::Field;
use crate::decompose::{Modular, ProblemDraw, Run, with_run};
use crate::describe::{Section, Selection, Subject};
use crate::error::Result;
use crate::geometry::{Set, unless_missed};

/// In so many rounds each hyperplane gives a value to one variable.
const PLAIN_ROUNDS: usize = 2;

/// Below this prime, a line that serves modulo p is rare enough to be mended by multiples of p.
const TINY: i64 = 30;
const MENDINGS: u64 = 5;

#[derive(Clone)]
pub struct Candidate {
    pub section: Section,
    /// The variables that the hyperplanes leave free.
    free: Vec<usize>,
    round: usize,
    /// Of the polynomial modulo p, if there is one.
    pub degree: Option<usize>,
    /// Its distinct roots.
    pub roots: usize,
}

impl Candidate {
    /// Whether the hyperplanes meet a set of this degree modulo p in finite points alone.
    pub fn is_fit(&self, degree: usize) -> bool {
        self.degree == Some(degree)
    }
}

impl Search<'_> {
    fn dice(&self, round: usize) -> Dice {
        self.pair.rational.problem.dice(ProblemDraw::Line).fork(round as u64)
    }

    /// Each hyperplane gives one variable in terms of the free ones, so they are independent
    /// modulo every prime.
    pub fn unexamined(&self, round: usize) -> Vec<Candidate> {
        let ambient = self.pair.rational.problem.ambient;
        let n = ambient.variables;
        let count = ambient.cone(self.dimension);
        let dice = &mut self.dice(round);
        let bound = 1 + round as u64 / 8;
        let mut free = Vec::from_iter(1..=n);
        let mut tied = Vec::new();
        for _ in 0..count {
            tied.push(free.remove(match round {
                1 => 0,
                _ if round < PLAIN_ROUNDS => free.len() - 1,
                _ => dice.below(free.len() as u64) as usize,
            }));
        }
        tied.sort();
        let random = |dice: &mut Dice| {
            let mut form = vec![0; n + 1];
            free.iter().for_each(|&j| form[j] = dice.signed(bound));
            form
        };
        let mut hyperplanes = Vec::new();
        for (i, &j) in tied.iter().enumerate() {
            let mut form = if round < PLAIN_ROUNDS { vec![0; n + 1] } else { random(dice) };
            form[j] = 1;
            // A cone needs one that misses its vertex.
            let is_plain = round < PLAIN_ROUNDS || (ambient.is_projective && i == 0);
            form[0] = if is_plain { -1 - i as i64 } else { dice.signed(bound) };
            hyperplanes.push(form);
        }
        let degree = self.pair.degrees(self.question.0).modular;
        let batch = (400 / degree.max(1)).clamp(1, 6);
        let unit = |j: usize| Vec::from_iter((0..=n).map(|i| i64::from(i == j)));
        let mut parameters = Vec::from_iter(self.question.1.clone());
        if parameters.is_empty() {
            let plain = if self.dimension > 0 || round == 0 { batch.min(4) } else { 0 };
            parameters.extend(free.iter().take(plain).map(|&j| unit(j)));
            let mixed = if self.dimension == 0 && round == 0 { 0 } else { batch };
            parameters.extend((0..mixed).map(|_| with_positive_lead(random(dice))));
            parameters.retain(|form| form.iter().any(|&c| c != 0));
            parameters.extend(free.is_empty().then(|| unit(1)));
        }
        let candidate = |parameter| Candidate {
            section: Section { hyperplanes: hyperplanes.clone(), parameter },
            free: free.clone(),
            round,
            degree: None,
            roots: 0,
        };
        parameters.into_iter().map(candidate).collect()
    }

    /// Those that part the most points modulo p come first.
    pub fn round(&self, round: usize) -> Result<Arc<[Candidate]>> {
        let is_fixed =
            self.question.1.is_some() && !self.pair.rational.problem.ambient.is_projective;
        self.pair.lines.rounds.get_or_try((self.question.clone(), round), || {
            let mut candidates =
                if is_fixed && round > 0 { Vec::new() } else { self.unexamined(round) };
            with_run!(&self.pair.modular, run => self.examine(run, &mut candidates))?;
            candidates.sort_by_key(|candidate| Reverse(candidate.roots));
            Ok(candidates.into())
        })
    }

    fn examine<K: Field>(&self, run: &Run<K>, candidates: &mut Vec<Candidate>) -> Result<()> {
        let slot = self.question.0;
        let k = &run.field;
        let space = self.pair.rational.problem.space(k, self.budget);
        let Some(first) = candidates.first() else { return Ok(()) };
        let cycle = on_hyperplanes(&space, &run.set(slot), &first.section)?;
        if cycle.as_ref().is_none_or(|cycle| cycle.degree() < self.pair.degrees(slot).modular) {
            candidates.drain(..candidates.len() - 1);
        }
        for candidate in candidates {
            let found =
                cycle.as_ref().map(|it| it.polynomial(&space, &candidate.section.forms(k).1));
            let found = found.map(unless_missed).transpose()?.flatten();
            let exact = found.as_ref().and_then(|polynomial| lifted(k, polynomial));
            if let Some(polynomial) = found.filter(|_| exact.is_some()) {
                candidate.degree = Some(polynomial.len() - 1);
                candidate.roots =
                    dense::squarefree(k, &polynomial).iter().map(|it| it.1.len() - 1).sum();
            }
            self.pair.lines.modular.keep((slot, candidate.section.clone()), exact);
        }
        Ok(())
    }

    /// The line, or one that is the same modulo p, if over Q it meets the value in as many finite
    /// points as its degree. Unless the user has chosen T, it must part them too.
    pub fn fit_over_q(&self, candidate: &Candidate) -> Result<Option<Section>> {
        let (slot, chosen) = &self.question;
        if self.pair.degrees(*slot).rational == 0 {
            return Ok(Some(candidate.section.clone()));
        }
        let subject =
            Subject::attempt(&self.pair.rational, Selection::whole(*slot), 0, self.budget)?;
        let Subject { space, set, .. } = &subject;
        let may_mend = candidate.round >= PLAIN_ROUNDS && chosen.is_none();
        let p = self.pair.prime.get().to_i64().filter(|&p| p < TINY && may_mend);
        let dice = &mut self.dice(candidate.round).fork(0);
        for bound in 0..if p.is_some() { MENDINGS } else { 1 } {
            let mut section = candidate.section.clone();
            let mut shift = || p.unwrap_or(0) * dice.signed(bound);
            section.hyperplanes.iter_mut().for_each(|form| form[0] += shift());
            for form in section.hyperplanes.iter_mut().chain([&mut section.parameter]) {
                candidate.free.iter().for_each(|&j| form[j] += shift());
            }
            let (hyperplanes, parameter) = section.forms(&space.field);
            let parts = |moved: Set<_>| match chosen {
                Some(_) => Ok(()),
                None => moved.polynomial(space, &parameter).map(drop),
            };
            if unless_missed(set.moved(space, &hyperplanes).and_then(parts))?.is_some() {
                if let Some(known) =
                    self.pair.lines.modular.get(&(*slot, candidate.section.clone()))
                {
                    self.pair.lines.modular.keep((*slot, section.clone()), known);
                }
                return Ok(Some(section));
            }
        }
        Ok(None)
    }
}

fn with_positive_lead(form: Vec<i64>) -> Vec<i64> {
    let sign = form.iter().find(|&&c| c != 0).map_or(1, |c| c.signum());
    form.into_iter().map(|c| sign * c).collect()
}
