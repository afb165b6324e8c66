//! Equidimensional sets, as lists of disjoint pieces on the same hyperplanes.
//!
//! The pieces of a set share their parameter too, so a component is known by its factor of q, and
//! splitting and joining are GCDs. That assumes that the parameter tells the points of different
//! pieces apart. `confirm` checks it where a cut finds a root twice, and `check_disjoint` on a
//! whole set (both `Miss::Coincides`).
//!
//! It also assumes that a polynomial which vanishes at the witness points of a component vanishes
//! on all of it. Nothing here can check that. A failure shows as a degree that other runs do not
//! have.

use std::sync::Arc;

use super::curve::{Germ, Pencil};
use super::flat::Flat;
use super::parameter::Powers;
use super::{
    Attempt, Ideal, LinearForm, Miss, Parametrisation, Piece, Points, Pool, Space, Witness,
};
use crate::algebra::dense::{self, Dense, SquarefreeParts};
use crate::algebra::dice::Dice;
use crate::algebra::field::Field;
use crate::algebra::reduced::Equation;
use crate::error::Error;
use crate::parallel;

/// Sets up to this degree have their pieces worked on side by side. Larger ones need the memory.
const SIDE_BY_SIDE: usize = 200;

/// Each cut and each sample solves a dense system in all variables, which takes seconds from here on.
const MOST_VARIABLES: usize = 500;

type PieceWork<'a, K, T> = dyn Fn(usize, &Arc<Piece<K>>) -> Attempt<T> + Sync + 'a;

#[derive(Clone)]
pub struct Set<K: Field> {
    pub pieces: Vec<Arc<Piece<K>>>,
}

/// A set cut by a polynomial.
pub struct Intersection<K: Field> {
    pub set: Set<K>,
    /// The factors of its q by increasing multiplicity.
    pub factors: SquarefreeParts<K>,
}

impl<K: Field> Set<K> {
    pub fn empty() -> Self {
        Self { pieces: Vec::new() }
    }

    /// The zeros of some equations of degree at most 1, on the forms of a run.
    pub fn linear(
        space: &Space<K>,
        equations: &[Equation<K>],
        frame: &[LinearForm<K>],
    ) -> Attempt<Self> {
        if space.dimension > MOST_VARIABLES {
            return Err(Error::limit(format!(
                "{} variables are over the limit of {MOST_VARIABLES} for cutting a set; leave out \
                 those that no equation has, or eliminate some",
                space.dimension
            ))
            .into());
        }
        let k = &space.field;
        let pool = Pool::linear(k, space.dimension, equations);
        let dimension = space.dimension.checked_sub(pool.iter().len());
        let is_solvable = pool.iter().all(|f| f.degree() == 1);
        let Some(dimension) = dimension.filter(|&it| is_solvable && it >= space.ambient().cone(0))
        else {
            return Ok(Self::empty());
        };
        let (hyperplanes, parameter) = (&frame[..dimension], &frame[dimension]);
        let point = Flat::new(space, hyperplanes, pool.iter())?.origin;
        let q = vec![k.neg(&k.add(parameter.constant(), &parameter.along(k, &point))), k.one()];
        let points =
            Points { q, coordinates: point.into_iter().map(|x| dense::constant(k, x)).collect() };
        let witness = Witness { hyperplanes: hyperplanes.into(), points };
        Ok(Self { pieces: vec![Piece::regular(witness, pool)] })
    }

    pub fn degree(&self) -> usize {
        self.pieces.iter().map(|piece| piece.points().degree()).sum()
    }

    /// The dimension that the user knows: in projective space, one less than that of the cone.
    pub fn dimension_in(&self, space: &Space<K>) -> usize {
        space.ambient().under(self.dimension())
    }

    /// The number of its hyperplanes, which is 0 for the empty set.
    pub fn dimension(&self) -> usize {
        self.pieces.first().map_or(0, |piece| piece.dimension())
    }

    /// The polynomial of the parameter on all pieces.
    pub fn q(&self, k: &K) -> Dense<K> {
        self.pieces.iter().fold(vec![k.one()], |q, piece| dense::mul(k, &q, &piece.points().q))
    }

    /// Some work on each piece, with its number.
    pub fn map<T: Send>(&self, work: &PieceWork<K, T>) -> Attempt<Vec<T>> {
        let numbers = (0..self.pieces.len()).collect();
        parallel::map_if(self.degree() <= SIDE_BY_SIDE, numbers, |i| work(i, &self.pieces[i]))
            .into_iter()
            .collect()
    }

    /// The same set in regular pieces.
    pub fn regular(&self, space: &Space<K>) -> Attempt<Self> {
        Ok(Self { pieces: self.map(&|_, piece| piece.regular_parts(space))?.concat() })
    }

