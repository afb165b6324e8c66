//! The changes of a trace, each with its sentence.

use std::cmp::Reverse;

use super::citation::{Difficulty, Evidence};
use super::narrator::Narrator;
use crate::arrange::Arrange;
use crate::describe::words::{noun, unnamed};
use crate::diagnose::changes::{Incident, Traced};
use crate::diagnose::forced::Forced;
use crate::error::Result;
use crate::system::System;
use crate::trace::{Cause, Change, ChangeKind, Scene, Sides, Total, Trace, Verdict};

/// One term of the balance in a few words, as `1 point appears`.
pub fn summary(system: &System, total: Total) -> String {
    let n = system.dimension();
    let Total { kind, dimension, degree, is_forced } = total;
    let of_locus = |set: String| match dimension {
        _ if system.smooth.is_none() => set,
        0 => set.replace("point", "singular point"),
        _ => format!("{set} of singular points"),
    };
    let set = of_locus(unnamed(n, dimension, degree));
    let [s, is] = if dimension == 0 && degree > 1 { ["", "are"] } else { ["s", "is"] };
    match kind {
        ChangeKind::Appeared if system.smooth.is_some() && dimension == n => {
            "every point becomes singular".to_owned()
        }
        ChangeKind::Appeared => format!("{set} appear{s}"),
        ChangeKind::Escaped if is_forced => format!("{set} move{s} to another chart"),
        ChangeKind::Merged if is_forced => "conjugates merge by ramification".to_owned(),
        ChangeKind::Escaped => format!("{set} escape{s} to infinity"),
        ChangeKind::Excluded => format!("{set} {is} excluded"),
        ChangeKind::Swallowed => format!("{set} {is} swallowed"),
        ChangeKind::Merged if dimension == 0 => format!("{set} {is} lost in merging"),
        ChangeKind::Merged => {
            let set = match noun(n, dimension, 2) {
                "set" => format!("a set of dimension {dimension}"),
                noun => format!("a {noun}"),
            };
            format!("{} loses degree {degree} in merging", of_locus(set))
        }
    }
}

/// Sets the changes and the blame. Where the steps cannot be found, the balance stands in.
pub fn record(narrator: &Narrator, trace: &mut Trace) {
    trace.changes.clear();
    trace.blame.clear();
    if !trace.ends_apart() {
        return;
    }
    let balance = narrator.pair.balance(&|slot| narrator.is_same(slot), narrator.budget);
    let Some(balance) = narrator.needed(balance) else { return };
    let forced = Forced::at(narrator.system, &trace.prime);
    let marked = forced.as_ref().map(|it| it.marked(&narrator.pair.results().rational, &balance));
    let balance = marked.unwrap_or(balance);
    let mut traced = Vec::new();
    let mut untraced = Vec::new();
    for totals in balance.chunk_by(|a, b| a.dimension == b.dimension) {
        let found =
            narrator.ask(|reductions, setting| reductions.changes(setting, totals[0].dimension));
        match narrator.needed(found) {
            Some(found) => traced.extend(found),
            None => untraced.extend(
                totals.iter().map(|&total| narrator.untraced(total, " Its step is not known.")),
            ),
        }
    }
    // The shares of one merge have the same key, and stay together.
    traced.arrange_by_key(|change: &Traced| {
        let members: Vec<_> = change.result.members.iter().map(|member| member.0.id).collect();
        let place = change.result.place.as_ref().map(|place| place.rank());
        (change.kind, Reverse(change.result.dimension), place, members)
    });
    let mut untold = 0;
    for change in &traced {
        let is_forced = match change.kind {
            // The minimal polynomial is the first equation.
            ChangeKind::Merged => {
                forced.as_ref().is_some_and(Forced::ramifies)
                    && (trace.verdict != Verdict::Bad || narrator.equation_of(change.step) == 0)
            }
            ChangeKind::Escaped => forced.as_ref().is_some_and(Forced::lets_escape),
            _ => false,
        };
        trace.changes.push(marked_as(narrator.change(change, untold > 0), is_forced));
        if change.kind == ChangeKind::Merged {
            untold = if untold > 0 { untold } else { lost(&change.result) } - change.degree;
        }
    }
    trace.changes.extend(untraced);
    trace.changes.arrange_by_key(|change| (change.kind, Reverse(change.dimension)));
    trace.blame = trace.steps_of_changes();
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
                incidents.arrange_by_key(|it| it.place.as_ref().map(|place| place.rank()));
                for change in incidents.iter().map(|incident| narrator.stepless(incident)) {
                    let is_forced = has(change.kind, true);
                    changes.push(marked_as(change, is_forced));
                }
            }
            None => changes.extend(totals.iter().map(|&&total| narrator.untraced(total, ""))),
        }
    }
    changes.arrange_by_key(|change| change.kind);
    narrator.outcome()
}

fn marked_as(mut change: Change, is_forced: bool) -> Change {
    change.is_forced = is_forced;
    change.text += match change.kind {
        _ if !is_forced => "",
        ChangeKind::Merged => " The number field forces that, whatever the equations are.",
        _ => " That only leads to another chart.",
    };
    change
}

/// The degree that a merge costs in all.
fn lost(merge: &Incident) -> usize {
    merge.degree() - merge.place.as_ref().map_or(0, |place| place.degree)
}

fn label(kind: ChangeKind) -> &'static str {
    match kind {
        ChangeKind::Appeared => "New",
        ChangeKind::Escaped => "Escaped",
        ChangeKind::Excluded => "Excluded",
        ChangeKind::Merged => "Merged",
        ChangeKind::Swallowed => "Swallowed",
    }
}

