//! A diagnosis on one screen: the weightiest reasons, and a count of the rest.

use unicode_width::UnicodeWidthStr;

use super::report::{self, Diagnosis, in_blocks};
use super::{smooth, words};
use crate::describe::words::if_short;
use crate::trace::{Change, ChangeKind, Trace, Verdict};

const COLUMNS: usize = 80;

/// Of 24, one is left for the empty line before the nearest good primes.
const ROWS: usize = 23;

/// After the reasons: an empty line, the count of the rest, the doubt, and those primes.
const KEPT_ROWS: usize = 5;

const MOST_REMARKS: usize = 3;

/// Those that a line takes when it is wrapped at spaces.
fn rows(line: &str) -> usize {
    let mut rows = 1;
    let mut column = 0;
    for word in line.split(' ') {
        let width = word.width();
        if column > 0 && column + width > COLUMNS {
            rows += 1;
            column = 0;
        }
        let further = width.saturating_sub(1) / COLUMNS;
        rows += further;
        column += width - further * COLUMNS + 1;
    }
    rows
}

fn height(lines: &[String]) -> usize {
    lines.iter().map(|line| rows(line)).sum()
}

/// How many of the first lines fit beside so many other rows. One always does.
fn fitting(lines: &[String], other_rows: usize) -> usize {
    let mut used = other_rows;
    let fits = |line: &&String| {
        used += rows(line);
        used <= ROWS
    };
    lines.iter().take_while(fits).count().max(1).min(lines.len())
}

fn not_shown(count: usize, noun: &str) -> Option<String> {
    (count > 0).then(|| format!("Not shown: {}. --all lists them.", words::count(count, noun)))
}

/// As many of some lines as fit beside the others, and the count of the rest.
pub fn cut_to_fit(mut lines: Vec<String>, noun: &str, others: &[String]) -> Vec<String> {
    if height(&lines) + height(others) >= ROWS {
        let shown = fitting(&lines, height(others) + 2);
        let rest = not_shown(lines.len() - shown, noun);
        lines.splice(shown.., rest);
    }
    lines
}

fn reasons(trace: &Trace) -> Vec<String> {
    trace.reasons_with_changes().into_iter().map(|(text, _)| text.to_owned()).collect()
}

fn remarks(trace: &Trace) -> Vec<String> {
    let mut remarks = trace.remarks.clone();
    if remarks.len() > MOST_REMARKS {
        let rest = not_shown(remarks.len() - (MOST_REMARKS - 1), "more remark");
        remarks.splice(MOST_REMARKS - 1.., rest);
    }
    remarks
}

/// What the reasons of a bad prime cannot be read rightly without.
fn provisos(trace: &Trace, has_coordinates: bool) -> Vec<String> {
    let system = &trace.system;
    // Variables are taken in order of appearance, which is seldom the order that a reader assumes.
    let order = format!("The coordinates are {}.", system.ambient().point(&system.variables));
    let order = if_short(order).filter(|_| has_coordinates && !system.variables.is_sorted());
    order.into_iter().chain(remarks(trace)).chain(smooth::limits(system)).collect()
}

fn shown_reasons(trace: &Trace) -> Vec<String> {
    let mut reasons = reasons(trace);
    let above = rows(&report::headline(trace)) + 1 + trace.fibre.as_deref().map_or(0, rows);
    reasons.truncate(fitting(&reasons, above + KEPT_ROWS + height(&provisos(trace, true))));
    reasons
}

/// The first [`lines`] of a trace, as far as they stay the same while it grows.
pub fn first_lines(trace: &Trace) -> Vec<String> {
    match trace.verdict == Verdict::Bad && !trace.changes.is_empty() {
        true => in_blocks([trace.fibre.iter().cloned().chain(shown_reasons(trace)).collect()]),
        false => Vec::new(),
    }
}

/// Those that follow the headline. They leave a row for the nearest good primes.
pub fn lines(diagnosis: &Diagnosis) -> Vec<String> {
    let trace = diagnosis.trace;
    let mut others = vec![diagnosis.headline(), String::new()];
    let first = first_lines(trace);
    if first.is_empty() {
        let background = report::background(diagnosis, &remarks(trace));
        others.extend_from_slice(&background);
        let fibre = trace.fibre.iter().cloned();
        let stepless = diagnosis.sentences_without_steps();
        let told =
            fibre.chain(reasons(trace)).chain(report::origins(trace)).chain(stepless).collect();
        return [in_blocks([cut_to_fit(told, "more paragraph", &others)]), background].concat();
    }
    let count = shown_reasons(trace).len();
    let is_shown = |&(index, change): &(usize, &Change)| change.reason.unwrap_or(index) < count;
    let shown: Vec<_> = trace.changes.iter().enumerate().filter(is_shown).map(|it| it.1).collect();
    let rest = not_shown(trace.changes.len() - shown.len(), "more change");
    let is_all = rest.is_none();
    // A merge of what is then swallowed is not told, and neither is its step.
    let is_implied = |merge: &Change| {
        let tells_it = |it: &&Change| it.kind == ChangeKind::Swallowed && it.reason == merge.reason;
        merge.kind == ChangeKind::Merged && shown.iter().any(tells_it)
    };
    let named: Vec<_> = shown.iter().copied().filter(|change| !is_implied(change)).collect();
    let has_a_point = |it: &&Change| {
        let mut sets = it.result.sets().chain(it.source.sets());
        it.direction.is_some() || sets.any(|set| set.point.is_some())
    };
    let mut last: Vec<_> = rest.into_iter().chain(report::doubt(trace, &named)).collect();
    last.extend(provisos(trace, shown.iter().any(has_a_point)));
    last.extend_from_slice(diagnosis.missing);

    let used = height(&others) + height(&first) + 1 + height(&last);
    let untold = trace.first_divergence.filter(|step| !trace.blame.contains(step));
    let parting = untold.map(|step| trace.event(step)).and_then(|event| {
        let wordings = [report::origin(trace, event), report::parting(trace, event)];
        wordings.into_iter().skip(usize::from(!is_all)).find(|words| used + rows(words) <= ROWS)
    });
    [first, in_blocks([parting.into_iter().chain(last).collect(), report::literal(trace)])].concat()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_wraps_at_spaces_and_a_long_word_anywhere() {
        let words = |lengths: &[usize]| Vec::from_iter(lengths.iter().map(|&n| "≡".repeat(n)));
        let cases: [(&[usize], usize); 7] = [
            (&[0], 1),
            (&[80], 1),
            (&[81], 2),
            (&[40, 39], 1),
            (&[40, 40], 2),
            (&[0, 0, 78], 1),
            (&[5, 170, 69, 1], 5),
        ];
        for (lengths, expected) in cases {
            assert_eq!(rows(&words(lengths).join(" ")), expected, "{lengths:?}");
        }
    }
}
