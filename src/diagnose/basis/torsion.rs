//! The primes at which Z\[x\] modulo the equations has torsion.
//!
//! A component that appears modulo p is a minimal prime of the equations that holds p, and so shows
//! as p-torsion. Where there is none, nothing appears, however the set is made up.

use std::slice;

use num_bigint::BigUint;

use super::bases::leading;
use super::{Bases, coordinates};
use crate::algebra::basis::{HilbertSeries, MonomialOrder, Recipe};
use crate::algebra::dice::Dice;
use crate::algebra::integer::{Prime, primes_between};
use crate::algebra::sparse::Polynomial;
use crate::control::Control;
use crate::error::Result;

/// The runs in other coordinates: whether each shears the variables, after it has shuffled them.
pub(super) const OTHER_RUNS: [bool; 3] = [false, false, true];

impl Bases {
    /// Makes the run that stands for Q, which all questions here begin with.
    pub fn prepare(&self, control: &Control) -> Result<()> {
        self.recipe(control).map(drop)
    }

    pub fn is_prepared(&self) -> bool {
        self.recipe.get().is_some()
    }

    /// Whether the bases show that there is no p-torsion. For a projective set, that at the origin
    /// does not count.
    pub fn lacks_torsion(
        &self,
        prime: &Prime,
        is_projective: bool,
        control: &Control,
    ) -> Result<bool> {
        if !self.equations.iter().all(Polynomial::is_form) {
            return self.reduces(prime, control);
        }
        let recipe = self.recipe(control)?;
        if recipe.proves(slice::from_ref(prime), control)?[0] {
            return Ok(true);
        }
        // In each degree, torsion adds to the dimension modulo p.
        let series = |leading| HilbertSeries::new(self.variables, leading, control);
        let rational = series(recipe.leading_monomials().cloned().collect())?;
        let modular = series(leading(&self.modular(prime, self.order, control)?))?;
        Ok(if is_projective { rational.poles() == modular.poles() } else { rational == modular })
    }

    /// Numbers whose product every prime with torsion divides. Choices from 1 on take other
    /// coordinates, in which most of the other primes are different ones.
    pub fn torsion_multiples(&self, choice: u64, control: &Control) -> Result<Vec<BigUint>> {
        let other;
        let recipe = match choice.checked_sub(1) {
            None => self.recipe(control)?,
            Some(run) => {
                other = self.other_recipe(run as usize % OTHER_RUNS.len(), control)?;
                &other
            }
        };
        let mut numbers = recipe.obstructions(control)?;
        let small = Vec::from_iter(primes_between(&2u8.into(), &Recipe::PROBED_FROM.into()));
        let proved = recipe.proves(&small, control)?;
        numbers.extend(small.iter().zip(proved).filter(|it| !it.1).map(|it| it.0.get().clone()));
        Ok(numbers)
    }

    pub(super) fn other_recipe(&self, run: usize, control: &Control) -> Result<Recipe> {
        let dice = &mut Dice::new(self.options.seed).fork(run as u64);
        let mut equations = coordinates::shuffled(self.variables, &self.equations, dice);
        if OTHER_RUNS[run] {
            equations = coordinates::sheared(self.variables, equations, dice);
        }
        self.new_recipe(&equations, MonomialOrder::Grevlex, control)
    }
}
