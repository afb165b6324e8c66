//! What becomes of each component of one value modulo p, for any value of a run.
//!
//! The changes say this of the result alone, and leave out what stays the same.

mod history;
mod recorded;
mod strand;
#[cfg(test)]
mod tests;

use super::Analysis;
use super::lineage::{Member, MemberId};
use super::pair::Pair;
use crate::algebra::chow::ChowForm;
use crate::algebra::sparse::Polynomial;
use crate::control::Control;
use crate::decompose::Slot;
use crate::describe::{Subject, ValueOnSet};
use crate::error::Result;
use crate::geometry::{Budget, persist};
use crate::parallel::on_workers;
use crate::trace::{Component, Share, Status, Trace};

/// In the order in which they are listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FateKind {
    /// Nothing in the value over Q reduces to it.
    New,
    /// The equation vanishes on it only modulo p.
    Absorbed,
    Escaped,
    Excluded,
    Merged,
    Swallowed,
    Same,
}

/// A component modulo p.
#[derive(Clone, Debug)]
pub struct Landing {
    pub component: Component,
    /// Where it is small.
    pub form: Option<ChowForm>,
}

/// Some components over Q, or parts of them, and what they are modulo p.
#[derive(Clone)]
pub struct Fate {
    pub kind: FateKind,
    /// Empty for what the value has modulo p only.
    pub sources: Vec<Share>,
    /// Empty for what escapes. Those of what stays the same are not always sought.
    pub landings: Vec<Landing>,
    /// How often the reduction has each landing.
    pub multiplicity: usize,
    /// Whether the value over F_p has the landings.
    pub is_kept: bool,
    /// The component that a swallowed landing lies in.
    pub host: Option<Component>,
    /// The index of the inequation that vanishes on an excluded landing, where that was found.
    pub inequation: Option<usize>,
    members: Vec<Member>,
}

/// What tells a fate from the others. It stays while a value passes through calls unchanged.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Identity {
    members: Vec<MemberId>,
    /// Nothing for what stays the same, of which a member has only one part.
    landings: Option<Vec<Component>>,
}

/// The way of one component through the run.
#[derive(Clone, Debug, Default)]
pub struct History {
    /// It, what it comes from, and what comes from it.
    pub kin: Vec<Identity>,
    /// The steps at which something happens to these, ascending.
    pub turns: Vec<usize>,
    pub reaches_result: bool,
    /// Whether every value on the way was small enough to be examined.
    pub is_whole: bool,
}

/// A polynomial on the components of a fate.
pub struct Evaluations {
    pub rational: Vec<(Component, ValueOnSet)>,
    pub modular: Vec<(Component, ValueOnSet)>,
}

/// How fates are written out.
#[derive(Clone, Copy)]
pub struct Writing<'a> {
    pub names: &'a [String],
    /// The largest box count of a landing that gets its form.
    pub max_terms: u64,
}

impl Fate {
    /// With no landings: they are whatever else the value has modulo p.
    fn unchanged(source: Share, members: Vec<Member>) -> Self {
        Self {
            kind: FateKind::Same,
            sources: vec![source],
            landings: Vec::new(),
            multiplicity: 1,
            is_kept: true,
            host: None,
            inequation: None,
            members,
        }
    }

    pub fn degree_over_q(&self) -> usize {
        self.sources.iter().map(|share| share.degree).sum()
    }

    fn degree_of_landings(&self) -> usize {
        self.landings.iter().map(|landing| landing.component.degree).sum()
    }

    pub fn identity(&self) -> Identity {
        let landings = self.landings.iter().map(|landing| landing.component.clone());
        Identity {
            members: self.members.iter().map(|member| member.id).collect(),
            landings: (self.kind != FateKind::Same).then(|| landings.collect()),
        }
    }
}

/// Which values a trace shows to be the same on both sides.
fn sameness(trace: &Trace) -> impl Fn(Slot) -> bool + Sync {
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
    ) -> Result<Evaluations> {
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
                rational.push((share.component.clone(), value));
            }
            let modular = pair.ask(&sameness(trace), budget, |them, setting| {
                them.evaluate(setting, slot, &fate.identity(), f, &trace.system.variables)
            })?;
            Ok(Evaluations { rational, modular })
        })
    }
}
