//! The explanation pane.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::formula::sentence;
use super::painter::{Painter, inside};
use super::theme::{self, ACCENT, PLAIN};
use crate::trace::Status;
use crate::tui::input::action::Action;
use crate::tui::model::goal::Goal;
use crate::tui::model::narrate::{Narration, narrate};
use crate::tui::model::setting::{advised, in_commands};
use crate::tui::model::tree::Position;
use crate::tui::state::State;
use crate::tui::view::Pane;

fn narration(state: &State) -> Narration {
    if let Some(trace) = &state.opened.trace {
        if let Some(narration) = state.basis_narration(trace) {
            return narration;
        }
        let mut narration = narrate(trace, state.navigation.cursor);
        // Of several changes at one step, the one that led here is read first.
        let selected = state.selected_change(trace).map(|change| &change.text);
        narration.lead.sort_by_key(|text| Some(text) != selected);
        if trace.lacks_changes() && state.navigation.cursor == Position::Result {
            let is_running = state.tasks.find(&Goal::Run).is_some();
            let why = state.tasks.failures.get(&Goal::Run).map(advised);
            narration.lead.extend(match why {
                _ if is_running && trace.lacks_stages() => Some("The runs go on…".to_owned()),
                _ if is_running => trace.ends_apart().then(|| "Finding what changes…".to_owned()),
                Some(why) => Some(format!("The run did not finish: {why}. x runs on.")),
                None => Some("This trace is partial. x runs on.".to_owned()),
            });
        }
        return narration;
    }
    let (title, text) = match state.tasks.failures.get(&Goal::Run) {
        Some(error) => {
            ("Stopped", format!("The run did not finish: {}. x starts it again.", advised(error)))
        }
        None => {
            let text = "The system is being decomposed over Q and modulo p, one equation at a time. \
                        The calls of each appear once it is settled on both sides.";
            ("Running", text.to_owned())
        }
    };
    let waiting = state.tasks.waiting().map(|task| format!("Waits for this run: {}.", task.label));
    let notes = waiting
        .filter(|_| state.panes.overlay.is_none())
        .chain(state.opened.system().notes())
        .collect();
    Narration::new(title.to_owned(), Status::Same, vec![text], notes)
}

/// A narration at a width.
struct WrappedNarration {
    title: String,
    status: Status,
    lines: Vec<Line<'static>>,
    /// The rows of each change.
    changes: Vec<Range<usize>>,
}

impl WrappedNarration {
    fn new(state: &State, width: u16) -> Self {
        let Narration { mut title, status, lead, changes, notes } = narration(state);
        let width = usize::from(width).saturating_sub(3);
        let mut lines: Vec<_> =
            lead.iter().flat_map(|text| sentence(" ", &in_commands(text), width)).collect();
        let mut rows = Vec::new();
        for (index, text) in changes.iter().enumerate() {
            let start = lines.len();
            lines.extend(sentence("   ", &in_commands(text), width));
            let is_selected = index == state.choice.reason;
            lines[start].spans[0] = Span::styled(if is_selected { " ▶ " } else { " • " }, ACCENT);
            colour_kind(&mut lines[start]);
            rows.push(start..lines.len());
        }
        if changes.len() > 1 {
            title += &format!(": reason {} of {}", state.choice.reason + 1, changes.len());
        }
        lines.extend(notes.iter().flat_map(|text| sentence(" · ", &in_commands(text), width)));
        Self { title, status, lines, changes: rows }
    }
}

/// The sentence of a change begins with its kind and a colon.
fn colour_kind(line: &mut Line<'static>) {
    let Some((kind, rest)) = line.spans.get(1).and_then(|span| span.content.split_once(':')) else {
        return;
    };
    let spans = [Span::styled(kind.to_owned(), theme::WRONG), Span::raw(format!(":{rest}"))];
    line.spans.splice(1..2, spans);
}

impl Painter<'_> {
    pub fn explanation(&mut self, area: Rect) {
        let page = WrappedNarration::new(self.state, area.width);
        let style = match page.status {
            Status::Same => PLAIN,
            status => theme::status(status).style,
        };
        self.title(area, &page.title, style, self.state.panes.focus == Pane::Explanation);
        let inner = inside(area);
        let selected = self.state.choice.reason;
        // The outcome stays in sight above the first change, as far as there is room for both.
        let marked = page.changes.get(selected).map(|rows| {
            if selected == 0 && rows.end <= inner.height.into() {
                0..rows.end
            } else {
                rows.clone()
            }
        });
        for (place, index) in
            inner.rows().zip(self.window(Pane::Explanation, inner, page.lines.len(), marked))
        {
            self.put(place, page.lines[index].clone());
            let change = page.changes.iter().position(|rows| rows.contains(&index));
            self.screen.targets.extend(change.map(|change| (place, Action::Change(change))));
        }
    }
}
