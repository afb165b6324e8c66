//! The Chow form of a value as the product of those of its components, each with what it becomes.

use std::sync::Arc;

use super::lineage::{Member, MemberId};
use super::pair::Pair;
use super::{Analysis, Fate, FateKind};
use crate::algebra::chow::{ChowForm, box_count, quotient_modulo};
use crate::control::Control;
use crate::decompose::Slot;
use crate::describe::{Subject, chow_form};
use crate::error::Result;
use crate::geometry::{Budget, persist};
use crate::parallel::{self, on_workers};
use crate::trace::Trace;

/// The largest box count that is tried when the user insists.
pub const LARGEST_FORM: u64 = 5_000_000;

/// The form of a component over Q.
pub struct Factor {
    pub degree: usize,
    /// Nothing if it is too large.
    pub form: Option<ChowForm>,
}

/// A fate, whose landings have their forms where those are small.
pub struct FatedFactors {
    pub fate: Fate,
    /// For each of its sources, which factor that is.
    pub factors: Vec<usize>,
    /// For an escape, the form of what lies at infinity.
    pub at_infinity: Option<ChowForm>,
}

pub struct Factorisation {
    /// In the order in which the fates first have them.
    pub factors: Vec<Factor>,
    /// Those that differ come first.
    pub fates: Vec<FatedFactors>,
}

impl Pair {
    fn factor(&self, member: &Member, max_terms: u64, budget: &Budget) -> Result<Factor> {
        let degree = member.sketch.degree;
        if box_count(self.shape().dimension, member.sketch.dimension, degree) > max_terms.into() {
            return Ok(Factor { degree, form: None });
        }
        let equations = self.lineage.sketch(member, budget)?.equations;
        let form = persist(|number| {
            let subject =
                Subject::attempt(&self.rational, member.selection.clone(), number, budget)?;
            chow_form(&subject, &equations, max_terms)
        })?;
        Ok(Factor { degree, form: form.expanded().cloned() })
    }

    /// What the finite components leave of the reduced form of a member. Nothing unless all these
    /// forms are known.
    fn at_infinity(
        &self,
        id: MemberId,
        form: &ChowForm,
        fates: &[Fate],
        control: &Control,
    ) -> Result<Option<ChowForm>> {
        let mut divisors = Vec::new();
        for fate in fates.iter().filter(|fate| fate.kind != FateKind::Escaped) {
            let Some(place) = fate.members.iter().position(|member| member.id == id) else {
                continue;
            };
            let power = fate.sources[place].degree / fate.degree_of_landings().max(1);
            for landing in &fate.landings {
                let Some(form) = &landing.form else { return Ok(None) };
                divisors.push((form, power));
            }
        }
        quotient_modulo(self.shape().dimension, form, &divisors, &self.prime, control)
    }

    fn factorisation<'a>(
        &self,
        fates: &'a [Fate],
        max_terms: u64,
        budget: &Budget,
    ) -> Result<Factorisation> {
        let mut members: Vec<&Member> = Vec::new();
        let mut places = Vec::new();
        for fate in fates {
            let mut place_of = |member: &'a Member| {
                let is_it = |known: &&Member| known.id == member.id;
                members.iter().position(is_it).unwrap_or_else(|| {
                    members.push(member);
                    members.len() - 1
                })
            };
            places.push(Vec::from_iter(fate.members.iter().map(&mut place_of)));
        }
        let factors = parallel::map(members, |member| self.factor(member, max_terms, budget));
        let factors: Vec<_> = factors.into_iter().collect::<Result<_>>()?;
        let mut fated = Vec::new();
        for (fate, places) in fates.iter().zip(places) {
            let at_infinity = match (fate.kind, &places[..]) {
                (FateKind::Escaped, &[place]) if let Some(form) = &factors[place].form => {
                    self.at_infinity(fate.members[0].id, form, fates, &budget.control)?
                }
                _ => None,
            };
            fated.push(FatedFactors { fate: fate.clone(), factors: places, at_infinity });
        }
        Ok(Factorisation { factors, fates: fated })
    }
}

impl Analysis {
    /// For a value of a trace of this system. Nothing where it has no fates unasked, or is one
    /// component that stays the same. What was once insisted on is given from then on.
    pub fn factorisation(
        &self,
        trace: &Trace,
        slot: Slot,
        insists: bool,
        control: &Control,
    ) -> Result<Option<Arc<Factorisation>>> {
        let pair = on_workers(|| self.pair(&trace.prime, &control.silent()))?;
        if let Some(known) = pair.factored.get(&(slot, true)) {
            return Ok(known);
        }
        let max_terms = trace.limits.max_terms.max(if insists { LARGEST_FORM } else { 0 });
        pair.factored.get_or_try((slot, insists), || {
            let fates = self.fates(trace, slot, insists, max_terms, control)?;
            let is_undivided = |it: &Vec<Fate>| {
                it.iter().all(|it| it.kind == FateKind::Same && it.landings.is_empty())
            };
            let Some(fates) = fates.filter(|fates| !is_undivided(fates)) else { return Ok(None) };
            let found =
                on_workers(|| pair.factorisation(&fates, max_terms, &self.budget(control)))?;
            Ok(Some(Arc::new(found)))
        })
    }
}
