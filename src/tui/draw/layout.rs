//! Where each pane goes. Neighbours overlap by one cell, the border that they share.

use ratatui::layout::Rect;

use super::painter::cells;
use crate::tui::model::tree::Position;
use crate::tui::screen::{Pane, View};
use crate::tui::state::State;

/// The two parts of an area, the first of them `width` wide with its borders.
pub fn beside(area: Rect, width: u16) -> (Rect, Rect) {
    let width = width.min(area.width);
    let shift = width.saturating_sub(1);
    (Rect { width, ..area }, Rect { x: area.x + shift, width: area.width - shift, ..area })
}

/// The two parts of an area, the first of them with `rows` rows inside its borders.
fn above(area: Rect, rows: u16) -> (Rect, Rect) {
    let height = rows.saturating_add(2).min(area.height);
    let shift = height.saturating_sub(1);
    (Rect { height, ..area }, Rect { y: area.y + shift, height: area.height - shift, ..area })
}

/// The two parts of an area, the second of them with `rows` rows inside its borders.
fn below(area: Rect, rows: u16) -> (Rect, Rect) {
    above(area, area.height.saturating_sub(rows + 3))
}

/// The panes, and the chart where it has room. `explanation` gives the rows needed at a width.
pub fn arrange(
    state: &State,
    body: Rect,
    explanation: impl Fn(usize) -> usize,
) -> (Vec<(Pane, Rect)>, Option<Rect>) {
    let needed = |area: Rect| cells(explanation(usize::from(area.width.saturating_sub(2))));
    let table = cells(state.shape().equations + 1);
    if state.zoomed || body.height < 9 {
        return (vec![(state.focus, body)], None);
    }
    if body.width < 64 || body.height < 16 {
        let (first, reason) = below(body, needed(body).min(body.height / 3));
        let pane = if state.focus == Pane::Explanation { Pane::Calls } else { state.focus };
        return (vec![(pane, first), (Pane::Explanation, reason)], None);
    }
    let (calls, algorithm, degrees, values, reason, chart);
    if body.width >= 124 && body.height >= 32 {
        let (left, right) = beside(body, (body.width / 3).clamp(42, 72));
        let (top, rest) = above(right, table.clamp(10, body.height / 3));
        let (tree, picture) = below(left, body.height / 4);
        (calls, chart) = (tree, Some(picture));
        (algorithm, degrees) = beside(top, top.width / 2 + 1);
        // Most values leave a tall pane half empty, and below it the explanation would be overlooked.
        (reason, values) = above(rest, needed(rest).clamp(4, rest.height / 2));
    } else {
        let rows = body.height - 4;
        // A form or a picture needs more room than a few equations do.
        let (top, said) = match state.view {
            // The changes of the result come before all else.
            View::Equations if state.cursor == Position::Result => {
                (rows / 2, needed(body).clamp(3, rows - 7))
            }
            View::Equations => (rows / 2, needed(body).clamp(3, rows / 2 - 1)),
            _ => ((rows / 4).max(4), needed(body).min(rows / 6)),
        };
        let top = top.min(rows - said - 4).max(3);
        let (upper, rest) = above(body, top);
        let (tree, right) = beside(upper, body.width / 2 + 1);
        (calls, chart) = (tree, None);
        (algorithm, degrees) = below(right, table.min(top - 2 - u16::from(top > 6)));
        (values, reason) = below(rest, said);
    }
    let panes = vec![
        (Pane::Calls, calls),
        (Pane::Algorithm, algorithm),
        (Pane::Degrees, degrees),
        (Pane::Values, values),
        (Pane::Explanation, reason),
    ];
    (panes, chart)
}
