//! The difference between the reduction of a value and the value modulo p.

use super::Traced;
use crate::algebra::dense;
use crate::algebra::field::Field;
use crate::decompose::Slot;
use crate::diagnose::reduction::{Locus, Reducer};
use crate::geometry::{Attempt, Miss};
use crate::trace::{ChangeKind, Total};

impl<K: Field> Reducer<'_, K> {
    pub(super) fn balance(&self, slot: Slot, dimension: usize) -> Attempt<Vec<Total>> {
        let k = self.field();
        let over_q = self.rational_degree(slot);
        let limit = match over_q {
            0 => vec![k.one()],
            _ => self.finite_part(&self.setting.lineage.whole(slot))?,
        };
        let finite = limit.len() - 1;
        let distinct: usize = dense::squarefree(k, &limit).iter().map(|f| f.1.len() - 1).sum();
        let modular = self.modular(slot);
        let shared = modular.within(k, &limit).degree();
        let degrees = [
            (ChangeKind::Escaped, over_q - finite),
            (ChangeKind::Merged, finite - distinct),
            (ChangeKind::Swallowed, distinct - shared),
            (ChangeKind::Appeared, modular.degree() - shared),
        ];
        let total = |(kind, degree)| (degree > 0).then_some(Total { kind, dimension, degree });
        Ok(degrees.into_iter().filter_map(total).collect())
    }

    /// The same for a final value, component by component and with the steps.
    pub(super) fn changes(&self, dimension: usize) -> Attempt<Vec<Traced>> {
        let (k, lineage) = (self.field(), self.setting.lineage);
        let Some(slot) = self.shape().results()[dimension] else { return Ok(Vec::new()) };
        let members = lineage.members(slot, self.setting.budget)?;
        let mut changes = Vec::new();
        for member in &members {
            changes.extend(self.escapes(member, slot)?);
        }
        let modular = self.modular(slot);
        let mut new = Locus::of_set(k, modular.clone());
        for cell in self.cells(&members, slot)? {
            [_, new] = new.split(k, &cell.locus.q);
            let is_swallowed = modular.within(k, &cell.locus.q).degree() == 0;
            if cell.multiplicity() == 1 && !is_swallowed {
                continue;
            }
            for locus in self.components(&cell.locus)? {
                let cell = cell.on(locus);
                if cell.multiplicity() > 1 {
                    changes.extend(self.merges(&cell)?);
                }
                if is_swallowed {
                    changes.extend(self.swallowings(&cell)?);
                }
            }
        }
        for component in self.components(&new)? {
            changes.push(self.appearance(&component, slot)?);
        }
        let sum = |kind| changes.iter().filter(|c| c.kind == kind).map(|c| c.degree).sum::<usize>();
        let lost = sum(ChangeKind::Escaped) + sum(ChangeKind::Merged) + sum(ChangeKind::Swallowed);
        if self.rational_degree(slot) + sum(ChangeKind::Appeared) != modular.degree() + lost {
            return Err(Miss::Refuted.into());
        }
        Ok(changes)
    }
}
