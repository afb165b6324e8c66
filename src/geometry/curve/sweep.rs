//! A lift together with the norm of its probe.
//!
//! The norm is taken of G/G(0), a series that starts with 1. So G must not vanish at a witness
//! point (else `Miss::Vanishes`). By Bézout's theorem the norm has at most the degree of G times
//! that of the curve, and the sweep stops as soon as it has been seen whole.

use super::lift::{Lift, Probe};
use super::norm::Norm;
use super::{Germ, Pencil};
use crate::algebra::dense::{self, Dense, Quotient};
use crate::algebra::field::Field;
use crate::algebra::transform::Spectrum;
use crate::geometry::{Attempt, Miss};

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
    pub series: Series<K>,
}

impl<'a, K: Field> Sweep<'a, K> {
    /// G is the probe less a polynomial in t, whose constant term is `offset`.
    pub fn new(
        germ: &'a Germ<'a, K>,
        probe: Probe<'a, K>,
        offset: &K::Element,
        [precision, certain]: [usize; 2],
    ) -> Attempt<Self> {
        let k = &germ.space.field;
        let points = &germ.witness.points;
        let lift = Lift::new(germ, probe, precision, certain)?;
        let start = dense::sub(k, lift.start(), std::slice::from_ref(offset));
        let inverse = lift.algebra().inverse(&start).or(Err(Miss::Vanishes))?;
        let coordinates = germ.flat.free.iter().map(|&j| vec![points.coordinates[j].clone()]);
        Ok(Self {
            inverse: lift.algebra().spectrum(&inverse),
            norm: Norm::new(k, &points.q, precision)?,
            series: Series {
                coordinates: coordinates.collect(),
                start: [start, inverse],
                unit: Vec::new(),
                logarithmic: Vec::new(),
            },
            lift,
        })
    }

    /// Follows a probe along a pencil until its norm is known.
    pub fn along(germ: &'a Germ<'a, K>, pencil: &Pencil<K>, probe: Probe<'a, K>) -> Attempt<Self> {
        let degree = probe.degree();
        Self::up_to(germ, pencil, probe, degree)
    }

    /// The same for a probe that grows at most as t to this power.
    pub fn up_to(
        germ: &'a Germ<'a, K>,
        pencil: &Pencil<K>,
        probe: Probe<'a, K>,
        growth: usize,
    ) -> Attempt<Self> {
        let k = &germ.space.field;
        let bound = growth.saturating_mul(germ.degree()).min(usize::MAX / 4);
        let is_move = matches!(probe, Probe::Form(_));
        let mut sweep = Self::new(
            germ,
            probe,
            &k.zero(),
            [bound + if is_move { growth } else { 1 }, germ.degree().min(bound)],
        )?;
        sweep.advance(&pencil.speeds, &k.zero())?;
        // A move may start from special hyperplanes, where a zero coefficient proves nothing.
        if is_move {
            sweep.extend(germ.degree())?;
        }
        while !sweep.norm.is_whole(bound) {
            sweep.advance(&[], &k.zero())?;
        }
        Ok(sweep)
    }

    pub fn algebra(&self) -> &Quotient<K> {
        self.lift.algebra()
    }

    /// Takes the next coefficient of the hyperplanes' values, and of what the probe is compared to.
    pub fn advance(&mut self, values: &[K::Element], offset: &K::Element) -> Attempt<()> {
        let (free, probe) = self.lift.advance(values)?;
        let algebra = self.lift.algebra();
        let value = dense::sub(algebra.field(), probe, std::slice::from_ref(offset));
        let unit = algebra.times(&value, &self.inverse);
        self.series.logarithmic.push(self.norm.next(unit.clone()));
        self.series.unit.push(unit);
        self.series.coordinates.iter_mut().zip(free).for_each(|(series, next)| series.push(next));
        Ok(())
    }

    /// Goes on along a pencil, up to the coefficient of t^precision.
    pub fn extend(&mut self, precision: usize) -> Attempt<()> {
        let zero = self.algebra().field().zero();
        (self.series.unit.len()..precision).try_for_each(|_| self.advance(&[], &zero))
    }

    /// Frees the memory of the lift.
    pub fn finish(self) -> Series<K> {
        self.series
    }
}
