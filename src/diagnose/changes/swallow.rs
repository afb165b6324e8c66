//! What swallows a component, and since when.

use std::cmp::Reverse;

use super::cell::Cell;
use super::{Host, Incident, Traced};
use crate::algebra::field::Field;
use crate::describe::Sketch;
use crate::diagnose::reduction::{Halt, Locus, Reducer, Setting, on_uniform_parts};
use crate::geometry::{Attempt, Fault, Miss};
use crate::trace::{Cause, ChangeKind};

impl<K: Field> Reducer<'_, K> {
    /// For a cell of the result that the modular part of its dimension lacks.
    pub(super) fn swallowings(&self, cell: &Cell<K>) -> Attempt<Vec<Traced>> {
        let traced = |locus: &Locus<K>| self.swallowing(&cell.on(locus.clone()));
        on_uniform_parts(self.field(), cell.locus.clone(), traced)
    }

    fn swallowing(&self, cell: &Cell<K>) -> Result<Traced, Halt<K>> {
        let (last, concerned) = (self.shape().equations, cell.concerned());
        let result = self.swallowed(last, cell)?;
        let mut start = (last, cell.clone());
        let mut is_certain = true;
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
                found = self.lost_through(self.cells(&group.members, group.slot)?, &cell.locus)?;
                is_certain &=
                    found.is_none() || self.is_lineal(stage, &group.members, &concerned)?;
            }
            match found {
                Some(lost) => start = (stage, lost),
                None if is_known => break,
                None => is_certain = false,
            }
        }
        let (stage, lost) = start;
        let mut source = result.clone();
        if stage < last {
            let lost = self.narrowed(&lost, &cell.locus)?;
            let swallowed = |locus: &Locus<K>| self.swallowed(stage, &lost.on(locus.clone()));
            let incidents = on_uniform_parts(self.field(), lost.locus.clone(), swallowed)?;
            let order =
                |it: &Incident| (Reverse(it.host_dimension()), it.place.as_ref().map(Sketch::rank));
            source = incidents.into_iter().min_by_key(order).unwrap_or(source);
        }
        Ok(Traced {
            kind: ChangeKind::Swallowed,
            degree: cell.locus.degree(),
            step: self.separate_step(stage, source.dimension, source.host_dimension()),
            is_certain,
            result,
            source,
        })
    }

    /// Of the cells of some ancestors, one through the place that the modular value lacks.
    fn lost_through(
        &self,
        cells: Vec<Cell<K>>,
        place: &Locus<K>,
    ) -> Result<Option<Cell<K>>, Halt<K>> {
        // The reduction of an ancestor passes through the place, so a single cell does.
        let is_alone = cells.len() == 1;
        for cell in cells {
            let is_lost = self.modular(cell.slot).within(self.field(), &cell.locus.q).degree() == 0;
            if is_lost && (is_alone || self.order(&cell.locus, place)? > 0) {
                return Ok(Some(cell));
            }
        }
        Ok(None)
    }

    /// A cell of a stage, with the component of the highest dimension that it lies in modulo p.
    pub(super) fn swallowed(&self, stage: usize, cell: &Cell<K>) -> Result<Incident, Halt<K>> {
        for higher in (cell.locus.dimension + 1..=self.space.dimension).rev() {
            let part = Locus::of_set(self.field(), self.modular(self.shape().part(stage, higher)));
            if self.order(&part, &cell.locus)? == 0 {
                continue;
            }
            let mut hosts = Vec::new();
            for component in self.components(&part)? {
                if self.order(&component, &cell.locus)? > 0 {
                    hosts.push(self.host(stage, &component)?);
                }
            }
            // One that is not new makes the plainer story.
            let host = hosts.into_iter().min_by_key(|host| (host.birth, host.place.rank()));
            return Ok(Incident { host, ..self.incident(Cause::Swallowed, cell)? });
        }
        Err(Fault::from(Miss::Refuted).into())
    }

    fn host(&self, stage: usize, component: &Locus<K>) -> Attempt<Host> {
        let Setting { lineage, budget, .. } = self.setting;
        let place = self.sketch(component)?;
        let slot = self.shape().part(stage, component.dimension);
        for member in lineage.members(slot, budget)? {
            if !self.is_affordable(&member)? {
                return Ok(Host { place, member: None, birth: None });
            }
            if component.split(self.field(), &self.finite_part(&member)?)[0].degree() > 0 {
                let member = Some(member).filter(|member| member.is_irreducible);
                return Ok(Host { place, member, birth: None });
            }
        }
        let birth =
            lineage.runs.profile.has_steps.then(|| self.birth(component, stage)).transpose()?;
        Ok(Host { place, member: None, birth: birth.map(|birth| birth.0) })
    }
}
