//! The first screen.

use ratatui::layout::{Position as Point, Rect};
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::painter::{Painter, cells, inside, row, split, split_rows};
use super::theme::{ACCENT, FAINT, PLAIN, STRONG};
use super::wrap::{fitting, paragraph};
use crate::tui::input::action::Action;
use crate::tui::model::examples::{EXAMPLES, Example};
use crate::tui::view::Pane;

const WIDTH: usize = 104;
const INTRODUCTION: &str = "chowder solves a polynomial system over Q and modulo a prime, and shows \
    where and why the two differ. Type or paste one, as text, LaTeX or a script:";
const PLACEHOLDER: &str = "such as x^2 - 5*y, x*y - 1";
const MOST_TYPED_ROWS: usize = 12;

/// The rows of a text that is being typed, and the row and the column of the cursor in them.
fn typed_rows(text: &str, cursor: usize, width: usize) -> (Vec<&str>, [usize; 2]) {
    let cursor = text.char_indices().nth(cursor).map_or(text.len(), |(at, _)| at);
    let mut rows = Vec::new();
    let mut place = [0, 0];
    let mut start = 0;
    for mut line in text.split('\n') {
        loop {
            let length = fitting(line, width).len().max(line.ceil_char_boundary(1));
            if (start..=start + length).contains(&cursor) {
                place = [rows.len(), line[..cursor - start].width()];
            }
            rows.push(&line[..length]);
            line = &line[length..];
            start += length;
            if line.is_empty() {
                break;
            }
        }
        start += 1;
    }
    (rows, place)
}

/// As `chowder sessions/node.ms -p 5 --smooth` would open it.
fn example_summary(example: &Example) -> String {
    let equations: Vec<_> = example.system().equations().collect();
    format!("   {}   -p {} {}", equations.join(", "), example.prime, example.flags.join(" "))
}

impl Painter<'_> {
    /// Returns the text cursor.
    pub fn welcome(&mut self, body: Rect) -> Option<Point> {
        let welcome = &self.state.welcome;
        let width = WIDTH.min(body.width.into()).saturating_sub(2);
        let introduction = paragraph(" ", INTRODUCTION, width, PLAIN);
        let text = welcome.input.value().replace('\t', " ");
        let (typed, [line, column]) =
            typed_rows(&text, welcome.input.cursor(), width.saturating_sub(4));
        let typed_height =
            typed.len().min(MOST_TYPED_ROWS).min(usize::from(body.height / 2).max(1));
        let height = introduction.len() + typed_height + EXAMPLES.len() + 6;
        let area = self.popup(Pane::Welcome, body, WIDTH, height);
        self.title(area, "Open a system", ACCENT, true);
        let (top, rest) = split_rows(inside(area), introduction.len());
        introduction
            .into_iter()
            .enumerate()
            .for_each(|(index, line)| _ = self.put(row(top, index), line));

        let (field, rest) = split_rows(rest, typed_height);
        self.put(field, Span::styled(" > ", ACCENT));
        let field = split(field, 3).1;
        let first = (line + 1).saturating_sub(typed_height);
        for (place, text) in field.rows().zip(&typed[first..]) {
            self.put(place, *text);
        }
        if welcome.input.value().is_empty() {
            self.put(field, Span::styled(PLACEHOLDER, FAINT));
        }

        let (heading, rest) = split_rows(rest, 2);
        self.put(row(heading, 1), Span::styled(" Or open an example:", PLAIN));
        let (list, foot) =
            split_rows(rest, usize::from(rest.height).saturating_sub(2).clamp(1, EXAMPLES.len()));
        self.examples(list);
        if !welcome.is_typed_in() {
            self.put(
                row(foot, 1),
                Span::styled(example_summary(&EXAMPLES[welcome.example]), FAINT),
            );
        }
        let cursor = Point::new(field.x + cells(column), field.y + cells(line - first));
        field.contains(cursor).then_some(cursor)
    }

    fn examples(&mut self, list: Rect) {
        let selected = self.state.welcome.example;
        let is_typed_in = self.state.welcome.is_typed_in();
        let margin = EXAMPLES.iter().map(|example| example.name.len()).fold(0, usize::max);
        let shown = self.window(Pane::Welcome, list, EXAMPLES.len(), Some(selected..selected + 1));
        for (place, index) in list.rows().zip(shown) {
            let is_here = index == selected && !is_typed_in;
            let line = Line::from(vec![
                Span::styled(if is_here { " ▶ " } else { "   " }, ACCENT),
                Span::styled(format!("{:<margin$}  ", EXAMPLES[index].name), STRONG),
                Span::raw(EXAMPLES[index].story),
            ]);
            self.put(place, line);
            self.screen.targets.push((place, Action::Example(index)));
            if is_here {
                self.highlight(place, true);
            }
        }
    }
}
