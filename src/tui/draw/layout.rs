//! Where each pane goes. Neighbours overlap by one cell, the border that they share.
//!
//! Nothing here knows of the run, so no step moves a border.

use ratatui::layout::Rect;

use crate::tui::state::parts::panes::Panes;
use crate::tui::view::Pane;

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

/// From so many rows on, the algorithm and the degrees stand one above the other.
const BOTH_ASIDE: u16 = 12;

/// Of the rows inside all borders, those of the calls and of the explanation. The values have the
/// rest, which at 80×24 is eight.
fn bands(rows: u16) -> [u16; 2] {
    let explanation = (rows * 5 / 18).clamp(3, 9);
    let values = (rows * 4 / 9).max((rows.saturating_sub(explanation + 3)).min(8));
    [rows.saturating_sub(values + explanation), explanation]
}

/// The panes, and the chart where it has room.
pub fn arrange(panes: &Panes, body: Rect) -> (Vec<(Pane, Rect)>, Option<Rect>) {
    match (body.width, body.height) {
        (_, ..9) => (vec![(panes.focus, body)], None),
        _ if panes.zoomed => (vec![(panes.focus, body)], None),
        (..64, _) | (_, ..16) => {
            let (first, reason) = below(body, body.height / 3);
            let pane = if panes.focus == Pane::Explanation { Pane::Calls } else { panes.focus };
            (vec![(pane, first), (Pane::Explanation, reason)], None)
        }
        (124.., 32..) => {
            let (left, right) = beside(body, (body.width / 3).clamp(42, 72));
            let (calls, chart) = below(left, body.height / 4);
            let (top, rest) = above(right, (body.height / 4).min(12));
            let (algorithm, degrees) = beside(top, top.width / 2 + 1);
            // Most values leave a tall pane half empty, and below it the explanation would be overlooked.
            let (reason, values) = above(rest, body.height / 5);
            let all =
                [Pane::Calls, Pane::Algorithm, Pane::Degrees, Pane::Values, Pane::Explanation];
            (
                all.into_iter().zip([calls, algorithm, degrees, values, reason]).collect(),
                Some(chart),
            )
        }
        _ => {
            let [top, explanation] = bands(body.height - 4);
            let (upper, rest) = above(body, top);
            let (calls, right) = beside(upper, body.width / 2 + 1);
            let (values, reason) = below(rest, explanation);
            let (algorithm, degrees) = below(right, top / 2);
            let mut all = vec![(Pane::Calls, calls)];
            match top >= BOTH_ASIDE {
                true => all.extend([(Pane::Algorithm, algorithm), (Pane::Degrees, degrees)]),
                false => all.push((panes.aside, right)),
            }
            all.extend([(Pane::Values, values), (Pane::Explanation, reason)]);
            (all, None)
        }
    }
}
