//! What the factors on a line say of a value.
//!
//! On fit hyperplanes, each finite component of the reduction gives its roots as often as its
//! multiplicity, unless it meets them at infinity. A point that escapes may give one too. So a
//! higher power modulo p shows something new, and a higher one over Q shows one of the losses that
//! the balance has.
//!
//! The exception is a component over Q of which the value modulo p keeps only a part. If the
//! hyperplanes hold a curve of the rest, the roots of that part may *slip* along it.

use super::balance::Balance;
use super::{LineFactor, Restriction};
use crate::describe::Section;
use crate::diagnose::FateKind;

#[derive(Clone, Debug)]
pub struct Reading {
    pub section: Section,
    pub dimension: usize,
    pub restriction: Restriction,
    pub(super) balance: Option<Balance>,
}

impl Reading {
    /// Nothing where no change can be read off the line.
    fn balance(&self) -> Option<&Balance> {
        let is_whole = self.restriction.is_fit() && self.restriction.rational.is_some();
        self.balance.as_ref().filter(|_| is_whole && !self.has_slipped())
    }

    /// The degree by which powers are higher modulo p.
    fn gained(&self) -> usize {
        let gain =
            |it: &LineFactor| it.powers.modular.saturating_sub(it.powers.rational) * it.degree();
        self.restriction.factors.iter().map(gain).sum()
    }

    /// Whether the line gains more than is new.
    pub fn has_slipped(&self) -> bool {
        let is_whole = self.restriction.is_fit() && self.restriction.rational.is_some();
        is_whole && self.balance.as_ref().is_some_and(|balance| self.gained() > balance.new)
    }

    /// Whether a root that has slipped could pass for a new one, which is itself hidden.
    pub fn may_have_slipped(&self) -> bool {
        self.balance().is_some_and(|balance| {
            let may_slip = self.dimension > 0 && balance.lacking > 0 && !balance.lacks_wholly;
            may_slip && self.gained() > 0 && balance.new < self.restriction.degrees.modular
        })
    }

    pub fn is_judged(&self) -> bool {
        self.balance().is_some()
    }

    /// By how much the degree of the polynomial over Z drops modulo p.
    pub fn lost(&self) -> usize {
        self.restriction.degrees.rational - self.restriction.finite().rational
    }

    /// The degree that truly escapes.
    pub fn escaped(&self) -> Option<usize> {
        self.balance().map(|balance| balance.escaped)
    }

    /// The degree of what is new, and cancels on this line against something that is lost.
    pub fn hidden(&self) -> usize {
        self.balance().map_or(0, |balance| balance.new - self.gained())
    }

    /// Each root by which a factor differs has one of these fates. None if that is not known.
    pub fn kinds(&self, factor: &LineFactor) -> Vec<FateKind> {
        let Some(balance) = self.balance() else { return Vec::new() };
        let is_sure = !self.may_have_slipped();
        if !factor.differs() {
            return Vec::from_iter((is_sure && self.hidden() == 0).then_some(FateKind::Same));
        }
        if factor.powers.rational < factor.powers.modular {
            return Vec::from_iter(is_sure.then_some(FateKind::New));
        }
        // The hyperplanes may meet at infinity what the value modulo p lacks. That degree is lost
        // in place of the one of an escape with finite roots.
        let may_stand_in = self.dimension > 0 && balance.lacking > 0 && balance.escaped > 0;
        let may_escape = self.lost() < balance.escaped || may_stand_in;
        let own = self.restriction.factors.iter().filter(|it| it.powers.modular == 0);
        let are_apart =
            is_sure && !may_escape && own.map(LineFactor::degree).sum::<usize>() == balance.lacking;
        let is_shared = factor.powers.modular > 0;
        let mut kinds =
            Vec::from_iter((is_shared && balance.merged > 0).then_some(FateKind::Merged));
        if balance.lacking > 0 && !(is_shared && are_apart) {
            kinds.extend(&balance.whereabouts);
        }
        kinds.extend(may_escape.then_some(FateKind::Escaped));
        kinds
    }

    /// By how much the line departs from the balance, and how many factors that differ hold other
    /// points too.
    pub(super) fn flaws(&self) -> [usize; 2] {
        if self.has_slipped() {
            return [usize::MAX; 2];
        }
        let Some(balance) = self.balance() else { return [0; 2] };
        let is_crowded = |factor: &&LineFactor| {
            let merges = balance.merged > 0 && factor.powers.rational > factor.powers.modular;
            factor.differs()
                && factor.powers.rational.min(factor.powers.modular) > usize::from(merges)
        };
        let crowded = self.restriction.factors.iter().filter(is_crowded).count();
        [self.lost().abs_diff(balance.escaped) + self.hidden(), crowded]
    }
}
