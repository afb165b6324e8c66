//! Lists of primes as text for people.

use num_bigint::BigUint;

use super::{proof, report, smooth, words};
use crate::algebra::integer::CLEARED_BITS;
use crate::algebra::integer::Prime;
use crate::describe::words::{capitalised, enumeration};
use crate::diagnose::{
    Finding, KnownPrimes, Listed, PrimeList, Ranges, RationalSet, Sought, cleared,
};
use crate::system::System;
use crate::trace::Verdict;

/// The singular points over Q are named in up to so many characters.
const LONGEST_PLACES: usize = 160;

/// Ends a note on a search under way.
pub const KEPT: &str = "(Ctrl-C keeps the list so far)";

/// What holds over Q, in one sentence.
pub fn opening(system: &System, over_q: &RationalSet) -> String {
    let field = words::ground_field(system);
    let conjugates = system.field.is_some() && !over_q.is_empty();
    let conjugates = if conjugates { ", if its conjugates are counted too" } else { "" };
    let chart = over_q.unit.map(|unit| format!(", on {}", system.chart_name(unit)));
    let holds = match (system.smooth, over_q.is_empty()) {
        (Some(_), true) => "the set is smooth".to_owned(),
        (Some(_), false) => {
            format!("the set is singular {}", over_q.singular_words(system, LONGEST_PLACES))
        }
        (None, true) => "there is no solution".to_owned(),
        (None, false) => {
            format!("the set is {}{}", words::zero_set(&over_q.degrees), chart.unwrap_or_default())
        }
    };
    format!("Over {field} {holds}{conjugates}.")
}

/// In which characteristics the set is not empty over the algebraic closure.
pub fn solvable(system: &System, list: &PrimeList, range: Option<&Ranges>) -> Option<String> {
    // Of a singular locus the list says that itself.
    let (in_zero, except) = list.solvable().filter(|_| system.smooth.is_none())?;
    let named = enumeration(&Vec::from_iter(except.iter().map(ToString::to_string)));
    let plural = if except.len() > 1 { "s" } else { "" };
    let answer = match (in_zero, except.is_empty()) {
        (true, true) => "there is a solution in every characteristic".to_owned(),
        (true, false) => format!("there is a solution in every characteristic but {named}"),
        (false, true) => "there is no solution in any characteristic".to_owned(),
        (false, false) => format!("there is a solution only in characteristic{plural} {named}"),
    };
    Some(match range.map(Ranges::as_one) {
        _ if !list.bad_complete() => format!("As far as the list goes, {answer}."),
        Some(Some(range)) => {
            format!("Of 0 and the primes from {} to {}, {answer}.", range.start(), range.end())
        }
        Some(None) => format!("Of 0 and the primes asked about, {answer}."),
        None => format!("{}.", capitalised(&answer)),
    })
}

/// One line for a prime. The widths are fixed, since it is printed before the next is known.
pub fn row(system: &System, finding: &Finding) -> String {
    let prime = finding.prime.to_string();
    let row = format!("{prime:<10} {:<9} {}", finding.verdict.name(), outcome(system, finding));
    format!("{}\n", row.trim_end())
}

/// What changes at a bad prime. Any other has at most its first divergence to tell of.
pub fn outcome(system: &System, finding: &Finding) -> String {
    let chart = finding.unit.map(|unit| format!(", on {}", system.chart_name(unit)));
    let words = match (finding.verdict, finding.first_divergence) {
        _ if let Some(doubt) = finding.doubt => return doubt.words().to_owned(),
        (Verdict::Unlucky, _) if !finding.balance.is_empty() => {
            words::balance(system, &finding.balance)
        }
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
        (_, None) => return String::new(),
    };
    words + &chart.unwrap_or_default()
}

