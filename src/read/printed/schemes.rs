//! Curves and schemes as Sage and Magma print them: `.. over Rational Field defined by ..`.

use super::lines::{Flattened, SourceLine, after, paragraph};
use super::printout::{Printout, PrintoutKind, Recognised};
use super::ring;
use super::surroundings::Surroundings;
use crate::read::draft::Draft;
use crate::read::fault::{Read, ReadFault};
use crate::system::Declared;

/// What a name says of the space.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Space {
    /// The plane of y^2 + h(x) y = f(x).
    Weierstrass,
    /// With its dimension, where that is known.
    Affine(Option<usize>),
    Projective(Option<usize>),
    /// Magma does not say. Forms in three or more variables make a projective curve or surface.
    Unstated,
}

const NAMES: [(&str, Space); 14] = [
    ("Elliptic Curve", Space::Weierstrass),
    ("Hyperelliptic Curve", Space::Weierstrass),
    ("Projective Plane Curve", Space::Projective(Some(2))),
    ("Projective Conic Curve", Space::Projective(Some(2))),
    ("Quartic Curve", Space::Projective(Some(2))),
    ("Conic", Space::Projective(Some(2))),
    ("Projective Curve", Space::Projective(None)),
    ("Affine Plane Curve", Space::Affine(Some(2))),
    ("Affine Curve", Space::Affine(None)),
    ("Scheme", Space::Affine(None)),
    ("Cluster", Space::Affine(None)),
    ("Curve", Space::Unstated),
    ("Rational Curve", Space::Unstated),
    ("Surface", Space::Unstated),
];

pub fn scan(lines: &[SourceLine], context: &Surroundings) -> Option<(usize, Recognised)> {
    let space = space(lines[0])?;
    let others = lines[1..].iter().take_while(|&&line| self::space(line).is_none()).count();
    let length = paragraph(&lines[..=others]);
    let at = lines[0].trimmed().at;
    let (field, generators) = match parts(&Flattened::spaced(&lines[..length])) {
        Some(parts) => parts,
        None if length == 1 && lines[0].after("Scheme").is_some() => return None,
        None => {
            let fault =
                ReadFault::new(at, "the field or the equations of this variety are missing");
            return Some((length, Printout::new(at, PrintoutKind::Ideal, Err(fault)).into()));
        }
    };
    let names = match space {
        Space::Weierstrass => Ok(["x", "y"].map(String::from).to_vec()),
        Space::Affine(Some(n)) => ring::unnamed(n, at, context.allowance),
        Space::Projective(Some(n)) => ring::unnamed(n.saturating_add(1), at, context.allowance),
        _ => Ok(ring::occurring(&generators, &field)),
    };
    let ring = names.and_then(|names| ring::of_names(names, &field, at, context.allowance));
    let ring = ring.map(|ring| Draft {
        is_projective: matches!(space, Space::Projective(_)),
        declared: if space == Space::Weierstrass { Declared::Curve } else { Declared::Variety },
        ..ring
    });
    let printout = Printout {
        ring: Some(ring),
        is_projective_if_forms: space == Space::Unstated,
        lacks_space: matches!(
            space,
            Space::Affine(None) | Space::Projective(None) | Space::Unstated
        ),
        ..Printout::new(at, PrintoutKind::Ideal, difference(generators))
    };
    Some((length, printout.into()))
}

/// Of the variety whose description starts on this line.
fn space(line: SourceLine) -> Option<Space> {
    let goes_on = |rest: SourceLine| rest.after("over").or(rest.after("defined by")).is_some();
    if let Some(rest) = line.after("Closed subscheme of") {
        let dimension = |words| Some(rest.after(words)?.number().filter(|it| goes_on(it.1))?.0);
        let projective =
            dimension("Projective Space of dimension").map(|n| Space::Projective(Some(n)));
        return projective
            .or(dimension("Affine Space of dimension").map(|n| Space::Affine(Some(n))));
    }
    NAMES.iter().find(|name| line.after(name.0).is_some_and(goes_on)).map(|name| name.1)
}

/// The field and the equations, which come in either order.
fn parts(sentence: &Flattened) -> Option<(String, Flattened)> {
    let text = sentence.text();
    let lower = text.to_ascii_lowercase();
    let over = lower.find(" over ")?;
    let defined = lower.find(" defined by")?;
    let start = text.len() - after(&text[defined..], "defined by")?.trim_start_matches(':').len();
    let (field, end) =
        if over < defined { (over..defined, text.len()) } else { (over..text.len(), over) };
    Some((after(&text[field], "over")?.to_owned(), sentence.part(start.min(end)..end)))
}

/// An equation as the difference of its sides.
fn difference(equation: Flattened) -> Read<Flattened> {
    let Some(sign) = equation.text().find('=') else { return Ok(equation) };
    let mut difference = equation.part(0..sign);
    difference.imply("-(");
    difference.extend(&equation.part(sign + 1..equation.text().len()));
    difference.imply(")");
    Ok(difference)
}
