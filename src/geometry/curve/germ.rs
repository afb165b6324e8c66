//! A set near its witness points, where it is the graph of a function of the hyperplanes' values.
//!
//! Where the pool and the hyperplanes have a Jacobian of full rank, the implicit function theorem
//! gives each point one branch, over any field. `Germ::new` checks that rank, and gives
//! `Miss::Singular` where a hyperplane is tangent or the point is a singular one.

use std::sync::Arc;

use crate::algebra::dice::Dice;
use crate::algebra::field::Field;
use crate::algebra::reduced::Equation;
use crate::geometry::flat::Flat;
use crate::geometry::jacobian::{Matrix, left_inverse};
use crate::geometry::{Attempt, LinearForm, Pool, Space, Witness};

/// A witness with all that it takes to follow its points when the hyperplanes move.
pub struct Germ<'a, K: Field> {
    pub space: &'a Space<K>,
    pub witness: &'a Witness<K>,
    pub pool: &'a Pool<K>,
    pub(super) flat: Flat<K>,
    /// The non-linear members of the pool that lifting needs.
    pub(super) equations: Vec<&'a Equation<K>>,
    /// A left inverse of their Jacobian.
    pub(super) inverse: Matrix<K>,
}

impl<'a, K: Field> Germ<'a, K> {
    /// Fails unless the pool has full rank at every point.
    pub fn new(space: &'a Space<K>, witness: &'a Witness<K>, pool: &'a Pool<K>) -> Attempt<Self> {
        let (linear, higher): (Vec<_>, Vec<_>) = pool.iter().partition(|f| f.degree() <= 1);
        let flat = Flat::new(space, &witness.hyperplanes, linear)?;
        let (equations, inverse) = left_inverse(space, &flat, &witness.points, &higher)?;
        Ok(Self { space, witness, pool, flat, equations, inverse })
    }

    pub fn degree(&self) -> usize {
        self.witness.points.degree()
    }

    pub fn dimension(&self) -> usize {
        self.witness.hyperplanes.len()
    }
}

/// A curve on a set: hyperplane i has the value speeds[i]·t, and the released one the value t.
pub struct Pencil<K: Field> {
    pub released: usize,
    pub speeds: Vec<K::Element>,
}

impl<K: Field> Pencil<K> {
    /// The other hyperplanes stay where they are.
    pub fn releasing(k: &K, dimension: usize, released: usize) -> Self {
        Self {
            released,
            speeds: (0..dimension).map(|i| k.integer((i == released).into())).collect(),
        }
    }

    /// These curves sweep out the whole set.
    pub fn random(k: &K, dimension: usize, dice: &mut Dice) -> Self {
        let speeds = (1..dimension).map(|_| k.random(dice)).chain([k.one()]).collect();
        Self { released: dimension - 1, speeds }
    }

    /// The hyperplanes that hold the curve, with `new` in the place of the released one.
    pub fn hyperplanes(
        &self,
        k: &K,
        old: &[LinearForm<K>],
        new: Option<&LinearForm<K>>,
    ) -> Arc<[LinearForm<K>]> {
        let hyperplane = |(i, form): (usize, &LinearForm<K>)| match i == self.released {
            true => new.cloned(),
            false => Some(form.plus(k, &k.neg(&self.speeds[i]), &old[self.released])),
        };
        old.iter().enumerate().filter_map(hyperplane).collect()
    }
}
