//! A Newton polygon, with its slopes in words beside it.

use ratatui::layout::Rect;
use ratatui::style::Color;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{Canvas, Context, Line as Stroke};

use super::formula::sentence;
use super::knowledge::Knowledge;
use super::painter::{Painter, inside, row, split, split_rows};
use super::theme::{self, FAINT, STRONG};
use super::wrap::paragraph;
use crate::algebra::valuation::NewtonPolygon;
use crate::trace::{Side, Sides, Trace};
use crate::tui::model::SIDES;
use crate::tui::model::entry::Entry;
use crate::tui::model::sheet::Picture;
use crate::tui::view::Pane;

impl Painter<'_> {
    /// The view `polygon`.
    pub fn polygon(&mut self, halves: &Sides<Rect>, trace: &Trace, entry: &Entry) {
        let knowledge = Knowledge { state: self.state, trace };
        let goals = self.state.figure_goals(trace);
        let sheet = goals.first().and_then(|goal| knowledge.sheet(goal));
        for side in SIDES {
            let heading = row(inside(*halves.on(side)), 0);
            self.put(heading, knowledge.heading(entry, side, true, heading.width.into()));
        }
        self.compare(inside(halves.rational), 0, entry.status);
        let areas = Sides::from_fn(|side| split_rows(inside(*halves.on(side)), 1).1);
        let Some(picture) = sheet.and_then(|sheet| sheet.picture.as_ref()) else {
            let why = goals.iter().find_map(|goal| knowledge.wait(goal));
            let why = why.unwrap_or_else(|| {
                "Over Q the form is a constant here, so it has no polygon.".into()
            });
            let lines = paragraph("   ", &why, areas.rational.width.into(), FAINT);
            return self.lines(Pane::Values, areas.rational, lines, None);
        };
        self.hull(areas.rational, &picture.polygon);
        let width = usize::from(areas.modular.width);
        let mut lines = Self::slopes(picture, width);
        lines.extend(paragraph(" ", &picture.definition, width, FAINT));
        self.lines(Pane::Values, areas.modular, lines, None);
    }

    fn slopes(picture: &Picture, width: usize) -> Vec<Line<'static>> {
        picture.sentences.iter().flat_map(|text| sentence(" ", text, width)).collect()
    }

    /// Below the view `line`, where the pane has room. The words are in the rows above.
    pub fn inset(&mut self, areas: &Sides<Rect>, picture: &Picture) {
        self.hull(areas.rational, &picture.polygon);
        let text = "The Newton polygon: the power of p in each coefficient over Z. A side of slope s \
                    and width w stands for w roots of valuation -s.";
        let lines = paragraph("   ", text, areas.modular.width.into(), FAINT);
        for (index, line) in lines.into_iter().enumerate() {
            self.put(row(areas.modular, index + 1), line);
        }
    }

    /// Exponents go across, and valuations up.
    fn hull(&mut self, area: Rect, polygon: &NewtonPolygon) {
        let degree = polygon.corners[polygon.corners.len() - 1][0];
        let top = polygon.corners.iter().map(|corner| corner[1]).fold(1, i64::max);
        let margin = top.to_string().len() + 2;
        let (upper, axis) = split_rows(area, usize::from(area.height).saturating_sub(1));
        let (scale, plot) = split(upper, margin);
        let plot = Rect { width: plot.width.saturating_sub(2), ..plot };
        if plot.width < 4 || plot.height < 2 {
            return;
        }
        let place = |value: i64, most: i64, size: u16| {
            (value as f64 / most as f64 * f64::from(size - 1)).round() as usize
        };
        let cell =
            |[x, y]: [i64; 2]| [place(x, degree, plot.width), place(top - y, top, plot.height)];
        // The strokes join the middles of the cells that the corners are put in.
        let stroke = |context: &mut Context| {
            let color = theme::side(Side::Rational).fg.unwrap_or(Color::Reset);
            for side in polygon.corners.windows(2) {
                let [[x1, y1], [x2, y2]] =
                    [side[0], side[1]].map(|it| cell(it).map(|at| at as f64 + 0.5));
                context.draw(&Stroke::new(x1, -y1, x2, -y2, color));
            }
        };
        let canvas = Canvas::default()
            .x_bounds([0.0, plot.width.into()])
            .y_bounds([-f64::from(plot.height), 0.0]);
        canvas.paint(stroke).render(plot, self.buffer);
        let at = |point| {
            let [x, y] = cell(point);
            split(row(plot, y), x).1
        };
        for &point in polygon.points.iter().filter(|point| point[1] <= top) {
            let place = at(point);
            if self.buffer.cell((place.x, place.y)).is_some_and(|cell| cell.symbol() == " ") {
                self.put(place, Span::styled("·", FAINT));
            }
        }
        let mut free = split(axis, margin).1;
        let mut taken = Vec::new();
        // The ends of the axes are named first, and then the corners that there is room for.
        let last = degree.to_string();
        free = self.put_right(
            Rect { width: plot.width + 1, ..free },
            Span::styled(format!(" {last}"), FAINT),
        );
        for [x, y] in [[0, 0], [0, top]].into_iter().chain(polygon.corners.iter().copied()) {
            let [column, line] = cell([x, y]);
            if !taken.contains(&line) {
                taken.push(line);
                self.put_right(row(scale, line), Span::styled(format!("{y} "), FAINT));
            }
            let name = format!("{x} ");
            let skipped = (usize::from(plot.x) + column).checked_sub(free.x.into());
            if let Some(skipped) =
                skipped.filter(|skipped| skipped + name.len() <= free.width.into())
            {
                free = self.put(split(free, skipped).1, Span::styled(name, FAINT));
            }
        }
        for &corner in &polygon.corners {
            self.put(at(corner), Span::styled("●", theme::side(Side::Rational).patch(STRONG)));
        }
    }
}
