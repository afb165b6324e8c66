//! Pieces: unions of components that share a witness and a pool of equations.
//!
//! The pool need not generate the ideal. It has to vanish on the piece, and to have full rank at
//! its points, so that near them it cuts out the piece alone. A cut adds its polynomial to the
//! pool, which keeps the full rank exactly at the simple zeros. The others are left to `singular`,
//! and only when somebody lifts them.

mod graph;
mod moving;
mod pool;
mod singular;

use std::sync::{Arc, OnceLock};

pub use graph::Definition;
pub use pool::Pool;
use singular::{Origin, Provenance};

use super::curve::{Germ, Pencil};
use super::{Attempt, LinearForm, Miss, Parametrisation, Points, Space, Witness};
use crate::algebra::dense::{self, Dense};
use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, Word};
use crate::algebra::reduced::{Equation, Reduced};

/// A piece is *regular* once its pool is known to have full rank at its points. Only then can it
/// be lifted.
pub struct Piece<K: Field> {
    pub witness: Witness<K>,
    pub pool: Pool<K>,
    /// Whether it is known to be, over every field.
    pub is_irreducible: bool,
    /// The cut that made a piece that is not known to be regular.
    origin: Option<Origin<K>>,
    /// Its regular parts. Most pieces that lack rank are dropped before these are asked for.
    parts: OnceLock<Vec<Arc<Piece<K>>>>,
}

impl<K: Field> Piece<K> {
    pub fn regular(witness: Witness<K>, pool: Pool<K>) -> Arc<Self> {
        Arc::new(Self::new(witness, pool, None))
    }

    /// Finitely many zeros of some equations, from over the prime field onto the forms of a run.
    pub fn of_zeros(
        space: &Space<K>,
        base: &Word,
        points: &Points<Word>,
        equations: &[Reduced<u64>],
        frame: &[LinearForm<K>],
    ) -> Attempt<Arc<Self>> {
        let k = &space.field;
        if points.zeros(&Space::new(base, space.dimension, &space.budget), equations) != points.q {
            return Err(Miss::Refuted.into());
        }
        let embed = |a: &Vec<u64>| a.iter().map(|&c| k.integer(c as i64)).collect();
        let coordinates = points.coordinates.iter().map(embed).collect();
        let mut points = Points { q: embed(&points.q), coordinates };
        let (hyperplanes, forms) = frame.split_at(space.ambient().cone(0));
        if let [chart] = hyperplanes {
            points = points.on_chart(k, chart)?;
        }
        let points = Parametrisation::new(space, &points, &forms[0])?.points(k)?;
        let pool = Pool::new(equations.iter().map(|f| f.in_field(k.base())));
        Ok(Self::regular(Witness { hyperplanes: hyperplanes.into(), points }, pool))
    }

    fn new(witness: Witness<K>, pool: Pool<K>, origin: Option<Origin<K>>) -> Self {
        let is_irreducible = witness.points.degree() == 1;
        Self { witness, pool, is_irreducible, origin, parts: OnceLock::new() }
    }

    pub fn points(&self) -> &Points<K> {
        &self.witness.points
    }

    pub fn dimension(&self) -> usize {
        self.witness.hyperplanes.len()
    }

    pub(super) fn germ<'a>(&'a self, space: &'a Space<K>) -> Attempt<Germ<'a, K>> {
        Germ::new(space, &self.witness, &self.pool)
    }

    /// The same set in regular pieces.
    pub fn regular_parts(self: &Arc<Self>, space: &Space<K>) -> Attempt<Vec<Arc<Self>>> {
        let Some(origin) = &self.origin else { return Ok(vec![self.clone()]) };
        if let Some(parts) = self.parts.get() {
            return Ok(parts.clone());
        }
        let parts = origin.regularise(space, &self.witness, &self.pool)?;
        Ok(self.parts.get_or_init(|| parts).clone())
    }

