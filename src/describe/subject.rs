//! A set to describe, over Q or over F_p alike.

use super::section::Accept;
use super::{Section, Selection};
use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, Word};
use crate::algebra::integer::Prime;
use crate::algebra::reduced::Equation;
use crate::algebra::sparse::Polynomial;
use crate::decompose::{Rational, Slot};
use crate::error::Result;
use crate::geometry::{Attempt, Budget, LinearForm, Set, Space, persist};

/// Computes polynomials from a set. Their scale must not depend on any random choice.
pub type Extraction<'a, K> =
    dyn Fn(&Space<K>, &Set<K>, Dice) -> Attempt<Vec<Equation<K>>> + Sync + 'a;

type ExactSolver<'a, K> = dyn Fn(&Extraction<K>) -> Attempt<Vec<Polynomial>> + Sync + 'a;

/// What a subject draws for. The numbers decide which slice a seed gives, so they must stay.
#[derive(Clone, Copy)]
pub enum SubjectDraw {
    Extraction = 0,
    Section = 1,
    Parameter = 2,
    Ideal = 3,
    TestRun = 4,
    Position = 5,
    Wholeness = 7,
    Components = 8,
}

pub struct Subject<'a, K: Field> {
    pub space: Space<K>,
    /// In regular pieces. Over Q, its image modulo one prime.
    pub set: Set<K>,
    pub prime: Option<&'a Prime>,
    dice: Dice,
    solver: Box<ExactSolver<'a, K>>,
    /// For a whole value over Q, where it stands.
    pub place: Option<(&'a Rational, Slot)>,
}

impl<'a, K: Field> Subject<'a, K> {
    pub fn modular(space: Space<K>, set: &Set<K>, prime: &'a Prime, dice: Dice) -> Attempt<Self> {
        let set = set.regular(&space)?;
        let own = (space.clone(), set.clone(), dice.clone());
        let solver = Box::new(move |task: &Extraction<K>| {
            let (space, set, dice) = &own;
            Ok(task(space, set, dice.fork(SubjectDraw::Extraction as u64))?
                .iter()
                .map(|f| f.lift(space.field.base()))
                .collect())
        });
        Ok(Self { space, set, prime: Some(prime), dice, solver, place: None })
    }

    /// Some components of a subject over F_p.
    pub fn part(&self, set: &Set<K>) -> Attempt<Self> {
        let prime = self.prime.expect("only a set over F_p is split in one run");
        Self::modular(self.space.clone(), set, prime, self.dice.clone())
    }

    /// Those that are irreducible over the prime field of the set.
    pub fn components(&self) -> Attempt<Vec<Set<K>>> {
        self.set.components(&self.space, &self.dice(SubjectDraw::Components))
    }

    /// Of a finite set, each point whose coordinates lie in the prime field.
    pub fn rational_points(&self) -> Attempt<Vec<Set<K>>> {
        self.set.rational_points(&self.space).components(&self.space, &self.dice)
    }

    pub fn dice(&self, draw: SubjectDraw) -> Dice {
        self.dice.fork(draw as u64)
    }

    /// Offers ever less simple sections to `accept`, until it takes one. It sees no hyperplanes
    /// with more than so many parameters. All callers meet the same sections in the same order.
    pub fn search_sections<T>(
        &self,
        parameters: usize,
        accept: &mut Accept<K, T>,
    ) -> Attempt<Option<T>> {
        let mut tried = Vec::new();
        Section::search(
            &self.space,
            &self.set,
            self.dice(SubjectDraw::Section),
            &mut |section, moved| {
                if tried.iter().filter(|&known| *known == section.hyperplanes).count() >= parameters
                {
                    return Ok(None);
                }
                tried.push(section.hyperplanes.clone());
                accept(section, moved)
            },
        )
    }

    pub fn degree(&self) -> usize {
        self.set.degree()
    }

    pub fn dimension(&self) -> usize {
        self.set.dimension_in(&self.space)
    }

    /// The polynomials of a task: over Q primitive, and over F_p with the least coefficients.
    pub fn exact(&self, task: &Extraction<K>) -> Attempt<Vec<Polynomial>> {
        (self.solver)(task)
    }
}

impl<'a> Subject<'a, Word> {
    /// With the random choices of attempt `number`.
    pub fn attempt(
        runs: &'a Rational,
        selection: Selection,
        number: u64,
        budget: &Budget,
    ) -> Result<Self> {
        Self::rational(runs, selection, runs.problem.dice_to_describe(number), budget)
    }

    /// A component of this value, with the same random choices.
    pub fn selected(&self, runs: &'a Rational, selection: Selection) -> Result<Self> {
        Self::rational(runs, selection, self.dice.clone(), &self.space.budget)
    }

    fn rational(
        runs: &'a Rational,
        selection: Selection,
        dice: Dice,
        budget: &Budget,
    ) -> Result<Self> {
        let (space, set) = persist(|number| {
            let run = runs.run_to(selection.slot, number, budget)?;
            let space = runs.problem.space(&run.field, budget);
            let set = selection.set(&space, &run)?;
            Ok((space, set))
        })?;
        let budget = budget.clone();
        let place = selection.is_whole().then_some((runs, selection.slot));
        let solver = Box::new(move |task: &Extraction<Word>| {
            let exact = selection.reconstruct(runs, &budget, &|space, set, mut dice| {
                // Those of a section may be special for the task.
                let form = |_| LinearForm::random(&space.field, space.dimension, &mut dice);
                let set = match selection.is_whole() && !selection.is_exact() {
                    true => set,
                    false => set.moved(space, &Vec::from_iter((0..set.dimension()).map(form)))?,
                };
                let found = task(space, &set, dice)?;
                let residues = found.iter().flat_map(|f| &f.0).map(|term| term.1).collect();
                let support =
                    |f: Equation<Word>| f.0.into_iter().map(|term| term.0).collect::<Vec<_>>();
                Ok((found.into_iter().map(support).collect::<Vec<_>>(), residues))
            })?;
            let mut numerators = exact.numerators.into_iter();
            let alone = exact.shape.len() == 1;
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
