//! A value over Q, or one component of it, as it is found modulo any working prime.

use std::sync::Arc;

use num_bigint::BigInt;

use super::{ExactSlice, Section};
use crate::algebra::dice::Dice;
use crate::algebra::field::Word;
use crate::decompose::{Exact, Rational, Run, Slot};
use crate::geometry::{Attempt, Budget, Miss, Set, Space};
use crate::memo::Memo;

/// Gives the arrangement and the residues of some rational numbers that belong to a set.
type SetResidues<'a, S> =
    dyn Fn(&Space<Word>, Set<Word>, Dice) -> Attempt<(S, Vec<u64>)> + Sync + 'a;

#[derive(Clone)]
pub struct Selection {
    pub slot: Slot,
    /// To take one component only: a slice of the value, and a factor of its q.
    component: Option<(Arc<Sliced>, Vec<BigInt>)>,
    /// All of a finite value, on the section of the component. Then no run is needed.
    points: Option<Arc<ExactSlice>>,
}

/// A section, and the value as it was moved there in each run, by the run's prime. All components
/// share it.
struct Sliced {
    section: Section,
    moved: Memo<u64, Set<Word>>,
}

impl Selection {
    pub fn whole(slot: Slot) -> Self {
        Self { slot, component: None, points: None }
    }

    /// One for each factor of the q of a slice.
    pub fn of_factors(slot: Slot, section: &Section, factors: Vec<Vec<BigInt>>) -> Vec<Self> {
        if factors.len() == 1 {
            return vec![Self::whole(slot)];
        }
        let sliced = Arc::new(Sliced { section: section.clone(), moved: Memo::default() });
        let one = |q| Self { component: Some((sliced.clone(), q)), ..Self::whole(slot) };
        factors.into_iter().map(one).collect()
    }

    /// With the slice of a finite value, which for a component is the one that was factored.
    pub fn of_points(self, slice: Arc<ExactSlice>) -> Self {
        Self { points: Some(slice), ..self }
    }

    pub fn is_whole(&self) -> bool {
        self.component.is_none()
    }

    /// That of all of a finite value, if it is known.
    pub fn slice(&self) -> Option<&ExactSlice> {
        self.points.as_deref()
    }

    /// Whether it is known without runs.
    pub fn is_exact(&self) -> bool {
        self.points.is_some()
    }

    /// In regular pieces, on the run's own hyperplanes.
    pub fn set(&self, space: &Space<Word>, run: &Run<Word>) -> Attempt<Set<Word>> {
        let set = self.on_any_hyperplanes(space, run)?;
        if self.is_whole() { Ok(set) } else { set.moved(space, &run.frame[..set.dimension()]) }
    }

    /// Recovers rational numbers from the set modulo working primes. It comes in regular pieces, on
    /// the hyperplanes of a run or of its section.
    pub fn reconstruct<S: PartialEq + Send>(
        &self,
        runs: &Rational,
        budget: &Budget,
        image: &SetResidues<S>,
    ) -> Attempt<Exact<S>> {
        let Some(slice) = &self.points else {
            return runs.reconstruct_at(self.slot, budget, &|space, run, dice| {
                image(space, self.on_any_hyperplanes(space, run)?, dice)
            });
        };
        runs.reconstruct_without_runs(budget, &|space| {
            let factor = self.component.as_ref().map_or(&slice.q, |component| &component.1);
            image(space, slice.at_roots(&space.field, factor)?, Dice::new(space.field.modulus()))
        })
    }

    fn on_any_hyperplanes(&self, space: &Space<Word>, run: &Run<Word>) -> Attempt<Set<Word>> {
        let k = &space.field;
        let whole = run.set(self.slot);
        let Some((sliced, factor)) = &self.component else { return whole.regular(space) };
        let moved = || whole.moved(space, &sliced.section.forms(k).0);
        let moved = sliced.moved.get_or_try(k.modulus(), moved)?;
        let part = sliced.section.restrict(k, &moved, factor);
        // Modulo this prime the factor may share a root with another.
        if part.degree() + 1 == factor.len() { Ok(part) } else { Err(Miss::Coincides.into()) }
    }
}
