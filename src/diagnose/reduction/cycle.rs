//! What a run keeps of the reductions that it has found.

use crate::algebra::dense;
use crate::algebra::dense::Dense;
use crate::algebra::field::{Field, Word};
use crate::geometry::{Points, Set};

/// The finite part of the reduction of a value.
#[derive(Clone)]
pub struct Cycle<K: Field> {
    pub limit: Dense<K>,
    /// Those of its components that are at hand as witnesses.
    pub held: Set<K>,
}

impl<K: Field> Cycle<K> {
    pub fn empty(k: &K) -> Self {
        Self { limit: vec![k.one()], held: Set::empty() }
    }

    pub fn add(&mut self, k: &K, limit: &[K::Element], held: &Set<K>) {
        self.limit = dense::mul(k, &self.limit, limit);
        self.held = self.held.joined(k, held);
    }
}

/// A set modulo a working prime, on hyperplanes over Z[ζ] at one root of unity.
pub(super) struct ConjugateSlice {
    /// Of each piece.
    pub points: Vec<Points<Word>>,
    /// The Chow form there and at infinity, up to a factor that does not depend on the root.
    pub scale: u64,
}
