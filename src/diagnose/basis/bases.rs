//! The bases of some equations over Q and modulo primes, and whether one reduces to the other.

use std::sync::{Arc, OnceLock};

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use crate::algebra::basis::{Modulo, MonomialOrder, RationalBasis, Recipe, Terms, modulo};
use crate::algebra::integer::Prime;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::control::Control;
use crate::diagnose::Options;
use crate::error::{Error, Result};

/// One reason why a basis does not reduce. The other may hold too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// The prime divides a denominator over Q.
    Denominator,
    /// The leading monomials differ.
    Leading,
}

/// An element of a basis, by decreasing monomials, with integers for its coefficients.
pub type Element = Terms<BigInt>;

/// The bases of some equations in one order, with the work over Q that all primes share.
pub struct Bases {
    pub(super) variables: usize,
    pub(super) equations: Vec<Polynomial>,
    pub(super) order: MonomialOrder,
    pub(super) options: Options,
    pub(super) recipe: OnceLock<Recipe>,
    pub(super) rational: OnceLock<RationalBasis>,
}

impl Bases {
    pub fn new(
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

    pub(super) fn new_recipe(
        &self,
        equations: &[Polynomial],
        order: MonomialOrder,
        control: &Control,
    ) -> Result<Recipe> {
        let Options { seed, max_memory, .. } = self.options;
        Recipe::new(self.variables, equations, order, seed, control, max_memory)
    }

    pub(super) fn recipe(&self, control: &Control) -> Result<&Recipe> {
        if let Some(known) = self.recipe.get() {
            return Ok(known);
        }
        control.stage("finding the leading monomials over Q");
        let made = self.new_recipe(&self.equations, self.order, control)?;
        Ok(self.recipe.get_or_init(|| made))
    }

    pub(super) fn rational(&self, control: &Control) -> Result<&RationalBasis> {
        if let Some(known) = self.rational.get() {
            return Ok(known);
        }
        let recipe = self.recipe(control)?;
        control.stage("lifting the basis to Q");
        let made = recipe.lift(control)?;
        Ok(self.rational.get_or_init(|| made))
    }

    pub(super) fn modulo(
        &self,
        modulus: &BigUint,
        order: MonomialOrder,
        control: &Control,
    ) -> Result<Modulo> {
        let Options { seed, max_memory, .. } = self.options;
        modulo(modulus, self.variables, &self.equations, order, seed, control, max_memory)
    }

    pub(super) fn modular(
        &self,
        prime: &Prime,
        order: MonomialOrder,
        control: &Control,
    ) -> Result<Vec<Element>> {
        match self.modulo(prime.get(), order, control)? {
            Modulo::Basis(elements) => Ok(elements),
            Modulo::Divisor(divisor) => {
                Err(Error::input(format!("{prime} is not prime: {divisor} divides it")))
            }
        }
    }

    /// Why the basis does not reduce, at the least cost. Nothing if it does.
    pub(super) fn flaw(&self, prime: &Prime, control: &Control) -> Result<Option<Flaw>> {
        let recipe = self.recipe(control)?;
        if self.is_in_a_denominator(prime) {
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

pub(super) fn leading(elements: &[Element]) -> Vec<Monomial> {
    elements.iter().map(|element| element[0].0.clone()).collect()
}

pub(super) fn divides_a_denominator(prime: &Prime, basis: &RationalBasis) -> bool {
    basis.denominators().any(|denominator| (denominator % prime.get()).is_zero())
}
