//! How a geometer would name a set.

use num_traits::Signed;

use crate::algebra::sparse::Polynomial;
use crate::describe::Irreducible;

/// Equations longer than this in all are not quoted in a sentence.
const LONGEST: usize = 72;

fn noun(n: usize, dimension: usize, degree: usize) -> &'static str {
    match (dimension, degree) {
        _ if dimension == n => "whole space",
        (1, 1) => "line",
        (1, _) => "curve",
        (2, 1) => "plane",
        (2, _) => "surface",
        (_, 1) if dimension + 1 == n => "hyperplane",
        _ if dimension + 1 == n => "hypersurface",
        (_, 1) => "linear space",
        _ => "set",
    }
}

/// As `a curve of degree 7` or `3 points`.
pub fn unnamed(n: usize, dimension: usize, degree: usize) -> String {
    let noun = noun(n, dimension, degree);
    match (dimension, degree) {
        _ if dimension == n => format!("the {noun}"),
        (0, 1) => "a point".to_owned(),
        (0, _) => format!("{degree} points"),
        (3.., 1) if dimension + 1 < n => format!("a {noun} of dimension {dimension}"),
        (3.., _) if dimension + 1 < n => {
            format!("a {noun} of dimension {dimension} and degree {degree}")
        }
        (_, 1) => format!("a {noun}"),
        _ => format!("a {noun} of degree {degree}"),
    }
}

/// As `x + y = 5`.
pub fn equation(f: &Polynomial, names: &[String]) -> String {
    let f = if f.terms().first().is_some_and(|term| term.1.is_negative()) { -f } else { f.clone() };
    let (constant, left): (Vec<_>, Vec<_>) =
        f.into_terms().into_iter().partition(|term| term.0.is_one());
    format!(
        "{} = {}",
        Polynomial::from_terms(left).text(names),
        (-&Polynomial::from_terms(constant)).text(names)
    )
}

/// How a clause points back to a component.
pub fn there(part: &Irreducible) -> &'static str {
    match (part.dimension, part.degree) {
        (0, 1) => "at that point",
        (0, _) => "at those points",
        _ => "there",
    }
}

pub fn if_short(text: String) -> Option<String> {
    (text.chars().count() <= LONGEST).then_some(text)
}

/// As `the point (0, 5, 0)` or `the line x + y = 5, z = 0`, where that is short.
pub fn named(part: &Irreducible, names: &[String]) -> String {
    let (n, dimension, degree) = (names.len(), part.dimension, part.degree);
    let equations = part
        .equations
        .polynomials
        .iter()
        .map(|f| equation(f, names))
        .collect::<Vec<_>>()
        .join(", ");
    let equations = if_short(equations).filter(|_| part.equations.complete && dimension < n);
    let point = part
        .point()
        .map(|point| point.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "));
    match (point.and_then(if_short), equations, dimension) {
        (Some(point), ..) if n == 1 => format!("the point {} = {point}", names[0]),
        (Some(point), ..) => format!("the point ({point})"),
        (_, Some(equations), 0) if degree == 1 => format!("the point {equations}"),
        (_, Some(equations), 0) => format!("the {degree} points {equations}"),
        (_, Some(equations), _) => format!("the {} {equations}", noun(n, dimension, degree)),
        _ => unnamed(n, dimension, degree),
    }
}
