//! What Singular prints: `_[1]=x2-5y`, lists, and the description of a ring.

use super::lines::{Flattened, SourceLine, paragraph};
use super::printout::{Printout, PrintoutKind, Recognised};
use super::short::Spelling;
use super::surroundings::Surroundings;
use super::{lists, ring};
use crate::read::Format;
use crate::read::draft::Draft;
use crate::read::fault::{Read, ReadFault};
use crate::read::grammar::Allowance;
use crate::system::StatedOrder;

pub fn scan(lines: &[SourceLine], context: &Surroundings) -> Option<(usize, Recognised)> {
    if lines[0].after("// coefficients:").or(lines[0].after("// characteristic:")).is_some() {
        return described(lines, context.allowance);
    }
    labelled(lines, context).or_else(|| listed(lines))
}

/// What `print(I)` and `string(I)` give, which only a session can tell from plain text.
pub fn bare(lines: &[SourceLine]) -> Option<(usize, Recognised)> {
    let is_entry = |line: &&SourceLine| !line.is_blank() && !is_aside(**line);
    let length = lines.iter().take_while(is_entry).count();
    let flat = Flattened::joined(lines.get(..length).filter(|own| !own.is_empty())?);
    let is_list = lines[..length].iter().any(|line| line.text.contains(','));
    let shape = if is_list { PrintoutKind::List } else { PrintoutKind::Single };
    Some((length, in_short(lines[0].at, shape, flat).into()))
}

fn in_short(at: usize, shape: PrintoutKind, generators: Read<Flattened>) -> Printout {
    Printout { spelling: Spelling::Singular, ..Printout::new(at, shape, generators) }
}

/// Whether a line is a comment, an error or the farewell.
fn is_aside(line: SourceLine) -> bool {
    ["//", "#", "?", "Auf Wiedersehen"].iter().any(|start| line.after(start).is_some())
}

/// The `I[2]=` of an ideal or the `m[1,2]=` of a matrix.
#[derive(Clone, Copy)]
struct EntryLabel<'a> {
    name: &'a str,
    row: usize,
    column: Option<usize>,
}

