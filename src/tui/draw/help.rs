//! The help, made from the tables of keys and commands.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::glossary::GLOSSARY;
use super::painter::{Painter, inside};
use super::theme::{ACCENT, CHOSEN, PLAIN, STRONG};
use super::wrap::{paragraph, wrap};
use crate::tui::input::command::COMMANDS;
use crate::tui::input::keys::{MAIN, PROMPT, WELCOME};
use crate::tui::view::Pane;

const WIDTH: usize = 80;
const INTRODUCTION: &str = "The zero set is built one equation at a time, over Q and modulo p side \
    by side. A prime is bad if the results differ, and unlucky if only a step on the way does. \
    Good and bad speak of this set alone: for the Gröbner basis, see the view basis. The words \
    of the screen follow the keys; G goes to their end.";
/// Keys or a command, and what they do.
type HelpRow = (Vec<String>, &'static str);

/// Each group's title, with its rows.
pub fn reference() -> Vec<(&'static str, Vec<HelpRow>)> {
    let keys = MAIN.iter().chain(PROMPT).chain(WELCOME).map(|group| {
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

/// The same for the words and symbols.
pub fn glossary() -> Vec<(&'static str, Vec<HelpRow>)> {
    let row = |&(term, meaning): &(&str, &'static str)| (vec![term.to_owned()], meaning);
    GLOSSARY.iter().map(|(title, terms)| (*title, terms.iter().map(row).collect())).collect()
}

impl Painter<'_> {
    pub fn help(&mut self, body: Rect) {
        let width = WIDTH.min(body.width.into()).saturating_sub(3);
        let mut lines = paragraph(" ", INTRODUCTION, width, PLAIN);
        // Each entry with its rows, so that a match may run over the end of one.
        let mut entries = vec![(INTRODUCTION.to_owned(), 0..lines.len())];
        for (title, rows) in reference().into_iter().chain(glossary()) {
            lines.extend([Line::default(), Line::styled(format!(" {title}"), STRONG)]);
            entries.push((title.to_owned(), lines.len() - 1..lines.len()));
            let column =
                rows.iter().map(|row| row.0.join(" ").chars().count()).fold(13, usize::max);
            for (keys, help) in rows {
                let start = lines.len();
                let text = format!("{} {help}", keys.join(" "));
                let keys = Span::styled(format!("   {:<column$}  ", keys.join(" ")), ACCENT);
                let mut rows = wrap(help, width.saturating_sub(keys.width())).into_iter();
                let indent = " ".repeat(keys.width());
                lines.push(Line::from(vec![keys, rows.next().unwrap_or_default().into()]));
                lines.extend(rows.map(|row| Line::raw(format!("{indent}{row}"))));
                entries.push((text, start..lines.len()));
            }
        }
        let area = self.popup(Pane::Help, body, WIDTH, lines.len() + 2);
        let mut title = "Help".to_owned();
        let mut marked = None;
        if let Some((text, number)) = &self.state.panes.help_search {
            entries.retain(|entry| entry.0.to_lowercase().contains(&text.to_lowercase()));
            let place = number.checked_rem_euclid(entries.len() as isize).map(|it| it as usize);
            title += &place.map_or_else(
                || format!(": no match for {text}"),
                |place| format!(": match {} of {} for {text}", place + 1, entries.len()),
            );
            marked = place.map(|place| entries[place].1.clone());
        }
        for line in &mut lines[marked.clone().unwrap_or_default()] {
            line.style = CHOSEN;
        }
        let marked = marked.inspect(|rows| {
            let first = &mut lines[rows.start].spans[0];
            first.content = first.content.replacen(' ', "▶", 1).into();
        });
        self.title(area, &title, ACCENT, true);
        self.lines(
            Pane::Help,
            inside(area),
            lines,
            marked.map(|rows| rows.start.saturating_sub(2)..rows.end + 2),
        );
    }
}
