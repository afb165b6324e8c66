//! The paper's generic projection, evaluated at points without being expanded.
//!
//! The r hyperplanes and one more form map a set of dimension r onto a hypersurface. A point of the
//! set lands on it for any forms, and a point off the set only for special ones. That accident is
//! not checked here; it drops a component, and the comparison of runs sees the degree. Elliott and
//! Schost expand this polynomial, in their procedure for separating two sets.
//!
//! The path is a polynomial in t that takes the hyperplanes' values at each point when t is its
//! parameter, and is 0 at t = 0, where the witness is. So no point may have the parameter 0 (else
//! `Miss::Vanishes`).

use super::Germ;
use super::lift::Probe;
use super::sweep::Sweep;
use crate::algebra::dense::{self, Dense};
use crate::algebra::field::Field;
use crate::geometry::{Attempt, LinearForm, Miss, Points};

impl<K: Field> Germ<'_, K> {
    /// The value at some points of the polynomial, monic in `last`, that cuts out the image of the
    /// set under its hyperplanes and `last`. For generic forms it vanishes at the points on the set.
    pub fn projection(&self, points: &Points<K>, last: &LinearForm<K>) -> Attempt<Dense<K>> {
        Ok(dense::remainder(&self.space.field, &self.projection_on_path(points, last)?, &points.q))
    }

    /// The same polynomial on a path that visits every point, at the point's own parameter. It
    /// vanishes there as often as the set passes through the point.
    ///
    /// The hyperplanes travel on the path, and the polynomial is the norm of `last` less its value
    /// at the points.
    pub fn projection_on_path(
        &self,
        points: &Points<K>,
        last: &LinearForm<K>,
    ) -> Attempt<Dense<K>> {
        let k = &self.space.field;
        let scale = k.neg(&k.inverse(&points.q[0]).ok_or(Miss::Vanishes)?);
        let from_the_witness = |hyperplane: &LinearForm<K>| {
            let value = points.value(k, hyperplane);
            let factor = value.first().map_or(k.zero(), |start| k.mul(start, &scale));
            dense::add_scaled(k, value, &factor, &points.q)
        };
        let path: Vec<_> = self.witness.hyperplanes.iter().map(from_the_witness).collect();
        let mut height = points.value(k, last);
        // Points on a line of the set would keep the whole path on it. It has to start elsewhere.
        let start =
            dense::sub(k, self.witness.points.value(k, last), &height[..height.len().min(1)]);
        if dense::gcd(k, &start, &self.witness.points.q).len() > 1 {
            height = dense::add(k, height, &points.q);
        }
        let length = path.iter().chain([&height]).map(Vec::len).max().unwrap_or(0);
        // The image has the degree of the set at most, which bounds that of its equation along the
        // path.
        let precision = self.degree() * length.saturating_sub(1).max(1);
        let coefficient = |a: &Dense<K>, i: usize| a.get(i).cloned().unwrap_or(k.zero());
        let mut sweep = Sweep::new(
            self,
            Probe::Form(last),
            &coefficient(&height, 0),
            [precision; 2],
            precision,
        )?;
        for i in 1..=precision {
            let values: Vec<_> = path.iter().map(|value| coefficient(value, i)).collect();
            sweep.advance(&values, &coefficient(&height, i))?;
        }
        let start = dense::norm(k, &sweep.series.start[0], &self.witness.points.q);
        Ok(dense::scale(k, &start, &sweep.norm.polynomial()))
    }

    /// Whether the linear members of the pool leave nothing but the set.
    pub fn is_linear(&self) -> bool {
        self.flat.free.is_empty()
    }
}
