//! The two-dimensional text of Macaulay2, with exponents above the line and subscripts below it.

use super::lines::{Flattened, SourceLine, depth_change, is_wordy};
use crate::read::fault::{Read, ReadFault};

/// A character, and its byte in the source.
type Glyph = (char, usize);
pub type GlyphRow = Vec<Glyph>;

/// The shortest dashed line that parts the pieces of a wrapped net.
const SHORTEST_RULE: usize = 8;

/// Whether a line could hold only exponents and numerators.
pub fn is_raised(line: SourceLine) -> bool {
    !line.is_blank() && line.text.chars().all(|c| c.is_ascii_digit() || c.is_whitespace())
}

/// Whether a line could hold only subscripts and denominators.
pub fn is_lowered(line: SourceLine) -> bool {
    let is_part = |c: char| c.is_ascii_digit() || c.is_whitespace() || ",{}".contains(c);
    line.indent() > 0 && line.text.chars().all(is_part) && line.text.contains(char::is_numeric)
}

/// Whether the first thing in a row stands beside a letter of the line, where that leaves room.
pub fn holds_scripts(scripts: SourceLine, line: SourceLine) -> bool {
    let start = row(scripts).iter().take_while(|cell| cell.0 == ' ').count();
    let line = row(line);
    let letter = start.checked_sub(1).and_then(|i| line.get(i));
    letter.is_some_and(|cell| cell.0.is_alphabetic())
        && line.get(start).is_none_or(|cell| cell.0 == ' ')
}

pub fn is_rule(line: SourceLine) -> bool {
    let text = line.text.trim_start();
    text.len() >= SHORTEST_RULE && text.bytes().all(|byte| byte == b'-')
}

/// A line by columns.
pub fn row(line: SourceLine) -> GlyphRow {
    let mut row = GlyphRow::new();
    for (i, c) in line.text.char_indices() {
        let end = if c == '\t' { (row.len() / 8 + 1) * 8 } else { row.len() + 1 };
        row.resize(end, (if c.is_whitespace() { ' ' } else { c }, line.at + i));
    }
    row
}

/// The rows of each piece between the dashed lines, without the label that takes the first
/// `label` columns of the line at `base`.
pub fn pieces(lines: &[SourceLine], base: usize, label: usize) -> Read<Vec<Vec<GlyphRow>>> {
    let is_digits = |i: usize| lines.get(i).is_some_and(|&line| line.is_blank() || is_raised(line));
    let rule_at = |i: usize| lines.get(i).is_some_and(|&line| is_rule(line));
    // After the last exponent, subscript or fraction, each piece is one row.
    let mut single_rows = lines.len().saturating_sub(1);
    while single_rows >= 2
        && rule_at(single_rows - 1)
        && (single_rows == 2 || rule_at(single_rows.wrapping_sub(3)))
    {
        single_rows -= 2;
    }
    let mut pieces: Vec<Vec<GlyphRow>> = Vec::new();
    let mut piece = Vec::new();
    for (i, &line) in lines.iter().enumerate() {
        let is_between_digits = piece.len() == 1
            && is_digits(i - 1)
            && is_digits(i + 1)
            && rule_at(i)
            && rule_at(i + 2);
        let is_bar = match pieces.last().filter(|_| is_between_digits) {
            // After the last numerator, the row above the bar is left out.
            None => piece.is_empty() && !pieces.is_empty(),
            Some(_) if i < single_rows || line.width() < lines[i - 2].width() => true,
            Some(before) if ends_in_bar(before) => true,
            Some(before) if before.len() > 1 && may_be_fraction(&lines[i - 1..]) => {
                return Err(ReadFault::new(
                    line.at,
                    "this line may be the bar of a fraction, or not",
                )
                .hint("print the ideal with toString"));
            }
            Some(_) => false,
        };
        if rule_at(i) && !is_bar {
            pieces.push(std::mem::take(&mut piece));
            continue;
        }
        let mut row = row(line);
        if i == base {
            row.iter_mut().take(label).for_each(|cell| cell.0 = ' ');
        }
        piece.push(row);
    }
    pieces.push(piece);
    Ok(pieces)
}

