//! Coefficients in a number field. Its generator is a variable, and its minimal polynomial the
//! first equation.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::System;
use crate::algebra::factor::factor_squarefree;
use crate::algebra::integer::discriminant;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::control::Control;
use crate::text::quoted;

/// A polynomial up to this degree and length is tested for being irreducible. A larger one is taken
/// at its word.
const TESTED_DEGREE: usize = 32;
const TESTED_BITS: u64 = 1024;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NumberField {
    /// The variable that generates it.
    pub generator: usize,
    /// The product of the integers that cleared the denominators of the inequations.
    pub cleared: BigUint,
}

impl System {
    /// Takes the first equation as the minimal polynomial of its one variable, if it can be one.
    pub(crate) fn over_number_field(mut self, cleared: BigUint) -> Self {
        let generator = self.only_variable_of_first();
        self.field = generator.map(|generator| NumberField { generator, cleared });
        self.field = self.field.clone().filter(|_| !is_reducible(&self.minimal_polynomial()));
        self
    }

    pub(crate) fn only_variable_of_first(&self) -> Option<usize> {
        let mut powers = self.polynomials[0].terms().iter().flat_map(|term| term.0.powers());
        let (variable, _) = powers.next()?;
        powers.all(|power| power.0 == variable).then_some(variable)
    }

    pub(crate) fn remark_on_field(&self) -> Option<String> {
        Some(format!(
            "The generator {} of the number field is a variable, and its minimal polynomial the \
             first equation.",
            quoted(&self.variables[self.generator()?])
        ))
    }

    pub(crate) fn generator(&self) -> Option<usize> {
        self.field.as_ref().map(|field| field.generator)
    }

    /// The variables but for the generator of a number field.
    pub(crate) fn coordinates(&self) -> Vec<usize> {
        (0..self.variables.len()).filter(|&j| Some(j) != self.generator()).collect()
    }

    /// Its coefficients from the lowest up. None without a number field.
    pub(crate) fn minimal_polynomial(&self) -> Vec<BigInt> {
        let terms = self.polynomials[0].terms().iter();
        self.generator().map_or_else(Vec::new, |generator| coefficients(terms, generator))
    }

    /// Without the monomials in the coordinates whose coefficients are 0 in the number field.
    pub(super) fn without_vanishing_terms(&self, f: &Polynomial) -> Polynomial {
        let Some(generator) = self.generator() else { return f.clone() };
        let minimal = self.minimal_polynomial();
        let mut groups = FxHashMap::<Monomial, Vec<_>>::default();
        for term in f.terms() {
            let others = term.0.powers().filter(|power| power.0 != generator);
            groups.entry(Monomial::from_powers(others)).or_default().push(term);
        }
        // A single power of the generator is 0 only if the generator is.
        let is_kept = |terms: &Vec<_>| {
            (terms.len() == 1 && minimal.len() > 2)
                || !divides(&minimal, coefficients(terms.iter().copied(), generator))
        };
        Polynomial::from_terms(groups.into_values().filter(is_kept).flatten().cloned())
    }

    /// Such terms would raise the degree to which a polynomial is homogenised.
    pub(super) fn drop_vanishing_terms(&mut self) {
        if self.field.is_some() {
            let kept = |all: &[Polynomial]| -> Vec<_> {
                all.iter().map(|f| self.without_vanishing_terms(f)).collect()
            };
            let equations = kept(&self.polynomials[1..]);
            self.nonzero = kept(&self.nonzero);
            self.polynomials.splice(1.., equations);
        }
    }
}

/// Of the powers of a variable, in terms that differ in nothing else.
fn coefficients<'a>(
    terms: impl Iterator<Item = &'a (Monomial, BigInt)>,
    variable: usize,
) -> Vec<BigInt> {
    let mut coefficients = Vec::new();
    for (monomial, c) in terms {
        let exponent = monomial.exponent(variable) as usize;
        coefficients.resize(coefficients.len().max(exponent + 1), BigInt::ZERO);
        coefficients[exponent] = c.clone();
    }
    coefficients
}

/// Over Q, by pseudo-division.
fn divides(divisor: &[BigInt], mut f: Vec<BigInt>) -> bool {
    let (lead, tail) = divisor.split_last().expect("a minimal polynomial is not 0");
    while f.len() >= divisor.len() {
        let top = f.pop().unwrap_or_default();
        if !top.is_zero() && *lead != 1.into() {
            f.iter_mut().for_each(|c| *c *= lead);
        }
        f.iter_mut().rev().zip(tail.iter().rev()).for_each(|(c, d)| *c -= &top * d);
    }
    f.iter().all(Zero::is_zero)
}

fn is_reducible(f: &[BigInt]) -> bool {
    let control = Control::default();
    let is_small = f.len() <= TESTED_DEGREE + 1 && f.iter().all(|c| c.bits() <= TESTED_BITS);
    is_small
        && (discriminant(f, &control).is_ok_and(|it| it.is_zero())
            || matches!(factor_squarefree(f, &control), Ok(Some(factors)) if factors.len() > 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn over_field(text: &str) -> System {
        text.parse::<System>().unwrap().over_number_field(1u8.into())
    }

    #[test]
    fn only_an_irreducible_polynomial_in_one_variable_gives_a_field() {
        assert_eq!(over_field("a^2 - 7, x - a").generator(), Some(0));
        for text in ["a^2 - 4, x - a", "a^2, x - a", "a^2 - x, x - 7", "3, x - a"] {
            assert_eq!(over_field(text).generator(), None, "{text}");
        }
    }

    #[test]
    fn a_coefficient_that_is_zero_in_the_field_raises_no_degree() {
        let system = over_field("2*a^2 - 7, (4*a^4 - 49)*x^3 + a^5*x^2 - y");
        let system = system.in_projective_space().unwrap();
        assert_eq!(Vec::from_iter(system.equations()), ["2*a^2 - 7", "a^5*x^2 - y*h"]);
    }
}
