//! Lists of primes as text for people.

use std::ops::RangeInclusive;

use num_bigint::BigUint;

use super::words;
use crate::algebra::integer::Prime;
use crate::diagnose::{Finding, PrimeList};
use crate::trace::Verdict;

/// One line for a prime. The widths are fixed, since it is printed before the next is known.
pub fn row(n: usize, finding: &Finding) -> String {
    let prime = finding.prime.to_string();
    let row = format!("{prime:<10} {:<9} {}", finding.verdict.name(), outcome(n, finding));
    format!("{}\n", row.trim_end())
}

/// What changes at a bad prime. Any other has at most its first divergence to tell of.
pub fn outcome(n: usize, finding: &Finding) -> String {
    match (finding.verdict, finding.first_divergence) {
        (Verdict::Bad, _) if finding.balance.is_empty() => {
            "what changes is not known yet".to_owned()
        }
        (Verdict::Bad, _) => words::balance(n, &finding.balance),
        (_, Some((step, _))) => {
            format!("the runs part at step {step} ({})", words::causes(&finding.causes))
        }
        (_, None) => String::new(),
    }
}

pub fn with_verdict(list: &PrimeList, verdict: Verdict) -> impl Iterator<Item = &Prime> {
    list.findings.iter().filter(move |one| one.verdict == verdict).map(|one| &one.prime)
}

/// What follows the rows: both lists, and whether each is complete.
pub fn summary(
    variables: &[String],
    list: &PrimeList,
    range: Option<&RangeInclusive<BigUint>>,
) -> String {
    let scope = range.map(|range| format!(" from {} to {}", range.start(), range.end()));
    let line = |verdict: Verdict, complete: bool| {
        let primes = words::list(with_verdict(list, verdict));
        let (primes, found) = if primes.is_empty() { ("none", " found") } else { (&*primes, "") };
        let line = match complete {
            true => format!("{primes} (complete{})", scope.as_deref().unwrap_or_default()),
            false => format!("{primes}{found} (incomplete: there may be more)"),
        };
        [verdict.name().to_owned(), line]
    };
    let mut rows =
        vec![line(Verdict::Bad, list.bad_complete), line(Verdict::Unlucky, list.unlucky_complete)];
    let undecided = words::list(with_verdict(list, Verdict::Undecided));
    if !undecided.is_empty() {
        rows.push(["undecided".to_owned(), undecided]);
    }
    for digits in list.unfactored.iter().map(BigUint::to_string) {
        rows.push(["unfactored".to_owned(), format!("{digits} ({} digits)", digits.len())]);
    }
    rows.push(["variables".to_owned(), words::list(variables)]);

    let gap = if list.findings.is_empty() { "" } else { "\n" };
    let advice = match list.unfactored.is_empty() {
        true => "",
        false => {
            "\nAny other such prime divides an unfactored number. --factor-time allows longer.\n"
        }
    };
    let mut bad = list.findings.iter().filter(|finding| finding.verdict == Verdict::Bad);
    let unknown = match bad.any(|finding| finding.balance.is_empty()) {
        true => {
            "\nWhere what changes is not known, `chowder diagnose` with a --timeout looks longer.\n"
        }
        false => "",
    };
    format!("{gap}{}{advice}{unknown}", words::table(&rows))
}
