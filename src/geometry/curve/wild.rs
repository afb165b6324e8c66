//! Zeros whose multiplicity the characteristic divides.
//!
//! There the residue m·x of an ordinary cut is 0, so x is read off the poles of Trace(x/G) and
//! Trace(1/G). At a smooth point of the curve it is the ratio of their leading terms.
//!
//! At a singular point P the poles of the branches may cancel, so G gives way to the first power
//! G^j that leaves a pole. Say N^j·Trace(1/G^j) vanishes there to the order δ, the *depth*. For a
//! power e of p, x^e is x(P)^e + (x - x(P))^e, and the second term adds only to the orders from e
//! on, as long as no branch is tangent to the moving hyperplane. So for e > δ the ratio for x^e is
//! x(P)^e. A smaller e gives a guess, which is right if it lies on the curve.
//!
//! The form for that test is drawn from dice keyed by q, so that a cut stays a function of its input.

use super::lift::Probe;
use super::norm::{Division, series_product};
use super::sweep::Sweep;
use super::traces::traces;
use super::{Germ, Pencil};
use crate::algebra::dense::{self, Dense, Quotient};
use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, PrimeField};
use crate::algebra::reduced::Equation;
use crate::geometry::{Attempt, LinearForm, Miss, Points, Setback};

/// How much faster than a constant 1/G is first taken to grow. The Bézout number bounds that too,
/// but is mostly far off.
const FIRST_GROWTH: usize = 3;

/// A series passes for a polynomial once it ends in so many zeros.
const TRAILING_ZEROS: usize = 2;

impl<'a, K: Field> Germ<'a, K> {
    /// The zeros at the roots of a squarefree factor of the norm that a sweep has found.
    pub(super) fn wild(
        &'a self,
        pencil: &'a Pencil<K>,
        cutter: &'a Equation<K>,
        sweep: Sweep<'a, K>,
        q: &[K::Element],
    ) -> Attempt<Vec<Points<K>>> {
        let k = &self.space.field;
        let word = |i| k.base().signed(&k.coordinate(&q[0], i)).iter_u64_digits().next();
        let mut dice = Dice::keyed(0, (0..k.degree()).map(|i| word(i).unwrap_or(0)));
        let norm = sweep.norm.polynomial();
        let bezout = cutter.degree() * self.degree();
        let mut poles = Poles {
            germ: self,
            pencil,
            cutter,
            algebra: Quotient::new(k, self.witness.points.q.clone()),
            last: LinearForm::random(k, self.space.dimension, &mut dice),
            order: 1,
            degree: norm.len() - 1 + FIRST_GROWTH,
            most_degree: bezout - cutter.degree(),
            norm,
            reciprocal: Reciprocal::of(self, &sweep),
            sweep,
        };
        match poles.zeros(q.to_vec()) {
            // In a small characteristic a polynomial can have gaps, and seem to end in one.
            Err(Setback::Draw(_)) if poles.degree < poles.most_degree => {
                poles.degree = poles.most_degree;
                poles.zeros(q.to_vec())
            }
            found => found,
        }
    }
}

/// The coefficients of 1/G, as far as they have been asked for.
struct Reciprocal<K: Field> {
    division: Division<K>,
    coefficients: Vec<Dense<K>>,
}

impl<K: Field> Reciprocal<K> {
    fn of(germ: &Germ<K>, sweep: &Sweep<K>) -> Self {
        let division = Division::new(&germ.space.field, &germ.witness.points.q, sweep.precision());
        Self { division, coefficients: vec![sweep.series.start[1].clone()] }
    }
}

struct Poles<'a, K: Field> {
    germ: &'a Germ<'a, K>,
    pencil: &'a Pencil<K>,
    cutter: &'a Equation<K>,
    algebra: Quotient<K>,
    sweep: Sweep<'a, K>,
    norm: Dense<K>,
    reciprocal: Reciprocal<K>,
    /// For the projection that tells whether a guess lies on the curve.
    last: LinearForm<K>,
    /// j.
    order: usize,
    /// What N/G is taken to grow by as a power of t, and the most that it can.
    degree: usize,
    most_degree: usize,
}

