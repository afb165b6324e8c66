//! Minors that show where a matrix of polynomials has at least some rank.
//!
//! Each round settles at least one point, since a pivot is not 0 everywhere. The draw decides which
//! minors are named, and never at which points the rank is reached.

use super::{Points, Space};
use crate::algebra::dense::{self, Dense, Quotient};
use crate::algebra::dice::Dice;
use crate::algebra::field::Field;
use crate::algebra::reduced::Equation;
use crate::algebra::sparse::Minor;
use crate::error::Result;

impl<K: Field> Points<K> {
    /// Random minors of one size, of which some is not 0 at each point where any is. With them
    /// comes the number of the other points.
    pub fn telling_minors(
        &self,
        space: &Space<K>,
        matrix: &[Vec<Equation<K>>],
        size: usize,
        dice: &mut Dice,
    ) -> Result<(Vec<Minor>, usize)> {
        let k = &space.field;
        let values: Vec<_> = matrix.iter().map(|row| self.values(space, row)).collect();
        let mut minors = Vec::new();
        let mut lacking = 0;
        let mut rest = self.q.clone();
        while rest.len() > 1 {
            let (minor, settled) = pivots(space, values.clone(), rest.clone(), size, dice)?;
            lacking += if minor.is_none() { settled.len() - 1 } else { 0 };
            minors.extend(minor);
            rest = dense::quotient(k, &rest, &settled);
        }
        Ok((minors, lacking))
    }
}

/// Elimination with random pivots, which leaves behind the roots of q where a pivot is 0. At the
/// roots that remain, the minor of the pivots is not 0, or else the rank is lower than its size.
fn pivots<K: Field>(
    space: &Space<K>,
    mut matrix: Vec<Vec<Dense<K>>>,
    mut q: Dense<K>,
    size: usize,
    dice: &mut Dice,
) -> Result<(Option<Minor>, Dense<K>)> {
    let k = &space.field;
    let mut minor = Minor { rows: Vec::new(), columns: Vec::new() };
    while minor.rows.len() < size {
        space.check()?;
        let algebra = Quotient::new(k, q.clone());
        matrix.iter_mut().flatten().for_each(|x| *x = algebra.reduce(std::mem::take(x)));
        let places = (0..matrix.len()).flat_map(|i| (0..matrix[i].len()).map(move |j| (i, j)));
        let places: Vec<_> = places.filter(|&(i, j)| !matrix[i][j].is_empty()).collect();
        if places.is_empty() {
            return Ok((None, q));
        }
        let (i, j) = places[dice.below(places.len() as u64) as usize];
        let inverse = match algebra.inverse(&matrix[i][j]) {
            Ok(inverse) => inverse,
            Err(zeros) => {
                q = dense::quotient(k, &q, &zeros);
                continue;
            }
        };
        let pivot: Vec<_> = matrix[i].iter().map(|x| algebra.mul(x, &inverse)).collect();
        for row in &mut matrix {
            let factor = row[j].clone();
            for (x, above) in row.iter_mut().zip(&pivot) {
                *x = dense::sub(k, std::mem::take(x), &algebra.mul(&factor, above));
            }
        }
        minor.rows.push(i);
        minor.columns.push(j);
    }
    minor.rows.sort();
    minor.columns.sort();
    Ok((Some(minor), q))
}
