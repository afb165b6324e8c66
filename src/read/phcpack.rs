//! The input of PHCpack: a line of counts, then polynomials that end in `;`, then anything.

use super::Format;
use super::draft::Draft;
use super::fault::{Read, ReadFault};
use super::grammar::{Allowance, Gap, Kind, Span, tokenize};
use super::unknowns::Unknowns;
use super::variables::Variables;

/// Whether the first line is one or two counts, and a `;` follows somewhere.
pub fn is_phcpack(text: &str) -> bool {
    counts(text).is_some_and(|(_, _, body)| body.contains(';'))
}

/// The number of equations, that of unknowns if it is given, and the text after them.
fn counts(text: &str) -> Option<(usize, Option<usize>, &str)> {
    let filler = |line: &&str| line.trim().is_empty() || line.trim_start().starts_with('#');
    let skipped: usize = text.split_inclusive('\n').take_while(filler).map(str::len).sum();
    let (line, body) = text[skipped..].split_once('\n')?;
    let digits = |word: &str| word.parse().ok().filter(|_| !word.starts_with('+'));
    match line.split_whitespace().map(digits).collect::<Option<Vec<usize>>>()?[..] {
        [equations] => Some((equations, None, body)),
        [equations, unknowns] => Some((equations, Some(unknowns), body)),
        _ => None,
    }
}

pub fn read(text: &str, allowance: &mut Allowance) -> Read<Draft> {
    let header = text.len() - text.trim_start().len();
    let (count, unknowns, body) = counts(text).ok_or_else(|| {
        ReadFault::new(header, "a PHCpack file starts with the number of equations")
    })?;
    let end = body.match_indices(';').take(count + 1).last().map_or(0, |(i, _)| i + 1);
    let tokens = tokenize(&body[..end], text.len() - body.len(), Format::Phcpack);
    let mut items = tokens.all().split(&[";"]);
    items.pop();
    if items.len() < count {
        tokens.all().check_closed()?;
        let message =
            format!("{count} equations are announced, but only {} end in `;`", items.len());
        return Err(ReadFault::new(header, message));
    }
    if let Some(&extra) = items.get(count).filter(|&&extra| is_polynomial(extra)) {
        let message = format!("this polynomial comes after the {count} that are announced");
        return Err(
            ReadFault::new(extra.at(0), message).hint("correct the count on the first line")
        );
    }
    items.truncate(count);
    let draft = Unknowns::new(None, Format::Phcpack, allowance).draft(items)?;
    let draft = without_imaginary_unit(draft, allowance)?;
    match unknowns {
        Some(n) if n < draft.variables.len() => {
            let found = draft.variables.len();
            Err(ReadFault::new(header, format!("{n} unknowns are announced, but {found} occur")))
        }
        _ => Ok(draft),
    }
}

/// Tells a further polynomial from prose that happens to hold a `;`.
fn is_polynomial(tokens: Span) -> bool {
    let fits = |i: usize| match tokens.kind(i) {
        Kind::Symbol => matches!(tokens.text(i), "+" | "-" | "*" | "/" | "**" | "^"),
        Kind::Name => i == 0 || tokens.gap(i) == Gap::None || !tokens.ends_operand(i - 1),
        _ => true,
    };
    !tokens.is_empty() && (0..tokens.len()).all(fits)
}

/// PHCpack writes a real number as `(1.5 + 0.0*i)`, so `i` is refused only where it remains.
fn without_imaginary_unit(draft: Draft, allowance: &Allowance) -> Read<Draft> {
    let is_unit = |name: &str| name.eq_ignore_ascii_case("i");
    for (equation, at) in &draft.equations {
        if equation.variables().any(|v| is_unit(&draft.variables[v])) {
            return Err(ReadFault::new(*at, "this polynomial has a complex coefficient")
                .hint("in PHCpack `i` is the imaginary unit, and coefficients must be rational"));
        }
    }
    let real = draft.variables.iter().filter(|name| !is_unit(name)).cloned().collect();
    draft.in_variables(&Variables::declared(real, allowance, 0)?, "real")
}
