//! The two Gröbner bases side by side, and in two variables their staircases.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::knowledge::Knowledge;
use super::painter::{Painter, inside, row};
use super::staircase::staircases;
use super::theme::{self, FAINT, PLAIN, STRONG, WRONG};
use super::wrap::{panned, paragraph, wrap};
use crate::trace::{Side, Sides, Status, Trace};
use crate::tui::model::SIDES;
use crate::tui::model::figure::{Figure, LinedUp, Pairing};
use crate::tui::view::Pane;

/// An element is wrapped if it then takes no more rows than this. A longer one has one row, along
/// which the pane scrolls.
const MOST_ROWS: usize = 4;

/// The columns before an element: a mark between spaces.
const MARGIN: usize = 3;

/// A row of the view.
enum BasisRow<'a> {
    Staircases(Sides<Line<'static>>),
    /// The part with this number of a pair of elements.
    Elements(&'a Pairing, usize),
}

/// The rows of an element. Nothing if it is too long to wrap.
fn wrapped(element: &str, width: usize) -> Option<Vec<&str>> {
    (element.len() <= MOST_ROWS * width)
        .then(|| wrap(element, width))
        .filter(|rows| rows.len() <= MOST_ROWS)
}

fn height(pairing: &Pairing, widths: &Sides<usize>) -> usize {
    let rows = |side| wrapped(pairing.elements.on(side).as_deref()?, *widths.on(side));
    SIDES.into_iter().filter_map(rows).map(|rows| rows.len()).fold(1, usize::max)
}

/// One part of one side of a pairing, `pan` columns in, and by how much it is too wide.
fn part(
    pairing: &Pairing,
    side: Side,
    number: usize,
    width: usize,
    pan: usize,
) -> (Line<'static>, usize) {
    let Some(element) = pairing.elements.on(side) else {
        return (Line::styled(if number == 0 { "   ·" } else { "" }, FAINT), 0);
    };
    let (text, excess) = match wrapped(element, width) {
        Some(rows) => (rows.get(number).copied().unwrap_or_default().to_owned(), 0),
        None if number > 0 => (String::new(), 0),
        None => {
            // The leading monomial stays, and the rest scrolls.
            let start = &element[..element.floor_char_boundary(4 * (pan + width + 1))];
            let (lead, rest) = start.split_once(' ').unwrap_or((start, ""));
            let room = width.saturating_sub(lead.chars().count() + 1);
            (format!("{lead} {}", panned(rest, pan, room)), element.len().saturating_sub(width))
        }
    };
    let is_marked = number == 0 && side == Side::Rational && pairing.is_spoilt;
    let mark = if is_marked { '!' } else { ' ' };
    let style = if pairing.status == Status::Differs { theme::side(side) } else { PLAIN };
    let lead = if number == 0 { text.find(' ').unwrap_or(text.len()) } else { 0 };
    let spans = [
        Span::styled(format!(" {mark} "), WRONG),
        Span::styled(text[..lead].to_owned(), style.patch(STRONG)),
        Span::styled(text[lead..].to_owned(), style),
    ];
    (Line::from_iter(spans), excess)
}

impl Painter<'_> {
    pub fn basis(&mut self, halves: &Sides<Rect>, trace: &Trace) {
        let inner = Sides::from_fn(|side| inside(*halves.on(side)));
        match (Knowledge { state: self.state, trace }).figure() {
            Ok(Figure::Basis(bases)) => self.lined_up(&inner, bases),
            other => {
                let reason = other.err().unwrap_or_default();
                let lines = paragraph(" ", &reason, inner.rational.width.into(), FAINT);
                self.lines(Pane::Values, inner.rational, lines, None);
            }
        }
    }

    fn lined_up(&mut self, inner: &Sides<Rect>, bases: &LinedUp) {
        let widths =
            Sides::from_fn(|side| usize::from(inner.on(side).width).saturating_sub(MARGIN).max(1));
        let mut rows = Vec::new();
        if let [across, up] = &self.state.opened.system().variables[..] {
            let room = [widths.rational.min(widths.modular), inner.modular.height.into()];
            rows.extend(
                staircases(&bases.leading, [across, up], room)
                    .into_iter()
                    .map(BasisRow::Staircases),
            );
        }
        for pairing in &bases.pairings {
            rows.extend(
                (0..height(pairing, &widths)).map(|number| BasisRow::Elements(pairing, number)),
            );
        }
        // A long basis opens on its first difference.
        let differs = |row: &BasisRow| matches!(row, BasisRow::Elements(pairing, _) if pairing.status == Status::Differs);
        let has_picture = matches!(rows.first(), Some(BasisRow::Staircases(_)));
        let marked = rows.iter().position(differs).filter(|_| !has_picture).map(|at| at..at + 1);
        let shown = self.window(Pane::Values, inner.modular, rows.len(), marked);
        let pan = self.screen.viewport(Pane::Values).left;
        let mut overflow = 0;
        for (index, shown) in rows[shown].iter().enumerate() {
            for side in SIDES {
                let (line, excess) = match shown {
                    BasisRow::Staircases(lines) => (lines.on(side).clone(), 0),
                    BasisRow::Elements(pairing, number) => {
                        part(pairing, side, *number, *widths.on(side), pan)
                    }
                };
                overflow = overflow.max(excess);
                self.put(row(*inner.on(side), index), line);
            }
            if let BasisRow::Elements(pairing, 0) = shown {
                self.compare(inner.rational, index, pairing.status);
            }
        }
        self.screen.viewport(Pane::Values).left = pan.min(overflow);
    }
}
