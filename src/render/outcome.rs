//! The result of a prime without its steps, for people.

use super::report::{self, bullets};
use super::{smooth, words};
use crate::diagnose::Outcome;
use crate::system::System;

pub fn verdict_name(outcome: &Outcome) -> &'static str {
    if outcome.is_bad { "bad" } else { "not_bad" }
}

/// The verdict in one sentence.
pub fn headline(system: &System, outcome: &Outcome) -> String {
    let Outcome { prime: p, degrees, changes, .. } = outcome;
    if outcome.is_bad {
        return format!("{p} is bad: {}.", report::results(system, degrees, p, changes));
    }
    match system.smooth {
        Some(_) => format!("{p} is not bad: {}.", smooth::not_bad(system, &degrees.rational, p)),
        None => format!(
            "{p} is not bad: the result over Q, {}, reduces to that modulo p.",
            words::zero_set(&degrees.rational)
        ),
    }
}

fn sentences(system: &System, outcome: &Outcome, missing: &[String]) -> Vec<String> {
    let changes = outcome.changes.iter().map(|change| change.text.clone());
    let open = smooth::closing(system, &outcome.degrees.rational);
    let basis = words::pointer_to_basis(system).filter(|_| !outcome.is_bad);
    changes.chain(missing.iter().cloned()).chain(basis).chain(open).collect()
}

/// All that follows the headline.
pub fn reasons(system: &System, outcome: &Outcome, missing: &[String]) -> String {
    words::paragraph(&sentences(system, outcome, missing))
}

pub fn markdown(system: &System, outcome: &Outcome, missing: &[String]) -> String {
    let items = bullets(sentences(system, outcome, missing));
    let gap = if items.is_empty() { "" } else { "\n" };
    format!("{}\n{gap}{items}", report::escaped(&headline(system, outcome)))
}
