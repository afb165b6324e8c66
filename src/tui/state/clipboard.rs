//! The selected value as text to paste elsewhere.

use super::{Effect, State};
use crate::render::form::brackets;
use crate::render::words::count;
use crate::text::printable;
use crate::trace::{StoredForm, Trace};
use crate::tui::model::entry::{Content, Entry, entries};
use crate::tui::model::figure::Figure;
use crate::tui::model::narrate::narrate;
use crate::tui::model::sheet::power;
use crate::tui::model::text::{field, slice_lines};
use crate::tui::view::{Pane, View};

impl State {
    pub(super) fn copy_text(&mut self, text: &str, what: &str) {
        let text = text.split('\n').map(printable).collect::<Vec<_>>().join("\n");
        self.dialogue.say(format!("Copied {what}: {}.", count(text.chars().count(), "character")));
        self.effects.push(Effect::Copy(text));
    }

    /// The selected entry as a sheet has it: whole, in factors, or else on a line.
    fn sheet_text(&self, trace: &Trace) -> Option<String> {
        let index = if self.shows_operands(trace) { self.navigation.selected } else { 0 };
        let factors =
            self.figure_goals(trace).iter().find_map(|goal| match self.figure(goal)? {
                Figure::Sheet(sheet) => sheet.blocks.get(index)?.value.on(self.panes.side).clone(),
                _ => None,
            })?;
        Some(match &factors[..] {
            [] => "1".to_owned(),
            [(only, 1)] => only.text(),
            _ => Vec::from_iter(factors.iter().map(|(sum, e)| power(&sum.text(), *e))).join("*"),
        })
    }

    /// An entry as the view writes it, unless that is not computed.
    fn value_text(&self, trace: &Trace, entry: &Entry) -> Option<String> {
        if let Content::Written(texts) = &entry.content {
            return Some((*texts.on(self.panes.side)).to_owned());
        }
        if self.shows_operands(trace)
            || (self.panes.view.has_forms() && !self.compares_monomials(trace))
        {
            return self.sheet_text(trace);
        }
        let id = (*entry.sets.on(self.panes.side))?;
        if trace.value(id).degree == 0 {
            // Both the Chow form of the empty set and its equation.
            return Some("1".to_owned());
        }
        let details = self.store.details(trace, id)?;
        match (self.panes.view, &details.form) {
            (View::Diff, StoredForm::Expanded(form)) => Some(brackets(form)),
            (View::Slice, _) => {
                Some(slice_lines(details.slice.as_ref()?, &trace.system.variables).join("\n"))
            }
            _ => details.equations.as_ref().map(|equations| match &equations.generators[..] {
                [] => "0".to_owned(),
                generators => generators.join(", "),
            }),
        }
    }

    pub(super) fn copy(&mut self) {
        if self.panes.overlay == Some(Pane::Primes) {
            if let Some(finding) = self.primes.findings.get(self.primes.selected()) {
                self.copy_text(&finding.prime.to_string(), "the prime");
            }
            return;
        }
        let Some(trace) = self.need_trace() else { return };
        if self.panes.focus == Pane::Explanation {
            let narration = self
                .basis_narration(&trace)
                .unwrap_or_else(|| narrate(&trace, self.navigation.cursor));
            return self.copy_text(&narration.text(), "the explanation");
        }
        if self.panes.view == View::Basis {
            return self.copy_basis(&trace);
        }
        let field = field(self.panes.side, &trace.prime.to_string(), 12);
        let entries = entries(&trace, self.navigation.cursor);
        match entries
            .get(self.navigation.selected)
            .and_then(|e| Some((self.value_text(&trace, e)?, &e.label)))
        {
            Some((text, label)) => self.copy_text(&text, &format!("{label} over {field}")),
            None => {
                self.dialogue.complain("This view of the value is not computed. x computes it.")
            }
        }
    }
}
