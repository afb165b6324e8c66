//! Lists and matrices in brackets, and lists with one entry a line.

use super::lines::{Flattened, SourceLine, bracketed, depth_change, is_wordy, paragraph};
use super::printout::{Printout, PrintoutKind, Recognised};
use crate::read::fault::{Read, ReadFault};

/// A longest line of just this width was probably cut by a terminal.
const USUAL_WIDTHS: [usize; 4] = [80, 100, 120, 132];

/// The entries with commas between them.
pub fn listed(entries: impl IntoIterator<Item = Read<Flattened>>) -> Read<Flattened> {
    let mut list = Flattened::default();
    for entry in entries {
        list.add_entry(&entry?);
    }
    Ok(list)
}

pub fn table(at: usize) -> ReadFault {
    ReadFault::new(at, "this matrix has several rows and columns, and is no list of generators")
        .hint("print the ideal of its entries, or that of its minors")
}

pub fn row_or_column(rows: &[Vec<Flattened>], at: usize) -> Read<Flattened> {
    if rows.len() > 1 && rows.iter().any(|row| row.len() > 1) {
        return Err(table(at));
    }
    listed(rows.iter().flatten().cloned().map(Ok))
}

/// How many lines the bracket takes that opens at `start` in the first, and what it holds.
pub fn in_brackets(lines: &[SourceLine], start: SourceLine) -> (usize, Read<Flattened>) {
    let length = bracketed(lines);
    let inside = Flattened::joined(&lines[..length]).and_then(|flat| {
        let skipped = start.trimmed().at - lines[0].trimmed().at;
        let list = flat.part(skipped.min(flat.text().len())..flat.text().len());
        list.unwrapped().ok_or_else(|| {
            ReadFault::new(
                list.at(0),
                "this bracket is never closed, or more follows it on its line",
            )
        })
    });
    (length, inside)
}

/// The rows of a matrix of Sage, Oscar or Magma. Outside a session they must not be plain text too.
pub fn matrix(lines: &[SourceLine], in_session: bool) -> Option<(usize, Recognised)> {
    let first = cells(lines[0])?;
    if !in_session && !is_laid_out(lines[0], &first) {
        return None;
    }
    let rows = lines.iter().map_while(|&line| cells(line));
    let rows: Vec<Vec<Flattened>> =
        rows.map(|row| row.into_iter().map(Flattened::from).collect()).collect();
    let printout =
        Printout::new(lines[0].at, PrintoutKind::List, row_or_column(&rows, lines[0].at));
    Some((rows.len(), Printout { may_be_code: true, ..printout }.into()))
}

