//! What sets over Q become modulo p.
//!
//! The *reduction* of a set is a cycle in projective space: its components have multiplicities,
//! and some may lie at infinity. All of them are held on the hyperplanes of one modular run.

mod carry;
mod cycle;
mod divided;
mod integral;
mod lifted;
mod limit;
mod loci;
mod locus;
mod stray;
#[cfg(test)]
pub(super) mod tests;

pub use lifted::{LiftedRun, ReductionDraw};
pub use locus::{Locus, Unanswered, on_uniform_parts};

use super::lineage::{Lineage, MemberId};
use crate::algebra::field::Field;
use crate::algebra::integer::Prime;
use crate::decompose::{Shape, Slot};
use crate::geometry::{Budget, Set, Space};
use crate::memo::Memo;

/// What every question about reductions starts from.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub lineage: &'a Lineage,
    pub prime: &'a Prime,
    /// Whether a value is already known to be the same on both sides.
    pub is_same: &'a (dyn Fn(Slot) -> bool + Sync),
    /// The members whose reductions some choice of forms has found, so that all examine the same.
    pub afforded: &'a Memo<MemberId, ()>,
    pub budget: &'a Budget,
}

/// A setting with a run to hold the reductions against.
pub struct Reducer<'a, K: Field> {
    pub setting: Setting<'a>,
    pub lifted: &'a LiftedRun<K>,
    pub space: Space<K>,
}

impl<'a, K: Field> Reducer<'a, K> {
    pub fn new(setting: Setting<'a>, lifted: &'a LiftedRun<K>) -> Self {
        let space = setting.lineage.runs.problem.space(&lifted.run.field, setting.budget);
        Self { setting, lifted, space }
    }

    pub fn field(&self) -> &K {
        &self.space.field
    }

    pub fn shape(&self) -> Shape {
        self.setting.lineage.runs.problem.shape()
    }

    pub fn rational_degree(&self, slot: impl Into<Option<Slot>>) -> usize {
        self.setting.lineage.runs.profile.degree(slot)
    }

    /// The parts over Q after so many equations, from the highest dimension down to `lowest`.
    pub fn parts(&self, stage: usize, lowest: usize) -> Vec<(usize, Slot)> {
        let dimensions = (lowest..=self.shape().dimension).rev();
        let parts = dimensions.filter_map(|l| Some((l, self.shape().part(stage, l)?)));
        parts.filter(|part| self.rational_degree(part.1) > 0).collect()
    }

    /// The number of hyperplanes that a set of this dimension is held on.
    pub fn hyperplanes(&self, dimension: usize) -> usize {
        self.space.ambient().cone(dimension)
    }

    /// The value over F_p.
    pub fn modular(&self, slot: impl Into<Option<Slot>>) -> Set<K> {
        slot.into().map_or_else(Set::empty, |slot| self.lifted.run.set(slot))
    }
}
