//! Finding the changes of a result in the order in which they are told.

use std::cmp::Reverse;

use super::changes::{Wording, lost};
use super::narrator::Narrator;
use super::reasons::Reasons;
use crate::diagnose::changes::Traced;
use crate::diagnose::forced::Forced;
use crate::error::Result;
use crate::trace::{Change, ChangeKind, Shortfall, Sides, Total, Trace, Verdict};

/// Sets the changes, their reasons and the blame, and tells of each gain. What is new comes first,
/// and then the rest, each from the highest dimension down. Where the steps cannot be found, the
/// balance stands in.
pub fn changes(narrator: &Narrator, trace: &mut Trace, tell: &dyn Fn(&Trace)) {
    let modular = narrator.pair.results().modular;
    let forced = Forced::at(narrator.system, &trace.prime);
    let mut recorder = Recorder { narrator, forced, reasons: Reasons::default() };
    let mut balances = vec![None; modular.len()];
    for wants_new in [true, false] {
        for (dimension, balance) in balances.iter_mut().enumerate().rev() {
            if !trace.ends_apart() || (wants_new && modular[dimension] == 0) {
                continue;
            }
            let totals = balance.get_or_insert_with(|| recorder.balance(dimension));
            let is_wanted = |total: &&Total| (total.kind == ChangeKind::Appeared) == wants_new;
            let totals: Vec<_> = totals.iter().flatten().filter(is_wanted).copied().collect();
            if !totals.is_empty() {
                recorder.add(&totals, trace);
                tell(trace);
            }
        }
    }
    if narrator.pair.is_whole() && balances.iter().flatten().all(Option::is_some) {
        trace.lacks = Some(Shortfall::Details);
        tell(trace);
    }
}

struct Recorder<'a> {
    narrator: &'a Narrator<'a>,
    forced: Option<Forced>,
    reasons: Reasons,
}

impl Recorder<'_> {
    /// Nothing if it could not be found.
    fn balance(&self, dimension: usize) -> Option<Vec<Total>> {
        let Narrator { pair, budget, .. } = self.narrator;
        let totals = pair.balance_in(dimension, &|slot| self.narrator.is_same(slot), budget);
        let totals = self.narrator.needed(totals)?;
        let marked = self.forced.as_ref().map(|it| it.marked(&pair.results().rational, &totals));
        Some(marked.unwrap_or(totals))
    }

    /// The changes that make up some terms of one dimension: what is new, or all else.
    fn add(&mut self, totals: &[Total], trace: &mut Trace) {
        let narrator = self.narrator;
        let Total { kind, dimension, degree, .. } = totals[0];
        let found = narrator.ask(|reductions, setting| match kind {
            ChangeKind::Appeared => reductions.appearances(setting, dimension, degree),
            _ => reductions.losses(setting, dimension),
        });
        match narrator.needed(found) {
            Some(traced) => self.add_traced(traced, trace),
            None => {
                for &total in totals {
                    let change = narrator.untraced(total, " Its step is not known.");
                    trace.reasons.push(change.text.clone());
                    trace.changes.push(Change { reason: Some(trace.reasons.len() - 1), ..change });
                }
            }
        }
        trace.changes.sort_by_key(|change| (change.kind, Reverse(change.dimension)));
        trace.blame = trace.steps_of_changes();
    }

    fn add_traced(&mut self, mut traced: Vec<Traced>, trace: &mut Trace) {
        // The shares of one merge have the same key, and stay together.
        traced.sort_by_cached_key(|change: &Traced| {
            let members: Vec<_> = change.result.members.iter().map(|member| member.0.id).collect();
            (change.kind, change.result.place.as_ref().map(|place| place.rank()), members)
        });
        let mut told = Vec::new();
        let mut untold = 0;
        for traced in traced {
            let continues = untold > 0;
            if traced.kind == ChangeKind::Merged {
                untold = if continues { untold } else { lost(&traced.result) } - traced.degree;
            }
            let wording = self.narrator.wording(&traced, continues);
            let is_forced = self.is_forced(&traced, trace.verdict);
            let change = self.narrator.change(&traced, &wording, is_forced);
            told.push(Told { traced, wording, change, continues });
        }
        self.reasons.add(self.narrator, &mut told, &mut trace.reasons);
        trace.changes.extend(told.into_iter().map(|it| it.change));
    }

    fn is_forced(&self, change: &Traced, verdict: Verdict) -> bool {
        match change.kind {
            // The minimal polynomial is the first equation.
            ChangeKind::Merged => {
                self.forced.as_ref().is_some_and(Forced::ramifies)
                    && (verdict != Verdict::Bad || self.narrator.equation_of(change.step) == 0)
            }
            ChangeKind::Escaped => self.forced.as_ref().is_some_and(Forced::lets_escape),
            _ => false,
        }
    }
}

/// A change as it was found, worded and recorded.
pub struct Told {
    pub traced: Traced,
    pub wording: Wording,
    pub change: Change,
    /// Whether it is a further share of the merge before it.
    pub continues: bool,
}

/// Sets the changes of a pair without steps from its balance. Those of small parts are told
/// component by component, as far as that succeeds.
pub fn changes_without_steps(
    narrator: &Narrator,
    balance: &[Total],
    changes: &mut Vec<Change>,
) -> Result<()> {
    let pair = narrator.pair;
    let Sides { rational, modular } = pair.results();
    for dimension in (0..rational.len()).rev() {
        let totals: Vec<_> = balance.iter().filter(|total| total.dimension == dimension).collect();
        let is_small = rational[dimension].max(modular[dimension]) <= pair.lineage.max_degree;
        let has =
            |kind, is_forced| totals.iter().any(|it| (it.kind, it.is_forced) == (kind, is_forced));
        // Only the steps tell how much of one merge is forced.
        let is_mixed = has(ChangeKind::Merged, true) && has(ChangeKind::Merged, false);
        let find =
            || narrator.ask(|reductions, setting| reductions.final_incidents(setting, dimension));
        match (is_small && !is_mixed && !totals.is_empty())
            .then(find)
            .and_then(|found| narrator.optional(found))
        {
            Some(mut incidents) => {
                incidents.sort_by_cached_key(|it| it.place.as_ref().map(|place| place.rank()));
                for incident in &incidents {
                    changes.push(narrator.stepless(incident, has(incident.total().kind, true)));
                }
            }
            None => changes.extend(totals.iter().map(|&&total| narrator.untraced(total, ""))),
        }
    }
    changes.sort_by_key(|change| change.kind);
    narrator.outcome()
}
