//! Fitting text to a width, in time that grows with what is kept and not with what is cut.

use ratatui::style::Style;
use ratatui::text::Line;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// The longest start of a text that fits.
pub fn fitting(text: &str, width: usize) -> &str {
    let start = &text[..text.floor_char_boundary(width + 1)];
    if start.len() > width && start.is_ascii() {
        return &text[..width];
    }
    let mut used = 0;
    let over = |(_, c): &(usize, char)| {
        used += c.width().unwrap_or(0);
        used > width
    };
    &text[..text.char_indices().find(over).map_or(text.len(), |over| over.0)]
}

/// A window of `width` on a text, `skip` characters in, with a mark at each end that is cut.
pub fn panned(text: &str, skip: usize, width: usize) -> String {
    let skip = skip.min(text.chars().count().saturating_sub(width));
    let mut shown: Vec<char> = text.chars().skip(skip).take(width + 1).collect();
    if shown.len() > width {
        shown.truncate(width.saturating_sub(1));
        shown.push('…');
    }
    if let Some(first) = shown.first_mut().filter(|_| skip > 0) {
        *first = '…';
    }
    shown.into_iter().collect()
}

/// A short formula goes to the next line whole, if that leaves at most so many columns unused.
const SPARED_COLUMNS: usize = 20;

fn is_sign(word: &str) -> bool {
    matches!(word, "+" | "-")
}

/// Whether a word joins its two neighbours into one formula.
pub fn is_operator(word: &str) -> bool {
    is_sign(word) || matches!(word, "=" | "≠" | "≡" | "!=" | "←" | "/" | "∩" | "∪")
}

/// The last space of each kind in a line, at which it could be broken.
#[derive(Default)]
struct Spaces {
    between_words: Option<usize>,
    /// Before a sign, or between the coordinates of a point.
    between_terms: Option<usize>,
    /// Before any other operator. None comes after one.
    before_relation: Option<usize>,
}

impl Spaces {
    /// Those in the first `length` bytes of a text, or just after them.
    fn of(text: &str, length: usize) -> Self {
        let mut spaces = Self::default();
        let mut start = 0;
        let mut is_in_a_point = false;
        let bytes = &text.as_bytes()[..text.len().min(length + 1)];
        for at in (0..bytes.len()).filter(|&at| bytes[at] == b' ') {
            let word = &text[std::mem::replace(&mut start, at + 1)..at];
            let ahead = &text[start..text.floor_char_boundary(start + 5)];
            let next = ahead.split(' ').next().unwrap_or_default();
            let is_open = word.starts_with('(')
                && word[1..].starts_with(|c: char| c == '-' || c.is_ascii_digit());
            is_in_a_point = (is_in_a_point || is_open) && !word.contains(')');
            match next {
                _ if word.is_empty() || is_operator(word) => {}
                _ if is_sign(next) => spaces.between_terms = Some(at),
                _ if is_operator(next) || next == ":" => spaces.before_relation = Some(at),
                _ if is_in_a_point => spaces.between_terms = Some(at),
                _ => spaces.between_words = Some(at),
            }
        }
        spaces
    }
}

/// Where the first line of a text ends: between words, or else between the terms of a formula, or
/// else between the factors of a term. Only a longer number or name is cut.
fn line_end(text: &str, width: usize) -> usize {
    let fits = fitting(text, width).len();
    if fits == text.len() {
        return fits;
    }
    let spaces = Spaces::of(text, fits);
    let spares_a_formula = |&space: &usize| {
        let rest = &text[space + 1..];
        let length = fitting(rest, width).len();
        fits - space <= SPARED_COLUMNS.min(width / 2)
            && (length == rest.len() || Spaces::of(rest, length).between_words.is_some())
    };
    let before_a_factor = text[..fits].rfind('*').filter(|&at| at > 0);
    (spaces.between_words.filter(spares_a_formula))
        .or(spaces.between_terms.max(spaces.between_words))
        .or(spaces.before_relation.filter(|&at| 2 * at > fits).max(before_a_factor))
        .unwrap_or(fits.max(text.ceil_char_boundary(1)))
}

/// The lines of a text at a width. Each is a part of it.
pub fn wrap(text: &str, width: usize) -> Vec<&str> {
    let mut lines = Vec::new();
    for mut rest in text.split('\n') {
        loop {
            let (line, after) = rest.split_at(line_end(rest, width));
            lines.push(line);
            rest = after.trim_start_matches(' ');
            if rest.is_empty() {
                break;
            }
        }
    }
    lines
}

