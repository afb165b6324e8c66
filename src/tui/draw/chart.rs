//! The degrees along the run, as bars over Q above bars over F_p.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::painter::{Painter, inside, row, split, split_rows};
use super::theme::{self, ACCENT, FAINT, PLAIN, WRONG};
use crate::trace::{Event, Side, Trace};
use crate::tui::input::action::{Action, Travel};
use crate::tui::model::SIDES;
use crate::tui::model::entry::degree;
use crate::tui::model::tree::Position;

const EIGHTHS: [&str; 9] = [" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];

/// The greatest degree that some calls give out.
fn height(trace: &Trace, events: &[&Event], side: Side) -> usize {
    let total = |event: &&Event| {
        event.compared().iter().map(|port| degree(trace, port, side)).fold(0, usize::saturating_add)
    };
    events.iter().map(total).max().unwrap_or(0)
}

impl Painter<'_> {
    pub fn chart(&mut self, area: Rect, focused: bool) {
        self.title(area, "Degree along the run", PLAIN, focused);
        let state = self.state;
        let inner = inside(area);
        let Some(trace) = state.opened.trace.as_deref() else { return };
        let events: Vec<_> =
            trace.events.iter().filter(|e| state.navigation.tree(trace).shows(e)).collect();
        let greatest =
            SIDES.map(|side| height(trace, &events, side)).into_iter().fold(1, usize::max);
        let (labels, plot) =
            split(inner, self.field(Side::Modular, 3).len().max(greatest.to_string().len()) + 2);
        let band = usize::from(inner.height).saturating_sub(2) / 2;
        if band == 0 || plot.width == 0 || events.is_empty() {
            return;
        }
        for (index, side) in SIDES.into_iter().enumerate() {
            self.put_right(row(labels, index * band), Span::styled(format!("{greatest} "), FAINT));
            let name = Span::styled(
                format!("{:>1$} ", self.field(side, 3), usize::from(labels.width) - 1),
                theme::side(side),
            );
            self.put(row(labels, index * band + band - 1), name);
        }
        // Where there are more calls than columns, a bar stands for several.
        let bars = events.len().min(plot.width.into());
        let width = (usize::from(plot.width) / bars).min(6);
        let mut equation = None;
        let mut free = 0;
        for index in 0..bars {
            let events = &events[index * events.len() / bars..(index + 1) * events.len() / bars];
            let from_here = split(plot, index * width).1;
            let strip = split(from_here, width - usize::from(width > 2)).0;
            let axis = self.bars(
                strip,
                band,
                SIDES.map(|side| height(trace, events, side) as f64 / greatest as f64),
            );
            let diverging = events.iter().find(|event| event.diverges());
            let mark = match (
                events.iter().any(|e| Some(e.step) == state.navigation.cursor.step()),
                diverging,
            ) {
                (true, _) => Span::styled("▲", if diverging.is_some() { WRONG } else { ACCENT }),
                (_, Some(_)) => Span::styled("≠", WRONG),
                _ => Span::styled("─", FAINT),
            };
            self.put(axis, Span::styled(mark.content.repeat(strip.width.into()), mark.style));
            let first = diverging.unwrap_or(&events[0]);
            self.screen
                .targets
                .push((strip, Action::Travel(Travel::To(Position::Call(first.step)))));
            let label = state.opened.system().symbol(first.call.i);
            if equation.replace(first.call.i) != Some(first.call.i) && index * width >= free {
                free = index * width + label.chars().count() + 1;
                self.put(row(from_here, 2 * band + 1), label);
            }
        }
    }

    /// A bar for each side, as a share of `band` rows. Returns the room below them.
    fn bars(&mut self, mut strip: Rect, band: usize, shares: [f64; 2]) -> Rect {
        for (side, share) in SIDES.into_iter().zip(shares) {
            let eighths = (share * (8 * band - 1) as f64).ceil() as usize;
            for level in 0..band {
                let block =
                    EIGHTHS[eighths.saturating_sub(8 * level).min(8)].repeat(strip.width.into());
                self.put(row(strip, band - 1 - level), Span::styled(block, theme::side(side)));
            }
            strip = split_rows(strip, band).1;
        }
        strip
    }
}
