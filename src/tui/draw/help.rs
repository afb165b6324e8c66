//! The help, made from the tables of keys and commands.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::painter::{Painter, inside};
use super::theme::{ACCENT, PLAIN, STRONG};
use super::wrap::paragraph;
use crate::tui::input::command::COMMANDS;
use crate::tui::input::keys::{MAIN, PROMPT};
use crate::tui::screen::Pane;

const WIDTH: usize = 80;
const INTRODUCTION: &str = "The zero set is built one equation at a time, over Q and modulo p side \
    by side. A prime is bad if the results differ, and unlucky if only a step on the way does. \
    Good and bad speak of this set alone: for the Gröbner basis, see the view basis.";
const SYMBOLS: [(&str, &str); 5] = [
    ("= ≠ ?", "the value over Q reduces to the other; does not; unknown"),
    ("✗", "an origin: the inputs agree, and the output does not"),
    ("● ┃", "a breakpoint; a call on the path that w found"),
    ("0+2", "the degrees of the two outputs of a split"),
    ("[0,2]", "the minor of U on columns 0 and 2; 0 is the constant"),
];

/// Keys or a command, and what they do.
type Row = (Vec<String>, &'static str);

/// Each group's title, with its rows.
pub fn reference() -> Vec<(&'static str, Vec<Row>)> {
    let keys = MAIN.iter().chain(PROMPT).map(|group| {
        let rows = group
            .bindings
            .iter()
            .map(|b| (b.keys.iter().map(|key| key.0.name()).collect(), b.help));
        (group.title, rows.collect())
    });
    let command = |(name, arguments, help)| {
        (vec![format!(":{name} {arguments}").trim_end().to_owned()], help)
    };
    keys.chain([("Commands", COMMANDS.map(command).into())]).collect()
}

impl Painter<'_> {
    pub fn help(&mut self, body: Rect) {
        let width = WIDTH.min(body.width.into()).saturating_sub(3);
        let mut lines = paragraph(" ", INTRODUCTION, width, PLAIN);
        let mut groups = reference();
        groups.insert(
            2,
            ("Symbols", SYMBOLS.map(|(symbol, help)| (vec![symbol.to_owned()], help)).into()),
        );
        for (title, rows) in groups {
            lines.extend([Line::default(), Line::styled(format!(" {title}"), STRONG)]);
            let column =
                rows.iter().map(|row| row.0.join(" ").chars().count()).fold(13, usize::max);
            for (keys, help) in rows {
                let keys = Span::styled(format!("   {:<column$}  ", keys.join(" ")), ACCENT);
                lines.push(Line::from(vec![keys, help.into()]));
            }
        }
        let area = self.popup(Pane::Help, body, WIDTH, lines.len() + 2);
        self.title(area, "Help", ACCENT, true);
        self.lines(Pane::Help, inside(area), lines, None);
    }
}
