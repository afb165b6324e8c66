//! Gröbner bases modulo a word-sized prime, in the graded reverse lexicographic order.

mod algebra;
mod f4;
mod hilbert;
mod staircase;
#[cfg(test)]
mod tests;

pub use algebra::{FiniteAlgebra, Operator};
pub use hilbert::HilbertSeries;

use super::field::Word;
use super::reduced::Reduced;
use super::sparse::Monomial;

/// A reduced basis.
pub struct Basis {
    pub field: Word,
    pub variables: usize,
    /// Each monomial that occurs, once. Elements share most of them.
    monomials: Vec<Monomial>,
    /// Monic, as places in `monomials` with their coefficients. The leading term comes first.
    elements: Vec<Vec<(usize, u64)>>,
}

impl Basis {
    pub fn leading_monomials(&self) -> impl Iterator<Item = &Monomial> {
        self.elements.iter().map(|element| &self.monomials[element[0].0])
    }

    pub fn polynomials(&self) -> Vec<Reduced<u64>> {
        let term = |&(place, c): &(usize, u64)| (self.monomials[place].clone(), c);
        self.elements
            .iter()
            .map(|element| Reduced::from_terms(&self.field, element.iter().map(term)))
            .collect()
    }
}
