//! Systems and decompositions as text for people.

use num_traits::One;

use super::{form, words};
use crate::diagnose::{Decomposition, Part};
use crate::system::System;
use crate::trace::{Component, Equations, Form, Slice};

/// The system as it was understood. It reads back as plain text.
pub fn system(system: &System) -> String {
    let size = words::count(system.polynomials.len(), "equation");
    let mut text = format!("# {size} in {}\n", words::list(&system.variables));
    if let Some(p) = &system.characteristic {
        text += &format!("# characteristic {p}; the coefficients are the integers written\n");
    }
    for (index, (equation, multiplier)) in system.equations().zip(&system.multipliers).enumerate() {
        text += &format!("F{} = {equation}", index + 1);
        if !multiplier.is_one() {
            text += &format!("    # multiplied by {multiplier} to clear denominators");
        }
        text.push('\n');
    }
    text
}

/// A line for the whole zero set, and a block for each part from the highest dimension down.
pub fn decomposition(system: &System, found: &Decomposition) -> String {
    let (field, variables) = (words::field(found.prime.as_ref()), words::list(&system.variables));
    let mut text = format!("Over {field}, in {variables}: {}.\n", words::zero_set(&found.degrees));
    for part in found.parts.iter().rev() {
        text += &format!("\ndimension {}, degree {}\n", part.dimension, part.degree);
        text += &words::table(&rows(system, part));
    }
    text
}

fn rows(system: &System, part: &Part) -> Vec<[String; 2]> {
    let details = &part.details;
    let mut rows = Vec::new();
    let mut add = |label: &str, lines: Vec<String>| {
        let labels = std::iter::once(label).chain(std::iter::repeat(""));
        rows.extend(labels.zip(lines).map(|(label, line)| [label.to_owned(), line]));
    };
    let absent = || vec!["not computed; raise --max-degree, or ask for --slice".to_owned()];
    match &details.equations {
        None if details.slice.is_some() => {}
        found => add("equations", found.as_ref().map_or_else(absent, equations)),
    }
    if details.components.len() > 1 || details.components.iter().any(|one| one.point.is_some()) {
        add("made of", details.components.iter().map(component).collect());
    }
    let form = match &details.form {
        Form::Expanded(form) => form::brackets(form),
        Form::TooLarge { box_count } => {
            format!("not expanded: it may have {box_count} terms, which is over --max-terms")
        }
    };
    add("Chow form", vec![form]);
    if let Some(found) = &details.slice {
        add("slice", slice(system, found));
    }
    rows
}

fn equations(equations: &Equations) -> Vec<String> {
    let mut lines = equations.generators.clone();
    if !equations.complete {
        let degree = equations.up_to_degree;
        lines.push(format!("(those up to degree {degree}; they may cut out a larger set)"));
    } else if lines.is_empty() {
        lines.push("none".to_owned());
    }
    lines
}

fn component(component: &Component) -> String {
    if let Some(point) = &component.point {
        return format!("the point ({})", words::list(point));
    }
    let set = words::set(component.dimension, component.degree);
    let generators = words::list(&component.equations.generators);
    match component.equations.complete {
        _ if generators.is_empty() => set,
        true => format!("{set}: {generators}"),
        false => format!("{set}, inside {generators}"),
    }
}

fn slice(system: &System, slice: &Slice) -> Vec<String> {
    let symbol = &slice.symbol;
    let extension = slice
        .extension
        .iter()
        .map(|(name, modulus)| format!("over the extension by {name}, where {modulus} = 0"));
    let mut lines: Vec<_> = extension.collect();
    lines.extend(slice.hyperplanes.iter().map(|hyperplane| format!("on {hyperplane} = 0")));
    lines.push(format!("{symbol} = {} is a root of", slice.parameter));
    lines.push(format!("q = {}", slice.q));
    let coordinates = system.variables.iter().zip(&slice.numerators);
    lines.extend(coordinates.map(|(name, numerator)| format!("{name} = ({numerator}) / q'")));
    lines
}
