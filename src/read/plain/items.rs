//! Where one equation ends and the next begins, and what is only a label.

use rustc_hash::FxHashSet;

use crate::read::Format;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Gap, Kind, Span, tokenize};
use crate::read::variables::Variables;

const SEPARATORS: &[&str] = &[",", ";"];
const RELATIONS: &[&str] = &["=", "==", "!="];
const EQUALS: &[&str] = &["=", "=="];

/// The equations, each as its sides. A polynomial has one side, and so has an inequation.
pub fn split<'a>(tokens: Span<'a>, declared: Option<&Variables>) -> Read<Vec<Vec<Span<'a>>>> {
    tokens.check_closed()?;
    let body = without_full_stop(tokens);
    let listed = list(body);
    let separated = listed.is_some() || tokens.find(SEPARATORS).is_some();
    refuse_decimal_comma(tokens)?;
    let mut items = unnumbered(items(listed.unwrap_or(body), separated)?)?;
    if items.split_last().is_some_and(|(&last, others)| gathers(last, others)) {
        items.pop();
    }
    refuse_used_definition(&items)?;
    refuse_shared_inequation(&items)?;
    let mut items: Vec<Vec<Span>> =
        items.into_iter().map(|item| uncaptioned(item).split(EQUALS)).collect();
    let is_label = |sides: &[Span]| sides.len() > 1 && has_label_shape(sides[0]);
    let polynomials = items.iter().flat_map(|sides| &sides[usize::from(is_label(sides))..]);
    let names = polynomials.flat_map(|&side| side.names().map(move |i| side.text(i)));
    let occurring: FxHashSet<&str> = names.filter(|name| is_label_name(name)).collect();
    for sides in &mut items {
        let name = sides[0].text(0);
        let variable = occurring.contains(name) || declared.is_some_and(|list| list.contains(name));
        if is_label(sides) && !variable {
            sides.remove(0);
            if let [_, .., last] = sides[..]
                && last.kind(0) != Kind::Number
            {
                return Err(ReadFault::new(
                    last.at(0),
                    "this may restate the polynomial, or be equal to it",
                )
                .hint("drop the label, or one of the sides"));
            }
        }
    }
    Ok(items)
}

/// Whether the text is one list in brackets, perhaps with a name, and so needs no script reader.
pub fn is_one_list(text: &str) -> bool {
    list(without_full_stop(tokenize(text, 0, Format::Plain).all())).is_some()
}

fn without_full_stop(tokens: Span) -> Span {
    let stop = matches!(tokens.text(tokens.last()), "." | ";" | ":");
    if stop { tokens.part(0, tokens.last()) } else { tokens }
}

/// The entries of `[..]`, `I = <..>`, `ideal(..)`, `V(f, g)` and the like, if that is all there is.
fn list(tokens: Span) -> Option<Span> {
    let named = tokens.kind(0) == Kind::Name && matches!(tokens.text(1), "=" | ":=");
    let value = tokens.from(if named { 2 } else { 0 });
    let ideal = value.is_word(0, "ideal");
    let inside = value.from(usize::from(ideal || value.text(0) == "V")).unwrapped()?;
    let several = inside.find(SEPARATORS).is_some();
    // `y = (x + 1)` is an equation.
    let brackets = value.kind(0) == Kind::Open && value.text(0) != "(";
    let inner = inside.unwrapped().filter(|_| ideal && inside.text(0) != "(");
    (ideal || several || brackets).then_some(inner.unwrap_or(inside))
}

