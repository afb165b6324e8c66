//! A polynomial whose common denominator, over Q, is that of a finite set's Chow form.

use super::curve::Norm;
use super::{Attempt, Points, Space};
use crate::algebra::dense::Dense;
use crate::algebra::field::Field;

impl<K: Field> Points<K> {
    /// The product of 1 + z·x_1 + .. + z^n·x_n over the points. Each factor has the coefficients of
    /// that of the Chow form, so by Gauss's lemma the two products have the same content.
    pub fn on_moment_curve(&self, space: &Space<K>) -> Attempt<Dense<K>> {
        let precision = space.dimension * self.degree();
        let mut norm = Norm::new(&space.field, &self.q, precision)?;
        for j in 0..precision {
            space.check()?;
            norm.next(self.coordinates.get(j).cloned().unwrap_or_default());
        }
        Ok(norm.polynomial())
    }
}
