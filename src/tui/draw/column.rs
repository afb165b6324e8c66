//! One side of a value as rows, of which only those on the screen are written out.

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::Signed;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::theme::{FAINT, PLAIN};
use super::wrap::{offset, packed, panned, paragraph, wrap};
use crate::algebra::sparse::sum_text;

/// A sum of at most so many terms is wrapped like a sentence. A longer one has a row for each.
pub const SHORT_SUM: usize = 24;
/// A text of more bytes has its rows made only as they come on the screen.
const LONG_TEXT: usize = 1 << 14;
pub const INDENT: &str = "   ";

enum Passage<'a> {
    Lines(Vec<Line<'static>>),
    /// A long text, with the bytes of each row.
    Text(String, Vec<Range<usize>>),
    /// Each coefficient with its monomial.
    Terms(&'a [(BigInt, String)]),
}

impl Passage<'_> {
    fn height(&self) -> usize {
        match self {
            Self::Lines(lines) => lines.len(),
            Self::Text(_, rows) => rows.len(),
            Self::Terms(terms) => terms.len(),
        }
    }
}

pub struct Column<'a> {
    heading: Line<'static>,
    blocks: Vec<Passage<'a>>,
    width: usize,
}

impl<'a> Column<'a> {
    pub fn new(heading: Line<'static>, width: usize) -> Self {
        Self { heading, blocks: Vec::new(), width }
    }

    /// From at least one finished line.
    pub fn of_lines(mut lines: Vec<Line<'static>>) -> Self {
        Self { heading: lines.remove(0), blocks: vec![Passage::Lines(lines)], width: 0 }
    }

    /// For one of finished lines, to which more is to be added.
    pub fn of_width(self, width: usize) -> Self {
        Self { width, ..self }
    }

    pub fn height(&self) -> usize {
        1 + self.blocks.iter().map(Passage::height).sum::<usize>()
    }

    /// A row, and by how much it is too wide. Only a term can be, and it is shown `pan` columns in.
    pub fn row(&self, index: usize, pan: usize) -> (Line<'static>, usize) {
        let Some(mut index) = index.checked_sub(1) else { return (self.heading.clone(), 0) };
        for block in &self.blocks {
            match block {
                _ if index >= block.height() => index -= block.height(),
                Passage::Lines(lines) => return (lines[index].clone(), 0),
                Passage::Text(text, rows) => {
                    return (format!("{INDENT}{}", &text[rows[index].clone()]).into(), 0);
                }
                Passage::Terms(terms) => {
                    let (c, monomial) = &terms[index];
                    let room = self.width.saturating_sub(INDENT.len());
                    let sign = if c.is_negative() { '-' } else { '+' };
                    let text = sum_text([(&c.abs(), monomial.clone())]);
                    let line = format!(" {sign} {}", panned(&text, pan, room));
                    return (line.into(), text.len().saturating_sub(room));
                }
            }
        }
        (Line::default(), 0)
    }

    /// Puts a sign in the first column of the heading.
    pub fn mark(&mut self, sign: &'static str) {
        if let Some(first) = self.heading.spans.first_mut() {
            first.content = sign.into();
        }
    }

    /// Keeps so many rows, at least two, of which the last then is the `note`.
    pub fn shorten(&mut self, most: usize, note: &str) {
        if self.height() > most {
            let mut lines: Vec<_> = (1..most - 1).map(|index| self.row(index, 0).0).collect();
            lines.push(Line::styled(format!("{INDENT}… {note}"), FAINT));
            self.blocks = vec![Passage::Lines(lines)];
        }
    }

    pub fn add_below(&mut self, prefix: &str, text: String, style: Style) {
        if text.len() <= LONG_TEXT {
            self.blocks.push(Passage::Lines(paragraph(prefix, &text, self.width, style)));
        } else {
            let bytes = |row: &str| offset(&text, row)..offset(&text, row) + row.len();
            let rows = wrap(&text, self.width.saturating_sub(INDENT.len())).into_iter().map(bytes);
            let rows = rows.collect();
            self.blocks.push(Passage::Text(text, rows));
        }
    }

    /// Adds a text beside the heading if it fits there, and otherwise below.
    pub fn add(&mut self, text: String, style: Style) {
        let fits = self.heading.width() + 2 + text.chars().count() <= self.width;
        if fits && self.blocks.is_empty() && !text.contains('\n') {
            self.heading.push_span(Span::styled(format!("  {text}"), style));
        } else {
            self.add_below(INDENT, text, style);
        }
    }

    /// Adds lists of points or equations, each with a bullet if there are several.
    pub fn add_pieces(&mut self, lists: &[Vec<String>]) {
        for items in lists {
            let text = packed(items, self.width.saturating_sub(INDENT.len()));
            match lists.len() {
                1 => self.add(text, PLAIN),
                _ => self.add_below(" • ", text, PLAIN),
            }
        }
    }

    /// A row for each.
    pub fn add_terms(&mut self, terms: &'a [(BigInt, String)]) {
        self.blocks.push(Passage::Terms(terms));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rows_of_a_long_text_hold_all_of_it() {
        let digits: String = (0..9000).map(|n| n.to_string()).collect();
        let mut column = Column::new("q".into(), 37);
        column.add(format!("x,\n{digits}"), PLAIN);
        let rows: Vec<_> = (0..column.height()).map(|index| column.row(index, 0).0).collect();
        assert!(rows.iter().all(|row| (1..=37).contains(&row.width())));
        let shown: String = rows.iter().map(|row| row.to_string().trim().to_owned()).collect();
        assert_eq!(shown, format!("qx,{digits}"));
    }
}