    /// The components where a function of the parameter vanishes, and the others.
    pub fn split(&self, k: &K, function: impl Fn(&Points<K>) -> Dense<K>) -> [Self; 2] {
        let parts =
            self.pieces.iter().map(|piece| piece.split(k, &function(piece.points())).into());
        let (inside, outside): (Vec<_>, Vec<_>) = parts.unzip();
        [inside, outside].map(|pieces| Self { pieces: pieces.concat() })
    }

    /// The components whose points are among the roots of a polynomial in the parameter.
    pub fn within(&self, k: &K, zeros: &[K::Element]) -> Self {
        let [inside, _] = self.split(k, |_| zeros.to_vec());
        inside
    }

    /// The components on which none of some polynomials vanishes, and the others.
    pub fn exclude(&self, space: &Space<K>, inequations: &[Equation<K>]) -> [Self; 2] {
        let [dropped, kept] = self.split(&space.field, |points| points.product(space, inequations));
        [kept, dropped]
    }

    /// With those components of a set on the same hyperplanes that it lacks.
    pub fn joined(&self, k: &K, other: &Self) -> Self {
        let known = self.q(k);
        let [_, new] = other.split(k, |_| known.clone());
        Self { pieces: [&self.pieces[..], &new.pieces].concat() }
    }

    /// The zeros of the last of `equations`, which vanishes on no component. The others vanish on all.
    /// With multiplicities, their degree is known to be at most `ceiling`.
    pub fn cut(
        &self,
        space: &Space<K>,
        equations: &Arc<[Equation<K>]>,
        ceiling: usize,
        dice: &Dice,
    ) -> Attempt<Intersection<K>> {
        let k = &space.field;
        let cuts = self
            .regular(space)?
            .map(&|i, piece| piece.cut(space, equations, ceiling, dice.fork(i as u64)))?;
        let all = Intersection::of_parts(k, cuts)?;
        // Any two zeros may share a parameter, except on a line. That shows as a multiple one. Any
        // zero may be special for any form.
        let may_coincide = self.degree() > 1 && all.factors.iter().any(|factor| factor.0 > 1);
        let pairs = if may_coincide { all.set.degree().pow(2) / 2 } else { 0 };
        let bezout = self.degree() * equations[equations.len() - 1].degree();
        space.risk(pairs + bezout * (self.dimension() + 1));
        Ok(all)
    }

    /// Checks that the points at the roots of `shared` are ours, and not others with our parameters.
    pub(super) fn confirm(&self, k: &K, points: &Points<K>, shared: &[K::Element]) -> Attempt<()> {
        for piece in self.pieces.iter().filter(|_| shared.len() > 1) {
            let common = dense::gcd(k, &piece.points().q, shared);
            let on_common = |points: &Points<K>| points.restrict(k, &common).coordinates;
            if common.len() > 1 && on_common(piece.points()) != on_common(points) {
                return Err(Miss::Coincides.into());
            }
        }
        Ok(())
    }

    /// Fails if two pieces share a value of the parameter.
    pub fn check_disjoint(&self, k: &K) -> Attempt<()> {
        let is_squarefree = |q: &Dense<K>| dense::gcd(k, q, &dense::derivative(k, q)).len() == 1;
        if self.pieces.len() < 2 || is_squarefree(&self.q(k)) {
            Ok(())
        } else {
            Err(Miss::Coincides.into())
        }
    }

    /// The same set on other hyperplanes. Its pieces no longer share a parameter.
    pub fn moved(&self, space: &Space<K>, hyperplanes: &[LinearForm<K>]) -> Attempt<Self> {
        let pieces = self.regular(space)?.map(&|_, piece| {
            Ok(Piece::regular(piece.moved(space, hyperplanes)?.0, piece.pool.clone()))
        })?;
        Ok(Self { pieces })
    }

    /// Fails unless each of these regular pieces can be lifted from where it has been moved.
    pub fn check_rank(&self, space: &Space<K>) -> Attempt<()> {
        self.infinite_pieces(space).try_for_each(|piece| piece.germ(space).map(drop))
    }

