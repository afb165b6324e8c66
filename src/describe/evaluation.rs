//! The value of a polynomial on a set.

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::{Sketch, Subject};
use crate::algebra::dense;
use crate::algebra::dice::Dice;
use crate::algebra::field::Field;
use crate::algebra::reduced::{Equation, Reduced};
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::error::Error;
use crate::geometry::{Attempt, Points, Set, Setback, Space};

/// The most unknown coefficients in one degree of the ideal that a remainder is taken by.
const MOST_UNKNOWNS: usize = 300;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ValueOnSet {
    /// The normal form by the ideal of the set, in grevlex, over a positive integer. At a point it
    /// is the value. Modulo p its coefficients may be any representatives.
    Remainder(Polynomial, BigInt),
    /// For a set too large for that, the degree of the components on which the polynomial vanishes.
    Zeros(usize),
}

impl ValueOnSet {
    /// Nothing unless the set is one point.
    pub fn at_point(sketch: &Sketch, f: &Polynomial) -> Option<Self> {
        let (numerator, denominator) = f.at(sketch.point.as_ref()?).into_raw();
        Some(Self::Remainder(Polynomial::constant(numerator), denominator))
    }

    /// From the witness points of a set alone.
    pub fn zeros<K: Field>(space: &Space<K>, witnesses: &[Points<K>], f: &Polynomial) -> Self {
        let f = Reduced::new(space.field.base(), f);
        Self::Zeros(witnesses.iter().map(|points| points.zeros(space, [&f]).len() - 1).sum())
    }

    pub fn on<K: Field>(subject: &Subject<K>, f: &Polynomial) -> Attempt<Self> {
        // An exact polynomial is known only up to a factor, so one more variable carries the scale.
        let scale = Monomial::variable(subject.space.dimension);
        let with_scale = |space: &Space<K>, set: &Set<K>, dice| {
            let base = space.field.base();
            let mut terms = remainder(space, set, Reduced::new(base, f), dice)?.0;
            terms.push((scale.clone(), base.one()));
            Ok(vec![Reduced::from_terms(base, terms)])
        };
        match subject.exact(&with_scale) {
            Ok(found) => {
                let (scales, terms): (Vec<_>, Vec<_>) =
                    found[0].terms().iter().cloned().partition(|term| term.0 == scale);
                let remainder = Polynomial::from_terms(terms);
                let scale = &scales[0].1;
                Ok(match *scale < BigInt::ZERO {
                    true => Self::Remainder(-remainder, -scale),
                    false => Self::Remainder(remainder, scale.clone()),
                })
            }
            Err(Setback::Stop(Error::Limit(_))) => {
                let pieces = subject.set.pieces.iter();
                let witnesses: Vec<_> = pieces.map(|piece| piece.points().clone()).collect();
                Ok(Self::zeros(&subject.space, &witnesses, f))
            }
            Err(fault) => Err(fault),
        }
    }
}

/// The product of the values of a polynomial at some points. In projective space their last
/// coordinate that is not 0 is taken as 1.
pub fn norm<K: Field>(space: &Space<K>, points: &[Points<K>], f: &Polynomial) -> K::Element {
    let k = &space.field;
    let f = Reduced::new(k.base(), f);
    let parts = points.iter().flat_map(|points| points.representatives(space));
    parts
        .fold(k.one(), |all, part| k.mul(&all, &dense::norm(k, &part.evaluate(space, &f), &part.q)))
}

/// The order is graded, so the basis up to the degree of `f` is all that can divide its terms.
fn remainder<K: Field>(
    space: &Space<K>,
    set: &Set<K>,
    f: Equation<K>,
    dice: Dice,
) -> Attempt<Equation<K>> {
    if set.dimension() == space.dimension {
        return Ok(f);
    }
    let base = space.field.base();
    let mut ideal = set.ideal(space, dice)?;
    while ideal.degree < f.degree() && !ideal.is_whole() {
        if ideal.next_size() > MOST_UNKNOWNS {
            return Err(Error::limit("the ideal is too large".to_owned()).into());
        }
        ideal.advance()?;
    }
    let mut rest = BTreeMap::from_iter(f.0);
    let mut kept = Vec::new();
    while let Some((monomial, c)) = rest.pop_last() {
        space.check()?;
        if base.is_zero(&c) {
            continue;
        }
        match ideal.basis.iter().find_map(|g| Some((g, monomial.over(&g.0[0].0)?))) {
            None => kept.push((monomial, c)),
            Some((divisor, quotient)) => {
                for (tail, factor) in &divisor.0[1..] {
                    let sum = rest.entry(tail.times(&quotient)).or_insert(base.zero());
                    *sum = base.sub(sum, &base.mul(&c, factor));
                }
            }
        }
    }
    Ok(Reduced(kept))
}
