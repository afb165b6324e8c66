//! The points where a function vanishes on a curve.
//!
//! They are the roots of its norm N. At one of multiplicity m, Trace(x·G'/G) has a simple pole
//! with residue m·x, at a singular point of the curve too.
//!
//! What the draw must satisfy:
//!
//! - G is not 0 at the witness points, or `Sweep` gives `Miss::Vanishes`.
//! - t is finite on the curve only where the curve is. Then N and the traces times N are
//!   polynomials.
//! - t tells the zeros apart. Two with one value give their mean, which fails the pool or G
//!   (`Miss::Refuted`). If the mean is a zero too, a point is lost, and that is left to the
//!   comparison of runs.

use super::sweep::{Series, Sweep};
use super::traces::traces;
use super::wild::Poles;
use super::{Germ, Pencil};
use crate::algebra::dense::{self, Dense, Quotient};
use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, PrimeField};
use crate::algebra::reduced::Equation;
use crate::geometry::{Attempt, LinearForm, Miss, Points, Witness};

impl<K: Field> Germ<'_, K> {
    /// The zeros of a polynomial on the curve of a pencil, with their multiplicities. Their
    /// parameter is the released hyperplane. The polynomial must vanish on no component, and have
    /// no more zeros than `ceiling`, with their multiplicities.
    pub fn cut(
        &self,
        pencil: &Pencil<K>,
        cutter: &Equation<K>,
        ceiling: usize,
    ) -> Attempt<Vec<(usize, Points<K>)>> {
        let k = &self.space.field;
        let p = self.space.field.small_characteristic();
        let mut sweep = Sweep::along(self, pencil, cutter, ceiling)?;
        let factors = dense::squarefree(k, &sweep.norm.polynomial());
        // Where p divides a multiplicity the residue is 0, and says nothing.
        let is_wild = |m: usize| m.is_multiple_of(p) && !self.flat.free.is_empty();
        let radical = |wild: bool| {
            let chosen = factors.iter().filter(|factor| is_wild(factor.0) == wild);
            chosen.fold(vec![k.one()], |product, (_, q)| dense::mul(k, &product, q))
        };
        let [tame, wild] = [false, true].map(radical);
        sweep.extend(tame.len())?;
        let residues = |series: &Series<K>| {
            self.residues(&series.coordinates, &series.logarithmic[..tame.len()], &tame)
        };
        // Drawn from q, so that a cut stays a function of its input.
        let word = |i| k.base().signed(&k.coordinate(&wild[0], i)).iter_u64_digits().next();
        let mut dice = None;
        let (residues, at_poles) = if wild.len() == 1 {
            (residues(&sweep.finish())?, Vec::new())
        } else {
            let dice = dice.insert(Dice::keyed(0, (0..k.degree()).map(|i| word(i).unwrap_or(0))));
            let last = LinearForm::random(k, self.space.dimension, dice);
            (residues(&sweep.series)?, Poles::new(self, pencil, cutter, sweep).zeros(&wild, &last)?)
        };

        let mut zeros = Vec::new();
        let mut sought = Vec::new();
        for (m, mut q) in factors {
            if !is_wild(m) {
                let slope = dense::scale(k, &k.integer(m as i64), &dense::derivative(k, &tame));
                zeros.push((m, self.put_back(self.solve(pencil, q, &residues, slope)?, cutter)?));
                continue;
            }
            for points in &at_poles {
                let shared = dense::gcd(k, &points.q, &q);
                zeros.extend((shared.len() > 1).then(|| (m, points.restrict(k, &shared))));
                q = dense::quotient(k, &q, &shared);
            }
            sought.extend((q.len() > 1).then_some((m, q)));
        }
        if let Some(dice) = dice.as_mut().filter(|_| !sought.is_empty()) {
            for (m, points) in self.by_norms(pencil, cutter, &zeros, &sought, dice)? {
                zeros.push((m, self.put_back(points, cutter)?));
            }
        }
        Ok(zeros)
    }

    fn put_back(&self, points: Points<K>, cutter: &Equation<K>) -> Attempt<Points<K>> {
        let values = points.values(self.space, self.pool.iter().chain([cutter]));
        if values.iter().all(Vec::is_empty) { Ok(points) } else { Err(Miss::Refuted.into()) }
    }

    /// The witness with `target` in the place of the released hyperplane, on a curve where that
    /// has up to `factor` times as many zeros.
    pub fn stretch(
        &self,
        pencil: &Pencil<K>,
        target: &LinearForm<K>,
        factor: usize,
    ) -> Attempt<Witness<K>> {
        let k = &self.space.field;
        let mut sweep = Sweep::towards(self, pencil, target, factor)?;
        let q = dense::monic(k, &sweep.norm.polynomial());
        // A special target leaves some of its zeros at infinity.
        if q.len() <= self.degree() {
            return Err(Miss::Infinite.into());
        }
        // A coordinate that grows so fast adds to the degree of its residue too.
        let length = q.len() + factor - 1;
        sweep.extend(length)?;
        let series = sweep.finish();
        let residues = self.residues(&series.coordinates, &series.logarithmic[..length], &q)?;
        let slope = dense::derivative(k, &q);
        Ok(Witness {
            hyperplanes: pencil.hyperplanes(k, &self.witness.hyperplanes, Some(target)),
            points: self.solve(pencil, q, &residues, slope)?,
        })
    }

    /// The polynomials radical·Trace(x·G'/G), for each free coordinate x. They have no more
    /// coefficients than are given of G'/G.
    pub(super) fn residues(
        &self,
        coordinates: &[Vec<Dense<K>>],
        logarithmic: &[Dense<K>],
        radical: &[K::Element],
    ) -> Attempt<Vec<Dense<K>>> {
        let k = &self.space.field;
        let length = logarithmic.len();
        if radical.len() == 1 || coordinates.is_empty() {
            return Ok(Vec::new());
        }
        let algebra = Quotient::new(k, self.witness.points.q.clone());
        let traces = traces(self.space, &algebra, coordinates, logarithmic)?;
        Ok(traces.iter().map(|t| dense::truncated(k, dense::mul(k, radical, t), length)).collect())
    }

    /// The points at the roots of q whose free coordinates are these fractions.
    pub(super) fn solve(
        &self,
        pencil: &Pencil<K>,
        q: Dense<K>,
        numerators: &[Dense<K>],
        denominator: Dense<K>,
    ) -> Attempt<Points<K>> {
        let algebra = Quotient::new(&self.space.field, q);
        if numerators.is_empty() {
            return Ok(self.place(pencil, &algebra, &[]));
        }
        let inverse = algebra.inverse(&algebra.reduce(denominator)).or(Err(Miss::Coincides))?;
        let fraction =
            |numerator: &Dense<K>| algebra.mul(&algebra.reduce(numerator.clone()), &inverse);
        Ok(self.place(pencil, &algebra, &numerators.iter().map(fraction).collect::<Vec<_>>()))
    }

    /// The points of the curve's flat with these free coordinates.
    pub(super) fn place(
        &self,
        pencil: &Pencil<K>,
        algebra: &Quotient<K>,
        free: &[Dense<K>],
    ) -> Points<K> {
        let k = &self.space.field;
        let flat = &self.flat;
        let direction = flat.displacement(k, &pencil.speeds);
        let coordinate = |j: usize| {
            let line = algebra.reduce(vec![flat.origin[j].clone(), direction[j].clone()]);
            flat.coordinate(k, j, line, free)
        };
        let coordinates = (0..self.space.dimension).map(coordinate).collect();
        Points { q: algebra.modulus().to_vec(), coordinates }
    }
}
