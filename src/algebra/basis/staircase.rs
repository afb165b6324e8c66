//! What the leading monomials of a basis say.

use super::Basis;
use crate::algebra::field::Field;
use crate::algebra::sparse::Monomial;

impl<K: Field> Basis<K> {
    /// Whether the equations have no solution.
    pub fn is_unit(&self) -> bool {
        self.leading_monomials().any(Monomial::is_one)
    }

    /// Whether they have finitely many.
    pub fn is_finite(&self) -> bool {
        let is_bounded = |j| self.leading_monomials().any(|m| m.powers().all(|(i, _)| i == j));
        (0..self.variables).all(is_bounded)
    }

    /// The monomials that no leading one divides, by increasing degree. Nothing if there are more
    /// than `most`.
    pub fn standard_monomials(&self, most: usize) -> Option<Vec<Monomial>> {
        let is_standard = |m: &Monomial| !self.leading_monomials().any(|lead| lead.divides(m));
        let mut standard = Vec::from_iter(Some(Monomial::one()).filter(is_standard));
        let mut next = 0;
        while next < standard.len() {
            // Each monomial is reached once, by its last variable.
            let last = standard[next].powers().next_back().map_or(0, |power| power.0);
            for j in last..self.variables {
                let multiple = standard[next].times(&Monomial::variable(j));
                standard.extend(Some(multiple).filter(is_standard));
            }
            if standard.len() > most {
                return None;
            }
            next += 1;
        }
        Some(standard)
    }
}
