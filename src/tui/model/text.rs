//! Sets and calls in a few words.

use crate::algebra::integer::Prime;
use crate::algebra::sparse::{Polynomial, sum_text};
use crate::render::words;
use crate::system::System;
use crate::trace::{Component, Details, Equations, Multiplicities, Side, Slice};

/// The index that a name such as `F3` stands for.
pub fn numbered(letter: char, name: &str) -> Option<usize> {
    let number = name.strip_prefix([letter, letter.to_ascii_lowercase()])?;
    number.parse::<usize>().ok()?.checked_sub(1)
}

/// A number of more than `room` digits, with its middle left out.
pub fn abridged(digits: &str, room: usize) -> String {
    let count = digits.chars().count();
    if count <= room {
        return digits.to_owned();
    }
    let head: String = digits.chars().take(room / 2).collect();
    let tail: String = digits.chars().skip(count - room.saturating_sub(1) / 2).collect();
    format!("{head}…{tail}")
}

/// As `5 → 6 → 11`, with the middle of a long one left out.
pub fn shortened_path(steps: &[usize]) -> String {
    const SHOWN: usize = 6;
    let mut path: Vec<_> = steps.iter().map(usize::to_string).collect();
    if path.len() > SHOWN {
        path.splice(SHOWN - 2..path.len() - 1, ["…".to_owned()]);
    }
    path.join(" → ")
}

/// The prime in digits if it has at most `room` of them, and otherwise `p`.
pub fn prime_name(prime: &Prime, room: usize) -> String {
    Some(prime.to_string()).filter(|digits| digits.len() <= room).unwrap_or_else(|| "p".into())
}

/// As `F1 = x^2 - 5`, up to a number of terms.
pub fn equation(system: &System, i: usize, most: usize) -> String {
    let terms = system.polynomials[i].terms();
    let shown = terms.iter().take(most).map(|(monomial, c)| (c, monomial.text(&system.variables)));
    let rest = (terms.len() > most).then(|| format!(" + … ({} terms in all)", terms.len()));
    format!("{} = {}{}", system.label(i), sum_text(shown), rest.unwrap_or_default())
}

/// The user's equations, as many terms of them as fit in `room` characters.
pub fn first_equations(system: &System, room: usize) -> String {
    let start = |f: &Polynomial| {
        sum_text(f.terms().iter().take(room).map(|(m, c)| (c, m.text(&system.variables))))
    };
    let text = words::list(system.own_equations().iter().take(room).map(start));
    if text.chars().count() <= room {
        return text;
    }
    let head: String = text.chars().take(room.saturating_sub(1)).collect();
    let whole_terms =
        head.rfind(' ').map_or(&head[..], |end| head[..end].trim_end_matches(['+', '-', ' ']));
    format!("{whole_terms} …")
}

/// As `2 simple points and 1 at infinity`, or in a higher dimension by the degrees of the parts.
pub fn multiplicities(made: &Multiplicities, dimension: usize) -> String {
    let factor = |&(multiplicity, degree): &(usize, usize)| {
        let fold = match multiplicity {
            1 => Some("simple"),
            2 => Some("double"),
            3 => Some("triple"),
            _ => None,
        };
        match (dimension, fold) {
            (0, Some(fold)) => words::count(degree, &format!("{fold} point")),
            (0, None) => {
                format!("{} of multiplicity {multiplicity}", words::count(degree, "point"))
            }
            (_, Some(fold)) => format!("a {fold} part of degree {degree}"),
            (_, None) => format!("a part of degree {degree} with multiplicity {multiplicity}"),
        }
    };
    let mut terms: Vec<_> = made.factors.iter().map(factor).collect();
    if made.at_infinity > 0 {
        let unit = if dimension == 0 { "" } else { "degree " };
        terms.push(format!("{unit}{} at infinity", made.at_infinity));
    }
    match terms.split_last() {
        None => "nothing".to_owned(),
        Some((last, [])) => last.clone(),
        Some((last, others)) => format!("{} and {last}", others.join(", ")),
    }
}

pub fn equated(equations: &Equations) -> Vec<String> {
    let mut items: Vec<_> = equations.generators.iter().map(|g| format!("{g} = 0")).collect();
    if !equations.complete {
        items.push(match equations.up_to_degree {
            0 => "… (it may take more)".to_owned(),
            degree => format!("… (these are all up to degree {degree})"),
        });
    }
    items
}

/// A set as lists of items: its rational points, then the equations of each other component.
/// Nothing if no equations are known.
pub fn pieces(system: &System, details: &Details) -> Option<Vec<Vec<String>>> {
    let (points, others): (Vec<_>, Vec<_>) =
        details.components.iter().partition(|component| component.point.is_some());
    let whole_is_better = others.iter().any(|component| !component.equations.complete)
        && details.equations.as_ref().is_some_and(|equations| equations.complete);
    let point = |component: &Component| Some(system.ambient().point(component.point.as_ref()?));
    let points: Vec<_> = points.into_iter().filter_map(point).collect();
    let mut lists = if details.components.is_empty() || whole_is_better {
        let among = (!points.is_empty()).then(|| format!("among them {}", points.join(", ")));
        vec![equated(details.equations.as_ref()?), Vec::from_iter(among)]
    } else {
        [points].into_iter().chain(others.iter().map(|c| equated(&c.equations))).collect()
    };
    lists.retain(|items| !items.is_empty());
    Some(lists)
}

/// A slice, a statement a line.
pub fn slice_lines(slice: &Slice, variables: &[String]) -> Vec<String> {
    let t = &slice.symbol;
    let mut lines = Vec::new();
    lines.extend(
        slice.extension.iter().map(|(name, modulus)| format!("{name} is a root of {modulus}")),
    );
    if !slice.hyperplanes.is_empty() {
        lines.push(format!("on {} = 0", slice.hyperplanes.join(" = ")));
    }
    lines.push(format!("{t} = {} is a root of", slice.parameter));
    lines.push(format!("q = {}", slice.q));
    let coordinates = variables.iter().zip(&slice.numerators);
    lines.extend(coordinates.map(|(x, numerator)| match numerator.contains(' ') {
        true => format!("{x} = ({numerator}) / q'"),
        false => format!("{x} = {numerator} / q'"),
    }));
    lines
}

/// `Q`, or `F_5` where the prime has at most `room` digits, or `F_p`.
pub fn field(side: Side, prime: &str, room: usize) -> String {
    match side {
        Side::Rational => "Q".into(),
        Side::Modular => {
            format!("F_{}", if (1..=room).contains(&prime.len()) { prime } else { "p" })
        }
    }
}