/// A list, and whether it is complete, or else `below` what it is.
pub fn with_completeness<'a>(
    primes: impl Iterator<Item = &'a Prime>,
    complete: bool,
    below: Option<&BigUint>,
    range: Option<&Ranges>,
) -> String {
    let primes = words::list(primes);
    let none = if complete { "none" } else { "none found" };
    format!(
        "{} {}",
        if primes.is_empty() { none } else { &primes },
        completeness(complete, below, range)
    )
}

/// As `(complete)`.
pub fn completeness(complete: bool, below: Option<&BigUint>, range: Option<&Ranges>) -> String {
    let first = range.map_or(2u8.into(), |range| range.first().max(&2u8.into()).clone());
    let range = range.map(Ranges::as_one);
    if complete {
        return match range {
            None => "(complete)".to_owned(),
            Some(Some(range)) => format!("(complete from {} to {})", range.start(), range.end()),
            Some(None) => "(complete among the primes asked about)".to_owned(),
        };
    }
    let part = match (below.filter(|&below| *below > first), range) {
        (None, _) => return "(incomplete: there may be more)".to_owned(),
        (Some(below), None) => format!("below {below}"),
        (Some(below), Some(Some(range))) => format!("from {} to {}", range.start(), below - 1u8),
        (Some(below), Some(None)) => format!("among the primes asked about below {below}"),
    };
    format!("(incomplete: none is missing {part}, but there may be more)")
}

/// The row of a summary that names the primes asked about, if they were given as a list.
pub fn asked(range: Option<&Ranges>) -> Option<[String; 2]> {
    let parts = range.filter(|range| range.as_one().is_none())?.parts().iter();
    let written = parts.map(|part| match part.start() == part.end() {
        true => part.start().to_string(),
        false => format!("{}..{}", part.start(), part.end()),
    });
    Some(["asked about".to_owned(), words::list(written)])
}

/// The row of a summary for a number that may hold more primes.
pub fn unfactored(number: &BigUint) -> [String; 2] {
    let digits = number.to_string();
    let remark =
        if number.bits() > CLEARED_BITS { ", too long to rule out short factors" } else { "" };
    ["unfactored".to_owned(), format!("{digits} ({} digits{remark})", digits.len())]
}

/// What follows the rows: both lists, and whether each is complete.
pub fn summary(system: &System, list: &PrimeList, range: Option<&Ranges>) -> String {
    let gap = if list.findings.is_empty() { "" } else { "\n" };
    let notes = notes(system, list, range);
    let notes: String = notes.iter().map(|sentences| words::paragraph(sentences)).collect();
    format!("{gap}{}{notes}", words::table(&totals(system, list, range)))
}

/// The whole list with its system, for a paper's notes or a bug report.
pub fn markdown(system: &System, list: &PrimeList, range: Option<&Ranges>, seed: u64) -> String {
    let row = |it: &Finding| {
        format!(
            "| {} | {} | {} |\n",
            it.prime,
            it.verdict.name(),
            report::escaped(&outcome(system, it))
        )
    };
    let mut table: String = list.findings.iter().map(row).collect();
    if !table.is_empty() {
        table.insert_str(0, "| prime | verdict | what happens |\n|---:|---|---|\n");
    }
    let opening = list.over_q.iter().map(|over_q| opening(system, over_q));
    let totals =
        totals(system, list, range).into_iter().map(|[label, it]| format!("{label}: {it}"));
    let notes = [system.notes(), notes(system, list, range).concat()].concat();
    let sections = [
        ("Result", report::bullets(opening.chain(totals).collect())),
        ("Each prime", table),
        ("System", report::indented(system)),
        ("Remarks", report::bullets(notes)),
    ];
    report::page("Bad and unlucky primes", &sections, &format!("seed {seed}"))
}

