//! Stage j is the zero set of the first j equations. A change goes back through the stages for as
//! long as the ancestors of its components have the same trouble.

use super::cell::Cell;
use crate::algebra::field::Field;
use crate::decompose::{Call, Op, Role, Slot};
use crate::diagnose::lineage::Member;
use crate::diagnose::reduction::{Reducer, Setting, Unanswered};
use crate::geometry::Attempt;

/// The ancestors of one dimension at a stage.
pub struct Ancestors {
    pub slot: Slot,
    pub members: Vec<Member>,
}

/// The first stage at which ancestors lose a component through some place.
pub struct Loss<K: Field> {
    pub stage: usize,
    pub cell: Cell<K>,
    /// Whether every set on the way back was small enough to be examined.
    pub is_certain: bool,
}

impl<K: Field> Reducer<'_, K> {
    /// Goes back from a lost cell of the result for as long as `find` gives such a cell among those
    /// of some ancestors at a stage.
    pub(super) fn start_of_loss(
        &self,
        cell: &Cell<K>,
        find: impl Fn(usize, Vec<Cell<K>>) -> Result<Option<Cell<K>>, Unanswered<K>>,
    ) -> Result<Loss<K>, Unanswered<K>> {
        let last = self.shape().equations;
        let concerned = cell.concerned();
        let mut start = Loss { stage: last, cell: cell.clone(), is_certain: true };
        for stage in (1..last).rev() {
            if self.is_sound(stage, cell.locus.dimension) {
                break;
            }
            let mut found = None;
            let mut is_known = true;
            for group in self.ancestors(stage, &concerned)? {
                if (self.setting.is_same)(group.slot) || found.is_some() {
                    continue;
                }
                if !self.can_follow_all(&group.members, cell.locus.dimension)? {
                    is_known = false;
                    continue;
                }
                found = find(stage, self.cells(&group.members, group.slot)?)?;
                start.is_certain &=
                    found.is_none() || self.is_lineal(stage, &group.members, &concerned)?;
            }
            match found {
                Some(cell) => start = Loss { stage, cell, ..start },
                None if is_known => break,
                None => start.is_certain = false,
            }
        }
        Ok(start)
    }

    /// Whether all that can hold a component of this dimension reduces well at a stage.
    pub(super) fn is_sound(&self, stage: usize, dimension: usize) -> bool {
        self.parts(stage, dimension).iter().all(|part| (self.setting.is_same)(part.1))
    }

    /// The members at a stage that contain some of `concerned`, which are of one dimension.
    pub(super) fn ancestors(&self, stage: usize, concerned: &[Member]) -> Attempt<Vec<Ancestors>> {
        let Setting { lineage, budget, .. } = self.setting;
        let parts = self.parts(stage, concerned[0].sketch.dimension);
        let mut all = Vec::new();
        for &(_, slot) in &parts {
            let mut members = lineage.members(slot, budget)?;
            if parts.len() > 1 || members.len() > 1 {
                members = lineage.ancestors(slot, concerned, budget)?;
            }
            all.extend((!members.is_empty()).then_some(Ancestors { slot, members }));
        }
        Ok(all)
    }

    /// Whether the finite part of an ancestor's reduction can be held against a locus of this
    /// dimension without taking limits of a large set.
    pub(super) fn can_follow(&self, ancestor: &Member, dimension: usize) -> Attempt<bool> {
        Ok(ancestor.sketch.degree <= self.setting.lineage.max_degree
            || self.carried(ancestor.id.0)?.is_some()
            || (ancestor.sketch.dimension == dimension && self.is_affordable(ancestor)?))
    }

    /// Whether a finite trouble of these members at a stage is surely one of true ancestors.
    ///
    /// A set that is not split may have it on another component. But while every later cut is
    /// proper on both sides and keeps all, each component through a place has descendants there.
    pub(super) fn is_lineal(
        &self,
        stage: usize,
        members: &[Member],
        concerned: &[Member],
    ) -> Attempt<bool> {
        let shape = self.shape();
        if stage == shape.equations || members.iter().chain(concerned).all(|it| it.is_irreducible) {
            return Ok(true);
        }
        let later = shape.calls().zip(1..).filter(|(call, _)| call.i >= stage);
        let mut aside =
            later.flat_map(|(_, step)| [Role::Zero, Role::Dropped].map(|role| Slot { step, role }));
        Ok(aside.all(|slot| self.rational_degree(slot) == 0)
            && self.carried(concerned[0].id.0)?.is_some())
    }

    /// The intersection that gives a stage its new components of this dimension.
    pub(super) fn cut_step(&self, stage: usize, dimension: usize) -> usize {
        self.shape().step(Call { i: stage - 1, k: dimension, op: Op::Intersection, l: None })
    }

    /// The call that holds those components against the part of a higher dimension.
    pub(super) fn separate_step(&self, stage: usize, dimension: usize, higher: usize) -> usize {
        self.shape().step(Call { i: stage - 1, k: dimension, op: Op::Separate, l: Some(higher) })
    }

    /// Whether a member of the part at a stage was there before the stage's last equation.
    pub(super) fn is_inherited(&self, stage: usize, member: &Member) -> Attempt<bool> {
        let Setting { lineage, budget, .. } = self.setting;
        let dimension = member.sketch.dimension;
        let zero = self.shape().split(stage - 1, dimension, Role::Zero);
        let inherited = self.rational_degree(zero);
        Ok(inherited == self.rational_degree(self.shape().part(stage, dimension))
            || (inherited > 0
                && member.is_irreducible
                && lineage.holds(&lineage.whole(zero), member, budget)?))
    }
}
