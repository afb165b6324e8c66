//! What is known of a set, written as the current view has it.

use ratatui::text::{Line, Span};

use super::column::{Column, INDENT};
use super::theme::{ACCENT, FAINT, PLAIN, STRONG};
use crate::error::Error;
use crate::render::words;
use crate::trace::{Details, Side, Trace, ValueId};
use crate::tui::model::entry::Entry;
use crate::tui::model::figure::Figure;
use crate::tui::model::goal::Goal;
use crate::tui::model::setting::advised;
use crate::tui::model::store::Place;
use crate::tui::model::text::{pieces, slice_lines};
use crate::tui::state::State;
use crate::tui::view::View;

const UNDER_WAY: &str = "computing…";

/// What the screen knows of the sets of a trace. Where it knows nothing, it has a reason to show.
#[derive(Clone, Copy)]
pub struct Knowledge<'a> {
    pub state: &'a State,
    pub trace: &'a Trace,
}

fn stopped(error: &Error) -> String {
    format!("Stopped: {}. x goes on.", advised(error))
}

impl<'a> Knowledge<'a> {
    /// Why something is missing: it is under way, it failed, or else `otherwise`.
    fn reason(self, id: ValueId, goal: fn(Place) -> Goal, otherwise: &str) -> String {
        let goal = Place::of(self.trace, id).map(goal);
        let tasks = &self.state.tasks;
        match goal.map(|goal| (tasks.find(&goal), tasks.failures.get(&goal))) {
            Some((Some(_), _)) => UNDER_WAY.to_owned(),
            Some((_, Some(error))) => stopped(error),
            _ => otherwise.to_owned(),
        }
    }

    fn details(self, id: ValueId) -> Result<&'a Details, String> {
        let absent = if self.state.opened.is_replay() {
            "Not in the trace. x computes it."
        } else {
            UNDER_WAY
        };
        self.state
            .store
            .details(self.trace, id)
            .ok_or_else(|| self.reason(id, Goal::Describe, absent))
    }

    /// Why a figure is not there, or not all of it.
    pub fn wait(self, goal: &Goal) -> Option<String> {
        let failure = self.state.tasks.failures.get(goal).map(stopped);
        failure.or(self.state.store.figure(goal).is_none().then(|| UNDER_WAY.to_owned()))
    }

    /// The first of the view.
    pub fn figure(self) -> Result<&'a Figure, String> {
        let goal = self.state.figure_goals(self.trace).into_iter().next();
        let goal = goal.ok_or_else(|| self.state.order().err().unwrap_or_default())?;
        self.state.figure(&goal).ok_or_else(|| self.wait(&goal).unwrap_or_default())
    }

    /// As `▸kept  1 point`.
    pub fn heading(self, entry: &Entry, side: Side, selected: bool, width: usize) -> Line<'static> {
        let n = self.trace.shape().dimension;
        let mut line = Line::from(vec![
            Span::styled(if selected && side == self.state.panes.side { "▸" } else { " " }, ACCENT),
            Span::styled(if entry.is_input { "from " } else { "" }, FAINT),
            Span::styled(entry.label.clone(), if selected { ACCENT } else { STRONG }),
        ]);
        let degree = format!("  degree {}", entry.degrees(self.trace).on(side));
        if let Some(set) = entry.sets.on(side).map(|id| self.trace.value(id)) {
            let kind = words::set(n, set.dimension, set.degree);
            let fits = line.width() + 2 + kind.len() <= width;
            line.push_span(if fits { format!("  {kind}") } else { degree });
        } else if entry.product().is_some() {
            line.push_span(degree);
        }
        line
    }

    pub fn column(self, entry: &Entry, side: Side, selected: bool, width: usize) -> Column<'a> {
        let mut column = Column::new(self.heading(entry, side, selected, width), width);
        if let Some(id) = entry.sets.on(side).filter(|&id| self.trace.value(id).degree > 0)
            && let Err(reason) = self.fill(&mut column, id)
        {
            column.add(reason, FAINT);
        }
        column
    }

    fn fill(self, column: &mut Column<'a>, id: ValueId) -> Result<(), String> {
        let beyond = |what| self.reason(id, Goal::Describe, &format!("x computes {what}."));
        match self.state.panes.view {
            View::Slice => {
                let slice = self.details(id)?.slice.as_ref().ok_or_else(|| beyond("the slice"))?;
                for line in slice_lines(slice, &self.trace.system.variables) {
                    column.add_below(INDENT, line, PLAIN);
                }
            }
            _ if self.trace.value(id).dimension == self.trace.shape().dimension => {}
            _ => column.add_pieces(
                &pieces(&self.trace.system, self.details(id)?)
                    .ok_or_else(|| beyond("equations"))?,
            ),
        }
        Ok(())
    }
}
