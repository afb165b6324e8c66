//! What swallows a component, and since when.

use std::cmp::Reverse;

use super::cell::Cell;
use super::stage::Loss;
use super::{Host, Incident, Traced};
use crate::algebra::field::Field;
use crate::decompose::Slot;
use crate::describe::Sketch;
use crate::diagnose::reduction::{Locus, Reducer, Setting, Unanswered, on_uniform_parts};
use crate::geometry::{Attempt, Miss, Setback};
use crate::trace::{Cause, ChangeKind};

impl<K: Field> Reducer<'_, K> {
    /// For a cell of the result that the modular part of its dimension lacks.
    pub(super) fn swallowings(&self, cell: &Cell<K>) -> Attempt<Vec<Traced>> {
        let traced = |locus: &Locus<K>| self.swallowing(&cell.on(locus.clone()));
        on_uniform_parts(self.field(), cell.locus.clone(), traced)
    }

    fn swallowing(&self, cell: &Cell<K>) -> Result<Traced, Unanswered<K>> {
        let last = self.shape().equations;
        let result = self.swallowed(last, cell)?;
        let Loss { stage, cell: lost, is_certain } =
            self.start_of_loss(cell, |_, cells| self.lost_through(cells, &cell.locus))?;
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
    ) -> Result<Option<Cell<K>>, Unanswered<K>> {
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
    pub(super) fn swallowed(
        &self,
        stage: usize,
        cell: &Cell<K>,
    ) -> Result<Incident, Unanswered<K>> {
        self.swallowed_by(stage, cell, |higher| self.shape().part(stage, higher))
    }

    /// The same among other values of the stage, one for each dimension.
    pub(super) fn swallowed_by(
        &self,
        stage: usize,
        cell: &Cell<K>,
        values: impl Fn(usize) -> Option<Slot>,
    ) -> Result<Incident, Unanswered<K>> {
        for slot in (cell.locus.dimension + 1..=self.shape().dimension).rev().map(values) {
            let mut hosts = Vec::new();
            for component in self.hosts_in(slot, &cell.locus)? {
                hosts.push(self.host(stage, slot, &component)?);
            }
            if hosts.is_empty() {
                continue;
            }
            // One that is not new makes the plainer story.
            let host = hosts.into_iter().min_by_key(|host| (host.birth, host.place.rank()));
            return Ok(Incident { host, ..self.incident(Cause::Swallowed, cell)? });
        }
        Err(Setback::from(Miss::Refuted).into())
    }

    /// The components of a value over F_p that hold a locus.
    pub(in crate::diagnose) fn hosts_in(
        &self,
        slot: Option<Slot>,
        locus: &Locus<K>,
    ) -> Result<Vec<Locus<K>>, Unanswered<K>> {
        let part = Locus::of_set(&self.space, self.modular(slot));
        if self.order(&part, locus)? == 0 {
            return Ok(Vec::new());
        }
        let mut components = self.components(&part)?;
        components.sort_by_key(Locus::degree);
        let last = components.len() - 1;
        let mut hosts = Vec::new();
        for (index, component) in components.into_iter().enumerate() {
            // The last is the largest, and is left if no other holds it.
            if (index == last && hosts.is_empty()) || self.order(&component, locus)? > 0 {
                hosts.push(component);
            }
        }
        Ok(hosts)
    }

    fn host(&self, stage: usize, slot: Option<Slot>, component: &Locus<K>) -> Attempt<Host> {
        let Setting { lineage, budget, .. } = self.setting;
        let place = self.sketch(component)?;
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
