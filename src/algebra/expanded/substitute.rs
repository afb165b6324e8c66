//! Putting polynomials, or commuting matrices of them, in place of variables.

use super::{Expanded, ExpandedMatrix, ExpandedRing};
use crate::error::Result;

impl ExpandedRing<'_> {
    /// f with all these (variable, value) pairs put in at once.
    pub fn substitute(
        &self,
        f: &Expanded,
        values: impl IntoIterator<Item = (usize, Expanded)>,
    ) -> Result<Expanded> {
        let single = |(variable, value)| (variable, ExpandedMatrix { rows: vec![vec![value]] });
        let values: Vec<_> = values.into_iter().map(single).collect();
        Ok(self.evaluate(f, &values, 1)?.rows.swap_remove(0).swap_remove(0))
    }

    /// f at commuting matrices of this size.
    pub fn evaluate(
        &self,
        f: &Expanded,
        values: &[(usize, ExpandedMatrix)],
        size: usize,
    ) -> Result<ExpandedMatrix> {
        self.horner(f, values, &mut vec![ExpandedMatrix::scalar(size, &Expanded::one())])
    }

    /// Horner's rule, variable by variable. The `powers` of the last value are needed again and
    /// again, so they are kept.
    fn horner(
        &self,
        f: &Expanded,
        values: &[(usize, ExpandedMatrix)],
        powers: &mut Vec<ExpandedMatrix>,
    ) -> Result<ExpandedMatrix> {
        let size = powers[0].rows.len();
        let Some(((variable, value), rest)) = values.split_first().filter(|_| !f.is_constant())
        else {
            return Ok(ExpandedMatrix::scalar(size, f));
        };
        self.spend_on_terms(f.terms().len() / 2)?;
        let zero = ExpandedMatrix::scalar(size, &Expanded::zero());
        let mut sum = zero.clone();
        for (k, c) in self.coefficients(f, *variable).iter().enumerate().rev() {
            sum = if rest.is_empty() {
                while powers.len() <= k {
                    powers.push(self.multiply_add(&powers[powers.len() - 1], value, &zero)?);
                }
                self.multiply_add(&ExpandedMatrix::scalar(size, c), &powers[k], &sum)?
            } else {
                self.multiply_add(&sum, value, &self.horner(c, rest, powers)?)?
            };
        }
        Ok(sum)
    }

    /// The sum of the coefficients times the variables.
    pub fn linear_form(
        &self,
        terms: impl IntoIterator<Item = (Expanded, usize)>,
    ) -> Result<Expanded> {
        terms.into_iter().try_fold(Expanded::zero(), |sum, (c, variable)| {
            self.add(&sum, &self.mul(&c, &Expanded::variable(variable))?)
        })
    }
}
