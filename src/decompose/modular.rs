//! The run modulo the user's prime.

use super::agreement::agree;
use super::{Problem, Profile, Purpose, Run};
use crate::algebra::dice::Dice;
use crate::algebra::field::{AnyField, Big, Extension, Field, Word, with_field};
use crate::algebra::integer::Prime;
use crate::error::Result;
use crate::geometry::{Attempt, Budget, unless_missed};

/// From this many bits on, one run is safer than two in the smallest field.
const TRUSTED_BITS: u64 = 60;

/// A run over a field of the prime's characteristic.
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
}

/// The sequence of runs modulo one prime.
pub struct Draws<'a> {
    problem: &'a Problem,
    field: AnyField,
    dice: Dice,
}

impl<'a> Draws<'a> {
    pub fn new(problem: &'a Problem, prime: &Prime) -> Self {
        let dice = Dice::keyed(problem.dice.fork(1).word(), prime.get().iter_u64_digits());
        Self { problem, field: AnyField::new(prime), dice }
    }

    pub fn draw(&self, number: u64, budget: &Budget) -> Attempt<Modular> {
        self.run(number, budget, Purpose::Find { modular: true })
    }

    /// Whether one of two runs has these degrees. Each stops where it leaves them.
    pub fn can_match(&self, profile: &Profile, budget: &Budget) -> Result<bool> {
        let matches = |number| {
            unless_missed(self.run(number, budget, Purpose::Match(profile)))
                .map(|run| run.is_some())
        };
        Ok(matches(0)? || matches(1)?)
    }

    fn run(&self, number: u64, budget: &Budget, purpose: Purpose) -> Attempt<Modular> {
        let (problem, dice) = (self.problem, self.dice.fork(number));
        Ok(match &self.field {
            AnyField::Word(k) => Modular::Word(problem.run(k, None, dice, budget, purpose)?),
            AnyField::Narrow(k) => Modular::Narrow(problem.run(k, None, dice, budget, purpose)?),
            AnyField::Wide(k) => Modular::Wide(problem.run(k, None, dice, budget, purpose)?),
            AnyField::Big(k) => Modular::Big(problem.run(k, None, dice, budget, purpose)?),
        })
    }

    /// The first run whose degrees are confirmed. `first` is draw 0, if it has been made.
    ///
    /// Neither a prime nor bad luck can raise a degree at the first call where it matters. So a run
    /// with the degrees over Q needs no second one.
    pub fn accept(
        &self,
        first: Option<Attempt<Modular>>,
        rational: Option<&Profile>,
        budget: &Budget,
    ) -> Result<Modular> {
        let is_large = with_field!(&self.field, k => k.bits() >= TRUSTED_BITS);
        let is_trusted = |run: &Modular| {
            let profile = run.profile();
            is_large
                || with_run!(run, run => run.is_exact)
                || (profile.has_steps && Some(profile) == rational)
                || self.problem.is_full(profile)
        };
        let draw = |number, budget: &Budget| self.draw(number, budget);
        Ok(agree(first, &draw, Modular::profile, &is_trusted, budget)?.swap_remove(0).1)
    }
}
