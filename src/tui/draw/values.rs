//! The values over Q and over F_p, side by side.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::fates::Band;
use super::knowledge::Knowledge;
use super::layout::beside;
use super::painter::{Painter, inside, row, split, split_rows, top_border};
use super::theme::{self, ACCENT, FAINT};
use crate::render::words;
use crate::trace::{Side, Sides, Status};
use crate::tui::input::action::Action;
use crate::tui::model::SIDES;
use crate::tui::model::entry::entries;
use crate::tui::model::text::field;
use crate::tui::model::tree::Direction;
use crate::tui::view::{Pane, View};

pub fn halves(area: Rect) -> Sides<Rect> {
    let (rational, modular) = beside(area, area.width / 2 + 1);
    Sides { rational, modular }
}

/// From so many rows on, the view `line` has its polygon in the last few.
const WITH_POLYGON: usize = 18;
const POLYGON_ROWS: usize = 9;

impl Painter<'_> {
    /// `Q`, `F_5`, or `F_p` where the prime has more than `room` digits.
    pub fn field(&self, side: Side, room: usize) -> String {
        let shown = self.state.opened.trace.as_ref().map(|trace| trace.prime.to_string());
        field(side, &shown.or(self.state.opened.awaited.clone()).unwrap_or_default(), room)
    }

    fn is_split(&self) -> bool {
        let is_one_table =
            |trace| self.state.panes.view == View::Chart || self.state.compares_monomials(trace);
        !self.state.opened.trace.as_deref().is_some_and(is_one_table)
    }

    pub fn value_borders(&mut self, area: Rect) {
        let state = self.state;
        let halves = halves(area);
        if self.is_split() {
            SIDES.into_iter().for_each(|side| self.border(*halves.on(side), false));
        }
        self.border(
            if self.is_split() { *halves.on(state.panes.side) } else { area },
            state.panes.focus == Pane::Values,
        );
    }

    /// The views at the right end of a border: all of them if they fit, and else the current one.
    fn tabs(&mut self, border: Rect) {
        let current = self.state.panes.view;
        let views = View::offered(self.state.opened.system());
        let tab = |view: View| match view == current {
            true => Span::styled(format!("[{}]", view.name()), Style::reset().patch(ACCENT)),
            false => Span::styled(format!(" {} ", view.name()), Style::reset().patch(FAINT)),
        };
        let mut tabs: Vec<_> =
            views.into_iter().map(|view| (tab(view), Action::View(view))).collect();
        let width = |tabs: &[(Span, Action)]| tabs.iter().map(|tab| tab.0.width()).sum::<usize>();
        if width(&tabs) > border.width.into() {
            tabs = vec![(tab(current), Action::NextView(Direction::Forward))];
        }
        let mut rest = split(border, usize::from(border.width).saturating_sub(width(&tabs))).1;
        for (tab, action) in tabs {
            rest = self.button(rest, tab, action);
        }
    }

    pub fn values(&mut self, area: Rect) {
        let state = self.state;
        let halves = halves(area);
        let bottom = row(area, usize::from(area.height).saturating_sub(1));
        // A lower border that is shared has the explanation's title on it.
        let is_lowest = self.screen.panes.iter().all(|pane| pane.1.bottom() <= area.bottom());
        self.tabs(if is_lowest {
            top_border(bottom)
        } else {
            split(top_border(area), usize::from(area.width) * 3 / 4).1
        });
        for side in SIDES.into_iter().filter(|_| self.is_split()).collect::<Vec<_>>() {
            let half = *halves.on(side);
            let focused = state.panes.focus == Pane::Values && state.panes.side == side;
            let name = format!("over {}", self.field(side, 9));
            let rest = self.title(half, &name, theme::side(side), focused);
            let variables = format!(" ({}) ", words::variables(state.opened.system()));
            if side == Side::Rational && variables.chars().count() <= rest.width.into() {
                self.put_right(rest, variables);
            }
            self.screen.targets.push((inside(half), Action::Side(side)));
        }
        let Some(trace) = &state.opened.trace else { return };
        let entries = entries(trace, state.navigation.cursor);
        match (state.panes.view, entries.get(state.navigation.selected)) {
            (View::Chart, _) => self.chart(area, state.panes.focus == Pane::Values),
            (View::Basis, _) => self.basis(&halves, trace),
            (View::Diff, Some(entry)) if state.compares_monomials(trace) => {
                self.diff(area, trace, entry)
            }
            (View::Locus, Some(entry)) => self.locus(&halves, trace, entry),
            (View::Polygon, Some(entry)) if state.shows_polygon(trace) => {
                self.polygon(&halves, trace, entry)
            }
            _ => self.bands(&halves, Knowledge { state, trace }),
        }
    }

    fn bands(&mut self, halves: &Sides<Rect>, knowledge: Knowledge) {
        let Knowledge { state, trace } = knowledge;
        let mut inner = Sides::from_fn(|side| inside(*halves.on(side)));
        let goals = state.figure_goals(trace);
        let picture = goals.iter().find_map(|goal| knowledge.sheet(goal)?.picture.as_ref());
        let height = usize::from(inner.modular.height);
        if let Some(picture) =
            picture.filter(|_| state.panes.view == View::Line && height >= WITH_POLYGON)
        {
            let parts = Sides::from_fn(|side| split_rows(*inner.on(side), height - POLYGON_ROWS));
            self.inset(&Sides::from_fn(|side| split_rows(parts.on(side).1, 1).1), picture);
            inner = Sides::from_fn(|side| parts.on(side).0);
        }
        let widths = Sides::from_fn(|side| inner.on(side).width.into());
        let room = usize::from(inner.modular.height);
        let bands = match goals.is_empty() {
            true => knowledge.sections(&widths, room),
            false => knowledge.sheets(&widths, room),
        };
        self.sections(&inner, &bands);
    }

    fn sections(&mut self, inner: &Sides<Rect>, bands: &[Band]) {
        let room = usize::from(inner.modular.height);
        let headings = bands.iter().filter(|section| section.is_heading).count();
        let has_gaps =
            room > 14 && bands.iter().map(Band::height).sum::<usize>() + headings <= room;
        let mut placed = Vec::new();
        let mut total = 0;
        for section in bands {
            total += usize::from(has_gaps && section.is_heading && total > 0);
            placed.push((section, total..total + section.height()));
            total += section.height();
        }
        let marked = placed.iter().filter(|it| it.0.is_marked).map(|it| it.1.clone());
        let marked = marked.reduce(|first, last| first.start..last.end);
        // What does not fit from the top opens at the selected value, with blank rows after the last.
        let opening = placed.iter().find(|it| it.0.is_selected).map(|it| it.1.start);
        let opening = opening.zip(marked.clone()).filter(|(_, marked)| marked.end > room);
        let marked = opening.map_or(marked, |(start, marked)| {
            let start = start.max(marked.end.saturating_sub(room)).min(marked.start);
            total = total.max(start + room);
            Some(start..start + room)
        });
        let shown = self.window(Pane::Values, inner.modular, total, marked);
        let pan = self.screen.viewport(Pane::Values).left;
        let mut overflow = 0;
        for (section, rows) in placed {
            for at in rows.start.max(shown.start)..rows.end.min(shown.end) {
                for side in SIDES {
                    let place = row(*inner.on(side), at - shown.start);
                    let (line, excess) = section.columns.on(side).row(at - rows.start, pan);
                    overflow = overflow.max(excess);
                    self.put(place, line);
                    self.screen.targets.extend(section.action.map(|action| (place, action)));
                    if section.is_kin && at == rows.start {
                        self.highlight(place, true);
                    }
                }
            }
            if let Some(status) = section.status.filter(|_| shown.contains(&rows.start)) {
                self.compare(inner.rational, rows.start - shown.start, status);
            }
        }
        self.screen.viewport(Pane::Values).left = pan.min(overflow);
    }

    /// Marks on the border between the sides whether a row is the same on both.
    pub fn compare(&mut self, left: Rect, index: usize, status: Status) {
        let mark = theme::status(status);
        let style = Style::reset().patch(mark.style);
        self.put(
            row(Rect { x: left.right(), width: left.width.min(1), ..left }, index),
            mark.style(style),
        );
    }
}
