//! A lift together with the norm of its probe.
//!
//! The norm is taken of G/G(0), a series that starts with 1. So G must not vanish at a witness
//! point (else `Miss::Vanishes`). By Bézout's theorem the norm has at most the degree of G times
//! that of the curve, and the sweep stops as soon as it has been seen whole.

use super::lift::{Lift, Probe};
use super::norm::Norm;
use super::{Germ, Pencil};
use crate::algebra::dense::{self, Dense};
use crate::algebra::field::Field;
use crate::algebra::reduced::Equation;
use crate::algebra::transform::Spectrum;
use crate::geometry::{Attempt, LinearForm, Miss};

/// What is known of a curve, and of a function G on it, as series.
pub struct Series<K: Field> {
    /// For each free coordinate, its coefficients.
    pub coordinates: Vec<Vec<Dense<K>>>,
    /// G(0) and its inverse.
    pub start: [Dense<K>; 2],
    /// The coefficients of G / G(0) past the first.
    pub unit: Vec<Dense<K>>,
    /// Those of G'/G.
    pub logarithmic: Vec<Dense<K>>,
}

pub struct Sweep<'a, K: Field> {
    lift: Lift<'a, K>,
    inverse: Spectrum,
    pub norm: Norm<K>,
    /// The norm and G'/G go no further than this, even where the lift does.
    norm_precision: usize,
    pub series: Series<K>,
}

impl<'a, K: Field> Sweep<'a, K> {
    /// G is the probe less a polynomial in t, whose constant term is `offset`. At least `certain`
    /// coefficients will be needed.
    pub fn new(
        germ: &'a Germ<'a, K>,
        probe: Probe<'a, K>,
        offset: &K::Element,
        [norm_precision, precision]: [usize; 2],
        certain: usize,
    ) -> Attempt<Self> {
        let k = &germ.space.field;
        let points = &germ.witness.points;
        let lift = Lift::new(germ, probe, precision, certain)?;
        let start = dense::sub(k, lift.start(), std::slice::from_ref(offset));
        let inverse = lift.algebra().inverse(&start).or(Err(Miss::Vanishes))?;
        let coordinates = germ.flat.free.iter().map(|&j| vec![points.coordinates[j].clone()]);
        Ok(Self {
            inverse: lift.algebra().spectrum(&inverse),
            norm: Norm::new(k, &points.q, norm_precision)?,
            norm_precision,
            series: Series {
                coordinates: coordinates.collect(),
                start: [start, inverse],
                unit: Vec::new(),
                logarithmic: Vec::new(),
            },
            lift,
        })
    }

    /// Follows a polynomial along a pencil until its norm is known, whose degree is at most `ceiling`.
    pub fn along(
        germ: &'a Germ<'a, K>,
        pencil: &Pencil<K>,
        polynomial: &'a Equation<K>,
        ceiling: usize,
    ) -> Attempt<Self> {
        let k = &germ.space.field;
        let bezout = bezout(germ, polynomial.degree());
        let may_be_wild = k.small_characteristic() <= bezout && !germ.is_linear();
        // Zeros of a wild multiplicity take a few more coefficients.
        let spare = if may_be_wild { bezout / 6 + 10 } else { 0 };
        let precisions = [bezout + 1, bezout + 1 + spare];
        let bound = bezout.min(ceiling);
        let probe = Probe::Polynomial(polynomial);
        let mut sweep = Self::new(germ, probe, &k.zero(), precisions, germ.degree().min(bound))?;
        sweep.advance(&pencil.speeds, &k.zero())?;
        sweep.until_whole(bound)
    }

    /// The same for a form that grows at most as t to this power.
    pub fn towards(
        germ: &'a Germ<'a, K>,
        pencil: &Pencil<K>,
        form: &'a LinearForm<K>,
        growth: usize,
    ) -> Attempt<Self> {
        let zero = germ.space.field.zero();
        let bound = bezout(germ, growth);
        let mut sweep =
            Self::new(germ, Probe::Form(form), &zero, [bound + growth; 2], germ.degree())?;
        sweep.advance(&pencil.speeds, &zero)?;
        // A move may start from special hyperplanes, where a zero coefficient proves nothing.
        sweep.extend(germ.degree())?;
        sweep.until_whole(bound)
    }

    fn until_whole(mut self, bound: usize) -> Attempt<Self> {
        while !self.norm.is_whole(bound) {
            self.extend(self.series.unit.len() + 1)?;
        }
        Ok(self)
    }

    /// The last coefficient that it has room for.
    pub fn precision(&self) -> usize {
        self.lift.precision
    }

    /// Takes the next coefficient of the hyperplanes' values, and of what the probe is compared to.
    pub fn advance(&mut self, values: &[K::Element], offset: &K::Element) -> Attempt<()> {
        let (free, probe) = self.lift.advance(values)?;
        let algebra = self.lift.algebra();
        let value = dense::sub(algebra.field(), probe, std::slice::from_ref(offset));
        let unit = algebra.times(&value, &self.inverse);
        if self.series.unit.len() < self.norm_precision {
            self.series.logarithmic.push(self.norm.next(unit.clone()));
        }
        self.series.unit.push(unit);
        self.series.coordinates.iter_mut().zip(free).for_each(|(series, next)| series.push(next));
        Ok(())
    }

    /// Goes on along a pencil, up to the coefficient of t^precision.
    pub fn extend(&mut self, precision: usize) -> Attempt<()> {
        let zero = self.lift.algebra().field().zero();
        (self.series.unit.len()..precision).try_for_each(|_| self.advance(&[], &zero))
    }

    /// Frees the memory of the lift.
    pub fn finish(self) -> Series<K> {
        self.series
    }
}

/// It leaves room for the sums that are made of it.
fn bezout<K: Field>(germ: &Germ<K>, degree: usize) -> usize {
    degree.saturating_mul(germ.degree()).min(usize::MAX / 8)
}
