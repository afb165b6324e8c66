//! The run over Q, as runs modulo many random primes.

use std::sync::{Arc, Mutex};

use num_bigint::{BigInt, BigUint};
use rustc_hash::FxHashMap;

use super::agreement::agree;
use super::working::WorkingPrimes;
use super::{Problem, ProblemDraw, Profile, Purpose, Role, Run, Slot};
use crate::algebra::dice::Dice;
use crate::algebra::field::Word;
use crate::algebra::integer::Images;
use crate::error::{Error, Result};
use crate::geometry::{Attempt, Budget, LinearForm, Miss, Setback, Space, padic, persist};
use crate::parallel::{self, lock};

/// Runs are kept for later questions until their degrees add up to this.
const KEPT_DEGREES: usize = 100_000;

/// The runs from this number on have primes of the size that is lifted l-adically.
const LIFTABLE: u64 = 1 << 60;

/// Above this degree, no more runs are under way than there are threads.
const HEAVY: usize = 100;

/// Rational numbers in some arrangement, over their least common denominator.
pub struct Exact<S> {
    pub shape: S,
    pub numerators: Vec<BigInt>,
    pub denominator: BigUint,
}

/// What a run knows of some rational numbers: their arrangement, and their residues.
type ShapedResidues<S> = (S, Vec<u64>);

/// The prime of a run and its residues, unless it is a bad draw.
type Drawn<S> = Result<(u64, ShapedResidues<S>), Miss>;

type RunResidues<'a, S> =
    dyn Fn(&Space<Word>, &Run<Word>, Dice) -> Attempt<ShapedResidues<S>> + Sync + 'a;

/// For the draw with this number, its prime and the residues.
type ResidueDraw<'a, S> = dyn Fn(u64, &Budget) -> Attempt<(u64, ShapedResidues<S>)> + Sync + 'a;

/// An endless supply of runs that all have the degrees over Q.
pub struct Rational {
    pub problem: Problem,
    pub profile: Arc<Profile>,
    dice: Dice,
    primes: WorkingPrimes,
    /// Every prime is 1 modulo this.
    order: u64,
    /// Integer forms that all runs share, in place of random ones.
    frame: Option<Vec<Vec<i64>>>,
    runs: Mutex<FxHashMap<u64, Arc<Run<Word>>>>,
    to_lift: bool,
}

impl Rational {
    /// With `to_lift`, the first run is one that can be lifted l-adically.
    pub fn new(problem: &Problem, to_lift: bool, budget: &Budget) -> Result<Self> {
        let primes = WorkingPrimes::fit_for(problem);
        let this = Self {
            problem: problem.clone(),
            profile: Arc::default(),
            dice: problem.dice(ProblemDraw::Rational),
            primes,
            order: 1,
            frame: None,
            to_lift: to_lift && primes == WorkingPrimes::Quick,
            runs: Mutex::default(),
        };
        let draw = |number, budget: &Budget| {
            this.draw(problem, number, budget, Purpose::Find { modular: false })
        };
        let is_trusted = |run: &Run<Word>| problem.is_full(&run.profile);
        let bad_prime = primes.chance_if_spelt_out(problem);
        let chance = |run: &Run<Word>| run.chance().or(bad_prime);
        let runs = agree(None, &draw, |run| &run.profile, &is_trusted, &chance, budget)?;
        let profile = Arc::new(runs[0].1.profile.clone());
        let runs = runs.into_iter().map(|(number, run)| (number, Arc::new(run))).collect();
        Ok(Self { profile, runs: Mutex::new(runs), ..this })
    }

    fn sibling(&self, order: u64, frame: Option<Vec<Vec<i64>>>) -> Self {
        let problem = self.problem.clone();
        let profile = self.profile.clone();
        Self {
            problem,
            profile,
            dice: self.dice.clone(),
            primes: self.primes,
            order,
            frame,
            runs: Mutex::default(),
            to_lift: false,
        }
    }

    /// Runs over fields that have the roots of unity of this odd order.
    pub fn with_roots(&self, order: u64) -> Self {
        self.sibling(order, None)
    }

    /// Runs that all use these forms. If these are not generic, every run fails.
    pub fn with_frame(&self, frame: Vec<Vec<i64>>) -> Self {
        self.sibling(1, Some(frame))
    }

    fn draw(
        &self,
        problem: &Problem,
        number: u64,
        budget: &Budget,
        purpose: Purpose,
    ) -> Attempt<Run<Word>> {
        let mut dice = self.dice.fork(number);
        let field = match number >= LIFTABLE || (self.to_lift && number == 0) {
            true => padic::field(&mut dice),
            false => self.primes.draw(self.order, &mut dice),
        };
        let forms = |frame: &Vec<Vec<i64>>| {
            frame.iter().map(|h| LinearForm::of_integers(&field, h)).collect()
        };
        problem.run(&field, self.frame.as_ref().map(forms), dice, budget, purpose)
    }

    /// The field of a working prime, with no run.
    pub fn field(&self, number: u64) -> Word {
        self.primes.draw(self.order, &mut self.dice.fork(number))
    }

    /// The run with this number, unless it is a bad draw.
    pub fn run(&self, number: u64, budget: &Budget) -> Attempt<Arc<Run<Word>>> {
        self.run_of(self.problem.polynomials.len(), number, budget)
    }

    /// The same, but it may end with the equation of a value.
    pub fn run_to(&self, slot: Slot, number: u64, budget: &Budget) -> Attempt<Arc<Run<Word>>> {
        let shape = self.problem.shape();
        let needed = shape.call(slot.step).map_or(0, |call| call.i + 1);
        let equations = if self.problem.has_steps() { needed } else { shape.equations };
        self.run_of(equations, number, budget)
    }

