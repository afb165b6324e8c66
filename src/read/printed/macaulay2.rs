//! What Macaulay2 prints: values after `o3 = `, and their types after `o3 : `.

use rustc_hash::FxHashSet;

use super::lines::{Flattened, SourceLine, after, is_wordy};
use super::printout::{Printout, PrintoutKind, Recognised};
use super::short::Spelling;
use super::surroundings::Surroundings;
use super::{bars, lists, net, ring};
use crate::read::Format;
use crate::read::draft::Draft;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::{Allowance, Span};

const PASTE_ALL: &str = "paste the lines above and below as well, or print the ideal with toString";

/// The most rows that stand above the line of a type.
const TYPE_HEIGHT: usize = 3;

#[derive(Clone, Copy)]
struct OutputLabel<'a> {
    number: usize,
    is_type: bool,
    /// The columns up to the value.
    width: usize,
    rest: SourceLine<'a>,
}

fn label(line: SourceLine<'_>) -> Option<OutputLabel<'_>> {
    let (number, rest) = line.after("o")?.number()?;
    let is_type = rest.text.starts_with(" :") && !rest.text.starts_with(" :=");
    let rest = rest.after(if is_type { ":" } else { "=" })?;
    let width = net::row(SourceLine { text: &line.text[..rest.at - line.at], ..line }).len();
    Some(OutputLabel { number, is_type, width, rest })
}

pub fn scan(lines: &[SourceLine], context: &Surroundings) -> Option<(usize, Recognised)> {
    let is_edge = lines[0].text.trim_start().starts_with("+-");
    if is_edge && lines.get(1).is_some_and(|line| line.text.contains('|')) {
        return Some(boxed(lines));
    }
    if let Some(found) = vertical(lines) {
        return Some(found);
    }
    let base = usize::from(net::is_raised(lines[0]));
    let line = *lines.get(base).filter(|line| !line.is_blank())?;
    let label = label(line);
    if label.is_some_and(|label| label.is_type) {
        return is_class(label?.rest).then(|| (extent(lines, base), Recognised::Other));
    }
    let value = label.map_or(line, |label| label.rest);
    let is_matrix = base == 0 && bars::starts(value, lines);
    let is_certain = context.session == Some(Format::Macaulay2);
    if !is_matrix && !is_net(lines, base, value, label.is_some()) && !is_string(value, label) {
        let is_typed = label.is_some_and(|label| type_lines(&lines[base + 1..], label).is_some());
        if !is_typed && !is_certain {
            return None;
        }
    }
    let length = if is_matrix { bars::length(lines) } else { extent(lines, base) };
    let typed = label.and_then(|label| type_lines(&lines[length..], label));
    let kind = typed.map(|(start, base, end)| type_text(&lines[length..][start..end], base));
    let own = &lines[..length];
    let width = label.map_or(0, |label| label.width);
    let mut printout = if is_matrix {
        let entries = bars::entries(own, width, kind.as_ref().and_then(columns));
        Printout {
            spelling: Spelling::Matrix,
            ..Printout::new(line.at, PrintoutKind::List, entries)
        }
    } else {
        let (shape, generators) = match text(own, base, value, width) {
            Ok(flat) => unwrapped(flat),
            Err(fault) => (PrintoutKind::Ideal, Err(fault)),
        };
        Printout::new(line.at, shape, generators)
    };
    printout.label = label.map(|label| format!("o{}", label.number));
    printout.may_be_code =
        typed.is_none() && base == 0 && !is_matrix && !is_net(own, 0, value, true);
    let length = length + typed.map_or(0, |(_, _, end)| end);
    match kind {
        Some(Ok(kind)) if is_ring(kind.text()) => return Some((length, Recognised::Other)),
        Some(Ok(kind)) => add_ring(&mut printout, &kind, context.allowance),
        Some(Err(fault)) => printout.ring = Some(Err(fault)),
        None => {}
    }
    Some((length, printout.into()))
}

fn is_ring(kind: &str) -> bool {
    kind.trim().ends_with("Ring") && !kind.trim().contains(' ')
}

fn is_class(kind: SourceLine) -> bool {
    ["Ideal of", "MonomialIdeal of", "Matrix"].iter().any(|class| kind.after(class).is_some())
}

fn starts_list(value: SourceLine) -> bool {
    ["ideal", "monomialIdeal", "matrix", "{"].iter().any(|start| value.after(start).is_some())
}

/// Whether this is a list on one line, which no other reader would take as it is meant.
fn is_string(value: SourceLine, label: Option<OutputLabel>) -> bool {
    let is_foreign = ["matrix {{", "ideal matrix {{", "ideal map(", "monomialIdeal("];
    let lone = value.text.trim_start().strip_prefix("ideal ");
    is_foreign.iter().any(|start| value.after(start).is_some())
        || lone.is_some_and(|name| name.chars().all(is_wordy))
        || (label.is_some() && starts_list(value))
        || (value.text.trim_start().starts_with("ideal (")
            && !value.text.contains('^')
            && has_room(value))
}

/// Whether the value has a row of exponents, a row of subscripts or a dashed line.
fn is_net(lines: &[SourceLine], base: usize, value: SourceLine, is_labelled: bool) -> bool {
    let is_framed = is_labelled || starts_list(value);
    let below = lines.get(base + 1).copied().filter(|&line| net::is_lowered(line));
    let next = lines[base + 1..].iter().take(2).find(|line| !line.is_blank());
    let is_wrapped = is_framed && next.is_some_and(|&line| net::is_rule(line));
    if (base == 0 && below.is_none() && !is_wrapped) || value.text.contains(['^', '=']) {
        return base == 1 && is_labelled;
    }
    let has_room = has_room(value);
    let is_script = |row: SourceLine| net::holds_scripts(row, lines[base]);
    match base {
        0 => is_wrapped || (is_framed && has_room) || below.is_some_and(is_script),
        _ => {
            let has_fraction = below.is_some() && value.text.contains('-');
            is_framed || has_room || has_fraction || is_script(lines[0])
        }
    }
}

/// Whether a line leaves room for an exponent, which shows even where the indentation is lost.
fn has_room(line: SourceLine) -> bool {
    let is_room = |(i, _): (usize, &str)| {
        line.text[..i].ends_with(char::is_alphabetic) && line.text[i + 2..].starts_with(['+', '-'])
    };
    line.text.match_indices("  ").any(is_room)
}

/// How many lines the net takes whose line is at `base`. Its pieces may have blank rows.
fn extent(lines: &[SourceLine], base: usize) -> usize {
    let mut end = base + 1;
    while let Some(&line) = lines.get(end) {
        if let Some(label) = label(line) {
            // Where the blank lines are lost, the row before may belong to what follows.
            let is_tall = !label.is_type || label.rest.text.contains("--");
            let is_top = |line: SourceLine| line.text.chars().all(|c| " Z0123456789".contains(c));
            return end - usize::from(is_tall && end > base + 1 && is_top(lines[end - 1]));
        }
        let is_rule = |i: usize| lines.get(i).is_some_and(|&line| net::is_rule(line));
        if line.is_blank() && !is_rule(end - 1) && !is_rule(end + 1) {
            break;
        }
        end += 1;
    }
    end
}

/// Where the type of a value starts, which of its rows has the label, and where it ends.
fn type_lines(lines: &[SourceLine], of: OutputLabel) -> Option<(usize, usize, usize)> {
    let start = lines.iter().position(|line| !line.is_blank())?;
    let is_own =
        |line: &SourceLine| label(*line).is_some_and(|l| l.is_type && l.number == of.number);
    let base = lines[start..].iter().take(TYPE_HEIGHT + 1).position(is_own)?;
    Some((start, base, start + extent(&lines[start..], base)))
}

fn type_text(lines: &[SourceLine], base: usize) -> Read<Flattened> {
    let width = label(lines[base]).map_or(0, |label| label.width);
    net::flattened(&net::pieces(lines, base, width)?)
}

/// The rank of the source in `Matrix R^1 <--- R^2`.
fn columns(kind: &Read<Flattened>) -> Option<usize> {
    kind.as_ref().ok()?.text().rsplit_once('^')?.1.trim().parse().ok()
}

/// Takes the ring from `Ideal of R` or from `Matrix (ZZ/7[x..z])^1 <--- ..`.
fn add_ring(printout: &mut Printout, kind: &Flattened, allowance: &Allowance) {
    let of = ["Ideal of", "MonomialIdeal of", "Matrix"].iter().find_map(|class| kind.after(class));
    let Some(of) = of.or(Some(kind.clone()).filter(|_| printout.shape == PrintoutKind::Single))
    else {
        return;
    };
    let ring = of.bracket().map_or(of, |(inside, _)| inside);
    let text = ring.text().trim();
    match text.split_once('[') {
        Some((field, rest)) => printout.ring = Some(anonymous(field, rest, ring.at(0), allowance)),
        None => printout.ring_name = text.split('^').next().map(str::to_owned),
    }
}

/// The ring `field[rest`, where `rest` may go on with further brackets of variables.
fn anonymous(field: &str, rest: &str, at: usize, allowance: &Allowance) -> Read<Draft> {
    match rest.split_once(']') {
        Some((variables, "")) => ring::stated(variables, field, at, allowance),
        _ => ring::stated("", &format!("{field}[{rest}"), at, allowance),
    }
}

/// The value on one line.
fn text(lines: &[SourceLine], base: usize, value: SourceLine, label: usize) -> Read<Flattened> {
    // A string runs on under its own start, where a net has no subscript.
    let runs_on =
        |next: &SourceLine| !next.is_blank() && !net::is_rule(*next) && next.indent() <= label + 1;
    let has_rule = lines.iter().any(|&line| net::is_rule(line));
    if base == 0 && !has_rule && (value.text.contains('^') || lines.get(1).is_some_and(runs_on)) {
        let mut flat = Flattened::joined(lines)?;
        if label > 0 {
            flat = flat.part(flat.text().find('=').map_or(0, |i| i + 1)..flat.text().len());
        }
        return Ok(flat);
    }
    net::flattened(&net::pieces(lines, base, label)?)
}

/// The generators within `ideal (..)`, `{..}`, `matrix {{..}}` and the like.
fn unwrapped(flat: Flattened) -> (PrintoutKind, Read<Flattened>) {
    let flat = flat.after("").unwrap_or_default();
    let ideal = flat.after("ideal").or(flat.after("monomialIdeal"));
    let shape = match (&ideal, flat.unwrapped().is_some() || flat.after("matrix").is_some()) {
        (Some(_), _) => PrintoutKind::Ideal,
        (None, true) => PrintoutKind::List,
        (None, false) => PrintoutKind::Single,
    };
    let mut list = ideal.unwrap_or(flat);
    if let Some(arguments) = list.after("map").and_then(|call| call.unwrapped()) {
        list = last_argument(&arguments);
    }
    list = list.after("matrix").filter(|rest| rest.text().starts_with(['{', '('])).unwrap_or(list);
    for _ in 0..3 {
        list = list.unwrapped().unwrap_or(list);
    }
    if list.text().contains("ideal") {
        let fault = ReadFault::new(list.at(0), "this is a list of ideals, and not one system");
        return (PrintoutKind::List, Err(fault.hint("print the ideal that is meant")));
    }
    (shape, refuse_losses(&list).and_then(|()| refuse_repeats(&list)).and_then(|()| column(list)))
}

/// The `{{..}}` of `map(R^1, R^2, {{..}})`.
fn last_argument(arguments: &Flattened) -> Flattened {
    let text = arguments.text();
    let is_entries = |&(i, _): &(usize, &str)| {
        text[..i].trim_end().ends_with(',') && after(&text[i..], "{{").is_some()
    };
    arguments.part(text.rmatch_indices('{').find(is_entries).map_or(0, |found| found.0)..text.len())
}

/// Refuses `{a, b}, {c, d}`, which is left of a matrix with several rows and columns.
fn column(list: Flattened) -> Read<Flattened> {
    let tokens = list.tokens();
    let is_row = |entry: &Span| {
        entry.text(0) == "{" && entry.unwrapped().is_some_and(|row| row.entries().len() > 1)
    };
    match tokens.all().entries().into_iter().find(is_row) {
        Some(row) => Err(lists::table(row.at(0))),
        None => Ok(list),
    }
}

/// Fails where room is left for an exponent or a subscript that is not there, and on decimals.
fn refuse_losses(list: &Flattened) -> Read<()> {
    let text = list.text();
    let is_room = |&(i, _): &(usize, &str)| {
        text[..i].ends_with(is_wordy) && !text[i + 1..].starts_with(['+', '-'])
    };
    if let Some((i, _)) = text.match_indices(' ').find(is_room).filter(|_| !is_typed(text)) {
        return Err(ReadFault::new(
            list.at(i - 1),
            "the exponent or subscript after this is missing",
        )
        .hint(PASTE_ALL));
    }
    let point = text.find('.').filter(|_| !text.contains("..."));
    point.map_or(Ok(()), |point| Err(net::rounded(list.at(point))))
}

/// Subscripts leave no room to show that the exponents over them are lost, but like terms do.
fn refuse_repeats(list: &Flattened) -> Read<()> {
    let text = list.text();
    if !text.contains('_') || text.contains(['(', '{']) {
        return Ok(());
    }
    let mut seen = FxHashSet::default();
    let mut start = 0;
    for term in text.split_inclusive(['+', '-', ',']) {
        let monomial = term
            .trim_matches([' ', '+', '-', ','])
            .trim_start_matches(|c: char| !c.is_alphabetic());
        if !monomial.is_empty() && !seen.insert(monomial) {
            return Err(ReadFault::new(
                list.at(start),
                "this monomial is there twice, so exponents are missing",
            )
            .hint(PASTE_ALL));
        }
        if term.ends_with(',') {
            seen.clear();
        }
        start += term.len();
    }
    Ok(())
}

/// Whether a person wrote this, since Macaulay2 puts no space after a bracket or around a `*`.
fn is_typed(text: &str) -> bool {
    text.starts_with(' ') || text.contains(" *") || text.contains(" /") || text.contains(" ^")
}

/// A `VerticalList`, from the row before its label on. Nothing in it shows whether a row of digits
/// belongs to the entry above or to the one below.
fn vertical(lines: &[SourceLine]) -> Option<(usize, Recognised)> {
    let [first, second, ..] = *lines else { return None };
    let is_row = |line: SourceLine| {
        let row = label(line).map_or(line, |label| label.rest).text.trim_start();
        row.starts_with('{') && row.ends_with('}') && line.width() == first.width()
    };
    let label = label(first).xor(label(second)).filter(|_| is_row(first) && is_row(second))?;
    let fault = ReadFault::new(first.trimmed().at, "a vertical list cannot be read")
        .hint("print toList L for a list L");
    let printout = Printout::new(first.at, PrintoutKind::List, Err(fault));
    let label = Some(format!("o{}", label.number));
    Some((lines.len(), Printout { label, ..printout }.into()))
}

/// The cells of a `netList` with one column.
fn boxed(lines: &[SourceLine]) -> (usize, Recognised) {
    let is_edge = |line: &SourceLine| line.text.ends_with("-+");
    if !is_edge(&lines[0]) {
        let fault =
            ReadFault::new(lines[0].trimmed().at, "this table is wrapped, and cannot be read");
        let generators = Err(fault.hint("print the list without netList"));
        return (lines.len(), Printout::new(lines[0].at, PrintoutKind::List, generators).into());
    }
    let length = lines.iter().take_while(|line| is_edge(line) || line.text.ends_with('|')).count();
    let inside = |line: &SourceLine| {
        let mut row = net::row(*line);
        let start = row.iter().position(|cell| cell.0 == '|').map_or(0, |bar| bar + 1);
        row.pop();
        row.split_off(start.min(row.len()))
    };
    let mut list = Flattened::default();
    let mut cells = lines[..length].split(is_edge).filter(|cell| !cell.is_empty());
    let read = cells.try_for_each(|cell| {
        let entry = net::flattened(&[cell.iter().map(inside).collect()])?;
        if entry.text().contains('|') {
            return Err(lists::table(cell[0].at));
        }
        list.add_entry(&entry);
        refuse_losses(&entry)
    });
    (length, Printout::new(lines[0].at, PrintoutKind::List, read.map(|()| list)).into())
}
