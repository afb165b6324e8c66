//! Points by the values of a chosen form, without a division.
//!
//! For a form u with the values u_i, the series Σ Trace(x·u^k)/T^(k+1) is Σ x_i/(T - u_i). With x =
//! 1 its denominator is the polynomial q of the values, and in general q times it is x_i·q'(u_i) at
//! u_i. Traces of powers are therefore enough for a change of parameter.
//!
//! The form must take distinct values. If it does not, the traces of its powers have a recurrence
//! that is too short, and that is `Miss::Coincides`.

use super::evaluation::each;
use super::{Attempt, LinearForm, Miss, Points, Space};
use crate::algebra::dense::{self, Dense, Quotient};
use crate::algebra::field::Field;
use crate::algebra::transform::Spectrum;
use crate::error::Error;

/// The points x_j = numerators[j] / q' at the roots of a monic squarefree q.
#[derive(Clone, Debug)]
pub struct Parametrisation<K: Field> {
    pub q: Dense<K>,
    pub numerators: Vec<Dense<K>>,
}

/// The traces of a form's powers at some points, by baby steps and giant steps (Shoup, 1994).
pub struct Powers<'a, K: Field> {
    space: &'a Space<K>,
    algebra: Quotient<K>,
    babies: Vec<Dense<K>>,
    giant: Spectrum,
}

impl<'a, K: Field> Powers<'a, K> {
    pub fn new(space: &'a Space<K>, points: &Points<K>, form: &LinearForm<K>) -> Attempt<Self> {
        Self::for_traces(space, points, form, points.degree() * (space.dimension + 2))
    }

    /// With as many baby steps as suit so many traces.
    fn for_traces(
        space: &'a Space<K>,
        points: &Points<K>,
        form: &LinearForm<K>,
        count: usize,
    ) -> Attempt<Self> {
        let k = &space.field;
        let degree = points.degree();
        let algebra = Quotient::new(k, points.q.clone());
        let value = algebra.spectrum(&points.value(k, form));
        let mut babies = Vec::new();
        let mut power = vec![k.one()];
        for _ in 0..count.isqrt().min(2 * degree) {
            space.check()?;
            let next = algebra.times(&power, &value);
            babies.push(std::mem::replace(&mut power, next));
        }
        Ok(Self { space, giant: algebra.spectrum(&power), algebra, babies })
    }

    /// The traces of a function times the first powers.
    fn traces(&self, mut function: Dense<K>, count: usize) -> Attempt<Vec<K::Element>> {
        let mut traces = Vec::new();
        loop {
            self.space.check()?;
            let dual = self.algebra.dual(&function);
            let babies = self.babies.iter().take(count - traces.len());
            traces.extend(babies.map(|power| self.space.field.dot(power.iter().zip(&dual))));
            if traces.len() == count {
                return Ok(traces);
            }
            function = self.algebra.times(&function, &self.giant);
        }
    }

    /// The monic polynomial of the form's values. Fails if it takes one twice.
    pub fn polynomial(&self) -> Attempt<Dense<K>> {
        let k = &self.space.field;
        let degree = self.algebra.degree();
        let q = dense::minimal_polynomial(k, &self.traces(vec![k.one()], 2 * degree)?);
        if q.len() > degree { Ok(q) } else { Err(Miss::Coincides.into()) }
    }
}

/// The monic polynomial of a form's values at some points, which need not differ. Newton's
/// identities divide, so they are used in a cover of the field.
pub fn characteristic_polynomial<K: Field>(
    space: &Space<K>,
    points: &Points<K>,
    form: &LinearForm<K>,
) -> Attempt<Dense<K>> {
    let degree = points.degree();
    let too_many = || Error::limit(format!("{degree} points are too many for this prime"));
    let k = &space.field.cover(degree).ok_or_else(too_many)?;
    let cover = Space::new(k, space.dimension, &space.budget);
    let powers = Powers::for_traces(&cover, points, form, 2 * degree)?;
    let traces = powers.traces(vec![k.one()], degree + 1)?;
    let mut reversed = vec![k.one()];
    for index in 1..=degree {
        let multiple = k.dot(traces[1..].iter().zip(reversed.iter().rev()));
        reversed.push(k.divide_by_index(&k.neg(&multiple), index));
    }
    Ok(reversed.iter().rev().map(|c| space.field.project(c)).collect())
}

impl<K: Field> Parametrisation<K> {
    /// With a form as the parameter (Rouillier, 1999). Fails if it takes a value twice.
    pub fn new(space: &Space<K>, points: &Points<K>, form: &LinearForm<K>) -> Attempt<Self> {
        let k = &space.field;
        let degree = points.degree();
        let powers = Powers::new(space, points, form)?;
        let q = powers.polynomial()?;
        let numerators = each(&powers.algebra, points.coordinates.clone(), |x| {
            let mut traces = powers.traces(x, degree)?;
            traces.reverse();
            Ok(dense::mul(k, &q, &traces).get(degree..).unwrap_or_default().to_vec())
        });
        Ok(Self { numerators: numerators.into_iter().collect::<Attempt<_>>()?, q })
    }

    /// Points that already have the parameter that is wanted.
    pub fn of(k: &K, points: &Points<K>) -> Self {
        let algebra = Quotient::new(k, points.q.clone());
        let slope = dense::derivative(k, &points.q);
        let numerators = points.coordinates.iter().map(|x| algebra.mul(x, &slope)).collect();
        Self { q: points.q.clone(), numerators }
    }

    /// All points of parts with the same parameter. Fails if it takes a value twice.
    pub fn union(space: &Space<K>, mut parts: Vec<Self>) -> Attempt<Self> {
        let k = &space.field;
        if parts.len() <= 1 {
            let none = || Self { q: vec![k.one()], numerators: vec![Vec::new(); space.dimension] };
            return Ok(parts.pop().unwrap_or_else(none));
        }
        let others = parts.split_off(parts.len() / 2);
        let a = Self::union(space, parts)?;
        let b = Self::union(space, others)?;
        if dense::gcd(k, &a.q, &b.q).len() > 1 {
            return Err(Miss::Coincides.into());
        }
        let cross = |(x, y): (&Dense<K>, &Dense<K>)| {
            dense::add(k, dense::mul(k, x, &b.q), &dense::mul(k, y, &a.q))
        };
        let numerators = a.numerators.iter().zip(&b.numerators).map(cross).collect();
        Ok(Self { q: dense::mul(k, &a.q, &b.q), numerators })
    }

    pub fn points(&self, k: &K) -> Attempt<Points<K>> {
        let algebra = Quotient::new(k, self.q.clone());
        let inverse = algebra.inverse(&dense::derivative(k, &self.q)).or(Err(Miss::Coincides))?;
        let coordinates = self.numerators.iter().map(|x| algebra.mul(x, &inverse)).collect();
        Ok(Points { q: self.q.clone(), coordinates })
    }

    /// The coefficients of q and then of each numerator, zeros included.
    pub fn coefficients(&self, k: &K) -> Vec<K::Element> {
        let mut all = self.q.clone();
        for numerator in &self.numerators {
            let end = all.len() + self.q.len() - 1;
            all.extend_from_slice(numerator);
            all.resize(end, k.zero());
        }
        all
    }
}
