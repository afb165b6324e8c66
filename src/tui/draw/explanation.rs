//! The explanation pane.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::painter::{Painter, inside};
use super::theme::{self, PLAIN};
use super::wrap::paragraph;
use crate::trace::{Status, Verdict};
use crate::tui::model::narrate::{Narration, narrate};
use crate::tui::model::tree::Position;
use crate::tui::screen::Pane;
use crate::tui::state::State;
use crate::tui::state::tasks::Goal;

pub fn narration(state: &State) -> Narration {
    if let Some(trace) = &state.trace {
        if let Some(narration) = state.basis_narration(trace) {
            return narration;
        }
        let mut narration = narrate(trace, state.cursor);
        let lacks_changes =
            trace.verdict == Verdict::Bad && trace.version > 1 && trace.changes.is_empty();
        if lacks_changes && state.cursor == Position::Result {
            narration.lead.push(match state.tasks.find(&Goal::Run) {
                Some(_) => "Finding what changes…".to_owned(),
                None if state.is_replay() => {
                    "A limit kept the changes out of this trace.".to_owned()
                }
                None => "The search for the changes was stopped. x starts it again.".to_owned(),
            });
        }
        return narration;
    }
    let (title, text) = match state.tasks.failures.get(&Goal::Run) {
        Some(error) => (
            "Stopped",
            format!("The run did not finish: {}. x starts it again.", error.with_advice()),
        ),
        None => {
            let text = "The system is being decomposed over Q and modulo p, one equation at a time. \
                        The calls appear as they are made, with the degrees of their outputs.";
            ("Running", text.to_owned())
        }
    };
    let notes = state.analysis.system().remarks.clone();
    Narration { title: title.to_owned(), status: Status::Same, lead: vec![text], notes }
}

pub fn lines(narration: &Narration, width: usize) -> Vec<Line<'static>> {
    let lead = narration.lead.iter().map(|text| (" ", text));
    let texts = lead.chain(narration.notes.iter().map(|text| (" · ", text)));
    texts
        .flat_map(|(prefix, text)| paragraph(prefix, text, width.saturating_sub(1), PLAIN))
        .collect()
}

impl Painter<'_> {
    pub fn explanation(&mut self, area: Rect, narration: &Narration) {
        let style = match narration.status {
            Status::Same => PLAIN,
            status => theme::status(status).style,
        };
        self.title(area, &narration.title, style, self.state.focus == Pane::Explanation);
        let inner = inside(area);
        self.lines(Pane::Explanation, inner, lines(narration, inner.width.into()), None);
    }
}
