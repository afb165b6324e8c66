//! The graph of some polynomials over a piece.
//!
//! The frame must be generic for the graph. The slides and the change of parameter check what they
//! need of it, and the final points are put back into the pool (else `Miss::Refuted`).

use std::sync::Arc;

use super::{Piece, Pool};
use crate::algebra::field::{Field, Scalar};
use crate::algebra::reduced::{Equation, Reduced};
use crate::algebra::sparse::Monomial;
use crate::geometry::curve::{Germ, Pencil};
use crate::geometry::{Attempt, LinearForm, Miss, Parametrisation, Space, Witness};

/// The equation x = value, for a variable x that the value lacks.
#[derive(Clone)]
pub struct Definition<E> {
    pub variable: usize,
    pub value: Reduced<E>,
}

impl<K: Field> Piece<K> {
    /// For a regular piece on which the defined variables are 0, the one on which they have their
    /// values, on the hyperplanes of `frame`. A value may use the variables of earlier definitions.
    ///
    /// The piece's own hyperplanes must be independent of the frame. Without the defined variables
    /// they cut the graph in as few points as the piece, and each slide from there costs less than
    /// one cut by a definition would.
    pub fn graph(
        &self,
        space: &Space<K>,
        definitions: &[Definition<Scalar<K>>],
        frame: &[LinearForm<K>],
    ) -> Attempt<Arc<Self>> {
        let k = &space.field;
        let dimension = self.dimension();
        let mut points = self.points().clone();
        let mut hyperplanes = self.witness.hyperplanes.to_vec();
        let mut is_defined = vec![false; space.dimension];
        let mut degrees = vec![1usize; space.dimension];
        let mut equations: Vec<Equation<K>> = Vec::new();
        for Definition { variable, value } in definitions {
            points.coordinates[*variable] = points.evaluate(space, value);
            hyperplanes.iter_mut().for_each(|h| h.0[variable + 1] = k.zero());
            is_defined[*variable] = true;
            degrees[*variable] = value.weighted_degree(&degrees);
            let opposite = (Monomial::variable(*variable), k.base().integer(-1));
            equations
                .push(Reduced::from_terms(k.base(), value.0.iter().cloned().chain([opposite])));
        }
        equations.extend(self.pool.iter().map(|f| f.without(&is_defined)));
        let pool = Pool::new(equations);
        let stretch = degrees.into_iter().max().unwrap_or(1);

        let mut witness = Witness { hyperplanes: hyperplanes.into(), points };
        for (i, target) in frame[..dimension].iter().enumerate() {
            let pencil = Pencil::releasing(k, dimension, i);
            witness = Germ::new(space, &witness, &pool)?.stretch(&pencil, target, stretch)?;
        }
        let points = Parametrisation::new(space, &witness.points, &frame[dimension])?.points(k)?;
        if points.zeros(space, pool.iter()) != points.q {
            return Err(Miss::Refuted.into());
        }
        let graph = Self::new(witness.with(points), pool, None);
        Ok(Arc::new(Self { is_irreducible: self.is_irreducible, ..graph }))
    }
}
