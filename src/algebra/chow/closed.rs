//! The Chow forms that can be read off the equations.

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::{Bracket, ChowForm};
use crate::algebra::integer::Prime;
use crate::algebra::sparse::Polynomial;

/// The bracket of all columns but these, and whether they add up to an odd number.
fn complement(n: usize, columns: &[u16]) -> (Bracket, bool) {
    let odd = columns.iter().filter(|&column| column % 2 == 1).count() % 2 == 1;
    ((0..=n as u16).filter(|column| !columns.contains(column)).collect(), odd)
}

/// From a squarefree equation: its value at the point where n hyperplanes meet.
pub fn of_hypersurface(n: usize, equation: &Polynomial, prime: Option<&Prime>) -> ChowForm {
    let terms = equation.terms().iter().map(|(monomial, c)| {
        let powers = monomial.powers().map(|(j, exponent)| (j + 1, exponent as usize));
        let mut brackets = Vec::new();
        let mut c = c.clone();
        for (column, exponent) in powers.chain([(0, equation.degree() - monomial.degree())]) {
            let (bracket, odd) = complement(n, &[column as u16]);
            brackets.extend(std::iter::repeat_n(bracket, exponent));
            if odd && exponent % 2 == 1 {
                c = -c;
            }
        }
        (brackets, c)
    });
    ChowForm::normalised(terms.collect(), prime)
}

/// From independent linear equations: the determinant of U on top of their matrix.
pub fn of_linear_space(n: usize, equations: &[Polynomial], prime: Option<&Prime>) -> ChowForm {
    let mut minors = BTreeMap::from([(Vec::new(), BigInt::from(1))]);
    for equation in equations {
        let mut larger = BTreeMap::<Vec<u16>, BigInt>::new();
        for (columns, minor) in &minors {
            for (monomial, c) in equation.terms() {
                let column = monomial.powers().next().map_or(0, |(j, _)| j as u16 + 1);
                if let Err(place) = columns.binary_search(&column) {
                    let mut columns = columns.clone();
                    columns.insert(place, column);
                    *larger.entry(columns).or_default() += [1, -1][place % 2] * minor * c;
                }
            }
        }
        minors = larger;
    }
    let terms = minors.into_iter().map(|(columns, minor)| {
        let (bracket, odd) = complement(n, &columns);
        (vec![bracket], if odd { -minor } else { minor })
    });
    ChowForm::normalised(terms.collect(), prime)
}