    /// The pieces where a polynomial in the parameter vanishes, and where it does not.
    pub fn split(self: &Arc<Self>, k: &K, zeros: &[K::Element]) -> [Vec<Arc<Self>>; 2] {
        let zeros = dense::gcd(k, &self.points().q, zeros);
        if zeros.len() == 1 {
            return [Vec::new(), vec![self.clone()]];
        }
        if zeros.len() == self.points().q.len() {
            return [vec![self.clone()], Vec::new()];
        }
        if let Some(parts) = self.parts.get() {
            let (inside, outside): (Vec<_>, Vec<_>) =
                parts.iter().map(|part| part.split(k, &zeros).into()).unzip();
            return [inside.concat(), outside.concat()];
        }
        [self.points().restrict(k, &zeros), self.points().remove(k, &zeros)].map(|points| {
            vec![Arc::new(Self::new(
                self.witness.with(points),
                self.pool.clone(),
                self.origin.clone(),
            ))]
        })
    }

    /// The zeros of the last of `equations` on a regular piece, with their multiplicities. The
    /// others vanish on the piece.
    pub fn cut(
        self: &Arc<Self>,
        space: &Space<K>,
        equations: &Arc<[Equation<K>]>,
        ceiling: usize,
        dice: Dice,
    ) -> Attempt<Vec<(usize, Arc<Self>)>> {
        let cutter = equations[equations.len() - 1].without(&self.pool.vanishing(space.dimension));
        if cutter.degree() == 0 {
            return Ok(Vec::new());
        }
        let pencil = Pencil::releasing(&space.field, self.dimension(), self.dimension() - 1);
        let zeros = self.germ(space)?.cut(&pencil, &cutter, ceiling)?;
        // The pool may hold polynomials that were only guessed from samples.
        if zeros.iter().any(|(_, points)| points.zeros(space, equations.iter()) != points.q) {
            return Err(Miss::Refuted.into());
        }
        let hyperplanes: Arc<[_]> = self.witness.hyperplanes[..pencil.released].into();
        let pool = self.pool.with([&cutter]);
        let source =
            Arc::new(Provenance::new(self.clone(), cutter, equations.clone(), &zeros, dice));
        let piece = |(multiplicity, points)| {
            let witness = Witness { hyperplanes: hyperplanes.clone(), points };
            let origin = (!space.is_finite(pencil.released))
                .then(|| Origin { source: source.clone(), multiplicity });
            (multiplicity, Arc::new(Self::new(witness, pool.clone(), origin)))
        };
        Ok(zeros.into_iter().map(piece).collect())
    }

    /// The factor of the points' q at whose roots they lie on this regular piece. `last` is a
    /// generic form.
    pub fn holds(
        &self,
        space: &Space<K>,
        points: &Points<K>,
        last: &LinearForm<K>,
    ) -> Attempt<Dense<K>> {
        let k = &space.field;
        let candidates = points.zeros(space, self.pool.iter());
        if candidates.len() == 1 {
            return Ok(candidates);
        }
        let germ = self.germ(space)?;
        // The pool may vanish on further components, unless it is linear. Otherwise it only rules
        // points out, and the projection decides.
        if germ.is_linear() {
            return Ok(candidates);
        }
        space.risk((candidates.len() - 1) * self.points().degree());
        Ok(dense::gcd(k, &candidates, &germ.projection(&points.restrict(k, &candidates), last)?))
    }

    /// A polynomial that has the parameter of each of the points as a root as often as this regular
    /// piece passes through the point, and shares no other root with their q.
    pub fn passages(
        &self,
        space: &Space<K>,
        points: &Points<K>,
        last: &LinearForm<K>,
    ) -> Attempt<Dense<K>> {
        if self.points().degree() == 1 {
            return self.holds(space, points, last);
        }
        let k = &space.field;
        let held = points.zeros(space, self.pool.iter());
        if held.len() == 1 {
            return Ok(held);
        }
        let mut rest = self.germ(space)?.projection_on_path(&points.restrict(k, &held), last)?;
        let mut passages = vec![k.one()];
        for _ in 0..self.points().degree() {
            let again = dense::gcd(k, &held, &rest);
            rest = dense::quotient(k, &rest, &again);
            passages = dense::mul(k, &passages, &again);
        }
        Ok(passages)
    }

    /// The projection polynomial of a regular piece, at some points.
    pub fn projection(
        &self,
        space: &Space<K>,
        points: &Points<K>,
        last: &LinearForm<K>,
    ) -> Attempt<Dense<K>> {
        self.germ(space)?.projection(points, last)
    }
}
