//! The real locus beside the points over F_p.

use ratatui::layout::Rect;
use ratatui::style::Color;
use ratatui::text::Span;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{Canvas, Context, Points};

use super::knowledge::Knowledge;
use super::painter::{Painter, inside, row, split, split_rows};
use super::theme::{self, FAINT, PLAIN, STRONG};
use crate::trace::{Side, Sides, Trace};
use crate::tui::model::SIDES;
use crate::tui::model::entry::Entry;
use crate::tui::model::figure::{Figure, Plot};

impl Painter<'_> {
    pub fn locus(&mut self, halves: &Sides<Rect>, trace: &Trace, entry: &Entry) {
        let knowledge = Knowledge { state: self.state, trace };
        for side in SIDES {
            let (heading, rest) = split_rows(inside(*halves.on(side)), 1);
            self.put(heading, knowledge.heading(entry, side, true, heading.width.into()));
            let (picture, caption) = split_rows(rest, usize::from(rest.height).saturating_sub(1));
            let text = match knowledge.figure() {
                Ok(Figure::Locus(plots)) => {
                    self.plot(picture, plots.on(side), side);
                    plots.on(side).captions.join("; ")
                }
                other => other.err().unwrap_or_default(),
            };
            self.put(caption, Span::styled(format!(" {text}"), FAINT));
        }
        self.compare(inside(halves.rational), 0, entry.status);
    }

    /// Puts a symbol at a point of the square from -1 to 1.
    fn dot(&mut self, area: Rect, [x, y]: [f64; 2], symbol: Span) {
        let place =
            |share: f64, size: u16| ((share + 1.0) / 2.0 * f64::from(size - 1)).round() as usize;
        let y = if self.state.opened.shape().dimension == 1 { 0.0 } else { y };
        self.put(split(row(area, place(-y, area.height)), place(x, area.width)).1, symbol);
    }

    fn plot(&mut self, room: Rect, plot: &Plot, side: Side) {
        if room.width < 5 || room.height == 0 {
            return;
        }
        let on_a_line = self.state.opened.shape().dimension == 1;
        let odd = |size: u16| size - (1 - size % 2);
        // A cell is twice as high as wide, and an odd size has a middle for the axes.
        let mut height = odd(if on_a_line { room.height } else { room.height.min(room.width / 2) });
        let mut width =
            odd(if on_a_line { room.width - 2 } else { (room.width - 2).min(3 * height) });
        let lattice =
            plot.lattice.filter(|&p| p <= width.into() && (on_a_line || p <= height.into()));
        if let Some(gaps) = lattice.map(|p| p as u16 - 1) {
            width -= (width - 1) % gaps;
            height -= (height - 1) % gaps;
        }
        let x = room.x + (room.width - width) / 2;
        let y = room.y + (room.height - height) / 2;
        let area = Rect { x, y, width, height };
        let shares = |count: usize| {
            (0..count).map(move |j| 2.0 * j as f64 / (count.max(2) - 1) as f64 - 1.0)
        };
        let faint = |symbol| Span::styled(symbol, FAINT);
        match lattice {
            Some(p) => {
                shares(p).for_each(|x| shares(p).for_each(|y| self.dot(area, [x, y], faint("·"))))
            }
            None => {
                shares(height.into()).for_each(|y| self.dot(area, [0.0, y], faint("│")));
                shares(width.into()).for_each(|x| self.dot(area, [x, 0.0], faint("─")));
                self.dot(area, [0.0, 0.0], faint("┼"));
            }
        }
        let mut layers: Vec<_> = plot.layers.iter().collect();
        layers.sort_by_key(|layer| (!layer.is_curve, layer.selected));
        for layer in layers {
            let style = if layer.selected { theme::side(side) } else { PLAIN };
            if layer.is_curve && lattice.is_none() {
                let coords: Vec<_> = layer.points.iter().map(|&[x, y]| (x, y)).collect();
                let points = Points { coords: &coords, color: style.fg.unwrap_or(Color::Reset) };
                let canvas = Canvas::default().x_bounds([-1.0, 1.0]).y_bounds([-1.0, 1.0]);
                canvas
                    .paint(|context: &mut Context| context.draw(&points))
                    .render(area, self.buffer);
            } else {
                let symbol = Span::styled(
                    if layer.selected { "●" } else { "○" },
                    style.patch(STRONG).not_dim(),
                );
                layer.points.iter().for_each(|&point| self.dot(area, point, symbol.clone()));
            }
        }
    }
}