    /// Of at least so many equations.
    fn run_of(&self, equations: usize, number: u64, budget: &Budget) -> Attempt<Arc<Run<Word>>> {
        let known = lock(&self.runs).get(&number).cloned();
        let purpose = Purpose::Match(&self.profile);
        let run = Arc::new(match known {
            Some(run) if run.shape.equations >= equations => return Ok(run),
            Some(start) => {
                self.problem.stage(equations).run_on(Run::clone(&start), budget, purpose)
            }
            None => self.draw(&self.problem.stage(equations), number, budget, purpose),
        }?);
        let mut runs = lock(&self.runs);
        let is_further = runs.get(&number).is_none_or(|kept| kept.shape.equations < equations);
        if is_further && (number % LIFTABLE) as usize * run.profile.largest() <= KEPT_DEGREES {
            runs.insert(number, run.clone());
        }
        Ok(run)
    }

    /// The first run that is no bad draw.
    pub fn any_run(&self, budget: &Budget) -> Result<Arc<Run<Word>>> {
        persist(|number| self.run(number, budget))
    }

    /// The run with this number among those whose primes have the size that is lifted l-adically.
    pub fn liftable(&self, slot: Slot, number: u64, budget: &Budget) -> Result<Arc<Run<Word>>> {
        persist(|tries| match (number, tries) {
            (0, 0) if self.to_lift => self.run_to(slot, 0, budget),
            _ => self.run_to(slot, LIFTABLE + (number << 8) + tries, budget),
        })
    }

    /// Recovers rational numbers from their images in as many runs as it takes. Fails as a bad draw
    /// if most images do, since then the fault lies with a choice that they share.
    pub fn reconstruct<S: PartialEq + Send>(
        &self,
        budget: &Budget,
        image: &RunResidues<S>,
    ) -> Attempt<Exact<S>> {
        self.reconstruct_at(
            Slot { step: self.problem.shape().steps(), role: Role::W },
            budget,
            image,
        )
    }

    /// The same for images that need no value after the equation of this one.
    pub fn reconstruct_at<S: PartialEq + Send>(
        &self,
        slot: Slot,
        budget: &Budget,
        image: &RunResidues<S>,
    ) -> Attempt<Exact<S>> {
        self.recover(budget, &|number, share| {
            let run = self.run_to(slot, number, share)?;
            let space = self.problem.space(&run.field, share);
            let dice = self.dice.fork(number).fork(0);
            Ok((run.field.modulus(), image(&space, &run, dice)?))
        })
    }

    /// The same for images that take a working prime alone.
    pub fn reconstruct_without_runs<S: PartialEq + Send>(
        &self,
        budget: &Budget,
        image: &(dyn Fn(&Space<Word>) -> Attempt<ShapedResidues<S>> + Sync),
    ) -> Attempt<Exact<S>> {
        self.recover(budget, &|number, share| {
            let field = self.field(number);
            share.control.check()?;
            Ok((field.modulus(), image(&self.problem.space(&field, share))?))
        })
    }

    fn recover<S: PartialEq + Send>(
        &self,
        budget: &Budget,
        image: &ResidueDraw<S>,
    ) -> Attempt<Exact<S>> {
        // A prime at which a coefficient vanishes can give another arrangement.
        let mut groups: Vec<(S, Images)> = Vec::new();
        let mut drawn = 0usize;
        let mut failed = 0;
        let mut width = rayon::current_num_threads();
        loop {
            let count = (drawn / 12).max(2).next_multiple_of(width.min(drawn.max(2)));
            let numbers: Vec<_> = (drawn as u64..(drawn + count) as u64).collect();
            drawn += count;
            for found in self.images(&numbers, budget, &mut width, image)? {
                let (prime, (shape, residues)) = match found {
                    Ok(found) => found,
                    Err(miss) if 2 * failed + 2 >= drawn && failed > 0 => return Err(miss.into()),
                    Err(_) => {
                        failed += 1;
                        continue;
                    }
                };
                let place = groups.iter().position(|group| group.0 == shape).unwrap_or_else(|| {
                    groups.push((shape, Images::new(residues.len())));
                    groups.len() - 1
                });
                groups[place].1.add(prime, residues);
            }
            groups.sort_by_key(|group| group.1.primes());
            let Some((_, images)) = groups.last().filter(|group| group.1.primes() > 1) else {
                continue;
            };
            if let Some((numerators, denominator)) = images.reconstruct() {
                return Ok(Exact {
                    shape: groups.swap_remove(groups.len() - 1).0,
                    numerators,
                    denominator,
                });
            }
            if 2 * images.bytes() as u64 > budget.memory {
                return Err(Error::over_memory("the exact coefficients need", budget.memory).into());
            }
        }
    }

    /// The images in some runs, each with its prime. `width` of them share the memory, until that
    /// proves too little.
    fn images<S: Send>(
        &self,
        numbers: &[u64],
        budget: &Budget,
        width: &mut usize,
        image: &ResidueDraw<S>,
    ) -> Result<Vec<Drawn<S>>> {
        let share = Budget { memory: budget.memory / *width as u64, ..budget.silent() };
        let one = |number: u64| match image(number, &share) {
            Ok(found) => Ok(Ok(found)),
            Err(Setback::Draw(miss)) => Ok(Err(miss)),
            Err(Setback::Stop(error)) => Err(error),
        };
        let wave =
            if self.profile.largest() > HEAVY || *width == 1 { *width } else { numbers.len() };
        let waves = numbers.chunks(wave).flat_map(|wave| parallel::map(wave.to_vec(), one));
        match waves.collect() {
            Err(Error::Limit(_)) if *width > 1 => {
                *width = 1;
                self.images(numbers, budget, width, image)
            }
            found => found,
        }
    }
}