fn items(tokens: Span, separated: bool) -> Read<Vec<Span>> {
    let has_inequation = tokens.find(&["!="]).is_some();
    let mut items = Vec::new();
    for part in tokens.split(SEPARATORS) {
        let mut start = 0;
        for i in
            part.outer().skip(1).filter(|&i| part.gap(i) == Gap::Line && part.ends_operand(i - 1))
        {
            let operator = part.kind(i) == Kind::Symbol;
            // A line of inequations with commas often follows equations that have none.
            let apart = separated && has_inequation && is_between_relations(part, start, i);
            if separated && !operator && !apart {
                return Err(ReadFault::new(part.at(i), "this line starts inside a polynomial")
                    .hint(
                        "end the line before with a comma or an operator, or use no commas at all",
                    ));
            }
            if apart || (!separated && (!operator || matches!(part.text(i), "+" | "-"))) {
                items.push(part.part(start, i));
                start = i;
            }
        }
        items.extend(Some(part.from(start)).filter(|item| !item.is_empty()));
    }
    refuse_variable_line(&items)?;
    Ok(items)
}

/// Whether a sign such as `=` stands both between `start` and `i`, and on the line from `i` on.
fn is_between_relations(tokens: Span, start: usize, i: usize) -> bool {
    let rest = tokens.from(i);
    let end = rest.outer().skip(1).find(|&k| rest.gap(k) == Gap::Line).unwrap_or(rest.len());
    [rest.part(0, end), tokens.part(start, i)].iter().all(|side| side.find(RELATIONS).is_some())
}

/// Whether an item is `I = <f1, f2>` with exactly the labels of the others, and so adds nothing.
fn gathers(item: Span, others: &[Span]) -> bool {
    let same = |(entry, other): (&Span, &Span)| {
        entry.len() == 1
            && entry.text(0) == other.text(0)
            && is_label_name(entry.text(0))
            && matches!(other.text(1), "=" | ":=")
    };
    list(item).map(Span::entries).is_some_and(|entries| {
        entries.len() == others.len() && entries.iter().zip(others).all(same)
    })
}

/// `2,5` may be one number where the other commas have a space after them, and `1,000` anywhere.
fn refuse_decimal_comma(tokens: Span) -> Read<()> {
    let commas = || (1..tokens.len()).filter(|&i| tokens.mark(i) == b',');
    let spaced = commas().any(|i| tokens.gap(i + 1) == Gap::Space);
    let within_number = |&i: &usize| {
        let digits = [i - 1, i + 1].iter().all(|&k| tokens.kind(k) == Kind::Number);
        let exponent = i > 1 && matches!(tokens.text(i - 2), "^" | "**");
        let padded = tokens.text(i + 1).starts_with("00");
        digits
            && !exponent
            && tokens.gap(i).max(tokens.gap(i + 1)) == Gap::None
            && (spaced || padded)
    };
    commas().find(within_number).map_or(Ok(()), |i| {
        Err(ReadFault::new(tokens.at(i), "this comma may separate polynomials, or digits")
            .hint("put a space after it, or write the number as 2.5 or 1000"))
    })
}

/// Plain text does not put in the values of names, so one that `:=` defines must not be used.
fn refuse_used_definition(items: &[Span]) -> Read<()> {
    let definitions = items.iter().filter(|item| item.text(1) == ":=");
    let defined: FxHashSet<&str> = definitions.map(|item| item.text(0)).collect();
    for body in items.iter().filter(|_| !defined.is_empty()).map(|&item| uncaptioned(item)) {
        if let Some(i) = body.names().find(|&i| defined.contains(body.text(i))) {
            return Err(ReadFault::new(
                body.at(i),
                "this name is defined by `:=`, and is no variable",
            )
            .hint("end with a list of the equations, such as F := [f1, f2];"));
        }
    }
    Ok(())
}

/// `x, y != 0` often says that neither vanishes.
fn refuse_shared_inequation(items: &[Span]) -> Read<()> {
    let has_equals = items.iter().any(|item| item.find(EQUALS).is_some());
    let shares = |pair: &&[Span]| {
        pair[1].find(&["!="]).is_some()
            && pair[1].gap(0) != Gap::Line
            && pair[0].find(RELATIONS).is_none()
            && (has_equals || pair[0].len() == 1)
    };
    items.windows(2).find(shares).map_or(Ok(()), |pair| {
        Err(ReadFault::new(
            pair[0].at(0),
            "this may be an equation, or share the `!=` that follows",
        )
        .hint("write `= 0` or `!= 0` after it"))
    })
}

