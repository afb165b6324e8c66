//! Polynomials that vanish on a piece.

use std::sync::Arc;

use crate::algebra::echelon::Echelon;
use crate::algebra::field::Field;
use crate::algebra::reduced::{Equation, Reduced};
use crate::algebra::sparse::Monomial;

/// Distinct and not zero, the cheapest first.
#[derive(Clone, Debug)]
pub struct Pool<K: Field>(Arc<[Equation<K>]>);

impl<K: Field> Pool<K> {
    pub fn new(polynomials: impl IntoIterator<Item = Equation<K>>) -> Self {
        let mut members: Vec<Equation<K>> = Vec::new();
        let cost = |f: &Equation<K>| (f.degree(), f.0.len());
        for f in polynomials {
            if !f.is_zero() && !members.contains(&f) {
                members.insert(members.partition_point(|g| cost(g) <= cost(&f)), f);
            }
        }
        Self(members.into())
    }

    /// The reduced echelon form of equations of degree at most 1.
    pub fn linear(k: &K, variables: usize, equations: &[Equation<K>]) -> Self {
        let base = k.base();
        let mut echelon = Echelon::new(base);
        for f in equations {
            let mut row = vec![base.zero(); variables + 1];
            for (monomial, c) in &f.0 {
                row[monomial.powers().next().map_or(variables, |power| power.0)] = c.clone();
            }
            echelon.insert(row);
        }
        let monomials = || (0..variables).map(Monomial::variable).chain([Monomial::one()]);
        let rows = echelon.reduced().into_iter();
        Self::new(rows.map(|(_, row)| Reduced::from_terms(base, monomials().zip(row))))
    }

    pub fn iter(&self) -> std::slice::Iter<'_, Equation<K>> {
        self.0.iter()
    }

    pub fn with<'a>(&'a self, more: impl IntoIterator<Item = &'a Equation<K>>) -> Self {
        Self::new(self.iter().chain(more).cloned())
    }

    /// Which of the variables are members.
    pub fn vanishing(&self, variables: usize) -> Vec<bool> {
        let mut vanishing = vec![false; variables];
        let members = self.iter().filter(|f| f.degree() == 1 && f.0.len() == 1);
        members.flat_map(|f| f.0[0].0.powers()).for_each(|(j, _)| vanishing[j] = true);
        vanishing
    }

    /// Simplified for components on each of which exactly the marked coordinates vanish.
    pub fn on(&self, k: &K, vanishing: &[bool]) -> Self {
        let zeros = (0..vanishing.len()).filter(|&j| vanishing[j]);
        let zeros = zeros.map(|j| Reduced::monomial(k.base(), Monomial::variable(j)));
        let others =
            self.iter().map(|f| f.without(vanishing)).map(|f| f.over(&f.common_monomial()));
        Self::new(zeros.chain(others))
    }
}
