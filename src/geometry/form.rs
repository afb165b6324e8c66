//! Affine forms.

use crate::algebra::dice::Dice;
use crate::algebra::field::Field;
use crate::algebra::reduced::Equation;

/// The constant term, then the coefficient of each variable.
#[derive(Clone, Debug)]
pub struct LinearForm<K: Field>(pub Vec<K::Element>);

impl<K: Field> LinearForm<K> {
    pub fn random(k: &K, variables: usize, dice: &mut Dice) -> Self {
        Self((0..=variables).map(|_| k.random(dice)).collect())
    }

    /// One form for each dimension from 0 to n.
    pub fn frame(k: &K, variables: usize, dice: &mut Dice) -> Vec<Self> {
        (0..=variables).map(|_| Self::random(k, variables, dice)).collect()
    }

    pub fn of_integers(k: &K, coefficients: &[i64]) -> Self {
        Self(coefficients.iter().map(|&c| k.integer(c)).collect())
    }

    /// From a polynomial of degree at most 1.
    pub fn of_equation(k: &K, variables: usize, equation: &Equation<K>) -> Self {
        let mut coefficients = vec![k.zero(); variables + 1];
        for (monomial, c) in &equation.0 {
            coefficients[monomial.powers().next().map_or(0, |(j, _)| j + 1)] = k.embed(c);
        }
        Self(coefficients)
    }

    pub fn constant(&self) -> &K::Element {
        &self.0[0]
    }

    pub fn linear(&self) -> &[K::Element] {
        &self.0[1..]
    }

    /// Without its constant term.
    pub fn through_origin(&self, k: &K) -> Self {
        Self([&[k.zero()], self.linear()].concat())
    }

    /// The change of the form along a vector.
    pub fn along(&self, k: &K, vector: &[K::Element]) -> K::Element {
        k.dot(self.linear().iter().zip(vector))
    }

    pub fn plus(&self, k: &K, factor: &K::Element, other: &Self) -> Self {
        let mut sum = self.clone();
        k.add_scaled(&mut sum.0, factor, &other.0);
        sum
    }
}
