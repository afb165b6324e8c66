//! What can be read from a polynomial without knowing its field.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::One;

use crate::algebra::sparse::{Monomial, Polynomial, sum_text};

/// Over Q, a fraction in lowest terms with a positive denominator. Over F_p the denominator is 1
/// and the coefficients have least absolute value. So equal polynomials are equal as data.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expanded {
    pub(super) numerator: Polynomial,
    pub(super) denominator: BigInt,
}

impl Expanded {
    fn whole(numerator: Polynomial) -> Self {
        Self { numerator, denominator: BigInt::one() }
    }

    pub fn zero() -> Self {
        Self::whole(Polynomial::default())
    }

    pub fn one() -> Self {
        Self::whole(Polynomial::constant(1))
    }

    pub fn variable(index: usize) -> Self {
        Self::whole(Polynomial::variable(index))
    }

    /// Those of the numerator, greatest first.
    pub fn terms(&self) -> &[(Monomial, BigInt)] {
        self.numerator.terms()
    }

    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub fn is_constant(&self) -> bool {
        self.degree() == 0
    }

    /// The total degree, taken as 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.numerator.degree()
    }

    pub fn degree_in(&self, variable: usize) -> usize {
        self.degree_among(&[variable])
    }

    pub fn degree_among(&self, variables: &[usize]) -> usize {
        let degree = |m: &Monomial| variables.iter().map(|&v| m.exponent(v) as usize).sum();
        self.terms().iter().map(|term| degree(&term.0)).max().unwrap_or(0)
    }

    /// The degree in each variable that occurs.
    pub(super) fn degrees(&self) -> BTreeMap<usize, u32> {
        let mut degrees = Vec::new();
        for (variable, exponent) in self.terms().iter().flat_map(|term| term.0.powers()) {
            degrees.resize(degrees.len().max(variable + 1), 0);
            degrees[variable] = exponent.max(degrees[variable]);
        }
        BTreeMap::from_iter(degrees.into_iter().enumerate().filter(|degree| degree.1 > 0))
    }

    /// The length of the largest coefficient of the numerator.
    pub(super) fn bits(&self) -> u64 {
        self.terms().iter().map(|term| term.1.bits()).max().unwrap_or(0)
    }

    /// As `(5*U00 - U01)/5`, with only the first `most` terms.
    pub fn text(&self, names: &[String], most: usize) -> String {
        let terms = self.terms();
        let mut text = sum_text(terms.iter().take(most).map(|(m, c)| (c, m.text(names))));
        if terms.len() > most {
            text += &format!(" + … [{} terms]", terms.len());
        }
        match (self.denominator.is_one(), terms.len()) {
            (true, _) => text,
            (false, 1) => format!("{text}/{}", self.denominator),
            (false, _) => format!("({text})/{}", self.denominator),
        }
    }
}
