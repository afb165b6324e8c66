//! The run modulo the user's prime.

use super::agreement::agree;
use super::{Problem, ProblemDraw, Profile, Purpose, Run};
use crate::algebra::chance::Chance;
use crate::algebra::dice::Dice;
use crate::algebra::field::{AnyField, Big, Extension, Field, Word, with_field};
use crate::algebra::integer::Prime;
use crate::error::Result;
use crate::geometry::{Attempt, Budget, unless_missed};

/// From this many bits on, the chance that one run is spoilt is negligible.
const TRUSTED_BITS: u64 = 60;

/// A smaller field has so many bits more than it takes to count the pairs of points in a run.
const SPARE_BITS: f64 = 3.0;
const LEAST_CHEAP_BITS: f64 = 9.0;

/// The number of the draw in a smaller field.
const CHEAP_DRAW: u64 = 1 << 32;

/// A run over a field of the prime's characteristic.
#[derive(Clone)]
pub enum Modular {
    Word(Run<Word>),
    Narrow(Run<Extension<4>>),
    Wide(Run<Extension<32>>),
    Big(Run<Big>),
}

/// Evaluates an expression that is generic over the run's field.
macro_rules! with_run {
    ($modular:expr, $run:ident => $body:expr) => {
        match $modular {
            Modular::Word($run) => $body,
            Modular::Narrow($run) => $body,
            Modular::Wide($run) => $body,
            Modular::Big($run) => $body,
        }
    };
}
pub(crate) use with_run;

impl Modular {
    pub fn profile(&self) -> &Profile {
        with_run!(self, run => &run.profile)
    }

    pub fn chance(&self) -> Chance {
        with_run!(self, run => run.chance())
    }
}

/// The sequence of runs modulo one prime.
pub struct Draws<'a> {
    problem: &'a Problem,
    prime: Prime,
    field: AnyField,
    dice: Dice,
}

impl<'a> Draws<'a> {
    pub fn new(problem: &'a Problem, prime: &Prime) -> Self {
        let dice =
            Dice::keyed(problem.dice(ProblemDraw::Modular).word(), prime.get().iter_u64_digits());
        Self { problem, prime: prime.clone(), field: AnyField::new(prime), dice }
    }

    pub fn draw(&self, number: u64, budget: &Budget) -> Attempt<Modular> {
        self.run(&self.field, number, budget, Purpose::Find { modular: true })
    }

    /// Draw 0, for a purpose of the caller's.
    pub fn first(&self, purpose: Purpose, budget: &Budget) -> Attempt<Modular> {
        self.run(&self.field, 0, budget, purpose)
    }

    /// That of its field over F_p.
    pub fn degree(&self) -> usize {
        with_field!(&self.field, k => k.degree())
    }

    pub fn has_trusted_field(&self) -> bool {
        with_field!(&self.field, k => k.bits() >= TRUSTED_BITS)
    }

    /// Whether one of a few runs has these degrees. Each stops where it leaves them.
    pub fn can_match(&self, profile: &Profile, budget: &Budget) -> Result<bool> {
        Ok(self.matches_cheaply(profile, budget)?
            || self.matches(&self.field, 0, profile, budget)?
            || self.matches(&self.field, 1, profile, budget)?)
    }

    /// Whether a run in a smaller field, if there is a fit one, has all the degrees over Q.
    ///
    /// Bad luck is more common there. But it only lowers degrees, so it cannot make a prime look good.
    pub fn matches_cheaply(&self, rational: &Profile, budget: &Budget) -> Result<bool> {
        let bits = (rational.pairs() as f64).log2().max(LEAST_CHEAP_BITS) + SPARE_BITS;
        let small = AnyField::with_bits(&self.prime, bits.min(TRUSTED_BITS as f64 / 2.0));
        Ok(with_field!(&small, k => k.degree()) < self.degree()
            && self.matches(&small, CHEAP_DRAW, rational, budget)?)
    }

    fn matches(
        &self,
        field: &AnyField,
        number: u64,
        profile: &Profile,
        budget: &Budget,
    ) -> Result<bool> {
        Ok(unless_missed(self.run(field, number, budget, Purpose::Match(profile)))?.is_some())
    }

    fn run(
        &self,
        field: &AnyField,
        number: u64,
        budget: &Budget,
        purpose: Purpose,
    ) -> Attempt<Modular> {
        let problem = self.problem;
        let dice = self.dice.fork(number);
        Ok(match field {
            AnyField::Word(k) => Modular::Word(problem.run(k, None, dice, budget, purpose)?),
            AnyField::Narrow(k) => Modular::Narrow(problem.run(k, None, dice, budget, purpose)?),
            AnyField::Wide(k) => Modular::Wide(problem.run(k, None, dice, budget, purpose)?),
            AnyField::Big(k) => Modular::Big(problem.run(k, None, dice, budget, purpose)?),
        })
    }

    /// Whether a run needs no second one. Neither a prime nor bad luck can raise a degree at the
    /// first call where it matters, so one with all the degrees over Q does not.
    pub fn is_trusted(&self, run: &Modular, rational: Option<&Profile>) -> bool {
        let profile = run.profile();
        self.has_trusted_field()
            || with_run!(run, run => run.is_exact)
            || (profile.has_steps && Some(profile) == rational)
            || self.problem.is_full(profile)
    }

    /// The first run whose degrees are confirmed. `first` is draw 0, if it has been made.
    pub fn accept(
        &self,
        first: Option<Attempt<Modular>>,
        rational: Option<&Profile>,
        budget: &Budget,
    ) -> Result<Modular> {
        let shape = self.problem.shape();
        let may_be_finite = shape.equations >= shape.dimension;
        let first = match first {
            None if may_be_finite && !self.problem.has_steps() => {
                unless_missed(self.first(Purpose::Scout, budget))?.map(Ok)
            }
            first => first,
        };
        let is_trusted = |run: &Modular| self.is_trusted(run, rational);
        let draw = |number, budget: &Budget| self.draw(number, budget);
        let mut runs =
            agree(first, &draw, Modular::profile, &is_trusted, &Modular::chance, budget)?;
        Ok(runs.swap_remove(0).1)
    }
}