/// After a first line `x, y, z`, a line that starts with a sign would run on from `z`.
fn refuse_variable_line(items: &[Span]) -> Read<()> {
    let names =
        items.iter().take_while(|item| item.len() == 1 && item.kind(0) == Kind::Name).count();
    let one_line = items.iter().skip(1).take(names).all(|item| item.gap(0) != Gap::Line);
    match items.get(names) {
        Some(item)
            if names > 0
                && one_line
                && item.kind(0) == Kind::Name
                && item.len() > 1
                && item.gap(1) == Gap::Line =>
        {
            Err(ReadFault::new(items[0].at(0), "this line may list the variables, or be equations")
                .advice("start it with `variables:`, or drop it and use --vars"))
        }
        _ => Ok(()),
    }
}

/// Drops the numbers of equations, `(1)` or `1.`, where all have one and they count up.
fn unnumbered(items: Vec<Span>) -> Read<Vec<Span>> {
    let bracketed = |item: Span, i: usize| {
        let number = item.inside(i).filter(|inside| inside.len() == 1 && item.text(i) == "(")?;
        number.text(0).replace('.', "").parse::<u64>().ok()
    };
    let number = |item: Span<'_>| -> Option<(u64, usize, usize)> {
        let len = item.len();
        let spaced = |i| i < item.len() && item.gap(i) != Gap::None;
        let dotted = item.text(0).strip_suffix('.').and_then(|n| n.parse().ok());
        let trailing = len > 3 && spaced(len - 3) && item.ends_operand(len - 4);
        None.or(dotted.filter(|_| spaced(1)).map(|n| (n, 1, len)))
            .or(bracketed(item, 0).filter(|_| spaced(3)).map(|n| (n, 3, len)))
            .or_else(|| {
                bracketed(item, len.checked_sub(3)?).filter(|_| trailing).map(|n| (n, 0, len - 3))
            })
    };
    let numbers: Vec<_> = items.iter().map(|&item| number(item)).collect();
    if let Some(all) = numbers.iter().copied().collect::<Option<Vec<_>>>()
        && all.len() > 1
        && all.windows(2).all(|pair| pair[0].0.checked_add(1) == Some(pair[1].0))
    {
        return Ok(items
            .iter()
            .zip(all)
            .map(|(item, (_, from, to))| item.part(from, to))
            .collect());
    }
    for (item, (_, from, to)) in items.iter().zip(numbers).filter_map(|(item, n)| Some((item, n?)))
    {
        if !matches!(item.text(from), "*" | "/" | "^" | "**" | "=") || from == 0 {
            let at = item.at(if from == 0 { to } else { 0 });
            return Err(ReadFault::new(at, "this may number the equation, or be a part of it")
                .hint("remove it, or write it without the dot or the parentheses"));
        }
    }
    Ok(items)
}

/// Drops `name:` and `name :=`, which cannot be a side of an equation.
fn uncaptioned(item: Span) -> Span {
    match item.find(&[":", ":="]) {
        Some(i) if i == 1 || has_label_shape(item.part(0, i)) => item.from(i + 1),
        _ => item,
    }
}

/// Whether a side is `f`, `g_2`, `eq[3]` or `f(x, y)`.
fn has_label_shape(side: Span) -> bool {
    let is_name = |entry: &Span| entry.len() == 1 && entry.kind(0) == Kind::Name;
    let arguments =
        side.from(1).unwrapped().is_some_and(|inside| inside.entries().iter().all(is_name));
    side.kind(0) == Kind::Name && is_label_name(side.text(0)) && (side.len() == 1 || arguments)
}

fn is_label_name(name: &str) -> bool {
    if !name.starts_with(['f', 'g', 'e', 'F', 'G', 'E']) {
        return false;
    }
    let stem = name.split(['_', '[', '(']).next().unwrap_or(name);
    let stem = stem.trim_end_matches(|c: char| c.is_ascii_digit());
    ["f", "g", "eq"].iter().any(|label| label.eq_ignore_ascii_case(stem))
}
