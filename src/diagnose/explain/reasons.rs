//! The changes in short: those of one kind, step and reason as one sentence.

use std::cmp::Reverse;

use super::changes::{excuse, label};
use super::narrator::Narrator;
use super::record::Told;
use crate::describe::Sketch;
use crate::describe::words::{capitalised, enumeration, noun, steps, unnamed};
use crate::diagnose::changes::Incident;
use crate::diagnose::lineage::Member;
use crate::trace::ChangeKind;

/// A change keeps its own sentences while those have no more characters than this.
const LONGEST_IN_FULL: usize = 280;

/// Several of one group do while they have no more in all. Otherwise the first stands for them.
const LONGEST_GROUP: usize = 400;

/// What happens is told with the names of the sets while that takes no more.
const LONGEST_STORY: usize = 170;

/// Remembers what has been said, so that it is said once.
#[derive(Default)]
pub struct Reasons {
    identities: Vec<String>,
    has_told_a_birth: bool,
    /// That of each new component.
    new_dimensions: Vec<usize>,
}

/// Changes that are told as one.
struct Group {
    kind: ChangeKind,
    steps: Vec<usize>,
    identities: Vec<String>,
    is_forced: bool,
    /// The places in the list of those that the sentence is about. Each has all shares of a merge.
    cases: Vec<Vec<usize>>,
    /// Those of the merges of what is then swallowed, which are not told apart.
    implied: Vec<usize>,
}

impl Reasons {
    /// Appends the reasons for some changes of one dimension, the weightiest first, and points each
    /// change to its own.
    pub fn add(&mut self, narrator: &Narrator, told: &mut [Told], reasons: &mut Vec<String>) {
        let mut groups = groups(told);
        groups.sort_by_cached_key(|group| {
            let all = group.cases.iter().flatten().chain(&group.implied);
            Reverse(all.map(|&index| told[index].change.degree).sum::<usize>())
        });
        for mut group in groups {
            let (in_full, rest) = self.apart(&group, told);
            for index in in_full {
                told[index].change.reason = Some(reasons.len());
                reasons.push(told[index].change.text.clone());
            }
            group.cases = rest;
            if !group.cases.is_empty() {
                reasons.push(self.sentence(narrator, &group, told));
            }
            for &index in group.cases.iter().flatten().chain(&group.implied) {
                told[index].change.reason = Some(reasons.len() - 1);
            }
            self.identities.extend(group.identities);
        }
        let new = told.iter().filter(|it| it.change.kind == ChangeKind::Appeared);
        self.new_dimensions.extend(new.map(|it| it.change.dimension));
    }

    /// The changes that keep their own sentences, since those say more and are short enough, and
    /// the other cases.
    fn apart(&self, group: &Group, told: &[Told]) -> (Vec<usize>, Vec<Vec<usize>>) {
        let says_more = |case: &Vec<usize>| {
            let Told { traced, wording, .. } = &told[case[0]];
            let is_alone = case.len() == 1 && group.cases.len() == 1;
            // Else it would only name again what has been named.
            let is_fresh = match group.kind {
                ChangeKind::Appeared => wording.identity.is_some(),
                _ => !has_a_new_host(&traced.result),
            };
            (is_alone && is_fresh) || case.iter().all(|&index| told[index].wording.is_cited)
        };
        let length = |case: &Vec<usize>| -> usize {
            case.iter().map(|&index| told[index].change.text.chars().count()).sum()
        };
        let is_repeated = group.identities.iter().any(|it| self.identities.contains(it));
        let is_kept =
            |case: &Vec<usize>| says_more(case) && length(case) <= LONGEST_IN_FULL && !is_repeated;
        let (mut in_full, mut rest): (Vec<_>, Vec<_>) =
            group.cases.iter().cloned().partition(is_kept);
        if in_full.iter().map(length).sum::<usize>() > LONGEST_GROUP {
            rest.extend(in_full.drain(1..));
        }
        (in_full.concat(), rest)
    }

