//! Gröbner bases and their primes, as text for people.

use num_bigint::BigInt;

use super::{primes, words};
use crate::algebra::basis::MonomialOrder;
use crate::algebra::integer::{Prime, factored_text};
use crate::algebra::sparse::{Monomial, sum_text_over};
use crate::describe::words::enumeration;
use crate::diagnose::{
    BasisAccount, BasisFinding, BasisList, Element, Extent, Flaw, Ranges, cleared,
};
use crate::system::System;
use crate::trace::Sides;

/// A sentence names at most this many monomials.
const MOST_NAMED: usize = 8;

/// An element of more characters is named by its leading monomial.
const MOST_ELEMENT_LENGTH: usize = 60;

/// For an extra that is left out for its size.
pub fn not_sought(what: &str) -> String {
    format!("At this size, the search for the {what} is made only with a --timeout.")
}

/// As `x^2*y`, or `1`.
fn monomial(system: &System, monomial: &Monomial) -> String {
    if monomial.is_one() { "1".to_owned() } else { monomial.text(&system.variables) }
}

/// The monic multiple, as `x + 1/5*y`.
pub fn element(system: &System, element: &Element) -> String {
    sum_text_over(element, &element[0].1, &system.variables)
}

/// The verdict in one sentence.
pub fn headline(account: &BasisAccount) -> String {
    let BasisAccount { order, prime, leading, .. } = account;
    let why = match account.reduces {
        true => return format!("The {order} basis reduces modulo {prime}."),
        false if leading.rational == leading.modular => {
            format!("{} divides a denominator", prime.in_a_sentence())
        }
        false => "the leading monomials change".to_owned(),
    };
    format!("The {order} basis does not reduce modulo {prime}: {why}.")
}

/// All that is known beyond the headline, a sentence each, in the order in which it is found.
pub fn sentences(system: &System, account: &BasisAccount) -> Vec<String> {
    let p = account.prime.in_a_sentence();
    let mut all = cleared(system, Some(&account.prime), "verdict");
    all.push(staircase(system, account));
    all.extend(account.extents.as_ref().map(|extents| sizes(extents, &p)));
    if !account.reduces {
        all.extend(account.spoilt().map(|spoilt| denominators(system, &spoilt, &account.prime)));
    }
    all.extend(account.is_bad.map(|is_bad| solutions(account, is_bad)));
    all.extend(first_failure(system, account));
    all
}

fn staircase(system: &System, account: &BasisAccount) -> String {
    let Sides { rational, modular } = &account.leading;
    let count = rational.len();
    let p = account.prime.in_a_sentence();
    if rational == modular {
        let all = named(system, &Vec::from_iter(rational));
        return match count {
            0 => "It is empty on both sides, since every equation is 0.".to_owned(),
            1 => format!("On both sides it has one element, with the leading monomial {all}."),
            2..=MOST_NAMED => format!("On both sides its leading monomials are {all}."),
            _ => format!("On both sides it has {count} elements, with the same leading monomials."),
        };
    }
    let clause = |monomials: Vec<&Monomial>, verbs: [&str; 2]| {
        let verb = verbs[usize::from(monomials.len() > 1)];
        (!monomials.is_empty()).then(|| format!("{} {verb}", named(system, &monomials)))
    };
    let clauses =
        [clause(account.gone(), ["goes", "go"]), clause(account.come(), ["comes", "come"])];
    let clauses: Vec<_> = clauses.into_iter().flatten().collect();
    let counts = match modular.len() {
        other if other == count => String::new(),
        other => {
            format!(" It has {} over Q, and {other} modulo {p}.", words::count(count, "element"))
        }
    };
    format!("Of the leading monomials, {}.{counts}", clauses.join("; "))
}

/// As `x, y and z`, or `x, y and 20 more`.
fn named(system: &System, monomials: &[&Monomial]) -> String {
    let shown = if monomials.len() > MOST_NAMED { MOST_NAMED - 1 } else { MOST_NAMED };
    let mut names: Vec<_> = monomials.iter().take(shown).map(|m| monomial(system, m)).collect();
    names.extend((monomials.len() > shown).then(|| format!("{} more", monomials.len() - shown)));
    enumeration(&names)
}

/// It tells of the least element that has the prime in its denominator.
fn denominators(system: &System, spoilt: &[&Element], prime: &Prime) -> String {
    let p = prime.in_a_sentence();
    let Some((least, others)) = spoilt.split_last() else {
        return format!(
            "No denominator over Q shows it: modulo {p} the equations generate a smaller ideal \
             than the basis over Q does."
        );
    };
    let is_short = least.len() <= MOST_NAMED && least.iter().all(|term| term.1.bits() < 128);
    let written =
        is_short.then(|| element(system, least)).filter(|it| it.len() <= MOST_ELEMENT_LENGTH);
    let name =
        written.unwrap_or_else(|| format!("that leads with {}", monomial(system, &least[0].0)));
    let denominator = &least[0].1;
    let value = match factored_text(denominator, prime) {
        Some(text) => format!("the denominator {text}"),
        None => format!(
            "a denominator of {} digits, {}",
            denominator.to_string().len(),
            power_in(denominator, prime)
        ),
    };
    let more = match others.len() {
        0 => String::new(),
        1 => format!(" One more element has {p} in its denominator."),
        count => format!(" {count} more elements have {p} in their denominators."),
    };
    format!("Over Q the element {name} has {value}.{more}")
}

fn power_in(n: &BigInt, prime: &Prime) -> String {
    match prime.valuation(n) {
        1 => format!("a multiple of {}", prime.in_a_sentence()),
        exponent => format!("a multiple of {}^{exponent}", prime.in_a_sentence()),
    }
}

