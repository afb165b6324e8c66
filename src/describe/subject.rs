//! A set to describe, over Q or over F_p alike.

use num_bigint::BigInt;

use super::Section;

use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, Word};
use crate::algebra::integer::Prime;
use crate::algebra::reduced::Equation;
use crate::algebra::sparse::Polynomial;
use crate::decompose::{Rational, Run, Slot};
use crate::error::Result;
use crate::geometry::{Attempt, Budget, Set, Space, persist};

/// Computes polynomials from a set. Their scale must not depend on any random choice.
pub type Task<'a, K> = dyn Fn(&Space<K>, &Set<K>, Dice) -> Attempt<Vec<Equation<K>>> + Sync + 'a;

type Solver<'a, K> = dyn Fn(&Task<K>) -> Attempt<Vec<Polynomial>> + Sync + 'a;

/// A set over Q that can be found in any of the runs.
#[derive(Clone)]
pub struct Selection {
    pub slot: Slot,
    /// To take one component only: a section, and a factor of the q of the slice there.
    pub component: Option<(Section, Vec<BigInt>)>,
}

impl Selection {
    pub fn whole(slot: Slot) -> Self {
        Self { slot, component: None }
    }

    /// In regular pieces, on the run's own hyperplanes.
    pub fn set(&self, space: &Space<Word>, run: &Run<Word>) -> Attempt<Set<Word>> {
        let (k, set) = (&space.field, run.set(self.slot).regular(space)?);
        let Some((section, factor)) = &self.component else { return Ok(set) };
        let moved = set.moved(space, &section.forms(k).0)?;
        section.restrict(k, &moved, factor).moved(space, &run.frame[..section.hyperplanes.len()])
    }
}

pub struct Subject<'a, K: Field> {
    pub space: Space<K>,
    /// In regular pieces. Over Q, its image modulo one prime.
    pub set: Set<K>,
    pub prime: Option<&'a Prime>,
    pub dice: Dice,
    solver: Box<Solver<'a, K>>,
    /// For a whole value over Q, where it stands.
    pub place: Option<(&'a Rational, Slot)>,
}

impl<'a, K: Field> Subject<'a, K> {
    pub fn modular(space: Space<K>, set: &Set<K>, prime: &'a Prime, dice: Dice) -> Attempt<Self> {
        let set = set.regular(&space)?;
        let own = (space.clone(), set.clone(), dice.clone());
        let solver = Box::new(move |task: &Task<K>| {
            let (space, set, dice) = &own;
            Ok(task(space, set, dice.fork(0))?.iter().map(|f| f.lift(space.field.base())).collect())
        });
        Ok(Self { space, set, prime: Some(prime), dice, solver, place: None })
    }

    pub fn degree(&self) -> usize {
        self.set.degree()
    }

    pub fn dimension(&self) -> usize {
        self.set.pieces.first().map_or(0, |piece| piece.dimension())
    }

    /// The polynomials of a task: over Q primitive, and over F_p with the least coefficients.
    pub fn exact(&self, task: &Task<K>) -> Attempt<Vec<Polynomial>> {
        (self.solver)(task)
    }
}

impl<'a> Subject<'a, Word> {
    pub fn rational(
        runs: &'a Rational,
        selection: Selection,
        dice: Dice,
        budget: &Budget,
    ) -> Result<Self> {
        let (space, set) = persist(|number| {
            let run = runs.run(number, budget)?;
            let space = runs.problem.space(&run.field, budget);
            let set = selection.set(&space, &run)?;
            Ok((space, set))
        })?;
        let (budget, place) =
            (budget.clone(), selection.component.is_none().then_some((runs, selection.slot)));
        let solver = Box::new(move |task: &Task<Word>| {
            let exact = runs.reconstruct(&budget, &|space, run, dice| {
                let found = task(space, &selection.set(space, run)?, dice)?;
                let residues = found.iter().flat_map(|f| &f.0).map(|term| term.1).collect();
                let support =
                    |f: Equation<Word>| f.0.into_iter().map(|term| term.0).collect::<Vec<_>>();
                Ok((found.into_iter().map(support).collect::<Vec<_>>(), residues))
            })?;
            let (mut numerators, alone) = (exact.numerators.into_iter(), exact.shape.len() == 1);
            let polynomial = |support: Vec<_>| {
                let f = Polynomial::from_terms(support.into_iter().zip(numerators.by_ref()));
                // A task's polynomial has a coefficient 1, so on its own it comes out primitive.
                if alone { f } else { f.primitive() }
            };
            Ok(exact.shape.into_iter().map(polynomial).collect())
        });
        Ok(Self { space, set, prime: None, dice, solver, place })
    }
}
