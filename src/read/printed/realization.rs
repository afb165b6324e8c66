//! The realisation space of a matroid, as Oscar prints it: a matrix, a ring, an ideal, and
//! polynomials that must not vanish.

use super::lines::{Flattened, SourceLine};
use super::printout::{Printout, PrintoutKind, Recognised};
use super::surroundings::Surroundings;
use super::{lists, oscar, ring};
use crate::read::fault::{Read, ReadFault};

const TITLES: [&str; 3] = [
    "The realization space is",
    "The realizations are parametrized by",
    "One realization is given by",
];
const WITHIN: &str = "within the vanishing set of the ideal";
const AVOIDING: &str = "avoiding the zero loci of the polynomials";

pub fn scan(lines: &[SourceLine], context: &Surroundings) -> Option<(usize, Recognised)> {
    let at = lines[0].trimmed().at;
    let says = |i: usize, words| lines.get(i).and_then(|line| line.after(words));
    let is_heading = |i: usize, words| {
        says(i, words).is_some_and(|rest| rest.text.trim_matches([' ', ':']).is_empty())
    };
    let mut next = 0;
    if TITLES.iter().any(|title| is_heading(0, title)) {
        next = 1 + lines[1..].iter().take_while(|line| line.after("[").is_some()).count();
    }
    let ring = says(next, "in the").and_then(|description| {
        let at = description.at;
        let Some((count, rest)) =
            description.after("multivariate polynomial ring in").and_then(SourceLine::number)
        else {
            return (next > 0)
                .then(|| ring::of_names(Vec::new(), description.text, at, context.allowance));
        };
        let field = rest.after("variables").or(rest.after("variable"))?.after("over")?;
        let names = ring::unnamed(count, at, context.allowance);
        Some(names.and_then(|names| ring::of_names(names, field.text, at, context.allowance)))
    });
    next += usize::from(ring.is_some());
    let is_within = is_heading(next, WITHIN);
    next += usize::from(is_within);
    let mut zero = Flattened::default();
    zero.push('0', at);
    let (length, generators) = match ideal(&lines[next..]) {
        Some(ideal) if is_within || next == 0 => ideal,
        _ if is_within => {
            (0, Err(ReadFault::new(lines[next - 1].at, "no ideal follows this line")))
        }
        // Oscar leaves out the zero ideal.
        _ => (0, Ok(zero)),
    };
    let has_heading = next > 0;
    next += length;
    let mut printout = Printout { ring, ..Printout::new(at, PrintoutKind::Ideal, generators) };
    if is_heading(next, AVOIDING) && next > 0 {
        let missing = ReadFault::new(lines[next].at, "no list of polynomials follows this line");
        let list = lines.get(next + 1).and_then(|_| oscar::typed_list(&lines[next + 1..]));
        let (length, nonzero) = list.unwrap_or((0, Err(missing)));
        next += 1 + length;
        printout.nonzero = nonzero;
    } else if !has_heading {
        return None;
    }
    Some((next, printout.into()))
}

/// How many lines the ideal takes with which they start, and its generators.
fn ideal(lines: &[SourceLine]) -> Option<(usize, Read<Flattened>)> {
    let first = *lines.first()?;
    if let Some((_, rest)) = first.number().filter(|(_, rest)| rest.text == "ZZ") {
        return Some((
            1,
            Ok(SourceLine { text: &first.text[..rest.at - first.at], ..first }.into()),
        ));
    }
    let start = first.after("Ideal")?;
    // The next heading ends the search, so that no line is looked at many times.
    let is_own = |line: &&SourceLine| line.after(AVOIDING).or(line.after("Ideal")).is_none();
    let own = &lines[..=lines[1..].iter().take_while(is_own).count()];
    if start.after("(").is_some() {
        Some(lists::in_brackets(own, start))
    } else {
        oscar::ideal(own)
    }
}
