//! The run over Q beside the run modulo one prime.

mod compare;
mod confirm;
mod field_free;
mod pairing;

use std::sync::Arc;

pub use compare::Comparison;
pub use confirm::Answer;
pub use field_free::Reductions;
pub use pairing::Pairing;

use crate::algebra::chance::Chance;
use crate::algebra::integer::Prime;
use crate::decompose::{Call, Modular, Op, Problem, Profile, Purpose, Rational, Role, Shape, Slot};
use crate::describe::Holder;
use crate::diagnose::factorisation::Factorisation;
use crate::diagnose::line::Lines;
use crate::diagnose::lineage::{Lineage, MemberId};
use crate::diagnose::reduction::Setting;
use crate::error::Result;
use crate::geometry::{Attempt, Budget};
use crate::memo::Memo;
use crate::trace::{Cause, ChangeKind, Sides, Total};
use confirm::confirmed;
use field_free::Lifted;

/// The balance in one dimension, where the final degrees alone give it.
pub fn plain_balance(
    problem: &Problem,
    degrees: &Sides<Vec<usize>>,
    dimension: usize,
) -> Option<Vec<Total>> {
    let (kind, degree) = match degrees.rational[dimension] {
        0 => (ChangeKind::Appeared, degrees.modular[dimension]),
        _ if degrees.modular[dimension..].iter().any(|&degree| degree > 0) => return None,
        // With nothing to land on, all of it goes, and there may be just one way to go.
        degree if problem.nonzero.is_empty() => (ChangeKind::Escaped, degree),
        degree if problem.ambient.is_projective => (ChangeKind::Excluded, degree),
        _ => return None,
    };
    Some(Vec::from_iter(Total::of(kind, dimension, degree)))
}

pub struct Pair {
    pub rational: Arc<Rational>,
    pub prime: Prime,
    pub modular: Modular,
    pub lineage: Arc<Lineage>,
    /// By the number of the attempt.
    reductions: Memo<u64, Arc<dyn Reductions>>,
    afforded: Memo<MemberId, ()>,
    pub lines: Lines,
    /// By the slot, and whether they were insisted on.
    pub factored: Memo<(Slot, bool), Option<Arc<Factorisation>>>,
}

impl Pair {
    /// `lifted` are the first runs for the reductions, as far as they have been made.
    fn new(lineage: Arc<Lineage>, prime: &Prime, modular: Modular, lifted: Vec<Lifted>) -> Self {
        let rational = lineage.runs.clone();
        let prime = prime.clone();
        let reductions = Memo::default();
        for (made, number) in lifted.into_iter().zip(0..) {
            if made.run.profile() == modular.profile() {
                reductions.keep(number, made.reductions);
            }
        }
        let (afforded, lines, factored) = Default::default();
        Self { rational, prime, modular, lineage, reductions, afforded, lines, factored }
    }

    pub fn shape(&self) -> Shape {
        self.rational.problem.shape()
    }

    /// Whether it has all equations, and is no stage.
    pub fn is_whole(&self) -> bool {
        self.rational.problem.is_whole()
    }

    pub fn profiles(&self) -> Sides<&Profile> {
        Sides { rational: &self.rational.profile, modular: self.modular.profile() }
    }

