//! The primes at which the equations of a number field do not describe its integers.

use num_bigint::{BigInt, BigUint};
use num_traits::One;

use crate::algebra::integer::{Prime, discriminant, gcd};
use crate::control::Control;
use crate::diagnose::Analysis;
use crate::error::{Error, Result};
use crate::trace::Doubt;

impl Analysis {
    pub(in crate::diagnose) fn doubt(
        &self,
        prime: &Prime,
        control: &Control,
    ) -> Result<Option<Doubt>> {
        let minimal = self.system().minimal_polynomial();
        let Some(lead) = minimal.last() else { return Ok(None) };
        if prime.divides(lead) {
            return Ok(Some(Doubt::LeadingCoefficient));
        }
        let is_doubted = prime.divides(&self.cleared().into())
            && prime.valuation(&nonzero_discriminant(&minimal, control)?) >= 2;
        Ok(is_doubted.then_some(Doubt::Denominator))
    }

    /// Numbers of which every prime with a doubt divides one.
    pub(in crate::diagnose) fn doubted(&self, control: &Control) -> Result<Vec<BigUint>> {
        let minimal = self.system().minimal_polynomial();
        let mut numbers = Vec::from_iter(minimal.last().map(|lead| lead.magnitude().clone()));
        if !minimal.is_empty() && !self.cleared().is_one() {
            let discriminant = nonzero_discriminant(&minimal, control)?;
            numbers.push(gcd(discriminant.magnitude(), &self.cleared()));
        }
        numbers.retain(|number| !number.is_one());
        Ok(numbers)
    }

    /// The product of all denominators.
    fn cleared(&self) -> BigUint {
        let of_inequations = self.system().field.iter().map(|field| &field.cleared);
        self.system().multipliers.iter().chain(of_inequations).product()
    }
}

fn nonzero_discriminant(minimal: &[BigInt], control: &Control) -> Result<BigInt> {
    let found = discriminant(minimal, control)?;
    let reducible = || Error::input("the polynomial of the number field has a double root".into());
    Some(found).filter(|found| *found != BigInt::ZERO).ok_or_else(reducible)
}
