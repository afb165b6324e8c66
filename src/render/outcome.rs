//! The result of a prime without its steps, for people.

use super::report::{self, bullets};
use super::{screen, smooth, words};
use crate::diagnose::{Outcome, cleared};
use crate::system::System;

pub fn verdict_name(outcome: &Outcome) -> &'static str {
    outcome.decided().map_or("undecided", |is_bad| if is_bad { "bad" } else { "not_bad" })
}

/// The verdict in one sentence.
pub fn headline(system: &System, outcome: &Outcome) -> String {
    let Outcome { prime: p, degrees, changes, .. } = outcome;
    if outcome.is_bad() {
        return format!("{p} is bad: {}.", report::results(system, degrees, p, changes));
    }
    if let Some(doubt) = outcome.doubt {
        return format!("{p} is undecided: {}.", doubt.words());
    }
    match system.smooth {
        _ if outcome.differs => format!("{p} is not bad: {}.", report::only_forced(system, p)),
        None if system.affine_chart.is_some() => {
            format!("{p} is not bad: the result over Q reduces to that modulo p.")
        }
        Some(_) => format!("{p} is not bad: {}.", smooth::not_bad(system, &degrees.rational, p)),
        None => format!(
            "{p} is not bad: the result over Q, {}, reduces to that modulo p.",
            words::zero_set(&degrees.rational)
        ),
    }
}

/// The changes, and the sentences that follow them.
fn sentences(system: &System, outcome: &Outcome, missing: &[String]) -> [Vec<String>; 2] {
    let changes = outcome.changes.iter().map(|change| change.text.clone());
    let open = match outcome.is_bad() {
        true => smooth::limits(system),
        false => smooth::closing(system, &outcome.degrees.rational),
    };
    let basis = words::pointer_to_basis(system).filter(|_| outcome.decided() == Ok(false));
    let cleared = cleared(system, Some(&outcome.prime), "verdict").into_iter();
    [
        outcome.fibre.iter().cloned().chain(changes).collect(),
        cleared.chain(missing.iter().cloned()).chain(basis).chain(open).collect(),
    ]
}

/// What follows the headline: `all` of it, or as much as one screen holds.
pub fn reasons(system: &System, outcome: &Outcome, missing: &[String], all: bool) -> String {
    let [mut changes, closing] = sentences(system, outcome, missing);
    if !all {
        let others = [&[headline(system, outcome)], &closing[..]].concat();
        changes = screen::cut_to_fit(changes, "more change", &others);
    }
    words::paragraph(&[changes, closing].concat())
}

pub fn markdown(system: &System, outcome: &Outcome, missing: &[String]) -> String {
    let items = bullets(sentences(system, outcome, missing).concat());
    let gap = if items.is_empty() { "" } else { "\n" };
    format!("{}\n{gap}{items}", report::escaped(&headline(system, outcome)))
}
