//! What Sage prints: `Ideal (..) of Multivariate Polynomial Ring in x, y over Rational Field`.

use super::lines::{Flattened, SourceLine, bracketed};
use super::printout::{Printout, PrintoutKind, Recognised};
use super::ring;
use super::surroundings::Surroundings;
use crate::read::draft::Draft;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::Allowance;

const IDEALS: [&str; 2] = ["Ideal", "Principal ideal"];
const RINGS: [&str; 3] = [
    "Multivariate Polynomial Ring in",
    "Univariate Polynomial Ring in",
    "Sparse Univariate Polynomial Ring in",
];

/// The most lines over which the description of a ring is wrapped.
const RING_LINES: usize = 2000;

pub fn scan(lines: &[SourceLine], context: &Surroundings) -> Option<(usize, Recognised)> {
    if RINGS.iter().any(|words| lines[0].after(words).is_some()) {
        let length = sentence(lines, 1);
        let ring = polynomial_ring(&Flattened::spaced(&lines[..length]), context.allowance);
        return Some((length, Recognised::Ring(ring)));
    }
    if !starts_ideal(lines[0]) {
        return None;
    }
    // The next ideal ends the search, so that no line is looked at many times.
    let others = lines[1..].iter().take_while(|&&line| !starts_ideal(line)).count();
    let closed = bracketed(&lines[..=others]);
    let length = sentence(lines, closed);
    let whole = Flattened::spaced(&lines[..length]);
    let (_, rest) = IDEALS.iter().find_map(|words| whole.after(words))?.bracket()?;
    let ring = rest.after("of")?;
    let generators = Flattened::joined(&lines[..closed]).map(|flat| {
        let list = IDEALS.iter().find_map(|words| flat.after(words)?.bracket());
        list.unwrap_or_default().0
    });
    let ring = Some(polynomial_ring(&ring, context.allowance));
    Some((
        length,
        Printout { ring, ..Printout::new(lines[0].at, PrintoutKind::Ideal, generators) }.into(),
    ))
}

fn starts_ideal(line: SourceLine) -> bool {
    IDEALS.iter().any(|words| line.after(words).and_then(|rest| rest.after("(")).is_some())
}

/// How many lines a description takes, of which `known` are certain.
fn sentence(lines: &[SourceLine], known: usize) -> usize {
    let is_further = |&&line: &&SourceLine| {
        !line.is_blank() && !starts_ideal(line) && line.after("[").or(line.after("#")).is_none()
    };
    known + lines[known..].iter().take(RING_LINES).take_while(is_further).count()
}

fn polynomial_ring(description: &Flattened, allowance: &Allowance) -> Read<Draft> {
    let at = description.at(0);
    match RINGS.iter().find_map(|words| description.after(words)) {
        Some(rest) => ring::variables_over_field(rest.text(), at, allowance),
        None if description.after("Quotient").is_some() => Err(ring::quotient(at)),
        None => Err(ReadFault::new(at, "this is not a polynomial ring")),
    }
}
