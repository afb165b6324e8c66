//! The Chow forms that can be read off the equations.

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::straighten::{chart_of, straighten_modulo};
use super::{Bracket, ChowForm};
use crate::algebra::expanded::ExpandedRing;
use crate::algebra::integer::Prime;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::control::Control;
use crate::error::Result;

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
    ChowForm::normalised(determinant(n, equations), prime)
}

/// From independent linear equations, and a squarefree one of this degree on their zeros: its value
/// at the point where the hyperplanes meet those. Each coordinate of that point is a determinant.
pub fn of_hypersurface_in(
    n: usize,
    linear: &[Polynomial],
    (equation, degree): (&Polynomial, usize),
    prime: Option<&Prime>,
    control: &Control,
) -> Result<ChowForm> {
    let dimension = n - linear.len() - 1;
    let ring = ExpandedRing::new(prime, control);
    let one = BigInt::from(1);
    let in_columns = |(monomial, c): &(Monomial, BigInt)| {
        let powers = monomial.powers().map(|(j, exponent)| (j + 1, exponent));
        let missing = (0, (degree - monomial.degree()) as u32);
        (Monomial::from_powers(powers.chain([missing])), c.clone())
    };
    let form = ring.fraction(equation.terms().iter().map(in_columns), &one);
    let mut point = Vec::new();
    for column in (0..=n).filter(|&column| form.degree_in(column) > 0) {
        let coordinate =
            column.checked_sub(1).map_or(Polynomial::constant(1), Polynomial::variable);
        let terms = determinant(n, &[linear, &[coordinate]].concat());
        let chart = chart_of(n, dimension, &ChowForm { terms }, control)?;
        point.push((column, ring.fraction(chart.into_terms(), &one)));
    }
    let chart = Polynomial::from_terms(ring.substitute(&form, point)?.terms().to_vec());
    straighten_modulo(n, dimension, degree, &chart, prime, control)
}

/// That of U on top of the matrix of some linear equations.
fn determinant(n: usize, equations: &[Polynomial]) -> Vec<(Vec<Bracket>, BigInt)> {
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
    terms.collect()
}
