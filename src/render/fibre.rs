//! The fibres of a variety, as text for people.

use super::{primes, proof, smooth, words};
use crate::algebra::integer::Prime;
use crate::describe::words::{capitalised, enumeration};
use crate::diagnose::cleared;
use crate::diagnose::{Finding, PrimeList};
use crate::fibre::{FibreComponent, Singularity, SpecialFibre};
use crate::system::{Question, System};
use crate::trace::Verdict;

/// `variety` is as `A curve of genus 2`.
pub fn opening(variety: &str) -> String {
    format!("{variety}, smooth over Q.\n")
}

/// One line for a prime. The widths are fixed, since it is printed before the next is known.
pub fn row(system: &System, finding: &Finding) -> String {
    let words = match (&finding.fibre, finding.verdict) {
        (Some(fibre), _) => {
            let is_curve = system.smooth.is_some_and(|it| it.codimension + 1 == system.dimension());
            let unknown = is_curve.then(|| "not known if semistable".to_owned());
            let stability = fibre.stability_words().or(unknown).map(|it| format!("{it:<26} "));
            stability.unwrap_or_default() + &fibre.words(system, |all| points(system, all))
        }
        (None, Verdict::Bad) => "singular; a limit kept out what the fibre looks like".to_owned(),
        (None, _) => "undecided, as a limit was hit".to_owned(),
    };
    format!("{:<10} {words}\n", finding.prime.to_string())
}

/// As `a cusp and a split node, where the model is regular`. Points that read alike are counted.
fn points(system: &System, all: &[Singularity]) -> String {
    let groups = [Some(true), Some(false), None].into_iter().filter_map(|is_regular| {
        let mut counts: Vec<(&Singularity, usize)> = Vec::new();
        for point in all.iter().filter(|point| point.is_regular == is_regular) {
            let is_alike = |it: &&mut (&Singularity, _)| it.0.words(system) == point.words(system);
            match counts.iter_mut().find(is_alike) {
                Some((_, count)) => *count += 1,
                None => counts.push((point, 1)),
            }
        }
        let named: Vec<_> = counts.iter().map(|(it, count)| it.several(*count, system)).collect();
        (!named.is_empty()).then(|| enumeration(&named) + &regularity(is_regular))
    });
    Vec::from_iter(groups).join("; ")
}

fn regularity(is_regular: Option<bool>) -> String {
    let words = |is: bool| format!(", where the model is {}regular", if is { "" } else { "not " });
    is_regular.map(words).unwrap_or_default()
}

/// What follows the rows: the list, and whether it is complete.
pub fn summary(system: &System, list: &PrimeList) -> String {
    let bad = || list.with_verdict(Verdict::Bad);
    let named = enumeration(&Vec::from_iter(bad().map(Prime::to_string)));
    let completeness =
        primes::completeness(list.bad_complete(), list.complete_below.as_ref(), None);
    let mut sentences = vec![match (named.is_empty(), list.bad_complete()) {
        (true, true) => format!("It has good reduction at every prime {completeness}."),
        (true, false) => format!("No prime of bad reduction was found {completeness}."),
        (false, _) => format!("It has bad reduction at {named} {completeness}."),
    }];
    for number in &list.unfactored {
        let [_, number] = primes::unfactored(number);
        sentences.push(format!("More may divide {number}. --factor-time allows longer."));
    }
    let fibres = list.findings.iter().filter_map(|finding| finding.fibre.as_deref());
    let poor = fibres.filter(|fibre| fibre.may_be_improved()).map(|fibre| fibre.prime.to_string());
    let poor = enumeration(&Vec::from_iter(poor));
    sentences.extend(
        (!poor.is_empty()).then(|| {
            format!("It is this model that is judged, and another may do better at {poor}.")
        }),
    );
    let flags = Question::of(system).flags();
    sentences.extend(proof::pointer(system, list.over_q.as_deref(), &flags));
    words::paragraph(&[sentences, cleared(system, None, "list"), smooth::limits(system)].concat())
}

/// One fibre, with the coordinates of its singular points and the equations of its components.
pub fn report(system: &System, fibre: &SpecialFibre) -> String {
    let p = fibre.prime.in_a_sentence();
    let remarks = [cleared(system, Some(&fibre.prime), "fibre"), smooth::limits(system)].concat();
    if fibre.singular_dimension.is_none() {
        let smooth = smooth::nowhere_singular(system, &p);
        let limits = words::paragraph(&remarks);
        return format!("It has good reduction at {}: {smooth}.\n{limits}", fibre.prime);
    }
    let stability = fibre.stability_words().map(|words| format!(" {}.", capitalised(&words)));
    let headline = format!(
        "It has bad reduction at {}: {}.{}",
        fibre.prime,
        fibre.words(system, |all| points(system, all)),
        stability.unwrap_or_default()
    );
    let mut rows = vec![["variables".to_owned(), words::variables(system)]];
    let components = fibre.component_words(system).and(fibre.components.as_ref());
    rows.extend(components.into_iter().flatten().map(|it| component(system, it)));
    rows.extend(fibre.singularities().iter().map(|it| singularity(system, it)));
    let other = "It is this model that is judged, and another may do better.";
    let other = fibre.may_be_improved().then(|| other.to_owned());
    let closing = Vec::from_iter(other.into_iter().chain(remarks));
    format!("{headline}\n\n{}{}", words::table(&rows), words::paragraph(&closing))
}

fn component(system: &System, component: &FibreComponent) -> [String; 2] {
    let equation = component.equation.text(&system.variables);
    ["component".to_owned(), format!("{equation} = 0: {}", component.words(system))]
}

fn singularity(system: &System, point: &Singularity) -> [String; 2] {
    let place = point.position.as_ref().map(|position| position.words(system));
    let place = place.unwrap_or_else(|| "where every variable of weight 1 vanishes".to_owned());
    let numbers = point.kind.zip(point.length).map(|(kind, n)| format!(" ({kind}, length {n})"));
    let words = point.words(system) + &numbers.unwrap_or_default() + &regularity(point.is_regular);
    ["singular".to_owned(), format!("{place}: {words}")]
}
