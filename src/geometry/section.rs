//! A set on special hyperplanes, which may touch it or meet it at infinity.
//!
//! All hyperplanes but the last must leave a curve of the set's degree on which the pool has full
//! rank, and a move checks that. The last one cuts the curve like any equation.

use super::{Attempt, LinearForm, Piece, Points, Set, Space, characteristic_polynomial};
use crate::algebra::dense::{self, Dense};
use crate::algebra::dice::Dice;
use crate::algebra::field::Field;
use crate::algebra::reduced::Equation;

/// The finite points of a set on hyperplanes, with their multiplicities.
pub struct SectionCycle<K: Field>(Vec<(usize, Points<K>)>);

impl<K: Field> SectionCycle<K> {
    /// There are as many hyperplanes as the set is held on.
    pub fn new(space: &Space<K>, set: &Set<K>, hyperplanes: &[Equation<K>]) -> Attempt<Self> {
        let form = |h| LinearForm::of_equation(&space.field, space.dimension, h);
        let targets: Vec<_> = hyperplanes.iter().map(form).collect();
        let parts = set.regular(space)?.map(&|_, piece| {
            let Some(last) = hyperplanes.last().filter(|_| !space.is_finite(hyperplanes.len()))
            else {
                return Ok(vec![(1, piece.moved(space, &targets)?.0.points)]);
            };
            let kept = hyperplanes.len() - 1;
            let curve = [&targets[..kept], &piece.witness.hyperplanes[kept..]].concat();
            let moved = Piece::regular(piece.moved(space, &curve)?.0, piece.pool.clone());
            // The dice would only serve to move the zeros on.
            let zeros = moved.cut(space, &[last.clone()].into(), usize::MAX, Dice::new(0))?;
            Ok(zeros.iter().map(|(m, zeros)| (*m, zeros.points().clone())).collect())
        })?;
        Ok(Self(parts.concat()))
    }

    /// Less than that of the set if the hyperplanes meet it at infinity, or hold a curve of it.
    pub fn degree(&self) -> usize {
        self.0.iter().map(|(multiplicity, points)| multiplicity * points.degree()).sum()
    }

    /// The monic polynomial of a form's values. Up to a scalar, that is the Chow form at the
    /// hyperplanes and the form less T.
    pub fn polynomial(&self, space: &Space<K>, form: &LinearForm<K>) -> Attempt<Dense<K>> {
        let k = &space.field;
        let mut product = vec![k.one()];
        for (multiplicity, points) in &self.0 {
            let values = characteristic_polynomial(space, points, form)?;
            product = dense::mul(k, &product, &dense::power(k, &values, *multiplicity));
        }
        Ok(product)
    }
}
