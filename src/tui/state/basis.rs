//! The view of the Gröbner bases: its order, and what it says.

use super::State;
use crate::algebra::basis::MonomialOrder;
use crate::render::basis;
use crate::trace::{Side, Status, Trace};
use crate::tui::model::figure::{Figure, LinedUp};
use crate::tui::model::goal::Goal;
use crate::tui::model::narrate::Narration;
use crate::tui::model::setting::advised;
use crate::tui::model::text::field;
use crate::tui::view::View;

const MARKS: &str = "An element marked ! has p in a denominator.";
const CELLS: &str = "● leads, ○ is standard, and ◆ is standard on one side only.";

impl State {
    pub fn order(&self) -> Result<MonomialOrder, String> {
        self.panes.order(self.opened.system())
    }

    pub(super) fn choose_order(&mut self, order: MonomialOrder) {
        self.panes.chosen_order = Some(order);
        self.set_view(View::Basis);
    }

    /// Nothing in another view, or without an order.
    pub(super) fn basis_goal(&self, trace: &Trace) -> Option<Goal> {
        let order = self.order().ok().filter(|_| self.panes.view == View::Basis)?;
        Some(Goal::Basis(order, trace.prime.clone(), self.navigation.cursor.equation(trace) + 1))
    }

    /// Those on the screen, once they are found.
    fn bases(&self, trace: &Trace) -> Option<&LinedUp> {
        match self.figure(&self.basis_goal(trace)?) {
            Some(Figure::Basis(bases)) => Some(bases),
            _ => None,
        }
    }

    pub(super) fn copy_basis(&mut self, trace: &Trace) {
        let is_lifted = self.basis_goal(trace).is_some_and(|goal| self.is_whole(&goal));
        let Some(bases) =
            self.bases(trace).filter(|_| is_lifted || self.panes.side == Side::Modular)
        else {
            return self.dialogue.complain("The bases are not computed.");
        };
        let elements =
            bases.pairings.iter().filter_map(|it| it.elements.on(self.panes.side).as_deref());
        let text = elements.collect::<Vec<_>>().join(",\n");
        let field = field(self.panes.side, &trace.prime.to_string(), 12);
        self.copy_text(&text, &format!("the basis over {field}"));
    }

    /// What the explanation says in this view. Nothing in any other.
    pub fn basis_narration(&self, trace: &Trace) -> Option<Narration> {
        if self.panes.view != View::Basis {
            return None;
        }
        let system = self.opened.system();
        let title = match self.navigation.cursor.equation(trace) {
            0 => "Gröbner basis of F1".to_owned(),
            i => format!("Gröbner basis of F1..F{}", i + 1),
        };
        let Some(bases) = self.bases(trace) else {
            let lead = vec![
                "Whether the basis reduces is another question than whether the set does."
                    .to_owned(),
            ];
            return Some(Narration::new(title, Status::Unknown, lead, Vec::new()));
        };
        let failure = self.basis_goal(trace).and_then(|goal| self.tasks.failures.get(&goal));
        let mut notes =
            Vec::from_iter(failure.map(|error| format!("Stopped: {}. x goes on.", advised(error))));
        notes.extend(bases.pairings.iter().any(|it| it.is_spoilt).then(|| MARKS.to_owned()));
        notes.extend((system.variables.len() == 2).then(|| CELLS.to_owned()));
        notes.extend(
            (!system.nonzero.is_empty())
                .then(|| "The inequations have no part in a basis.".to_owned()),
        );
        notes.extend(
            system.is_projective.then(|| "Dimensions are those of the affine cone.".to_owned()),
        );
        notes.extend(self.order().map(|order| {
            format!("The order is {}; :order chooses another.", basis::ordering(system, order))
        }));
        let lead = [std::slice::from_ref(&bases.headline), &bases.sentences].concat().join(" ");
        Some(Narration::new(title, bases.status, vec![lead], notes))
    }
}
