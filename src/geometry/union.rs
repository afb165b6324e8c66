//! Sorting pieces that may overlap into parts that share no component.
//!
//! A component is dropped if its witness points lie on a part of higher dimension. On generic
//! hyperplanes they do so only if the whole component does. A point that lies there by accident
//! lowers a degree, and is left to the comparison of runs.

use std::sync::Arc;

use super::{Attempt, LinearForm, Piece, Points, Set, Space, singular_factor};
use crate::algebra::dense::{self, Dense};
use crate::algebra::field::Field;
use crate::algebra::reduced::Equation;

impl<K: Field> Set<K> {
    /// Takes out of `suspects` the points that lie on this set, and gives the product of their q.
    /// `last` is a generic form.
    pub fn claim(
        &self,
        space: &Space<K>,
        suspects: &mut Vec<Points<K>>,
        last: &LinearForm<K>,
    ) -> Attempt<Dense<K>> {
        let k = &space.field;
        let mut inside = vec![k.one()];
        for piece in &self.pieces {
            suspects.retain(|points| points.degree() > 0);
            // Its pool often rules the points out before a piece has to be made regular.
            let may_hold = |points: &Points<K>| points.zeros(space, piece.pool.iter()).len() > 1;
            if !suspects.iter().any(may_hold) {
                continue;
            }
            for part in piece.regular_parts(space)? {
                for points in suspects.iter_mut().filter(|points| points.degree() > 0) {
                    let held = part.holds(space, points, last)?;
                    if held.len() > 1 {
                        *points = points.remove(k, &held);
                        inside = dense::mul(k, &inside, &held);
                    }
                }
            }
        }
        Ok(inside)
    }

    /// The sets of dimension 0 to n that some pieces make up.
    pub fn by_dimension(n: usize, pieces: Vec<Arc<Piece<K>>>) -> Vec<Self> {
        let mut sets = vec![Self::empty(); n + 1];
        pieces.into_iter().for_each(|piece| sets[piece.dimension()].pieces.push(piece));
        sets
    }

    /// The parts of dimension 0 to n of the union of some pieces on one frame. That union is the
    /// zero set of `equations`.
    pub fn parts_of_union(
        space: &Space<K>,
        frame: &[LinearForm<K>],
        equations: &[Equation<K>],
        pieces: &[Arc<Piece<K>>],
    ) -> Attempt<Vec<Self>> {
        let k = &space.field;
        let mut parts = vec![Self::empty(); space.dimension + 1];
        for dimension in (0..=space.dimension).rev() {
            let mut part = Self::empty();
            let mut known = vec![k.one()];
            for piece in pieces.iter().filter(|piece| piece.dimension() == dimension) {
                space.check()?;
                let shared = dense::gcd(k, &piece.points().q, &known);
                part.confirm(k, piece.points(), &shared)?;
                known = dense::mul(k, &known, &dense::quotient(k, &piece.points().q, &shared));
                let [_, new] = piece.split(k, &shared);
                part.pieces.extend(new);
            }
            // Where the equations have full rank, no other component comes near.
            let mut suspects = Vec::new();
            if parts.iter().any(|higher| higher.degree() > 0) {
                suspects = part.map(&|_, piece| {
                    let singular = singular_factor(space, &piece.witness, equations)?;
                    Ok(piece.points().restrict(k, &singular))
                })?;
            }
            let mut inside = vec![k.one()];
            for (higher, last) in parts.iter().zip(frame).skip(dimension + 1) {
                inside = dense::mul(k, &inside, &higher.claim(space, &mut suspects, last)?);
            }
            [_, parts[dimension]] = part.split(k, |_| inside.clone());
        }
        Ok(parts)
    }
}
