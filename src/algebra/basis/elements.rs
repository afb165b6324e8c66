//! A basis, by its elements.

use rustc_hash::FxHashMap;

use crate::algebra::field::{Field, Word};
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::Monomial;

/// The non-zero terms of a polynomial.
pub type Terms<E> = Vec<(Monomial, E)>;

/// A reduced basis, by decreasing leading monomial.
#[derive(Clone)]
pub struct Basis<K: Field = Word> {
    pub field: K,
    pub variables: usize,
    /// Each monomial that occurs, once. Elements share most of them.
    pub(super) monomials: Vec<Monomial>,
    /// Monic, as places in `monomials` with their coefficients, by decreasing monomial.
    pub(super) elements: Vec<Vec<(usize, K::Element)>>,
}

impl<K: Field> Basis<K> {
    pub(super) fn of_terms(
        field: &K,
        variables: usize,
        polynomials: Vec<Terms<K::Element>>,
    ) -> Self {
        let mut monomials = Vec::new();
        let mut places: FxHashMap<Monomial, usize> = FxHashMap::default();
        let mut placed = |(monomial, c): (Monomial, K::Element)| {
            let place = places.entry(monomial).or_insert_with_key(|monomial| {
                monomials.push(monomial.clone());
                monomials.len() - 1
            });
            (*place, c)
        };
        let elements =
            polynomials.into_iter().map(|f| f.into_iter().map(&mut placed).collect()).collect();
        Self { field: field.clone(), variables, monomials, elements }
    }

    pub fn leading_monomials(&self) -> impl Iterator<Item = &Monomial> {
        self.elements.iter().map(|element| &self.monomials[element[0].0])
    }

    /// Each element, by decreasing monomial in the order of the basis.
    pub fn terms(&self) -> Vec<Terms<K::Element>> {
        let term = |(place, c): &(usize, K::Element)| (self.monomials[*place].clone(), c.clone());
        self.elements.iter().map(|element| element.iter().map(term).collect()).collect()
    }

    pub fn polynomials(&self) -> Vec<Reduced<K::Element>> {
        self.terms().into_iter().map(|terms| Reduced::from_terms(&self.field, terms)).collect()
    }
}