    fn infinite_pieces(
        &self,
        space: &Space<K>,
    ) -> impl Iterator<Item = &Arc<Piece<K>>> + use<'_, K> {
        let is_finite = space.is_finite(self.dimension());
        self.pieces.iter().filter(move |_| !is_finite)
    }

    /// Fails unless the points of these regular pieces are all those of some components. If any are
    /// missing, the others trace out no algebraic curve, and a move leaves the set.
    pub fn check_whole(&self, space: &Space<K>, mut dice: Dice) -> Attempt<()> {
        for piece in self.infinite_pieces(space) {
            let points = sample(&piece.germ(space)?, &mut dice)?;
            if points.zeros(space, piece.pool.iter()) != points.q {
                return Err(Miss::Refuted.into());
            }
        }
        Ok(())
    }

    /// The monic polynomial of a form's values at the witness points. Fails if it takes one twice.
    pub fn polynomial(&self, space: &Space<K>, form: &LinearForm<K>) -> Attempt<Dense<K>> {
        let k = &space.field;
        self.pieces.iter().try_fold(vec![k.one()], |product, piece| {
            let q = Powers::new(space, piece.points(), form)?.polynomial()?;
            let is_new = dense::gcd(k, &product, &q).len() == 1;
            if is_new { Ok(dense::mul(k, &product, &q)) } else { Err(Miss::Coincides.into()) }
        })
    }

    /// The witness points of all pieces by the values of a form.
    pub fn by(&self, space: &Space<K>, parameter: &LinearForm<K>) -> Attempt<Parametrisation<K>> {
        Parametrisation::union(
            space,
            self.map(&|_, piece| Parametrisation::new(space, piece.points(), parameter))?,
        )
    }

    /// The witness points of all pieces by the parameter that they share.
    pub fn parametrisation(&self, space: &Space<K>) -> Attempt<Parametrisation<K>> {
        let parts =
            self.pieces.iter().map(|piece| Parametrisation::of(&space.field, piece.points()));
        Parametrisation::union(space, parts.collect())
    }

    /// The product of the values of a function at the witness points.
    pub fn norm(
        &self,
        k: &K,
        function: impl Fn(&Points<K>) -> Attempt<Dense<K>>,
    ) -> Attempt<K::Element> {
        self.pieces.iter().map(|piece| piece.points()).try_fold(k.one(), |norm, points| {
            Ok(k.mul(&norm, &dense::norm(k, &function(points)?, &points.q)))
        })
    }

    /// The ideal of a set in regular pieces.
    pub fn ideal<'a>(&'a self, space: &'a Space<K>, mut dice: Dice) -> Attempt<Ideal<'a, K>> {
        let germs = self.infinite_pieces(space).map(|piece| piece.germ(space));
        let germs: Vec<_> = germs.collect::<Attempt<_>>()?;
        Ok(Ideal::new(space, move |round| {
            let k = &space.field;
            let points = self.pieces.iter().map(|piece| piece.points());
            if germs.is_empty() && self.dimension() > 0 {
                return Ok(points.map(|it| it.scaled(k, &[k.random(&mut dice)])).collect());
            }
            if round == 0 && germs.is_empty() {
                return Ok(points.cloned().collect());
            }
            germs.iter().map(|germ| sample(germ, &mut dice)).collect()
        }))
    }
}

/// The points of a piece on a random curve and a random hyperplane.
fn sample<K: Field>(germ: &Germ<K>, dice: &mut Dice) -> Attempt<Points<K>> {
    let k = &germ.space.field;
    let n = germ.space.dimension;
    let pencil = Pencil::random(k, germ.dimension(), dice);
    if germ.is_linear() {
        return Ok(germ.along_line(&pencil, &k.random(dice)));
    }
    Ok(germ.slide(&pencil, &LinearForm::random(k, n, dice))?.0.points)
}

impl<K: Field> Intersection<K> {
    /// From the cuts of some sets, each as disjoint pieces with their multiplicities.
    pub fn of_parts(k: &K, cuts: Vec<Vec<(usize, Arc<Piece<K>>)>>) -> Attempt<Self> {
        let mut all = Self { set: Set::empty(), factors: Vec::new() };
        for cut in cuts {
            let earlier = all.set.clone();
            let known = earlier.q(k);
            for (multiplicity, piece) in cut {
                // Two pieces can be cut in the same component. It is kept once, and its
                // multiplicities add up.
                let shared = dense::gcd(k, &piece.points().q, &known);
                earlier.confirm(k, piece.points(), &shared)?;
                all.count(k, multiplicity, &piece.points().q, &shared);
                let [_, new] = piece.split(k, &shared);
                all.set.pieces.extend(new);
            }
        }
        Ok(all)
    }

    /// Adds a multiplicity to the roots of q. Those of `shared` have one already.
    fn count(&mut self, k: &K, multiplicity: usize, q: &[K::Element], shared: &[K::Element]) {
        let mut raised = vec![(multiplicity, dense::quotient(k, q, shared))];
        for (old, factor) in &mut self.factors {
            let common = dense::gcd(k, factor, shared);
            *factor = dense::quotient(k, factor, &common);
            raised.push((*old + multiplicity, common));
        }
        for (multiplicity, q) in raised {
            match self.factors.binary_search_by_key(&multiplicity, |factor| factor.0) {
                Ok(i) => self.factors[i].1 = dense::mul(k, &self.factors[i].1, &q),
                Err(i) => self.factors.insert(i, (multiplicity, q)),
            }
        }
        self.factors.retain(|factor| factor.1.len() > 1);
    }
}
