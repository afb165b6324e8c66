//! Sentences with their formulas in colour.

use ratatui::text::{Line, Span};

use super::theme::{FORMULA, PLAIN};
use super::wrap::{is_operator, offset, wrap};
use crate::tui::model::text::numbered;

/// What ends a clause, and so is no part of a formula.
const PUNCTUATION: [char; 4] = ['.', ',', ';', ':'];

/// How many words from the first on are the coordinates of a point, as in `(0, -1/2)` or `(1 : 0)`.
fn point_length(words: &[&str]) -> usize {
    let is_numeric =
        |word: &&&str| word.chars().all(|c| c.is_ascii_digit() || "()-/,.;:".contains(c));
    let mut numeric = words.iter().take_while(is_numeric);
    let end = words[0].starts_with('(').then(|| numeric.position(|word| word.contains(')')));
    end.flatten().map_or(0, |end| end + 1)
}

/// For each word, whether it belongs to a formula.
fn formulas(words: &[&str]) -> Vec<bool> {
    let mut marks = vec![false; words.len()];
    for (index, word) in words.iter().enumerate() {
        let name = word.trim_end_matches(PUNCTUATION);
        let is_name =
            name.starts_with(['F', 'G']) && numbered('F', name).or(numbered('G', name)).is_some();
        let span = match is_operator(word) {
            true => index.saturating_sub(1)..words.len().min(index + 2),
            false if is_name || word.contains(['^', '*', '·', '∂']) => index..index + 1,
            false => index..index + point_length(&words[index..]),
        };
        marks[span].fill(true);
    }
    marks
}

/// Like `paragraph`, with the formulas in colour.
pub fn sentence(prefix: &str, text: &str, width: usize) -> Vec<Line<'static>> {
    let words: Vec<_> = text.split([' ', '\n']).collect();
    let mut in_formula = Vec::with_capacity(text.len() + 1);
    for (word, is_marked) in words.iter().zip(formulas(&words)) {
        let bare = word.trim_end_matches(PUNCTUATION).len();
        in_formula.extend((0..=word.len()).map(|at| is_marked && at < bare));
    }
    let indent = " ".repeat(prefix.chars().count());
    let line = |(index, row): (usize, &str)| {
        let start = offset(text, row);
        let mut spans = vec![Span::raw(if index == 0 { prefix } else { &indent }.to_owned())];
        let mut at = 0;
        for run in in_formula[start..start + row.len()].chunk_by(|a, b| a == b) {
            spans.push(Span::styled(
                row[at..at + run.len()].to_owned(),
                if run[0] { FORMULA } else { PLAIN },
            ));
            at += run.len();
        }
        Line::from(spans)
    };
    wrap(text, width.saturating_sub(indent.len())).into_iter().enumerate().map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_points_and_equations_are_coloured_and_words_are_not() {
        let text = "At (0, -1/2) (step 54) F2 is 10 = 2·5, so 2 of x^2 and é ≡ -y (mod 5).";
        for width in [12, 200] {
            let spans = sentence(" ", text, width).into_iter().flat_map(|line| line.spans);
            let coloured = spans.filter(|span| span.style == FORMULA);
            let words: Vec<_> = coloured.map(|span| span.content).collect();
            assert_eq!(words.join(" "), "(0 -1/2) F2 10 = 2·5 x^2 é ≡ -y");
        }
    }
}
