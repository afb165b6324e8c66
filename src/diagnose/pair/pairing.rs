//! Making the runs of a pair, side by side as far as memory allows.
//!
//! A run modulo p that leaves the degrees over Q must be confirmed, and the reductions need runs of
//! their own. The same runs serve for both.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use super::Pair;
use super::field_free::Lifted;
use crate::algebra::field::{AnyField, Field};
use crate::algebra::integer::Prime;
use crate::decompose::{DEAR_DEGREE, Draws, Modular, Problem, Profile, Purpose};
use crate::diagnose::lineage::Lineage;
use crate::error::{Error, Result};
use crate::geometry::{Attempt, Budget, Setback};

/// Gives the runs over Q, and keeps them.
pub type OverQ<'a> = dyn Fn(&Budget) -> Result<Arc<Lineage>> + Sync + 'a;

pub struct Pairing<'a> {
    problem: &'a Problem,
    prime: &'a Prime,
    over_q: &'a OverQ<'a>,
    draws: Draws<'a>,
    rational: OnceLock<Arc<Profile>>,
    /// Whether the first run for the reductions is the modular run too.
    lifts_first: bool,
}

/// The runs modulo p that have been made beside those over Q.
struct Early {
    /// Nothing if it needed more than its share of the memory.
    first: Option<Attempt<Modular>>,
    lifted: Vec<Lifted>,
}

/// Whether the run modulo p takes steps in a large extension.
fn is_dear(problem: &Problem, draws: &Draws) -> bool {
    problem.has_steps() && draws.degree() >= DEAR_DEGREE
}

impl<'a> Pairing<'a> {
    pub fn new(problem: &'a Problem, prime: &'a Prime, over_q: &'a OverQ<'a>) -> Self {
        let draws = Draws::new(problem, prime);
        // A good prime never needs the reductions, so their field must not be much larger.
        let lifts_first = is_dear(problem, &draws)
            && matches!(AnyField::cyclotomic(prime).0, AnyField::Wide(k) if 4 * k.degree() <= 5 * draws.degree());
        Self { problem, prime, over_q, draws, rational: OnceLock::new(), lifts_first }
    }

    pub fn pair(&self, budget: &Budget) -> Result<Pair> {
        let Early { first, mut lifted } = self.early_runs(budget)?;
        let lineage = self.lineage(budget)?;
        let rational = Some(&*lineage.runs.profile);
        let modular = match first {
            Some(Ok(run))
                if self.draws.is_trusted(&run, rational)
                    || self.confirm(&run, &mut lifted, budget)? =>
            {
                run
            }
            first => self.draws.accept(first, rational, budget)?,
        };
        Ok(Pair::new(lineage, self.prime, modular, lifted))
    }

    fn lineage(&self, budget: &Budget) -> Result<Arc<Lineage>> {
        let lineage = (self.over_q)(budget)?;
        self.rational.get_or_init(|| lineage.runs.profile.clone());
        Ok(lineage)
    }

    /// One that only confirms.
    fn further(&self, number: usize, budget: &Budget) -> Attempt<Lifted> {
        let purpose = Purpose::Compare { rational: &self.rational, on_parting: &|| () };
        Lifted::new(self.problem, self.prime, number as u64, purpose, &budget.silent())
    }

    /// Each has half the memory. One run is enough for most primes, so a second starts only once the
    /// first has left the degrees over Q.
    fn early_runs(&self, budget: &Budget) -> Result<Early> {
        // The degrees over Q shorten the cuts of a dear run by more than it loses by waiting.
        if is_dear(self.problem, &self.draws) {
            self.lineage(budget)?;
        }
        let half = &Budget { memory: budget.memory / 2, ..budget.clone() };
        let second = &OnceLock::new();
        let needs_second = AtomicBool::new(!self.draws.has_trusted_field());
        let mut lifted = Vec::new();
        let (rational, first) = rayon::scope(|scope| {
            let on_parting = || {
                if needs_second.swap(false, Ordering::Relaxed) {
                    scope.spawn(move |_| {
                        _ = second.set(self.further(self.lifts_first.into(), half))
                    });
                }
            };
            let purpose = Purpose::Compare { rational: &self.rational, on_parting: &on_parting };
            let modular = || {
                if !self.lifts_first {
                    return self.draws.first(purpose, half);
                }
                lifted.push(Lifted::new(self.problem, self.prime, 0, purpose, half)?);
                Ok(lifted[0].run.clone())
            };
            rayon::join(|| self.lineage(half), modular)
        });
        match rational {
            Ok(_) | Err(Error::Limit(_)) => {}
            Err(stop) => return Err(stop),
        }
        if let Some(Ok(second)) = second.get().filter(|_| first.is_ok()) {
            lifted.push(second.clone());
        }
        let first = Some(first).filter(|run| !matches!(run, Err(Setback::Stop(Error::Limit(_)))));
        Ok(Early { first, lifted })
    }

    /// Whether enough further runs have its degrees.
    fn confirm(&self, run: &Modular, lifted: &mut Vec<Lifted>, budget: &Budget) -> Result<bool> {
        if !run.profile().has_steps {
            return Ok(false);
        }
        let mut all_spoilt = run.chance();
        for number in usize::from(self.lifts_first).. {
            if number == lifted.len() {
                match self.further(number, budget) {
                    Ok(further) => lifted.push(further),
                    Err(Setback::Draw(_) | Setback::Stop(Error::Limit(_))) => break,
                    Err(Setback::Stop(stop)) => return Err(stop),
                }
            }
            let further = &lifted[number].run;
            if further.profile() != run.profile() {
                break;
            }
            all_spoilt = all_spoilt.and(further.chance());
            if all_spoilt.is_negligible() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
