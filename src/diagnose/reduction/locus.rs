//! Unions of components of a reduction.

use std::sync::{Arc, OnceLock};

use crate::algebra::dense::{self, Dense};
use crate::algebra::field::Field;
use crate::diagnose::lineage::Member;
use crate::error::Error;
use crate::geometry::{Attempt, Points, Set, Setback, Space};

/// An equidimensional set modulo p, finite or at infinity, by the values of its parameter.
#[derive(Clone)]
pub struct Locus<K: Field> {
    pub dimension: usize,
    pub q: Dense<K>,
    /// It may have further components.
    pub(super) carrier: Carrier<K>,
}

#[derive(Clone)]
pub(super) enum Carrier<K: Field> {
    Held(Set<K>),
    Stray(Arc<Stray<K>>),
}

/// Why a question about a locus has no answer.
pub enum Unanswered<K: Field> {
    /// The components at the roots of this factor of q have another than the rest.
    Uneven(Dense<K>),
    Setback(Setback),
}

impl<K: Field> From<Setback> for Unanswered<K> {
    fn from(fault: Setback) -> Self {
        Self::Setback(fault)
    }
}

impl<K: Field> From<Error> for Unanswered<K> {
    fn from(error: Error) -> Self {
        Self::Setback(error.into())
    }
}

/// Puts a question to a locus, and to its parts where they would answer differently.
pub fn on_uniform_parts<K: Field, T>(
    k: &K,
    locus: Locus<K>,
    ask: impl Fn(&Locus<K>) -> Result<T, Unanswered<K>>,
) -> Attempt<Vec<T>> {
    let mut pending = vec![locus];
    let mut answers = Vec::new();
    while let Some(locus) = pending.pop() {
        match ask(&locus) {
            Ok(answer) => answers.push(answer),
            Err(Unanswered::Uneven(factor)) => pending.extend(locus.split(k, &factor)),
            Err(Unanswered::Setback(fault)) => return Err(fault),
        }
    }
    Ok(answers)
}

impl<K: Field> Locus<K> {
    pub fn of_set(space: &Space<K>, set: Set<K>) -> Self {
        let dimension = set.dimension_in(space);
        Self { dimension, q: set.q(&space.field), carrier: Carrier::Held(set) }
    }

    pub(super) fn of_stray(stray: Stray<K>) -> Self {
        let dimension = stray.member.sketch.dimension;
        let q = stray.q.clone();
        Self { dimension, q, carrier: Carrier::Stray(Arc::new(stray)) }
    }

    pub fn degree(&self) -> usize {
        self.q.len() - 1
    }

    /// The components at the roots of a polynomial, and the others.
    pub fn split(&self, k: &K, zeros: &[K::Element]) -> [Self; 2] {
        let inside = dense::gcd(k, &self.q, zeros);
        let outside = dense::quotient(k, &self.q, &inside);
        [inside, outside].map(|q| Self { q, ..self.clone() })
    }

    pub(super) fn is_at_infinity(&self) -> bool {
        matches!(&self.carrier, Carrier::Stray(stray) if stray.at_infinity)
    }
}

/// The stray components of one multiplicity in the reduction of a member.
pub(super) struct Stray<K: Field> {
    pub member: Member,
    pub at_infinity: bool,
    pub(super) multiplicity: usize,
    pub q: Dense<K>,
    /// The other components of that multiplicity.
    pub(super) held: Set<K>,
    pub(super) points: OnceLock<Points<K>>,
    pub(super) set: OnceLock<Set<K>>,
}

impl<K: Field> Stray<K> {
    pub fn finite(member: &Member, multiplicity: usize, q: Dense<K>, held: Set<K>) -> Self {
        let points = OnceLock::new();
        let set = OnceLock::new();
        Self { member: member.clone(), at_infinity: false, multiplicity, q, held, points, set }
    }
}
