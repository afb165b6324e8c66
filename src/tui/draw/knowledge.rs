//! What is known of a set, written as the current view has it.

use num_bigint::BigUint;
use ratatui::text::{Line, Span};

use super::column::{Column, INDENT};
use super::theme::{ACCENT, FAINT, PLAIN, STRONG};
use crate::algebra::chow::{ChowForm, bracket_monomial};
use crate::error::Error;
use crate::render::words;
use crate::trace::{Details, Side, StoredForm, Trace, ValueId};
use crate::tui::model::entry::Entry;
use crate::tui::model::figure::Figure;
use crate::tui::model::store::Place;
use crate::tui::model::text::{pieces, slice_lines};
use crate::tui::state::State;
use crate::tui::state::more::LARGEST_FORM;
use crate::tui::state::parts::tasks::Goal;
use crate::tui::view::View;

const UNDER_WAY: &str = "computing…";

/// What the screen knows of the sets of a trace. Where it knows nothing, it has a reason to show.
#[derive(Clone, Copy)]
pub struct Knowledge<'a> {
    pub state: &'a State,
    pub trace: &'a Trace,
}

fn stopped(error: &Error) -> String {
    format!("Stopped: {}. x goes on.", error.with_advice())
}

/// As `19,000,000`, or by its number of digits.
fn magnitude(number: &BigUint) -> String {
    let digits = number.to_string();
    if digits.len() > 15 {
        return format!("10^{}", digits.len());
    }
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(",")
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

    pub fn form(self, id: ValueId) -> Result<&'a ChowForm, String> {
        match &self.details(id)?.form {
            StoredForm::Expanded(form) => Ok(form),
            StoredForm::TooLarge { box_count } => {
                let far = *box_count > LARGEST_FORM.into();
                let advice =
                    if far { "That is out of reach; see the slice." } else { "x expands it." };
                let size = format!("The form has up to {} terms. {advice}", magnitude(box_count));
                Err(self.reason(id, Goal::Describe, &size))
            }
        }
    }

    pub fn figure(self) -> Result<&'a Figure, String> {
        if let (View::Basis, Err(reason)) = (self.state.panes.view, self.state.order()) {
            return Err(reason);
        }
        let failure = self.state.tasks.failures.get(&self.state.figure_goal(self.trace));
        self.state.figure(self.trace).ok_or_else(|| failure.map_or(UNDER_WAY.to_owned(), stopped))
    }

    /// As `▸kept  1 point`.
    pub fn heading(self, entry: &Entry, side: Side, selected: bool, width: usize) -> Line<'static> {
        let set = entry
            .sets
            .on(side)
            .filter(|_| entry.texts.is_none() || !self.state.panes.view.has_equations());
        let n = self.trace.shape().dimension;
        let mut line = Line::from(vec![
            Span::styled(if selected && side == self.state.panes.side { "▸" } else { " " }, ACCENT),
            Span::styled(if entry.is_input { "from " } else { "" }, FAINT),
            Span::styled(entry.label.clone(), if selected { ACCENT } else { STRONG }),
        ]);
        if let Some(set) = set.map(|id| self.trace.value(id)) {
            let kind = words::set(n, set.dimension, set.degree);
            let fits = line.width() + 2 + kind.len() <= width;
            line.push_span(if fits {
                format!("  {kind}")
            } else {
                format!("  degree {}", set.degree)
            });
        }
        line
    }

    pub fn column(self, entry: &Entry, side: Side, selected: bool, width: usize) -> Column<'a> {
        let mut column = Column::new(self.heading(entry, side, selected, width), width);
        let set = *entry.sets.on(side);
        if let Some(texts) =
            entry.texts.as_ref().filter(|_| self.state.panes.view.has_equations() || set.is_none())
        {
            column.add((*texts.on(side)).to_owned(), PLAIN);
        }
        if let Some(id) = set.filter(|&id| self.trace.value(id).degree > 0)
            && let Err(reason) = self.fill(&mut column, id)
        {
            column.add(reason, FAINT);
        }
        column
    }

    fn fill(self, column: &mut Column<'a>, id: ValueId) -> Result<(), String> {
        let beyond = |what| self.reason(id, Goal::Describe, &format!("x computes {what}."));
        match self.state.panes.view {
            View::Fates | View::Equations
                if self.trace.value(id).dimension == self.trace.shape().dimension => {}
            View::Fates | View::Equations => column.add_pieces(
                &pieces(&self.trace.system, self.details(id)?)
                    .ok_or_else(|| beyond("equations"))?,
            ),
            View::Slice => {
                let slice = self.details(id)?.slice.as_ref().ok_or_else(|| beyond("the slice"))?;
                for line in slice_lines(slice, &self.trace.system.variables) {
                    column.add_below(INDENT, line, PLAIN);
                }
            }
            View::Expanded => {
                self.form(id)?;
                let form = self.state.store.expansion(self.trace, id);
                let form = form.ok_or_else(|| self.reason(id, Goal::Expand, UNDER_WAY))?;
                let terms = form.polynomial.terms();
                column.add_sum(terms.len(), |j| (&terms[j].1, terms[j].0.text(&form.names)));
            }
            _ => {
                let terms = &self.form(id)?.terms;
                column.add_sum(terms.len(), |j| (&terms[j].1, bracket_monomial(&terms[j].0)));
            }
        }
        Ok(())
    }
}
