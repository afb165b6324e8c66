//! The matrices of Macaulay2, such as `| x2-5y xy-1 |`.

use super::lines::{Flattened, SourceLine, depth_change, is_wordy};
use super::lists::row_or_column;
use super::net::{self, GlyphRow};
use crate::read::fault::{Read, ReadFault};

/// The most rows under which the first dashed line is sought.
const MOST_ROWS: usize = 200;

/// Whether a line starts with a bar, or with a degree such as `{-2}` and then a bar.
fn is_row(line: SourceLine) -> bool {
    let text = line.text.trim_start();
    let degree = text.strip_prefix('{').and_then(|rest| rest.split_once('}'));
    let row = degree.map_or(text, |(_, rest)| rest.trim_start());
    row == "|" || row.starts_with("| ")
}

/// Whether a matrix starts with `first`, which is the end of the first line. A script may start a
/// line with a bar too, but neither closes it nor draws a dashed line under it.
pub fn starts(first: SourceLine, lines: &[SourceLine]) -> bool {
    let is_wrapped = || {
        lines[1..]
            .iter()
            .take(MOST_ROWS)
            .find(|&&line| !is_row(line))
            .is_some_and(|&line| net::is_rule(line))
    };
    is_row(first) && (first.text.ends_with(" |") || is_wrapped())
}

/// How many lines the matrix takes whose first row is the first of these.
pub fn length(lines: &[SourceLine]) -> usize {
    let height = 1 + lines[1..].iter().take_while(|&&line| is_row(line)).count();
    let mut length = height;
    while lines.get(length).is_some_and(|&line| net::is_rule(line)) {
        length = lines.len().min(length + 1 + height);
    }
    length
}

/// The entries of one row or one column. The number of `columns` settles how wrapped pieces join.
pub fn entries(lines: &[SourceLine], label: usize, columns: Option<usize>) -> Read<Flattened> {
    let at = lines[0].at;
    let mut pieces: Vec<Vec<GlyphRow>> = lines
        .split(|&line| net::is_rule(line))
        .map(|piece| piece.iter().map(|&line| net::row(line)).collect())
        .collect();
    if pieces[0].is_empty() || pieces.iter().any(|piece| piece.len() != pieces[0].len()) {
        return Err(ReadFault::new(at, "the pieces of this wrapped matrix differ in height")
            .hint("paste the output with its blank lines, or print it with toString"));
    }
    pieces[0][0].iter_mut().take(label).for_each(|cell| cell.0 = ' ');
    for piece in &mut pieces {
        let margin = net::margin(piece);
        piece.iter_mut().for_each(|row| drop(row.drain(..margin.min(row.len()))));
    }
    let width = lines.iter().find(|&&line| net::is_rule(line)).map_or(0, |l| l.trimmed().width());
    let breaks: Vec<Break> = pieces.windows(2).map(|p| between(&p[0], &p[1], width)).collect();
    let widths: Vec<usize> =
        pieces.iter().map(|rows| rows.iter().map(Vec::len).max().unwrap_or(0)).collect();
    let read = |doubtful: Break| -> Read<Vec<Vec<Flattened>>> {
        let breaks = breaks.iter().map(|&one| if one == Break::Either { doubtful } else { one });
        let breaks: Vec<Break> = breaks.collect();
        (0..pieces[0].len()).map(|k| split(&joined(&pieces, &widths, k, &breaks))).collect()
    };
    if !breaks.contains(&Break::Either) {
        let rows = read(Break::Cut)?;
        if columns.is_some_and(|columns| columns != rows[0].len()) {
            return Err(ReadFault::new(
                at,
                "this matrix does not have the size that its type states",
            ));
        }
        return row_or_column(&rows, at);
    }
    let fits = |rows: &Vec<Vec<Flattened>>| Some(rows[0].len()) == columns;
    match [Break::Cut, Break::Space].into_iter().flat_map(read).find(fits) {
        Some(rows) => row_or_column(&rows, at),
        None => {
            Err(ReadFault::new(at, "a dashed line of this matrix may part two entries, or cut one")
                .hint("print its ideal, or print it with toString"))
        }
    }
}

/// What a dashed line stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Break {
    Space,
    Cut,
    Either,
}

/// Macaulay2 wraps at the last space beyond a third of the width. Without one it cuts as late as
/// it can, but not within a run of letters and digits unless that fills the two thirds.
fn between(before: &[GlyphRow], after: &[GlyphRow], width: usize) -> Break {
    let ends =
        |row: &GlyphRow| row.last().is_some_and(|cell| is_wordy(cell.0) || ")}".contains(cell.0));
    let starts = |row: &GlyphRow| {
        row.first().is_some_and(|cell| cell.0.is_alphanumeric() || "-(|".contains(cell.0))
    };
    if !before.iter().all(ends) || !after.iter().all(starts) {
        return Break::Cut;
    }
    let ([before], [after]) = (before, after) else {
        return if after.iter().all(|row| row[0].0 == '|') { Break::Space } else { Break::Either };
    };
    let is_solid = |c: char| c.is_alphanumeric() || c == '\'';
    let late = &before[before.len().min(width / 3)..];
    let run = after.iter().take_while(|cell| is_solid(cell.0)).count();
    let may_be_cut = match run > 0 && is_solid(before[before.len() - 1].0) {
        true => before.len() >= width && late.iter().all(|cell| is_solid(cell.0)),
        false => before.len() + run.max(1) > width && late.iter().all(|cell| cell.0 != ' '),
    };
    if may_be_cut && after[0].0 != '|' { Break::Either } else { Break::Space }
}

/// The `k`-th row, from pieces of these widths.
fn joined(pieces: &[Vec<GlyphRow>], widths: &[usize], k: usize, breaks: &[Break]) -> Flattened {
    let mut flat = Flattened::default();
    for (i, piece) in pieces.iter().enumerate() {
        piece[k].iter().for_each(|&(c, at)| flat.push(c, at));
        if piece[k].len() < widths[i] || breaks.get(i) == Some(&Break::Space) {
            flat.imply(" ");
        }
    }
    flat
}

/// The entries between the bars, with subscripts such as `_(1,2)` as `_1_2`.
fn split(row: &Flattened) -> Read<Vec<Flattened>> {
    let text = row.text().trim_end();
    let start = text.find('|').map_or(0, |bar| bar + 1);
    let Some(inside) = text[start..].strip_suffix('|') else {
        return Err(ReadFault::new(row.at(0), "this row of the matrix is never closed"));
    };
    if inside.starts_with("  ") {
        return Err(ReadFault::new(row.at(start), "this matrix is not in the compact form")
            .hint("print its ideal, or print it with toString"));
    }
    let mut entries = Vec::new();
    let mut entry = Flattened::default();
    let mut depth = 0;
    for (i, c) in inside.char_indices() {
        let in_subscript = depth > 0 || (entry.text().ends_with('_') && depth_change(c) > 0);
        match c {
            ',' if in_subscript => entry.imply("_"),
            _ if in_subscript && (c == ' ' || depth_change(c) != 0) => depth += depth_change(c),
            ' ' => entries.push(std::mem::take(&mut entry)),
            _ => entry.push(c, row.at(start + i)),
        }
    }
    entries.push(entry);
    entries.retain(|entry| !entry.text().is_empty());
    Ok(entries)
}
