//! What the panes show, and which of them has the focus.

use crate::algebra::basis::MonomialOrder;
use crate::system::System;
use crate::trace::Side;
use crate::tui::model::tree::{Direction, cycle};
use crate::tui::view::{Pane, View};

/// The order of Tab. The values have a stop for each side.
const STOPS: [(Pane, Side); 6] = [
    (Pane::Calls, Side::Rational),
    (Pane::Values, Side::Rational),
    (Pane::Values, Side::Modular),
    (Pane::Explanation, Side::Rational),
    (Pane::Algorithm, Side::Rational),
    (Pane::Degrees, Side::Rational),
];

pub struct Panes {
    pub view: View,
    /// The order of the bases, if it is not left to the input.
    pub chosen_order: Option<MonomialOrder>,
    /// The linear form that T stands for at points, if it is not left to the search.
    pub parameter: Option<Vec<i64>>,
    /// The degrees or the algorithm, for where only one of them has room.
    pub aside: Pane,
    pub focus: Pane,
    pub side: Side,
    pub zoomed: bool,
    /// The help, the prime list or the first screen, over the panes.
    pub overlay: Option<Pane>,
    /// What is sought in the help, and which match is marked, counted round and round.
    pub help_search: Option<(String, isize)>,
}

impl Default for Panes {
    fn default() -> Self {
        Self {
            view: View::Fates,
            chosen_order: None,
            parameter: None,
            aside: Pane::Degrees,
            focus: Pane::Calls,
            side: Side::Rational,
            zoomed: false,
            overlay: None,
            help_search: None,
        }
    }
}

impl Panes {
    /// For an edited system, as far as they still have a meaning.
    pub fn carried(self, system: &System) -> Self {
        let view = if View::offered(system).contains(&self.view) { self.view } else { View::Fates };
        let parameter = self.parameter.filter(|form| form.len() == system.variables.len() + 1);
        Self { view, parameter, overlay: None, ..self }
    }

    /// The order that was chosen, or else that of the input, or why that cannot be used.
    pub fn order(&self, system: &System) -> Result<MonomialOrder, String> {
        let refused = |_| {
            format!(
                "The input has the order {}, which is not supported; choose one with :order.",
                system.order
            )
        };
        self.chosen_order.map_or_else(|| system.order().map_err(refused), Ok)
    }

    pub fn focus_on_calls(&mut self) {
        self.focus = Pane::Calls;
        self.side = Side::Rational;
    }

    pub fn next_pane(&mut self, direction: Direction) {
        let side = if self.focus == Pane::Values { self.side } else { Side::Rational };
        let here = STOPS.iter().position(|&stop| stop == (self.focus, side)).unwrap_or(0);
        (self.focus, self.side) = STOPS[cycle(here, STOPS.len(), direction)];
        if matches!(self.focus, Pane::Algorithm | Pane::Degrees) {
            self.aside = self.focus;
        }
    }

    /// A zoom from the calls shows the values, which are what needs the room, and returns there.
    pub fn zoom(&mut self, has_values: bool) {
        self.zoomed = !self.zoomed;
        match (self.zoomed, self.focus) {
            (true, Pane::Calls) if has_values => self.focus = Pane::Values,
            (false, Pane::Values) => self.focus_on_calls(),
            _ => {}
        }
    }
}