fn ends_in_bar(piece: &[GlyphRow]) -> bool {
    let last = columns(piece).ok().and_then(|columns| columns.last().copied());
    last.is_some_and(|column| column.has_script() && column.on.is_some())
}

/// Whether rows of digits between dashed lines pair up, and no further digit follows them.
fn may_be_fraction(lines: &[SourceLine]) -> bool {
    let rows = lines.iter().step_by(2).take_while(|&&line| is_raised(line)).count();
    let goes_on = |line: &SourceLine| line.trimmed().text.starts_with(|c: char| c.is_ascii_digit());
    rows % 2 == 0 && !lines.get(2 * rows).is_some_and(goes_on)
}

fn is_empty(row: &GlyphRow) -> bool {
    row.iter().all(|cell| cell.0 == ' ')
}

pub fn margin(rows: &[GlyphRow]) -> usize {
    rows.iter().filter_map(|row| row.iter().position(|cell| cell.0 != ' ')).min().unwrap_or(0)
}

/// What stands above, on and below the line.
#[derive(Clone, Copy)]
struct GlyphStack {
    above: Option<Glyph>,
    on: Option<Glyph>,
    below: Option<Glyph>,
}

impl GlyphStack {
    fn has_script(&self) -> bool {
        self.above.or(self.below).is_some()
    }
}

/// The columns of one piece, which has at most one row on each side of its line.
fn columns(rows: &[GlyphRow]) -> Read<Vec<GlyphStack>> {
    let is_worded =
        |row: &GlyphRow| row.iter().any(|cell| cell.0 != ' ' && !cell.0.is_ascii_digit());
    // The ZZ of ZZ/7 is the only word above the line.
    let is_field =
        |row: &GlyphRow| row.iter().all(|cell| " Z".contains(cell.0) || cell.0.is_ascii_digit());
    let line = match rows.len() {
        3 => Some(1),
        2 if is_field(&rows[0]) && rows[1].iter().any(|cell| cell.0 == '-') => Some(1),
        _ => rows.iter().position(is_worded).or(rows.iter().position(|row| !is_empty(row))),
    };
    let Some(line) = line else { return Ok(Vec::new()) };
    let far = rows.iter().enumerate().filter(|(k, _)| k.abs_diff(line) > 1).flat_map(|pair| pair.1);
    if let Some(cell) = far.into_iter().find(|cell| cell.0 != ' ') {
        return Err(misplaced(cell.1));
    }
    let cell = |k: usize, i: usize| rows.get(k)?.get(i).copied().filter(|cell| cell.0 != ' ');
    let column = |i| GlyphStack {
        above: line.checked_sub(1).and_then(|k| cell(k, i)),
        on: cell(line, i),
        below: cell(line + 1, i),
    };
    let width = rows.iter().filter_map(|row| row.iter().rposition(|cell| cell.0 != ' ')).max();
    Ok((margin(rows)..width.map_or(0, |last| last + 1)).map(column).collect())
}

pub fn rounded(at: usize) -> ReadFault {
    ReadFault::new(at, "Macaulay2 has rounded this number to print it").hint("work over QQ")
}

fn misplaced(at: usize) -> ReadFault {
    ReadFault::new(at, "this does not line up as an exponent, a subscript or a part of a fraction")
        .hint("paste the output with all its spaces, or print it with toString")
}

/// The pieces of a net on one line, with `^`, `_`, `/` and `*` put in.
pub fn flattened(pieces: &[Vec<GlyphRow>]) -> Read<Flattened> {
    let columns = pieces.iter().map(|rows| columns(rows)).collect::<Read<Vec<_>>>()?.concat();
    let mut flat = Flattened::default();
    let mut rest = &columns[..];
    let mut in_number = false;
    while let Some(first) = rest.first() {
        in_number &= first.on.is_some() && !first.has_script();
        let length = match (first.on, first.above.or(first.below)) {
            (None, None) => {
                flat.imply(" ");
                1
            }
            (Some((c, at)), None) => {
                let on = |i: usize| rest.get(i).and_then(|column| column.on).map(|cell| cell.0);
                if in_number && c == 'e' && on(1) == Some('-') && on(2).is_some() {
                    return Err(rounded(at));
                }
                if c.is_alphabetic() && in_number {
                    flat.imply("*");
                }
                in_number = c.is_ascii_digit() && (in_number || !flat.text().ends_with(is_wordy));
                flat.push(c, at);
                1
            }
            (Some(('-', _)), Some(_)) => fraction(rest, &mut flat)?,
            (None, Some(_)) => scripts(rest, &mut flat)?,
            (Some(_), Some((_, at))) => return Err(misplaced(at)),
        };
        let is_operand = first.has_script();
        rest = &rest[length..];
        match rest.first().and_then(|next| next.on).filter(|_| is_operand) {
            Some((c, at)) if c.is_ascii_digit() => return Err(misplaced(at)),
            Some((c, _)) if is_wordy(c) => flat.imply("*"),
            _ => {}
        }
    }
    Ok(flat)
}

