//! Finite sets of points, and witnesses.

use std::sync::Arc;

use super::evaluation::Evaluation;
use super::{LinearForm, Space};
use crate::algebra::dense::{self, Dense, Quotient};
use crate::algebra::field::Field;
use crate::algebra::reduced::Equation;

/// The points whose coordinates are these polynomials, at the roots of a monic squarefree q.
#[derive(Clone, Debug)]
pub struct Points<K: Field> {
    pub q: Dense<K>,
    pub coordinates: Vec<Dense<K>>,
}

/// The points of a set of dimension r on r hyperplanes, as many as its degree.
#[derive(Clone, Debug)]
pub struct Witness<K: Field> {
    pub hyperplanes: Arc<[LinearForm<K>]>,
    pub points: Points<K>,
}

impl<K: Field> Points<K> {
    pub fn degree(&self) -> usize {
        self.q.len() - 1
    }

    /// Those at the roots of a factor of q.
    pub fn restrict(&self, k: &K, factor: &[K::Element]) -> Self {
        let algebra = Quotient::new(k, factor.to_vec());
        let coordinates = self.coordinates.iter().map(|x| algebra.reduce(x.clone())).collect();
        Self { q: factor.to_vec(), coordinates }
    }

    /// The others.
    pub fn remove(&self, k: &K, factor: &[K::Element]) -> Self {
        self.restrict(k, &dense::quotient(k, &self.q, factor))
    }

    pub fn value(&self, k: &K, form: &LinearForm<K>) -> Dense<K> {
        let terms = form.linear().iter().zip(&self.coordinates);
        let start = dense::constant(k, form.constant().clone());
        terms.fold(start, |sum, (c, x)| dense::add_scaled(k, sum, c, x))
    }

    /// A polynomial in one variable, at the values of a form.
    pub fn compose(&self, k: &K, outer: &[K::Element], form: &LinearForm<K>) -> Dense<K> {
        let algebra = Quotient::new(k, self.q.clone());
        let inner = self.value(k, form);
        let step = |value: Dense<K>, c| {
            dense::add(k, algebra.mul(&value, &inner), std::slice::from_ref(c))
        };
        outer.iter().rev().fold(Vec::new(), step)
    }

    pub fn evaluate(&self, space: &Space<K>, polynomial: &Equation<K>) -> Dense<K> {
        self.values(space, [polynomial]).pop().unwrap_or_default()
    }

    pub fn values<'a>(
        &self,
        space: &Space<K>,
        polynomials: impl IntoIterator<Item = &'a Equation<K>>,
    ) -> Vec<Dense<K>> {
        let circuit = space.circuit(&Vec::from_iter(polynomials));
        Evaluation::new(&space.field, circuit, self, 1).outputs()
    }

    /// The product of the values of some polynomials.
    pub fn product(&self, space: &Space<K>, polynomials: &[Equation<K>]) -> Dense<K> {
        let algebra = Quotient::new(&space.field, self.q.clone());
        let values = self.values(space, polynomials).into_iter();
        values.fold(vec![space.field.one()], |product, value| algebra.mul(&product, &value))
    }

    /// The factor of q at whose roots all these polynomials vanish.
    pub fn zeros<'a>(
        &self,
        space: &Space<K>,
        polynomials: impl IntoIterator<Item = &'a Equation<K>>,
    ) -> Dense<K> {
        let values = self.values(space, polynomials);
        values.iter().fold(self.q.clone(), |q, value| dense::gcd(&space.field, &q, value))
    }

    /// Split by which coordinates vanish, each part with its pattern.
    pub fn by_vanishing(&self, k: &K) -> Vec<(Vec<bool>, Self)> {
        let algebra = Quotient::new(k, self.q.clone());
        let some = self.coordinates.iter().filter(|x| !x.is_empty());
        let product = some.fold(vec![k.one()], |product, x| algebra.mul(&product, x));
        let special = dense::gcd(k, &self.q, &product);
        let pattern =
            |points: Self| (points.coordinates.iter().map(Vec::is_empty).collect(), points);
        if special.len() == 1 {
            return vec![pattern(self.clone())];
        }
        let mut parts = vec![self.restrict(k, &special)];
        for j in 0..self.coordinates.len() {
            for part in std::mem::take(&mut parts) {
                match dense::gcd(k, &part.q, &part.coordinates[j]) {
                    zeros if zeros.len() == 1 || zeros.len() == part.q.len() => parts.push(part),
                    zeros => parts.extend([part.restrict(k, &zeros), part.remove(k, &zeros)]),
                }
            }
        }
        parts.extend((special.len() < self.q.len()).then(|| self.remove(k, &special)));
        parts.into_iter().map(pattern).collect()
    }
}

impl<K: Field> Witness<K> {
    /// Other points on the same hyperplanes.
    pub fn with(&self, points: Points<K>) -> Self {
        Self { hyperplanes: self.hyperplanes.clone(), points }
    }
}
