//! Where a new component is born.
//!
//! The reduction of the zero set over Q shrinks with each equation, so a new component leaves it at
//! exactly one. There, by Krull's theorem over Z_p, the equation vanishes modulo p on a component
//! of the reduction of something that it cuts properly over Q.

use super::{Incident, Traced};
use crate::algebra::field::Field;
use crate::decompose::{Role, Slot};
use crate::diagnose::lineage::Member;
use crate::diagnose::reduction::{Locus, Reducer, Setting};
use crate::geometry::{Attempt, Miss};
use crate::trace::{Cause, ChangeKind};

impl<K: Field> Reducer<'_, K> {
    pub(super) fn newcomer(&self, component: &Locus<K>, slot: Slot) -> Attempt<Incident> {
        Ok(Incident {
            cause: Cause::Absorbed,
            dimension: component.dimension,
            among: self.rational_degree(slot),
            members: Vec::new(),
            place: Some(self.sketch(component)?),
            host: None,
            inequation: None,
            factors: Vec::new(),
            at_infinity: None,
        })
    }

    /// For an irreducible component of the modular result in a slot that no reduction has.
    pub(super) fn appearance(&self, component: &Locus<K>, slot: Slot) -> Attempt<Traced> {
        let (step, parent) = self.birth(component, self.shape().equations)?;
        let result = self.newcomer(component, slot)?;
        let source = Incident {
            dimension: parent.sketch.dimension,
            among: self.rational_degree(Slot { step, role: Role::Proper }),
            members: vec![(parent, component.degree())],
            ..result.clone()
        };
        Ok(Traced {
            kind: ChangeKind::Appeared,
            degree: component.degree(),
            step,
            is_certain: true,
            result,
            source,
        })
    }

    /// For an irreducible new component of a stage, the last `separate_hypersurface` whose proper
    /// part still reduces onto it, and the member that does.
    pub(super) fn birth(&self, component: &Locus<K>, stage: usize) -> Attempt<(usize, Member)> {
        let Setting { lineage, budget, is_same, .. } = self.setting;
        let shape = self.shape();
        // It has left by the first divided equation that it does not solve.
        let mut latest = stage;
        for points in self.points(component)? {
            let values = points.values(&self.space, &self.divided_modulo_p(stage)?);
            latest = values.iter().position(|value| !value.is_empty()).map_or(latest, |i| i + 1);
        }
        let mut candidates = Vec::new();
        for i in (0..latest).rev() {
            for (l, home) in self.parts(i, component.dimension) {
                let proper = shape.split(i, l, Role::Proper);
                let has_room =
                    (l..=shape.dimension).any(|l| self.modular(shape.part(i + 1, l)).degree() > 0);
                if has_room && self.rational_degree(proper) > 0 && !is_same(proper) {
                    candidates.push((proper, home));
                }
            }
        }
        for (index, &(proper, home)) in candidates.iter().enumerate() {
            let is_last = index + 1 == candidates.len();
            let is_carried = self.carried(proper)?.is_some();
            if !is_last
                && is_carried
                && !self.reduces_onto(&lineage.whole(proper), home, component)?
            {
                continue;
            }
            let members = lineage.members(proper, budget)?;
            for (number, member) in members.iter().enumerate() {
                let is_left = (is_last || is_carried) && number + 1 == members.len();
                if is_left || self.reduces_onto(member, home, component)? {
                    return Ok((proper.step, member.clone()));
                }
            }
        }
        Err(Miss::Refuted.into())
    }

    fn reduces_onto(&self, member: &Member, home: Slot, component: &Locus<K>) -> Attempt<bool> {
        for (_, locus) in self.finite_loci(member, home)? {
            if self.inside(&locus, component)?[0].degree() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