fn totals(system: &System, list: &PrimeList, range: Option<&Ranges>) -> Vec<[String; 2]> {
    let line = |verdict: Verdict, complete: bool, below: Option<&BigUint>| {
        let primes = with_completeness(list.with_verdict(verdict), complete, below, range);
        [verdict.name().to_owned(), primes]
    };
    let mut rows = vec![
        line(Verdict::Bad, list.bad_complete(), list.complete_below.as_ref()),
        line(Verdict::Unlucky, list.unlucky_complete, None),
    ];
    if system.check_steps().is_err() {
        rows[1][1] = "not sought: there are too many minors to step through".to_owned();
    }
    let undecided = words::list(list.with_verdict(Verdict::Undecided));
    if !undecided.is_empty() {
        if list.is_all_judged && range.is_none() {
            let bad = words::list(list.with_verdict(Verdict::Bad));
            let bad = if bad.is_empty() { "none" } else { &bad };
            rows[0][1] = format!("{bad} (incomplete: only the undecided may be bad too)");
        }
        rows.push(["undecided".to_owned(), undecided]);
    }
    rows.extend(list.unfactored.iter().map(unfactored));
    rows.extend(asked(range));
    rows.push(["variables".to_owned(), words::variables(system)]);
    if !system.nonzero.is_empty() {
        rows.push(["non-zero".to_owned(), report::inequations(system)]);
    }
    rows
}

/// In paragraphs.
fn notes(system: &System, list: &PrimeList, range: Option<&Ranges>) -> [Vec<String>; 3] {
    let seeks_all = list.sought == Sought::Nothing && system.check_steps().is_ok();
    let which = if seeks_all { "such" } else { "bad" };
    let is_covered = list.sought > Sought::Failures;
    let advice = (is_covered && !list.unfactored.is_empty()).then(|| {
        format!(
            "Any other {which} prime divides an unfactored number. --factor-time allows longer."
        )
    });
    let mut bad = list.findings.iter().filter(|finding| finding.verdict == Verdict::Bad);
    let unknown = bad.any(|finding| finding.balance.is_empty()).then(|| {
        "Where a large degree or a limit kept out what changes, `chowder diagnose` seeks it."
            .to_owned()
    });
    let rational = list.over_q.as_ref().map_or(&[][..], |over_q| &over_q.degrees);
    let mut closing = cleared(system, None, "list");
    closing.extend(solvable(system, list, range));
    closing.extend(proof::pointer(system, list.over_q.as_deref(), ""));
    closing.extend(words::pointer_to_basis(system));
    closing.extend(smooth::closing(system, rational));
    [Vec::from_iter(advice), Vec::from_iter(unknown), closing]
}

/// As `bad so far: 2, 3, 41 (none is missing below 43)`.
pub fn so_far<'a>(
    kind: &str,
    primes: impl Iterator<Item = &'a Prime>,
    below: Option<&BigUint>,
) -> String {
    let primes = words::list(primes);
    let primes = if primes.is_empty() { "none" } else { &primes };
    match below {
        None => format!("{kind}: {primes} (complete)"),
        Some(below) if *below <= 2u8.into() => format!("{kind} so far: {primes}"),
        Some(below) => format!("{kind} so far: {primes} (none is missing below {below})"),
    }
}

/// The primes that a scan has found and cannot print yet.
pub fn held_back<F: Listed>(list: &KnownPrimes<F>) -> String {
    let primes = words::list(list.findings[list.settled..].iter().map(F::prime));
    format!("also found: {primes}; their rows wait for a slow prime {KEPT}")
}

/// What a search under way knows, and what it still seeks.
pub fn status(list: &PrimeList) -> String {
    let mut known = so_far("bad", list.with_verdict(Verdict::Bad), list.complete_below.as_ref());
    for verdict in [Verdict::Unlucky, Verdict::Undecided] {
        let primes = words::list(list.with_verdict(verdict));
        if !primes.is_empty() {
            known += &format!("; {} so far: {primes}", verdict.name());
        }
    }
    let sought = match list.sought {
        Sought::Failures => "the other bad primes",
        Sought::Reasons => "what changes at each, and where the runs part",
        Sought::Unlucky | Sought::Nothing => "the unlucky primes",
    };
    format!("{known}; still seeking {sought} {KEPT}")
}