/// The rows of some texts that have one each, and share `spare` more as evenly as they need them.
/// What is left of a text stands on its last row, to be cut there.
pub fn share_rows(texts: &[String], width: usize, spare: usize) -> Vec<Vec<&str>> {
    let all: Vec<_> = texts.iter().map(|text| wrap(text, width)).collect();
    let extra = |most: usize| all.iter().map(|rows| rows.len().min(most) - 1).sum::<usize>();
    let most = (1..=spare + 1).take_while(|&most| extra(most) <= spare).last().unwrap_or(1);
    let mut left = spare - extra(most);
    let mut shared = Vec::new();
    for (text, mut rows) in texts.iter().zip(all) {
        let count = most + usize::from(rows.len() > most && left > 0);
        left -= count - most;
        if rows.len() > count {
            rows.truncate(count);
            rows[count - 1] = &text[offset(text, rows[count - 1])..];
        }
        shared.push(rows);
    }
    shared
}

/// Where a part of a text starts in it.
pub fn offset(text: &str, part: &str) -> usize {
    part.as_ptr() as usize - text.as_ptr() as usize
}

/// A wrapped text, with `prefix` before its first line and as much room before the others.
pub fn paragraph(prefix: &str, text: &str, width: usize, style: Style) -> Vec<Line<'static>> {
    let indent = " ".repeat(prefix.width());
    let lines = wrap(text, width.saturating_sub(indent.len())).into_iter().enumerate();
    let line = |(index, text)| format!("{}{text}", if index == 0 { prefix } else { &indent });
    lines.map(|part| Line::styled(line(part), style)).collect()
}

/// Items with commas between them, on lines that break only between items where they can.
pub fn packed(items: &[String], width: usize) -> String {
    let mut text = String::new();
    let mut used = 0;
    for item in items {
        let length = item.chars().count();
        if !text.is_empty() {
            let fits = used + 2 + length < width;
            text += if fits { ", " } else { ",\n" };
            used = if fits { used + 2 } else { 0 };
        }
        text += item;
        used += length;
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wrapping_loses_nothing_but_spaces() {
        let text = "é 1234567890123456789*x - 界界 + y\nz";
        for width in 0..40 {
            let lines = wrap(text, width);
            assert_eq!(lines.concat().replace(' ', ""), text.replace([' ', '\n'], ""));
            assert!(lines.iter().all(|line| line.width() <= width.max(2)), "{lines:?}");
        }
        assert_eq!(wrap("x^2 - 5*y + 1", 9), ["x^2 - 5*y", "+ 1"]);
    }

    #[test]
    fn a_formula_breaks_only_between_its_terms() {
        assert_eq!(wrap("x^2 - 5*y + 1/2", 11), ["x^2 - 5*y", "+ 1/2"]);
        assert_eq!(wrap("x - 123456*T^30", 7), ["x", "- 12345", "6*T^30"]);
        assert_eq!(wrap("123456*T^30", 9), ["123456", "*T^30"]);
        let text = "So the point (10, -1/2) is on x + 3*T^30 - y = 0, and 12 ≡ 2 there.";
        for width in 12..70 {
            for line in wrap(text, width) {
                let words: Vec<_> = line.split(' ').collect();
                let is_cut = is_operator(words[words.len() - 1]) || ["=", "≡"].contains(&words[0]);
                assert!(!is_cut && !line.ends_with(['^', '*']), "{line:?} at {width}");
            }
        }
        assert_eq!(wrap(text, 40)[1], "x + 3*T^30 - y = 0, and 12 ≡ 2 there.");
    }

    #[test]
    fn spare_rows_go_to_the_texts_that_need_them() {
        let texts = ["a + b + c + d", "a", "a + b + c"].map(String::from);
        let rows =
            |spare| share_rows(&texts, 5, spare).iter().map(|it| it.join("|")).collect::<Vec<_>>();
        assert_eq!(rows(0), texts);
        assert_eq!(rows(1), ["a + b|+ c + d", "a", "a + b + c"]);
        assert_eq!(rows(9), ["a + b|+ c|+ d", "a", "a + b|+ c"]);
    }

    #[test]
    fn panning_stops_at_the_end() {
        let at = |skip| panned("123456789", skip, 5);
        assert_eq!([at(0), at(2), at(99)], ["1234…", "…456…", "…6789"]);
        assert_eq!(panned("123", 2, 5), "123");
    }
}
