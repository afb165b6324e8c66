//! Where each pane goes. Neighbours overlap by one cell, the border that they share.

use ratatui::layout::Rect;

use crate::tui::model::tree::Position;
use crate::tui::state::State;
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

/// The fewest rows in which the algorithm shows a line with what is around it.
const ALGORITHM_ROWS: u16 = 3;

/// Which panes there is room for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Roominess {
    One,
    /// The focused one and the explanation.
    Two,
    All,
    /// And the chart.
    Large,
}

fn size(state: &State, body: Rect) -> Roominess {
    match (body.width, body.height) {
        (_, ..9) => Roominess::One,
        _ if state.panes.zoomed => Roominess::One,
        (..64, _) | (_, ..16) => Roominess::Two,
        (124.., 32..) => Roominess::Large,
        _ => Roominess::All,
    }
}

fn columns(body: Rect) -> (Rect, Rect) {
    beside(body, (body.width / 3).clamp(42, 72))
}

/// That of the explanation, with its borders.
pub fn text_width(state: &State, body: Rect) -> u16 {
    if size(state, body) == Roominess::Large { columns(body).1.width } else { body.width }
}

/// The rows that the panes would fill.
pub struct Needs {
    pub calls: u16,
    pub degrees: u16,
    /// Nothing for a picture.
    pub values: Option<u16>,
    /// Of the explanation without its notes, and with them.
    pub lead: u16,
    pub explanation: u16,
}

/// The rows of the calls, of the values and of the explanation, one above the other.
fn bands(state: &State, mut rows: u16, needs: &Needs) -> [u16; 3] {
    let [top, values, said] = [0, 1, 2];
    let shown = needs.values.unwrap_or(rows);
    // A long form or a picture is what the user came for, and the reason has been read by then.
    let lead = if state.panes.view.has_equations() { needs.lead } else { needs.lead.min(3) };
    let if_focused = |pane, rows| if state.panes.focus == pane { rows } else { 0 };
    let claims = [
        (top, 3),
        (values, shown.clamp(1, 4)),
        (said, lead.clamp(1, rows.saturating_sub(8).max(1))),
        (said, if_focused(Pane::Explanation, needs.explanation)),
        (top, if_focused(Pane::Algorithm, 10).max(if_focused(Pane::Degrees, needs.degrees))),
        (
            top,
            needs.calls.max(needs.degrees).min(if state.panes.view.has_equations() {
                5
            } else {
                4
            }),
        ),
        (values, shown),
        (said, needs.explanation),
        (top, needs.calls.max(needs.degrees + 2 + ALGORITHM_ROWS)),
        // What nobody needs is spread so that the borders move little from step to step.
        (said, 3),
        (values, 6),
        (top, needs.degrees + 11),
        (values, rows),
    ];
    let mut bands = [0; 3];
    for (band, wanted) in claims {
        let more = wanted.saturating_sub(bands[band]).min(rows);
        bands[band] += more;
        rows -= more;
    }
    bands
}

/// The algorithm above the degrees, or if both do not fit the one that matters now.
fn side_panes(state: &State, area: Rect, table: u16) -> Vec<(Pane, Rect)> {
    let is_inside =
        matches!(state.navigation.cursor, Position::Line(..)) && state.panes.focus != Pane::Degrees;
    if area.height >= table + ALGORITHM_ROWS + 3 {
        let (algorithm, degrees) = below(area, table);
        vec![(Pane::Algorithm, algorithm), (Pane::Degrees, degrees)]
    } else if is_inside || state.panes.focus == Pane::Algorithm {
        vec![(Pane::Algorithm, area)]
    } else {
        vec![(Pane::Degrees, area)]
    }
}

/// The panes, and the chart where it has room.
pub fn arrange(state: &State, body: Rect, needs: &Needs) -> (Vec<(Pane, Rect)>, Option<Rect>) {
    match size(state, body) {
        Roominess::One => (vec![(state.panes.focus, body)], None),
        Roominess::Two => {
            let (first, reason) = below(body, needs.explanation.min(body.height / 3));
            let pane = if state.panes.focus == Pane::Explanation {
                Pane::Calls
            } else {
                state.panes.focus
            };
            (vec![(pane, first), (Pane::Explanation, reason)], None)
        }
        Roominess::All => {
            let [top, _, said] = bands(state, body.height - 4, needs);
            let (upper, rest) = above(body, top);
            let (calls, right) = beside(upper, body.width / 2 + 1);
            let (values, reason) = below(rest, said);
            let mut panes = vec![(Pane::Calls, calls)];
            panes.extend(side_panes(state, right, needs.degrees));
            panes.extend([(Pane::Values, values), (Pane::Explanation, reason)]);
            (panes, None)
        }
        Roominess::Large => {
            let (left, right) = columns(body);
            let (top, rest) = above(right, needs.degrees.clamp(10, body.height / 3));
            let (calls, chart) = below(left, body.height / 4);
            let (algorithm, degrees) = beside(top, top.width / 2 + 1);
            let unused = needs.values.map_or(0, |rows| (rest.height - 3).saturating_sub(rows));
            // Most values leave a tall pane half empty, and below it the explanation would be overlooked.
            let (reason, values) =
                above(rest, needs.explanation.clamp(4, unused.max(rest.height / 2)));
            let panes = vec![
                (Pane::Calls, calls),
                (Pane::Algorithm, algorithm),
                (Pane::Degrees, degrees),
                (Pane::Values, values),
                (Pane::Explanation, reason),
            ];
            (panes, Some(chart))
        }
    }
}
