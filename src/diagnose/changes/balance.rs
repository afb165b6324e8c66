//! The difference between the reduction of a value and the value modulo p.

use super::cell::Cell;
use super::{Incident, Traced};
use crate::algebra::chance::Chance;
use crate::algebra::dense;
use crate::algebra::field::Field;
use crate::decompose::{Role, Slot};
use crate::diagnose::lineage::Member;
use crate::diagnose::reduction::{Locus, Reducer, on_uniform_parts};
use crate::geometry::{Attempt, Miss};
use crate::trace::{Cause, ChangeKind, Total};

enum Difference<K: Field> {
    Excluded(Cell<K>),
    Merged(Cell<K>),
    Swallowed(Cell<K>),
}

impl<K: Field> Reducer<'_, K> {
    /// With the chance that these forms give it wrongly.
    pub fn balance(&self, slot: Slot, dimension: usize) -> Attempt<(Vec<Total>, Chance)> {
        let k = self.field();
        let over_q = self.rational_degree(slot);
        let limit = match over_q {
            0 => vec![k.one()],
            _ => self.finite_part(&self.setting.lineage.whole(slot))?,
        };
        let finite = limit.len() - 1;
        let modular = self.modular(slot);
        let shared = modular.within(k, &limit).degree();
        let [mut excluded, mut distinct] = [0; 2];
        for (multiplicity, q) in dense::squarefree(k, &limit) {
            let degree = self.excluded_degree(slot, dimension, &q)?;
            excluded += multiplicity * degree;
            distinct += q.len() - 1 - degree;
        }
        let degrees = [
            (ChangeKind::Escaped, over_q - finite),
            (ChangeKind::Excluded, excluded),
            (ChangeKind::Merged, finite - excluded - distinct),
            (ChangeKind::Swallowed, distinct - shared),
            (ChangeKind::Appeared, modular.degree() - shared),
        ];
        let total = |(kind, degree)| Total::of(kind, dimension, degree);

        // The run tells its own points apart. So an accident needs a point that it lacks, and one
        // more of those may have passed for another.
        let accidents = (over_q - shared + 1) * (over_q + modular.degree());
        let mut chance = Chance::of(accidents as f64, self.lifted.bits());
        // If it can lack none, a point at infinity must seem finite, and then to be one of the run.
        if distinct == shared && self.holds_its_reduction(slot, dimension) {
            let one = Chance::of(over_q as f64, self.lifted.bits());
            chance = one.and(one);
        }
        Ok((degrees.into_iter().filter_map(total).collect(), chance))
    }

    /// Whether the modular value is all that solves the equations so far in this dimension and above.
    /// Then it holds the finite part of the reduction.
    fn holds_its_reduction(&self, slot: Slot, dimension: usize) -> bool {
        let shape = self.shape();
        let Some(call) = shape.call(slot.step).filter(|_| !shape.excludes) else { return false };
        let solved = call.i + usize::from(slot.role != Role::Proper);
        let profile = &self.lifted.run.profile;
        let degree = |l| profile.degree(shape.part(solved, l));
        profile.degree(slot) == degree(dimension)
            && (dimension + 1..=shape.dimension).all(|l| degree(l) == 0)
    }

    /// That of the excluded components at the roots of a squarefree factor of a value's limit. Only
    /// the result has any: before that, what is lacking counts as swallowed.
    fn excluded_degree(&self, slot: Slot, dimension: usize, q: &[K::Element]) -> Attempt<usize> {
        let k = self.field();
        let shape = self.shape();
        if !shape.excludes || shape.results()[dimension] != Some(slot) {
            return Ok(0);
        }
        let lacking = q.len() - 1 - self.modular(slot).within(k, q).degree();
        if lacking == 0 || self.only_excludes(shape.equations, dimension) {
            return Ok(lacking);
        }
        let loci = self.finite_loci(&self.setting.lineage.whole(slot), slot)?;
        loci.iter().try_fold(0, |degree, (_, locus)| {
            let [excluded, _] = self.sift(shape.equations, slot, &locus.split(k, q)[0])?;
            Ok(degree + excluded.degree())
        })
    }

    /// What befalls the finite part of the reduction of a final value, component by component, and
    /// what is new.
    fn differences(
        &self,
        members: &[Member],
        slot: Slot,
    ) -> Attempt<(Vec<Difference<K>>, Locus<K>)> {
        let k = self.field();
        let modular = self.modular(slot);
        let mut new = Locus::of_set(&self.space, modular.clone());
        let mut differences = Vec::new();
        for cell in self.cells(members, slot)? {
            [_, new] = new.split(k, &cell.locus.q);
            let [excluded, rest] = self.sift(self.shape().equations, slot, &cell.locus)?;
            let excluded = self.components(&excluded)?.into_iter();
            differences.extend(excluded.map(|locus| Difference::Excluded(cell.on(locus))));
            let cell = cell.on(rest);
            let is_swallowed = modular.within(k, &cell.locus.q).degree() == 0;
            if cell.multiplicity() == 1 && !is_swallowed {
                continue;
            }
            for locus in self.components(&cell.locus)? {
                differences.extend(
                    (cell.multiplicity() > 1).then(|| Difference::Merged(cell.on(locus.clone()))),
                );
                differences.extend(is_swallowed.then(|| Difference::Swallowed(cell.on(locus))));
            }
        }
        Ok((differences, new))
    }

    /// Fails unless changes of these kinds and degrees lead from one side of a value to the other.
    fn check_sum(
        &self,
        slot: Slot,
        changes: impl Iterator<Item = (ChangeKind, usize)>,
    ) -> Attempt<()> {
        let mut over_q = self.rational_degree(slot);
        let mut modular = self.modular(slot).degree();
        for (kind, degree) in changes {
            *if kind == ChangeKind::Appeared { &mut over_q } else { &mut modular } += degree;
        }
        if over_q == modular { Ok(()) } else { Err(Miss::Refuted.into()) }
    }

    /// The new components of a final value, which have this degree in all, with their steps.
    pub fn appearances(&self, dimension: usize, degree: usize) -> Attempt<Vec<Traced>> {
        let Some(slot) = self.shape().results()[dimension] else { return Ok(Vec::new()) };
        let mut new = Locus::of_set(&self.space, self.modular(slot));
        if new.degree() > degree {
            let limit = self.finite_part(&self.setting.lineage.whole(slot))?;
            [_, new] = new.split(self.field(), &limit);
        }
        if new.degree() != degree {
            return Err(Miss::Refuted.into());
        }
        self.components(&new)?.iter().map(|component| self.appearance(component, slot)).collect()
    }

    /// Its other changes, component by component and with the steps.
    pub fn losses(&self, dimension: usize) -> Attempt<Vec<Traced>> {
        let Some(slot) = self.shape().results()[dimension] else { return Ok(Vec::new()) };
        let members = self.setting.lineage.members(slot, self.setting.budget)?;
        let mut changes = Vec::new();
        for member in &members {
            changes.extend(self.escapes(member, slot)?);
        }
        let (differences, new) = self.differences(&members, slot)?;
        for difference in differences {
            match difference {
                Difference::Excluded(cell) => changes.extend(self.exclusions(&cell)?),
                Difference::Merged(cell) => changes.extend(self.merges(&cell)?),
                Difference::Swallowed(cell) => changes.extend(self.swallowings(&cell)?),
            }
        }
        let losses = changes.iter().map(|change| (change.kind, change.degree));
        self.check_sum(slot, losses.chain([(ChangeKind::Appeared, new.degree())]))?;
        Ok(changes)
    }

    /// All its changes, without the steps.
    pub fn final_incidents(&self, dimension: usize) -> Attempt<Vec<Incident>> {
        let Some(slot) = self.shape().results()[dimension] else { return Ok(Vec::new()) };
        let members = self.setting.lineage.members(slot, self.setting.budget)?;
        let mut incidents = Vec::new();
        for member in &members {
            if let Some(escape) = self.escape(member, slot)? {
                let at_infinity = self.point_at_infinity(member, escape.degree(), None)?;
                incidents.push(Incident { at_infinity, ..escape });
            }
        }
        let (differences, new) = self.differences(&members, slot)?;
        for difference in differences {
            match difference {
                Difference::Excluded(cell) => incidents.extend(self.excluded_parts(&cell)?),
                Difference::Merged(cell) => incidents.push(self.incident(Cause::Collision, &cell)?),
                Difference::Swallowed(cell) => {
                    let last = self.shape().equations;
                    let swallowed =
                        |locus: &Locus<K>| self.swallowed(last, &cell.on(locus.clone()));
                    incidents.extend(on_uniform_parts(
                        self.field(),
                        cell.locus.clone(),
                        swallowed,
                    )?);
                }
            }
        }
        for component in self.components(&new)? {
            incidents.push(self.newcomer(&component, slot)?);
        }
        self.check_sum(slot, incidents.iter().map(Incident::total).map(|it| (it.kind, it.degree)))?;
        Ok(incidents)
    }
}
