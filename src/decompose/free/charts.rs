//! The zeros of a basis that has finitely many, in affine or in projective space.

use crate::algebra::basis::Basis;
use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, Word};
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::Monomial;
use crate::error::Result;
use crate::geometry::{Budget, Points, zeros_of_basis};
use crate::system::Ambient;

/// In disjoint parts, or nothing if they are not finitely many. The basis is that of `equations`.
pub fn finite_zeros(
    basis: &Basis,
    ambient: Ambient,
    equations: &[Reduced<u64>],
    dice: &mut Dice,
    budget: &Budget,
) -> Result<Option<Vec<Points<Word>>>> {
    if !ambient.is_projective {
        let is_finite = basis.is_finite() && ambient.variables > 0;
        return is_finite
            .then(|| zeros_of_basis(basis, equations, dice.split(), budget))
            .transpose();
    }
    match basis.hilbert_series(&budget.control)?.dimension_and_degree() {
        None | Some((0, _)) => Ok(Some(Vec::new())),
        Some((1, _)) => by_charts(basis, dice, budget).map(Some),
        Some(_) => Ok(None),
    }
}

/// Each projective point once, with 1 as its last coordinate that is not 0. In the reverse
/// lexicographic order a basis stays one when its last variable is set to 1 or to 0.
fn by_charts(basis: &Basis, dice: &mut Dice, budget: &Budget) -> Result<Vec<Points<Word>>> {
    let k = &basis.field;
    let n = basis.variables;
    let mut elements = basis.polynomials();
    let mut parts = Vec::new();
    for j in (0..n).rev() {
        let with_value = |elements: &[Reduced<u64>], value: u64| {
            let rest = elements.iter().map(|f| f.substituted(k, j, &(Monomial::one(), value)));
            let terms = [(Monomial::variable(j), 1), (Monomial::one(), k.neg(&value))];
            Vec::from_iter(rest.filter(|f| !f.is_zero()).chain([Reduced::from_terms(k, terms)]))
        };
        let equations = with_value(&elements, 1);
        let chart = Basis::new(k, n, &equations, dice, &budget.control, budget.memory)?;
        if !chart.is_unit() {
            parts.extend(zeros_of_basis(&chart, &equations, dice.split(), budget)?);
        }
        elements = with_value(&elements, 0);
    }
    Ok(parts)
}
