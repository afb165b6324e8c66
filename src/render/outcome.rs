//! The result of a prime without its steps, for people.

use super::report::{self, bullets};
use crate::diagnose::Outcome;

pub fn verdict_name(outcome: &Outcome) -> &'static str {
    if outcome.is_bad { "bad" } else { "not_bad" }
}

/// The verdict in one sentence.
pub fn headline(outcome: &Outcome) -> String {
    let p = &outcome.prime;
    match outcome.is_bad {
        true => format!("{p} is bad: {}.", report::results(&outcome.degrees, p)),
        false => format!(
            "{p} is not bad: the result over Q, {}, reduces to that modulo p.",
            super::words::zero_set(&outcome.degrees.rational)
        ),
    }
}

fn sentences(outcome: &Outcome, missing: &[String]) -> Vec<String> {
    let changes = outcome.changes.iter().map(|change| change.text.clone());
    changes.chain(missing.iter().cloned()).collect()
}

/// All that follows the headline.
pub fn reasons(outcome: &Outcome, missing: &[String]) -> String {
    let lines: String = sentences(outcome, missing).iter().flat_map(|line| [line, "\n"]).collect();
    if lines.is_empty() { lines } else { format!("\n{lines}") }
}

pub fn markdown(outcome: &Outcome, missing: &[String]) -> String {
    let items = bullets(sentences(outcome, missing));
    let gap = if items.is_empty() { "" } else { "\n" };
    format!("{}\n{gap}{items}", report::escaped(&headline(outcome)))
}
