//! The values over Q and over F_p, side by side.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::diff;
use super::fates::Band;
use super::knowledge::Knowledge;
use super::layout::beside;
use super::painter::{Painter, inside, row, split, top_border};
use super::theme::{self, ACCENT, FAINT};
use crate::render::words;
use crate::trace::{Side, Sides, Status};
use crate::tui::input::action::Action;
use crate::tui::model::SIDES;
use crate::tui::model::entry::entries;
use crate::tui::model::text::field;
use crate::tui::model::tree::Direction;
use crate::tui::state::State;
use crate::tui::view::{Pane, View};

pub fn halves(area: Rect) -> Sides<Rect> {
    let (rational, modular) = beside(area, area.width / 2 + 1);
    Sides { rational, modular }
}

/// What the pane has to show at a width, made once for the layout and for drawing.
#[derive(Default)]
pub struct Contents<'a> {
    sections: Vec<Band<'a>>,
    /// Nothing for a picture, which takes as many rows as it gets.
    pub rows: Option<usize>,
}

impl<'a> Contents<'a> {
    /// `pane` is the most that it can get.
    pub fn new(state: &'a State, pane: Rect) -> Self {
        let Some(trace) = &state.opened.trace else {
            return Self { sections: Vec::new(), rows: Some(0) };
        };
        let knowledge = Knowledge { state, trace };
        let widths = Sides::from_fn(|side| inside(*halves(pane).on(side)).width.into());
        let sections = match state.panes.view {
            View::Chart | View::Basis | View::Locus => {
                return Self { sections: Vec::new(), rows: None };
            }
            View::Diff => {
                let rows = diff::height(knowledge, inside(pane).width.into());
                return Self { sections: Vec::new(), rows: Some(rows) };
            }
            _ => knowledge.sections(&widths, inside(pane).height.into()),
        };
        Self { rows: Some(sections.iter().map(Band::height).sum()), sections }
    }
}

impl Painter<'_> {
    /// `Q`, `F_5`, or `F_p` where the prime has more than `room` digits.
    pub fn field(&self, side: Side, room: usize) -> String {
        let shown = self.state.opened.trace.as_ref().map(|trace| trace.prime.to_string());
        field(side, &shown.or(self.state.opened.awaited.clone()).unwrap_or_default(), room)
    }

    fn is_split(&self) -> bool {
        !matches!(self.state.panes.view, View::Diff | View::Chart)
            || self.state.opened.trace.is_none()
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

    pub fn values(&mut self, area: Rect, contents: &Contents) {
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
            (View::Diff, Some(entry)) => self.diff(area, trace, entry),
            (View::Locus, Some(entry)) => self.locus(&halves, trace, entry),
            _ => self.sections(&halves, contents),
        }
    }

    fn sections(&mut self, halves: &Sides<Rect>, contents: &Contents) {
        let inner = Sides::from_fn(|side| inside(*halves.on(side)));
        let headings = contents.sections.iter().filter(|section| section.is_heading).count();
        let has_gaps = inner.modular.height > 14
            && contents.rows.unwrap_or(0) + headings <= inner.modular.height.into();
        let mut placed = Vec::new();
        let mut total = 0;
        for section in &contents.sections {
            total += usize::from(has_gaps && section.is_heading && total > 0);
            placed.push((section, total..total + section.height()));
            total += section.height();
        }
        let marked = placed.iter().filter(|it| it.0.is_marked).map(|it| it.1.clone());
        let marked = marked.reduce(|first, last| first.start..last.end);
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
            if shown.contains(&rows.start) {
                self.compare(inner.rational, rows.start - shown.start, section.status);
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
