//! The degrees of a run, which do not depend on its random choices.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::{Role, Shape, Slot};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Profile {
    /// Of each output that is not empty.
    pub(super) degrees: BTreeMap<Slot, usize>,
    /// Without steps, only the final parts have their degrees.
    pub has_steps: bool,
}

impl Profile {
    pub fn degree(&self, slot: impl Into<Option<Slot>>) -> usize {
        slot.into().and_then(|slot| self.degrees.get(&slot)).copied().unwrap_or(0)
    }

    /// The final degrees, in dimension 0 to n.
    pub fn results(&self, shape: Shape) -> Vec<usize> {
        shape.results().into_iter().map(|part| self.degree(part)).collect()
    }

    pub fn largest(&self) -> usize {
        self.degrees.values().copied().max().unwrap_or(1)
    }

    /// The pairs of witness points that the parameter has to tell apart, over all intersections.
    pub fn pairs(&self) -> usize {
        let cuts = self.degrees.iter().filter(|(slot, _)| slot.role == Role::J);
        cuts.map(|(_, degree)| degree * degree / 2).sum()
    }

    /// For an intersection, each multiplicity with the degree of the components that have it.
    pub fn factors(&self, step: usize) -> impl Iterator<Item = (usize, usize)> {
        let slot = |m| Slot { step, role: Role::Factor(m) };
        self.degrees.range(slot(0)..=slot(usize::MAX)).filter_map(|(slot, &degree)| {
            match slot.role {
                Role::Factor(m) => Some((m, degree)),
                _ => None,
            }
        })
    }

    /// For an intersection, its degree with multiplicities.
    pub fn finite(&self, step: usize) -> usize {
        self.factors(step).map(|(m, degree)| m * degree).sum()
    }

    /// Whether its first so many steps have the degrees of another, which has no more.
    pub fn starts_with(&self, start: &Self, steps: usize) -> bool {
        let own = self.degrees.iter().take_while(|(slot, _)| slot.step <= steps);
        self.has_steps == start.has_steps && own.eq(&start.degrees)
    }

    /// The first call with an output of another degree.
    pub fn first_difference(&self, other: &Self) -> Option<usize> {
        let first = |a: &Self, b: &Self| {
            let outputs =
                a.degrees.iter().filter(|(slot, _)| !matches!(slot.role, Role::Factor(_)));
            outputs
                .filter(|(slot, degree)| b.degree(**slot) != **degree)
                .map(|(slot, _)| slot.step)
                .next()
        };
        first(self, other).into_iter().chain(first(other, self)).min()
    }

    /// Which of two runs lost less at the first call where they differ. Bad luck only loses. But
    /// a loss on the way can raise a final degree, so those alone tell nothing.
    pub fn rank(&self, other: &Self) -> Ordering {
        let Some(step) = self.first_difference(other).filter(|_| self.has_steps) else {
            return Ordering::Equal;
        };
        let kept = |profile: &Self| {
            [Role::Proper, Role::J, Role::Kept].map(|role| profile.degree(Slot { step, role }))
        };
        kept(self).cmp(&kept(other))
    }
}
