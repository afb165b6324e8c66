//! The degree of each part, by equation and dimension.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::painter::{Painter, inside, row, split, split_rows};
use super::theme::{ACCENT, CHOSEN, DOUBTFUL, FAINT, PLAIN, WRONG};
use crate::trace::Status;
use crate::tui::input::action::{Action, Travel};
use crate::tui::model::SIDES;
use crate::tui::model::entry::{degree, part};
use crate::tui::model::tree::Position;
use crate::tui::state::State;
use crate::tui::view::Pane;

const EMPTY: &str = "·";

/// The degree of V_{i+1,k}: one number where the sides agree, and otherwise both.
fn cell(state: &State, i: usize, k: usize) -> Span<'static> {
    let settled = state.opened.trace.as_deref().filter(|trace| i < trace.shape().equations);
    let Some((trace, port)) = settled.and_then(|trace| Some((trace, part(trace, i, k)?))) else {
        return Span::default();
    };
    match (SIDES.map(|side| degree(trace, port, side)), port.status) {
        ([a, b], Status::Unknown) => Span::styled(format!("{a}?{b}"), DOUBTFUL),
        ([a, b], Status::Differs) => Span::styled(format!("{a}≠{b}"), WRONG),
        ([0, _], _) => Span::styled(EMPTY, FAINT),
        ([degree, _], _) => Span::raw(degree.to_string()),
    }
}

struct DegreeColumn {
    k: usize,
    cells: Vec<Span<'static>>,
    width: usize,
}

/// Leaves out columns until the rest fit: empty ones first, then those far from dimension `near`.
/// Returns whether any of them held something.
fn narrow(columns: &mut Vec<DegreeColumn>, room: usize, near: usize) -> bool {
    let too_wide =
        |columns: &[DegreeColumn]| columns.iter().map(|column| column.width).sum::<usize>() > room;
    if too_wide(columns) {
        let used =
            |column: &DegreeColumn| column.cells.iter().any(|c| !matches!(&*c.content, "" | EMPTY));
        columns.retain(|column| used(column) || column.k == near);
    }
    let before = columns.len();
    while columns.len() > 1 && too_wide(columns) {
        let last = columns.len() - 1;
        let first_is_farther = columns[0].k.abs_diff(near) > columns[last].k.abs_diff(near);
        columns.remove(if first_is_farther { 0 } else { last });
    }
    columns.len() < before
}

impl Painter<'_> {
    pub fn degrees(&mut self, area: Rect) {
        let state = self.state;
        let shape = self.state.opened.shape();
        let trace = state.opened.trace.as_deref();
        let call = trace.and_then(|trace| Some(trace.event(state.navigation.cursor.step()?).call));
        let here = trace.map(|trace| state.navigation.cursor.equation(trace));
        let inner = inside(area);
        let (heading, body) = split_rows(inner, usize::from(inner.height > 1));
        let shown = self.window(Pane::Degrees, body, shape.equations, here.map(|i| i..i + 1));
        let symbol = |i| state.opened.system().symbol(i);
        let label_width =
            (0..shape.equations).map(|i| symbol(i).chars().count() + 1).fold(4, usize::max);
        let column = |k: usize| {
            let cells: Vec<_> = shown.clone().map(|i| cell(state, i, k)).collect();
            let width = cells.iter().map(Span::width).fold(k.to_string().len().max(2), usize::max);
            DegreeColumn { k, cells, width: width + 1 }
        };
        let mut columns: Vec<_> = (0..=shape.dimension).rev().map(column).collect();
        let lowest =
            trace.zip(here).and_then(|(t, i)| crate::tui::model::entry::parts(t, i).last());
        let near = call.map(|call| call.k).or(lowest.map(|part| part.0)).unwrap_or(0);
        let cut = narrow(&mut columns, usize::from(inner.width).saturating_sub(label_width), near);
        let border = self.pane_title(area, Pane::Degrees, "Degrees");
        if cut {
            self.put_right(border, " columns left out ");
        }
        self.put(heading, Span::styled(" dim", FAINT));
        for (index, i) in shown.clone().enumerate() {
            let label = if Some(i) == here { ("▶", ACCENT) } else { (" ", PLAIN) };
            let go = Action::Travel(Travel::To(Position::Equation(i)));
            self.button(
                row(body, index),
                Span::styled(format!("{}{}", label.0, symbol(i)), label.1),
                go,
            );
        }
        let mut offset = label_width;
        for DegreeColumn { k, cells, width } in columns {
            let strip = |area| split(split(area, offset).1, width).0;
            self.put_right(strip(heading), Span::styled(k.to_string(), FAINT));
            for ((index, i), cell) in shown.clone().enumerate().zip(cells) {
                let is_here = call.is_some_and(|call| (call.i, call.k) == (i, k));
                let place = row(strip(body), index);
                self.put_right(
                    place,
                    cell.patch_style(if is_here { CHOSEN.not_dim() } else { PLAIN }),
                );
                let made_at =
                    shape.part(i + 1, k).map(|slot| Travel::To(Position::Call(slot.step)));
                self.screen.targets.extend(made_at.map(|travel| (place, Action::Travel(travel))));
            }
            offset += width;
        }
    }
}
