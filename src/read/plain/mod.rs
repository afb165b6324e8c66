//! Polynomials as people write them in plain text.

mod doubt;
mod items;
mod words;

use super::Format;
use super::draft::Draft;
use super::fault::{Read, ReadFault};
use super::grammar::{Allowance, Fraction, Gap, Kind, Scope, Span, Tokens, polynomial, tokenize};
use super::markdown::blanked;
use super::unknowns::Unknowns;
use super::variables::Variables;
use crate::text::abridged;

pub use items::is_one_list;
pub use words::{spell_unequal, split_words};

pub fn read(text: &str, given: Option<&Variables>, allowance: &mut Allowance) -> Read<Draft> {
    let header = variable_line(text, allowance)?;
    let tokens = tokenize(header.as_ref().map_or(text, |header| &header.1), 0, Format::Plain);
    let declared = given.cloned().or(header.map(|header| header.0));
    let tokens = spell_unequal(tokens, declared.as_ref());
    equations(tokens.all(), declared, Format::Plain, allowance)
}

/// The variables of a first line such as `variables: x, y`, and the text without that line.
fn variable_line(text: &str, allowance: &Allowance) -> Read<Option<(Variables, String)>> {
    let filler = |line: &&str| line.trim().is_empty() || line.trim_start().starts_with('#');
    let at: usize = text.split_inclusive('\n').take_while(filler).map(str::len).sum();
    let line = text[at..].lines().next().unwrap_or_default();
    let is_key =
        |key: &str| ["vars", "variables"].iter().any(|k| k.eq_ignore_ascii_case(key.trim()));
    let Some((_, list)) = line.split_once(':').filter(|pair| is_key(pair.0)) else {
        return Ok(None);
    };
    let (header, body) = text.split_at(at + line.len());
    let list = list.split('#').next().unwrap_or(list);
    Ok(Some((Variables::listed(list, allowance, at)?, blanked(header) + body)))
}

/// Reads tokens as equations, in these variables or else in those that occur.
pub fn equations(
    tokens: Span,
    declared: Option<Variables>,
    format: Format,
    allowance: &mut Allowance,
) -> Read<Draft> {
    let cut = format == Format::Plain || declared.is_some();
    let split = if cut { words::split_words(tokens, declared.as_ref(), allowance)? } else { None };
    let items = items::split(split.as_ref().map_or(tokens, Tokens::all), declared.as_ref())?;
    let mut remarks = Vec::new();
    if let Some(declared) = &declared {
        doubt::check_numbers(tokens, declared.names())?;
    } else {
        let sides: Vec<Span> = items.iter().flatten().copied().collect();
        doubt::check(&sides, format)?;
        doubt::check_labels(&items)?;
        remarks.extend(possible_labels(&items));
    }
    let mut unknowns = Unknowns::new(declared, format, allowance);
    let mut equations = Vec::new();
    let mut inequations = Vec::new();
    for sides in items {
        if let [item] = sides[..]
            && let Some(i) = item.find(&["!="])
        {
            let left = polynomial(item.part(0, i), &mut unknowns)?;
            let right = polynomial(item.from(i + 1), &mut unknowns)?;
            inequations.push((left.minus(right, unknowns.allowance(), item.at(i))?, item.at(0)));
            continue;
        }
        let read = |side: &Span| Ok((polynomial(*side, &mut unknowns)?, side.at(0)));
        let mut values: Vec<(Fraction, usize)> = sides.iter().map(read).collect::<Read<_>>()?;
        let Some((right, at)) = values.pop() else { continue };
        if values.is_empty() {
            equations.push((right, at));
            continue;
        }
        check_chain(&sides, &right)?;
        for (left, at) in values {
            equations.push((left.minus(right.clone(), unknowns.allowance(), at)?, at));
        }
    }
    Ok(Draft {
        variables: unknowns.variables.names().to_vec(),
        equations,
        inequations,
        remarks,
        ..Draft::default()
    })
}

/// `a = b = c` stands for a = c and b = c, unless it may be two equations that lack a comma.
fn check_chain(sides: &[Span], right: &Fraction) -> Read<()> {
    let spaced = |side: Span, i: usize| side.gap(i) != Gap::None && side.ends_operand(i - 1);
    for &middle in &sides[1..sides.len() - 1] {
        let starts = |i: usize| middle.kind(i) != Kind::Symbol && spaced(middle, i);
        let plain = middle.len() == 1 || right.numerator.is_zero();
        if !plain || middle.kind(0) == Kind::Number || middle.outer().skip(1).any(starts) {
            return Err(ReadFault::new(middle.at(0), "this stands between two `=`")
                .hint("put a comma or a line break between the equations"));
        }
    }
    Ok(())
}

/// A remark on `p1 = .., p2 = ..`, whose left sides are variables though they look like labels.
fn possible_labels(items: &[Vec<Span>]) -> Option<String> {
    let left =
        |sides: &Vec<Span>| (sides.len() == 2 && sides[0].len() == 1).then_some(sides[0].kind(0));
    let names = || items.iter().map(|sides| sides[0].text(0));
    let indexed = |name: &str| name.contains(|c: char| c.is_ascii_digit());
    (items.iter().all(|sides| left(sides) == Some(Kind::Name)) && names().all(indexed)).then(|| {
        format!(
            "The left sides {} are taken as variables; only f, g and eq label.",
            abridged(names())
        )
    })
}
