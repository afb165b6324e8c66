//! What the view draws at the cursor: which figures it takes, and making them.

use std::sync::Arc;
use std::time::Duration;

use super::State;
use crate::algebra::chow::box_count;
use crate::trace::{Side, Sides, Trace, ValueId};
use crate::tui::model::SIDES;
use crate::tui::model::entry::{Entry, entries};
use crate::tui::model::figure::{Drawing, Figure};
use crate::tui::model::goal::Goal;
use crate::tui::view::View;
use crate::tui::work::forms::{self, Order};
use crate::tui::work::locus::{self, PlottedSet};
use crate::tui::work::{JobBody, basis, jobs};

/// Work that nobody asked for is shown to be under way only once it takes this long, so that nothing flickers.
pub const NOTICEABLE: Duration = Duration::from_millis(150);

impl State {
    pub(super) fn selected_entry<'a>(&self, trace: &'a Trace) -> Option<Entry<'a>> {
        entries(trace, self.navigation.cursor).into_iter().nth(self.navigation.selected)
    }

    pub(super) fn has_form(&self, trace: &Trace, id: ValueId) -> bool {
        trace.value(id).degree == 0
            || self.store.details(trace, id).is_some_and(|it| it.form.expanded().is_some())
    }

    /// Whether the form of a set is known, or will be unasked.
    pub fn is_small(&self, trace: &Trace, id: ValueId) -> bool {
        let value = trace.value(id);
        let is_settled =
            self.store.details(trace, id).is_some() || self.is_never_described(trace, id);
        let count = || box_count(trace.shape().dimension, value.dimension, value.degree);
        self.has_form(trace, id) || (!is_settled && count() <= trace.limits.max_terms.into())
    }

    /// Whether the diff has a row for each monomial.
    pub fn compares_monomials(&self, trace: &Trace) -> bool {
        let is_fit = |entry: Entry| {
            let Sides { rational, modular } = entry.degrees(trace);
            let is_small = |side| entry.sets.on(side).is_some_and(|id| self.is_small(trace, id));
            rational == modular && SIDES.into_iter().all(is_small)
        };
        self.panes.view == View::Diff && self.selected_entry(trace).is_some_and(is_fit)
    }

    /// Whether the pane has all that a line of a call gives and takes.
    pub fn shows_operands(&self, trace: &Trace) -> bool {
        let is_a_form =
            || self.selected_entry(trace).is_some_and(|entry| entry.product().is_some());
        self.navigation.cursor.is_inside()
            && match self.panes.view {
                View::Fates | View::Brackets | View::Expanded => true,
                View::Diff => !self.compares_monomials(trace),
                View::Line | View::Polygon => !is_a_form(),
                View::Equations | View::Slice => {
                    self.selected_entry(trace).is_some_and(|it| it.port.is_none())
                }
                View::Locus | View::Chart | View::Basis => false,
            }
    }

    /// Until the polynomial over Z is known, the view has the line itself.
    pub fn shows_polygon(&self, trace: &Trace) -> bool {
        let is_early = |goal: &Goal| match self.figure(goal) {
            Some(Figure::Sheet(sheet)) => sheet.picture.is_none() && !self.is_whole(goal),
            _ => false,
        };
        !self.shows_operands(trace) && !self.figure_goals(trace).iter().any(is_early)
    }

    /// In the order in which they are drawn. Where a form is too large, a line follows it.
    pub fn figure_goals(&self, trace: &Trace) -> Vec<Goal> {
        let cursor = self.navigation.cursor;
        let selected = self.navigation.selected;
        let goal = |view, may_compute, selected| {
            Goal::Figure(Drawing { view, may_compute }, trace.prime.clone(), cursor, selected)
        };
        let is_live = !self.opened.is_replay();
        let view = self.panes.view;
        match view {
            _ if self.shows_operands(trace) => {
                let written = if view == View::Expanded { view } else { View::Brackets };
                vec![goal(written, is_live || view.has_forms(), 0)]
            }
            View::Basis => Vec::from_iter(self.basis_goal(trace)),
            View::Locus => vec![goal(view, false, selected)],
            View::Line | View::Polygon => vec![goal(View::Line, true, selected)],
            View::Diff if self.compares_monomials(trace) => {
                vec![Goal::Monomials(trace.prime.clone(), cursor, selected)]
            }
            View::Brackets | View::Expanded | View::Diff => {
                let sets = self.navigation.selected_sets(trace);
                let is_large = !sets.iter().all(|set| self.is_small(trace, set.0));
                let factors =
                    goal(view, (is_live || is_large) && !self.is_explaining(trace), selected);
                let is_all =
                    matches!(self.figure(&factors), Some(Figure::Sheet(it)) if !it.is_lacking);
                [factors]
                    .into_iter()
                    .chain((is_large && !is_all).then(|| goal(View::Line, true, selected)))
                    .collect()
            }
            View::Fates | View::Equations | View::Slice | View::Chart => Vec::new(),
        }
    }

    /// Once it is made, or else a draft of work that takes a while.
    pub fn figure(&self, goal: &Goal) -> Option<&Figure> {
        let slow = self.tasks.find(goal).filter(|task| task.asked || task.elapsed() > NOTICEABLE);
        self.store.figure(goal).or(slow.and_then(|task| task.draft.as_ref()))
    }

    /// Whether a figure is made, and is no draft.
    pub(super) fn is_whole(&self, goal: &Goal) -> bool {
        self.store.figure(goal).is_some() && !self.tasks.failures.contains_key(goal)
    }

    /// Whether the sets that a figure is made from have been written out, as far as they will be.
    pub(super) fn can_draw(&self, trace: &Trace, goal: &Goal) -> bool {
        let mut awaited = self.undescribed_here(trace).into_iter().map(|set| set.0);
        match goal {
            Goal::Figure(Drawing { view: View::Locus, .. }, ..) => awaited.next().is_none(),
            Goal::Figure(Drawing { view: View::Line, .. }, ..) | Goal::Basis(..) => true,
            _ if self.shows_operands(trace) => !awaited.any(|id| self.is_small(trace, id)),
            _ => {
                let selected = self.navigation.selected_sets(trace);
                !awaited
                    .any(|id| self.is_small(trace, id) && selected.iter().any(|set| set.0 == id))
            }
        }
    }

    pub(super) fn draw_figure(&mut self, trace: &Arc<Trace>, goal: Goal, asked: bool) {
        let (label, work) = match &goal {
            Goal::Basis(order, prime, count) => (
                "finding the bases",
                basis::line_up(self.opened.analysis.clone(), *order, *count, prime.clone()),
            ),
            Goal::Figure(Drawing { view: View::Locus, .. }, ..) => ("plotting", self.plot(trace)),
            &Goal::Figure(drawing, _, position, selected) => {
                let sets = entries(trace, position).into_iter().flat_map(|entry| entry.value_ids());
                let order = Order {
                    analysis: self.opened.analysis.as_far_as(trace),
                    trace: trace.clone(),
                    position,
                    selected,
                    known: sets.map(|id| (id, self.store.share(trace, id))).collect(),
                    parameter: self.panes.parameter.clone(),
                    insists: asked,
                };
                let label = if drawing.view == View::Line {
                    "putting the form on a line"
                } else {
                    "writing out the forms"
                };
                (label, forms::sheet(order, drawing))
            }
            _ => {
                let entry = self.selected_entry(trace);
                let shared =
                    |side| Some(self.store.share(trace, (*entry.as_ref()?.sets.on(side))?));
                ("comparing forms", jobs::diff(Sides::from_fn(shared), trace.prime.clone()))
            }
        };
        self.store.forget_figures(|other| *other == goal);
        self.start(goal, asked, label, work);
    }

    /// For when more has become known than they were made from.
    pub(super) fn forget_figures(&mut self, is_stale: impl Fn(&Goal) -> bool) {
        let is_stale =
            |goal: &Goal| matches!(goal, Goal::Figure(..) | Goal::Monomials(..)) && is_stale(goal);
        self.store.forget_figures(is_stale);
        self.tasks.remove_where(is_stale);
        self.tasks.failures.retain(|goal, _| !is_stale(goal));
    }

    fn plot(&self, trace: &Arc<Trace>) -> JobBody {
        let entries = entries(trace, self.navigation.cursor);
        let subjects = |side: Side| {
            let sets = entries
                .iter()
                .enumerate()
                .filter_map(|(j, entry)| Some((j, (*entry.sets.on(side))?)));
            let subject = |(index, id)| PlottedSet {
                dimension: trace.value(id).dimension,
                degree: trace.value(id).degree,
                known: self.store.share(trace, id),
                selected: index == self.navigation.selected,
            };
            sets.map(subject).filter(|subject| subject.degree > 0).collect()
        };
        locus::plots(Sides::from_fn(subjects), trace.system.variables.clone(), trace.prime.clone())
    }
}
