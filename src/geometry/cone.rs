//! Points of projective space, which are held as lines through the origin.
//!
//! Such a line moves by scaling. It is never lifted, so like an affine point it needs no equations
//! of full rank.
//!
//! The hyperplane that it is held on must miss the origin (else `Miss::Coincides`), and be parallel
//! to none of the lines (else `Miss::Infinite`).

use super::curve::Moved;
use super::{Attempt, LinearForm, Miss, Points, Space, Witness};
use crate::algebra::dense::{self, Quotient};
use crate::algebra::field::Field;

impl<K: Field> Space<K> {
    /// Whether a set on so many hyperplanes stands for finitely many points.
    pub fn is_finite(&self, hyperplanes: usize) -> bool {
        hyperplanes == self.ambient().cone(0)
    }
}

impl<K: Field> Points<K> {
    /// Each point times the value of a function there.
    pub fn scaled(&self, k: &K, factor: &[K::Element]) -> Self {
        let algebra = Quotient::new(k, self.q.clone());
        let coordinates = self.coordinates.iter().map(|x| algebra.mul(x, factor)).collect();
        Self { q: self.q.clone(), coordinates }
    }

    /// Where the lines through the points meet a hyperplane.
    pub fn on_chart(&self, k: &K, chart: &LinearForm<K>) -> Attempt<Self> {
        if k.is_zero(chart.constant()) {
            return Err(Miss::Coincides.into());
        }
        let slope = self.value(k, &chart.through_origin(k));
        let inverse = Quotient::new(k, self.q.clone()).inverse(&slope).or(Err(Miss::Infinite))?;
        Ok(self.scaled(k, &dense::scale(k, &k.neg(chart.constant()), &inverse)))
    }

    /// In parts. In projective space they are scaled so that the last coordinate that is not 0 is 1.
    pub fn representatives(&self, space: &Space<K>) -> Vec<Self> {
        let k = &space.field;
        if !space.ambient().is_projective {
            return vec![self.clone()];
        }
        let normalised = |(vanishing, points): (Vec<bool>, Self)| {
            let last = &points.coordinates[vanishing.iter().rposition(|is_zero| !is_zero)?];
            Some(points.scaled(k, &Quotient::new(k, points.q.clone()).inverse(last).ok()?))
        };
        self.by_vanishing(k).into_iter().filter_map(normalised).collect()
    }
}

impl<K: Field> Witness<K> {
    /// Lines through the origin on another hyperplane, by the same parameter.
    pub(super) fn on_chart(&self, k: &K, chart: &LinearForm<K>) -> Attempt<Moved<K>> {
        let points = self.points.on_chart(k, chart)?;
        // A line through the origin has as its Chow form, at a hyperplane and infinity, the linear
        // part of that hyperplane on the line's direction. The old one has the value -constant at
        // each point.
        let unit = k.inverse(&k.neg(self.hyperplanes[0].constant())).ok_or(Miss::Coincides)?;
        let ratio = dense::scale(k, &unit, &self.points.value(k, &chart.through_origin(k)));
        let scale = dense::norm(k, &ratio, &points.q);
        Ok((Self { hyperplanes: [chart.clone()].into(), points }, scale))
    }
}