/// The entries of a row such as `[x^2 - y   x*y]`.
fn cells(line: SourceLine<'_>) -> Option<Vec<SourceLine<'_>>> {
    let inside = line.after("[")?;
    let inside = SourceLine { text: inside.text.strip_suffix(']')?, ..inside };
    let mut depth = 0;
    let is_foreign = |c: char| {
        depth += depth_change(c);
        depth < 0 || (depth == 0 && ",;=".contains(c))
    };
    (!inside.is_blank() && !inside.text.contains(is_foreign)).then(|| spaced(inside))
}

/// A row cut at each space that has no operator beside it. A sign has a space before it alone.
pub fn spaced(row: SourceLine<'_>) -> Vec<SourceLine<'_>> {
    let mut cells = Vec::new();
    let mut rest = row.trimmed();
    while !rest.is_blank() {
        let text = rest.text;
        let parts = |&(i, _): &(usize, &str)| {
            text[..i].ends_with(|c| is_wordy(c) || ")]".contains(c)) && {
                let next = text[i..].trim_start();
                let next = next.strip_prefix('-').unwrap_or(next);
                next.starts_with(|c| is_wordy(c) || "($".contains(c))
            }
        };
        let end =
            text.match_indices(char::is_whitespace).find(parts).map_or(text.len(), |gap| gap.0);
        cells.push(SourceLine { text: text[..end].trim_end(), ..rest });
        rest = rest.tail(&text[end..]).trimmed();
    }
    cells
}

/// Whether the spaces of a row part entries, and are neither products nor a careless `x -1`.
fn is_laid_out(line: SourceLine, cells: &[SourceLine]) -> bool {
    let end = |cell: &SourceLine| cell.at + cell.text.len();
    let gaps = || cells.windows(2).map(|pair| pair[1].at - end(&pair[0]));
    let is_signed = |cell: &SourceLine| cell.text.starts_with('-');
    let has_sum = line.text.contains(" + ") || line.text.contains(" - ");
    if cells.len() < 2 || (cells[1..].iter().all(is_signed) && !has_sum) {
        return false;
    }
    // Sage and Magma set all entries flush right in cells of one width.
    let pitch = end(&cells[0]) - line.trimmed().at;
    let is_even = cells.windows(2).all(|pair| end(&pair[1]) - end(&pair[0]) == pitch);
    let has_product = line.text.contains('*');
    let is_compound =
        |cell: &SourceLine| cell.text.contains(['*', '+', '^', ' ']) && !is_signed(cell);
    gaps().all(|gap| gap >= 3)
        || (is_even && (has_product || gaps().any(|gap| gap >= 2)))
        || (has_product && cells.iter().all(is_compound))
}

/// Any list that a session of Sage, Oscar or Magma prints without saying what it is.
pub fn bare(lines: &[SourceLine]) -> (usize, Recognised) {
    let start = lines[0].after("ideal").unwrap_or(lines[0]);
    let (length, shape, generators) = if start.text.trim_start().starts_with(['[', '(', '{']) {
        let (length, inside) = in_brackets(lines, start);
        (
            length,
            if start.at == lines[0].at { PrintoutKind::List } else { PrintoutKind::Ideal },
            inside,
        )
    } else {
        let length = paragraph(lines);
        let shape = if length > 1 { PrintoutKind::List } else { PrintoutKind::Single };
        (length, shape, one_a_line(&lines[..length], None, "print them with commas between them"))
    };
    (length, Printout::new(lines[0].at, shape, generators).into())
}

/// A list of Magma that is no plain text, since a backslash cuts a number or a variable has no name.
pub fn of_magma(lines: &[SourceLine]) -> Option<(usize, Recognised)> {
    let is_opening = |line: &SourceLine| line.text.trim_start() == "[";
    let inner = lines[1..].iter().take_while(|line| !is_opening(line) && line.after("]").is_none());
    (is_opening(&lines[0])
        && inner.into_iter().any(|line| line.text.ends_with('\\') || line.text.contains("$.")))
    .then(|| {
        let (length, inside) = in_brackets(lines, lines[0]);
        let printout = Printout::new(lines[0].at, PrintoutKind::List, inside);
        (length, Printout { may_be_code: true, ..printout }.into())
    })
}

/// Entries that each start a line, and may be wrapped. Their `count` settles what is in doubt.
pub fn one_a_line(lines: &[SourceLine], count: Option<usize>, hint: &str) -> Read<Flattened> {
    let widest = lines.iter().map(|line| line.width()).max().unwrap_or(0);
    let goes_on = |i: usize| {
        let before = lines[i - 1].text;
        let line = lines[i].text.trim_start();
        before.ends_with(['+', '-', '*', '^', '/', '(', '[', '\\'])
            || line.starts_with(['+', '*', '^', '/', ')', ']', '[', ','])
            || line.starts_with("- ")
            || line == "-"
            || (lines[i].indent() < lines[0].indent() && lines[i - 1].width() == widest)
    };
    let is_wrapped = USUAL_WIDTHS.contains(&widest)
        || (1..lines.len()).any(|i| goes_on(i) && lines[i - 1].width() + 1 >= widest);
    let may_go_on = |&i: &usize| {
        let before = lines[i - 1].text;
        let line = lines[i].text.trim_start();
        // No letter ever follows a number directly.
        let word = &before[before.trim_end_matches(is_wordy).len()..];
        let is_apart =
            word.chars().all(|c| c.is_ascii_digit()) && line.starts_with(char::is_alphabetic);
        let is_cut = is_wrapped && lines[i - 1].width() == widest && line.starts_with(is_wordy);
        (is_cut && !is_apart) || lines[i].indent() > lines[0].indent()
    };
    let mut starts: Vec<usize> = (0..lines.len()).filter(|&i| i == 0 || !goes_on(i)).collect();
    let doubtful = starts.iter().copied().skip(1).find(may_go_on);
    if count.is_some_and(|count| count < starts.len()) {
        starts.retain(|i| *i == 0 || !may_go_on(i));
    }
    match (count, doubtful) {
        (None, Some(i)) => {
            let message = "this line may start a generator, or go on with the one that was wrapped";
            return Err(ReadFault::new(lines[i].trimmed().at, message).hint(hint));
        }
        (Some(count), _)
            if count != starts.len() && !lines.iter().any(|l| l.text.contains('⋮')) =>
        {
            let message = format!("{count} entries are announced, and {} follow", starts.len());
            return Err(
                ReadFault::new(lines.first().map(|line| line.trimmed().at), message).hint(hint)
            );
        }
        _ => {}
    }
    starts.push(lines.len());
    listed(starts.windows(2).map(|bounds| Flattened::joined(&lines[bounds[0]..bounds[1]])))
}
