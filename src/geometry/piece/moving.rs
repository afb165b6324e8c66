//! Taking a regular piece to other hyperplanes, one at a time.
//!
//! Each step is a slide, which checks its target, so the targets may be special. The ratios of the
//! Chow form multiply along the way. Points of projective space and linear spaces have closed
//! forms, and need no lift.

use super::Piece;
use crate::algebra::dense;
use crate::algebra::echelon::Echelon;
use crate::algebra::field::Field;
use crate::geometry::curve::{Germ, Moved, Pencil};
use crate::geometry::flat::Flat;
use crate::geometry::{Attempt, LinearForm, Miss, Points, Space, Witness};

impl<K: Field> Piece<K> {
    /// The piece on other hyperplanes, and the ratio of its Chow form there to that here.
    pub fn moved(&self, space: &Space<K>, targets: &[LinearForm<K>]) -> Attempt<Moved<K>> {
        Ok(self.moved_to_each(space, &[targets.to_vec()])?.remove(0))
    }

    /// The same for several lists of hyperplanes. The last hyperplane moves first, so lists that end
    /// alike share most of the way.
    pub fn moved_to_each(
        &self,
        space: &Space<K>,
        lists: &[Vec<LinearForm<K>>],
    ) -> Attempt<Vec<Moved<K>>> {
        if self.dimension() > 0 && space.is_finite(self.dimension()) {
            return lists
                .iter()
                .map(|list| self.witness.on_chart(&space.field, &list[0]))
                .collect();
        }
        if self.dimension() > 0 && self.pool.iter().all(|f| f.degree() <= 1) {
            return lists.iter().map(|targets| self.moved_linear(space, targets)).collect();
        }
        let k = &space.field;
        let mut reached = vec![(self.witness.clone(), k.one())];
        // For each list, how far it has come, as a place in `reached`.
        let mut places = vec![0; lists.len()];
        for i in (0..self.dimension()).rev() {
            let pencil = Pencil::releasing(k, self.dimension(), i);
            let starts = std::mem::take(&mut reached);
            let origins = places.clone();
            for (origin, (witness, scale)) in starts.iter().enumerate() {
                let mut targets: Vec<&LinearForm<K>> = Vec::new();
                for list in (0..lists.len()).filter(|&list| origins[list] == origin) {
                    let known = targets.iter().position(|target| target.0 == lists[list][i].0);
                    places[list] = reached.len() + known.unwrap_or(targets.len());
                    targets.extend(known.is_none().then_some(&lists[list][i]));
                }
                let slides = Germ::new(space, witness, &self.pool)?.slides(&pencil, &targets)?;
                reached
                    .extend(slides.into_iter().map(|(next, factor)| (next, k.mul(scale, &factor))));
            }
        }
        Ok(places.into_iter().map(|place| reached[place].clone()).collect())
    }

    /// The Chow form of a linear space is a determinant.
    fn moved_linear(&self, space: &Space<K>, targets: &[LinearForm<K>]) -> Attempt<Moved<K>> {
        let k = &space.field;
        let here = Flat::new(space, &self.witness.hyperplanes, self.pool.iter())?;
        let row = |target: &LinearForm<K>| {
            here.across.iter().map(|vector| target.along(k, vector)).collect()
        };
        let scale = Echelon::determinant(k, targets.iter().map(row)).ok_or(Miss::Infinite)?;
        let point = Flat::new(space, targets, self.pool.iter())?.origin;
        let coordinates = point.into_iter().map(|x| dense::constant(k, x)).collect();
        // Any parameter will do but 0, where the path of a projection starts.
        let points = Points { q: vec![k.one(), k.one()], coordinates };
        Ok((Witness { hyperplanes: targets.into(), points }, scale))
    }
}
