//! What falls onto the zeros of an inequation, and since when.

use super::cell::Cell;
use super::{Incident, Traced};
use crate::algebra::dense::{self, Dense};
use crate::algebra::field::Field;
use crate::algebra::reduced::Equation;
use crate::decompose::{Call, Op, Slot};
use crate::diagnose::reduction::{Locus, Reducer, Unanswered, on_uniform_parts};
use crate::geometry::Attempt;
use crate::trace::{Cause, ChangeKind};

impl<K: Field> Reducer<'_, K> {
    fn inequations(&self) -> Vec<Equation<K>> {
        self.setting.lineage.runs.problem.inequations(self.field())
    }

    /// The factor of a locus's q at whose roots one of some polynomials vanishes.
    fn zeros_on(&self, locus: &Locus<K>, polynomials: &[Equation<K>]) -> Attempt<Dense<K>> {
        let k = self.field();
        Ok(self.points(locus)?.iter().fold(vec![k.one()], |zeros, points| {
            let product = points.product(&self.space, polynomials);
            dense::mul(k, &zeros, &dense::gcd(k, &points.q, &product))
        }))
    }

    /// Whether all is excluded that a stage lacks modulo p of a finite reduction of this dimension.
    /// That spares the points of what is lacking.
    pub(super) fn only_excludes(&self, stage: usize, dimension: usize) -> bool {
        let shape = self.shape();
        let mut hosts = (dimension + 1..=shape.dimension).map(|l| shape.part(stage, l));
        shape.excludes
            && (hosts.all(|slot| self.modular(slot).degree() == 0)
                || self.inequations().iter().any(Equation::<K>::is_zero))
    }

    /// Of a finite locus in the reduction of the part in a slot, what is excluded, and the rest.
    pub(in crate::diagnose) fn sift(
        &self,
        stage: usize,
        slot: Slot,
        locus: &Locus<K>,
    ) -> Attempt<[Locus<K>; 2]> {
        let k = self.field();
        if !self.shape().excludes {
            return Ok(locus.split(k, &[k.one()]));
        }
        let [_, lacking] = locus.split(k, &self.modular(slot).q(k));
        let zeros = if lacking.degree() == 0 || self.only_excludes(stage, locus.dimension) {
            lacking.q
        } else {
            self.zeros_on(&lacking, &self.inequations())?
        };
        Ok(locus.split(k, &zeros))
    }

    /// For an excluded cell, with the first inequation that vanishes on it.
    pub(in crate::diagnose) fn excluded(&self, cell: &Cell<K>) -> Result<Incident, Unanswered<K>> {
        let inequations = self.inequations();
        let mut inequation = inequations.iter().position(Equation::<K>::is_zero);
        inequation = inequation.or((inequations.len() == 1).then_some(0));
        for (j, g) in inequations.chunks(1).enumerate() {
            if inequation.is_some() || !self.is_within_reach(&cell.locus) {
                break;
            }
            match self.zeros_on(&cell.locus, g)? {
                zeros if zeros == cell.locus.q => inequation = Some(j),
                zeros if zeros.len() > 1 => return Err(Unanswered::Uneven(zeros)),
                _ => {}
            }
        }
        Ok(Incident { inequation, ..self.incident(Cause::Excluded, cell)? })
    }

    /// The same for each part of a cell that has another inequation.
    pub(super) fn excluded_parts(&self, cell: &Cell<K>) -> Attempt<Vec<Incident>> {
        let excluded = |locus: &Locus<K>| self.excluded(&cell.on(locus.clone()));
        on_uniform_parts(self.field(), cell.locus.clone(), excluded)
    }

    /// For an excluded cell of the result.
    pub(super) fn exclusions(&self, cell: &Cell<K>) -> Attempt<Vec<Traced>> {
        let traced = |locus: &Locus<K>| self.exclusion(&cell.on(locus.clone()));
        on_uniform_parts(self.field(), cell.locus.clone(), traced)
    }

    fn exclusion(&self, cell: &Cell<K>) -> Result<Traced, Unanswered<K>> {
        let result = self.excluded(cell)?;
        let start = self.start_of_loss(cell, |stage, cells| {
            for ancestors in cells {
                let [excluded, _] = self.sift(stage, ancestors.slot, &ancestors.locus)?;
                if self.order(&excluded, &cell.locus)? > 0 {
                    return Ok(Some(ancestors.on(excluded)));
                }
            }
            Ok(None)
        })?;
        let mut source = result.clone();
        if start.stage < self.shape().equations {
            let incidents = self.excluded_parts(&self.narrowed(&start.cell, &cell.locus)?)?;
            let first = incidents.into_iter().min_by_key(|incident| incident.inequation);
            source = first.unwrap_or(source);
        }
        let call = Call { i: start.stage - 1, k: source.dimension, op: Op::Exclude, l: None };
        Ok(Traced {
            kind: ChangeKind::Excluded,
            degree: result.degree(),
            step: self.shape().step(call),
            is_certain: start.is_certain,
            result,
            source,
        })
    }
}
