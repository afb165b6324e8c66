//! The reduction of some components, cut up by who lands where.

use super::Incident;
use crate::algebra::dense;
use crate::algebra::field::Field;
use crate::decompose::Slot;
use crate::diagnose::lineage::Member;
use crate::diagnose::reduction::{Locus, Reducer};
use crate::geometry::Attempt;
use crate::trace::Cause;

/// A locus on all of which the same members land, each with the same multiplicity.
#[derive(Clone)]
pub struct Cell<K: Field> {
    /// The value that the members belong to.
    pub slot: Slot,
    pub locus: Locus<K>,
    pub members: Vec<(Member, usize)>,
}

impl<K: Field> Cell<K> {
    pub fn multiplicity(&self) -> usize {
        self.members.iter().map(|member| member.1).sum()
    }

    /// A part of it.
    pub fn on(&self, locus: Locus<K>) -> Self {
        Self { locus, ..self.clone() }
    }

    /// The members, each with the degree of as much of it as lands here.
    pub fn shares(&self) -> Vec<(Member, usize)> {
        self.members.iter().map(|(member, m)| (member.clone(), m * self.locus.degree())).collect()
    }

    pub fn concerned(&self) -> Vec<Member> {
        self.members.iter().map(|member| member.0.clone()).collect()
    }
}

impl<K: Field> Reducer<'_, K> {
    /// Of some members of the value in a slot.
    pub(in crate::diagnose) fn cells(
        &self,
        members: &[Member],
        slot: Slot,
    ) -> Attempt<Vec<Cell<K>>> {
        let k = self.field();
        let mut cells: Vec<Cell<K>> = Vec::new();
        for member in members {
            for (multiplicity, mut rest) in self.finite_loci(member, slot)? {
                let landing = (member.clone(), multiplicity);
                let mut added = Vec::new();
                for cell in &mut cells {
                    let [shared, others] = cell.locus.split(k, &rest.q);
                    if shared.degree() > 0 {
                        [_, rest] = rest.split(k, &shared.q);
                        let mut shared = cell.on(shared);
                        shared.members.push(landing.clone());
                        added.push(shared);
                        cell.locus = others;
                    }
                }
                cells.extend(added);
                cells.push(Cell { slot, locus: rest, members: vec![landing] });
                cells.retain(|cell| cell.locus.degree() > 0);
            }
        }
        Ok(cells)
    }

    pub(super) fn incident(&self, cause: Cause, cell: &Cell<K>) -> Attempt<Incident> {
        Ok(Incident {
            cause,
            dimension: cell.locus.dimension,
            among: self.rational_degree(cell.slot),
            members: cell.shares(),
            place: Some(self.sketch(&cell.locus)?),
            host: None,
            inequation: None,
            factors: Vec::new(),
            at_infinity: None,
        })
    }

    /// A cell with only those components that pass through a locus, where they can be told apart.
    pub(super) fn narrowed(&self, cell: &Cell<K>, through: &Locus<K>) -> Attempt<Cell<K>> {
        if cell.locus.dimension == through.dimension {
            return Ok(cell.on(through.clone()));
        }
        let components = self.components(&cell.locus)?;
        if components.len() == 1 {
            return Ok(cell.clone());
        }
        let mut passing = vec![self.field().one()];
        for component in components {
            if self.inside(&component, through)?[0].degree() > 0 {
                passing = dense::mul(self.field(), &passing, &component.q);
            }
        }
        let [locus, _] = cell.locus.split(self.field(), &passing);
        Ok(cell.on(locus))
    }
}
