//! Writing on the screen. All text passes through [`Painter::put`], which clips and cleans it.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::symbols::merge::MergeStrategy;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Widget};

use super::theme::{ACCENT, CHOSEN, FAINT, PLAIN, STRONG};
use super::wrap::fitting;
use crate::text::printable;
use crate::tui::input::action::Action;
use crate::tui::screen::Screen;
use crate::tui::state::State;
use crate::tui::view::Pane;

pub struct Painter<'a> {
    pub buffer: &'a mut Buffer,
    pub screen: &'a mut Screen,
    pub state: &'a State,
}

pub fn cells(count: usize) -> u16 {
    count.try_into().unwrap_or(u16::MAX)
}

/// What lies within a border.
pub fn inside(area: Rect) -> Rect {
    area.inner(Margin::new(1, 1))
}

/// One row of an area, which is empty if the area has no such row.
pub fn row(area: Rect, index: usize) -> Rect {
    let top = cells(index).min(area.height);
    Rect { y: area.y + top, height: (area.height - top).min(1), ..area }
}

/// The first `width` columns of an area, and the rest.
pub fn split(area: Rect, width: usize) -> (Rect, Rect) {
    let width = cells(width).min(area.width);
    (Rect { width, ..area }, Rect { x: area.x + width, width: area.width - width, ..area })
}

/// The first `height` rows of an area, and the rest.
pub fn split_rows(area: Rect, height: usize) -> (Rect, Rect) {
    let height = cells(height).min(area.height);
    (Rect { height, ..area }, Rect { y: area.y + height, height: area.height - height, ..area })
}

/// The top border of an area, between its corners.
pub fn top_border(area: Rect) -> Rect {
    row(area, 0).inner(Margin::new(1, 0))
}

impl Painter<'_> {
    /// Writes on the first row of an area, and returns what is left of it. A cut ends in `…`.
    pub fn put<'a>(&mut self, area: Rect, line: impl Into<Line<'a>>) -> Rect {
        let line = line.into();
        let mut rest = row(area, 0);
        if rest.is_empty() {
            return rest;
        }
        for span in &line.spans {
            let style = line.style.patch(span.style);
            let room = usize::from(rest.width);
            let fits = fitting(&span.content, room);
            let (end, _) = self.buffer.set_stringn(rest.x, rest.y, printable(fits), room, style);
            if fits.len() < span.content.len() {
                self.buffer.set_stringn(area.right() - 1, rest.y, "…", 1, style);
                return split(rest, room).1;
            }
            rest = split(rest, usize::from(end - rest.x)).1;
        }
        rest
    }

    /// Writes at the right end of the first row of an area, and returns what is left of it.
    pub fn put_right<'a>(&mut self, area: Rect, line: impl Into<Line<'a>>) -> Rect {
        let line = line.into();
        let (rest, end) = split(row(area, 0), usize::from(area.width).saturating_sub(line.width()));
        self.put(end, line);
        rest
    }

    /// Writes something that can be clicked.
    pub fn button<'a>(&mut self, area: Rect, line: impl Into<Line<'a>>, action: Action) -> Rect {
        let rest = self.put(area, line);
        self.screen.targets.push((Rect { width: area.width - rest.width, ..row(area, 0) }, action));
        rest
    }

    pub fn border(&mut self, area: Rect, focused: bool) {
        let style = if focused { ACCENT.not_bold() } else { FAINT };
        let block =
            Block::bordered().border_type(BorderType::Rounded).merge_borders(MergeStrategy::Fuzzy);
        block.border_style(Style::reset().patch(style)).render(area, self.buffer);
    }

    /// Names a pane on its border, and returns what is left of that border.
    pub fn title(&mut self, area: Rect, text: &str, style: Style, focused: bool) -> Rect {
        let style =
            Style::reset().patch(STRONG).patch(style).patch(if focused { CHOSEN } else { PLAIN });
        self.put(top_border(area), Span::styled(format!(" {text} "), style))
    }

    pub fn pane_title(&mut self, area: Rect, pane: Pane, text: &str) -> Rect {
        let focused = self.state.panes.focus == pane;
        self.title(area, text, if focused { ACCENT } else { PLAIN }, focused)
    }

    /// Clears and frames a box in the middle of `body`, over whatever was there.
    pub fn popup(&mut self, pane: Pane, body: Rect, width: usize, height: usize) -> Rect {
        let width = cells(width).min(body.width);
        let height = cells(height).min(body.height);
        // Strips of the panes above and below a box of the full width would only confuse.
        let height = if width == body.width { body.height } else { height };
        self.buffer.set_style(body, Style::reset().patch(FAINT));
        let x = body.x + (body.width - width) / 2;
        let y = body.y + (body.height - height) / 3;
        let area = Rect { x, y, width, height };
        Clear.render(area, self.buffer);
        self.border(area, true);
        self.screen.forget_areas();
        self.screen.panes.push((pane, body));
        area
    }

    /// Chooses the rows of a pane to draw in `area`, and marks on its border that there are more.
    pub fn window(
        &mut self,
        pane: Pane,
        area: Rect,
        total: usize,
        marked: Option<Range<usize>>,
    ) -> Range<usize> {
        let height = usize::from(area.height);
        let shown = self.screen.viewport(pane).window(total, height, marked);
        if total > height && !area.is_empty() {
            // Where the border of a neighbour branches off, the corner stays.
            let is_straight = |cell: &Rect| {
                self.buffer
                    .cell((cell.x, cell.y))
                    .is_some_and(|cell| matches!(cell.symbol(), "│" | " "))
            };
            let bar: Vec<_> =
                Rect { x: area.right(), width: 1, ..area }.rows().filter(is_straight).collect();
            let last = bar.len().saturating_sub(1);
            let marks = [
                (true, shown.start * last / (total - height), "┃"),
                (shown.start > 0, 0, "▲"),
                (shown.end < total, last, "▼"),
            ];
            for (_, index, mark) in marks.into_iter().filter(|mark| mark.0) {
                let place = bar.get(index).copied().unwrap_or_default();
                self.put(place, Span::styled(mark, Style::reset().patch(ACCENT)));
            }
        }
        shown
    }

    /// Fills a pane with lines that scroll.
    pub fn lines(
        &mut self,
        pane: Pane,
        area: Rect,
        lines: Vec<Line>,
        marked: Option<Range<usize>>,
    ) {
        let shown = self.window(pane, area, lines.len(), marked);
        for (index, line) in lines.into_iter().take(shown.end).skip(shown.start).enumerate() {
            self.put(row(area, index), line);
        }
    }

    /// Marks a row as the one with the cursor.
    pub fn highlight(&mut self, area: Rect, focused: bool) {
        let style = if focused { CHOSEN.fg(ratatui::style::Color::Reset) } else { STRONG };
        self.buffer.set_style(area, style.not_dim());
    }
}
