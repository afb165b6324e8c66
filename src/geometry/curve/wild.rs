//! Zeros whose multiplicity the characteristic divides.
//!
//! There the residue m·x of an ordinary cut is 0, so x is read off the poles of Trace(x/G) and
//! Trace(1/G). At a smooth point of the curve it is the ratio of their leading terms.
//!
//! At a singular point P the poles of the branches may cancel. Say N·Trace(1/G) vanishes there to
//! the order δ, the *depth*. For a power e of p, x^e is x(P)^e + (x - x(P))^e, and the second term
//! adds only to the orders from e on, as long as no branch is tangent to the moving hyperplane. So
//! for e > δ the ratio for x^e is x(P)^e. A smaller e gives a guess, which is right if it lies on
//! the curve.
//!
//! The forms that this takes are drawn from dice keyed by q, so that a cut stays a function of its
//! input.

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
        let most_growth = (cutter.degree() * (self.degree() - 1)).saturating_sub(norm.len() - 1);
        let mut poles = Poles {
            germ: self,
            pencil,
            cutter,
            algebra: Quotient::new(k, self.witness.points.q.clone()),
            form: LinearForm::random(k, self.space.dimension, &mut dice),
            weight: 0,
            growth: FIRST_GROWTH.min(most_growth),
            most_growth,
            norm,
            reciprocal: Reciprocal::of(self, &sweep),
            sweep,
        };
        match poles.zeros(q.to_vec()) {
            // In a small characteristic a polynomial can have gaps, and seem to end in one.
            Err(Setback::Draw(_)) if poles.growth < most_growth => {
                poles.growth = most_growth;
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
    /// Where Trace(1/G) is 0, the least power of this form that mends it stands above G.
    form: LinearForm<K>,
    weight: usize,
    /// N·Trace(1/G) is taken to have a degree at most this much above that of N.
    growth: usize,
    most_growth: usize,
}

impl<K: Field> Poles<'_, K> {
    fn zeros(&mut self, mut q: Dense<K>) -> Attempt<Vec<Points<K>>> {
        let space = self.germ.space;
        let k = &space.field;
        let p = k.small_characteristic();
        let denominator = self.denominator()?;
        // A power that would lengthen the sweep by more than it has room for is worth a guess first.
        let room = self.sweep.precision().saturating_sub(self.length(0));
        let mut exponent = 1;
        for (depth, _) in by_depth(k, q.clone(), &denominator) {
            let enough = depth.checked_ilog(p).map_or(1, |e| p.saturating_pow(e + 1));
            exponent = if enough <= room { enough } else { exponent };
        }
        let mut parts = Vec::new();
        while q.len() > 1 {
            let numerators = self.numerators(exponent)?;
            for (depth, factor) in by_depth(k, q.clone(), &denominator) {
                let points = self.ratios(factor, depth, exponent, &numerators, &denominator)?;
                let mut right = points.zeros(space, self.germ.pool.iter().chain([self.cutter]));
                if depth < exponent && right != points.q {
                    return Err(Miss::Refuted.into());
                }
                if depth >= exponent && right.len() > 1 {
                    let image = self.germ.projection(&points.restrict(k, &right), &self.form)?;
                    right = dense::gcd(k, &right, &image);
                }
                q = dense::quotient(k, &q, &right);
                parts.extend((right.len() > 1).then(|| points.restrict(k, &right)));
            }
            exponent = exponent.saturating_mul(p);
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
        let algebra = Quotient::new(k, q);
        let power = (0..depth).fold(vec![k.one()], |it, _| dense::mul(k, &it, algebra.modulus()));
        let term = |a: &[K::Element]| algebra.reduce(dense::quotient(k, a, &power));
        let inverse = algebra.inverse(&term(denominator)).or(Err(Miss::Coincides))?;
        let coordinate = |numerator: &Dense<K>| {
            let roots = 0..exponent.ilog(k.small_characteristic());
            roots.fold(algebra.mul(&term(numerator), &inverse), |x, _| algebra.pth_root(&x))
        };
        let free: Vec<_> = numerators.iter().map(coordinate).collect();
        Ok(self.germ.place(self.pencil, &algebra, &free))
    }

    /// N·Trace(1/G), with a weight that makes it other than 0.
    fn denominator(&mut self) -> Attempt<Dense<K>> {
        // The powers of a form that tells the witness points apart cannot all have the trace 0.
        while self.weight < self.germ.degree() {
            let trace = |this: &Self, series: &[Dense<K>]| {
                Ok(vec![series.iter().map(|coefficient| this.algebra.trace(coefficient)).collect()])
            };
            match self.cleared(0, trace)?.remove(0) {
                zero if zero.is_empty() => self.weight += 1,
                denominator => return Ok(denominator),
            }
        }
        Err(Miss::Coincides.into())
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

    /// The coefficients that it takes for N·Trace(f/G), where f has this degree.
    fn length(&self, degree: usize) -> usize {
        let check = if self.growth < self.most_growth { TRAILING_ZEROS } else { 0 };
        (self.norm.len() + self.growth + self.weight + check).saturating_add(degree)
    }

    /// N times some traces of f/G, where f has this degree. `trace` gets the series of 1/G.
    fn cleared(
        &mut self,
        degree: usize,
        trace: impl Fn(&Self, &[Dense<K>]) -> Attempt<Vec<Dense<K>>>,
    ) -> Attempt<Vec<Dense<K>>> {
        let k = &self.germ.space.field;
        loop {
            let length = self.length(degree);
            let series = self.weighted_reciprocal(length)?;
            let times_norm =
                |it: &Dense<K>| dense::truncated(k, dense::mul(k, &self.norm, it), length);
            let found: Vec<_> = trace(self, &series)?.iter().map(times_norm).collect();
            let is_whole = |it: &Dense<K>| it.len() + TRAILING_ZEROS <= length;
            if self.growth == self.most_growth || found.iter().all(is_whole) {
                return Ok(found);
            }
            self.growth = self.most_growth.min(2 * self.growth);
        }
    }

    fn weighted_reciprocal(&mut self, length: usize) -> Attempt<Vec<Dense<K>>> {
        let germ = self.germ;
        let k = &germ.space.field;
        if length > self.sweep.precision() {
            let probe = Probe::Polynomial(self.cutter);
            self.sweep = Sweep::new(germ, probe, &k.zero(), [1, length], length)?;
            self.sweep.advance(&self.pencil.speeds, &k.zero())?;
            self.reciprocal = Reciprocal::of(germ, &self.sweep);
        }
        self.sweep.extend(length - 1)?;
        let Reciprocal { division, coefficients } = &mut self.reciprocal;
        let start = self.algebra.spectrum(&coefficients[0]);
        for unit in self.sweep.series.unit[..length - 1].iter().skip(coefficients.len() - 1) {
            germ.space.check()?;
            coefficients.push(self.algebra.times(&division.next(unit.clone(), -1), &start));
        }
        let mut series = coefficients[..length].to_vec();
        for _ in 0..self.weight {
            let terms = || self.form.linear().iter().zip(&self.sweep.series.coordinates);
            let value = |i: usize| {
                terms().fold(Vec::new(), |sum, (c, x)| dense::add_scaled(k, sum, c, &x[i]))
            };
            let form: Vec<Dense<K>> = (0..length).map(value).collect();
            series = series_product(germ.space, self.algebra.modulus(), &series, &form)?;
        }
        Ok(series)
    }
}

/// The roots of q by their order in a polynomial that is not 0, the least first.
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
