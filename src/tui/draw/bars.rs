//! The first line, with the verdict, and the last, with a prompt, a message or the keys for now.

use ratatui::layout::{Position as Point, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, Widget};

use super::formula::sentence;
use super::hints::hints;
use super::painter::{Painter, cells, row, split_rows};
use super::theme::{self, ACCENT, CHOSEN, DOUBTFUL, FAINT, PLAIN, STRONG, WRONG};
use super::wrap::paragraph;
use crate::tui::input::action::{Action, PromptKind, Travel};
use crate::tui::input::{command, keys};
use crate::tui::model::goal::Goal;
use crate::tui::model::inside::departures;
use crate::tui::model::text::{abridged, first_equations};
use crate::tui::state::State;
use crate::tui::state::figures::NOTICEABLE;
use crate::tui::state::parts::dialogue::Tone;
use crate::tui::state::parts::prompt::Prompt;
use crate::tui::state::parts::tasks::Task;
use crate::tui::view::Pane;

const SPINNER: [char; 8] = ['⠋', '⠙', '⠸', '⢰', '⣠', '⣄', '⡆', '⠇'];

fn hint(state: &State, action: Action, label: &str) -> Line<'static> {
    let first = if state.panes.overlay == Some(Pane::Welcome) { keys::WELCOME } else { &[] };
    Line::from(vec![
        Span::styled(format!(" {}", keys::name_for(first, action)), ACCENT),
        format!(" {label} ").into(),
    ])
}

/// The task that runs, and in so many columns those that wait for it.
fn progress(state: &State, task: &Task, room: usize) -> Line<'static> {
    let elapsed = task.elapsed();
    let spinner = SPINNER[(elapsed.as_millis() / 100) as usize % SPINNER.len()];
    let time =
        if elapsed.as_secs() > 0 { format!(", {} s", elapsed.as_secs()) } else { String::new() };
    let named: String =
        state.tasks.waiting().map(|task| format!("; {} waits", task.label)).collect();
    let counted = if named.is_empty() { "" } else { "; 1 task waits" };
    let line = |running: &str, waiting: &str| format!(" {spinner} {running}{time}{waiting} ");
    let mut lines = [line(&task.summary(), &named), line(&task.summary(), counted)].into_iter();
    let fitting = lines.find(|line| line.chars().count() <= room);
    Line::styled(fitting.unwrap_or_else(|| line(&task.label, &named)), DOUBTFUL)
}

/// The name of the file, or without one the equations.
fn title(state: &State, room: usize) -> String {
    let mark = if state.edits.is_unwritten() { " (edited)" } else { "" };
    match state.opened.file.as_deref().map(|path| path.file_name().unwrap_or(path.as_os_str())) {
        _ if state.opened.is_blank => "chowder".to_owned(),
        Some(name) => abridged(&name.to_string_lossy(), room.saturating_sub(mark.len())) + mark,
        None => first_equations(state.opened.system(), room),
    }
}

