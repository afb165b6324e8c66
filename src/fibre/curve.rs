//! The genus and the toric rank of a curve that is a complete intersection.
//!
//! Its differentials are the forms of one degree: that of the equations less that of the variables.

use super::closed::ClosedPoint;
use crate::algebra::echelon::Echelon;
use crate::algebra::sparse::Monomial;
use crate::control::Control;
use crate::error::Result;
use crate::system::System;

/// Nothing if it is negative.
fn canonical_degree(system: &System) -> Option<usize> {
    let equations: usize = system.own_equations().iter().map(|f| system.degree(f)).sum();
    equations.checked_sub((0..system.variables.len()).map(|j| system.weight(j) as usize).sum())
}

/// The coefficient of the Hilbert series in the canonical degree.
pub fn genus(system: &System) -> u128 {
    let Some(top) = canonical_degree(system) else { return 0 };
    let mut series = vec![0u128; top + 1];
    series[0] = 1;
    for degree in system.own_equations().iter().map(|f| system.degree(f)) {
        (degree..=top).rev().for_each(|i| series[i] = series[i].wrapping_sub(series[i - degree]));
    }
    for weight in (0..system.variables.len()).map(|j| system.weight(j) as usize) {
        (weight..=top).for_each(|i| series[i] = series[i].wrapping_add(series[i - weight]));
    }
    series[top]
}

/// The number of conditions that the nodes put on the differentials. Those that vanish at all nodes
/// are the differentials of the normalisation, so this is the genus that is lost to the graph.
pub fn toric_rank(system: &System, nodes: &[ClosedPoint], control: &Control) -> Result<usize> {
    let (Some(degree), Some(first)) = (canonical_degree(system), nodes.first()) else {
        return Ok(0);
    };
    let count: usize = nodes.iter().map(|node| node.field.degree()).sum();
    let mut conditions = Echelon::new(first.field.base());
    // Each is a monomial in the first variables, with the degree that is left for the others.
    let mut pending = vec![(Monomial::one(), 0, degree)];
    while let Some((monomial, j, left)) = pending.pop().filter(|_| conditions.rank() < count) {
        control.check()?;
        if left == 0 {
            let value = |node: &ClosedPoint| {
                node.field.padded(node.field.monomial(&monomial, &node.coordinates))
            };
            conditions.insert(nodes.iter().flat_map(value).collect());
        } else if j < system.variables.len() {
            let more = left.checked_sub(system.weight(j) as usize);
            pending.extend(more.map(|left| (monomial.times(&Monomial::variable(j)), j, left)));
            pending.push((monomial, j + 1, left));
        }
    }
    Ok(conditions.rank())
}
