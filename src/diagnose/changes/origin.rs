//! What happens at a call whose inputs are the same on both sides.

use super::Incident;
use crate::algebra::field::Field;
use crate::decompose::{Call, Role, Slot};
use crate::diagnose::reduction::{Locus, Reducer, Setting, on_uniform_parts};
use crate::geometry::Attempt;
use crate::trace::Cause;

impl<K: Field> Reducer<'_, K> {
    pub fn incidents(&self, call: Call, cause: Cause) -> Attempt<Vec<Incident>> {
        let Setting { lineage, budget, .. } = self.setting;
        let k = self.field();
        let step = self.shape().step(call);
        // The output that loses degree, and the one modulo p that gains what it loses.
        let [loser, gainer] = match cause {
            Cause::Absorbed => [Role::Proper, Role::Zero],
            Cause::Swallowed | Cause::Excluded => [Role::Kept, Role::Dropped],
            Cause::Escape | Cause::Collision => [Role::J; 2],
        }
        .map(|role| Slot { step, role });
        let members = lineage.members(loser, budget)?;
        if !lineage.splits(&members[0]) && !self.is_affordable(&members[0])? {
            return Ok(Vec::new());
        }
        let mut incidents = Vec::new();
        if cause == Cause::Escape {
            for member in &members {
                incidents.extend(self.escape(member, loser)?);
            }
            return Ok(incidents);
        }
        for cell in self.cells(&members, loser)? {
            if cause == Cause::Collision && cell.multiplicity() == 1 {
                continue;
            }
            let locus = Locus::of_set(&self.space, self.modular(gainer).within(k, &cell.locus.q));
            if locus.degree() == 0 {
                continue;
            }
            if cause == Cause::Excluded {
                incidents.extend(self.excluded_parts(&cell.on(locus))?);
                continue;
            }
            if cause != Cause::Swallowed {
                let mut incident = self.incident(cause, &cell.on(locus.clone()))?;
                if cause == Cause::Collision {
                    incident.factors = self.repeated_factors(call.i, &locus)?;
                }
                incidents.push(incident);
                continue;
            }
            for component in self.components(&locus)? {
                // The host may be excluded afterwards.
                let values = |higher| Some(self.shape().separated(call.i, higher));
                let swallowed = |locus: &Locus<K>| {
                    self.swallowed_by(call.i + 1, &cell.on(locus.clone()), values)
                };
                incidents.extend(on_uniform_parts(k, component, swallowed)?);
            }
        }
        Ok(incidents)
    }
}