    fn sentence(&mut self, narrator: &Narrator, group: &Group, told: &[Told]) -> String {
        let cases: Vec<_> = group.cases.iter().map(|case| &told[case[0]].traced).collect();
        let results: Vec<_> = cases.iter().map(|case| &case.result).collect();
        let is_new = group.kind == ChangeKind::Appeared;
        let what = match is_new {
            true => narrator.newcomers(&results),
            false => narrator.stories(&results, group.identities.is_empty(), &self.new_dimensions),
        };
        let mut fresh = group.identities.clone();
        fresh.retain(|identity| !self.identities.contains(identity));
        let i = narrator.equation_of(group.steps[0]);
        let name = narrator.system.label(i);
        let reason = match &fresh[..] {
            [_, ..] if is_new => format!(". {}", capitalised(&fresh.join("; "))),
            [_, ..] => format!(": {}", fresh.join("; ")),
            [] if !group.identities.is_empty() => format!(", by the same congruence of {name}"),
            [] if !is_new => String::new(),
            [] if std::mem::replace(&mut self.has_told_a_birth, true) => {
                format!(", where {name} vanishes likewise")
            }
            [] => {
                let earlier = narrator.system.first_labels(i);
                let cuts = if cases[0].source.dimension == 0 { "removes" } else { "cuts" };
                let p = narrator.p();
                format!(
                    ". Modulo {p}, {name} vanishes on a part of the zeros of {earlier} that it \
                     {cuts} over Q"
                )
            }
        };
        let closing = excuse(group.kind, group.is_forced);
        format!("{}: {what} ({}){reason}.{closing}", label(group.kind), steps(&group.steps))
    }
}

/// In the order of their first changes.
fn groups(told: &[Told]) -> Vec<Group> {
    let indices = Vec::from_iter(0..told.len());
    let cases = indices.chunk_by(|_, &next| told[next].continues);
    let (mut merges, others): (Vec<_>, Vec<_>) =
        cases.partition(|case| told[case[0]].change.kind == ChangeKind::Merged);
    let mut groups = Vec::new();
    for case in others {
        let first = &told[case[0]].traced;
        let is_before = |merge: &&[usize]| {
            first.kind == ChangeKind::Swallowed
                && is_alike(&told[merge[0]].traced.result, &first.result)
        };
        let merge = merges.iter().position(is_before).map(|place| merges.remove(place));
        join(&mut groups, told, case).implied.extend(merge.unwrap_or_default());
    }
    for case in merges {
        join(&mut groups, told, case);
    }
    groups
}

/// Puts a case into its group.
fn join<'a>(groups: &'a mut Vec<Group>, told: &[Told], case: &[usize]) -> &'a mut Group {
    let shares = || case.iter().map(|&index| &told[index]);
    let mut steps: Vec<_> = shares().map(|it| it.traced.step).collect();
    steps.sort();
    steps.dedup();
    let mut identities: Vec<_> = shares().filter_map(|it| it.wording.identity.clone()).collect();
    identities.dedup();
    let kind = told[case[0]].change.kind;
    let is_forced = shares().all(|it| it.change.is_forced);
    let is_it = |it: &Group| {
        (it.kind, &it.steps, &it.identities, it.is_forced) == (kind, &steps, &identities, is_forced)
    };
    let place = groups.iter().position(is_it).unwrap_or_else(|| {
        let (cases, implied) = Default::default();
        groups.push(Group { kind, steps, identities, is_forced, cases, implied });
        groups.len() - 1
    });
    groups[place].cases.push(case.to_vec());
    &mut groups[place]
}

/// Whether the same shares of the same components land on places that read alike.
fn is_alike(one: &Incident, other: &Incident) -> bool {
    let facts = |it: &Incident| {
        let shares = Vec::from_iter(it.members.iter().map(|(member, share)| (member.id, *share)));
        (shares, it.place.as_ref().map(Sketch::rank))
    };
    facts(one) == facts(other)
}

fn has_a_new_host(incident: &Incident) -> bool {
    incident.host.as_ref().is_some_and(|host| host.birth.is_some())
}