fn sizes(extents: &Sides<Extent>, p: &str) -> String {
    let size = |extent: &Extent| match extent {
        Extent::Empty => "no solution".to_owned(),
        Extent::Set { dimension, degree } => format!("dimension {dimension} and degree {degree}"),
    };
    match extents {
        Sides { rational: Extent::Empty, modular: Extent::Empty } => {
            "There is no solution on either side.".to_owned()
        }
        Sides { rational, modular } if rational == modular => {
            format!("With multiplicities, both sides have {}.", size(rational))
        }
        Sides { rational, modular } => {
            format!(
                "With multiplicities, the equations have {} over Q, and {} modulo {p}.",
                size(rational),
                size(modular)
            )
        }
    }
}

fn first_failure(system: &System, account: &BasisAccount) -> Option<String> {
    let before = match account.reduces_up_to {
        0 => None,
        1 => Some("the basis of F1 alone reduces".to_owned()),
        i => Some(format!("at each equation up to F{i}, the basis so far reduces")),
    };
    match (account.first_failure, before) {
        (None, before) => before.map(|before| format!("It does not fail at once: {before}.")),
        (Some(_), None) if system.polynomials.len() == 1 => None,
        (Some(_), None) => {
            Some("It first fails at F1, whose own basis does not reduce.".to_owned())
        }
        (Some(i), Some(before)) => Some(format!("It first fails at F{i}: {before}.")),
    }
}

fn solutions(account: &BasisAccount, is_bad: bool) -> String {
    let p = account.prime.in_a_sentence();
    let has_other_size = account.extents.as_ref().is_some_and(|it| it.rational != it.modular);
    let see = "`chowder diagnose` says how";
    match (account.reduces, is_bad) {
        (true, false) => format!("The set of solutions reduces too: {p} is not bad."),
        (true, true) => format!("Yet {p} is bad: the set of solutions changes, and {see}."),
        (false, true) => format!("The set of solutions changes too: {p} is bad, and {see}."),
        (false, false) if has_other_size => format!(
            "The set of solutions does reduce: {p} is not bad, and it is the multiplicities that change."
        ),
        (false, false) => format!("The set of solutions does reduce: {p} is not bad."),
    }
}

/// The order, with the variables from the greatest down.
pub fn ordering(system: &System, order: MonomialOrder) -> String {
    match &system.variables[..] {
        [one] => format!("{order}, with the one variable {one}"),
        all => format!("{order}, with {}", all.join(" > ")),
    }
}

/// Both bases, each as a list that reads back as plain text. Nothing for a side that is not known.
pub fn both(system: &System, account: &BasisAccount) -> String {
    let Sides { rational, modular } = &account.elements;
    let mut text = String::new();
    for (prime, elements) in [(None, rational), (Some(&account.prime), modular)] {
        let Some(elements) = elements else { continue };
        let field = words::field(prime);
        let count = words::count(elements.len(), "element");
        text += &format!("\n# over {field}, in {}: {count}\n", ordering(system, account.order));
        text.extend(elements.iter().map(|one| element(system, one) + "\n"));
    }
    text
}

/// What holds over Q, with which a list opens.
pub fn opening(over_q: &Extent) -> String {
    let size = match over_q {
        Extent::Empty => "no solution".to_owned(),
        Extent::Set { dimension: 0, degree } if *degree == 1u8.into() => "1 solution".to_owned(),
        Extent::Set { dimension: 0, degree } => format!("{degree} solutions, with multiplicities"),
        Extent::Set { dimension, .. } => format!("solutions of dimension {dimension}"),
    };
    format!("Over Q the equations have {size}.\n\n")
}

/// One line for a prime that fails. The width is fixed, since it is printed before the next is known.
pub fn row(finding: &BasisFinding) -> String {
    let why = match finding.flaw {
        Some(Flaw::Denominator) => "divides a denominator",
        Some(Flaw::Leading) => "changes the leading monomials",
        None => return String::new(),
    };
    format!("{:<10} {why}\n", finding.prime.to_string())
}

/// What follows the rows: the list, and whether it is complete.
pub fn summary(
    system: &System,
    order: MonomialOrder,
    list: &BasisList,
    range: Option<&Ranges>,
) -> String {
    let below = list.complete_below.as_ref();
    let undecided = words::list(list.undecided());
    let found = primes::with_completeness(list.primes(), below.is_none(), below, range);
    let mut rows = vec![["does not reduce at".to_owned(), found]];
    if !undecided.is_empty() {
        rows.push(["undecided".to_owned(), undecided.clone()]);
    }
    rows.extend(list.unfactored.iter().map(primes::unfactored));
    rows.extend(primes::asked(range));
    rows.push(["order".to_owned(), ordering(system, order)]);
    let gap = if list.primes().next().is_none() { "" } else { "\n" };
    let advice = match (list.is_certified, range) {
        (true, _) if !list.unfactored.is_empty() && undecided.is_empty() => {
            "\nAny other such prime divides an unfactored number. --factor-time allows longer.\n"
        }
        (_, None) if below.is_some() => {
            "\n--factor-time allows longer, and -p asks about one prime.\n"
        }
        _ => "",
    };
    let closing = words::paragraph(&cleared(system, None, "list"));
    format!("{gap}{}{advice}{closing}", words::table(&rows))
}

/// What a search under way knows.
pub fn status(list: &BasisList) -> String {
    let known = primes::so_far("failing", list.primes(), list.complete_below.as_ref());
    format!(
        "{known}; still seeking the other primes at which the basis does not reduce {}",
        primes::KEPT
    )
}
