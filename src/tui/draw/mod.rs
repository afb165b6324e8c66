//! From the state to the picture. Drawing changes nothing but the record of what is where.

mod algorithm;
mod bars;
mod basis;
mod calls;
mod chart;
mod column;
mod degrees;
mod diff;
mod explanation;
mod fates;
mod formula;
mod glossary;
pub mod help;
mod hints;
mod knowledge;
mod layout;
mod locus;
mod painter;
mod polygon;
mod primes;
mod sheet;
mod staircase;
mod theme;
mod values;
mod welcome;
mod wrap;

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout};
use ratatui::style::Color;

use super::state::State;
use super::view::Pane;
use painter::Painter;

/// Paints the whole screen. Without `colour`, only bold, dim and reverse are used.
pub fn draw(frame: &mut Frame, state: &mut State, colour: bool) {
    let bar = Constraint::Length(1);
    let [header, body, status] =
        Layout::vertical([bar, Constraint::Fill(1), bar]).areas(frame.area());
    let mut screen = std::mem::take(&mut state.screen);
    screen.forget_areas();
    let mut painter = Painter { buffer: frame.buffer_mut(), screen: &mut screen, state };
    if state.opened.home().is_none() {
        painter.panes(body);
    }
    let mut cursor = None;
    match state.panes.overlay {
        Some(Pane::Help) => painter.help(body),
        Some(Pane::Welcome) => cursor = painter.welcome(body),
        Some(_) => painter.primes(body),
        None => {}
    }
    painter.header(header);
    if let Some(cursor) = painter.status(status, body).or(cursor) {
        frame.set_cursor_position(cursor);
    }
    if !colour {
        // Under NO_COLOR crossterm writes a change of colour as a reset, which would end bold too.
        frame.buffer_mut().content.iter_mut().for_each(|cell| cell.fg = Color::Reset);
    }
    state.screen = screen;
}

impl Painter<'_> {
    fn panes(&mut self, body: ratatui::layout::Rect) {
        let (mut panes, chart) = layout::arrange(&self.state.panes, body);
        // Neighbours share their borders, so all borders come first, and the focused one last.
        panes.sort_by_key(|pane| pane.0 == self.state.panes.focus);
        if let Some(area) = chart {
            self.border(area, false);
        }
        for &(pane, area) in &panes {
            self.screen.panes.push((pane, area));
            match pane {
                Pane::Values => self.value_borders(area),
                _ => self.border(area, pane == self.state.panes.focus),
            }
        }
        for (pane, area) in panes {
            match pane {
                Pane::Calls => self.calls(area),
                Pane::Algorithm => self.algorithm(area),
                Pane::Degrees => self.degrees(area),
                Pane::Values => self.values(area),
                _ => self.explanation(area),
            }
        }
        if let Some(area) = chart {
            self.chart(area, false);
        }
    }
}
