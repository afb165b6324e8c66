//! Zeros whose multiplicity the characteristic divides.
//!
//! There the residue m·x of an ordinary cut is 0, so x is read off the poles of Trace(x/G) and
//! Trace(1/G). At a smooth point of the curve it is the ratio of their leading terms.
//!
//! At a singular point P the poles of the branches may cancel in part. Say N·Trace(1/G) vanishes
//! there to the order δ, the *depth*. For a power e of p, x^e is x(P)^e + (x - x(P))^e, and the
//! second term adds only to the orders from e on, as long as no branch is tangent to the moving
//! hyperplane. So for e > δ the ratio for x^e is x(P)^e. A smaller e gives a guess, which is right
//! if it lies on the curve. Where no pole is left, or the guess is wrong, `shear` takes over.

use super::norm::Division;
use super::sweep::Sweep;
use super::traces::traces;
use super::{Germ, Pencil};
use crate::algebra::dense::{self, Dense, Quotient};
use crate::algebra::field::Field;
use crate::algebra::reduced::Equation;
use crate::geometry::{Attempt, LinearForm, Miss, Points, Setback};

/// How much faster than a constant 1/G is first taken to grow. The Bézout number bounds that too,
/// but is mostly far off.
const FIRST_GROWTH: usize = 3;

/// A series passes for a polynomial once it ends in so many zeros.
const TRAILING_ZEROS: usize = 2;

pub struct Poles<'a, K: Field> {
    germ: &'a Germ<'a, K>,
    pencil: &'a Pencil<K>,
    cutter: &'a Equation<K>,
    algebra: Quotient<K>,
    sweep: Sweep<'a, K>,
    norm: Dense<K>,
    division: Division<K>,
    /// The coefficients of 1/G, as far as they have been asked for.
    reciprocal: Vec<Dense<K>>,
    /// What N/G is taken to grow by as a power of t, and the most that it can.
    degree: usize,
    most_degree: usize,
}

impl<'a, K: Field> Poles<'a, K> {
    /// For a sweep that has found the norm of the cutter.
    pub fn new(
        germ: &'a Germ<'a, K>,
        pencil: &'a Pencil<K>,
        cutter: &'a Equation<K>,
        sweep: Sweep<'a, K>,
    ) -> Self {
        let k = &germ.space.field;
        let q = &germ.witness.points.q;
        let norm = sweep.norm.polynomial();
        Self {
            germ,
            pencil,
            cutter,
            algebra: Quotient::new(k, q.clone()),
            division: Division::new(k, q, sweep.precision()),
            reciprocal: vec![sweep.series.start[1].clone()],
            degree: norm.len() - 1 + FIRST_GROWTH,
            most_degree: cutter.degree() * (germ.degree() - 1),
            norm,
            sweep,
        }
    }

    /// Those zeros at the roots of a squarefree factor of N that the poles show. `last` is a generic
    /// form.
    pub fn zeros(mut self, q: &[K::Element], last: &LinearForm<K>) -> Attempt<Vec<Points<K>>> {
        let is_sure = self.degree >= self.most_degree;
        match self.attempt(q, last) {
            // In a small characteristic a polynomial can have gaps, and seem to end in one.
            Err(Setback::Draw(_)) if !is_sure => {
                self.degree = self.most_degree;
                self.attempt(q, last)
            }
            found => found,
        }
    }

    fn attempt(&mut self, q: &[K::Element], last: &LinearForm<K>) -> Attempt<Vec<Points<K>>> {
        let space = self.germ.space;
        let k = &space.field;
        let denominator = self.denominator()?;
        let poles = dense::quotient(k, &self.norm, &dense::gcd(k, &self.norm, &denominator));
        let factors = by_depth(k, dense::gcd(k, q, &poles), &denominator);
        let Some(&(deepest, _)) = factors.last() else { return Ok(Vec::new()) };
        let room = self.sweep.precision() - self.most_degree - TRAILING_ZEROS;
        let mut exponent = 1;
        while exponent <= deepest && exponent * k.small_characteristic() <= room {
            exponent *= k.small_characteristic();
        }
        let numerators = self.numerators(exponent)?;
        let mut parts = Vec::new();
        for (depth, factor) in factors {
            let points = self.ratios(factor, depth, exponent, &numerators, &denominator)?;
            let mut right = points.zeros(space, self.germ.pool.iter().chain([self.cutter]));
            if depth < exponent && right != points.q {
                return Err(Miss::Refuted.into());
            }
            if depth >= exponent && right.len() > 1 {
                let image = self.germ.projection(&points.restrict(k, &right), last)?;
                right = dense::gcd(k, &right, &image);
            }
            parts.extend((right.len() > 1).then(|| points.restrict(k, &right)));
        }
        Ok(parts)
    }

