//! Variables that one equation defines and no other uses.

use crate::algebra::field::{Field, Word};
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::Monomial;
use crate::geometry::Definition;

/// Turns each such equation into x = 0, and gives the definitions, each before those that use it.
///
/// A graph takes a slide for each dimension, so it pays only where there are as many cuts to save.
/// A linear equation stays as it is, since a cut by it costs next to nothing.
pub fn take_definitions(
    k: &Word,
    variables: usize,
    equations: &mut Vec<Reduced<u64>>,
) -> Vec<Definition<u64>> {
    let mut left = equations.clone();
    let definitions = take_all(k, variables, &mut left);
    if definitions.len() + equations.len() < variables {
        return Vec::new();
    }
    *equations = left;
    definitions
}

fn take_all(k: &Word, variables: usize, equations: &mut [Reduced<u64>]) -> Vec<Definition<u64>> {
    let mut uses = vec![0usize; variables];
    let terms = equations.iter().flat_map(|f| &f.0);
    terms.flat_map(|term| term.0.powers()).for_each(|(j, _)| uses[j] += 1);
    let mut definitions = Vec::new();
    loop {
        let known = definitions.len();
        for f in equations.iter_mut().filter(|f| f.degree() > 1) {
            let linear = f.0.iter().enumerate().filter(|(_, term)| term.0.degree() == 1);
            let mut candidates =
                linear.flat_map(|(i, term)| term.0.powers().map(move |it| (i, it.0)));
            let Some((place, variable)) = candidates.find(|&(_, j)| uses[j] == 1) else { continue };
            drop(candidates);
            let zero = Reduced::monomial(k, Monomial::variable(variable));
            let Reduced(mut value) = std::mem::replace(f, zero);
            let scale = k.neg(&k.inverse(&value.remove(place).1).unwrap_or(0));
            for (monomial, c) in &mut value {
                *c = k.mul(c, &scale);
                monomial.powers().for_each(|(j, _)| uses[j] -= 1);
            }
            definitions.push(Definition { variable, value: Reduced(value) });
        }
        if definitions.len() == known {
            definitions.reverse();
            return definitions;
        }
    }
}
