//! Sheets of forms as bands.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::column::{Column, INDENT, SHORT_SUM};
use super::fates::{Band, fit, labelled};
use super::knowledge::Knowledge;
use super::theme::{DOUBTFUL, FAINT, PLAIN, RIGHT, WRONG};
use super::wrap::{fitting, paragraph};
use crate::algebra::sparse::sum_text;
use crate::render::words::count;
use crate::trace::Sides;
use crate::tui::model::entry::{Entry, entries};
use crate::tui::model::figure::Figure;
use crate::tui::model::goal::Goal;
use crate::tui::model::sheet::{Cell, Row, Sheet, Tone};
use crate::tui::model::text::abridged;

/// The rows that are made of a polynomial that gives way, and the digits of its coefficients.
const BRIEF_ROWS: usize = 12;
const BRIEF_DIGITS: usize = 24;

/// A sum with a longer coefficient has a row for each term, along which the pane scrolls.
const WRAPPED_BITS: u64 = 400;

fn style(tone: Tone) -> Style {
    match tone {
        Tone::Faint => FAINT,
        Tone::Same => RIGHT,
        Tone::Differs => WRONG,
        Tone::Doubt => DOUBTFUL,
    }
}

fn column(cell: &Cell, width: usize, is_brief: bool) -> Column<'_> {
    if cell.text.is_empty() && cell.sum.is_none() {
        return Column::of_lines(paragraph(INDENT, &cell.label, width, style(cell.tone)));
    }
    let label = Span::styled(cell.label.clone(), style(cell.tone));
    let terms = cell.sum.as_ref().map_or(&[][..], |sum| &sum.0[..]);
    let joined = |rest: &str| [&cell.text[..], rest].join(" ").trim().to_owned();
    let written =
        |terms: &[(_, String)]| sum_text(terms.iter().map(|(c, monomial)| (c, monomial.clone())));
    let is_long = terms.len() > SHORT_SUM || terms.iter().any(|term| term.0.bits() > WRAPPED_BITS);
    match &cell.sum {
        None if is_brief => {
            labelled(INDENT, label, fitting(&cell.text, 2 * BRIEF_ROWS * width), width)
        }
        None if cell.text.len() > BRIEF_ROWS * width => {
            let mut column = Column::new(Line::from(vec![INDENT.into(), label]), width);
            column.add_below(INDENT, cell.text.clone(), PLAIN);
            column
        }
        None => labelled(INDENT, label, &cell.text, width),
        Some(_) if !is_long => labelled(INDENT, label, &joined(&written(terms)), width),
        Some(_) if is_brief => {
            let start = written(
                &terms[..terms.len().min(if terms[0].0.bits() > WRAPPED_BITS {
                    3
                } else {
                    SHORT_SUM
                })],
            );
            let words = start.split(' ').map(|word| match word.split_once('*') {
                Some((c, rest))
                    if c.ends_with(|c: char| c.is_ascii_digit())
                        && c.starts_with(|c: char| c == '-' || c.is_ascii_digit()) =>
                {
                    format!("{}*{rest}", abridged(c, BRIEF_DIGITS))
                }
                _ => word.to_owned(),
            });
            let text =
                format!("{} + … ({})", Vec::from_iter(words).join(" "), count(terms.len(), "term"));
            labelled(INDENT, label, &joined(&text), width)
        }
        Some(_) => {
            let mut column = labelled(INDENT, label, &joined(&count(terms.len(), "term")), width)
                .of_width(width);
            column.add_terms(terms);
            column
        }
    }
}

impl<'a> Knowledge<'a> {
    fn band(self, row: &'a Row, widths: &Sides<usize>, gives_way: bool) -> Band<'a> {
        let is_brief = (row.is_brief || gives_way) && !self.state.panes.zoomed;
        let columns = Sides::from_fn(|side| column(row.cells.on(side), *widths.on(side), is_brief));
        Band { components: is_brief.then_some(1), ..Band::new(columns, row.status) }
    }

    fn note(text: &str, widths: &Sides<usize>) -> Band<'a> {
        let rational = Column::of_lines(paragraph(INDENT, text, widths.rational, FAINT));
        Band::new(Sides { rational, modular: Column::new(Line::default(), 0) }, None)
    }

    fn title(self, index: usize, entry: &Entry, widths: &Sides<usize>) -> Band<'a> {
        let is_selected = index == self.state.navigation.selected;
        let heading =
            |side| Column::new(self.heading(entry, side, is_selected, *widths.on(side)), 0);
        Band::heading(Sides::from_fn(heading), entry, index, is_selected)
    }

    pub fn sheet(self, goal: &Goal) -> Option<&'a Sheet> {
        match self.state.figure(goal) {
            Some(Figure::Sheet(sheet)) => Some(sheet),
            _ => None,
        }
    }

    /// The selected value in a view of forms, and inside a call all that the line takes too.
    pub fn sheets(self, widths: &Sides<usize>, room: usize) -> Vec<Band<'a>> {
        let state = self.state;
        let selected = state.navigation.selected;
        let entries = entries(self.trace, state.navigation.cursor);
        let goals = state.figure_goals(self.trace);
        let Some(entry) = entries.get(selected) else { return Vec::new() };
        let mut bands = Vec::new();
        if state.shows_operands(self.trace) {
            let sheet = goals.first().and_then(|goal| self.sheet(goal));
            for (index, entry) in entries.iter().enumerate() {
                bands.push(self.title(index, entry, widths));
                let rows =
                    sheet.and_then(|sheet| sheet.blocks.get(index)).map_or(&[][..], |it| &it.rows);
                let band = |row| Band {
                    is_marked: index == selected,
                    ..self.band(row, widths, index != selected)
                };
                bands.extend(rows.iter().map(band));
            }
        } else {
            bands.push(self.title(selected, entry, widths));
            let sheets: Vec<_> = goals.iter().filter_map(|goal| self.sheet(goal)).collect();
            let is_written =
                |row: &Row| row.cells.rational.sum.is_some() || row.cells.modular.sum.is_some();
            // A line goes first where the factors say no more than how large they are.
            let has_forms = sheets
                .first()
                .is_some_and(|it| it.is_factored && it.blocks[0].rows.iter().any(is_written));
            let mut parts: Vec<Vec<_>> = Vec::new();
            for sheet in &sheets {
                parts.push(
                    sheet.blocks[0].rows.iter().map(|row| self.band(row, widths, false)).collect(),
                );
            }
            if let [factors, line] = &mut parts[..] {
                line.insert(
                    0,
                    Self::note(
                        if has_forms {
                            "All of it on a line:"
                        } else {
                            "Too large; on a line it is:"
                        },
                        widths,
                    ),
                );
                if !has_forms {
                    std::mem::swap(factors, line);
                }
            }
            bands.extend(parts.into_iter().flatten());
        }
        if let Some(why) = goals.iter().find_map(|goal| self.wait(goal)) {
            let place = if bands.len() > room { 1 } else { bands.len() };
            bands.insert(place, Self::note(&why, widths));
        }
        if !state.panes.zoomed {
            fit(&mut bands, room);
        }
        bands
    }
}