    /// The points whose free coordinates have as their powers the ratios of the terms of this order.
    fn ratios(
        &self,
        q: Dense<K>,
        depth: usize,
        exponent: usize,
        numerators: &[Dense<K>],
        denominator: &[K::Element],
    ) -> Attempt<Points<K>> {
        let k = &self.germ.space.field;
        let power = dense::power(k, &q, depth);
        let algebra = Quotient::new(k, q);
        let term = |a: &[K::Element]| algebra.reduce(dense::quotient(k, a, &power));
        let inverse = algebra.inverse(&term(denominator)).or(Err(Miss::Coincides))?;
        let coordinate = |numerator: &Dense<K>| {
            let roots = 0..exponent.ilog(k.small_characteristic());
            roots.fold(algebra.mul(&term(numerator), &inverse), |x, _| algebra.pth_root(&x))
        };
        let free: Vec<_> = numerators.iter().map(coordinate).collect();
        Ok(self.germ.place(self.pencil, &algebra, &free))
    }

    /// N·Trace(1/G).
    fn denominator(&mut self) -> Attempt<Dense<K>> {
        let trace = |this: &Self, series: &[Dense<K>]| {
            Ok(vec![series.iter().map(|coefficient| this.algebra.trace(coefficient)).collect()])
        };
        Ok(self.cleared(0, trace)?.remove(0))
    }

    /// N·Trace(x^e/G) for each free coordinate x. Frobenius raises a series term by term.
    fn numerators(&mut self, exponent: usize) -> Attempt<Vec<Dense<K>>> {
        self.cleared(exponent, |this, series| {
            let raised = |x: &Vec<Dense<K>>| {
                let term = |index: usize| match index % exponent {
                    0 => this.algebra.pow(&x[index / exponent], &exponent.into()),
                    _ => Vec::new(),
                };
                (0..series.len()).map(term).collect()
            };
            let powers: Vec<_> = this.sweep.series.coordinates.iter().map(raised).collect();
            traces(this.germ.space, &this.algebra, &powers, series)
        })
    }

    /// N times some traces of f/G, where f has this degree. `trace` gets the series of 1/G.
    fn cleared(
        &mut self,
        degree: usize,
        trace: impl Fn(&Self, &[Dense<K>]) -> Attempt<Vec<Dense<K>>>,
    ) -> Attempt<Vec<Dense<K>>> {
        let k = &self.germ.space.field;
        loop {
            let is_sure = self.degree >= self.most_degree;
            let last = if is_sure { self.most_degree } else { self.degree + TRAILING_ZEROS };
            let length = last + degree + 1;
            self.extend(length)?;
            let clear = |it: &Dense<K>| dense::truncated(k, dense::mul(k, &self.norm, it), length);
            let found = Vec::from_iter(trace(self, &self.reciprocal[..length])?.iter().map(clear));
            if is_sure || found.iter().all(|it| it.len() + TRAILING_ZEROS <= length) {
                return Ok(found);
            }
            self.degree += self.degree + 1 - self.norm.len();
        }
    }

    /// To so many coefficients of 1/G.
    fn extend(&mut self, length: usize) -> Attempt<()> {
        self.sweep.extend(length - 1)?;
        let start = self.algebra.spectrum(&self.reciprocal[0]);
        for unit in self.sweep.series.unit[..length - 1].iter().skip(self.reciprocal.len() - 1) {
            self.germ.space.check()?;
            self.reciprocal.push(self.algebra.times(&self.division.next(unit.clone(), -1), &start));
        }
        Ok(())
    }
}

/// The roots of q by their order in a polynomial, the least first.
fn by_depth<K: Field>(k: &K, mut q: Dense<K>, polynomial: &[K::Element]) -> Vec<(usize, Dense<K>)> {
    let mut rest = polynomial.to_vec();
    let mut factors = Vec::new();
    for depth in 0..polynomial.len() {
        let deeper = dense::gcd(k, &q, &rest);
        factors.extend((deeper.len() < q.len()).then(|| (depth, dense::quotient(k, &q, &deeper))));
        if deeper.len() == 1 {
            break;
        }
        rest = dense::quotient(k, &rest, &deeper);
        q = deeper;
    }
    factors
}