impl Narrator<'_> {
    /// A term of the balance on its own. `closing` follows its sentence.
    fn untraced(&self, total: Total, closing: &str) -> Change {
        let Total { kind, dimension, degree, is_forced } = total;
        let summary = summary(self.system, total);
        Change {
            kind,
            dimension,
            degree,
            is_forced,
            step: None,
            is_certain: false,
            text: format!("{}: modulo {}, {summary}.{closing}", label(kind), self.p()),
            integer: None,
            result: Scene::default(),
            source: Scene::default(),
        }
    }

    /// An incident of the result, whose step is not sought.
    fn stepless(&self, incident: &Incident) -> Change {
        let bare = self.untraced(incident.total(), "");
        let story = match (&incident.place, incident.cause) {
            (Some(place), Cause::Absorbed) => place.name(self.system).map(|name| {
                match (self.system.smooth, place.dimension, place.degree) {
                    (Some(_), 0, _) => match self.singularity(place) {
                        Some(singularity) => format!("the set has {singularity} at {name}"),
                        None => format!("the set is singular at {name}"),
                    },
                    (Some(_), ..) => format!("the set is singular along {name}"),
                    (None, 0, 2..) => format!("{name} appear"),
                    (None, ..) => format!("{name} appears"),
                }
            }),
            _ => Some(self.story(incident)),
        };
        let text =
            story.map(|story| format!("{}: modulo {}, {story}.", label(bare.kind), self.p()));
        Change { text: text.unwrap_or(bare.text), result: self.scene(incident), ..bare }
    }

    /// `continues` is for a share of a merge whose story has been told.
    fn change(&self, change: &Traced, continues: bool) -> Change {
        let (mut text, evidence) = match &change.result.place {
            Some(place) if change.kind == ChangeKind::Appeared => self.appearance(change, place),
            _ => self.loss(change, continues),
        };
        if !change.is_certain {
            let largest = self.pair.rational.profile.largest();
            text += &format!(
                " That step is in doubt, as large sets were skipped; --max-degree {largest} \
                 examines them."
            );
        }
        Change {
            kind: change.kind,
            dimension: change.result.dimension,
            degree: change.degree,
            is_forced: false,
            step: Some(change.step),
            is_certain: change.is_certain,
            text,
            integer: evidence.map(|evidence| evidence.integer.to_string()),
            result: self.scene(&change.result),
            source: self.scene(&change.source),
        }
    }

    /// The sentences for what is lost, and the integer.
    fn loss(&self, change: &Traced, continues: bool) -> (String, Option<Evidence>) {
        let Traced { result, source, step, .. } = change;
        let i = self.equation_of(*step);
        let identity = self.identity(i, source);
        let evidence = self.evidence(source);
        let reason = identity.clone().or_else(|| worth_citing(source, evidence.as_ref()));
        let reason = reason.map(|clause| format!(": {clause}")).unwrap_or_default();
        let birth =
            |incident| self.birth_of_host(incident).map(|it| format!(" {it}")).unwrap_or_default();
        let opening =
            format!("{}: modulo {}, {}", label(change.kind), self.p(), self.story(result));
        let is_direct = source.cause == result.cause && source.dimension == result.dimension;
        let is_shared = change.kind == ChangeKind::Merged && change.degree < lost(result);
        if is_direct && !is_shared {
            return (format!("{opening} (step {step}){reason}.{}", birth(result)), evidence);
        }

        let call = match source.cause {
            Cause::Swallowed | Cause::Excluded => {
                format!("step {step}, after {}", self.system.label(i))
            }
            _ => format!("step {step}, the cut by {}", self.system.label(i)),
        };
        let births = [result, source].map(|incident| incident.host.as_ref()?.birth);
        let is_told = identity.is_some()
            || (is_direct && source.degree() == result.degree())
            || (births[0].is_some() && births[0] == births[1]);
        let cause = match is_told {
            true => format!("{call}{reason}."),
            false => format!("{call}, where {}{reason}.{}", self.story(source), birth(source)),
        };
        let goes = if result.dimension == 0 && change.degree > 1 { "go" } else { "goes" };
        let share = format!("{} {goes} back to {cause}", change.degree);
        let all = match result.dimension {
            0 => format!("the {} points lost", lost(result)),
            _ => format!("the degree {} lost", lost(result)),
        };
        let text = match result.place.as_ref().filter(|_| continues) {
            Some(place) => {
                let at =
                    place.coordinates(self.system).map_or("there".into(), |it| format!("at {it}"));
                format!("Merged: of {all} {at}, {share}")
            }
            None if is_shared && result.dimension > 0 => {
                format!(
                    "{opening}. Counted once, it loses degree {}, of which {share}",
                    lost(result)
                )
            }
            None if is_shared => format!("{opening}. Of {all}, {share}"),
            None if birth(result).is_empty() => format!("{opening}. That goes back to {cause}"),
            None => format!("{opening}.{} The fall goes back to {cause}", birth(result)),
        };
        (text, evidence.or_else(|| self.evidence(result)))
    }
}

/// The clause of some evidence, unless the place that the story names is the better reason.
pub fn worth_citing(incident: &Incident, evidence: Option<&Evidence>) -> Option<String> {
    let evidence = evidence?;
    let is_placed = incident.place.as_ref().is_some_and(|place| place.equations.complete);
    (evidence.difficulty < Difficulty::Machine || !is_placed).then(|| evidence.clause.clone())
}
