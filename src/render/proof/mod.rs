//! Proofs for people, for Lean, and for other computer algebra systems.

mod lean;
mod page;
mod prose;
mod script;
mod theorem;

use num_bigint::BigUint;

pub use lean::lean;
pub use page::{Paragraph, markdown, plain};
pub use prose::theorem_and_proof;
pub use script::script;
pub use theorem::claim;

use super::primes::opening;
use super::words;
use crate::algebra::integer::Prime;
use crate::describe::words::enumeration;
use crate::diagnose::RationalSet;
use crate::error::Error;
use crate::prove::{ClaimedSystem, Disagreement, Halves};
use crate::system::{Question, System};

/// As `2, 3 or 5`.
fn alternatives<T: ToString>(items: &[T]) -> String {
    match items.split_last() {
        Some((last, [])) => last.to_string(),
        Some((last, others)) => {
            format!("{} or {}", words::list(others.iter().map(T::to_string)), last.to_string())
        }
        None => String::new(),
    }
}

fn all_of<'a>(primes: impl IntoIterator<Item = &'a Prime>) -> String {
    enumeration(&Vec::from_iter(primes.into_iter().map(Prime::to_string)))
}

/// The line with which a list of primes points to its proof. `flags` are those that the user has to
/// add to the input.
pub fn pointer(system: &System, over_q: Option<&RationalSet>, flags: &str) -> Option<String> {
    let applies = over_q?.is_empty() && ClaimedSystem::of(system).is_ok();
    applies.then(|| {
        format!("`chowder prove{flags}` writes a proof of the bad primes, which others can check.")
    })
}

/// For a system that has solutions over Q. Those are named, unless that was beyond reach.
pub fn refusal(system: &System, over_q: Option<&RationalSet>) -> Error {
    if over_q.is_some_and(RationalSet::is_empty) {
        let cause = "the proof finds a solution over Q and the decomposition finds none";
        return Error::Undecided(format!("{cause}, which is a fault of chowder"));
    }
    let needed = match system.smooth {
        Some(_) => "a set that is smooth over Q, and this one is not",
        None => "a system with no solution over Q, and this one has some",
    };
    let named = over_q.map(|over_q| format!(". {}", opening(system, over_q).trim_end_matches('.')));
    let refusal = Error::input(format!("a proof needs {needed}{}", named.unwrap_or_default()));
    let is_infinite = over_q.is_some_and(|it| it.degrees.iter().skip(1).any(|&degree| degree > 0));
    match is_infinite && system.smooth.is_none() {
        true => refusal.advise(&format!(
            "with{} its primes of bad reduction are proved",
            if system.is_projective {
                " --smooth".to_owned()
            } else {
                Question::BAD_REDUCTION.flags()
            }
        )),
        false => refusal.advise("`chowder primes` lists its bad primes, without a proof"),
    }
}

pub fn disagreement(Disagreement { lacking, unconfirmed }: &Disagreement) -> Error {
    let mut faults = Vec::new();
    if !lacking.is_empty() {
        faults.push(format!("lacks {}", all_of(lacking)));
    }
    if !unconfirmed.is_empty() {
        faults.push(format!("has {}, where there is no solution", all_of(unconfirmed)));
    }
    Error::limit(format!(
        "the list of `chowder primes` {}. That is a fault of chowder, so please report it. The \
         proof has passed its check",
        faults.join(", and ")
    ))
}

/// What is proved by a search that was stopped.
pub fn halves(system: &ClaimedSystem, Halves { solved, possible }: &Halves) -> Vec<String> {
    let thing = theorem::sought(system);
    let first = match solved.len() {
        0 => format!("Not proved: that there is a {thing} in any characteristic."),
        _ => format!("Proved: there is a {thing} in characteristic {}.", all_of(solved)),
    };
    let Some(left) = possible else {
        let second = format!("Not proved: that no other characteristic has a {thing}.");
        return vec![first, second];
    };
    let mut open: Vec<_> =
        left.primes.iter().filter(|it| !solved.contains(it)).map(Prime::to_string).collect();
    let divisor = |n: &BigUint| match n.to_string() {
        digits if digits.len() <= 1000 => format!("a divisor of {digits}"),
        digits => format!("a divisor of a number of {} digits", digits.len()),
    };
    open.extend(left.composites.iter().map(divisor));
    let other = if solved.is_empty() { "" } else { "other " };
    let but = if open.is_empty() {
        String::new()
    } else {
        format!(", except perhaps {}", alternatives(&open))
    };
    vec![first, format!("Proved: no {other}characteristic has a {thing}{but}.")]
}
