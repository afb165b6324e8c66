//! The sentences of one change.

use super::citation::{Evidence, worth_citing};
use super::narrator::Narrator;
use crate::describe::words::{noun, unnamed};
use crate::diagnose::changes::{Incident, Traced};
use crate::system::System;
use crate::trace::{Cause, Change, ChangeKind, Scene, Total};

/// The sentences of a change, and what they rest on.
pub struct Wording {
    pub text: String,
    /// A congruence of the equations that is the reason. It can be said apart from the sentences.
    pub identity: Option<String>,
    pub evidence: Option<Evidence>,
    /// Whether the sentences cite that.
    pub is_cited: bool,
}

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

/// What follows the sentences of a change that is forced.
pub fn excuse(kind: ChangeKind, is_forced: bool) -> &'static str {
    match kind {
        _ if !is_forced => "",
        ChangeKind::Merged => " The number field forces that, whatever the equations are.",
        _ => " That only leads to another chart.",
    }
}

/// The degree that a merge costs in all.
pub fn lost(merge: &Incident) -> usize {
    merge.degree() - merge.place.as_ref().map_or(0, |place| place.degree)
}

pub fn label(kind: ChangeKind) -> &'static str {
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
    pub fn untraced(&self, total: Total, closing: &str) -> Change {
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
            direction: None,
            reason: None,
            result: Scene::default(),
            source: Scene::default(),
        }
    }

    /// An incident of the result, whose step is not sought.
    pub fn stepless(&self, incident: &Incident, is_forced: bool) -> Change {
        let bare = self.untraced(Total { is_forced, ..incident.total() }, "");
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
            _ => Some(self.story(incident) + &self.bearing(incident)),
        };
        let text =
            story.map(|story| format!("{}: modulo {}, {story}.", label(bare.kind), self.p()));
        let text = text.unwrap_or(bare.text) + excuse(bare.kind, is_forced);
        Change { text, direction: self.direction(incident), result: self.scene(incident), ..bare }
    }

    /// `continues` is for a share of a merge whose story has been told.
    pub fn wording(&self, change: &Traced, continues: bool) -> Wording {
        match &change.result.place {
            Some(place) if change.kind == ChangeKind::Appeared => self.appearance(change, place),
            _ => self.loss(change, continues),
        }
    }

    pub fn change(&self, change: &Traced, wording: &Wording, is_forced: bool) -> Change {
        Change {
            kind: change.kind,
            dimension: change.result.dimension,
            degree: change.degree,
            is_forced,
            step: Some(change.step),
            is_certain: change.is_certain,
            text: wording.text.clone() + excuse(change.kind, is_forced),
            integer: wording.evidence.as_ref().map(|evidence| evidence.integer.to_string()),
            direction: self.direction(&change.result),
            reason: None,
            result: self.scene(&change.result),
            source: self.scene(&change.source),
        }
    }

    fn loss(&self, change: &Traced, continues: bool) -> Wording {
        let Traced { result, source, step, .. } = change;
        let i = self.equation_of(*step);
        let identity = self.identity(i, source);
        let evidence = self.evidence(source);
        let is_cited = identity.is_none() && worth_citing(evidence.as_ref()).is_some();
        let reason = identity.clone().or_else(|| worth_citing(evidence.as_ref()));
        let bearing = if reason.is_none() { self.bearing(result) } else { String::new() };
        let reason = reason.map(|clause| format!(": {clause}")).unwrap_or_default();
        let birth =
            |incident| self.birth_of_host(incident).map(|it| format!(" {it}")).unwrap_or_default();
        let opening =
            format!("{}: modulo {}, {}{bearing}", label(change.kind), self.p(), self.story(result));
        let is_direct = source.cause == result.cause && source.dimension == result.dimension;
        let is_shared = change.kind == ChangeKind::Merged && change.degree < lost(result);
        if is_direct && !is_shared {
            let text = format!("{opening} (step {step}){reason}.{}", birth(result));
            return Wording { text, identity, evidence, is_cited };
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
        Wording { text, identity, evidence: evidence.or_else(|| self.evidence(result)), is_cited }
    }
}
