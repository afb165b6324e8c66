//! How a geometer would name a set in n-space.

use num_traits::Signed;

use super::Sketch;
use crate::algebra::integer::SENTENCE_DIGITS;
use crate::algebra::sparse::Polynomial;
use crate::system::System;

/// Formulas longer than this in all are not quoted in a sentence.
const LONGEST: usize = 72;

/// Linear equations are quick to read, and may take more.
const LONGEST_LINEAR: usize = 130;

pub fn noun(n: usize, dimension: usize, degree: usize) -> &'static str {
    match (dimension, degree) {
        _ if dimension == n => "whole space",
        (0, 1) => "point",
        (0, _) => "points",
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
        (0, _) => format!("{degree} {noun}"),
        (3.., 1) if dimension + 1 < n => format!("a {noun} of dimension {dimension}"),
        (3.., _) if dimension + 1 < n => {
            format!("a {noun} of dimension {dimension} and degree {degree}")
        }
        (_, 1) => format!("a {noun}"),
        _ => format!("a {noun} of degree {degree}"),
    }
}

/// Where a set is singular, as `along a line and at 2 points`.
pub fn singular_places(degrees: &[usize]) -> String {
    let n = degrees.len() - 1;
    let place = |(k, &degree): (usize, &usize)| match k {
        0 => format!("at {}", unnamed(n, k, degree)),
        _ if k == n => "everywhere".to_owned(),
        _ => format!("along {}", unnamed(n, k, degree)),
    };
    enumeration(&Vec::from_iter(degrees.iter().enumerate().rev().filter(|it| *it.1 > 0).map(place)))
}

/// As `, in the coordinates (y : x : h)`. Variables are taken in order of appearance, which is
/// seldom the order that a reader assumes.
pub fn order_of_coordinates(system: &System) -> String {
    let words = format!(", in the coordinates {}", system.ambient().point(&system.variables));
    if_short(words).filter(|_| !system.variables.is_sorted()).unwrap_or_default()
}

/// As `x + y = 5`.
pub fn equation(f: &Polynomial, names: &[String]) -> String {
    let f = if f.terms().first().is_some_and(|term| term.1.is_negative()) { -f } else { f.clone() };
    let (constant, left): (Vec<_>, Vec<_>) =
        f.into_terms().into_iter().partition(|term| term.0.is_one());
    let right = -Polynomial::from_terms(constant);
    format!("{} = {}", Polynomial::from_terms(left).text(names), right.text(names))
}

/// The text, if it is short enough to quote and holds no long number.
pub fn if_short(text: String) -> Option<String> {
    if_within(LONGEST, text)
}

fn if_within(longest: usize, text: String) -> Option<String> {
    (text.chars().count() <= longest && has_short_numbers(&text)).then_some(text)
}

pub fn has_short_numbers(text: &str) -> bool {
    text.split(|c: char| !c.is_ascii_digit()).all(|digits| digits.len() <= SENTENCE_DIGITS)
}

/// For the start of a sentence.
pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// As `a`, `a and b` or `a, b and c`.
pub fn enumeration(items: &[String]) -> String {
    match items {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}

/// As `step 4` or `steps 4 and 9`.
pub fn steps(steps: &[usize]) -> String {
    let numbers = enumeration(&Vec::from_iter(steps.iter().map(usize::to_string)));
    format!("step{} {numbers}", if steps.len() == 1 { "" } else { "s" })
}

impl Sketch {
    /// As `(0, 5, 0)`, or `x = 5` in one variable, for a point where that is short.
    pub fn coordinates(&self, system: &System) -> Option<String> {
        let point: Vec<_> = self.point.as_ref()?.iter().map(ToString::to_string).collect();
        if_short(match &system.variables[..] {
            [name] if !system.is_projective => format!("{name} = {}", point[0]),
            _ => system.ambient().point(&point),
        })
    }

    /// As `the point (0, 5, 0)` or `the line {x + y = 5, z = 0}`, where that is short.
    pub fn name(&self, system: &System) -> Option<String> {
        let n = system.dimension();
        let names = &system.variables;
        let noun = noun(n, self.dimension, self.degree);
        if self.dimension == n {
            return Some(format!("the {noun}"));
        }
        if let Some(coordinates) = self.coordinates(system) {
            return Some(format!("the point {coordinates}"));
        }
        let equations = self.equations.polynomials.iter().map(|f| equation(f, names));
        let equations: Vec<_> = equations.collect();
        let longest = if self.degree == 1 { LONGEST_LINEAR } else { LONGEST };
        let mut text =
            if_within(longest, equations.join(", ")).filter(|_| self.equations.complete)?;
        if equations.len() > 1 {
            text = format!("{{{text}}}");
        }
        Some(match self.dimension {
            0 => format!("the {} {text}", unnamed(n, 0, self.degree)),
            _ => format!("the {noun} {text}"),
        })
    }

    /// Its name, or else its kind and size.
    pub fn words(&self, system: &System) -> String {
        self.name(system).unwrap_or_else(|| match (self.dimension, self.degree) {
            (0, 1) => "a point".to_owned(),
            (dimension, degree) => unnamed(system.dimension(), dimension, degree),
        })
    }
}
