//! Systems and decompositions as text for people.

use num_traits::One;

use super::{form, report, smooth, words};
use crate::diagnose::{Decomposition, Part, cleared};
use crate::system::System;
use crate::trace::{Component, Details, Equations, Limits, Slice, StoredForm};

/// The system as it was understood. It reads back as plain text.
pub fn system(system: &System) -> String {
    let size = words::count(system.own_equations().len(), "equation");
    let mut text = format!("# {size} in {}\n", words::list(&system.variables));
    // Weights go by the order of the variables, which a comment would not fix.
    if system.weights().is_some() {
        text += &format!("variables: {}\n", words::list(&system.variables));
    }
    text.extend(system.marks().iter().map(|mark| format!("# {mark}.\n")));
    if let Some(smooth) = system.smooth {
        let c = smooth.codimension;
        text += &format!("# the singular locus: the {c} x {c} minors of the Jacobian follow\n");
        text.extend(smooth::limits(system).iter().map(|sentence| format!("# {sentence}\n")));
    }
    if let Some(p) = &system.characteristic {
        text += &format!("# characteristic {p}; the coefficients are the integers written\n");
    }
    for (index, (equation, multiplier)) in system.equations().zip(&system.multipliers).enumerate() {
        text += &format!("F{} = {equation}", index + 1);
        if index >= system.own_equations().len() {
            text += &format!("    # {}", system.label(index));
        }
        if !multiplier.is_one() {
            text += &format!("    # multiplied by {multiplier} to clear denominators");
        }
        text.push('\n');
    }
    text.extend(system.inequations().map(|g| format!("{g} != 0\n")));
    text
}

/// A line for the whole zero set, and a block for each part from the highest dimension down.
pub fn decomposition(system: &System, found: &Decomposition) -> String {
    let field = words::field(found.prime.as_ref());
    let variables = words::variables(system);
    let set = smooth::zero_set(system, &found.degrees);
    let mut text = format!("Over {field}, in {variables}: {set}.\n");
    for part in found.parts.iter().rev() {
        text += &format!("\ndimension {}, degree {}\n", part.dimension, part.degree);
        text += &words::table(&rows(system, part, found.limits));
    }
    let cleared = found.prime.iter().flat_map(|p| cleared(system, Some(p), "result"));
    text + &words::paragraph(&Vec::from_iter(
        cleared.chain(missing(found)).chain(smooth::limits(system)),
    ))
}

/// On what has cut the work short.
pub(super) fn missing(found: &Decomposition) -> Option<String> {
    found.stop.as_ref().map(|why| report::incomplete("components", &why.with_advice()))
}

fn rows(system: &System, part: &Part, limits: Limits) -> Vec<[String; 2]> {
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
    add("made of", made_of(system, part, limits));
    let form = match &details.form {
        StoredForm::Expanded(form) => form::brackets(form),
        StoredForm::TooLarge { box_count } if *box_count > limits.max_terms.into() => {
            format!("not expanded: it may have {box_count} terms, which is over --max-terms")
        }
        StoredForm::TooLarge { box_count } => {
            format!(
                "not expanded: with up to {box_count} terms it is beyond the engine; see --slice"
            )
        }
    };
    add("Chow form", vec![form]);
    add("its factors", factors(part));
    if let Some(found) = &details.slice {
        add("slice", slice(system, found));
    }
    rows
}

/// The forms of the components, in their order. Nothing unless one is written out.
fn factors(part: &Part) -> Vec<String> {
    let Details { components, factors, .. } = &part.details;
    let factor = |(form, component): (&StoredForm, &Component)| match form {
        StoredForm::Expanded(form) => form::brackets(form),
        StoredForm::TooLarge { box_count } => {
            format!(
                "one of degree {}, not expanded: it may have {box_count} terms",
                component.degree
            )
        }
    };
    let has_any = factors.iter().any(|form| form.expanded().is_some());
    factors.iter().zip(components).filter(|_| has_any).map(factor).collect()
}

fn equations(equations: &Equations) -> Vec<String> {
    let mut lines = equations.generators.clone();
    if !equations.complete {
        let which = match equations.up_to_degree {
            0 => "those given".to_owned(),
            degree => format!("those up to degree {degree}"),
        };
        lines.push(format!("({which}; they may cut out a larger set, and --format looks further)"));
    } else if lines.is_empty() {
        lines.push("none".to_owned());
    }
    lines
}

/// The irreducible components, and what a limit hides of them.
fn made_of(system: &System, part: &Part, limits: Limits) -> Vec<String> {
    let components = &part.details.components;
    let listed: usize = components.iter().map(|component| component.degree).sum();
    if let [one] = &components[..]
        && listed == part.degree
        && one.point.is_none()
    {
        return vec!["one irreducible component".to_owned()];
    }
    let lines: Vec<_> = components.iter().map(|one| component(system, one)).collect();
    let counted = |alike: &[String]| match alike.len() {
        1 => alike[0].clone(),
        count => format!("{} ({count} such components)", alike[0]),
    };
    let mut lines: Vec<_> = lines.chunk_by(|a, b| a == b).map(counted).collect();
    let more = format!("--max-degree {}", part.degree);
    if listed < part.degree {
        let what = match (listed, part.dimension) {
            (0, _) => "not found".to_owned(),
            _ => format!("{} more points, not split", part.degree - listed),
        };
        lines.push(match part.degree > limits.max_degree {
            true => format!("{what} within the limits; {more} lifts them"),
            false => format!("{what}: a polynomial over Z resisted factoring"),
        });
    } else if components.iter().any(|one| one.point.is_none()) && part.degree > limits.max_degree {
        lines.push(format!("(their equations need {more})"));
    }
    lines
}

fn component(system: &System, component: &Component) -> String {
    if let Some(point) = &component.point {
        return format!("the point {}", system.ambient().point(point));
    }
    let set = match component.dimension {
        0 => format!("{} conjugate points", component.degree),
        dimension => words::set(system.dimension(), dimension, component.degree),
    };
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
