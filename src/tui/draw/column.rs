//! One side of a value, as the lines of a view.

use num_bigint::{BigInt, BigUint};
use num_traits::Signed;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::theme::{ACCENT, FAINT, PLAIN, STRONG};
use super::wrap::{packed, paragraph};
use crate::algebra::chow::{ChowForm, bracket_monomial};
use crate::algebra::sparse::sum_text;
use crate::error::Error;
use crate::render::words;
use crate::trace::{Details, Form, Side, Trace, ValueId};
use crate::tui::model::entry::Entry;
use crate::tui::model::store::Place;
use crate::tui::model::text::{kind, pieces, slice_lines};
use crate::tui::screen::View;
use crate::tui::state::State;
use crate::tui::state::more::LARGEST_FORM;
use crate::tui::state::tasks::Goal;
use crate::tui::work::Figure;

/// A sum of at most so many terms is wrapped like a sentence. A longer one has a row for each.
const SHORT_SUM: usize = 24;
const UNDER_WAY: &str = "computing…";
const INDENT: &str = "   ";

/// The terms of a long sum, which are written out only when they are on the screen.
pub struct Terms<'a> {
    pub count: usize,
    term: Box<dyn Fn(usize) -> (&'a BigInt, String) + 'a>,
}

impl Terms<'_> {
    pub fn text(&self, index: usize) -> String {
        let (c, monomial) = (self.term)(index);
        format!("{} {}", if c.is_negative() { '-' } else { '+' }, sum_text([(&c.abs(), monomial)]))
    }
}

/// Lines, and below them perhaps the terms of a long sum.
pub struct Column<'a> {
    pub lines: Vec<Line<'static>>,
    pub terms: Option<Terms<'a>>,
    width: usize,
}

/// What the screen knows of the sets of a trace. Where it knows nothing, it has a reason to show.
#[derive(Clone, Copy)]
pub struct Knowledge<'a> {
    pub state: &'a State,
    pub trace: &'a Trace,
}

fn stopped(error: &Error) -> String {
    format!("Stopped: {error}. x goes on.")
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
        let (goal, tasks) = (Place::of(self.trace, id).map(goal), &self.state.tasks);
        match goal.map(|goal| (tasks.find(&goal), tasks.failures.get(&goal))) {
            Some((Some(_), _)) => UNDER_WAY.to_owned(),
            Some((_, Some(error))) => stopped(error),
            _ => otherwise.to_owned(),
        }
    }

    fn details(self, id: ValueId) -> Result<&'a Details, String> {
        let absent =
            if self.state.is_replay() { "Not in the trace. x computes it." } else { UNDER_WAY };
        self.state
            .store
            .details(self.trace, id)
            .ok_or_else(|| self.reason(id, Goal::Describe, absent))
    }

    pub fn form(self, id: ValueId) -> Result<&'a ChowForm, String> {
        match &self.details(id)?.form {
            Form::Expanded(form) => Ok(form),
            Form::TooLarge { box_count } => {
                let far = *box_count > LARGEST_FORM.into();
                let advice =
                    if far { "That is out of reach; see the slice." } else { "x expands it." };
                let size = format!("The form has up to {} terms. {advice}", magnitude(box_count));
                Err(self.reason(id, Goal::Describe, &size))
            }
        }
    }

    pub fn figure(self) -> Result<&'a Figure, String> {
        let failure = self.state.tasks.failures.get(&self.state.figure_goal(self.trace));
        self.state.figure(self.trace).ok_or_else(|| failure.map_or(UNDER_WAY.to_owned(), stopped))
    }

    /// As `▸kept  1 point`.
    pub fn heading(self, entry: &Entry, side: Side, selected: bool) -> Line<'static> {
        let set = entry
            .sets
            .on(side)
            .filter(|_| entry.texts.is_none() || self.state.view != View::Equations);
        let n = self.trace.shape().variables;
        let kind = set.map(|id| self.trace.value(id)).map(|set| kind(n, set.dimension, set.degree));
        Line::from(vec![
            Span::styled(if selected && side == self.state.side { "▸" } else { " " }, ACCENT),
            Span::styled(if entry.is_input { "from " } else { "" }, FAINT),
            Span::styled(entry.label.clone(), if selected { ACCENT } else { STRONG }),
            Span::raw(kind.map(|kind| format!("  {kind}")).unwrap_or_default()),
        ])
    }

    pub fn column(self, entry: &Entry, side: Side, selected: bool, width: usize) -> Column<'a> {
        let mut column =
            Column { lines: vec![self.heading(entry, side, selected)], terms: None, width };
        let set = *entry.sets.on(side);
        if let Some(texts) =
            entry.texts.as_ref().filter(|_| self.state.view == View::Equations || set.is_none())
        {
            column.add(texts.on(side), PLAIN);
        }
        if let Some(id) = set.filter(|&id| self.trace.value(id).degree > 0)
            && let Err(reason) = self.fill(&mut column, id)
        {
            column.add(&reason, FAINT);
        }
        column
    }

    fn fill(self, column: &mut Column<'a>, id: ValueId) -> Result<(), String> {
        let beyond = |what| self.reason(id, Goal::Describe, &format!("x computes {what}."));
        match self.state.view {
            View::Equations if self.trace.value(id).dimension == self.trace.shape().variables => {}
            View::Equations => {
                column.add_pieces(&pieces(self.details(id)?).ok_or_else(|| beyond("equations"))?)
            }
            View::Slice => {
                let slice = self.details(id)?.slice.as_ref().ok_or_else(|| beyond("the slice"))?;
                slice_lines(slice, &self.trace.system.variables)
                    .iter()
                    .for_each(|line| column.add_below(INDENT, line, PLAIN));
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

impl<'a> Column<'a> {
    pub fn height(&self) -> usize {
        self.lines.len() + self.terms.as_ref().map_or(0, |terms| terms.count)
    }

    fn add_below(&mut self, prefix: &str, text: &str, style: Style) {
        self.lines.extend(paragraph(prefix, text, self.width, style));
    }

    /// Adds a text beside the heading if it fits there, and otherwise below.
    fn add(&mut self, text: &str, style: Style) {
        match &mut self.lines[..] {
            [heading]
                if heading.width() + 2 + text.chars().count() <= self.width
                    && !text.contains('\n') =>
            {
                heading.push_span(Span::styled(format!("  {text}"), style));
            }
            _ => self.add_below(INDENT, text, style),
        }
    }

    fn add_pieces(&mut self, lists: &[Vec<String>]) {
        for items in lists {
            let text = packed(items, self.width.saturating_sub(INDENT.len()));
            if lists.len() == 1 {
                self.add(&text, PLAIN)
            } else {
                self.add_below(" • ", &text, PLAIN)
            }
        }
    }

    fn add_sum(&mut self, count: usize, term: impl Fn(usize) -> (&'a BigInt, String) + 'a) {
        if count <= SHORT_SUM {
            self.add_below(INDENT, &sum_text((0..count).map(term)), PLAIN);
        } else {
            self.add(&words::count(count, "term"), FAINT);
            self.terms = Some(Terms { count, term: Box::new(term) });
        }
    }
}
