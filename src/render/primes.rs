//! Lists of primes as text for people.

use std::ops::RangeInclusive;

use num_bigint::BigUint;

use super::{report, smooth, words};
use crate::algebra::integer::Prime;
use crate::diagnose::{Finding, PrimeList, Sought};
use crate::system::System;
use crate::trace::Verdict;

/// One line for a prime. The widths are fixed, since it is printed before the next is known.
pub fn row(system: &System, finding: &Finding) -> String {
    let prime = finding.prime.to_string();
    let row = format!("{prime:<10} {:<9} {}", finding.verdict.name(), outcome(system, finding));
    format!("{}\n", row.trim_end())
}

/// What changes at a bad prime. Any other has at most its first divergence to tell of.
pub fn outcome(system: &System, finding: &Finding) -> String {
    match (finding.verdict, finding.first_divergence) {
        (Verdict::Bad, _) if finding.degrees.modular.is_empty() => {
            "what changes is not known yet".to_owned()
        }
        (Verdict::Bad, _) if finding.balance.is_empty() => {
            report::results(system, &finding.degrees, &finding.prime, &[])
        }
        (Verdict::Bad, _) => words::balance(system, &finding.balance),
        (_, Some((step, _))) => {
            format!("the runs part at step {step} ({})", words::causes(&finding.causes))
        }
        (_, None) => String::new(),
    }
}

pub fn with_verdict(list: &PrimeList, verdict: Verdict) -> impl Iterator<Item = &Prime> {
    list.findings.iter().filter(move |one| one.verdict == verdict).map(|one| &one.prime)
}

/// A list, and whether it is complete, or else `below` what it is.
pub fn with_completeness<'a>(
    primes: impl Iterator<Item = &'a Prime>,
    complete: bool,
    below: Option<&BigUint>,
    range: Option<&RangeInclusive<BigUint>>,
) -> String {
    let scope = range.map(|range| format!(" from {} to {}", range.start(), range.end()));
    let primes = words::list(primes);
    let (primes, found) = if primes.is_empty() { ("none", " found") } else { (&*primes, "") };
    let first = range.map_or(2u8.into(), |range| range.start().max(&2u8.into()).clone());
    match below.filter(|&below| *below > first) {
        _ if complete => format!("{primes} (complete{})", scope.unwrap_or_default()),
        None => format!("{primes}{found} (incomplete: there may be more)"),
        Some(below) => {
            let part = match range {
                Some(range) => format!("from {} to {}", range.start(), below - 1u8),
                None => format!("below {below}"),
            };
            format!("{primes}{found} (incomplete: none is missing {part}, but there may be more)")
        }
    }
}

/// The row of a summary for a number that may hold more primes.
pub fn unfactored(number: &BigUint) -> [String; 2] {
    let digits = number.to_string();
    ["unfactored".to_owned(), format!("{digits} ({} digits)", digits.len())]
}

/// What follows the rows: both lists, and whether each is complete. `rational` are the degrees
/// over Q, if they are known.
pub fn summary(
    system: &System,
    rational: &[usize],
    list: &PrimeList,
    range: Option<&RangeInclusive<BigUint>>,
) -> String {
    let line = |verdict: Verdict, complete: bool, below: Option<&BigUint>| {
        let primes = with_completeness(with_verdict(list, verdict), complete, below, range);
        [verdict.name().to_owned(), primes]
    };
    let mut rows = vec![
        line(Verdict::Bad, list.bad_complete(), list.complete_below.as_ref()),
        line(Verdict::Unlucky, list.unlucky_complete, None),
    ];
    if system.lacks_minors() {
        rows[1][1] = "not sought: there are too many minors to step through".to_owned();
    }
    let undecided = words::list(with_verdict(list, Verdict::Undecided));
    if !undecided.is_empty() {
        rows.push(["undecided".to_owned(), undecided]);
    }
    rows.extend(list.unfactored.iter().map(unfactored));
    rows.push(["variables".to_owned(), words::variables(system)]);
    if !system.nonzero.is_empty() {
        rows.push(["non-zero".to_owned(), report::inequations(system)]);
    }

    let gap = if list.findings.is_empty() { "" } else { "\n" };
    let which =
        if list.sought == Sought::Nothing && !system.lacks_minors() { "such" } else { "bad" };
    let is_covered = list.sought > Sought::Bad;
    let advice = match is_covered && !list.unfactored.is_empty() {
        true => format!(
            "\nAny other {which} prime divides an unfactored number. --factor-time allows longer.\n"
        ),
        false => String::new(),
    };
    let mut bad = list.findings.iter().filter(|finding| finding.verdict == Verdict::Bad);
    let unknown = match bad.any(|finding| finding.balance.is_empty()) {
        true => {
            "\nWhere what changes is not known, `chowder diagnose` with a --timeout looks longer.\n"
        }
        false => "",
    };
    let closing =
        words::pointer_to_basis(system).into_iter().chain(smooth::closing(system, rational));
    let closing = words::paragraph(&closing.collect::<Vec<_>>());
    format!("{gap}{}{advice}{unknown}{closing}", words::table(&rows))
}

/// What a search under way knows, and what it still seeks.
pub fn status(list: &PrimeList) -> String {
    let count = with_verdict(list, Verdict::Bad).count();
    let found = words::count(count, "bad prime");
    let known = match &list.complete_below {
        None => format!("the list of bad primes is complete, with {count}"),
        Some(below) => format!("{found} so far, and none is missing below {below}"),
    };
    let sought = match list.sought {
        Sought::Bad => "the other bad primes",
        Sought::Reasons => "what changes at each, and where the runs part",
        Sought::Unlucky | Sought::Nothing => "the unlucky primes",
    };
    format!("{known}; still seeking {sought} (Ctrl-C keeps the list so far)")
}