fn label(line: SourceLine<'_>) -> Option<EntryLabel<'_>> {
    let text = line.text.trim_start();
    let rest = text.trim_start_matches(|c: char| c.is_alphanumeric() || "_@".contains(c));
    let name = Some(&text[..text.len() - rest.len()]).filter(|name| !name.is_empty())?;
    let (row, rest) = line.tail(rest).after("[")?.number()?;
    let column = rest.after(",").and_then(SourceLine::number);
    column.map_or(rest, |column| column.1).after("]=")?;
    Some(EntryLabel { name, row, column: column.map(|column| column.0) })
}

/// Whether a line is the first that Singular prints for an ideal, a matrix or a list.
pub fn starts_output(line: SourceLine) -> bool {
    label(line).is_some_and(|label| label.row == 1) || list_place(line) == Some(1)
}

fn labelled(lines: &[SourceLine], context: &Surroundings) -> Option<(usize, Recognised)> {
    let first = label(lines[0])?;
    // Elsewhere `y[1]=x^2` is an equation, and with `;` it is a statement.
    let is_start = first.row == 1 && first.column.is_none_or(|column| column == 1);
    if first.name != "_" && !(context.is_singular && is_start) {
        return None;
    }
    let mut starts = vec![0];
    let mut last = first;
    let mut end = 1;
    for (i, &line) in lines.iter().enumerate().skip(1).filter(|(_, line)| !line.is_blank()) {
        match label(line) {
            Some(next)
                if next.name == first.name && (next.row, next.column) > (last.row, last.column) =>
            {
                starts.push(i);
                last = next;
            }
            None if i == end && !is_aside(line) && !line.text.contains([';', '=', ':']) => {}
            _ => break,
        }
        end = i + 1;
    }
    let is_statement = |line: &SourceLine| line.text.contains(';');
    let runs_on = lines
        .get(end)
        .is_some_and(|line| line.after("+").or(line.after("-")).or(line.after(";")).is_some());
    if first.name != "_" && (lines[..end].iter().any(is_statement) || runs_on) {
        return None;
    }
    starts.push(end);
    let generator = |bounds: &[usize]| {
        let flat = Flattened::joined(&lines[bounds[0]..bounds[1]])?;
        let text = flat.text().trim_end_matches([',', ';']);
        Ok(flat.part(text.find('=').map_or(0, |i| i + 1)..text.len()))
    };
    let generators = match last.column {
        Some(column) if column > 1 && last.row > 1 => Err(lists::table(lines[0].at)),
        _ => lists::listed(starts.windows(2).map(generator)),
    };
    let label = Some(first.name.to_owned());
    Some((end, Printout { label, ..in_short(lines[0].at, PrintoutKind::Ideal, generators) }.into()))
}

/// The number in a line `[2]:`.
fn list_place(line: SourceLine) -> Option<usize> {
    let (number, rest) = line.after("[")?.number()?;
    rest.after("]:")?.is_blank().then_some(number)
}

/// A list, whose entries each stand under a line with their number.
fn listed(lines: &[SourceLine]) -> Option<(usize, Recognised)> {
    list_place(lines[0])?;
    let length = lines.iter().take_while(|&&line| !line.is_blank() && !is_aside(line)).count();
    let own = &lines[..length];
    let is_nested = |line: &&SourceLine| {
        label(**line).is_some() || (list_place(**line).is_some() && line.indent() > own[0].indent())
    };
    let generators = match own.iter().find(is_nested) {
        Some(line) => {
            Err(ReadFault::new(line.trimmed().at, "this list holds more than polynomials")
                .hint("print the ideal that is meant, such as L[1]"))
        }
        None => {
            lists::listed(own[1..].split(|&line| list_place(line).is_some()).map(Flattened::joined))
        }
    };
    Some((length, in_short(lines[0].at, PrintoutKind::List, generators).into()))
}

/// The comments that describe a ring, and the relations of a quotient ring after them.
fn described(lines: &[SourceLine], allowance: &Allowance) -> Option<(usize, Recognised)> {
    let is_part = |line: &&SourceLine| {
        let starts = ["// number of vars", "// block", "// :", "// minpoly", "// quotient"];
        starts.iter().any(|start| line.after(start).is_some()) || line.text.contains(" parameter")
    };
    let own = &lines[..1 + lines[1..].iter().take_while(is_part).count()];
    let names = own.iter().filter_map(|line| line.after("// : names"));
    let names = names.map(|names| names.text).collect::<Vec<_>>().join(" ");
    if names.is_empty() {
        return None;
    }
    if let Some(quotient) = own.iter().find(|line| line.after("// quotient").is_some()) {
        return Some((paragraph(lines), Recognised::Ring(Err(ring::quotient(quotient.at)))));
    }
    Some((own.len(), Recognised::Ring(stated(own, &names, allowance))))
}

fn stated(lines: &[SourceLine], names: &str, allowance: &Allowance) -> Read<Draft> {
    let field = lines[0].text.split_once(':').map_or("", |pair| pair.1).trim();
    let field = field.trim_end_matches("considered as a field").trim();
    let field = match lines.iter().find(|line| line.text.contains(" parameter")) {
        Some(line) => format!("a field with{}", line.text.trim_start_matches('/')),
        None if field == "0" => "QQ".to_owned(),
        None => field.to_owned(),
    };
    Ok(Draft { order: order(lines), ..ring::stated(names, &field, lines[0].at, allowance)? })
}

/// From the lines such as `// block 1 : ordering dp`.
fn order(lines: &[SourceLine]) -> StatedOrder {
    let names = lines.iter().filter_map(|line| Some(line.text.split_once(": ordering ")?.1.trim()));
    let names: Vec<_> =
        names.filter(|name| !["c", "C"].contains(name) && !name.starts_with("L(")).collect();
    let blocks: Vec<_> = names.iter().map(|name| StatedOrder::named(name)).collect();
    StatedOrder::of_blocks(&blocks, &format!("({})", names.join(", ")))
}

/// Whether named lines such as `I[1]=` may be taken as output in a text of this format.
pub fn is_spoken(format: Format, lines: &[SourceLine]) -> bool {
    format == Format::Singular || lines.iter().any(|line| line.after("// number of vars").is_some())
}
