//! Fitting text to a width, in time that grows with what is kept and not with what is cut.

use ratatui::style::Style;
use ratatui::text::Line;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// The longest start of a text that fits.
pub fn fitting(text: &str, width: usize) -> &str {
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

/// Breaks a text at spaces, or inside a word that is longer than a line.
pub fn wrap(text: &str, width: usize) -> Vec<&str> {
    let mut lines = Vec::new();
    for mut rest in text.split('\n') {
        loop {
            let fits = fitting(rest, width);
            if fits.len() == rest.len() {
                lines.push(rest);
                break;
            }
            let first = rest.chars().next().map_or(0, char::len_utf8);
            let space = if rest[fits.len()..].starts_with(' ') {
                Some(fits.len())
            } else {
                fits.rfind(' ')
            };
            let next_word_fits = |&space: &usize| {
                let next = fitting(&rest[space + 1..], width);
                next.contains(' ') || space + 1 + next.len() == rest.len()
            };
            let end = space
                .filter(|&space| space > 0)
                .filter(next_word_fits)
                .unwrap_or(fits.len().max(first));
            lines.push(&rest[..end]);
            rest = rest[end..].trim_start_matches(' ');
            if rest.is_empty() {
                break;
            }
        }
    }
    lines
}

/// Breaks a sum before its signs, or inside a term that is longer than a line.
pub fn terms(mut sum: &str, width: usize) -> Vec<&str> {
    let mut lines = Vec::new();
    while !sum.is_empty() {
        let fits = fitting(sum, width).len().max(sum.ceil_char_boundary(1));
        let ends_a_term =
            |&end: &usize| sum.get(end..end + 3).is_some_and(|it| it == " + " || it == " - ");
        let end =
            if fits == sum.len() { fits } else { (1..=fits).rfind(ends_a_term).unwrap_or(fits) };
        lines.push(&sum[..end]);
        sum = sum[end..].trim_start_matches(' ');
    }
    lines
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
    fn a_sum_breaks_before_its_signs() {
        assert_eq!(terms("x^2 - 5*y + 1/2", 11), ["x^2 - 5*y", "+ 1/2"]);
        assert_eq!(terms("x - 123456*é", 5), ["x", "- 123", "456*é"]);
    }

    #[test]
    fn panning_stops_at_the_end() {
        let at = |skip| panned("123456789", skip, 5);
        assert_eq!([at(0), at(2), at(99)], ["1234…", "…456…", "…6789"]);
        assert_eq!(panned("123", 2, 5), "123");
    }
}