fn landing_degree(incidents: &[&Incident]) -> usize {
    incidents.iter().flat_map(|it| &it.place).map(|place| place.degree).sum()
}

impl Narrator<'_> {
    /// New components of one dimension.
    fn newcomers(&self, incidents: &[&Incident]) -> String {
        let places = || incidents.iter().flat_map(|it| &it.place);
        let names: Option<Vec<_>> = places().map(|place| place.name(self.system)).collect();
        let names = names.map(|names| enumeration(&names));
        let dimension = incidents[0].dimension;
        let all = unnamed(self.system.dimension(), dimension, landing_degree(incidents));
        match (incidents, names.filter(|it| it.chars().count() <= LONGEST_STORY)) {
            ([Incident { place: Some(place), .. }], _) => self.newcomer(place),
            (_, Some(names)) => names,
            _ if dimension == 0 => all,
            _ => format!("{all}, in {} components", incidents.len()),
        }
    }

    /// Losses of one kind and dimension, as one clause. A single one may get its direction.
    fn stories(&self, incidents: &[&Incident], wants_direction: bool, new: &[usize]) -> String {
        let first = incidents[0];
        if incidents.len() == 1 && !has_a_new_host(first) {
            let story = self.story(first);
            let fuller =
                story.clone() + &if wants_direction { self.bearing(first) } else { String::new() };
            let fitting =
                [fuller, story].into_iter().find(|it| it.chars().count() <= LONGEST_STORY);
            if let Some(story) = fitting {
                return story;
            }
        }
        let mut members: Vec<(Member, usize)> = Vec::new();
        for (member, share) in incidents.iter().flat_map(|it| &it.members) {
            match members.iter_mut().find(|known| known.0.id == member.id) {
                Some(known) => known.1 += share,
                None => members.push((member.clone(), *share)),
            }
        }
        let all = Incident { members, ..first.clone() };
        let (subject, is_plural) = match all.degree() {
            count @ 3.. if all.dimension == 0 && count == all.among => {
                (format!("all {count} points"), true)
            }
            _ => self.subject(&all),
        };
        let [s, is] = if is_plural { ["", "are"] } else { ["s", "is"] };
        let landing = unnamed(self.system.dimension(), all.dimension, landing_degree(incidents));
        match first.total().kind {
            ChangeKind::Merged => format!("{subject} merge{s} into {landing}"),
            ChangeKind::Swallowed => {
                format!("{subject} fall{s} onto {}", self.hosts(incidents, new))
            }
            ChangeKind::Excluded
                if incidents.iter().all(|it| it.inequation == first.inequation) =>
            {
                format!("{subject} {is} ruled out by {}", self.rule(first))
            }
            ChangeKind::Excluded => format!("{subject} {is} ruled out by the inequations"),
            _ => format!("{subject} leave{s} for infinity"),
        }
    }

    /// What some swallowed places lie in. What is new has been named, and has these dimensions.
    fn hosts(&self, incidents: &[&Incident], new: &[usize]) -> String {
        let n = self.system.dimension();
        let hosts: Option<Vec<_>> = incidents.iter().map(|it| it.host.as_ref()).collect();
        let hosts = hosts.unwrap_or_default();
        let is_one = hosts.windows(2).all(|pair| {
            let [a, b] = [pair[0], pair[1]].map(|it| (it.place.dimension, it.place.rank()));
            a == b && pair[0].place.equations.complete
        });
        match hosts.first() {
            Some(host) if is_one => match host.birth.filter(|_| host.place.dimension < n) {
                Some(step) => {
                    let noun = noun(n, host.place.dimension, host.place.degree);
                    match new.iter().filter(|&&it| it == host.place.dimension).count() {
                        1 => format!("the new {noun}"),
                        _ => format!("a {noun} that is born at step {step}"),
                    }
                }
                None => self.host(host),
            },
            Some(_) if hosts.iter().all(|host| host.birth.is_some()) => {
                "what is new in a higher dimension".to_owned()
            }
            _ => "what has a higher dimension".to_owned(),
        }
    }
}
