//! How any value of a run changes modulo p, in degrees.

use crate::decompose::Role;
use crate::diagnose::FateKind;
use crate::diagnose::fates::sameness;
use crate::diagnose::pair::Pair;
use crate::error::Result;
use crate::geometry::Budget;
use crate::trace::{Cause, Change, ChangeKind, Port, Status, Total, Trace};

#[derive(Clone, Debug, Default)]
pub struct Balance {
    pub new: usize,
    pub escaped: usize,
    pub merged: usize,
    /// At least that of the finite components of the reduction which the value modulo p lacks.
    pub lacking: usize,
    /// What may have become of those.
    pub whereabouts: Vec<FateKind>,
    /// Whether those are known to be all that their components over Q reduce to.
    pub lacks_wholly: bool,
}

/// The degree of the changes in one dimension that take whole components from the result.
fn wholly_lacking(trace: &Trace, dimension: usize) -> usize {
    let is_whole = |change: &&Change| {
        let shares = &change.result.components;
        matches!(change.kind, ChangeKind::Swallowed | ChangeKind::Excluded)
            && change.dimension == dimension
            && !shares.is_empty()
            && shares.iter().all(|share| share.degree == share.component.degree)
    };
    trace.changes.iter().filter(is_whole).map(|change| change.degree).sum()
}

impl Balance {
    fn of(totals: &[Total]) -> Self {
        let sum =
            |kind| totals.iter().filter(|it| it.kind == kind).map(|it| it.degree).sum::<usize>();
        let [swallowed, excluded] = [ChangeKind::Swallowed, ChangeKind::Excluded].map(sum);
        let kinds = [(swallowed, FateKind::Swallowed), (excluded, FateKind::Excluded)];
        Self {
            new: sum(ChangeKind::Appeared),
            escaped: sum(ChangeKind::Escaped),
            merged: sum(ChangeKind::Merged),
            lacking: swallowed + excluded,
            lacks_wholly: false,
            whereabouts: kinds.into_iter().filter(|it| it.0 > 0).map(|it| it.1).collect(),
        }
    }

    /// Where the trace tells it: for the result, and for most outputs of an origin.
    pub fn stated(trace: &Trace, port: &Port) -> Option<Self> {
        let rational = trace.value(port.rational);
        let modular = trace.value(port.modular);
        let none = Self::default();
        if port.status == Status::Same || rational.degree == 0 {
            return Some(Self { new: modular.degree.saturating_sub(rational.degree), ..none });
        }
        let is_it = |other: &Port| (other.rational, other.modular) == (port.rational, port.modular);
        let mut totals = trace.balance();
        totals.retain(|total| total.dimension == rational.dimension);
        if trace.results.iter().any(is_it) && !totals.is_empty() {
            let balance = Self::of(&totals);
            let wholly = wholly_lacking(trace, rational.dimension);
            return Some(Self { lacks_wholly: wholly == balance.lacking, ..balance });
        }
        let slot = port.slot.filter(|slot| !matches!(slot.role, Role::Factor(_)))?;
        let Some(lost) = rational.degree.checked_sub(modular.degree) else {
            let new = modular.degree - rational.degree;
            return trace.event(slot.step).is_origin().then_some(Self { new, ..none });
        };
        let lacks = |kind| Some(Self { lacking: lost, whereabouts: vec![kind], ..Self::default() });
        match trace.event(slot.step).causes[..] {
            [Cause::Escape] => Some(Self { escaped: lost, ..none }),
            [Cause::Collision] => Some(Self { merged: lost, ..none }),
            [Cause::Absorbed] => lacks(FateKind::Absorbed),
            [Cause::Swallowed] => lacks(FateKind::Swallowed),
            [Cause::Excluded] => lacks(FateKind::Excluded),
            _ => None,
        }
    }

    /// From the reduction of the value.
    pub fn found(pair: &Pair, trace: &Trace, port: &Port, budget: &Budget) -> Result<Self> {
        let dimension = trace.value(port.rational).dimension;
        let Some(slot) = port.slot else { return Ok(Self::default()) };
        let mut balance = Self::of(&pair.balance_of(slot, dimension, &sameness(trace), budget)?);
        // Before the result, all that is lacking counts as swallowed, wherever it has gone.
        if !trace.results.iter().any(|result| result.slot == port.slot) {
            let is_proper = slot.role == Role::Proper;
            balance.whereabouts.extend(is_proper.then_some(FateKind::Absorbed));
            balance.whereabouts.extend(trace.shape().excludes.then_some(FateKind::Excluded));
        }
        Ok(balance)
    }
}
