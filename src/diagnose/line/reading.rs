//! What the factors on a line say of a value.
//!
//! On fit hyperplanes, each finite component of the reduction gives its roots as often as its
//! multiplicity, unless it meets them at infinity. A point that escapes may give one too. So a
//! higher power modulo p always shows something new, and a higher one over Q shows one of the
//! losses that the balance has.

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
        self.balance.as_ref().filter(|_| is_whole)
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
        let gain =
            |it: &LineFactor| it.powers.modular.saturating_sub(it.powers.rational) * it.degree();
        let seen: usize = self.restriction.factors.iter().map(gain).sum();
        self.balance().map_or(0, |balance| balance.new.saturating_sub(seen))
    }

    /// Each root by which a factor differs has one of these fates. None if that is not known.
    pub fn kinds(&self, factor: &LineFactor) -> Vec<FateKind> {
        let Some(balance) = self.balance() else { return Vec::new() };
        if !factor.differs() {
            return Vec::from_iter((self.hidden() == 0).then_some(FateKind::Same));
        }
        if factor.powers.rational < factor.powers.modular {
            return vec![FateKind::New];
        }
        // The hyperplanes may meet at infinity what the value modulo p lacks. That degree is lost
        // in place of the one of an escape with finite roots.
        let may_stand_in = self.dimension > 0 && balance.lacking > 0 && balance.escaped > 0;
        let may_escape = self.lost() < balance.escaped || may_stand_in;
        let own = self.restriction.factors.iter().filter(|it| it.powers.modular == 0);
        let are_apart =
            !may_escape && own.map(LineFactor::degree).sum::<usize>() == balance.lacking;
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