/// Adds the fraction with which the columns start, and gives its width.
fn fraction(columns: &[GlyphStack], flat: &mut Flattened) -> Read<usize> {
    let is_bar =
        |column: &&GlyphStack| column.has_script() && column.on.is_some_and(|c| c.0 == '-');
    let bar = &columns[..columns.iter().take_while(is_bar).count()];
    let above: Vec<Glyph> = bar.iter().filter_map(|column| column.above).collect();
    let below: Vec<Glyph> = bar.iter().filter_map(|column| column.below).collect();
    // The longer of the two spans the bar, and the shorter is centred.
    let lead = |side: fn(&GlyphStack) -> Option<Glyph>| bar.iter().position(|c| side(c).is_some());
    let is_centred = |cells: &[Glyph], lead: Option<usize>| {
        lead.is_some_and(|lead| (2 * lead + cells.len()).abs_diff(bar.len()) <= 1)
    };
    if !is_centred(&above, lead(|column| column.above))
        || !is_centred(&below, lead(|column| column.below))
        || flat.text().ends_with(|c: char| c.is_ascii_digit())
    {
        return Err(misplaced(above.first().or(below.first()).map_or(0, |cell| cell.1)));
    }
    above.iter().for_each(|&(c, at)| flat.push(c, at));
    flat.imply("/");
    if let Some(&(_, at)) = below.iter().find(|cell| !cell.0.is_ascii_digit()) {
        return Err(ReadFault::new(at, "only a number can stand below this bar")
            .hint("a quotient ring and a field of fractions cannot be read"));
    }
    below.iter().for_each(|&(c, at)| flat.push(c, at));
    Ok(bar.len())
}

/// Adds the subscript and the exponent with which the columns start, and gives their width.
fn scripts(columns: &[GlyphStack], flat: &mut Flattened) -> Read<usize> {
    let mut depth = 0;
    let belongs = |column: &&GlyphStack| {
        let is_inside = depth > 0;
        depth += column.below.map_or(0, |cell| depth_change(cell.0));
        column.on.is_none() && (is_inside || column.has_script())
    };
    let columns = &columns[..columns.iter().take_while(belongs).count()];
    let above: Vec<Glyph> = columns.iter().map_while(|column| column.above).collect();
    let below: Vec<Glyph> = columns.iter().filter_map(|column| column.below).collect();
    let follows = flat.text().ends_with(|c| is_wordy(c) || c == ')');
    let stray = columns[above.len()..].iter().find_map(|column| column.above);
    let late = below.first().filter(|_| columns[0].below.is_none()).copied();
    let loose = columns[0].above.or(columns[0].below).filter(|_| !follows);
    let foreign =
        above.iter().chain(&below).find(|cell| !is_wordy(cell.0) && !",{}()".contains(cell.0));
    if let Some((_, at)) = loose.or(stray).or(late).or(foreign.copied()) {
        return Err(misplaced(at));
    }
    if !below.is_empty() {
        flat.imply("_");
    }
    for &(c, at) in below.iter().filter(|cell| depth_change(cell.0) == 0) {
        flat.push(if c == ',' { '_' } else { c }, at);
    }
    if !above.is_empty() {
        flat.imply("^");
    }
    above.iter().for_each(|&(c, at)| flat.push(c, at));
    Ok(columns.len())
}
