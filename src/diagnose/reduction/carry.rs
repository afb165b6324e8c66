//! Reductions that cost less than a limit.
//!
//! Reduction commutes with a proper intersection. So the reduction of a cut is the cut of the
//! reduction, with its multiplicities carried along, as long as the equation vanishes on none of it.
//! What is at infinity stays there, and is left out.

use std::sync::Arc;

use super::cycle::Cycle;
use super::limit::Gauge;
use super::{Reducer, ReductionDraw};
use crate::algebra::dense::{self, Dense, SquarefreeParts};
use crate::algebra::field::Field;
use crate::algebra::reduced::{Equation, Reduced};
use crate::decompose::{Call, Role, Slot};
use crate::diagnose::lineage::Member;
use crate::geometry::{Attempt, Set};

impl<K: Field> Reducer<'_, K> {
    /// The monic polynomial of the parameter on the finite part of a member's reduction, with
    /// multiplicities. It takes a limit where nothing cheaper serves.
    pub fn finite_part(&self, member: &Member) -> Attempt<Dense<K>> {
        self.kept_limit(member, || {
            let (slot, index) = member.id;
            let whole = self.carried(slot)?.map(|cycle| cycle.limit);
            let Some(whole) = whole.or_else(|| self.lifted.limits.get(&(slot, None))) else {
                return self.by_limit(member);
            };
            if index.is_none() || whole.len() == 1 {
                return Ok(whole);
            }
            // The members come by increasing degree, and the last is what the others leave.
            let mut others = self.setting.lineage.members(slot, self.setting.budget)?;
            if others.pop().is_none_or(|last| last.id != member.id) {
                return self.by_limit(member);
            }
            others.iter().try_fold(whole, |rest, other| {
                Ok(dense::quotient(self.field(), &rest, &self.finite_part(other)?))
            })
        })
    }

    fn kept_limit(
        &self,
        member: &Member,
        find: impl FnOnce() -> Attempt<Dense<K>>,
    ) -> Attempt<Dense<K>> {
        let limit = self.lifted.limits.get_or_try(member.id, find)?;
        self.setting.afforded.keep(member.id, ());
        Ok(limit)
    }

    /// Whether a member's reduction is known, carried, or the limit of a small set.
    pub fn is_affordable(&self, member: &Member) -> Attempt<bool> {
        Ok(member.sketch.degree <= self.setting.lineage.max_degree
            || self.setting.afforded.get(&member.id).is_some()
            || self.carried(member.id.0)?.is_some())
    }

    pub(super) fn by_limit(&self, member: &Member) -> Attempt<Dense<K>> {
        let count = self.hyperplanes(member.sketch.dimension);
        let (hyperplanes, forms) = self.lifted.frame[..=count].split_at(count);
        let gauge = Gauge { hyperplanes, is_on_the_frame: true, forms, chart: None };
        Ok(self.limits(member, &gauge)?.remove(0))
    }

    /// That of a part which is taken off a carried reduction.
    fn taken_off(&self, part: &Member) -> Attempt<Dense<K>> {
        match (self.setting.is_same)(part.id.0) {
            true => Ok(self.modular(part.id.0).q(self.field())),
            false => self.kept_limit(part, || self.by_limit(part)),
        }
    }

    /// The largest degree of such a part, where that spares the limit of a larger one.
    fn most_taken_off(&self) -> usize {
        self.setting.lineage.max_degree.saturating_mul(2)
    }

    /// The reduction of a value, where it takes no limit of a large set.
    pub fn carried(&self, slot: impl Into<Option<Slot>>) -> Attempt<Option<Cycle<K>>> {
        let k = self.field();
        let Some(slot) = slot.into().filter(|&slot| self.rational_degree(slot) > 0) else {
            return Ok(Some(Cycle::empty(k)));
        };
        let source = self.setting.lineage.source(slot);
        if let Some(same) = [slot, source].into_iter().find(|&slot| (self.setting.is_same)(slot)) {
            let held = self.modular(same);
            return Ok(Some(Cycle { limit: held.q(k), held }));
        }
        if let Some(known) = self.lifted.cycles.get(&source) {
            return Ok(Some(known));
        }
        let has_steps = self.setting.lineage.runs.profile.has_steps;
        let Some(call) = self.shape().call(source.step).filter(|_| has_steps) else {
            return Ok(None);
        };
        let cycle = match source.role {
            Role::J | Role::Factor(_) => self.carried_cut(call, source)?,
            Role::W => self.carried_union(call)?,
            Role::Space => None,
            _ => self.carried_split(call, source)?,
        };
        Ok(cycle.map(|cycle| self.lifted.cycles.keep(source, cycle)))
    }

    fn carried_union(&self, call: Call) -> Attempt<Option<Cycle<K>>> {
        let mut sum = Cycle::empty(self.field());
        for input in self.shape().inputs(call) {
            let Some(cycle) = self.carried(input)? else { return Ok(None) };
            sum.add(self.field(), &cycle.limit, &cycle.held);
        }
        Ok(Some(sum))
    }

    /// The smaller of the two outputs takes a limit, and the larger is the rest.
    fn carried_split(&self, call: Call, slot: Slot) -> Attempt<Option<Cycle<K>>> {
        let k = self.field();
        let lineage = self.setting.lineage;
        let outputs = call.op.outputs().iter().map(|&role| lineage.whole(Slot { role, ..slot }));
        let smaller = outputs.min_by_key(|output| output.sketch.degree);
        let most =
            |it: &Member| if it.id.0 == slot { lineage.max_degree } else { self.most_taken_off() };
        let Some(smaller) = smaller.filter(|it| it.sketch.degree <= most(it)) else {
            return Ok(None);
        };
        let Some(input) = self.carried(self.shape().inputs(call)[0])? else { return Ok(None) };
        let mut limit = self.taken_off(&smaller)?;
        if smaller.id.0 != slot {
            limit = dense::quotient(k, &input.limit, &limit);
        }
        Ok(Some(Cycle { held: input.held.within(k, &limit), limit }))
    }

    /// For an intersection, or its components of one multiplicity over Q.
    ///
    /// The cut of the reduction has all multiplicities mixed. So each part but the largest takes a
    /// limit, and the largest is the rest.
    fn carried_cut(&self, call: Call, slot: Slot) -> Attempt<Option<Cycle<K>>> {
        let k = self.field();
        let lineage = self.setting.lineage;
        let mut over_q: Vec<_> = lineage.runs.profile.factors(slot.step).collect();
        over_q.sort_by_key(|&(_, degree)| degree);
        let Some((multiplicity, _)) = over_q.pop() else { return Ok(None) };
        let is_wanted = slot.role == Role::J || slot.role == Role::Factor(multiplicity);
        if !is_wanted || over_q.iter().any(|&(_, degree)| degree > self.most_taken_off()) {
            return Ok(None);
        }
        let Some(mut cycle) = self.cut_of_reduction(call)? else { return Ok(None) };
        let mut limit = vec![k.one()];
        for (m, _) in over_q {
            let part = self.taken_off(&lineage.whole(Slot { role: Role::Factor(m), ..slot }))?;
            cycle.limit = dense::quotient(k, &cycle.limit, &dense::power(k, &part, m));
            if slot.role == Role::J {
                limit = dense::mul(k, &limit, &part);
            }
        }
        for (m, q) in dense::squarefree(k, &cycle.limit) {
            limit = dense::mul(k, &limit, &dense::power(k, &q, m / multiplicity));
        }
        Ok(Some(Cycle { held: cycle.held.within(k, &limit), limit }))
    }

    /// With the multiplicities of the reduction and of the cut.
    fn cut_of_reduction(&self, call: Call) -> Attempt<Option<Cycle<K>>> {
        let k = self.field();
        let step = self.shape().step(call);
        if let Some(known) = self.lifted.cuts.get(&step) {
            return Ok(Some(known));
        }
        let Some(input) = self.carried(self.shape().inputs(call)[0])? else { return Ok(None) };
        let classes = dense::squarefree(k, &input.limit);
        let equations: Arc<[_]> = self.divided_modulo_p(call.i + 1)?.into();
        let [absorbed, _] =
            input.held.split(k, |points| points.evaluate(&self.space, &equations[call.i]));
        let distinct: usize = classes.iter().map(|(_, q)| q.len() - 1).sum();
        if absorbed.degree() > 0 || input.held.degree() < distinct {
            return Ok(None);
        }
        let mut sum = Cycle::empty(k);
        for (outer, q) in classes {
            let (set, factors) = self.cut(call, &input.held.within(k, &q), &equations)?;
            for (inner, q) in factors {
                sum.add(k, &dense::power(k, &q, outer * inner), &set.within(k, &q));
            }
        }
        Ok(Some(self.lifted.cuts.keep(step, sum)))
    }

    /// The cut of a set by the last equation. Often the modular run has made it already.
    fn cut(
        &self,
        call: Call,
        set: &Set<K>,
        equations: &Arc<[Equation<K>]>,
    ) -> Attempt<(Set<K>, SquarefreeParts<K>)> {
        let k = self.field();
        let run = &self.lifted.run;
        let slot = Slot { step: self.shape().step(call), role: Role::J };
        let own = &self.setting.lineage.runs.problem.polynomials[call.i];
        let is_own =
            Reduced::new(k.base(), own).monic(k.base()) == equations[call.i].monic(k.base());
        if is_own && set.q(k) == self.modular(self.shape().inputs(call)[0]).q(k) {
            let factor = |(m, _)| (m, run.set(Slot { role: Role::Factor(m), ..slot }).q(k));
            return Ok((run.set(slot), run.profile.factors(slot.step).map(factor).collect()));
        }
        let cut = set.cut(
            &self.space,
            equations,
            self.setting.lineage.runs.profile.finite(slot.step),
            &self.lifted.dice(ReductionDraw::Cut).fork(slot.step as u64),
        )?;
        Ok((cut.set, cut.factors))
    }
}