impl<K: Field> Poles<'_, K> {
    fn zeros(&mut self, mut q: Dense<K>) -> Attempt<Vec<Points<K>>> {
        let k = &self.germ.space.field;
        let mut parts = Vec::new();
        // The power sums of distinct series cannot all stay finite where one of the series does not.
        let orders = (1..=self.most_degree + self.germ.degree())
            .filter(|j| j % k.small_characteristic() != 0);
        for order in orders {
            self.order = order;
            let trace = |this: &Self, series: &[Dense<K>]| {
                Ok(vec![series.iter().map(|coefficient| this.algebra.trace(coefficient)).collect()])
            };
            let denominator = self.cleared(0, trace)?.remove(0);
            let clearing = dense::power(k, &self.norm, order);
            let poles = dense::quotient(k, &clearing, &dense::gcd(k, &clearing, &denominator));
            let seen = dense::gcd(k, &q, &poles);
            q = dense::quotient(k, &q, &seen);
            parts.extend(self.at_poles(seen, &denominator)?);
            if q.len() == 1 {
                return Ok(parts);
            }
        }
        Err(Miss::Coincides.into())
    }

    fn at_poles(&mut self, mut q: Dense<K>, denominator: &[K::Element]) -> Attempt<Vec<Points<K>>> {
        let space = self.germ.space;
        let k = &space.field;
        let p = k.small_characteristic();
        // A power that lengthens the sweep much is worth a guess first.
        let length = self.length(0);
        let room = Sweep::<K>::spare(length).min(self.sweep.precision().saturating_sub(length));
        let deepest = by_depth(k, q.clone(), denominator).last().map_or(0, |last| last.0);
        let mut exponent = 1;
        while exponent <= deepest && exponent * p <= room {
            exponent *= p;
        }
        let mut parts = Vec::new();
        while q.len() > 1 {
            let numerators = self.numerators(exponent)?;
            for (depth, factor) in by_depth(k, q.clone(), denominator) {
                let points = self.ratios(factor, depth, exponent, &numerators, denominator)?;
                let mut right = points.zeros(space, self.germ.pool.iter().chain([self.cutter]));
                if depth < exponent && right != points.q {
                    return Err(Miss::Refuted.into());
                }
                if depth >= exponent && right.len() > 1 {
                    let image = self.germ.projection(&points.restrict(k, &right), &self.last)?;
                    right = dense::gcd(k, &right, &image);
                }
                q = dense::quotient(k, &q, &right);
                parts.extend((right.len() > 1).then(|| points.restrict(k, &right)));
            }
            exponent *= p;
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

    /// N^j·Trace(x^e/G^j) for each free coordinate x. Frobenius raises a series term by term.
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

    /// The coefficients that it takes for N^j·Trace(f/G^j), where f has this degree.
    fn length(&self, degree: usize) -> usize {
        let check = if self.degree < self.most_degree { TRAILING_ZEROS } else { 0 };
        self.order * self.degree.min(self.most_degree) + degree + 1 + check
    }

    /// N^j times some traces of f/G^j, where f has this degree. `trace` gets the series of 1/G^j.
    fn cleared(
        &mut self,
        degree: usize,
        trace: impl Fn(&Self, &[Dense<K>]) -> Attempt<Vec<Dense<K>>>,
    ) -> Attempt<Vec<Dense<K>>> {
        let k = &self.germ.space.field;
        let clearing = dense::power(k, &self.norm, self.order);
        loop {
            let length = self.length(degree);
            let series = self.power_of_reciprocal(length)?;
            let clear = |it: &Dense<K>| dense::truncated(k, dense::mul(k, &clearing, it), length);
            let found: Vec<_> = trace(self, &series)?.iter().map(clear).collect();
            let is_whole = |it: &Dense<K>| it.len() + TRAILING_ZEROS <= length;
            if self.degree >= self.most_degree || found.iter().all(is_whole) {
                return Ok(found);
            }
            self.degree += self.degree + 1 - self.norm.len();
        }
    }

    fn power_of_reciprocal(&mut self, length: usize) -> Attempt<Vec<Dense<K>>> {
        let Germ { space, witness, .. } = self.germ;
        let zero = space.field.zero();
        if length > self.sweep.precision() {
            let precisions = [1, length + Sweep::<K>::spare(length)];
            let probe = Probe::Polynomial(self.cutter);
            self.sweep = Sweep::new(self.germ, probe, &zero, precisions, length)?;
            self.sweep.advance(&self.pencil.speeds, &zero)?;
            self.reciprocal = Reciprocal::of(self.germ, &self.sweep);
        }
        self.sweep.extend(length - 1)?;
        let Reciprocal { division, coefficients } = &mut self.reciprocal;
        let start = self.algebra.spectrum(&coefficients[0]);
        for unit in self.sweep.series.unit[..length - 1].iter().skip(coefficients.len() - 1) {
            space.check()?;
            coefficients.push(self.algebra.times(&division.next(unit.clone(), -1), &start));
        }
        let first = &coefficients[..length];
        let times = |power: Vec<_>, _| series_product(space, &witness.points.q, &power, first);
        (1..self.order).try_fold(first.to_vec(), times)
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
