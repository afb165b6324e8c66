//! Whether the reduced Gröbner basis over Q reduces to that modulo p.
//!
//! It does unless p divides one of its denominators, or the leading monomials differ. This is
//! another question than that of the set of solutions, and shares no work with it.

mod account;
mod coordinates;
mod list;
mod search;
#[cfg(test)]
mod tests;

use std::sync::{Arc, OnceLock};

pub use account::{BasisAccount, Detail, Extent};
pub use list::{BasisFailure, BasisList, Flaw};
use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::{Analysis, Options};
use crate::algebra::basis::{Modulo, MonomialOrder, RationalBasis, Recipe, Terms, modulo};
use crate::algebra::integer::Prime;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::control::Control;
use crate::error::{Error, Result};

/// An element of a basis, by decreasing monomials, with integers for its coefficients.
pub type Element = Terms<BigInt>;

/// The bases of some equations in one order, with the work over Q that all primes share.
pub struct Bases {
    variables: usize,
    equations: Vec<Polynomial>,
    order: MonomialOrder,
    options: Options,
    recipe: OnceLock<Recipe>,
    rational: OnceLock<RationalBasis>,
}

impl Analysis {
    pub fn bases(&self, order: MonomialOrder) -> Arc<Bases> {
        if let Some(known) = self.bases.get(&order) {
            return known;
        }
        let system = self.system();
        let new = Bases::new(system.variables.len(), &system.polynomials, order, self.options());
        self.bases.keep(order, Arc::new(new))
    }
}

impl Bases {
    fn new(
        variables: usize,
        equations: &[Polynomial],
        order: MonomialOrder,
        options: Options,
    ) -> Self {
        Self {
            variables,
            equations: equations.to_vec(),
            order,
            options,
            recipe: OnceLock::new(),
            rational: OnceLock::new(),
        }
    }

    /// Those of the first so many equations.
    pub fn up_to(self: &Arc<Self>, count: usize) -> Arc<Self> {
        if count >= self.equations.len() {
            return self.clone();
        }
        Arc::new(Self::new(self.variables, &self.equations[..count], self.order, self.options))
    }

    fn new_recipe(
        &self,
        equations: &[Polynomial],
        order: MonomialOrder,
        control: &Control,
    ) -> Result<Recipe> {
        let Options { seed, max_memory, .. } = self.options;
        Recipe::new(self.variables, equations, order, seed, control, max_memory)
    }

    fn recipe(&self, control: &Control) -> Result<&Recipe> {
        if let Some(known) = self.recipe.get() {
            return Ok(known);
        }
        control.stage("finding the leading monomials over Q");
        let made = self.new_recipe(&self.equations, self.order, control)?;
        Ok(self.recipe.get_or_init(|| made))
    }

    fn rational(&self, control: &Control) -> Result<&RationalBasis> {
        if let Some(known) = self.rational.get() {
            return Ok(known);
        }
        let recipe = self.recipe(control)?;
        control.stage("lifting the basis to Q");
        let made = recipe.lift(control)?;
        Ok(self.rational.get_or_init(|| made))
    }

    fn modulo(&self, modulus: &BigUint, order: MonomialOrder, control: &Control) -> Result<Modulo> {
        modulo(modulus, self.variables, &self.equations, order, control, self.options.max_memory)
    }

    fn modular(
        &self,
        prime: &Prime,
        order: MonomialOrder,
        control: &Control,
    ) -> Result<Vec<Element>> {
        match self.modulo(prime.get(), order, control)? {
            Modulo::Basis(elements) => Ok(elements),
            Modulo::Divisor(divisor) => {
                Err(Error::Input(format!("{prime} is not prime: {divisor} divides it")))
            }
        }
    }

    /// Why the basis does not reduce, at the least cost. Nothing if it does.
    fn flaw(&self, prime: &Prime, control: &Control) -> Result<Option<Flaw>> {
        let recipe = self.recipe(control)?;
        if self.rational.get().is_some_and(|basis| divides_a_denominator(prime, basis)) {
            return Ok(Some(Flaw::Denominator));
        }
        if recipe.proves(std::slice::from_ref(prime), control)?[0] {
            return Ok(None);
        }
        let modular = leading(&self.modular(prime, self.order, control)?);
        if !recipe.leading_monomials().eq(&modular) {
            return Ok(Some(Flaw::Leading));
        }
        Ok(divides_a_denominator(prime, self.rational(control)?).then_some(Flaw::Denominator))
    }

    pub fn reduces(&self, prime: &Prime, control: &Control) -> Result<bool> {
        Ok(self.flaw(prime, control)?.is_none())
    }
}

fn leading(elements: &[Element]) -> Vec<Monomial> {
    elements.iter().map(|element| element[0].0.clone()).collect()
}

fn divides_a_denominator(prime: &Prime, basis: &RationalBasis) -> bool {
    basis.denominators().any(|denominator| (denominator % prime.get()).is_zero())
}
