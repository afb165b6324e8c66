//! The staircases of two bases in two variables, to one scale.

use ratatui::text::{Line, Span};

use super::theme::{self, FAINT, PLAIN, STRONG, WRONG};
use crate::algebra::sparse::Monomial;
use crate::trace::{Side, Sides};
use crate::tui::model::SIDES;

/// The columns of one monomial.
const CELL: usize = 2;

/// The least and the most rows of exponents, however high the pane is.
const ROWS: [usize; 2] = [6, 24];

/// The exponents that stand for those on one axis. Where not all fit, these are the ones at which
/// a staircase turns and those just after, and then the least of them.
fn exponents(leading: &Sides<Vec<Monomial>>, variable: usize, most: usize) -> Vec<u32> {
    let turns = || leading.rational.iter().chain(&leading.modular).map(|m| m.exponent(variable));
    let last = turns().max().unwrap_or(0) + 1;
    if (last as usize) < most {
        return (0..=last).collect();
    }
    let mut kept: Vec<u32> = turns().flat_map(|e| [e, e + 1]).chain([0]).collect();
    kept.sort();
    kept.dedup();
    kept.truncate(most);
    kept
}

fn cell(leading: &Sides<Vec<Monomial>>, side: Side, monomial: &Monomial) -> Span<'static> {
    let is_standard = |side| !leading.on(side).iter().any(|lead| lead.divides(monomial));
    let (symbol, style) = match is_standard(side) {
        true if SIDES.into_iter().all(is_standard) => ('○', PLAIN),
        true => ('◆', WRONG),
        false if leading.on(side).contains(monomial) => ('●', theme::side(side).patch(STRONG)),
        false => ('·', FAINT),
    };
    Span::styled(format!("{symbol:<CELL$}"), style)
}

/// The rows of both pictures. The first variable runs across and the second up, and `room` is the
/// width and the height of a pane.
pub fn staircases(
    leading: &Sides<Vec<Monomial>>,
    [across, up]: [&String; 2],
    [width, height]: [usize; 2],
) -> Vec<Sides<Line<'static>>> {
    let heights = exponents(leading, 1, height.saturating_sub(2).clamp(ROWS[0], ROWS[1]));
    let label = |e: u32| Monomial::from_powers([(0, e)]).text(std::slice::from_ref(up));
    let margin = heights.iter().map(|&e| label(e).chars().count()).fold(1, usize::max) + 1;
    let most = (width.saturating_sub(margin + across.chars().count()) / CELL).max(2);
    let widths = exponents(leading, 0, most);
    let mut rows = Vec::new();
    for &j in heights.iter().rev() {
        let name = if j == 0 { "1".to_owned() } else { label(j) };
        rows.push(Sides::from_fn(|side| {
            let cells = widths
                .iter()
                .map(|&i| cell(leading, side, &Monomial::from_powers([(0, i), (1, j)])));
            Line::from_iter(
                [Span::styled(format!("{name:>margin$} "), FAINT)].into_iter().chain(cells),
            )
        }));
    }
    // Each exponent is written downwards, so that a long one keeps to its column.
    let digits: Vec<String> = widths.iter().map(u32::to_string).collect();
    let length = digits.iter().map(String::len).max().unwrap_or(1);
    for place in 0..length {
        let digit = |number: &String| format!("{:<CELL$}", number.get(place..=place).unwrap_or(""));
        let name = if place == 0 { across } else { "" };
        let axis = format!("{:margin$} {}{name}", "", digits.iter().map(digit).collect::<String>());
        rows.push(Sides::from_fn(|_| Line::styled(axis.clone(), FAINT)));
    }
    rows
}
