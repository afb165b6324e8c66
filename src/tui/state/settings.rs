//! Changing the options of the run, and the line that forms are put on.

use std::sync::Arc;

use num_traits::ToPrimitive;

use super::State;
use super::parts::navigation::Aim;
use crate::diagnose::Analysis;
use crate::error::{Error, Result};
use crate::trace::Trace;
use crate::tui::model::goal::Goal;
use crate::tui::model::setting::{Setting, advised, listing};
use crate::tui::view::View;

impl State {
    /// The old trace stays on the screen until the new one has caught up, so a failure loses nothing.
    pub(super) fn set(&mut self, setting: Option<Setting>) {
        let old = self.opened.atlas.options();
        let new = setting.map_or(old, |setting| setting.applied(old));
        if new == old {
            return self.dialogue.say(format!("The settings are {}.", listing(old)));
        }
        self.opened.resettle(new);
        match self.opened.chosen_prime() {
            Some(prime) => self.run_at(prime),
            None => self.keep_settings(),
        }
    }

    /// They last from one system to the next.
    pub(super) fn keep_settings(&mut self) {
        if self.opened.confirm_settings() {
            self.options = self.opened.atlas.options();
            self.dialogue.say(format!("The settings are {}.", listing(self.options)));
        }
    }

    /// Takes the first trace of a run with other settings. Nothing that was computed before holds.
    pub(super) fn take_resettled(&mut self, analysis: Arc<Analysis>, trace: Arc<Trace>) {
        let is_at_this_prime = self.opened.trace.as_ref().is_some_and(|it| it.prime == trace.prime);
        self.forget_values();
        self.opened.analysis = analysis;
        if !is_at_this_prime {
            self.show(trace);
        } else {
            self.opened.awaited = None;
            self.choice.let_go();
            self.navigation.path.clear();
            self.opened.trace = Some(trace.clone());
            let cursor = Aim::Kept(self.navigation.cursor).position(&trace);
            let selected = self.navigation.selected;
            let stays = cursor == self.navigation.cursor && !cursor.is_inside();
            self.go(&trace, cursor);
            if stays {
                self.select(selected);
            }
        }
        self.keep_settings();
    }

    fn linear_form(&self, text: &str) -> Result<Vec<i64>> {
        let system = self.opened.system();
        let (f, _) = system.read_polynomial("line", text, self.read_limits)?;
        if f.degree() != 1 {
            return Err(Error::input(format!(
                "line takes a linear form, such as {}",
                system.variables[0]
            )));
        }
        let mut form = vec![0; system.variables.len() + 1];
        for (monomial, c) in f.terms() {
            let place = monomial.powers().next().map_or(0, |(j, _)| j + 1);
            form[place] = c.to_i64().ok_or_else(|| {
                Error::input("a line's coefficients have at most 18 digits".into())
            })?;
        }
        Ok(form)
    }

    /// Without a form, the search chooses again.
    pub(super) fn choose_line(&mut self, text: Option<String>) {
        match text.map(|text| self.linear_form(&text)).transpose() {
            Err(error) => return self.dialogue.complain(advised(&error)),
            Ok(parameter) if parameter == self.panes.parameter => {}
            Ok(parameter) => {
                self.panes.parameter = parameter;
                self.forget_figures(|goal| matches!(goal, Goal::Figure(..)));
            }
        }
        if self.panes.view != View::Polygon {
            self.set_view(View::Line);
        }
        let dimension =
            self.opened.trace.as_ref().and_then(|it| Some(self.selected_entry(it)?.dimension(it)));
        if self.panes.parameter.is_some() && dimension > Some(0) {
            self.dialogue.say(
                "The form is for points. A set of higher dimension gets a line that suits it.",
            );
        }
    }
}
