//! The explanation of each cause of each origin.

use super::citation::{Evidence, worth_citing};
use super::evidence::there;
use super::narrator::Narrator;
use crate::algebra::sparse::Polynomial;
use crate::decompose::{Role, Slot};
use crate::describe::words::unnamed;
use crate::diagnose::changes::Incident;
use crate::trace::{Cause, Event, Explanation, Sides, Trace, Verdict};

/// What the degrees alone say, until more is known.
pub fn record_degrees(narrator: &Narrator, trace: &mut Trace) {
    for event in &mut trace.events {
        event.explanations = event.causes.iter().map(|&it| narrator.plain(event, it)).collect();
    }
}

/// It tells of the first, which is the first divergence.
pub fn record(narrator: &Narrator, trace: &mut Trace, tell: &dyn Fn(&Trace)) {
    let origins = trace.events.iter().filter(|event| !event.causes.is_empty());
    for step in Vec::from_iter(origins.map(|event| event.step)) {
        let is_blamed = trace.blame.contains(&step);
        let is_harmless = trace.verdict == Verdict::Unlucky || (trace.is_traced() && !is_blamed);
        let event = &mut trace.events[step - 1];
        let explain = |&cause: &Cause| narrator.explanation(event, cause, is_harmless);
        event.explanations = event.causes.iter().map(explain).collect();
        if trace.first_divergence == Some(step) {
            tell(trace);
        }
    }
}

impl Narrator<'_> {
    fn plain(&self, event: &Event, cause: Cause) -> Explanation {
        let text = format!("Modulo {}, {}.", self.p(), self.by_degrees(event, cause));
        Explanation { cause, text, integer: None, further: 0, culprits: Vec::new(), scene: None }
    }

    fn explanation(&self, event: &Event, cause: Cause, is_harmless: bool) -> Explanation {
        let found =
            self.ask(|reductions, setting| reductions.incidents(setting, event.call, cause));
        let mut incidents = self.optional(found).unwrap_or_default();
        incidents.sort_by_cached_key(|incident| {
            (incident.members[0].0.id, incident.place.as_ref().map(|place| place.rank()))
        });
        let Some(incident) = incidents.first() else { return self.plain(event, cause) };
        let (story, evidence) = match cause {
            Cause::Absorbed => self.absorption(event.call.i, incident),
            _ => {
                let evidence = self.evidence(incident);
                let identity = self.identity(event.call.i, incident);
                let reason = identity.or_else(|| worth_citing(evidence.as_ref()));
                (
                    self.story(incident) + &reason.map(|it| format!(": {it}")).unwrap_or_default(),
                    evidence,
                )
            }
        };
        let mut text = format!("Modulo {}, {story}.", self.p());
        match incidents.len() - 1 {
            0 => text.extend(self.removal(event.call.i, incident).filter(|_| is_harmless)),
            1 => text += " The call has one more case of the kind.",
            others => text += &format!(" The call has {others} more cases of the kind."),
        }
        let scene = self.scene(incident);
        let culprits = scene.components.iter().map(|share| &share.component);
        Explanation {
            cause,
            text,
            integer: evidence.map(|evidence| evidence.integer.to_string()),
            further: incidents.len() - 1,
            culprits: culprits.chain(&scene.host_over_q).cloned().collect(),
            scene: Some(scene),
        }
    }

    fn absorption(&self, i: usize, incident: &Incident) -> (String, Option<Evidence>) {
        let (member, degree) = &incident.members[0];
        let part = self.named(member);
        let name = self.system.label(i);
        let evidence = self.birth_integer(i, &part);
        if let Some(congruence) = self.idle_equation(i, &part) {
            let whole = self.component(&part, incident.among);
            return (format!("{name} no longer cuts {whole}: {congruence}"), evidence);
        }
        let is_named = part.sketch.name(self.system).is_some();
        let multiple = self.multiple(&self.equations()[i], &name, &part, there(&part));
        let evidence = multiple.filter(|_| is_named).or(evidence);
        let reason =
            worth_citing(evidence.as_ref()).map(|it| format!(": {it}")).unwrap_or_default();
        let share = self.share(&part, *degree, incident.among);
        (format!("{name} vanishes on {share}, which over Q it does not{reason}"), evidence)
    }

    /// A later equation that removes one of the rational points concerned, where that ends the matter.
    fn removal(&self, i: usize, incident: &Incident) -> Option<String> {
        if incident.cause == Cause::Absorbed || incident.members.len() > 2 {
            return None;
        }
        incident.members.iter().find_map(|(member, _)| {
            let point = member.sketch.point.as_ref()?;
            let removes = |f: &Polynomial| *f.at(point).numer() != 0.into();
            let j = i + 1 + self.equations()[i + 1..].iter().position(removes)?;
            Some(format!(
                " Over Q, {} then removes {}.",
                self.system.label(j),
                member.sketch.name(self.system)?
            ))
        })
    }

    /// What the degrees alone say, for a set too large to examine.
    fn by_degrees(&self, event: &Event, cause: Cause) -> String {
        let step = event.step;
        let n = self.system.dimension();
        let role = match cause {
            Cause::Absorbed => Role::Proper,
            Cause::Swallowed | Cause::Excluded => Role::Kept,
            Cause::Escape | Cause::Collision => Role::J,
        };
        let Sides { rational, modular } = self.pair.degrees(Slot { step, role });
        let whole = unnamed(n, event.call.k, rational);
        let lost = unnamed(n, event.call.k, rational - modular);
        let name = self.system.label(event.call.i);
        match cause {
            Cause::Absorbed => {
                format!("{name} vanishes on {lost}, out of {whole} where over Q it does not")
            }
            Cause::Swallowed => {
                let higher = event.call.l.unwrap_or(n);
                format!("the part of dimension {higher} swallows {lost}, out of {whole}")
            }
            Cause::Excluded => format!("an inequation vanishes on {lost}, out of {whole}"),
            Cause::Escape => {
                let Sides { rational, modular } = self.pair.profiles();
                format!(
                    "some of the cut by {name}, {whole}, leaves for infinity, and its degree with \
                     multiplicities drops from {} to {}",
                    rational.finite(step),
                    modular.finite(step),
                )
            }
            Cause::Collision => {
                format!(
                    "parts of the cut by {name}, {whole}, merge, and the degree that is left is {modular}"
                )
            }
        }
    }
}
