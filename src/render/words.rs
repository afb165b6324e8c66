//! The names of things, as every report writes them.

use unicode_width::UnicodeWidthStr;

use crate::algebra::integer::Prime;
use crate::decompose::Call;
use crate::describe::words::{enumeration, unnamed};
use crate::diagnose::summary;
use crate::system::System;
use crate::trace::{Cause, ChangeKind, Status, Total, Verdict};

impl Verdict {
    /// The name in text and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Verdict::Good => "good",
            Verdict::Unlucky => "unlucky",
            Verdict::Bad => "bad",
            Verdict::Undecided => "undecided",
        }
    }
}

impl Cause {
    /// The name in text and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Cause::Absorbed => "absorbed",
            Cause::Escape => "escape",
            Cause::Collision => "collision",
            Cause::Swallowed => "swallowed",
            Cause::Excluded => "excluded",
        }
    }
}

impl ChangeKind {
    /// The name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            ChangeKind::Appeared => "appeared",
            ChangeKind::Escaped => "escaped",
            ChangeKind::Excluded => "excluded",
            ChangeKind::Merged => "merged",
            ChangeKind::Swallowed => "swallowed",
        }
    }
}

impl Status {
    /// The name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Status::Same => "same",
            Status::Differs => "differs",
            Status::Unknown => "unknown",
        }
    }
}

/// As `escape and collision`.
pub fn causes(causes: &[Cause]) -> String {
    causes.iter().map(|cause| cause.name()).collect::<Vec<_>>().join(" and ")
}

/// As `intersect dim 0`, with the dimension of what it gives.
pub fn call(call: Call) -> String {
    format!("{} dim {}", call.op.name(), call.k)
}

/// `Q` or `F_5`, or `F_p` for a prime too long to repeat.
pub fn field(prime: Option<&Prime>) -> String {
    match prime {
        None => "Q".to_owned(),
        Some(p) if p.get().bits() <= 40 => format!("F_{p}"),
        Some(_) => "F_p".to_owned(),
    }
}

/// As `3 points` or `a curve of degree 2`, in n-space.
pub fn set(n: usize, dimension: usize, degree: usize) -> String {
    if degree == 0 { "empty".to_owned() } else { unnamed(n, dimension, degree) }
}

/// A zero set by its degrees in dimension 0 to n, as `a line and 2 points`.
pub fn zero_set(degrees: &[usize]) -> String {
    let parts = degrees.iter().enumerate().rev().filter(|part| *part.1 > 0);
    let parts: Vec<_> = parts.map(|(k, &degree)| set(degrees.len() - 1, k, degree)).collect();
    match &parts[..] {
        [] => "no solutions".to_owned(),
        [others @ .., last] if others.iter().any(|part| part.contains(" and ")) => {
            format!("{}, and {last}", others.join(", "))
        }
        _ => enumeration(&parts),
    }
}

/// What changes, as `1 point appears, 2 points escape to infinity`.
pub fn balance(system: &System, totals: &[Total]) -> String {
    list(totals.iter().map(|&total| summary(system, total)))
}

/// As `x, y`, or `x : y : z` in projective space, with any weights.
pub fn variables(system: &System) -> String {
    if !system.is_projective {
        return system.variables.join(", ");
    }
    let coordinates = system.coordinates();
    let mut words =
        Vec::from_iter(coordinates.iter().map(|&j| &system.variables[j][..])).join(" : ");
    if system.is_weighted() {
        words += &format!(" of weights {}", list(coordinates.iter().map(|&j| system.weight(j))));
    }
    words.extend(system.field.as_ref().map(|_| format!(" over {}", ground_field(system))));
    words
}

/// `Q`, or as `Q(a)`.
pub fn ground_field(system: &System) -> String {
    system.generator().map_or_else(|| "Q".to_owned(), |j| format!("Q({})", system.variables[j]))
}

/// As `1 point` or `2 points`.
pub fn count(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// As `2, 3, 5`.
pub fn list<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// Each with its line end.
pub fn lines(lines: &[String]) -> String {
    lines.iter().flat_map(|line| [line, "\n"]).collect()
}

/// A line for each sentence, after an empty one. Nothing without any.
pub fn paragraph(sentences: &[String]) -> String {
    if sentences.is_empty() { String::new() } else { format!("\n{}", lines(sentences)) }
}

/// Indented lines with aligned columns. The last cell of a row may be of any length.
pub fn table<Row: AsRef<[String]>>(rows: &[Row]) -> String {
    let mut widths: Vec<usize> = Vec::new();
    for (_, padded) in rows.iter().filter_map(|row| row.as_ref().split_last()) {
        widths.resize(widths.len().max(padded.len()), 0);
        widths.iter_mut().zip(padded).for_each(|(width, cell)| *width = cell.width().max(*width));
    }
    let mut text = String::new();
    for (last, padded) in rows.iter().filter_map(|row| row.as_ref().split_last()) {
        for (cell, width) in padded.iter().zip(&widths) {
            text.extend(["  ", cell, &" ".repeat(width - cell.width())]);
        }
        text.extend(["  ", last]);
        text.truncate(text.trim_end_matches(' ').len());
        text.push('\n');
    }
    text
}

/// For those who hear that the set reduces, and may have meant the basis.
pub fn pointer_to_basis(system: &System) -> Option<String> {
    let text = "A Gröbner basis can fail where the set does not; `chowder basis` examines that.";
    system.question().is_none().then(|| text.to_owned())
}