    pub fn sources(&self) -> Sides<Holder<'_>> {
        let modular = Holder::Modular(&self.rational.problem, &self.prime, &self.modular);
        Sides { rational: Holder::Rational(&self.rational), modular }
    }

    pub fn degrees(&self, slot: impl Into<Option<Slot>> + Copy) -> Sides<usize> {
        Sides {
            rational: self.rational.profile.degree(slot),
            modular: self.modular.profile().degree(slot),
        }
    }

    /// The final degrees, in dimension 0 to n.
    pub fn results(&self) -> Sides<Vec<usize>> {
        let Sides { rational, modular } = self.profiles();
        Sides { rational: rational.results(self.shape()), modular: modular.results(self.shape()) }
    }

    /// The final parts that their degrees alone show to be the same on both sides.
    ///
    /// By Krull's theorem over Z_p, a component of the least dimension that so many equations allow
    /// lies in the reduction. So nothing appears there, and an equal degree leaves no room for a loss.
    pub fn settled_results(&self) -> Vec<Slot> {
        let Shape { dimension: n, equations, .. } = self.shape();
        let is_settled = |&(slot, dimension): &(Option<Slot>, usize)| {
            let Sides { rational, modular } = self.degrees(slot);
            rational == modular && (rational == 0 || dimension + equations == n)
        };
        self.shape()
            .results()
            .into_iter()
            .zip(0..)
            .filter(is_settled)
            .filter_map(|it| it.0)
            .collect()
    }

    /// Up to there all inputs are the same, so degrees alone find it.
    pub fn first_divergence(&self) -> Option<usize> {
        self.rational.profile.first_difference(self.modular.profile())
    }

    /// Puts a question to the reductions, on one choice of forms after another, until the answer is
    /// safe. `is_same` knows some of the values that are the same on both sides.
    pub fn ask<T: Answer>(
        &self,
        is_same: &(dyn Fn(Slot) -> bool + Sync),
        budget: &Budget,
        question: impl Fn(&dyn Reductions, Setting) -> Attempt<T>,
    ) -> Result<T> {
        // Any two points of a set may pass for one.
        let Sides { rational, modular } = self.profiles();
        let pairs = |side: &Profile| side.pairs().max(side.largest().pow(2) / 2) + side.largest();
        let accidents = pairs(rational).max(pairs(modular)) as f64;
        self.weigh(is_same, budget, |them, setting| {
            Ok((question(them, setting)?, Chance::of(accidents, them.bits())))
        })
    }

    /// The same for a question that knows by what chance one choice of forms misleads it.
    fn weigh<T: Answer>(
        &self,
        is_same: &(dyn Fn(Slot) -> bool + Sync),
        budget: &Budget,
        question: impl Fn(&dyn Reductions, Setting) -> Attempt<(T, Chance)>,
    ) -> Result<T> {
        let Self { lineage, prime, afforded, .. } = self;
        let setting = Setting { lineage, prime, is_same, afforded, budget };
        confirmed(|number| question(&*self.reductions(number, budget)?, setting))
    }

    fn reductions(&self, number: u64, budget: &Budget) -> Attempt<Arc<dyn Reductions>> {
        let purpose = Purpose::Match(self.modular.profile());
        let lifted = || Lifted::new(&self.rational.problem, &self.prime, number, purpose, budget);
        self.reductions.get_or_try(number, || Ok(lifted()?.reductions))
    }

    fn is_before_divergence(&self) -> impl Fn(Slot) -> bool + Sync + use<> {
        let first = if self.rational.profile.has_steps { self.first_divergence() } else { Some(0) };
        move |slot| first.is_none_or(|first| slot.step < first)
    }

    /// The balance of the results that are not known to be the same, by dimension.
    pub fn balance(
        &self,
        is_same: &(dyn Fn(Slot) -> bool + Sync),
        budget: &Budget,
    ) -> Result<Vec<Total>> {
        let totals = (0..=self.shape().dimension).map(|k| self.balance_in(k, is_same, budget));
        Ok(totals.collect::<Result<Vec<_>>>()?.concat())
    }

    /// Its terms of one dimension.
    pub fn balance_in(
        &self,
        dimension: usize,
        is_same: &(dyn Fn(Slot) -> bool + Sync),
        budget: &Budget,
    ) -> Result<Vec<Total>> {
        let Some(slot) = self.shape().results()[dimension].filter(|&slot| !is_same(slot)) else {
            return Ok(Vec::new());
        };
        let by_limit = || self.balance_of(slot, dimension, is_same, budget);
        plain_balance(&self.rational.problem, &self.results(), dimension).map_or_else(by_limit, Ok)
    }

    /// The same for any value.
    pub fn balance_of(
        &self,
        slot: Slot,
        dimension: usize,
        is_same: &(dyn Fn(Slot) -> bool + Sync),
        budget: &Budget,
    ) -> Result<Vec<Total>> {
        self.weigh(is_same, budget, |them, setting| them.balance(setting, slot, dimension))
    }

    /// Whether the set over Q reduces to the other, which has the same degree. A difference is
    /// certain at once, while equality is tested until it is safe.
    pub fn is_same(&self, slot: Slot, dimension: usize, budget: &Budget) -> Result<bool> {
        self.weigh(&self.is_before_divergence(), budget, |reductions, setting| {
            let (balance, chance) = reductions.balance(setting, slot, dimension)?;
            Ok(if balance.is_empty() { (true, chance) } else { (false, Chance::NONE) })
        })
    }

    /// Why the outputs of a call differ, whose inputs are the same.
    pub fn causes(&self, call: Call, budget: &Budget) -> Result<Vec<Cause>> {
        match call.op {
            Op::SeparateHypersurface => return Ok(vec![Cause::Absorbed]),
            Op::Separate => return Ok(vec![Cause::Swallowed]),
            Op::Exclude => return Ok(vec![Cause::Excluded]),
            Op::Union | Op::Intersection => {}
        }
        let step = self.shape().step(call);
        let Sides { rational, modular } = self.profiles();
        let slot = Slot { step, role: Role::J };
        if rational.finite(step) == modular.finite(step) {
            return Ok(vec![Cause::Collision]);
        }
        let collides = match [rational, modular].map(|side| side.finite(step) > side.degree(slot)) {
            [_, false] => false,
            [false, true] => true,
            // Both sides have multiple components, and multiplicities cannot tell what merged.
            [true, true] => {
                let balance =
                    self.balance_of(slot, call.k, &self.is_before_divergence(), budget)?;
                balance.iter().any(|total| total.kind == ChangeKind::Merged)
            }
        };
        Ok([Cause::Escape].into_iter().chain(collides.then_some(Cause::Collision)).collect())
    }
}
