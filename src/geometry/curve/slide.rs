//! Moving one hyperplane of a witness.
//!
//! The new points are the zeros of the target on the curve that the other hyperplanes cut out. That
//! curve does not depend on the target, so one lift serves any number of them.
//!
//! A hyperplane has as many zeros on the curve as the curve's degree, so the precision is known
//! beforehand. The target may be special, and all that could go wrong with it is checked:
//!
//! - It passes through an old point: `Miss::Vanishes`.
//! - A new point lies at infinity, and the norm lacks its top coefficient: `Miss::Infinite`.
//! - It is tangent, or two new points have one value of t, and q has a double root:
//!   `Miss::Coincides`.

use super::lift::{Lift, Probe};
use super::norm::Norm;
use super::{Germ, Pencil};
use crate::algebra::dense::{self, Dense, Quotient};
use crate::algebra::field::Field;
use crate::geometry::{Attempt, LinearForm, Miss, Points, Witness};
use crate::parallel;

/// More targets than this are shared among the threads.
const SHARED_TARGETS: usize = 16;

/// A witness on other hyperplanes, and the factor by which the move changes the Chow form at the
/// hyperplanes and the hyperplane at infinity.
pub type Moved<K> = (Witness<K>, <K as Field>::Element);

/// For each free coordinate, its coefficients along a curve.
type CoordinateSeries<K> = Vec<Vec<Dense<K>>>;

impl<K: Field> Germ<'_, K> {
    /// With `target` in the place of the released hyperplane.
    pub fn slide(&self, pencil: &Pencil<K>, target: &LinearForm<K>) -> Attempt<Moved<K>> {
        Ok(self.slides(pencil, &[target])?.remove(0))
    }

    /// Of a linear space, the point of the pencil's line at this value of t.
    pub fn along_line(&self, pencil: &Pencil<K>, t: &K::Element) -> Points<K> {
        let k = &self.space.field;
        let Points { q, coordinates } = &self.witness.points;
        let moved = |(x, speed): (&Dense<K>, K::Element)| {
            dense::add_scaled(k, x.clone(), t, &dense::constant(k, speed))
        };
        let speeds = self.flat.displacement(k, &pencil.speeds);
        Points { q: q.clone(), coordinates: coordinates.iter().zip(speeds).map(moved).collect() }
    }

    /// The same as [`Germ::slide`] for each of some targets, of which there is at least one.
    pub fn slides(&self, pencil: &Pencil<K>, targets: &[&LinearForm<K>]) -> Attempt<Vec<Moved<K>>> {
        let points = &self.witness.points;
        let degree = self.degree();
        let starts = self.flat.free.iter().map(|&j| vec![points.coordinates[j].clone()]);
        let mut coordinates: CoordinateSeries<K> = starts.collect();
        let mut lift = Lift::new(self, Probe::Form(targets[0]), degree + 1, degree)?;
        for index in 0..=degree {
            let (free, _) = lift.advance(if index == 0 { &pencil.speeds } else { &[] })?;
            coordinates.iter_mut().zip(free).for_each(|(series, next)| series.push(next));
        }
        drop(lift);
        let algebra = Quotient::new(&self.space.field, points.q.clone());
        let arrive = |target| self.arrive(pencil, &algebra, &coordinates, target);
        parallel::map_if(targets.len() > SHARED_TARGETS, targets.to_vec(), arrive)
            .into_iter()
            .collect()
    }

    /// The zeros of a target on a curve that is known to one more coefficient than its degree.
    fn arrive(
        &self,
        pencil: &Pencil<K>,
        algebra: &Quotient<K>,
        coordinates: &CoordinateSeries<K>,
        target: &LinearForm<K>,
    ) -> Attempt<Moved<K>> {
        let k = &self.space.field;
        let points = &self.witness.points;
        let degree = self.degree();
        let hyperplanes = pencil.hyperplanes(k, &self.witness.hyperplanes, Some(target));
        if target.0 == self.witness.hyperplanes[pencil.released].0 {
            return Ok((Witness { hyperplanes, points: points.clone() }, k.one()));
        }
        let start = points.value(k, target);
        let inverse = algebra.spectrum(&algebra.inverse(&start).or(Err(Miss::Vanishes))?);
        let weights: Vec<_> = self.flat.along.iter().map(|along| target.along(k, along)).collect();
        let speed = target.along(k, &self.flat.displacement(k, &pencil.speeds));
        let unit = |index: usize| {
            let drift = if index == 1 { dense::constant(k, speed.clone()) } else { Vec::new() };
            let terms = weights.iter().zip(coordinates);
            let value = terms.fold(drift, |sum, (w, x)| dense::add_scaled(k, sum, w, &x[index]));
            algebra.times(&value, &inverse)
        };

        let mut norm = Norm::new(k, &points.q, degree + 1)?;
        let mut logarithmic = Vec::new();
        for index in 1..=degree {
            self.space.check()?;
            logarithmic.push(norm.next(unit(index)));
        }
        let polynomial = norm.polynomial();
        let lead = polynomial.get(degree).ok_or(Miss::Infinite)?;
        logarithmic.push(norm.next(unit(degree + 1)));

        let q = dense::monic(k, &polynomial);
        let residues = self.residues(coordinates, &logarithmic, &q)?;
        let slope = dense::derivative(k, &q);
        let witness = Witness { hyperplanes, points: self.solve(pencil, q, &residues, slope)? };
        // The Chow form at the other hyperplanes, the target and the released one less t is the
        // whole norm of the target, up to the old scale. Its top coefficient is the form with
        // infinity in the last place.
        Ok((witness, k.mul(&dense::norm(k, &start, &points.q), lead)))
    }
}
