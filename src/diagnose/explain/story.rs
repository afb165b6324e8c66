//! An incident as a clause: who it happens to, what happens, and where.

use super::narrator::{Named, Narrator};
use crate::describe::Sketch;
use crate::describe::words::{enumeration, if_short, noun, unnamed};
use crate::diagnose::changes::{Host, Incident};
use crate::diagnose::lineage::Member;
use crate::trace::{Cause, Scene, Share};

/// Up to so many components are named one by one, unless that takes more characters than this.
const NAMED: (usize, usize) = (4, 130);

/// Up to so many components are listed with their equations beside a sentence.
const LISTED: usize = 64;

/// `a curve` as `the curve`.
pub fn definite(words: &str) -> String {
    let bare = words.strip_prefix("a ").or_else(|| words.strip_prefix("the "));
    format!("the {}", bare.unwrap_or(words))
}

fn times(count: usize) -> String {
    if count == 2 { "twice".to_owned() } else { format!("{count} times") }
}

impl Narrator<'_> {
    /// A component of a value of degree `among`, by name or else by size.
    pub fn component(&self, part: &Named, among: usize) -> String {
        let Sketch { dimension, degree, .. } = part.sketch;
        part.sketch.name(self.system).unwrap_or_else(|| match (dimension, degree) {
            (0, 1) if among == 1 => "the point".to_owned(),
            _ if degree == among => definite(&unnamed(self.system.dimension(), dimension, degree)),
            (0, 2..) if part.is_irreducible => format!("{degree} conjugate points"),
            _ => part.sketch.words(self.system),
        })
    }

    /// So much of a component as has this degree.
    pub fn share(&self, part: &Named, degree: usize, among: usize) -> String {
        match (part.sketch.dimension, part.sketch.name(self.system)) {
            _ if degree == part.sketch.degree => self.component(part, among),
            _ if degree == 0 => format!("a part of {}", self.component(part, among)),
            (0, Some(name)) => format!("{degree} of {name}"),
            (0, None) => format!("{degree} of the {among} points"),
            _ => format!("a part of degree {degree} of {}", self.component(part, among)),
        }
    }

    /// Who it happens to, and whether that takes a plural verb.
    pub fn subject(&self, incident: &Incident) -> (String, bool) {
        let Incident { dimension, among, ref members, .. } = *incident;
        let degree = incident.degree();
        let is_plural = members.len() > 1 || (dimension == 0 && degree > 1);
        let parts: Vec<_> =
            members.iter().take(NAMED.0).map(|member| self.named(&member.0)).collect();
        let points: Option<Vec<_>> =
            parts.iter().map(|it| it.sketch.coordinates(self.system)).collect();
        let shares =
            parts.iter().zip(members).map(|(part, member)| self.share(part, member.1, among));
        let one_by_one = match points {
            Some(points) if is_plural => format!("the points {}", enumeration(&points)),
            _ => enumeration(&shares.collect::<Vec<_>>()),
        };
        let are_named = parts.iter().all(|part| part.sketch.name(self.system).is_some());
        let fits = members.len() <= NAMED.0 && one_by_one.chars().count() <= NAMED.1;
        let whole = definite(&unnamed(self.system.dimension(), dimension, among));
        let count = members.len();
        let words = match dimension {
            _ if count == 1 || (are_named && fits) => one_by_one,
            0 if degree == among => whole,
            0 => format!("{degree} of {whole}"),
            _ if degree == among => format!("the {count} components of {whole}"),
            _ if members.iter().all(|(member, share)| member.sketch.degree == *share) => {
                format!("{count} components of {whole}")
            }
            _ => format!("parts of {count} components of {whole}"),
        };
        (words, is_plural)
    }

    /// For a loss of any kind, as `the points (0, 0) and (0, 5) meet at (0, 0)`.
    pub fn story(&self, incident: &Incident) -> String {
        let (subject, is_plural) = self.subject(incident);
        let verb = |verb: &str| format!("{subject} {verb}{}", if is_plural { "" } else { "s" });
        let Some(place) = &incident.place else { return format!("{} for infinity", verb("leave")) };
        match (incident.cause, place.dimension, place.coordinates(self.system)) {
            (Cause::Collision, 0, Some(point)) => format!("{subject} meet at {point}"),
            (Cause::Collision, 0, None) if place.degree == 1 => {
                format!("{subject} meet in one point")
            }
            (Cause::Collision, 0, None) => {
                format!("{subject} merge into {}", place.words(self.system))
            }
            (Cause::Collision, ..) => {
                let times = times(incident.degree() / place.degree);
                format!("{} {}, taken {times}", verb("become"), place.words(self.system))
            }
            (_, _, point) => {
                let is_excluded = incident.cause == Cause::Excluded;
                let lands = if is_plural { "as they land" } else { "as it lands" };
                let landing = match (point, place.name(self.system)) {
                    (Some(point), _) if is_excluded => Some(format!(", {lands} at {point}")),
                    (None, Some(name)) if is_excluded => Some(format!(", {lands} on {name}")),
                    (Some(point), _) => Some(format!(", at {point}")),
                    (None, name) => name.map(|name| format!(", as {name}")),
                };
                // The place of one whole point or linear space can be read off its name.
                let is_plain = incident.members.len() == 1
                    && incident.members[0].0.sketch.degree == 1
                    && self.named(&incident.members[0].0).sketch.name(self.system).is_some();
                let landing = landing.filter(|_| !is_plain).unwrap_or_default();
                if is_excluded {
                    let is = if is_plural { "are" } else { "is" };
                    return format!("{subject} {is} ruled out by {}{landing}", self.rule(incident));
                }
                let host = incident.host.as_ref().map(|host| self.host(host));
                let host = host.unwrap_or_else(|| "a part of higher dimension".to_owned());
                format!("{} onto {host}{landing}", verb("fall"))
            }
        }
    }

    /// What excludes a place, as `x - 1 ≠ 0`.
    pub fn rule(&self, incident: &Incident) -> String {
        self.inequation(incident) + if incident.inequation.is_some() { " ≠ 0" } else { "" }
    }

    /// The polynomial that excludes a place, as `x - 1`, or `G2` where it is long.
    pub fn inequation(&self, incident: &Incident) -> String {
        incident.inequation.map_or("an inequation".to_owned(), |j| {
            if_short(self.system.nonzero[j].text(self.names)).unwrap_or(format!("G{}", j + 1))
        })
    }

    /// A sentence that leads to the birth of a host that is new.
    pub fn birth_of_host(&self, incident: &Incident) -> Option<String> {
        let Host { place, birth, .. } = incident.host.as_ref()?;
        let noun = noun(self.system.dimension(), place.dimension, place.degree);
        let birth = birth.filter(|_| place.dimension < self.system.dimension())?;
        Some(format!("That {noun} is born at step {birth}."))
    }

    pub fn host(&self, host: &Host) -> String {
        let over_q =
            host.member.as_ref().and_then(|member| self.named(member).sketch.name(self.system));
        let words = over_q.unwrap_or_else(|| host.place.words(self.system));
        let noun = noun(self.system.dimension(), host.place.dimension, host.place.degree);
        match host.birth {
            Some(_) if host.place.dimension < self.system.dimension() => {
                words.replacen(noun, &format!("new {noun}"), 1)
            }
            _ => words,
        }
    }

    /// All that a story may name, for programs.
    pub fn scene(&self, incident: &Incident) -> Scene {
        let text = |sketch: &Sketch| sketch.text(self.names);
        let share = |(index, (member, degree)): (usize, &(Member, usize))| {
            let sketch =
                if index < LISTED { self.named(member).sketch } else { member.sketch.clone() };
            Share { component: text(&sketch), degree: *degree }
        };
        let host = incident.host.as_ref();
        Scene {
            components: incident.members.iter().enumerate().map(share).collect(),
            place: incident.place.as_ref().map(text),
            host: host.map(|host| text(&host.place)),
            host_over_q: host
                .and_then(|host| Some(text(&self.named(host.member.as_ref()?).sketch))),
            inequation: incident.inequation.map(|j| j + 1),
        }
    }
}
