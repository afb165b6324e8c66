//! The fates of components in words, and which of them a change is about.

use std::cmp::Reverse;

use super::text::equated;
use crate::decompose::{Role, Slot};
use crate::describe::words::{noun, unnamed};
use crate::diagnose::{Fate, FateKind};
use crate::system::System;
use crate::trace::{ChangeKind, Component, Scene, Share, Trace};

pub fn kind_name(kind: FateKind) -> &'static str {
    match kind {
        FateKind::New => "new",
        FateKind::Absorbed => "absorbed",
        FateKind::Escaped => "escaped",
        FateKind::Excluded => "excluded",
        FateKind::Merged => "merged",
        FateKind::Swallowed => "swallowed",
        FateKind::Same => "same",
    }
}

/// As `merged`. What is swallowed may have merged too, and the balance counts both.
pub fn label(fate: &Fate) -> String {
    let has_merged = fate.kind == FateKind::Swallowed && fate.multiplicity > 1;
    format!("{}{}", if has_merged { "merged, " } else { "" }, kind_name(fate.kind))
}

/// As `(0, 5, 0)`, `the line x = 0, y = 0` or `2 points: x^2 - 5 = 0`, or by its size alone.
pub fn component(system: &System, component: &Component) -> String {
    let Component { dimension, degree, .. } = *component;
    let n = system.dimension();
    let size = unnamed(n, dimension, degree);
    match &component.point {
        Some(point) => system.ambient().point(point),
        None if component.equations.generators.is_empty() => size,
        None => {
            let equations = equated(&component.equations).join(", ");
            match degree {
                1 => format!("the {} {equations}", noun(n, dimension, 1)),
                _ => format!("{size}: {equations}"),
            }
        }
    }
}

fn share(system: &System, share: &Share) -> String {
    let whole = component(system, &share.component);
    match share.component.dimension {
        _ if share.degree == share.component.degree => whole,
        0 => format!("{} of {whole}", share.degree),
        _ => format!("degree {} of {whole}", share.degree),
    }
}

/// Points share a line, and anything else has its own.
fn joined<'a>(items: impl Iterator<Item = (String, &'a Component)>) -> String {
    let mut text = String::new();
    let mut follows_a_point = false;
    for (item, component) in items {
        if !text.is_empty() {
            text += if follows_a_point && component.point.is_some() { ", " } else { "\n" };
        }
        text += &item;
        follows_a_point = component.point.is_some();
    }
    text
}

/// For a further part of the one component that the fate `above` it has written out.
pub fn further_part(system: &System, fate: &Fate, above: &Fate) -> Option<String> {
    let ([share], [other]) = (&fate.sources[..], &above.sources[..]) else { return None };
    let Component { dimension, degree, ref equations, .. } = share.component;
    let is_the_same = share.component == other.component && equations.complete;
    is_the_same.then(|| match dimension {
        0 => format!("{} of the same {degree} points", share.degree),
        _ => format!(
            "degree {} of the same {}",
            share.degree,
            noun(system.dimension(), dimension, degree)
        ),
    })
}

/// As `3 components`, or by their size where they may be mere parts of components.
pub fn folded(fates: &[&Fate], is_all: bool) -> String {
    let shares = || fates.iter().flat_map(|fate| &fate.sources);
    let degree: usize = fates.iter().map(|fate| fate.degree_over_q()).sum();
    let more = if is_all { "" } else { " more" };
    match shares().all(|share| share.degree == share.component.degree) {
        true => format!("{}{more} components", fates.len()),
        false if shares().all(|share| share.component.dimension == 0) => {
            format!("{degree}{more} points")
        }
        false => format!("the rest, of degree {degree}"),
    }
}

/// What stands over Q for a fate of the value in a slot, or else in its gap.
pub fn over_q(system: &System, fate: &Fate, slot: Slot) -> Result<String, &'static str> {
    match (fate.kind, slot.role) {
        _ if !fate.sources.is_empty() => {
            Ok(joined(fate.sources.iter().map(|it| (share(system, it), &it.component))))
        }
        (FateKind::New, _) => Err("·"),
        (_, Role::Zero) => Err("·  comes from proper"),
        _ => Err("·  comes from kept"),
    }
}

/// What follows the label.
pub fn modulo_p(trace: &Trace, fate: &Fate, slot: Slot) -> String {
    let system = &trace.system;
    let mut text =
        joined(fate.landings.iter().map(|it| (component(system, &it.component), &it.component)));
    match fate.multiplicity {
        _ if fate.kind == FateKind::Escaped => text += "to infinity",
        0 | 1 => {}
        2 => text += ", twice",
        count => text += &format!(", {count} times"),
    }
    if let Some(host) = &fate.host {
        text += &format!(", in {}", component(system, host));
    }
    if let Some(g) = fate.inequation.and_then(|j| system.nonzero.get(j)) {
        text += &format!(", where {} = 0", g.text(&system.variables));
    }
    if fate.kind == FateKind::Absorbed {
        text += &format!(", where {} = 0", system.label(trace.event(slot.step).call.i));
    }
    text
}

/// The index of the fate that a scene of a change most surely tells of.
pub fn culprit<'a>(
    fates: impl Iterator<Item = &'a Fate>,
    kind: ChangeKind,
    scene: &Scene,
) -> Option<usize> {
    let scores = fates.map(|fate| likeness(fate, kind, scene)).enumerate();
    scores.filter(|(_, score)| *score > 0).min_by_key(|(_, score)| Reverse(*score)).map(|it| it.0)
}

/// How surely a fate is the one that a scene of a change tells of. 0 if it is not.
fn likeness(fate: &Fate, kind: ChangeKind, scene: &Scene) -> usize {
    let is_named =
        |share: &Share| scene.components.iter().any(|it| it.component == share.component);
    let has_source = fate.sources.iter().any(is_named);
    let has_place = fate.landings.iter().any(|it| Some(&it.component) == scene.place.as_ref());
    let is_of_the_kind = match kind {
        ChangeKind::Appeared => matches!(fate.kind, FateKind::New | FateKind::Absorbed),
        ChangeKind::Escaped => fate.kind == FateKind::Escaped,
        ChangeKind::Excluded => fate.kind == FateKind::Excluded,
        ChangeKind::Merged => fate.multiplicity > 1,
        ChangeKind::Swallowed => fate.kind == FateKind::Swallowed,
    };
    match (fate.kind, has_source || has_place) {
        (FateKind::Same, _) | (_, false) => 0,
        _ => 2 * (usize::from(has_source) + usize::from(has_place)) + usize::from(is_of_the_kind),
    }
}
