//! Minors of a matrix of polynomials.

use std::collections::BTreeMap;

use super::Polynomial;
use crate::control::Control;
use crate::error::{Error, Result};

/// The products of terms for one minor that is needed.
const MOST_FOR_ONE: usize = 200_000_000;

/// As many rows as columns, both ascending.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Minor {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
}

impl Minor {
    /// Those of one size, by their rows and then by their columns.
    pub fn all(rows: usize, columns: usize, size: usize) -> impl Iterator<Item = Self> {
        subsets(rows, size).flat_map(move |rows| {
            subsets(columns, size).map(move |columns| Self { rows: rows.clone(), columns })
        })
    }

    /// Of a Jacobian. Fails if that is too much work.
    pub fn expanded(&self, jacobian: &[Vec<Polynomial>], control: &Control) -> Result<Polynomial> {
        let mut work = MOST_FOR_ONE;
        self.expand(jacobian, &mut work, control)?.ok_or_else(|| {
            Error::limit(format!(
                "a minor of size {} of the Jacobian takes more than the limit of {MOST_FOR_ONE} \
                 products of terms",
                self.rows.len()
            ))
        })
    }

    /// By Laplace's expansion, a row at a time. Each product of two terms is taken off `work`, and
    /// there is no result if that runs out.
    pub fn expand(
        &self,
        matrix: &[Vec<Polynomial>],
        work: &mut usize,
        control: &Control,
    ) -> Result<Option<Polynomial>> {
        // The minors of the rows so far, by their columns.
        let mut minors = BTreeMap::from([(Vec::new(), Polynomial::constant(1))]);
        for &row in &self.rows {
            let mut larger = BTreeMap::<Vec<usize>, Polynomial>::new();
            for (used, minor) in minors.iter().filter(|(_, minor)| !minor.is_zero()) {
                control.check()?;
                for &column in self.columns.iter().filter(|&&it| !matrix[row][it].is_zero()) {
                    let Err(place) = used.binary_search(&column) else { continue };
                    let entry = &matrix[row][column];
                    let cost = (used.len() + minor.terms().len()) * entry.terms().len();
                    let Some(left) = work.checked_sub(cost) else { return Ok(None) };
                    *work = left;
                    let columns = [&used[..place], &[column], &used[place..]].concat();
                    let sum = larger.entry(columns).or_default();
                    let term = minor * entry;
                    *sum =
                        if (used.len() - place) % 2 == 0 { &*sum + &term } else { &*sum - &term };
                }
            }
            minors = larger;
        }
        Ok(Some(minors.into_values().next().unwrap_or_default()))
    }
}

/// Those of this size among the numbers below `count`, in lexicographic order.
fn subsets(count: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors((size <= count).then(|| Vec::from_iter(0..size)), move |subset| {
        let place = (0..size).rfind(|&i| subset[i] + size - i < count)?;
        Some(subset[..place].iter().copied().chain(subset[place] + 1..).take(size).collect())
    })
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;

    use super::*;
    use crate::algebra::dice::Dice;
    use crate::algebra::echelon::Echelon;
    use crate::algebra::field::{Field, PrimeField, Word};

    #[test]
    fn every_minor_has_the_value_of_its_determinant() {
        let k = Word::new(1_000_003);
        let mut dice = Dice::new(1);
        let mut entry = |j: usize| {
            let constant = Polynomial::constant(dice.signed(1));
            &Polynomial::variable(j % 2).scaled(&dice.signed(2).into()) + &constant
        };
        let matrix: Vec<Vec<_>> = (0..4).map(|_| (0..5).map(&mut entry).collect()).collect();
        let point = [7, -11].map(|x| BigRational::from_integer(x.into()));
        let value = |f: &Polynomial| k.residue(f.at(&point).numer());
        for (size, count) in [(0, 1), (1, 20), (2, 60), (3, 40), (4, 5), (5, 0)] {
            assert_eq!(Minor::all(4, 5, size).count(), count);
            for minor in Minor::all(4, 5, size) {
                let row =
                    |&i: &usize| minor.columns.iter().map(|&j| value(&matrix[i][j])).collect();
                let plain = Echelon::determinant(&k, minor.rows.iter().map(row));
                let found = minor.expand(&matrix, &mut 10_000, &Control::default()).unwrap();
                assert_eq!(value(&found.unwrap()), plain.unwrap_or(k.zero()));
            }
        }
        let largest = Minor::all(4, 5, 4).next().unwrap();
        assert_eq!(largest.expand(&matrix, &mut 5, &Control::default()), Ok(None));
    }
}
