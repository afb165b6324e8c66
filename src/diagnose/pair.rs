//! The run over Q beside the run modulo one prime.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::limit::{Fate, Limiter, Question, limiter};
use crate::algebra::integer::Prime;
use crate::decompose::{Call, Modular, Op, Profile, Rational, Role, Shape, Slot};
use crate::describe::{Selection, Source};
use crate::error::Result;
use crate::geometry::{Attempt, Budget, Miss, persist};
use crate::trace::{Cause, Sides};

/// Two sets are called the same once tests of this many bits in all have said so.
const SAME_BITS: u64 = 40;

pub struct Pair {
    pub rational: Arc<Rational>,
    pub prime: Prime,
    pub modular: Modular,
    limiters: Mutex<HashMap<u64, Arc<dyn Limiter>>>,
}

impl Pair {
    pub fn new(rational: Arc<Rational>, prime: &Prime, modular: Modular) -> Self {
        Self { rational, prime: prime.clone(), modular, limiters: Mutex::default() }
    }

    pub fn shape(&self) -> Shape {
        self.rational.problem.shape()
    }

    pub fn profiles(&self) -> Sides<&Profile> {
        Sides { rational: &self.rational.profile, modular: self.modular.profile() }
    }

    pub fn sources(&self) -> Sides<Source<'_>> {
        let modular = Source::Modular(&self.rational.problem, &self.prime, &self.modular);
        Sides { rational: Source::Rational(&self.rational), modular }
    }

    pub fn degrees(&self, slot: impl Into<Option<Slot>> + Copy) -> Sides<usize> {
        Sides {
            rational: self.rational.profile.degree(slot),
            modular: self.modular.profile().degree(slot),
        }
    }

    /// Up to there all inputs are the same, so degrees alone find it.
    pub fn first_divergence(&self) -> Option<usize> {
        self.rational.profile.first_difference(self.modular.profile())
    }

    fn limiter(&self, number: u64, budget: &Budget) -> Attempt<Arc<dyn Limiter>> {
        let limiters = || self.limiters.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = limiters().get(&number) {
            return Ok(known.clone());
        }
        let dice = self.rational.problem.dice.fork(3).fork(number);
        let made = limiter(&self.rational, &self.prime, self.modular.profile(), dice, budget)?;
        Ok(limiters().entry(number).or_insert(made.into()).clone())
    }

    pub fn fates(&self, question: &Question, budget: &Budget) -> Result<Vec<Fate>> {
        persist(|number| self.limiter(number, budget)?.fates(&self.rational, question, budget))
    }

    /// Whether the set over Q reduces to the other, which has the same degree. A difference is
    /// certain at once, while equality is tested until it is safe.
    pub fn is_same(&self, slot: Slot, dimension: usize, budget: &Budget) -> Result<bool> {
        let question =
            Question { sets: &[Selection::whole(slot)], dimension, modular: slot, hosts: &[] };
        let mut bits = 0;
        persist(|number| {
            let limiter = self.limiter(number, budget)?;
            let fates = limiter.fates(&self.rational, &question, budget)?;
            let same = fates.iter().all(|fate| fate.inside == self.degrees(slot).rational);
            bits += limiter.bits();
            if same && bits < SAME_BITS { Err(Miss::Coincides.into()) } else { Ok(same) }
        })
    }

    /// Why the outputs of a call differ, whose inputs are the same.
    pub fn causes(&self, call: Call, budget: &Budget) -> Result<Vec<Cause>> {
        match call.op {
            Op::SeparateHypersurface => return Ok(vec![Cause::Absorbed]),
            Op::Separate => return Ok(vec![Cause::Swallowed]),
            Op::Union | Op::Intersection => {}
        }
        let (step, Sides { rational, modular }) = (self.shape().step(call), self.profiles());
        let slot = Slot { step, role: Role::J };
        if rational.finite(step) == modular.finite(step) {
            return Ok(vec![Cause::Collision]);
        }
        let collides = match [rational, modular].map(|side| side.finite(step) > side.degree(slot)) {
            [_, false] => false,
            [false, true] => true,
            // Both sides have multiple components, and multiplicities cannot tell what merged.
            [true, true] => {
                let question = Question {
                    sets: &[Selection::whole(slot)],
                    dimension: call.k,
                    modular: slot,
                    hosts: &[],
                };
                self.fates(&question, budget)?.iter().any(|fate| fate.finite > modular.degree(slot))
            }
        };
        Ok([Cause::Escape].into_iter().chain(collides.then_some(Cause::Collision)).collect())
    }
}
