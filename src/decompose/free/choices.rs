//! The equations that the loop is given for a branch, and their order.

use crate::algebra::splitting::WordEquation;

/// Lists of equations, from some that cut out a set and the elements of their basis by increasing
/// degree. Elements of low degree make small cuts, but can leave much to be dropped.
pub fn choices(own: Vec<WordEquation>, elements: Vec<WordEquation>) -> Vec<Vec<WordEquation>> {
    let highest = |list: &[WordEquation]| list.iter().map(WordEquation::degree).max().unwrap_or(0);
    let degree = highest(&own);
    let count = own.len();
    if highest(&elements) <= degree && elements.len() < count {
        return vec![simplest_first(elements), own];
    }
    let low =
        elements.into_iter().filter(|f| (2..degree).contains(&f.degree()) && !own.contains(f));
    let informed: Vec<_> = low.take(2 * count).chain(own.iter().cloned()).collect();
    if informed.len() == count { vec![own] } else { vec![simplest_first(informed), own] }
}

/// Among equations of one degree, the short ones cut out sets with fewer parts to drop.
fn simplest_first(mut equations: Vec<WordEquation>) -> Vec<WordEquation> {
    equations.sort_by_key(|f| (f.degree(), f.0.len()));
    equations
}