impl Painter<'_> {
    /// Writes a hint at the right end of a bar, and returns the rest of the bar.
    fn last_hint(&mut self, bar: Rect, action: Action, label: &str) -> Rect {
        let rest = self.put_right(bar, hint(self.state, action, label));
        self.screen
            .targets
            .push((Rect { x: rest.right(), width: bar.width - rest.width, ..bar }, action));
        rest
    }

    pub fn header(&mut self, bar: Rect) {
        let state = self.state;
        let bar = if bar.width >= 60 { self.last_hint(bar, Action::Help, "help") } else { bar };
        let room = usize::from(bar.width) / 3;
        let mut rest = self.put(bar, Span::styled(format!(" {}  ", title(state, room)), STRONG));
        let shown = state.opened.trace.as_ref().map(|trace| trace.prime.to_string());
        if let Some(prime) = shown.or(state.opened.awaited.clone()) {
            rest = self.button(
                rest,
                format!("p = {}  ", abridged(&prime, room * 3 / 5)),
                Action::Primes,
            );
        }
        let Some(trace) = &state.opened.trace else { return };
        let (symbol, style) = theme::verdict(trace.verdict);
        let name = if trace.lacks_stages() { "partial" } else { trace.verdict.name() };
        let verdict = format!(" {symbol} {} ", name.to_uppercase());
        rest = self.put(rest, Span::styled(verdict, style.patch(CHOSEN)));
        if let Some(chart) = trace.system.own_chart_name() {
            rest = self.put(rest, Span::raw(format!("  on {chart}")));
        }
        let calls = state.opened.shape().steps();
        let summaries = match trace.first_divergence {
            Some(step) => [
                format!("  first divergence at step {step} of {calls}"),
                format!("  diverges at step {step}"),
            ],
            None if trace.lacks_stages() => [
                format!("  the sets agree up to step {} of {calls}", trace.events.len()),
                "  the sets agree so far".to_owned(),
            ],
            None if let Some(step) = departures(trace).first().and_then(|line| line.step()) => [
                format!("  the printed run departs at step {step}"),
                format!("  departs at step {step}"),
            ],
            None => {
                [format!("  the sets agree at all {calls} calls"), "  the sets agree".to_owned()]
            }
        };
        if let Some(summary) = summaries.into_iter().find(|text| text.len() <= rest.width.into()) {
            self.button(rest, summary, Action::Travel(Travel::FirstDivergence));
        }
    }

    /// Draws the last line, and over `body` what does not fit on it. Returns the text cursor.
    pub fn status(&mut self, bar: Rect, body: Rect) -> Option<Point> {
        let state = self.state;
        if let Some(prompt) = &state.dialogue.prompt {
            return self.prompt(prompt, bar, body);
        }
        let task = state.tasks.current().filter(|task| task.asked || task.elapsed() > NOTICEABLE);
        if let Some(notice) = state.dialogue.notice() {
            let mut lines = match notice.tone {
                Tone::Message => paragraph(" ", &notice.text, bar.width.into(), STRONG),
                Tone::Error => paragraph(" ✗ ", &notice.text, bar.width.into(), WRONG),
                Tone::Answer => sentence(" ", &notice.text, bar.width.into()),
            };
            lines.truncate(usize::from(body.height) + 1);
            let rest = self.put(bar, lines.pop().unwrap_or_default());
            self.above(body, lines);
            task.map(|task| progress(state, task, rest.width.into()))
                .filter(|line| line.width() <= rest.width.into())
                .map(|line| self.put_right(rest, line));
            return None;
        }
        let mut rest = match task {
            // The search goes on unseen for minutes, and must leave room for the keys.
            Some(task)
                if task.goal == Goal::Primes && state.panes.overlay != Some(Pane::Primes) =>
            {
                self.put_right(bar, progress(state, task, 0))
            }
            Some(task) => {
                let rest = self.last_hint(bar, Action::Interrupt, "cancel");
                self.put_right(rest, progress(state, task, rest.width.into()))
            }
            None if matches!(state.panes.overlay, Some(Pane::Help | Pane::Welcome)) => bar,
            None => self.last_hint(bar, Action::Quit, "quit"),
        };
        for (action, label) in hints(state) {
            let line = hint(state, action, label);
            if line.width() <= rest.width.into() {
                rest = self.button(rest, line, action);
            }
        }
        None
    }

    /// Lines at the foot of `body`, over the panes.
    fn above(&mut self, body: Rect, lines: Vec<Line>) {
        let rule = (lines.len() > 1 && lines.len() < body.height.into())
            .then(|| Line::styled("─".repeat(body.width.into()), FAINT));
        let lines: Vec<_> = rule.into_iter().chain(lines).collect();
        let area = split_rows(body, usize::from(body.height).saturating_sub(lines.len())).1;
        Clear.render(area, self.buffer);
        lines
            .into_iter()
            .enumerate()
            .for_each(|(index, line)| _ = self.put(row(area, index), line));
    }

    fn prompt(&mut self, prompt: &Prompt, bar: Rect, body: Rect) -> Option<Point> {
        let is_command = prompt.kind == PromptKind::Command;
        let field = self.put(bar, Span::styled(if is_command { ":" } else { "/" }, ACCENT));
        let input = &prompt.input;
        let room = usize::from(field.width).saturating_sub(1);
        let scroll = input.visual_scroll(room);
        let rest =
            self.put(field, &input.value()[super::wrap::fitting(input.value(), scroll).len()..]);
        let advice = match input
            .value()
            .split_once(' ')
            .and_then(|words| command::named(words.0, words.1))
        {
            _ if !is_command && self.state.panes.overlay == Some(Pane::Help) => {
                "a key, a command or a word ".to_owned()
            }
            _ if !is_command => "a call, a cause, an equation or a point ".to_owned(),
            Some((_, arguments, help)) => format!("{arguments}: {help} "),
            None => "Tab completes, ↑ recalls ".to_owned(),
        };
        if advice.len() + 2 <= rest.width.into() {
            self.put_right(rest, Span::styled(advice, FAINT));
        }
        if let Some((choices, chosen)) = &prompt.choices {
            let mut lines = vec![Line::default()];
            let mut chosen_line = 0;
            for (index, word) in choices.words.iter().enumerate() {
                let word = Span::styled(
                    format!(" {} ", word.trim_end()),
                    if Some(index) == *chosen { CHOSEN } else { PLAIN },
                );
                if lines.last().is_some_and(|line| line.width() + word.width() > body.width.into())
                {
                    lines.push(Line::default());
                }
                chosen_line = if Some(index) == *chosen { lines.len() - 1 } else { chosen_line };
                if let Some(line) = lines.last_mut() {
                    line.push_span(word.clone());
                }
            }
            self.above(body, lines.into_iter().skip(chosen_line / 4 * 4).take(4).collect());
        }
        let column = cells(input.visual_cursor().saturating_sub(scroll).min(room));
        (!field.is_empty()).then(|| Point::new(field.x + column, field.y))
    }
}
