//! The questions about fates that the debugger puts to an analysis.

use num_rational::BigRational;

use super::fate::{Evaluation, Fate, History, Identity, Writing};
use super::lineage::Member;
use crate::algebra::sparse::Polynomial;
use crate::control::Control;
use crate::decompose::Slot;
use crate::describe::{Subject, ValueOnSet, norm};
use crate::diagnose::Analysis;
use crate::diagnose::pair::Pair;
use crate::error::Result;
use crate::geometry::{Attempt, Budget, persist};
use crate::parallel::on_workers;
use crate::trace::{Share, Sides, Status, Trace};

/// Which values a trace shows to be the same on both sides.
pub(super) fn sameness(trace: &Trace) -> impl Fn(Slot) -> bool + Sync {
    move |slot| {
        slot == Slot::SPACE || {
            let mut outputs = trace.event(slot.step).outputs.iter();
            outputs.any(|port| port.slot == Some(slot) && port.status == Status::Same)
        }
    }
}

/// The fate of a value that is one component and stays the same, which takes no reduction.
fn undivided(pair: &Pair, slot: Slot, names: &[String], budget: &Budget) -> Result<Option<Fate>> {
    let members = pair.lineage.members(slot, budget)?;
    let [member] = &members[..] else { return Ok(None) };
    let component = pair.lineage.sketch(member, budget)?.text(names);
    Ok(Some(Fate::unchanged(Share { degree: component.degree, component }, members)))
}

/// Of a polynomial on a finite member.
fn exact_norm(
    pair: &Pair,
    member: &Member,
    f: &Polynomial,
    budget: &Budget,
) -> Attempt<BigRational> {
    let mut exact = pair.lineage.sliced(member, budget)?.reconstruct(
        &pair.rational,
        budget,
        &|space, set, _| {
            let points = Vec::from_iter(set.pieces.iter().map(|piece| piece.points().clone()));
            Ok(((), vec![norm(space, &points, f)]))
        },
    )?;
    Ok(BigRational::new_raw(exact.numerators.remove(0), exact.denominator.into()))
}

impl Analysis {
    /// Those of a value of a trace of this system, the ones that differ first. Nothing for a value
    /// that takes the limit of a large set, unless the caller `insists`. Landings get their Chow
    /// forms up to a box count of `max_terms`.
    pub fn fates(
        &self,
        trace: &Trace,
        slot: Slot,
        insists: bool,
        max_terms: u64,
        control: &Control,
    ) -> Result<Option<Vec<Fate>>> {
        let budget = &self.budget(control);
        let is_same = sameness(trace);
        let writing = Writing { names: &trace.system.variables, max_terms };
        on_workers(|| {
            let pair = self.pair(&trace.prime, &control.silent())?;
            if is_same(slot)
                && let Some(fate) = undivided(&pair, slot, writing.names, budget)?
            {
                return Ok(Some(vec![fate]));
            }
            pair.ask(&is_same, budget, |them, setting| them.fates(setting, slot, insists, writing))
        })
    }

    /// That of one of the fates of the value in a slot.
    pub fn history(
        &self,
        trace: &Trace,
        slot: Slot,
        identity: &Identity,
        control: &Control,
    ) -> Result<History> {
        on_workers(|| {
            let pair = self.pair(&trace.prime, &control.silent())?;
            pair.ask(&sameness(trace), &self.budget(control), |them, setting| {
                them.history(setting, trace, slot, identity)
            })
        })
    }

    /// A polynomial on both sides of one of the fates of the value in a slot.
    pub fn evaluate(
        &self,
        trace: &Trace,
        slot: Slot,
        fate: &Fate,
        f: &Polynomial,
        control: &Control,
    ) -> Result<Sides<Vec<Evaluation>>> {
        let budget = &self.budget(control);
        on_workers(|| {
            let pair = self.pair(&trace.prime, &control.silent())?;
            let mut rational = Vec::new();
            for (member, share) in fate.members.iter().zip(&fate.sources) {
                let on_the_set = |number| {
                    let selection = member.selection.clone();
                    ValueOnSet::on(&Subject::attempt(&pair.rational, selection, number, budget)?, f)
                };
                let value = ValueOnSet::at_point(&pair.lineage.sketch(member, budget)?, f);
                let value = value.map_or_else(|| persist(on_the_set), Ok)?;
                let has_a_norm = member.sketch.dimension == 0 && member.sketch.degree > 1;
                let norm = has_a_norm
                    .then(|| persist(|_| exact_norm(&pair, member, f, budget)))
                    .transpose()?;
                rational.push(Evaluation { component: share.component.clone(), value, norm });
            }
            let modular = pair.ask(&sameness(trace), budget, |them, setting| {
                them.evaluate(setting, slot, &fate.identity(), f, &trace.system.variables)
            })?;
            Ok(Sides { rational, modular })
        })
    }
}
