//! Sorting pieces that may overlap into parts that share no component.
//!
//! A component is dropped if its witness points lie on a part of higher dimension, or solve
//! equations that it is no component of. On generic hyperplanes they do so only if the whole
//! component does. A point that does by accident lowers a degree, and is left to the comparison of runs.

use std::sync::Arc;

use super::{Attempt, LinearForm, Piece, Points, Set, Space};
use crate::algebra::dense::{self, Dense};
use crate::algebra::field::Field;
use crate::algebra::reduced::Equation;

/// Some equations, and all components of their zero set that no inequation rules out.
pub struct Solved<K: Field> {
    pub equations: Vec<Equation<K>>,
    pub pieces: Vec<Arc<Piece<K>>>,
}

impl<K: Field> Solved<K> {
    /// The factor of a piece's q whose components lie inside one of higher dimension here.
    fn covers(&self, space: &Space<K>, piece: &Piece<K>) -> Dense<K> {
        let k = &space.field;
        let points = piece.points();
        let mut zeros = points.q.clone();
        // These take no circuit, and rule out most.
        for f in self.equations.iter().filter(|f| f.degree() == 1) {
            let form = LinearForm::of_equation(k, space.dimension, f);
            zeros = dense::gcd(k, &zeros, &points.value(k, &form));
            if zeros.len() == 1 {
                return zeros;
            }
        }
        for own in self.pieces.iter().filter(|own| own.dimension() == piece.dimension()) {
            zeros = dense::quotient(k, &zeros, &dense::gcd(k, &zeros, &own.points().q));
        }
        if zeros.len() > 1 {
            zeros = points.restrict(k, &zeros).zeros(space, &self.equations);
        }
        let degree = self.equations.iter().map(|f| f.degree()).max().unwrap_or(0);
        space.risk((zeros.len() - 1) * degree);
        zeros
    }
}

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

    /// The parts of dimension 0 to n of the union of some zero sets on one frame.
    pub fn parts_of_union(space: &Space<K>, sets: &[Solved<K>]) -> Attempt<Vec<Self>> {
        let k = &space.field;
        let mut parts = vec![Self::empty(); space.dimension + 1];
        for (dimension, part) in parts.iter_mut().enumerate() {
            let mut known = vec![k.one()];
            let pieces = sets.iter().flat_map(|set| &set.pieces);
            for piece in pieces.filter(|piece| piece.dimension() == dimension) {
                space.check()?;
                let shared = dense::gcd(k, &piece.points().q, &known);
                part.confirm(k, piece.points(), &shared)?;
                known = dense::mul(k, &known, &dense::quotient(k, &piece.points().q, &shared));
                let [_, new] = piece.split(k, &shared);
                part.pieces.extend(new);
            }
            let is_higher =
                |set: &&Solved<K>| set.pieces.iter().any(|it| it.dimension() > dimension);
            for set in sets.iter().filter(is_higher) {
                space.check()?;
                let outside = |piece: &Arc<Piece<K>>| {
                    let [_, outside] = piece.split(k, &set.covers(space, piece));
                    outside
                };
                part.pieces = part.pieces.iter().flat_map(outside).collect();
            }
        }
        Ok(parts)
    }
}
