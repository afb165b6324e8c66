//! Matrices of polynomials.

use super::packed::product_work;
use super::{Expanded, ExpandedRing};
use crate::error::Result;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExpandedMatrix {
    pub rows: Vec<Vec<Expanded>>,
}

impl ExpandedMatrix {
    pub fn square(size: usize, entry: impl Fn(usize, usize) -> Expanded) -> Self {
        Self { rows: (0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect() }
    }

    /// c times the identity.
    pub fn scalar(size: usize, c: &Expanded) -> Self {
        Self::square(size, |i, j| if i == j { c.clone() } else { Expanded::zero() })
    }

    pub fn entries(&self) -> impl Iterator<Item = &Expanded> {
        self.rows.iter().flatten()
    }

    /// The matrix of what `change` makes of each row index, column index and entry.
    pub fn map(
        &self,
        change: impl Fn(usize, usize, &Expanded) -> Result<Expanded>,
    ) -> Result<Self> {
        let row = |(i, row): (usize, &Vec<Expanded>)| {
            row.iter().enumerate().map(|(j, entry)| change(i, j, entry)).collect()
        };
        Ok(Self { rows: self.rows.iter().enumerate().map(row).collect::<Result<_>>()? })
    }
}

impl ExpandedRing<'_> {
    fn foresee_products<'f>(
        &self,
        pairs: impl Iterator<Item = (&'f Expanded, &'f Expanded)>,
    ) -> Result<()> {
        self.foresee(pairs.map(|(f, g)| product_work(f, g)).fold(0, u64::saturating_add))
    }

    /// a·b + c, for square matrices of one size.
    pub fn multiply_add(
        &self,
        a: &ExpandedMatrix,
        b: &ExpandedMatrix,
        c: &ExpandedMatrix,
    ) -> Result<ExpandedMatrix> {
        let factors = a.rows.iter().flat_map(|row| row.iter().zip(&b.rows));
        self.foresee_products(factors.flat_map(|(x, row)| row.iter().map(move |y| (x, y))))?;
        c.map(|i, j, entry| {
            let mut pairs = a.rows[i].iter().zip(&b.rows);
            pairs.try_fold(entry.clone(), |sum, (x, row)| self.add(&sum, &self.mul(x, &row[j])?))
        })
    }

    /// By the fraction-free elimination of Bareiss (1968), in which every entry is a minor.
    pub fn determinant(&self, matrix: ExpandedMatrix) -> Result<Expanded> {
        let mut rows = matrix.rows;
        let mut minor = Expanded::one();
        let mut swaps = 0;
        while !rows.is_empty() {
            let usable = (0..rows.len()).filter(|&i| !rows[i][0].is_zero());
            let Some(chosen) = usable.min_by_key(|&i| rows[i][0].terms().len()) else {
                return Ok(Expanded::zero());
            };
            swaps += chosen;
            let mut pivot = rows.remove(chosen);
            let later = rows.len().saturating_sub(1);
            let width = pivot.len();
            let cells = rows.iter().flat_map(|row| (1..width).map(move |j| (row, j)));
            self.foresee_products(
                cells.flat_map(|(row, j)| [(&pivot[0], &row[j]), (&row[0], &pivot[j])]),
            )?;
            for row in &mut rows {
                for j in 1..row.len() {
                    let kept = self.mul(&pivot[0], &row[j])?;
                    let cross = self.sub(&kept, &self.mul(&row[0], &pivot[j])?)?;
                    row[j] = self.quotient(&cross, &minor)?;
                    // The next round multiplies entries like this one, and costs far more.
                    self.foresee(
                        product_work(&row[j], &row[j]).saturating_mul(2 * (later * later) as u64),
                    )?;
                }
                row.remove(0);
            }
            minor = pivot.swap_remove(0);
        }
        Ok(self.signed(&minor, swaps))
    }
}
